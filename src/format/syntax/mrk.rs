//! MarcEdit's mnemonic lines: `=110  1\$aUSA$bArmy`.

use std::borrow::Cow;

use super::{field_lines, indicator, no_field, one_line, split_subfields, unwritable_code};
use crate::format::Losses;
use crate::format::raw::{RawField, is_control_tag, is_marc_tag};
use crate::text::Fallible;

const MNEMONICS: [(char, &str); 4] = [('$', "{dollar}"), ('\\', "{bsol}"), ('{', "{lcub}"), ('}', "{rcub}")];

/// Resolves the mnemonics for the signs that the line formats need themselves.
pub fn unescape(value: &str) -> Cow<'_, str> {
    if !value.contains('{') {
        return value.into();
    }
    let mut parts = value.split('{');
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let known = MNEMONICS.iter().find_map(|(sign, name)| Some((*sign, part.strip_prefix(&name[1..])?)));
        let (sign, rest) = known.unwrap_or(('{', part));
        plain.push(sign);
        plain.push_str(rest);
    }
    plain.into()
}

pub fn escape(value: &str) -> Cow<'_, str> {
    if !value.contains(['$', '\\', '{', '}']) {
        return value.into();
    }
    let written = |c: char| {
        MNEMONICS.iter().find(|(sign, _)| *sign == c).map_or_else(|| c.to_string(), |(_, name)| (*name).to_owned())
    };
    value.chars().map(written).collect::<String>().into()
}

pub fn read(text: &str) -> Fallible<Vec<RawField<'_>>> {
    field_lines(text)
        .map(|(span, line)| read_field(text, line).map(|field| field.at(span)).ok_or_else(|| no_field(line)))
        .collect()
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
    let subfields = split_subfields(text, content, "$", unescape).filter(|_| signs.next().is_none())?;
    Some(RawField { indicators, subfields, ..RawField::new(tag) })
}

pub fn write_field(field: &RawField, out: &mut String, losses: &mut Losses) {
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
