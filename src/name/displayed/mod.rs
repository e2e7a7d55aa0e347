//! Reads a name the way it is displayed, by RDA (`Koblenz. Stadtrat`, `Emden (Schiff, 1908-1914)`) or by the former
//! rules (`Koblenz / Stadtrat`, `Emden <Schiff>`), back into subfields. Names have such signs of their own, so each
//! cut needs evidence.

mod event;
mod levels;

pub use event::{Event, is_far_ahead};
pub use levels::hierarchy;

use super::vehicle::Kind;
use super::{Certainty, Class, Hierarchy, Number, Reading, place, words};
use crate::gazetteer;
use crate::record::{Field, Record, RecordType, Subfield, Tag, date};
use crate::schema::targets;

/// The brackets that end a name.
struct Bracket<'a> {
    name: &'a str,
    content: &'a str,
    /// Only the former rules have angle brackets, and only for qualifiers.
    is_angled: bool,
}

impl<'a> Bracket<'a> {
    fn of(text: &'a str) -> Option<Bracket<'a>> {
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
    fn qualifies(&self, record: &Record) -> bool {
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
        let is_place = place::is_known(self.content)
            || targets::named_by(&Field::new(Tag::RELATED_PLACE).with('a', self.content)).is_some();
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

/// The name before brackets that hold only a number, and that number.
pub fn number_in_brackets(text: &str) -> Option<(&str, Number<'_>)> {
    let bracket = Bracket::of(text)?;
    Some((bracket.name, Number::alone(bracket.content)?))
}

fn has_signs(field: &Field) -> bool {
    field
        .name()
        .any(|part| part.value.bytes().any(|byte| matches!(byte, b'.' | b'/' | b')' | b'>' | b',' | b':' | b'-')))
}

/// `field` as it was meant, if its name was typed the way it is displayed.
pub fn read(field: &Field, record: &Record) -> Option<Reading<Field>> {
    if !has_signs(field) {
        return None;
    }
    let name = match field.tag.named_type()? {
        RecordType::Body => {
            let typed = Hierarchy::of(field)?;
            Some(levels::divided(&typed, record)).filter(|name| *name != typed)?.to_field(field.tag)
        }
        RecordType::Conference => Event::in_brackets(field)
            .or_else(|| with_qualifier(field, |bracket| words::is(bracket.content, Class::Generic)))?,
        RecordType::Subject => with_qualifier(field, |bracket| bracket.qualifies(record))?,
        // Titles and the names of places often have round brackets.
        RecordType::Place | RecordType::Work => with_qualifier(field, |bracket| bracket.is_angled)?,
        RecordType::Person | RecordType::Name => return None,
    };
    let is_new_river =
        |qualifier: &str| words::is(qualifier, Class::River) && !field.values('g').any(|own| own == qualifier);
    let is_town = name.values('g').any(is_new_river) && field.tag.named_type() != Some(RecordType::Subject);
    Some(Certainty::likely_if(!is_town).of(field.renamed(&name)))
}

fn with_qualifier(field: &Field, qualifies: impl Fn(&Bracket) -> bool) -> Option<Field> {
    let mut name = field.name_as(field.tag);
    let (position, value) = field.name().enumerate().find(|(_, part)| part.is('a'))?;
    let bracket = Bracket::of(&value.value).filter(qualifies)?;
    name.subfields[position].value = bracket.name.to_owned();
    // `Emden (Schiff, 1908-1914)$gSchiff` says the kind once too often.
    name.subfields.retain(|part| !(part.is('g') && bracket.content.contains(&part.value)));
    if !name.values('g').any(|qualifier| qualifier.contains(bracket.content)) {
        name.subfields.insert(position + 1, Subfield::new('g', bracket.content));
    }
    Some(name)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::Dialect;

    fn meant(text: &str) -> Option<String> {
        let record = Dialect::Pica3.parse(text);
        read(record.heading()?, &record).map(|reading| Dialect::Pica3.line(&reading.value, &record))
    }

    #[test]
    fn each_way_of_displaying_is_read() {
        for (typed, wanted) in [
            ("110 Koblenz. Stadtrat", "110 Koblenz$bStadtrat"),
            ("110 Adorf / Gemeinderat", "110 Adorf$bGemeinderat"),
            ("110 Adorf, Gemeinderat\n551 Adorf$4adue", "110 Adorf$bGemeinderat"),
            ("110 USA. Army. 125. Battalion", "110 USA$bArmy$b125. Battalion"),
            ("110 USA$bArmy. Regiment, 5. Battalion, 2.", "110 USA$bArmy$bRegiment, 5.$bBattalion, 2."),
            ("110 Deutschland (DDR). Volkskammer", "110 Deutschland$gDDR$bVolkskammer"),
            ("110 Universität <Trier> / Bibliothek", "110 Universität$gTrier$bBibliothek"),
            ("110 Turnverein 1861. Abteilung Tennis", "110 Turnverein 1861$bAbteilung Tennis"),
            ("110 Kunstverein (Adorf)\n551 Adorf$4orta", "110 Kunstverein$gAdorf"),
            ("111 Archivtag (73. : 2002 : Trier)", "111 Archivtag$n73.$d2002$cTrier"),
            ("111 Archivtag <73, 2002, Trier>", "111 Archivtag$n73.$d2002$cTrier"),
            ("111 Historikertag (2018 : Münster (Westf))", "111 Historikertag$d2018$cMünster (Westf)"),
            ("150 Emden (Schiff, 1908-1914)", "150 Emden$gSchiff, 1908-1914"),
            ("150 Bank <Möbel>", "150 Bank$gMöbel"),
        ] {
            assert_eq!(meant(typed).as_deref(), Some(wanted));
        }
    }

    #[test]
    fn a_name_keeps_its_own_signs() {
        for right in [
            "110 St. Gallen$bStadtrat",
            "110 Ev. Presseamt",
            "110 Gebr. Röchling",
            "110 Verkehrswacht Frankenthal (Pfalz)\n551 Frankenthal (Pfalz)$4orta",
            "110 Sportverein Adorf / Bedorf",
            "110 Österreich-Ungarn$bK.u.K. Heer",
            "110 Bayern. Das Magazin",
            "111 Tagung Kunst (und Krempel)$d2002",
            "008 sif\n150 Mölders (D 186)",
            "151 Halle (Saale)\n551 Saale$4geoa",
        ] {
            assert_eq!(meant(right), None);
        }
    }
}
