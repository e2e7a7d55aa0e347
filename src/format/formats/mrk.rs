//! MarcEdit's mnemonic lines: `=110  1\$aUSA$bArmy`.

use crate::format::input::cut_lines::LineCutter;
use crate::format::mapping::Structure;
use crate::format::spec::{Carrier, Evidence, Frame, Sample, Spec, Splicing};
use crate::format::syntax::mnemonics::{escape, unescape};
use crate::format::syntax::raw::{is_control_tag, is_marc_tag};
use crate::format::syntax::reading::{indicator, marked_subfields, read_lines};
use crate::format::syntax::writing::{one_line, unwritable_code, write_fields, written};
use crate::format::syntax::{Losses, RawField, TaggedLine};
use crate::text::Fallible;

pub static SPEC: Spec = Spec {
    name: "mrk",
    title: "MarcEdit",
    extension: "mrk",
    structure: Structure::Marc,
    carrier: Carrier::FieldLines,
    frame: Frame { gap: "\n", ..Frame::NONE },
    recognise,
    cutter: || Box::new(LineCutter { is_field, begins_record, keeps_title: false }),
    read: |text| read_lines(text, |line| read_field(text, line)),
    write,
    number: None,
    splicing: Some(Splicing {
        field: |_, field, _, losses| written(field, write_field, losses),
        separator: |stored| stored.line_end.to_owned(),
        rank: None,
    }),
};

fn recognise(sample: &Sample) -> Evidence {
    sample.count_lines(|line| line.strip_prefix('=').and_then(TaggedLine::of).is_some())
}

fn is_field(line: &[u8]) -> bool {
    line.trim_ascii_start().starts_with(b"=")
}

fn begins_record(_: &[u8], line: &[u8]) -> bool {
    line.starts_with(b"=LDR")
}

fn read_field<'a>(text: &'a str, line: &'a str) -> Option<RawField<'a>> {
    let (tag, rest) = line.strip_prefix('=')?.split_at_checked(3).filter(|(tag, _)| is_marc_tag(tag))?;
    let (front, content) = rest.split_at(rest.find('$').unwrap_or(rest.len()));
    let front = front.strip_prefix("  ").unwrap_or(front.trim_start());
    if is_control_tag(tag) && content.is_empty() {
        return Some(RawField::control(tag, unescape(&front.replace('\\', " ")).into_owned()));
    }
    let mut signs = front.trim_end().chars().map(indicator);
    let indicators = [signs.next().unwrap_or(' '), signs.next().unwrap_or(' ')];
    if signs.next().is_some() {
        return None;
    }
    let subfields = marked_subfields(text, content, "$", unescape)?;
    Some(RawField { indicators, subfields, ..RawField::new(tag) })
}

fn write(fields: &[RawField], _: u64, out: &mut String, losses: &mut Losses) -> Fallible<()> {
    write_fields(fields, ("", '\n'), write_field, out, losses);
    out.push('\n');
    Ok(())
}

fn write_field(field: &RawField, out: &mut String, losses: &mut Losses) {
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
