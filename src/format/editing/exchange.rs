//! The view of the formats that nobody types: each raw field is shown as one line of its family's dialect.

use super::carry::carried;
use super::view::{Origin, Part, View, keep_bytes, splice};
use crate::format::formats::Format;
use crate::format::mapping::Parsed;
use crate::format::mapping::pica::{pica3_write, plus};
use crate::format::spec::{Carrier, Stored};
use crate::format::syntax::{Dialect, Losses, RawField, tagged};
use crate::record::{FlawKind, Span};
use crate::text::{Fallible, Text, composed, text};

fn is_shown(field: &RawField) -> bool {
    !plus::is_hidden(&field.tag)
}

fn line_of(dialect: Dialect, field: &RawField) -> String {
    if dialect != Dialect::Pica3 {
        return tagged::line(dialect, field);
    }
    let (mut parsed, mut line) = (Parsed::default(), String::new());
    plus::read_field(field, &mut parsed);
    pica3_write::write_record(&parsed.record, &parsed.foreign, &mut line, &mut Vec::new());
    line.trim_end_matches('\n').to_owned()
}

fn field_of(dialect: Dialect, line: &str) -> Option<RawField<'static>> {
    if dialect != Dialect::Pica3 {
        return tagged::read(dialect, line).fields.pop().map(RawField::into_owned);
    }
    let mut parsed = dialect.read(line);
    let is_whole =
        !parsed.record.flaws.iter().any(|flaw| matches!(flaw.kind, FlawKind::NoField(_) | FlawKind::OtherDialect(..)));
    let known = parsed.record.fields.first().and_then(|field| plus::write_field(field, &mut Vec::new()));
    let mut field = known.or_else(|| parsed.foreign.pop().filter(|raw| raw.control.is_none())).filter(|_| is_whole)?;
    field.subfields.iter_mut().for_each(|subfield| subfield.value_span = Span::default());
    Some(field)
}

/// PICA+ ascends by its own tags and is shown in the order of PICA3's.
fn is_reordered(format: Format, fields: &[RawField]) -> bool {
    format.dialect() == Dialect::Pica3 && fields.is_sorted_by_key(|field| &field.tag)
}

pub fn parts(format: Format, source: &str) -> Fallible<Vec<Part>> {
    let fields = format.read_raw(source)?.fields;
    let part =
        |field: &RawField| Part { span: field.span, line: composed(&line_of(format.dialect(), field)).into_owned() };
    let mut parts: Vec<Part> = fields.iter().filter(|field| is_shown(field)).map(part).collect();
    if is_reordered(format, &fields) {
        parts.sort_by_key(|part| (part.line.as_bytes().get(3) != Some(&b' '), part.line.get(..3).map(str::to_owned)));
    }
    Ok(parts)
}

fn no_field(line: &str, format: Format) -> Text {
    let (name, start): (_, String) = (format.name(), line.chars().take(30).collect());
    text!(
        "„{start}“ ist kein Feld, das {name} aufnehmen kann. Verbessern oder löschen Sie die Zeile.",
        "\"{start}\" is no field that {name} can hold. Mend or delete the line."
    )
}

/// A field to write, and the stored one that it comes from.
type Planned<'a> = (RawField<'a>, Option<&'a RawField<'a>>);

pub fn store(view: &View, lines: &[&str], origins: &[Origin], number: u64) -> Fallible<String> {
    let format = view.format;
    let stored = if view.parts.is_empty() { Vec::new() } else { format.read_raw(&view.source)?.fields };
    let stored_at = |part: &Part| stored.iter().find(|field| field.span == part.span);
    let mut planned: Vec<Planned> = Vec::new();
    for (line, origin) in lines.iter().zip(origins) {
        let typed = || field_of(format.dialect(), line).ok_or_else(|| no_field(line, format));
        planned.push(match origin {
            Origin::Same(part) => {
                stored_at(part).map(|field| (field.clone(), Some(field))).ok_or_else(|| no_field(line, format))?
            }
            Origin::Changed(part) => (changed(view, stored_at(part), &part.line, typed()?), stored_at(part)),
            Origin::New => (changed(view, None, "", typed()?), None),
        });
    }
    for (index, hidden) in stored.iter().enumerate().filter(|(_, field)| !is_shown(field)) {
        planned.insert(index.min(planned.len()), (hidden.clone(), Some(hidden)));
    }
    if is_reordered(format, &stored) {
        planned.sort_by(|a, b| a.0.tag.cmp(&b.0.tag));
    } else if let Some(rank) = format.spec().splicing.and_then(|splicing| splicing.rank)
        && stored.is_sorted_by_key(rank)
    {
        planned.sort_by_key(|(field, _)| rank(field));
    }
    let mut losses = Losses::new();
    let out = match format.spec().splicing {
        Some(splicing) if !stored.is_empty() => {
            let record = Stored {
                text: &view.source,
                fields: &stored,
                marker: view.shape.marker,
                line_end: view.shape.line_end,
            };
            let mut written = Vec::new();
            for (field, origin) in &planned {
                let text = match origin {
                    Some(origin) if *origin == field => origin.span.of(&view.source).to_owned(),
                    _ => (splicing.field)(&record, field, *origin, &mut losses),
                };
                written.push((origin.map(|origin| origin.span), text));
            }
            let spans: Vec<Span> = stored.iter().map(|field| field.span).collect();
            splice(&view.source, &spans, written, &(splicing.separator)(&record))
        }
        _ => {
            let fields: Vec<RawField> = planned.into_iter().map(|(field, _)| field).collect();
            let mut record = String::new();
            format.write_raw(&fields, number, &mut record, &mut losses)?;
            as_piece(view, record)
        }
    };
    match losses.first() {
        Some(loss) => Err(text!(
            "das Format kann dies nicht aufnehmen: {}. Ändern Sie die Stelle.",
            "the format cannot hold this: {}. Change that place.",
            loss
        )),
        None => format.read_raw(&out).map(|_| ()).map(|()| out),
    }
}

/// A freshly written record as the file cuts it: without what stands between records.
fn as_piece(view: &View, record: String) -> String {
    let line_end = view.shape.line_end;
    match view.format.spec().carrier {
        Carrier::Xml { namespace } => {
            let start = format!("<record xmlns=\"{namespace}\"");
            record.trim().replacen("<record", &start, 1).replace('\n', line_end)
        }
        Carrier::Typed | Carrier::FieldLines | Carrier::RecordLines => {
            record.trim_end_matches('\n').replace('\n', line_end) + line_end
        }
        Carrier::Binary | Carrier::Counted | Carrier::Json => record,
    }
}

/// The stored field with the change between its line and `typed`, in the file's Unicode form.
fn changed<'a>(view: &View, stored: Option<&RawField<'a>>, shown: &str, typed: RawField<'static>) -> RawField<'a> {
    let base = field_of(view.dialect(), shown)
        .filter(|base| base.get('9') == typed.get('9') || view.dialect() != Dialect::Pica3);
    let mut field = stored.zip(base).and_then(|(stored, base)| carried(stored, &base, &typed)).unwrap_or(typed);
    let same_shape = stored.filter(|stored| stored.has_codes_of(&field));
    for (index, subfield) in field.subfields.iter_mut().enumerate() {
        let is_kept = stored.is_some_and(|stored| {
            stored.subfields.iter().any(|old| old.value_span == subfield.value_span && old.value == subfield.value)
        });
        if !is_kept {
            let old = same_shape.map_or("", |stored| &stored.subfields[index].value);
            subfield.value = keep_bytes(old, &subfield.value, &view.shape, &str::to_owned).into();
        }
    }
    field
}
