//! The rule `person-qualifier`: dates or a qualifier in a person's name.

use super::heading_of_person;
use crate::name::person;
use crate::name::{Class, words};
use crate::record::{Edit, RecordType, Tag, date};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "person-qualifier",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &[RecordType::Person, RecordType::Name],
    tags: Tags("100"),
    title: Text::fixed("Lebensdaten oder Zusatz im Namen einer Person", "Dates or a qualifier in a person's name"),
    explanation: Text::fixed(
        "Der Name einer Person hat weder Zusatz noch Lebensdaten. Die Daten stehen in 548, der Beruf in 550; die Anzeige setzt sie dazu.",
        "A person's name has neither a qualifier nor life dates. The dates stand in 548 and the profession in 550; the display adds them.",
    ),
    source: "STA",
    wrong: "100 Solander, Daniel (1733-1782)",
    right: "100 Solander, Daniel\n548 1733$b1782$4datl",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    // A family has its years in its name.
    if cx.is_entity("pif") {
        return;
    }
    let Some((index, heading)) = heading_of_person(cx) else { return };
    for (position, subfield) in heading.subfields.iter().enumerate().filter(|(_, subfield)| subfield.known) {
        let place = Place::Subfield(index, position);
        if heading.is_name_code(subfield.code)
            && let Some((rest, years)) = person::without_years(&subfield.value)
        {
            let name = cx.tag(Tag::TIME);
            let message = text!("Die Lebensdaten stehen in {name}", "Life dates stand in {name}");
            let finding = found.at(place, message).hint_if(cx.is_old);
            // `ca.` and `fl.` say that these are not simply the years of a life.
            let word = rest.rsplit([' ', ',', '(']).next().unwrap_or_default();
            let is_prefix = person::trailing_prefix(rest).is_some()
                && subfield.value[rest.len()..].trim_start().starts_with([',', '(']);
            if word.starts_with(char::is_lowercase)
                && !is_prefix
                && (word.ends_with('.')
                    || words::traits(word).has_any(&[Class::About, Class::Dating])
                    || word == "tätig")
            {
                continue;
            }
            if rest.contains(['(', '<']) {
                continue;
            }
            let mut edits = vec![if rest.is_empty() {
                Edit::remove_subfield(index, position)
            } else {
                Edit::set_value(index, position, rest)
            }];
            match cx.record.life_dates() {
                Some(stated) if stated != years => continue,
                Some(_) => {}
                None => {
                    edits.push(Edit::Insert(date::period_field(years, "datl")));
                }
            }
            finding.review(Purpose::Tidies, edits);
        } else if matches!(subfield.code, 'g' | 'x') {
            let marker = cx.marker(heading.tag, subfield.code);
            let message = text!("Der Name einer Person hat kein {marker}", "A person's name has no {marker}");
            found.at(place, message).hint_if(cx.is_old);
        }
    }
}
