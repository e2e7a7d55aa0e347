//! The rule `vehicle-qualifier`: a vehicle's qualifier is not the general kind.

use crate::name::vehicle::{Kind, is_general, qualifier_parts};
use crate::record::{Edit, Field, Tag, date};
use crate::rules::{Context, Findings, Place, Rule, Severity};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "vehicle-qualifier",
    level: Severity::Warning,
    title: Text::fixed(
        "Zusatz eines Verkehrsmittels ist nicht die allgemeine Gattung",
        "A vehicle's qualifier is not the general kind",
    ),
    explanation: Text::fixed(
        "Als Zusatz dient das allgemeine Wort: Schiff, Eisenbahnzug, Flugzeug. Die spezielle Gattung wird Oberbegriff in 550. Jahreszahlen treten nur zur Gattung hinzu, wenn diese nicht genügt.",
        "The qualifier is the general word: Schiff, Eisenbahnzug, Flugzeug. The specific kind becomes the broader term in 550. Years only join the kind where that is not enough.",
    ),
    source: "EH-S-17, RSWK § 306a",
    wrong: "008 sif\n150 Daedalus$gSegelschiff, 1826-1911",
    right: "008 sif\n150 Daedalus$gSchiff, 1826-1911\n550 Segelschiff$4obin",
    check,
};

fn check(cx: &Context, found: &mut Findings) {
    for (index, field) in cx.fields().filter(|(_, field)| {
        matches!(field.tag, Tag::SUBJECT | Tag::SUBJECT_VARIANT) && !field.has('x') && cx.vehicle.is_some()
    }) {
        let Some((position, written)) = field.indexed('g').find(|(_, written)| !written.is_empty()) else { continue };
        let place = Place::Subfield(index, position);
        let mut parts: Vec<&str> = written.split(',').flat_map(without_years).collect();
        let specific = parts.iter().position(|part| !is_general(part) && Kind::of(part).is_some());
        // A `Schlepper` is a ship only if the broader term does not say otherwise.
        let kinds = |at: usize| Kind::of(parts[at]).map(|own| (at, own, Kind::of_record(cx.record).unwrap_or(own)));
        if let Some((at, own, kind)) = specific.and_then(kinds) {
            let part = std::mem::replace(&mut parts[at], kind.general);
            parts.dedup();
            let (general, name) = (kind.general, cx.tag(Tag::RELATED_SUBJECT));
            let broader = Field::new(Tag::RELATED_SUBJECT).with('a', part).with('4', "obin");
            let added =
                (!cx.has_name(&broader) && part != "Zug" && own == kind).then(|| Edit::Insert(cx.linked(broader)));
            let message = match added {
                Some(_) => text!(
                    "Als Zusatz steht {general}; {part} wird Oberbegriff in {name}",
                    "The qualifier is {general}; {part} becomes the broader term in {name}"
                ),
                None => text!("Als Zusatz steht {general}, nicht {part}", "The qualifier is {general}, not {part}"),
            };
            let edit = Edit::Replace(index, field.replacing(position, parts.join(", ")));
            found.at(place, message).review([edit].into_iter().chain(added));
        } else if qualifier_parts(field).all(|part| part.chars().all(|c| c.is_ascii_digit() || "-– ".contains(c))) {
            let mended = Kind::of_record(cx.record)
                .map(|kind| Edit::Replace(index, field.replacing(position, format!("{}, {written}", kind.general))));
            found
                .at(
                    place,
                    text!(
                        "Vor den Jahren steht die Gattung, etwa: Schiff, {written}",
                        "The kind stands before the years, as in: Schiff, {written}"
                    ),
                )
                .review(mended);
        }
    }
}

/// A part of a qualifier, and the years that follow it without their comma.
fn without_years(part: &str) -> impl Iterator<Item = &str> {
    let split = part.trim().rsplit_once(' ').filter(|(kind, end)| date::is_years(end) && Kind::of(kind).is_some());
    split.map_or([part.trim(), ""], <[&str; 2]>::from).into_iter().filter(|part| !part.is_empty())
}
