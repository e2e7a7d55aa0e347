//! The rule `qualifier-years`: a body's qualifier has days, or other years than 548.

use crate::name::{Class, words};
use crate::record::{Edit, RecordType, Tag, date};
use crate::rules::days;
use crate::rules::heading::level_position;
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "qualifier-years",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &[RecordType::Body],
    tags: Tags("110"),
    title: Text::fixed("Jahre im Zusatz einer Körperschaft", "Years in a body's qualifier"),
    explanation: Text::fixed(
        "Ein Zusatz nennt nur Jahre; die Tage stehen in 548. Die Jahre sind die des Bestehens und stimmen mit 548 überein.",
        "A qualifier has only years; the days stand in 548. The years are those of the body's existence, and agree with 548.",
    ),
    source: "EH-K-12, EH-K-25, RDA 11.13.1.5",
    wrong: "110 Kunstverein$g01.04.1908-1914\n548 01.04.1908$b1914$4datb",
    right: "110 Kunstverein$g1908-1914\n548 01.04.1908$b1914$4datb",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(body) = &cx.body else { return };
    let heading = &cx.record.fields[body.index];
    let own = level_position(heading, body.name.parents.len());
    let Some((position, qualifier)) = heading.enumerated('g').find(|(position, _)| *position > own) else { return };
    if words::begins_with(qualifier, Class::Dating) && date::years_in(qualifier).next().is_some() && !cx.is_old {
        let message =
            text!("Im Zusatz stehen die Jahre ohne Wörter: 1920-", "The qualifier has years without words: 1920-");
        found.at(Place::Subfield(body.index, position), message);
    }
    let mut parts = qualifier.split([':', ',']).map(str::trim);
    let Some((written, years)) = parts.find_map(|part| Some((part, date::as_years(part)?))) else { return };
    let place = Place::Subfield(body.index, position);
    if written.contains('.') {
        let message = text!("Im Zusatz stehen nur Jahre: {years}", "The qualifier has only years: {years}");
        let finding = found.at(place, message).hint_if(cx.is_old);
        // A single day may be that of anything.
        if years.contains('-')
            && let Some(days) = days::kept(cx, written, "datb")
        {
            finding.review(
                Purpose::Tidies,
                [Edit::set_value(body.index, position, qualifier.replace(written, &years))].into_iter().chain(days),
            );
        }
        return;
    }
    let mut times = cx.record.relations(Tag::TIME, "datb");
    let (Some(time), None) = (times.next(), times.next()) else { return };
    let Some((from, to)) = date::years(time).filter(|(from, to)| from <= to) else { return };
    let is_outside = |year: &i32| time.has('a') && *year < from || time.has('b') && *year > to;
    if let Some(year) = date::years_in(&years).find(is_outside) {
        let (name, period) = (cx.tag(Tag::TIME), date::periods(time).join(", "));
        let message = text!("{year} passt nicht zu {name}: {period}", "{year} does not fit {name}: {period}");
        found.at(place, message).hint_if(cx.is_old);
    }
}
