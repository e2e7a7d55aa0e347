//! A dump's copy of a link's target: PICA+ spells it in subfields, of which PICA3 shows only the name.

use rustc_hash::FxHashMap;

use super::carry::carried;
use super::line::line_of;
use super::pairing;
use super::stored_record::StoredRecord;
use crate::format::mapping::Parsed;
use crate::format::mapping::pica::{plus, spelled};
use crate::format::syntax::{Dialect, RawField, RawSubfield};
use crate::record::Field;
use crate::text::{Stretch, composed, stretches};

/// The links with such a copy that a record has or had. A new line with the same link gets the copy too.
pub struct Donors(FxHashMap<String, (RawField<'static>, String)>);

impl Donors {
    pub fn of_record(record: &StoredRecord) -> Donors {
        let mut donors = FxHashMap::default();
        if record.format.dialect() != Dialect::Pica3 {
            return Donors(donors);
        }
        for source in [&record.source].into_iter().chain(&record.earlier) {
            let Ok(raw) = record.format.read_raw(source) else { continue };
            for field in raw.fields.into_iter().filter(is_in) {
                let line = composed(&line_of(Dialect::Pica3, &field)).into_owned();
                let number = field.get('9').unwrap_or_default().to_owned();
                donors.entry(number).or_insert((field.into_owned(), line));
            }
        }
        Donors(donors)
    }

    /// The stored field with the link of `line`, and the line that it is shown as.
    pub fn of(&self, line: &str) -> Option<(&RawField<'static>, &str)> {
        let (field, shown) = self.0.get(pairing::link(line)?)?;
        Some((field, shown))
    }
}

/// The subfields in the order shown, a work's creator first, with their values as PICA writes them.
fn shown_subfields(field: &Field) -> Vec<(char, String)> {
    let mut shown = Vec::new();
    for name in field.creator.as_deref().into_iter().chain([field]) {
        for subfield in &name.subfields {
            shown.push((subfield.code, spelled(name, subfield, &mut Vec::new()).into_owned()));
        }
    }
    shown
}

/// The subfields of `stored` that its line shows, in that order.
fn visible<'s, 'a>(stored: &'s RawField<'a>) -> Option<Vec<&'s RawSubfield<'a>>> {
    let mut parsed = Parsed::default();
    plus::read_field(stored, &mut parsed);
    let field = parsed.record.fields.first()?;
    let subfields = field.creator.iter().flat_map(|creator| &creator.subfields).chain(&field.subfields);
    let raw_at = |start: usize| stored.subfields.binary_search_by_key(&start, |raw| raw.start).ok();
    subfields.map(|subfield| stored.subfields.get(raw_at(subfield.span.start)?)).collect()
}

/// Whether `stored` is a link with such a copy.
pub fn is_in(stored: &RawField) -> bool {
    stored.get('9').is_some()
        && stored.get('8').is_none()
        && visible(stored).is_some_and(|visible| visible.len() + 1 < stored.subfields.len())
}

/// `field`, which was read from a line, with the copy that `stored` has in place of its `$8`. Only then does what
/// is typed behind the name land behind the whole copy.
pub fn with_copy_of<'a>(mut field: RawField<'a>, stored: &RawField<'a>) -> RawField<'a> {
    let link = field.subfields.iter().position(|subfield| subfield.code == '9');
    if let (Some(link), Some(copy)) = (link, plus::copy_of_target(stored)) {
        let has_name = field.subfields.get(link + 1).is_some_and(|next| next.code == '8');
        field.subfields.splice(link + 1..link + 1 + usize::from(has_name), copy.iter().cloned());
    }
    field
}

/// `stored`, which is shown as `shown`, with the change to `typed` and all that neither line shows.
pub fn changed<'a>(stored: &RawField<'a>, shown: &str, typed: &str, tag: &str) -> Option<RawField<'a>> {
    let visible = visible(stored)?;
    let (shown, typed) = (Dialect::Pica3.parse(shown), Dialect::Pica3.parse(typed));
    let (shown, typed) = (shown.fields.first()?, typed.fields.first()?);
    let label = |field: &Field| field.link.as_ref().and_then(|link| link.label.clone());
    let (before, after) = (shown_subfields(shown), shown_subfields(typed));
    if before.len() != visible.len() || label(shown) != label(typed) {
        return None;
    }
    // Both sides begin with the hidden subfields, so that a name typed at the start goes in behind them.
    let first = visible.iter().map(|raw| raw.start).min().unwrap_or(usize::MAX);
    let lead: Vec<RawSubfield> = stored.subfields.iter().take_while(|raw| raw.start < first).cloned().collect();
    let mut base = RawField { subfields: lead.clone(), ..RawField::new(stored.tag.clone()) };
    let mut new = RawField { subfields: lead, ..RawField::new(tag.to_owned()) };
    let ends_in_name = before.last().is_some_and(|(code, _)| shown.is_name_code(*code));
    let mut behind_all: Vec<RawSubfield> = Vec::new();
    base.subfields.extend(visible.iter().copied().cloned());
    for Stretch { is_same, old, new: added } in stretches(&before, &after) {
        if is_same {
            new.subfields.extend(visible[old].iter().copied().cloned());
            continue;
        }
        for (code, value) in &after[added] {
            // A title is `$t` here, and some systems write a name's parts in capitals.
            match old.clone().find(|place| before[*place].0 == *code) {
                Some(replaced) => new.push(visible[replaced].code, value.clone()),
                // The last part of a name that is shown need not be the last of the copy.
                None if old.end == before.len() && !typed.is_name_code(*code) && ends_in_name => {
                    behind_all.push(RawSubfield::new(*code, value.clone()));
                }
                None => new.push(*code, value.clone()),
            }
        }
    }
    let mut field = carried(stored, &base, &new)?;
    field.subfields.extend(behind_all);
    Some(field)
}
