//! A field that the task did not ask for is false where it contradicts what is known. Otherwise nobody can tell.

use crate::gazetteer::CountryCode;
use crate::record::{Field, Tag};
use crate::schema;

/// Relations of which a second one says something else than the first.
const SINGLE: [&str; 15] = [
    "adue", "orta", "ortg", "orts", "ortv", "geoa", "punk", "besi", "berc", "aut1", "datl", "datx", "datb", "dats",
    "datv",
];

fn numbers(field: &Field) -> Vec<&str> {
    field
        .name()
        .flat_map(|part| part.value.split(|sign: char| !sign.is_ascii_digit()))
        .filter(|digits| !digits.is_empty())
        .collect()
}

fn countries(field: &Field) -> impl Iterator<Item = CountryCode<'_>> {
    field.values('a').map(CountryCode::new)
}

/// Whether each code of `field` is a known one, or the state that a known one lies in.
pub fn is_true_country(field: &Field, known: &[Field]) -> bool {
    let is_known = |own: CountryCode| {
        let mut codes = known.iter().filter(|other| other.tag == Tag::COUNTRY).flat_map(countries);
        codes.any(|code| code == own || code.state() == own)
    };
    field.tag == Tag::COUNTRY && !field.is_blank() && countries(field).all(is_known)
}

/// Whether `field` cannot be true beside the `known` fields.
pub fn contradicts(field: &Field, known: &[Field]) -> bool {
    let same_tag: Vec<&Field> = known.iter().filter(|other| other.tag == field.tag).collect();
    let code = field.relation_code();
    if field.tag == Tag::COUNTRY {
        // A person may belong to a further country, and a Land may be known or not.
        let fits = |own: CountryCode, code: CountryCode| {
            code == own || code.state() == own.state() && (code.is_state() || own.is_state())
        };
        let codes: Vec<CountryCode> = same_tag.iter().flat_map(|other| countries(other)).collect();
        let has_land = codes.iter().any(|code| !code.is_state());
        !codes.is_empty()
            && !countries(field).any(|own| {
                codes.iter().any(|code| fits(own, *code) && (!has_land || !code.is_state() || own.is_state()))
            })
    } else if field.tag.is_variant() {
        let known_numbers: Vec<&str> =
            known.iter().filter(|other| other.tag.is_name() || other.tag == Tag::TIME).flat_map(numbers).collect();
        !known_numbers.is_empty() && numbers(field).iter().any(|number| !known_numbers.contains(number))
    } else if field.tag.is_relation() {
        let is_single = code.is_some_and(|code| SINGLE.contains(&code));
        let is_other = |other: &&Field| is_single && other.relation_code() == code && !other.same_name(field);
        // A town may be a person's birthplace and place of work, but a term is related in one way.
        let is_recoded = |other: &&Field| {
            other.same_name(field)
                && other.relation_code() != code
                && !code.is_some_and(|code| ["ortw", "geow", "beru"].contains(&code))
        };
        // A task names all who have made a work.
        let is_further_creator = matches!(code, Some("auta" | "koma" | "kuen"));
        is_further_creator || same_tag.iter().any(|other| is_other(other) || is_recoded(other))
    } else {
        let is_single = matches!(field.tag, Tag::GENDER | Tag::FORM)
            || field.tag != Tag::CATEGORY && schema::field(field.tag).is_some_and(|def| !def.repeatable);
        is_single && !same_tag.is_empty()
    }
}
