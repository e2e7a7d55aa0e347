//! The rule `conference-number-position`: a conference's number stands in its name.

use super::conference_title_page::pasted_title;
use crate::name::displayed::{self, Event};
use crate::name::{Certainty, Class, Number, Position, words};
use crate::record::{Edit, Field, RecordType, Tag};
use crate::rules::heading::reheaded;
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "conference-number-position",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &[RecordType::Conference],
    tags: Tags("111"),
    title: Text::fixed("Zählung einer Konferenz steht im Namen", "A conference's number stands in its name"),
    explanation: Text::fixed(
        "Die Zählung einer Konferenz ist weder Teil ihres Namens noch ein Zusatz, sondern steht im Unterfeld $n. Die Form der Vorlage kann abweichender Name werden.",
        "A conference's number is neither part of its name nor a qualifier; it stands in subfield $n. The source's form can become a variant.",
    ),
    source: "EH-K-09, RDA 11.2.2.11, 11.6",
    wrong: "111 4th European Summer School$d2014$cBerlin",
    right: "111 European Summer School$n4.$d2014$cBerlin",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some((index, heading)) = cx.record.enumerated(Tag::CONFERENCE).next() else { return };
    if cx.is_old || pasted_title(heading).is_some() {
        return;
    }
    let mut report = |position: usize, mended: &Field, certainty: Certainty, edits: Vec<Edit>| {
        let line = cx.line(mended);
        let message =
            text!("Die Zählung gehört in ihr Unterfeld: {line}", "The number belongs in its subfield: {line}");
        found.at(Place::Subfield(index, position), message).resting_on(certainty).review(Purpose::Tidies, edits);
    };
    if let Some((position, qualifier)) = heading
        .enumerated('g')
        .next()
        .or_else(|| heading.enumerated('b').last().filter(|(_, level)| Number::alone(level).is_some()))
        && let Some(event) = Event::of_details(qualifier).filter(|event| event.number.is_some())
        && let Some(mended) = event.put_into(heading, position)
    {
        return report(position, &mended, Certainty::Likely, vec![Edit::Replace(index, mended.clone())]);
    }
    let Some((position, name)) = heading.enumerated('a').next() else { return };
    if heading.has('b') || displayed::read(heading, cx.record).is_some() {
        return;
    }
    let whole = Some(Event::of_title(name)).filter(|event| event.number.is_some());
    let ordinal = Event::ordinal_in(name);
    // The name may have a year of its own beside the date.
    let only_number = || {
        let number = Some(format!("{}.", ordinal?.number.value));
        Event { name: ordinal?.stem(), number, ..Event::default() }.put_into(heading, position)
    };
    let Some(mended) = whole.and_then(|event| event.put_into(heading, position)).or_else(only_number) else {
        if let Some(mended) = with_cardinal_moved(heading, position, name) {
            report(position, &mended, Certainty::Doubtful, Vec::new());
        }
        return;
    };
    let is_source_form = ordinal.is_some_and(|ordinal| ordinal.position == Position::Leading);
    let edits =
        if is_source_form { reheaded(cx, index, mended.clone()) } else { vec![Edit::Replace(index, mended.clone())] };
    report(position, &mended, ordinal.map_or(Certainty::Likely, |ordinal| ordinal.certainty), edits);
}

/// `Historikertag 52`, unless that is the end of its year.
fn with_cardinal_moved(heading: &Field, position: usize, name: &str) -> Option<Field> {
    let (stem, last) = name.rsplit_once(' ').filter(|(stem, _)| words::head_is(stem, Class::Meeting))?;
    let number = Number::alone(last)?;
    if heading.has('n') || heading.get('d')?.ends_with(last) {
        return None;
    }
    Event { name: stem.to_owned(), number: Some(format!("{}.", number.value)), ..Event::default() }
        .put_into(heading, position)
}
