//! MARCXML and PICA XML, which share their element names. Only the five predefined entities and
//! character references are resolved; nothing is declared, expanded or fetched.

use std::borrow::Cow;

use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::{NEW_LEADER, unwritable_code, without};
use crate::format::raw::{LEADER, RawField, RawSubfield, is_marc_tag, is_pica_plus_tag};
use crate::format::{Format, Losses};
use crate::record::Span;
use crate::text::{Fallible, Text, text};

fn malformed(cause: impl std::fmt::Display) -> Text {
    text!("sein XML ist fehlerhaft ({cause})", "its XML is broken ({cause})")
}

fn unexpected(what: &str) -> Text {
    let what: String = what.trim().chars().take(30).collect();
    text!("„{what}“ gehört nicht an diese Stelle des XML", "\"{what}\" does not belong at this place in the XML")
}

pub fn read(format: Format, text: &str) -> Fallible<Vec<RawField<'_>>> {
    let mut parser = Parser { text, reader: Reader::from_str(text) };
    let mut fields = Vec::with_capacity(32);
    parser.child()?;
    while let Some(element) = parser.child()? {
        let mut field = match element.tag.local_name().into_inner() {
            "leader" => RawField::control(LEADER, parser.content(&element)?.0),
            "controlfield" => RawField { control: Some(parser.content(&element)?.0), ..parser.field(&element)? },
            "datafield" => RawField { subfields: parser.subfields(&element)?, ..parser.field(&element)? },
            other => return Err(unexpected(other)),
        };
        let fits = if format == Format::Marcxml {
            is_marc_tag(&field.tag)
        } else {
            is_pica_plus_tag(&field.tag) && field.control.is_none()
        };
        if !fits {
            return Err(super::no_field(&field.tag));
        }
        field.span = Span::new(element.start, parser.position());
        fields.push(field);
    }
    Ok(fields)
}

struct Element<'a> {
    tag: BytesStart<'a>,
    start: usize,
    is_empty: bool,
}

struct Parser<'a> {
    text: &'a str,
    reader: Reader<&'a [u8]>,
}

impl<'a> Parser<'a> {
    fn position(&self) -> usize {
        self.reader.buffer_position() as usize
    }

    fn event(&mut self) -> Fallible<Event<'a>> {
        match self.reader.read_event().map_err(malformed)? {
            Event::Eof => Err(text!("er ist abgeschnitten", "it is cut off")),
            event => Ok(event),
        }
    }

    /// The next child element, or `None` at the end of the parent.
    fn child(&mut self) -> Fallible<Option<Element<'a>>> {
        loop {
            let start = self.position();
            match self.event()? {
                Event::Start(tag) => return Ok(Some(Element { tag, start, is_empty: false })),
                Event::Empty(tag) => return Ok(Some(Element { tag, start, is_empty: true })),
                Event::End(_) => return Ok(None),
                Event::Text(blank) if blank.bytes().all(|byte| byte <= b' ') || blank.trim().is_empty() => {}
                Event::Comment(_) | Event::PI(_) => {}
                other => return Err(unexpected(&other)),
            }
        }
    }

    fn field(&self, element: &Element) -> Fallible<RawField<'a>> {
        let mut field = RawField::new("");
        let mut occurrence = None;
        for attribute in element.tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(malformed)?;
            let sign =
                || Ok::<char, Text>(unescape(&attribute.value).map_err(malformed)?.chars().next().unwrap_or(' '));
            match attribute.key.into_inner() {
                "tag" => field.tag = self.borrowed(&attribute.value),
                "ind1" => field.indicators[0] = sign()?,
                "ind2" => field.indicators[1] = sign()?,
                "occurrence" if !attribute.value.is_empty() => occurrence = Some(attribute.value),
                _ => {}
            }
        }
        if let Some(occurrence) = occurrence {
            field.tag = format!("{}/{occurrence}", field.tag).into();
        }
        Ok(field)
    }

    /// A part of an event with the lifetime of the text that it was cut from.
    fn borrowed(&self, part: &str) -> Cow<'a, str> {
        let same = self.text.get(crate::format::lines::span_in(self.text, part).range()).filter(|found| *found == part);
        same.map_or_else(|| part.to_owned().into(), Cow::Borrowed)
    }

    fn subfields(&mut self, field: &Element) -> Fallible<Vec<RawSubfield<'a>>> {
        let mut subfields = Vec::with_capacity(4);
        while let Some(element) = if field.is_empty { None } else { self.child()? } {
            let code = code_of(&element.tag).ok_or_else(|| unexpected(&element.tag))?;
            let (value, value_span) = self.content(&element)?;
            subfields.push(RawSubfield { code, value, start: element.start, value_span });
        }
        Ok(subfields)
    }

    /// The text of an element and where it stands; an empty element has no such place.
    fn content(&mut self, element: &Element) -> Fallible<(Cow<'a, str>, Span)> {
        let mut value = Cow::Borrowed("");
        if element.is_empty {
            return Ok((value, Span::default()));
        }
        let start = self.position();
        loop {
            let end = self.position();
            match self.event()? {
                Event::Text(part) => value += part.xml10_content(),
                Event::CData(part) => value += part.xml10_content(),
                Event::GeneralRef(name) => value += Cow::Owned(resolve(&name)?),
                Event::End(_) => return Ok((value, Span::new(start, end))),
                Event::Comment(_) | Event::PI(_) => {}
                other => return Err(unexpected(&other)),
            }
        }
    }
}

fn code_of(subfield: &BytesStart) -> Option<char> {
    if let [b's', b'u', b'b', b'f', b'i', b'e', b'l', b'd', b' ', b'c', b'o', b'd', b'e', b'=', b'"', code, b'"'] =
        subfield.as_bytes()
    {
        return Some(char::from(*code));
    }
    let code = subfield.try_get_attribute("code").ok()?.filter(|_| subfield.local_name().into_inner() == "subfield")?;
    unescape(&code.value).ok()?.parse().ok()
}

fn resolve(name: &str) -> Fallible<String> {
    unescape(&format!("&{name};")).map(Cow::into_owned).map_err(|_| {
        text!(
            "er benutzt die XML-Entität &{name};, und Entitäten werden nie aufgelöst. Schreiben Sie das Zeichen selbst",
            "it uses the XML entity &{name}; and entities are never expanded. Write the character itself"
        )
    })
}

pub fn write_text(value: &str, out: &mut String, losses: &mut Losses) {
    let needs_care = |byte: u8| (byte < 0x20) | (byte == b'&') | (byte == b'<') | (byte == b'>') | (byte == 0xef);
    if !value.bytes().fold(false, |found, byte| found | needs_care(byte)) {
        return out.push_str(value);
    }
    for character in without(value, |c| c < ' ' && !matches!(c, '\t' | '\n' | '\r'), losses).chars() {
        match character {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '\r' => out.push_str("&#13;"),
            '\u{fffe}' | '\u{ffff}' => {
                losses.push(text!("ein Zeichen, das XML verbietet", "a character that XML forbids"))
            }
            other => out.push(other),
        }
    }
}

fn write_sign(sign: char, out: &mut String) {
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

const OWN_LAYOUT: Layout = Layout { prefix: "", before_subfield: "\n      ", before_field_end: "\n    " };

impl<'a> Layout<'a> {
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
            None => Layout { prefix, ..OWN_LAYOUT },
        }
    }

    fn tag(&self, bracket: &str, name: &str, out: &mut String) {
        out.push_str(bracket);
        if !self.prefix.is_empty() {
            out.push_str(self.prefix);
        }
        out.push_str(name);
    }

    pub fn write_field(&self, format: Format, field: &RawField, out: &mut String, losses: &mut Losses) {
        if let Some(content) = &field.control {
            let name = if field.tag == LEADER { "leader" } else { "controlfield" };
            self.tag("<", name, out);
            if field.tag != LEADER {
                out.extend([" tag=\"", &field.tag, "\""]);
            }
            out.push('>');
            write_text(content, out, losses);
            self.tag("</", name, out);
            return out.push('>');
        }
        self.tag("<", "datafield tag=\"", out);
        if format == Format::Marcxml {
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
            if subfield.code.is_control() {
                losses.push(unwritable_code(subfield.code));
                continue;
            }
            out.push_str(self.before_subfield);
            self.tag("<", "subfield code=\"", out);
            write_sign(subfield.code, out);
            out.push_str("\">");
            write_text(&subfield.value, out, losses);
            self.tag("</", "subfield>", out);
        }
        out.push_str(self.before_field_end);
        self.tag("</", "datafield>", out);
    }
}

/// The schema wants the leader, then the control fields, then the data fields.
pub fn rank(field: &RawField) -> u8 {
    u8::from(field.tag != LEADER) + u8::from(field.control.is_none())
}

pub fn write(format: Format, fields: &[RawField], out: &mut String, losses: &mut Losses) {
    out.push_str(if format == Format::Marcxml { "  <record type=\"Authority\">" } else { "  <record>" });
    let leader = RawField::control(LEADER, NEW_LEADER);
    let mut ordered: Vec<&RawField> = fields.iter().collect();
    if format == Format::Marcxml && !fields.iter().any(|field| field.tag == LEADER) {
        ordered.push(&leader);
    }
    ordered.sort_by_key(|field| rank(field));
    for field in ordered {
        out.push_str("\n    ");
        OWN_LAYOUT.write_field(format, field, out, losses);
    }
    out.push_str("\n  </record>\n");
}
