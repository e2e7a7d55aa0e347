//! The three-way merge of a record, field by field. Its result is a list of [`Merged`] lines.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::pairing::{Origin, origins, tag};
use crate::format::input::lines::filled_lines;
use crate::format::mapping::order;
use crate::format::syntax::Dialect;
use crate::record::Tag;
use crate::schema;

#[derive(Clone, Debug, PartialEq)]
pub enum Merged {
    Line(String),
    /// Both sides did something else to one field. `None` where it is absent.
    Clash {
        base: Option<String>,
        mine: Option<String>,
        theirs: Option<String>,
    },
}

/// One side's version of the record.
struct Side<'a> {
    lines: Vec<&'a str>,
    origins: Vec<Origin>,
    /// For each line of the base, where it is now.
    places: Vec<Option<usize>>,
}

/// Two sides that each delete one of two equal lines have done the same, whichever they took.
fn keep_the_first_of_equals(base: &[&str], origins: &mut [Origin]) {
    let changed: FxHashSet<usize> =
        origins.iter().filter_map(|origin| if let Origin::Changed(old) = origin { Some(*old) } else { None }).collect();
    let mut equals: FxHashMap<&str, VecDeque<usize>> = FxHashMap::default();
    for old in (0..base.len()).filter(|old| !changed.contains(old)) {
        equals.entry(base[old]).or_default().push_back(old);
    }
    for origin in origins {
        if let Origin::Same(old) = origin {
            *old = equals.get_mut(base[*old]).and_then(VecDeque::pop_front).unwrap_or(*old);
        }
    }
}

impl<'a> Side<'a> {
    fn new(base: &[&str], text: &'a str) -> Side<'a> {
        let lines = filled_lines(text);
        let mut origins = origins(base, &lines);
        keep_the_first_of_equals(base, &mut origins);
        let mut places = vec![None; base.len()];
        for (place, origin) in origins.iter().enumerate() {
            if let Some(old) = origin.place() {
                places[old] = Some(place);
            }
        }
        Side { lines, origins, places }
    }

    fn version(&self, old: usize) -> Option<&'a str> {
        Some(self.lines[self.places[old]?])
    }

    fn has_moved_a_line(&self) -> bool {
        !self.origins.iter().filter_map(|origin| origin.place()).is_sorted()
    }
}

fn decided(base: Option<&str>, mine: Option<&str>, theirs: Option<&str>) -> Option<Merged> {
    let owned = |line: Option<&str>| line.map(str::to_owned);
    if mine == theirs || theirs == base {
        owned(mine).map(Merged::Line)
    } else if mine == base {
        owned(theirs).map(Merged::Line)
    } else {
        Some(Merged::Clash { base: owned(base), mine: owned(mine), theirs: owned(theirs) })
    }
}

/// What makes two added lines one field: their text, or a tag that may stand only once.
#[derive(PartialEq, Eq, Hash)]
enum Identity<'a> {
    Text(&'a str),
    Single(Option<&'a str>, Tag),
}

impl Dialect {
    /// What `mine` and `theirs` have made of `base`. If both have moved fields, the order is mine.
    pub(super) fn merge(self, base: &str, mine: &str, theirs: &str) -> Vec<Merged> {
        let base = filled_lines(base);
        let (mine, theirs) = (Side::new(&base, mine), Side::new(&base, theirs));
        // The side that moved fields gives the order, and the other's lines go behind their neighbours.
        let theirs_leads = theirs.has_moved_a_line() && !mine.has_moved_a_line();
        let (lead, other) = if theirs_leads { (&theirs, &mine) } else { (&mine, &theirs) };
        let decide = |base: Option<&str>, leading: Option<&str>, following: Option<&str>| {
            if theirs_leads { decided(base, following, leading) } else { decided(base, leading, following) }
        };
        let twins = self.added_by_both(lead, other);
        // What stands before the first line of the lead, and from each of its lines up to the next.
        let mut stretches: Vec<Vec<Merged>> = vec![Vec::new()];
        let mut partners: FxHashMap<usize, usize> = FxHashMap::default();
        for (place, line) in lead.lines.iter().enumerate() {
            let old = lead.origins[place].place();
            let partner = old.map_or(twins[place], |old| other.places[old]);
            let version = partner.map(|partner| other.lines[partner]);
            stretches.push(Vec::from_iter(decide(old.map(|old| base[old]), Some(line), version)));
            if let Some(partner) = partner {
                partners.insert(partner, place);
            }
        }
        let mut behind = 0;
        for (place, line) in other.lines.iter().enumerate() {
            if let Some(partner) = partners.get(&place) {
                behind = partner + 1;
                continue;
            }
            let rank = |line| tag(line).map(order);
            while lead.origins.get(behind) == Some(&Origin::New) && rank(lead.lines[behind]) <= rank(line) {
                behind += 1;
            }
            let old = other.origins[place].place();
            stretches[behind].extend(decide(
                old.map(|old| base[old]),
                old.and_then(|old| lead.version(old)),
                Some(line),
            ));
        }
        stretches.concat()
    }

    fn identity(self, line: &str) -> Identity<'_> {
        let is_single = |tag: &Tag| schema::field(*tag).is_some_and(|def| !def.repeatable);
        match self.parse(line).fields.first().map(|field| field.tag).filter(is_single) {
            Some(single) => Identity::Single(tag(line), single),
            None => Identity::Text(line),
        }
    }

    /// For each line that `lead` added, the line of `other` that adds the same field.
    fn added_by_both(self, lead: &Side, other: &Side) -> Vec<Option<usize>> {
        let mut twins = vec![None; lead.lines.len()];
        let mut is_paired = vec![false; other.lines.len()];
        for by_text in [true, false] {
            let identity = |line| if by_text { Identity::Text(line) } else { self.identity(line) };
            let mut added: FxHashMap<Identity, VecDeque<usize>> = FxHashMap::default();
            for (place, line) in other.lines.iter().enumerate() {
                if other.origins[place] == Origin::New && !is_paired[place] {
                    added.entry(identity(line)).or_default().push_back(place);
                }
            }
            for (place, line) in lead.lines.iter().enumerate() {
                if lead.origins[place] == Origin::New
                    && twins[place].is_none()
                    && let Some(twin) = added.get_mut(&identity(line)).and_then(VecDeque::pop_front)
                {
                    twins[place] = Some(twin);
                    is_paired[twin] = true;
                }
            }
        }
        twins
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Lines are parted by `|`; a clash is shown as `<mine/theirs>`.
    fn merged(base: &str, mine: &str, theirs: &str) -> String {
        let [base, mine, theirs] = [base, mine, theirs].map(|text| text.replace('|', "\n"));
        let shown = |line: Merged| match line {
            Merged::Line(line) => line,
            Merged::Clash { mine, theirs, .. } => {
                format!("<{}/{}>", mine.unwrap_or_default(), theirs.unwrap_or_default())
            }
        };
        Dialect::Pica3.merge(&base, &mine, &theirs).into_iter().map(shown).collect::<Vec<_>>().join("|")
    }

    #[test]
    fn different_fields_merge_even_side_by_side() {
        for (base, mine, theirs, wanted) in [
            ("110 A|410 B", "110 Am|410 B", "110 A|410 Bt", "110 Am|410 Bt"),
            ("110 A|410 B|410 C", "110 A|410 C", "110 A|410 B|410 Ct", "110 A|410 Ct"),
            ("110 A", "110 A|670 M", "110 A|410 T|678 $bT", "110 A|410 T|670 M|678 $bT"),
            ("110 A", "110 A|410 M|410 X", "110 A|410 X|410 T", "110 A|410 M|410 X|410 T"),
            ("110 A|410 B|410 C", "110 A|410 Bm|410 C", "110 A|410 C|410 B", "110 A|410 C|410 Bm"),
            ("110 A|410 X|410 Y|410 X", "110 A|410 X|410 Y", "110 A|410 Y|410 X", "110 A|410 Y|410 X"),
            ("110 A|410 B", "110 X", "110 X", "110 X"),
        ] {
            assert_eq!(merged(base, mine, theirs), wanted);
        }
    }

    #[test]
    fn one_field_changed_twice_is_a_clash() {
        for (base, mine, theirs, wanted) in [
            ("110 A|670 Q", "110 Am|670 Q", "110 At|670 Qt", "<110 Am/110 At>|670 Qt"),
            ("110 A|670 Q", "110 A", "110 A|670 Qt", "110 A|</670 Qt>"),
            ("110 A|670 Q", "110 A|670 Qm", "110 A", "110 A|<670 Qm/>"),
            ("110 A", "043 XA-DE|110 A", "043 XA-AT|110 A", "<043 XA-DE/043 XA-AT>|110 A"),
        ] {
            assert_eq!(merged(base, mine, theirs), wanted);
        }
    }
}
