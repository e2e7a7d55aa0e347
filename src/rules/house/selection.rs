//! [`Selection`]: the fields that a house rule or its condition names, their values, and the test for those.

use std::borrow::Cow;

use regex::Regex;

use super::written::Condition;
use crate::format::Dialect;
use crate::record::{Field, Record, Tag, nonsort};
use crate::rules::Tags;
use crate::schema::{self, Marker};
use crate::text::{Fallible, text};

pub struct Selection {
    pub tags: Vec<Tag>,
    /// As PICA3 has it, where `a` stands for the subfield without a marker too.
    pub subfield: Option<char>,
    pub pattern: Option<Regex>,
    pub values: Vec<String>,
}

/// One value to test, with the position of its subfield. A whole field has none.
pub struct Value<'a> {
    pub position: Option<usize>,
    pub text: Cow<'a, str>,
}

pub fn pattern(written: Option<&String>, key: &str) -> Fallible<Option<Regex>> {
    let Some(written) = written else { return Ok(None) };
    let is_marker =
        |at: usize| !written[..at].ends_with(['\\', '[']) && written[at + 1..].starts_with(char::is_alphanumeric);
    if written.match_indices('$').any(|(at, _)| is_marker(at)) {
        return Err(text!(
            "in {key} ist $ das Ende; für ein Unterfeld schreiben Sie \\$.",
            "in {key} a $ is the end; for a subfield write \\$."
        ));
    }
    Regex::new(written).map(Some).map_err(|error| {
        let error = error.to_string();
        let cause = error.lines().last().unwrap_or_default().trim_start_matches("error: ");
        text!("{key} ist kein regulärer Ausdruck ({cause}).", "{key} is no regular expression ({cause}).")
    })
}

impl Selection {
    pub fn of(written: &Condition) -> Fallible<Selection> {
        let mut tags = Tags::each_in(&written.field);
        tags.retain(|tag| schema::field(*tag).is_some());
        let is_known = |word: &str| Tags::each_in(word).iter().any(|tag| tags.contains(tag));
        if let Some(word) = written.field.split(' ').find(|word| !is_known(word)) {
            return Err(text!(
                "„{word}“ ist kein Feld in PICA3, wie 670 oder 5XX.",
                "\"{word}\" is no field of PICA3, such as 670 or 5XX."
            ));
        }
        let mut selection = Selection {
            tags,
            subfield: None,
            pattern: pattern(written.matches.as_ref(), "matches")?,
            values: written.values.clone(),
        };
        if let Some(code) = &written.subfield {
            selection.subfield = code.trim_start_matches('$').parse().ok();
            let has_it = |tag: &Tag| {
                schema::field(*tag).zip(selection.code_in(*tag)).is_some_and(|(def, code)| def.subfield(code).is_some())
            };
            if selection.subfield.is_none() || !selection.tags.iter().any(has_it) {
                let field = &written.field;
                return Err(text!(
                    "{field} hat in PICA3 kein Unterfeld „{code}“.",
                    "{field} has no subfield \"{code}\" in PICA3."
                ));
            }
        }
        Ok(selection)
    }

    /// The code of the subfield whose values are tested. `None` if that is the whole field.
    pub fn code_in(&self, tag: Tag) -> Option<char> {
        let def = schema::field(tag)?;
        let unmarked = def.unmarked();
        match self.subfield {
            Some('a') if def.subfield('a').is_none() => Some(unmarked?.code),
            Some(code) => Some(code),
            None => unmarked.filter(|own| own.marker == Marker::List).map(|own| own.code),
        }
    }

    pub fn values_in<'a>(&self, field: &'a Field) -> Vec<Value<'a>> {
        if let Some(code) = self.code_in(field.tag) {
            let filled = field.enumerated(code).filter(|(_, value)| !value.is_empty());
            return filled
                .map(|(position, value)| Value { position: Some(position), text: nonsort::to_at_sign(value) })
                .collect();
        }
        let line = Dialect::Pica3.line(&Field { link: None, ..field.clone() }, &Record::default());
        vec![Value { position: None, text: Dialect::content(&line).to_owned().into() }]
    }

    /// `670 $b`.
    pub fn place(&self) -> String {
        let tags: Vec<String> = self.tags.iter().map(Tag::to_string).collect();
        tags.join(", ") + &self.subfield.map(|code| format!(" ${code}")).unwrap_or_default()
    }

    /// Its values and its pattern, as they were written.
    pub fn tested(&self) -> String {
        let mut tested = self.values.clone();
        tested.extend(self.pattern.iter().map(Regex::to_string));
        tested.join(", ")
    }

    pub fn has_test(&self) -> bool {
        self.pattern.is_some() || !self.values.is_empty()
    }

    pub fn accepts(&self, value: &Value) -> bool {
        // In a list of values, `Vorlage` stands for `Vorlage$bS. 3` too.
        let main =
            if value.position.is_none() { value.text.split('$').next().unwrap_or_default() } else { &value.text };
        let is_listed = self.values.is_empty() || self.values.iter().any(|own| *own == value.text || own == main);
        is_listed && self.pattern.as_ref().is_none_or(|pattern| pattern.is_match(&value.text))
    }

    pub fn selects(&self, field: &Field) -> bool {
        self.tags.contains(&field.tag) && self.values_in(field).iter().any(|value| self.accepts(value))
    }
}
