//! The view of the formats that nobody types: each raw field is shown as one line of its family's dialect.

use super::{Origin, Part, View, keep_bytes, splice};
use crate::format::mapping::pica;
use crate::format::merge::merge;
use crate::format::raw::RawField;
use crate::format::syntax::{aleph_seq, json, tagged, xml};
use crate::format::{Dialect, Format, Losses, Parsed, pica3};
use crate::record::{FlawKind, Span};
use crate::text::{Fallible, Text, composed, text};

fn is_shown(field: &RawField) -> bool {
    !pica::is_hidden(&field.tag)
}

fn line_of(dialect: Dialect, field: &RawField) -> String {
    if dialect != Dialect::Pica3 {
        return dialect.raw_line(field);
    }
    let (mut parsed, mut line) = (Parsed::default(), String::new());
    pica::read_field(field, &mut parsed);
    pica3::write_record(&parsed.record, &parsed.foreign, &mut line, &mut Vec::new());
    line.trim_end_matches('\n').to_owned()
}

fn field_of(dialect: Dialect, line: &str) -> Option<RawField<'static>> {
    if dialect != Dialect::Pica3 {
        return tagged::read(dialect, line).fields.pop().map(RawField::into_owned);
    }
    let mut parsed = pica3::read(line);
    let is_whole =
        !parsed.record.flaws.iter().any(|flaw| matches!(flaw.kind, FlawKind::NoField(_) | FlawKind::OtherDialect(..)));
    let known = parsed.record.fields.first().and_then(|field| pica::write_field(field, &mut Vec::new()));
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
    } else if format == Format::Marcxml && stored.is_sorted_by_key(xml::rank) {
        planned.sort_by_key(|(field, _)| xml::rank(field));
    }
    let (mut out, mut losses) = (String::new(), Losses::new());
    if stored.is_empty() || format == Format::Marc {
        let fields: Vec<RawField> = planned.into_iter().map(|(field, _)| field).collect();
        format.write_raw(&fields, number, &mut out, &mut losses)?;
        out = as_piece(view, out);
    } else {
        let written = planned.iter().map(|(field, origin)| {
            (origin.map(|origin| origin.span), write(view, &stored, field, *origin, &mut losses))
        });
        let spans: Vec<Span> = stored.iter().map(|field| field.span).collect();
        out = splice(&view.source, &spans, written.collect(), &separator(view, &spans));
    }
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
    match view.format {
        Format::Marcxml => record
            .trim()
            .replacen("<record", "<record xmlns=\"http://www.loc.gov/MARC21/slim\"", 1)
            .replace('\n', line_end),
        Format::PicaXml => record
            .trim()
            .replacen("<record", "<record xmlns=\"info:srw/schema/5/picaXML-v1.0\"", 1)
            .replace('\n', line_end),
        Format::PicaPlain | Format::Mrk => record[..record.len() - 1].replace('\n', line_end),
        Format::PicaPlus | Format::AlephSeq => record.replace('\n', line_end),
        _ => record,
    }
}

/// The stored field with the change between its line and `typed`, in the file's Unicode form.
fn changed<'a>(view: &View, stored: Option<&RawField<'a>>, shown: &str, typed: RawField<'static>) -> RawField<'a> {
    let base = field_of(view.dialect(), shown)
        .filter(|base| base.get('9') == typed.get('9') || view.dialect() != Dialect::Pica3);
    let mut field = stored.zip(base).and_then(|(stored, base)| merge(stored, &base, &typed)).unwrap_or(typed);
    let same_shape = stored.filter(|stored| has_same_codes(stored, &field));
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

fn has_same_codes(a: &RawField, b: &RawField) -> bool {
    a.subfields.iter().map(|subfield| subfield.code).eq(b.subfields.iter().map(|subfield| subfield.code))
}

fn write(view: &View, stored: &[RawField], field: &RawField, origin: Option<&RawField>, losses: &mut Losses) -> String {
    let (format, source) = (view.format, &view.source);
    let is_xml = matches!(format, Format::Marcxml | Format::PicaXml);
    let mut out = String::new();
    match origin {
        Some(origin) if origin == field => out.push_str(origin.span.of(source)),
        // XML and JSON can spell a field in many ways, so only its changed values are written anew.
        Some(origin)
            if (is_xml || format == Format::PicaJson)
                && (&origin.tag, origin.indicators, &origin.control)
                    == (&field.tag, field.indicators, &field.control)
                && has_same_codes(origin, field)
                && origin.subfields.iter().all(|subfield| subfield.value_span.start > 0) =>
        {
            let mut from = origin.span.start;
            for (old, new) in origin.subfields.iter().zip(&field.subfields).filter(|(old, new)| old.value != new.value)
            {
                out.push_str(&source[from..old.value_span.start]);
                if is_xml {
                    xml::write_text(&new.value, &mut out, losses);
                } else {
                    let quoted = json::quoted(&new.value);
                    out.push_str(&quoted[1..quoted.len() - 1]);
                }
                from = old.value_span.end;
            }
            out.push_str(&source[from..origin.span.end]);
        }
        _ if is_xml => xml::Layout::of(source, stored).write_field(format, field, &mut out, losses),
        _ => format.write_raw_field(field, view.shape.marker, &mut out, losses),
    }
    out
}

/// What this record has between two fields.
fn separator(view: &View, spans: &[Span]) -> String {
    let before = &view.source[..spans.last().map_or(0, |last| last.start)];
    let blanks = &before[before.trim_end().len()..];
    match view.format {
        Format::PicaPlus | Format::PicaBinary => "\x1e".to_owned(),
        Format::PicaImport => format!("{}\x1e", view.shape.line_end),
        Format::PicaJson => format!(",{blanks}"),
        Format::Marcxml | Format::PicaXml => blanks.to_owned(),
        Format::AlephSeq => format!(
            "{}{} ",
            view.shape.line_end,
            view.source.trim_start().get(..aleph_seq::NUMBER_LENGTH).unwrap_or_default()
        ),
        _ => view.shape.line_end.to_owned(),
    }
}
