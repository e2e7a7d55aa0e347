//! The rule `conference-incomplete`: a conference's name lacks the year or the place that the record has.

use crate::name::displayed::Event;
use crate::name::{display, place};
use crate::record::{Edit, RecordType, Tag, date};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "conference-incomplete",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &[RecordType::Conference],
    tags: Tags("111"),
    title: Text::fixed("Einer Konferenz fehlt Jahr oder Ort", "A conference lacks its year or place"),
    explanation: Text::fixed(
        "Der Name einer einzelnen Veranstaltung hat ihr Jahr in $d und ihren Ort in $c, soweit sie bekannt sind. 548 und 551 ersetzen das nicht.",
        "The name of a single event has its year in $d and its place in $c, as far as they are known. 548 and 551 do not replace that.",
    ),
    source: "EH-K-09, RDA 11.13.1.8",
    wrong: "008 vie\n111 Archivtag$n73.\n548 $c2002$4datv",
    right: "008 vie\n111 Archivtag$n73.$d2002\n548 $c2002$4datv",
    check: Check::Record(check),
};

/// Of more places the name has none, or the country.
const MOST_VENUES: usize = 3;

fn check(cx: &Context, found: &mut Findings) {
    let Some((index, heading)) = cx.record.enumerated(Tag::CONFERENCE).next() else { return };
    let Some((position, name)) = heading.enumerated('a').next() else { return };
    if name.is_empty() || cx.is_old || !cx.is_entity("vie") {
        return;
    }
    // What stands in the name or in a qualifier is moved by other rules.
    let has_year = heading.has('d') || heading.name().any(|part| date::years_in(&part.value).next().is_some());
    let has_place = heading.has('c') || heading.has('g') || name.ends_with([')', '>']);
    let date = if has_year { None } else { related_years(cx) };
    let place = if has_place { None } else { related_places(cx) };
    let bare = place.as_ref().and_then(|place| name.strip_suffix(&format!(" in {place}"))).unwrap_or(name);
    // `Frankfurter Buchmesse` has its place in its name.
    let place = place.filter(|place| place::mention(bare, place).is_none());
    let event = Event { name: bare.to_owned(), number: None, date, place };
    if let Some(mended) = event.put_into(heading, position).filter(|mended| mended != heading) {
        let line = cx.line(&mended);
        let message = text!("Jahr und Ort gehören in den Namen: {line}", "Year and place belong in the name: {line}");
        found
            .at(Place::Field(index), message)
            .giving_up(&name[bare.len()..])
            .review(Purpose::Adds, [Edit::Replace(index, mended)]);
    }
}

fn related_years(cx: &Context) -> Option<String> {
    cx.record.relations(Tag::TIME, "datv").flat_map(date::periods).find_map(|period| date::as_years(&period))
}

fn related_places(cx: &Context) -> Option<String> {
    let venues: Vec<String> =
        cx.record.relations(Tag::RELATED_PLACE, "ortv").map(display).filter(|name| !name.is_empty()).collect();
    if venues.is_empty() || venues.len() > MOST_VENUES { None } else { Some(venues.join("; ")) }
}
