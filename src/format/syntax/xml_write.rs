//! Writes MARCXML, PICA XML and PPXML in a [`Layout`].

use super::loss::in_field;
use super::raw::{LEADER, is_marc_tag};
use super::writing::{unwritable_code, without};
use super::{Loss, Losses, RawField, RawSubfield};
use crate::text::text;

pub fn write_text(value: &str, out: &mut String, losses: &mut Losses) {
    let needs_care = |byte: u8| (byte < 0x20) | (byte == b'&') | (byte == b'<') | (byte == b'>') | (byte == 0xef);
    if !value.bytes().fold(false, |found, byte| found | needs_care(byte)) {
        out.push_str(value);
        return;
    }
    for character in without(value, |c| c < ' ' && !matches!(c, '\t' | '\n' | '\r'), losses).chars() {
        match character {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '\r' => out.push_str("&#13;"),
            '\u{fffe}' | '\u{ffff}' => {
                losses.push(Loss::of(text!("ein Zeichen, das XML verbietet", "a character that XML forbids")));
            }
            other => out.push(other),
        }
    }
}

pub fn write_sign(sign: char, out: &mut String) {
    match sign {
        '&' => out.push_str("&amp;"),
        '<' => out.push_str("&lt;"),
        '"' => out.push_str("&quot;"),
        _ => out.push(if sign.is_control() { ' ' } else { sign }),
    }
}

/// How a document writes its elements, so that a new field looks like its neighbours.
pub struct Layout<'a> {
    /// The namespace prefix with its colon.
    prefix: &'a str,
    before_subfield: &'a str,
    before_field_end: &'a str,
}

impl<'a> Layout<'a> {
    pub const OWN: Layout<'static> = Layout { prefix: "", before_subfield: "\n      ", before_field_end: "\n    " };

    pub fn of(text: &'a str, fields: &[RawField]) -> Layout<'a> {
        let blanks_before = |at: usize| &text[text[..at].trim_end().len()..at];
        let name = text.split(|c: char| c.is_whitespace() || c == '>').next().unwrap_or_default();
        let prefix = name.trim_start_matches('<').trim_end_matches("record");
        match fields.iter().find_map(|field| Some((field.span, field.subfields.first()?))) {
            Some((span, first)) => Layout {
                prefix,
                before_subfield: blanks_before(first.start),
                before_field_end: blanks_before(text[..span.end].rfind("</").unwrap_or(span.end)),
            },
            None => Layout { prefix, ..Layout::OWN },
        }
    }

    fn tag(&self, bracket: &str, name: &str, out: &mut String) {
        out.push_str(bracket);
        if !self.prefix.is_empty() {
            out.push_str(self.prefix);
        }
        out.push_str(name);
    }

    pub fn before_subfield(&self) -> &'a str {
        self.before_subfield
    }

    #[inline]
    pub fn write_subfield(&self, subfield: &RawSubfield, out: &mut String, losses: &mut Losses) {
        self.write_subfield_as(["subfield code=\"", "subfield>"], subfield, out, losses);
    }

    #[inline(always)]
    fn write_subfield_as(
        &self,
        [start, end]: [&str; 2],
        subfield: &RawSubfield,
        out: &mut String,
        losses: &mut Losses,
    ) {
        if subfield.code.is_control() {
            losses.push(unwritable_code(subfield.code));
            return;
        }
        self.tag("<", start, out);
        write_sign(subfield.code, out);
        out.push_str("\">");
        write_text(&subfield.value, out, losses);
        self.tag("</", end, out);
    }

    pub fn write_ppxml_field(&self, field: &RawField, out: &mut String, losses: &mut Losses) {
        let (tag, occurrence) = field.tag.split_once('/').unwrap_or((&field.tag, ""));
        self.tag("<", "tag id=\"", out);
        out.extend([tag, "\" occ=\"", occurrence.trim_start_matches('0'), "\">"]);
        for subfield in &field.subfields {
            out.push_str(self.before_subfield);
            self.write_subfield_as(["subf id=\"", "subf>"], subfield, out, losses);
        }
        out.push_str(self.before_field_end);
        self.tag("</", "tag>", out);
    }

    pub fn write_field(&self, field: &RawField, out: &mut String, losses: &mut Losses) {
        if let Some(content) = &field.control {
            let name = if field.tag == LEADER { "leader" } else { "controlfield" };
            self.tag("<", name, out);
            if field.tag != LEADER {
                out.extend([" tag=\"", &field.tag, "\""]);
            }
            out.push('>');
            write_text(content, out, losses);
            self.tag("</", name, out);
            out.push('>');
            return;
        }
        self.tag("<", "datafield tag=\"", out);
        if is_marc_tag(&field.tag) {
            out.push_str(&field.tag);
            for (attribute, sign) in ["\" ind1=\"", "\" ind2=\""].into_iter().zip(field.indicators) {
                out.push_str(attribute);
                write_sign(sign, out);
            }
        } else {
            out.push_str(&field.tag.replace('/', "\" occurrence=\""));
        }
        out.push_str("\">");
        for subfield in &field.subfields {
            out.push_str(self.before_subfield);
            self.write_subfield(subfield, out, losses);
        }
        out.push_str(self.before_field_end);
        self.tag("</", "datafield>", out);
    }
}

/// Writes `fields` behind the record's start tag `start`.
pub fn write_record<'f>(
    start: &str,
    fields: impl IntoIterator<Item = &'f RawField<'f>>,
    out: &mut String,
    losses: &mut Losses,
) {
    out.extend(["  ", start]);
    for field in fields {
        out.push_str("\n    ");
        in_field(&field.tag, field.span, losses, |losses| Layout::OWN.write_field(field, out, losses));
    }
    out.push_str("\n  </record>\n");
}
