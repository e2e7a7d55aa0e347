//! Reads a data field in the plain way in which programs write nearly all of them, several times as fast as the XML
//! parser. Whatever else XML allows is left to that.

use super::{RawField, RawSubfield};
use crate::record::Span;

struct Scanner<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    fn skip_blanks(&mut self) {
        self.at += self.rest().iter().take_while(|byte| matches!(byte, b' ' | b'\n' | b'\t' | b'\r')).count();
    }

    #[inline(always)]
    fn take(&mut self, wanted: &str) -> Option<()> {
        self.rest().starts_with(wanted.as_bytes()).then(|| self.at += wanted.len())
    }

    /// `<marc:` or `</`, up to the element's own name.
    #[inline(always)]
    fn tag_start(&mut self, sign: &str, prefix: &str) -> Option<()> {
        self.take(sign)?;
        if prefix.is_empty() { Some(()) } else { self.take(prefix) }
    }

    /// An attribute's value of `length` letters, digits or blanks, with its closing quote.
    fn value(&mut self, length: usize) -> Option<&'a str> {
        let value = self.text.get(self.at..self.at + length)?;
        self.at += length;
        self.take("\"")?;
        value.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b' ').then_some(value)
    }

    fn sign(&mut self) -> Option<char> {
        self.value(1)?.chars().next()
    }

    fn subfield(&mut self, prefix: &str) -> Option<RawSubfield<'a>> {
        let start = self.at;
        self.tag_start("<", prefix)?;
        self.take("subfield code=\"")?;
        let code = self.sign()?;
        self.take(">")?;
        if self.rest().first() == Some(&b'\n') {
            return None;
        }
        // An entity or a carriage return ends the value early. Then no end tag follows, and the full parser takes over.
        let value_span = Span::new(self.at, self.at + memchr::memchr3(b'<', b'&', b'\r', self.rest())?);
        self.at = value_span.end;
        self.tag_start("</", prefix)?;
        self.take("subfield>")?;
        Some(RawSubfield { code, value: value_span.of(self.text).into(), start, value_span })
    }
}

/// The data field that follows `at` in `text`, behind any blanks.
pub fn data_field(text: &str, at: usize) -> Option<RawField<'_>> {
    let mut scanner = Scanner { text, at };
    scanner.skip_blanks();
    let start = scanner.at;
    scanner.take("<")?;
    let prefix = ["marc:", "mx:", "slim:"].into_iter().find(|prefix| scanner.take(prefix).is_some()).unwrap_or("");
    scanner.take("datafield")?;
    let mut field = RawField { subfields: Vec::with_capacity(4), ..RawField::new("") };
    while scanner.take(">").is_none() {
        if scanner.take(" tag=\"").is_some() {
            field.tag = scanner.value(3)?.into();
        } else if scanner.take(" ind1=\"").is_some() {
            field.indicators[0] = scanner.sign()?;
        } else {
            scanner.take(" ind2=\"")?;
            field.indicators[1] = scanner.sign()?;
        }
    }
    loop {
        scanner.skip_blanks();
        if scanner.rest().starts_with(b"</") {
            scanner.tag_start("</", prefix)?;
            scanner.take("datafield>")?;
            return Some(field.at(Span::new(start, scanner.at)));
        }
        field.subfields.push(scanner.subfield(prefix)?);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::syntax::xml_read;

    #[test]
    fn whatever_it_takes_the_parser_reads_alike() {
        let plain = "<mx:datafield ind1=\"1\" ind2=\" \" tag=\"100\">\n <mx:subfield code=\"a\">Mü > \"</mx:subfield></mx:datafield>";
        let mut taken = 0;
        for plain in [plain, &plain.replace("mx:", "")] {
            for ((at, letter), instead) in plain
                .char_indices()
                .flat_map(|place| ["", " ", "&", "&amp;", "<", "\r", "\t", "ü", "'"].map(|instead| (place, instead)))
            {
                let changed = format!("{}{instead}{}", &plain[..at], &plain[at + letter.len_utf8()..]);
                let text = format!("<r><?x?>{changed}</r>");
                if let Some(field) = data_field(&text, "<r><?x?>".len()) {
                    // Behind the instruction, the parser reads the field itself.
                    let parsed = xml_read::read(&text, |_| true).unwrap();
                    assert_eq!(format!("{:?}", parsed.fields), format!("{:?}", [field]));
                    taken += 1;
                }
            }
        }
        assert!(taken > 50);
    }
}
