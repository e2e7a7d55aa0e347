//! The rule `vehicle-name`: a vehicle's name holds its kind.

use crate::name::vehicle::{self, Kind, is_general};
use crate::record::{Edit, RecordType, Subfield, Tag};
use crate::rules::heading::reheaded;
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "vehicle-name",
    level: Severity::Hint,
    fault: Fault::Wrong,
    types: &[RecordType::Subject],
    tags: Tags("150"),
    title: Text::fixed("Name eines Verkehrsmittels enthält seine Gattung", "A vehicle's name holds its kind"),
    explanation: Text::fixed(
        "Bevorzugt wird der Taufname allein. Die Gattung steht, wo nötig, im Zusatz; eine Form mit Kürzel wie SMS oder HMS ist ein abweichender Name.",
        "The heading is the name alone. The kind stands in the qualifier where it is needed; a form with letters such as SMS or HMS is a variant.",
    ),
    source: "EH-S-17",
    wrong: "008 sif\n150 SMS Iltis",
    right: "008 sif\n150 Iltis$gSchiff\n450 SMS Iltis",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some((index, heading)) = cx.vehicle else { return };
    let Some((position, name)) = heading.enumerated('a').next() else { return };
    if let Some((at, own)) = heading.enumerated('g').next()
        && is_general(name)
        && !own.contains(',')
        && Kind::of_any_word(own).is_none()
    {
        let mended = heading.replacing(position, own).replacing(at, name);
        let line = cx.line(&mended);
        let message = text!("Zuerst der Name, dann die Gattung: {line}", "First the name, then the kind: {line}");
        return found.at(Place::Field(index), message).review(Purpose::Tidies, [Edit::Replace(index, mended)]);
    }
    let prefixed = vehicle::without_prefix(name).map(|rest| (rest, "Schiff".to_owned()));
    let is_ship = |word: &str| Kind::of(word).is_some_and(|kind| kind.general == "Schiff");
    let is_own_term = |word: &str| is_general(word) || is_ship(word) || cx.record.has(Tag::RELATED_SUBJECT, 'a', word);
    let leading = || {
        let (word, rest) =
            name.split_once(' ').filter(|(word, rest)| is_own_term(word) && rest.starts_with(char::is_uppercase))?;
        Some((rest, Kind::of(word)?.general.to_owned()))
    };
    let trailing = || {
        let (rest, qualifier) =
            name.split_once(", ").filter(|(_, qualifier)| qualifier.split(',').next().is_some_and(is_general))?;
        Some((rest, qualifier.to_owned()))
    };
    let Some((bare, qualifier)) = prefixed.or_else(leading).or_else(trailing) else { return };
    let mut mended = heading.replacing(position, bare);
    if !mended.has('g') {
        mended.subfields.insert(position + 1, Subfield::new('g', qualifier));
    }
    let line = cx.line(&mended);
    let message = text!("Der Name steht allein: {line}", "The name stands alone: {line}");
    found.at(Place::Subfield(index, position), message).review(Purpose::Tidies, reheaded(cx, index, mended));
}
