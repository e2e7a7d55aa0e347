//! The rule `name-additions`: a name has its initials, its years or its source's capitals in it.

use crate::name::{Class, words};
use crate::record::{Edit, Field, RecordType, Tag, date};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};
use crate::variants;

pub static RULE: Rule = Rule {
    id: "name-additions",
    level: Severity::Hint,
    fault: Fault::Wrong,
    types: &[RecordType::Body, RecordType::Conference],
    tags: Tags("110 111"),
    title: Text::fixed("Der Name ist nicht in seiner schlichten Form", "The name is not in its plain form"),
    explanation: Text::fixed(
        "Eine Abkürzung hinter dem vollen Namen wird abweichender Name, Jahre des Bestehens werden Zusatz. Großbuchstaben der Vorlage bleiben nur in Abkürzungen.",
        "Initials behind the full name become a variant, and years of existence a qualifier. The source's capitals stay only in abbreviations.",
    ),
    source: "RDA 11.2.2.5, 11.13.1.5, A.2",
    wrong: "110 Deutsche Forschungsgemeinschaft (DFG)",
    right: "110 Deutsche Forschungsgemeinschaft\n410 DFG$4abku",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(index) = cx.record.heading_position() else { return };
    let heading = &cx.record.fields[index];
    if cx.is_old || !matches!(heading.tag, Tag::BODY | Tag::CONFERENCE) {
        return;
    }
    let Some((position, name)) = heading.enumerated('a').next() else { return };
    let place = Place::Subfield(index, position);
    let is_long_noun =
        |word: &str| word.len() > 5 && words::traits(word).has_any(&[Class::Body, Class::Meeting, Class::Government]);
    if name.ends_with(')')
        && let Some((initials, full)) = variants::initials_and_name(name)
    {
        let variant = Field::new(heading.tag.as_variant()).with('a', initials).with('4', "abku");
        let message = text!("{initials} ist ein abweichender Name", "{initials} is a variant");
        let added = (!cx.has_name(&variant)).then_some(Edit::Insert(variant));
        found
            .at(place, message)
            .review(Purpose::Tidies, [Edit::set_value(index, position, full)].into_iter().chain(added));
    } else if let Some((bare, years)) = name
        .rsplit_once(", ")
        .filter(|(_, years)| date::is_period(years) && heading.tag == Tag::BODY && heading.name().count() == 1)
    {
        let mended = heading.renamed(&Field::new(heading.tag).with('a', bare).with('g', years));
        let message = text!("Die Jahre sind ein Zusatz", "The years are a qualifier");
        found.at(place, message).review(Purpose::Tidies, [Edit::Replace(index, mended)]);
    } else if !name.contains(char::is_lowercase) && name.split(' ').any(is_long_noun) {
        found.at(place, text!("Wörter stehen nicht in Großbuchstaben", "Words are not written in capitals"));
    }
}
