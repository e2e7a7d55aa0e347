//! MarcEdit's mnemonic lines: `=110  1\$aUSA$bArmy`.

use std::borrow::Cow;

use crate::format::input::cut_lines::LineCutter;
use crate::format::input::lines::{is_blank, is_padding, lines, span_in};
use crate::format::mapping::Structure;
use crate::format::spec::{Carrier, Evidence, Frame, Sample, Spec, Splicing, Stored};
use crate::format::syntax::mnemonics::escape;
use crate::format::syntax::raw::{LEADER, is_control_tag, is_marc_tag};
use crate::format::syntax::reading::{indicator, marc8, marked_subfields, no_field, unpadded_lines};
use crate::format::syntax::writing::{one_line, unwritable_code, write_fields};
use crate::format::syntax::{Losses, RawField, RawRecord, TaggedLine, marc_maker};
use crate::record::Span;
use crate::text::Fallible;

pub static SPEC: Spec = Spec {
    name: "mrk",
    aliases: &["marcedit", "marcmaker", "marcbreaker", "mrk8"],
    title: "MarcEdit",
    extension: "mrk",
    structure: Structure::Marc,
    carrier: Carrier::FieldLines,
    frame: Frame { gap: "\n", ..Frame::NONE },
    recognise,
    cutter: || Box::new(LineCutter { is_field, begins_record, keeps_title: false }),
    read,
    write,
    number: None,
    splicing: Some(Splicing { field: spliced, ..Splicing::LINES }),
};

fn recognise(sample: &Sample) -> Evidence {
    sample.count_lines(|line| line.strip_prefix('=').and_then(TaggedLine::of).is_some())
}

fn is_field(line: &[u8]) -> bool {
    line.trim_ascii_start().starts_with(b"=")
}

fn begins_record(_: &[u8], line: &[u8]) -> bool {
    line.starts_with(b"=LDR") || line.starts_with(b"=000")
}

/// A line without `=` goes on with the field above it, unless it is a comment.
fn read(text: &str) -> Fallible<RawRecord<'_>> {
    if marc_maker::has_other_script(text) {
        return Err(marc8());
    }
    let mut raw = RawRecord::default();
    let mut spans: Vec<Span> = Vec::new();
    let mut is_open = false;
    for line in unpadded_lines(text, |line| !is_blank(line)) {
        let lacks_only_its_sign = line.get(3..5) == Some("  ") && line.contains('$');
        match (line.as_bytes()[0], spans.last_mut()) {
            (b'=', _) => spans.push(span_in(text, line)),
            (b'#', _) => raw.note = Some(line),
            (_, Some(above)) if is_open && !lacks_only_its_sign => above.end = span_in(text, line).end,
            _ => return Err(no_field(line)),
        }
        is_open = !line.starts_with('#');
    }
    for span in spans {
        raw.fields.push(read_field(text, span.of(text)).ok_or_else(|| no_field(span.of(text)))?.at(span));
    }
    Ok(raw)
}

/// A line break inside a value stands for a blank.
fn unescape(value: &str) -> Cow<'_, str> {
    if !value.contains(['\n', '\r']) {
        return marc_maker::resolved(value);
    }
    let parts: Vec<&str> = lines(value).map(|(_, line)| line.trim()).filter(|line| !line.is_empty()).collect();
    marc_maker::resolved(&parts.join(" ")).into_owned().into()
}

fn read_field<'a>(text: &'a str, line: &'a str) -> Option<RawField<'a>> {
    let (tag, rest) = line.strip_prefix('=')?.split_at_checked(3).filter(|(tag, _)| is_marc_tag(tag))?;
    let tag = if tag == "000" { LEADER } else { tag };
    let (front, content) = rest.split_at(rest.find('$').unwrap_or(rest.len()));
    let front = front.strip_prefix("  ").unwrap_or(front.trim_start());
    if is_control_tag(tag) && content.is_empty() {
        return Some(RawField::control(tag, unescape(&front.replace('\\', " ")).into_owned()));
    }
    let mut signs = front.trim_end_matches(is_padding).chars().map(indicator);
    let indicators = [signs.next().unwrap_or(' '), signs.next().unwrap_or(' ')];
    if signs.next().is_some() {
        return None;
    }
    let subfields = marked_subfields(text, content, "$", unescape)?;
    Some(RawField { indicators, subfields, ..RawField::new(tag) })
}

fn write(fields: &[RawField], _: u64, out: &mut String, losses: &mut Losses) -> Fallible<()> {
    write_fields(fields, ("", '\n'), |field, out, losses| write_field(field, escape, out, losses), out, losses);
    out.push('\n');
    Ok(())
}

/// A record that is kept in ASCII with mnemonics, or calls its leader 000, stays so.
fn spliced(stored: &Stored, field: &RawField, origin: Option<&RawField>, losses: &mut Losses) -> String {
    let mut out = String::new();
    if stored.text.is_ascii() && !marc_maker::resolved(stored.text).is_ascii() {
        write_field(field, |value| marc_maker::spelled(value).into(), &mut out, losses);
    } else {
        write_field(field, escape, &mut out, losses);
    }
    // Another program may know a mnemonic that we do not, so its braces are not escaped.
    for name in origin.into_iter().flat_map(|origin| marc_maker::unknown_names(origin.span.of(stored.text))) {
        out = out.replace(&format!("{{lcub}}{name}{{rcub}}"), &format!("{{{name}}}"));
    }
    let has_zeros = origin.is_some_and(|origin| origin.span.of(stored.text).starts_with("=000"));
    if has_zeros { out.replacen("=LDR", "=000", 1) } else { out }
}

fn write_field(field: &RawField, escape: fn(&str) -> Cow<'_, str>, out: &mut String, losses: &mut Losses) {
    out.extend(["=", &field.tag, "  "]);
    match &field.control {
        Some(content) => out.push_str(&escape(&one_line(content, losses)).replace(' ', "\\")),
        None => out.extend(field.indicators.map(|sign| if sign.is_ascii_alphanumeric() { sign } else { '\\' })),
    }
    for subfield in &field.subfields {
        if subfield.code.is_control() || subfield.code == '$' {
            losses.push(unwritable_code(subfield.code));
            continue;
        }
        out.extend(['$', subfield.code]);
        out.push_str(&escape(&one_line(&subfield.value, losses)));
    }
}
