//! Reads MARCXML and PICA XML, which share their element names, and PPXML. Only the five predefined entities and
//! character references are resolved; nothing is declared, expanded or fetched.

use std::borrow::Cow;
use std::io::BufRead;

use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::raw::{LEADER, is_pica_plus_tag};
use super::reading::no_field;
use super::{RawField, RawRecord, RawSubfield, xml_plain};
use crate::format::input::lines::{is_blank, span_in};
use crate::record::Span;
use crate::text::{Fallible, Text, text};

fn malformed(cause: impl std::fmt::Display) -> Text {
    text!("sein XML ist fehlerhaft ({cause})", "its XML is broken ({cause})")
}

fn unexpected(what: &str) -> Text {
    let what: String = what.trim().chars().take(30).collect();
    text!("„{what}“ gehört nicht an diese Stelle des XML", "\"{what}\" does not belong at this place in the XML")
}

/// `fits` says whether a field is one of the format's.
pub fn read(text: &str, fits: fn(&RawField) -> bool) -> Fallible<RawRecord<'_>> {
    let mut parser = Parser { text, reader: Reader::from_str(text) };
    let mut fields = Vec::with_capacity(32);
    let has_content = parser.child()?.is_some_and(|record| !record.is_empty);
    loop {
        let field = if has_content && let Some(field) = xml_plain::data_field(text, parser.position()) {
            let length = field.span.end - parser.position();
            parser.reader.stream().consume(length);
            field
        } else if let Some(element) = parser.child()? {
            parser.any_field(&element)?
        } else {
            break;
        };
        if !fits(&field) {
            return Err(no_field(&field.tag));
        }
        fields.push(field);
    }
    Ok(fields.into())
}

/// The DNB's PPXML has other names, and groups the fields by level.
pub fn read_ppxml(text: &str) -> Fallible<RawRecord<'_>> {
    let mut parser = Parser { text, reader: Reader::from_str(text) };
    let mut fields = Vec::with_capacity(32);
    let mut depth = 0;
    loop {
        let Some(element) = parser.child()? else {
            depth -= 1;
            if depth <= 0 {
                return Ok(fields.into());
            }
            continue;
        };
        match element.tag.local_name().into_inner() {
            "record" | "global" | "owner" | "local" | "copy" => depth += i32::from(!element.is_empty),
            "tag" => {
                let field = RawField { subfields: parser.subfields(&element)?, ..parser.field(&element)? };
                if !is_pica_plus_tag(&field.tag) {
                    return Err(no_field(&field.tag));
                }
                fields.push(field.at(Span::new(element.start, parser.position())));
            }
            other => return Err(unexpected(other)),
        }
    }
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
                Event::Text(blank) if blank.bytes().all(|byte| byte <= b' ') || is_blank(&blank) => {}
                Event::Comment(_) | Event::PI(_) => {}
                other => return Err(unexpected(&other)),
            }
        }
    }

    fn any_field(&mut self, element: &Element) -> Fallible<RawField<'a>> {
        let field = match element.tag.local_name().into_inner() {
            "leader" => RawField::control(LEADER, self.content(element)?.0),
            "controlfield" => RawField { control: Some(self.content(element)?.0), ..self.field(element)? },
            "datafield" => RawField { subfields: self.subfields(element)?, ..self.field(element)? },
            other => return Err(unexpected(other)),
        };
        Ok(field.at(Span::new(element.start, self.position())))
    }

    fn field(&self, element: &Element) -> Fallible<RawField<'a>> {
        let mut field = RawField::new("");
        let mut occurrence = None;
        for attribute in element.tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(malformed)?;
            let sign = || match unescape(&attribute.value).map_err(malformed)?.trim() {
                "" => Ok(' '),
                sign => sign.parse().map_err(|_| unexpected(&element.tag)),
            };
            match attribute.key.into_inner() {
                "tag" => field.tag = self.borrowed(&unescape(&attribute.value).map_err(malformed)?),
                "ind1" => field.indicators[0] = sign()?,
                "ind2" => field.indicators[1] = sign()?,
                "id" if field.tag.is_empty() => field.tag = self.borrowed(&attribute.value),
                "occurrence" if !attribute.value.is_empty() => occurrence = Some(attribute.value),
                "occ" if !attribute.value.trim_start_matches('0').is_empty() => {
                    occurrence = Some(format!("{:0>2}", attribute.value).into());
                }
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
        let is_inside = self.text.as_bytes().as_ptr_range().contains(&part.as_ptr());
        let same = if is_inside { self.text.get(span_in(self.text, part).range()) } else { None };
        same.map_or_else(|| part.to_owned().into(), Cow::Borrowed)
    }

    fn subfields(&mut self, field: &Element) -> Fallible<Vec<RawSubfield<'a>>> {
        let mut subfields = Vec::with_capacity(4);
        while let Some(element) = if field.is_empty { None } else { self.child()? } {
            let code = code_of(&element.tag).ok_or_else(|| unexpected(&element.tag))?;
            let (mut value, mut value_span) = self.content(&element)?;
            let written = value_span.of(self.text);
            if is_indented(written) {
                (value, value_span) = (value.trim_ascii().to_owned().into(), span_in(self.text, written.trim_ascii()));
            }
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

/// Whether a pretty-printer has put the value on a line of its own.
fn is_indented(written: &str) -> bool {
    written.starts_with(['\n', '\r']) && written.trim_end_matches([' ', '\t']).ends_with('\n')
}

fn code_of(subfield: &BytesStart) -> Option<char> {
    let attribute = match subfield.local_name().into_inner() {
        "subfield" => "code",
        "subf" => "id",
        _ => return None,
    };
    let code = subfield.try_get_attribute(attribute).ok()??;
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
