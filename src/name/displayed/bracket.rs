//! [`Bracket`]: the brackets that end a name, and whether they hold a qualifier.

use crate::gazetteer::{self, Place};
use crate::name::vehicle::Kind;
use crate::name::{Class, place, words};
use crate::record::{Record, RecordType, date};

/// The brackets that end a name.
pub struct Bracket<'a> {
    pub name: &'a str,
    pub content: &'a str,
    /// Only the former rules have angle brackets, and only for qualifiers.
    pub is_angled: bool,
}

impl<'a> Bracket<'a> {
    pub fn of(text: &'a str) -> Option<Bracket<'a>> {
        let is_angled = text.ends_with('>') && !text.ends_with(">>");
        let (open, close) = if is_angled {
            ('<', '>')
        } else if text.ends_with(']') {
            ('[', ']')
        } else {
            ('(', ')')
        };
        let inner = text.strip_suffix(close)?;
        // A place may have brackets of its own: `(52. : 2018 : Münster (Westf))`.
        let mut depth = 0;
        let start = inner.rfind(|sign| {
            depth += i32::from(sign == close) - i32::from(sign == open);
            depth < 0
        })?;
        let (name, content) = (inner[..start].trim_end(), inner[start + 1..].trim());
        let stands_apart = is_angled || name.len() < start;
        (stands_apart && !name.is_empty() && !content.is_empty()).then_some(Bracket { name, content, is_angled })
    }

    /// Whether it holds a qualifier, and is no part of the name as in `Halle (Saale)` or `Mölders (D 186)`.
    pub fn qualifies(&self, record: &Record) -> bool {
        let is_related =
            |name: &str| record.fields.iter().any(|field| field.tag.is_relation() && field.get('a') == Some(name));
        // Towns have their region or river in brackets.
        let last_word = self.name.rsplit(' ').next().unwrap_or_default();
        let is_town = place::is_known(last_word) && !gazetteer::is_state(self.name) && !place::is_known(self.content);
        let tells_kind = |part: &str| {
            words::is(part, Class::Generic)
                || date::is_period(part)
                || is_related(part) && !is_town
                || record.record_type() == Some(RecordType::Subject) && Kind::of_any_word(part).is_some()
        };
        // No `Stadtrat` or `Bibliothek` is a town with its region.
        let is_place = place::is_known(self.content) || gazetteer::seat(self.content).is_some_and(Place::has_number);
        let is_state = place::is_sovereign(self.content) && record.record_type() == Some(RecordType::Body);
        let is_seat = is_place
            && !place::is_known(last_word)
            && (is_state || words::traits_of_whole(last_word).has_any(&[Class::Body, Class::Organ, Class::Government]));
        self.is_angled
            || is_seat
            || self.content.split([',', ':']).map(str::trim).any(tells_kind)
            || record.is_entity("sif") && date::is_years(self.content)
    }
}
