//! Proves that a conversion has lost nothing, by converting its result back.

use rustc_hash::FxHashSet;

use super::Conversion;
use crate::format::formats::Format;
use crate::format::mapping::Structure;
use crate::format::mapping::pica::plus;
use crate::format::spec::Carrier;
use crate::format::syntax::raw::LEADER;
use crate::format::syntax::{RawField, json};
use crate::text::{Fallible, Text, composed, excerpt, text};

/// One thing that a record says: its tag, its part of the field, and the value.
type Fact = (String, String, String);

fn raw_fields(format: Format, text: &str) -> Fallible<Vec<RawField<'_>>> {
    if format.structure() != Structure::Pica3 {
        return Ok(format.read_raw(text)?.fields);
    }
    let parsed = format.read(text)?;
    let mut fields = parsed.foreign;
    for field in &parsed.record.fields {
        if let Some(raw) = plus::write_field(field, &mut Vec::new()) {
            fields.push(RawField { tag: field.tag.to_string().into(), ..raw });
        }
    }
    Ok(fields)
}

fn facts(format: Format, text: &str) -> Fallible<Vec<Fact>> {
    let mut facts = Vec::new();
    for field in raw_fields(format, text)? {
        // These two only name the file's encoding and form.
        if matches!(&*field.tag, "001U" | "001X") {
            continue;
        }
        let mut note = |part: String, value: &str| {
            if !value.trim().is_empty() {
                facts.push((field.tag.to_string(), part, composed(value.trim_end()).into_owned()));
            }
        };
        match field.control.as_deref() {
            // Its other places hold lengths and what follows from the format.
            Some(leader) if field.tag == LEADER => {
                note("/05".to_owned(), leader.get(5..9).unwrap_or(leader));
                note("/17".to_owned(), leader.get(17..20).unwrap_or_default());
            }
            content => note(String::new(), content.unwrap_or_default()),
        }
        for (place, sign) in field.indicators.into_iter().enumerate() {
            note(format!(" ind{}", place + 1), &sign.to_string());
        }
        note(" script".to_owned(), &field.script.map(String::from).unwrap_or_default());
        for subfield in &field.subfields {
            let (code, value) = subfield.meaning();
            note(format!(" ${code}"), &value);
        }
    }
    Ok(facts)
}

impl Conversion<'_> {
    /// What `written`, the conversion of the record `text`, has no trace of. `None` if all comes back.
    pub fn lost_on_the_way(&self, from: Format, text: &str, written: &str) -> Fallible<Option<Text>> {
        if matches!(from.spec().carrier, Carrier::Xml { .. }) && text.contains("<!--") {
            return Ok(Some(text!("ein XML-Kommentar", "an XML comment")));
        }
        if from.spec().carrier == Carrier::Json
            && let Some(key) = json::further_key(text)
        {
            return Ok(Some(Text::same(format!("\"{}\"", excerpt(&key)))));
        }
        if let Some(note) = from.read_raw(text).ok().and_then(|raw| raw.note) {
            return Ok(Some(Text::same(excerpt(note.trim()))));
        }
        let written = written.trim_ascii_start();
        let returned = if self.to.structure() == from.structure() {
            facts(self.to, written)?
        } else {
            // MARCXML gets all that an export derives, and has no limits.
            let home = if from.structure() == Structure::Marc { Format::Marcxml } else { from };
            let mut back = String::new();
            Conversion { to: home, ..*self }.run(self.to, written, 1, &mut back, &mut Vec::new())?;
            facts(home, back.trim_ascii_start())?
        };
        let returned: FxHashSet<Fact> = returned.into_iter().collect();
        let lost = facts(from, text)?.into_iter().find(|fact| !returned.contains(fact));
        Ok(lost.map(|(tag, part, value)| Text::same(format!("{tag}{part} {}", excerpt(&value)))))
    }
}
