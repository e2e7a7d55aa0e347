//! [`Replaceable`]: where a replacement that nobody watches may change a record's lines.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::format::input::lines::{lines, span_in};
use crate::format::syntax::Dialect;
use crate::record::Span;

/// Subfields that hold codes and numbers in one dialect or another.
const CODED_SUBFIELDS: &str = "012459wFLSTU";
/// Fields of that kind, beside those below 100.
const CODED_FIELDS: [&str; 6] = ["LDR", "FMT", "375", "377", "797", "903"];

/// What the fields on a line say about it.
#[derive(Clone, Copy, Default)]
struct LineKind {
    is_coded: bool,
    is_linked: bool,
}

#[derive(Default)]
pub struct Replaceable {
    /// Tags, markers and codes. A match has all of one or nothing of it.
    indivisible: Vec<Span>,
    /// Links with their names, which are their targets'.
    links: Vec<Span>,
    addresses: Vec<Span>,
}

fn overlaps(found: &Range<usize>, span: &Span) -> bool {
    found.start < span.end && span.start < found.end
}

impl Replaceable {
    pub fn of(dialect: Dialect, text: &str) -> Replaceable {
        let mut places = Replaceable::default();
        let mut kinds: FxHashMap<usize, LineKind> = FxHashMap::default();
        for field in dialect.parse(text).fields {
            let kind = LineKind { is_coded: field.tag.0 < 100, is_linked: field.is_linked() };
            kinds.extend(field.spans().map(|span| (span.start, kind)));
            if field.is_linked() {
                let creator = field.creator.iter().flat_map(|creator| creator.name());
                places.links.extend(field.name().chain(creator).map(|part| part.span));
                places.links.extend(field.link.as_ref().map(|link| link.span));
            }
            places.addresses.extend(field.subfields.iter().filter(|part| part.is('u')).map(|part| part.span));
        }
        for (span, line) in lines(text) {
            places.add_line(dialect, text, line, kinds.get(&span.start).copied().unwrap_or_default());
        }
        places
    }

    fn add_line(&mut self, dialect: Dialect, text: &str, line: &str, kind: LineKind) {
        let Some((tag, markers)) = dialect.anatomy(line) else {
            self.add_value(text, line, false);
            return;
        };
        let start = span_in(text, line).start;
        // With its blank, so that a search for a number leaves the tags alone.
        let blank = usize::from(line[tag.end..].starts_with(' '));
        self.indivisible.push(Span::new(start + tag.start, start + tag.end + blank));
        let name = tag.of(line).get(..3).unwrap_or_default();
        let is_coded_field = kind.is_coded || name.starts_with('0') || CODED_FIELDS.contains(&name);
        let end_before = |next: usize| markers.get(next).map_or(line.len(), |marker| marker.start);
        self.add_value(text, &line[tag.end..end_before(0)], is_coded_field);
        for (position, marker) in markers.iter().enumerate() {
            let (mut code, mut end) = (char::from(line.as_bytes()[marker.end - 1]), marker.end);
            // Alma's `$$9 v:` is one marker, and its letter the code.
            if let [b'9', b' ', letter, b':', ..] = line.as_bytes()[marker.end - 1..] {
                (code, end) = (char::from(letter), end + 3);
            }
            self.indivisible.push(Span::new(start + marker.start, start + end));
            let value = line.get(end..end_before(position + 1)).unwrap_or(&line[end..end]);
            self.add_value(text, value, code != 'v' && (is_coded_field || CODED_SUBFIELDS.contains(code)));
            // The years beside a person's name are the target's too.
            if kind.is_linked && code == 'd' {
                self.links.push(span_in(text, value));
            }
        }
    }

    fn add_value(&mut self, text: &str, value: &str, is_coded: bool) {
        let is_address = |word: &&str| word.contains("://") || word.contains("www.");
        let addresses: Vec<Span> =
            value.split_whitespace().filter(is_address).map(|word| span_in(text, word)).collect();
        if is_coded && addresses.is_empty() {
            // A list of codes, or an identifier behind its source.
            for code in value.split(';').flat_map(|part| part.split(": ")) {
                self.indivisible.push(span_in(text, code.trim()));
            }
        }
        self.addresses.extend(addresses);
        self.indivisible.extend(value.matches("$$").map(|dollar| span_in(text, dollar)));
    }

    /// An address changes only if `wanted` looks like a piece of one.
    pub fn allows(&self, found: &Range<usize>, wanted: &str) -> bool {
        let seeks_address = wanted.contains("://")
            || wanted.starts_with("www.")
            || matches!(wanted, "http:" | "https:")
            || wanted.contains('.') && wanted.contains('/');
        let is_cut = |span: &Span| overlaps(found, span) && (span.start < found.start || found.end < span.end);
        !self.indivisible.iter().any(is_cut)
            && !self.links.iter().any(|span| overlaps(found, span))
            && (seeks_address || !self.addresses.iter().any(|span| overlaps(found, span)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn allowed(dialect: Dialect, text: &str, wanted: &str) -> usize {
        let places = Replaceable::of(dialect, text);
        text.match_indices(wanted).filter(|(at, _)| places.allows(&(*at..at + wanted.len()), wanted)).count()
    }

    #[test]
    fn tags_markers_and_codes_are_replaced_whole_or_not_at_all() {
        let text = "008 kiz\n043 XA-DE-BY;XA-DE\n110 Archiv 110$gErfurt\n551 Kurort$4orta\n678 $b5 $$";
        let counts = [("gEr", 0), ("$gEr", 1), ("ort", 1), ("orta", 1), ("ki", 0), ("XA-DE", 1), ("110", 1), ("$", 0)];
        for (wanted, count) in counts {
            assert_eq!(allowed(Dialect::Pica3, text, wanted), count, "{wanted}");
        }
        let text = "LDR 00000nz##a2200000nc#4500\n410 2 $$a Saal 2 $$9 v:vor $$9 L:ger";
        for (wanted, count) in [("a", 2), ("2", 1), ("v", 1), ("er", 0), ("410 2 ", 1)] {
            assert_eq!(allowed(Dialect::Alma, text, wanted), count, "{wanted}");
        }
    }

    #[test]
    fn identifiers_with_blanks_and_the_years_of_a_link_stay() {
        let text = "024 isni: 0000 1832\n548 1749$b1832$4datl\n700 Muster$0n 1832";
        assert_eq!(allowed(Dialect::Pica3, text, "1832"), 1);
        assert_eq!(allowed(Dialect::Pica3, text, "0000 1832"), 1);
        let text =
            "500 $p Muster $d 1749-1832 $4 bezf $v bis 1832 $9 (DE-588)118540238\n667 $a rda\n700 $p M $F (naf)n 71832";
        assert_eq!((allowed(Dialect::Aleph, text, "1832"), allowed(Dialect::Aleph, text, "rd")), (1, 0));
    }

    #[test]
    fn an_address_stays_in_any_subfield_unless_one_is_searched_for() {
        let text = "006 http://d-nb.info/gnd/1-2\n678 $bbar, siehe http://bar.org/x$uhttp://bar.org";
        for (wanted, count) in [("bar", 1), ("gnd", 0), ("/", 0), ("http://", 3), ("bar.org/", 1)] {
            assert_eq!(allowed(Dialect::Pica3, text, wanted), count, "{wanted}");
        }
    }
}
