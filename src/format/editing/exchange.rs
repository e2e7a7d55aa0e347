//! Shows and stores a record of a format that nobody types. What a line does not show of its field stays.

use rustc_hash::{FxHashMap, FxHashSet};

use super::carry::carried;
use super::line::{field_of, line_of};
use super::link_copy::{self, Donors};
use super::pairing::Origin;
use super::stored_record::{Part, StoredRecord, Traced};
use crate::format::formats::Format;
use crate::format::mapping::pica::plus;
use crate::format::spec::{Carrier, Splicing, Stored};
use crate::format::syntax::loss::in_field;
use crate::format::syntax::raw::{LEADER, NEW_LEADER};
use crate::format::syntax::splice::{Lean, Written, keep_bytes, splice};
use crate::format::syntax::writing::trimmed_line;
use crate::format::syntax::{Dialect, Losses, RawField, RawSubfield};
use crate::record::{Span, nonsort};
use crate::text::{Fallible, Form, Text, composed, excerpt, text};

/// PICA+ ascends by its own tags and is shown in the order of PICA3's.
fn is_reordered(format: Format, fields: &[RawField]) -> bool {
    format.dialect() == Dialect::Pica3 && fields.is_sorted_by_key(|field| &field.tag)
}

pub fn parts(format: Format, source: &str) -> Fallible<Vec<Part>> {
    let fields = format.read_raw(source)?.fields;
    let mut parts = Vec::with_capacity(fields.len());
    for field in &fields {
        if !plus::is_hidden(&field.tag) {
            parts.push(Part { span: field.span, line: composed(&line_of(format.dialect(), field)).into_owned() });
        }
    }
    if is_reordered(format, &fields) {
        parts.sort_by_cached_key(|part| {
            (part.line.as_bytes().get(3) != Some(&b' '), part.line.get(..3).map(str::to_owned))
        });
    }
    Ok(parts)
}

/// A field to write, and the stored one that it comes from.
struct Planned<'a> {
    field: RawField<'a>,
    origin: Option<&'a RawField<'a>>,
}

pub fn store(record: &StoredRecord, lines: &[Traced], number: u64) -> Fallible<String> {
    let format = record.format;
    let stored = if record.source.is_empty() { Vec::new() } else { format.read_raw(&record.source)?.fields };
    let mut losses = Losses::new();
    let donors = Donors::of_record(record);
    let mut planned = plan(record, &stored, &donors, lines, &mut losses)?;
    let splicing = format.spec().splicing;
    if is_reordered(format, &stored) {
        planned.sort_by(|a, b| a.field.tag.cmp(&b.field.tag));
    } else if let Some(Splicing { rank: Some(rank), .. }) = splicing
        && stored.is_sorted_by_key(rank)
    {
        planned.sort_by_key(|planned| rank(&planned.field));
    }
    let written = match splicing {
        Some(splicing) if !stored.is_empty() => spliced(record, &stored, &planned, splicing, &mut losses),
        _ => written_anew(record, planned, number, &mut losses)?,
    };
    match losses.first() {
        Some(loss) => Err(text!(
            "das Format kann dies nicht aufnehmen: {}. Ändern Sie die Stelle.",
            "the format cannot hold this: {}. Change that place.",
            loss.told(None)
        )),
        None => Ok(written),
    }
}

fn plan<'a>(
    record: &StoredRecord,
    stored: &'a [RawField<'a>],
    donors: &'a Donors,
    lines: &[Traced],
    losses: &mut Losses,
) -> Fallible<Vec<Planned<'a>>> {
    let by_start: FxHashMap<usize, &RawField> = stored.iter().map(|field| (field.span.start, field)).collect();
    let mut origins: Vec<Origin> = lines.iter().map(|line| line.origin).collect();
    keep_the_fuller(&record.parts, &mut origins);
    let mut planned = Vec::with_capacity(lines.len());
    for (line, origin) in lines.iter().zip(origins) {
        let part = origin.place().map(|place| &record.parts[place]);
        let old = part.and_then(|part| Some((*by_start.get(&part.span.start)?, part.line.as_str())));
        let tidy = old.map(|(old, shown)| (tidied(old, &record.untidy), shown));
        let field = match (origin, tidy) {
            (Origin::Same(_), Some((tidy, _))) => tidy,
            (_, Some((tidy, shown))) => changed(record, Some((&tidy, shown)), line, losses)?,
            (_, None) => changed(record, donors.of(line.line), line, losses)?,
        };
        planned.push(Planned { field, origin: old.map(|(old, _)| old) });
    }
    for (place, field) in stored.iter().enumerate() {
        if plus::is_hidden(&field.tag) {
            planned.insert(place.min(planned.len()), Planned { field: field.clone(), origin: Some(field) });
        }
    }
    Ok(planned)
}

/// `field`, with its `untidy` subfields as their lines show them.
fn tidied<'a>(field: &RawField<'a>, untidy: &[Span]) -> RawField<'a> {
    let mut field = field.clone();
    for subfield in field.subfields.iter_mut().filter(|subfield| untidy.contains(&subfield.span())) {
        *subfield = RawSubfield::new(subfield.code, trimmed_line(&subfield.value, &mut Vec::new()).into_owned());
    }
    field
}

/// Fields that are shown alike may differ in what is not shown. If one of them is deleted, it is the one
/// that holds least.
fn keep_the_fuller(parts: &[Part], origins: &mut [Origin]) {
    let used: FxHashSet<usize> = origins.iter().filter_map(|origin| origin.place()).collect();
    let size = |place: usize| parts[place].span.range().len();
    let mut fullest_deleted: FxHashMap<&str, usize> = FxHashMap::default();
    for place in (0..parts.len()).filter(|place| !used.contains(place)) {
        let fullest = fullest_deleted.entry(&parts[place].line).or_insert(place);
        *fullest = std::cmp::max_by_key(place, *fullest, |place| size(*place));
    }
    for origin in origins {
        if let Origin::Same(kept) = origin
            && let Some(deleted) = fullest_deleted.get_mut(parts[*kept].line.as_str())
            && size(*deleted) > size(*kept)
        {
            std::mem::swap(kept, deleted);
        }
    }
}

/// The field that `line` stands for. `old` is the stored field that it was made from, and that one's line.
fn changed<'a>(
    record: &StoredRecord,
    old: Option<(&RawField<'a>, &str)>,
    &Traced { line, lean, .. }: &Traced,
    losses: &mut Losses,
) -> Fallible<RawField<'a>> {
    let dialect = record.format.dialect();
    let typed = field_of(dialect, line, losses).ok_or_else(|| no_field(line, record.format))?;
    let mut field = match old {
        Some((stored, shown)) => with_what_is_hidden(dialect, stored, shown, line, typed)?,
        None => typed,
    };
    spell_new_values(&mut field, old.map(|(stored, _)| stored), record.shape.form, lean);
    Ok(field)
}

fn with_what_is_hidden<'a>(
    dialect: Dialect,
    stored: &RawField<'a>,
    shown: &str,
    line: &str,
    mut typed: RawField<'a>,
) -> Fallible<RawField<'a>> {
    let Some(mut base): Option<RawField<'a>> = field_of(dialect, shown, &mut Vec::new()) else { return Ok(typed) };
    let is_pica = dialect == Dialect::Pica3;
    if is_pica && base.get('9') != typed.get('9') {
        // What was known of the old target is not true of the new one.
        return Ok(typed);
    }
    if is_pica && base.get('8') == typed.get('8') {
        base = link_copy::with_copy_of(base, stored);
        typed = link_copy::with_copy_of(typed, stored);
    } else if is_pica && link_copy::is_in(stored) {
        return link_copy::changed(stored, shown, line, &typed.tag).ok_or_else(|| hides_more(line));
    }
    match carried(stored, &base, &typed) {
        Some(field) => Ok(field),
        None if stored.subfields.len() > base.subfields.len() => Err(hides_more(line)),
        None => Ok(typed),
    }
}

/// Spells what was typed as the file does, and keeps the bytes of what was not.
fn spell_new_values(field: &mut RawField, stored: Option<&RawField>, form: Form, lean: Lean) {
    let same_shape = stored.filter(|stored| stored.has_codes_of(field));
    for (place, subfield) in field.subfields.iter_mut().enumerate() {
        let is_stored = subfield.start > 0;
        if is_stored {
            continue;
        }
        let old = same_shape.map_or("", |stored| &stored.subfields[place].value);
        let has_brackets = nonsort::from_brackets(old) != old;
        let new = if has_brackets { nonsort::to_brackets(&subfield.value) } else { subfield.value.as_ref().into() };
        subfield.value = keep_bytes(old, &new, form, lean).into();
    }
}

fn spliced(
    record: &StoredRecord,
    fields: &[RawField],
    planned: &[Planned],
    splicing: Splicing,
    losses: &mut Losses,
) -> String {
    let stored = Stored { text: &record.source, fields, marker: record.shape.marker, line_end: record.shape.line_end };
    let mut written = Vec::with_capacity(planned.len());
    for Planned { field, origin } in planned {
        let text = match origin {
            Some(origin) if *origin == field => origin.span.of(stored.text).to_owned(),
            _ => in_field(&field.tag, Span::default(), losses, |losses| {
                (splicing.field)(&stored, field, *origin, losses)
            }),
        };
        written.push(Written { origin: origin.map(|origin| origin.span), text });
    }
    let mut spans: Vec<Span> = fields.iter().map(|field| field.span).collect();
    let separator = (splicing.separator)(&stored);
    let Some(leader) = fields.first().filter(|first| splicing.has_leader_apart && first.tag == LEADER) else {
        return splice(stored.text, &spans, &written, &separator);
    };
    spans.remove(0);
    let own = written.iter().position(|part| part.origin == Some(leader.span)).map(|place| written.remove(place).text);
    let new_leader = || (splicing.field)(&stored, &RawField::control(LEADER, NEW_LEADER), Some(leader), losses);
    let mut text = splice(stored.text, &spans, &written, &separator);
    // If the leader stands behind the fields, it has moved by as much as they have grown or shrunk.
    let is_behind = spans.first().is_some_and(|first| first.start < leader.span.start);
    let end = if is_behind { text.len() - (stored.text.len() - leader.span.end) } else { leader.span.end };
    let range = end - leader.span.range().len()..end;
    if text.get(range.clone()) == Some(leader.span.of(stored.text)) {
        text.replace_range(range, &own.unwrap_or_else(new_leader));
    }
    text
}

/// The whole record as the file cuts it: without what stands between records.
fn written_anew(record: &StoredRecord, planned: Vec<Planned>, number: u64, losses: &mut Losses) -> Fallible<String> {
    let fields: Vec<RawField> = planned.into_iter().map(|planned| planned.field).collect();
    let mut text = String::new();
    record.format.write_raw(&fields, number, &mut text, losses)?;
    let line_end = record.shape.line_end;
    Ok(match record.format.spec().carrier {
        Carrier::Xml { namespace } => {
            let start = format!("<record xmlns=\"{namespace}\"");
            text.trim().replacen("<record", &start, 1).replace('\n', line_end)
        }
        Carrier::Typed | Carrier::FieldLines | Carrier::RecordLines => {
            text.trim_end_matches('\n').replace('\n', line_end) + line_end
        }
        Carrier::Json if record.shape.wraps_records => format!("{{\"record\":{}}}", text.trim_end()),
        Carrier::Json => text.trim_end().to_owned(),
        Carrier::Binary | Carrier::Counted => text,
    })
}

fn no_field(line: &str, format: Format) -> Text {
    let (name, start) = (format.name(), excerpt(line));
    text!(
        "„{start}“ ist kein Feld, das {name} aufnehmen kann. Verbessern oder löschen Sie die Zeile.",
        "\"{start}\" is no field that {name} can hold. Mend or delete the line."
    )
}

fn hides_more(line: &str) -> Text {
    let start = excerpt(line);
    text!(
        "„{start}“ hat in der Datei Unterfelder, die hier nicht zu sehen sind und bei dieser Änderung verloren gingen. Nehmen Sie die Änderung zurück, oder löschen Sie das Feld, speichern Sie und legen Sie es neu an.",
        "\"{start}\" has subfields in the file that are not shown here, and this change would lose them. Undo the change, or delete the field, save, and enter it anew."
    )
}
