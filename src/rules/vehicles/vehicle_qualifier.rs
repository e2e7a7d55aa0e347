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
    if cx.vehicle.is_none() {
        return;
    }
    for (index, field) in cx.fields() {
        if !matches!(field.tag, Tag::SUBJECT | Tag::SUBJECT_VARIANT) || field.has('x') {
            continue;
        }
        let Some((position, written)) = field.enumerated('g').find(|(_, written)| !written.is_empty()) else {
            continue;
        };
        let place = Place::Subfield(index, position);
        let mut parts = parts_of(written);
        let specific = parts.iter().position(|part| !is_general(part) && Kind::of(part).is_some());
        if let Some(at) = specific
            && let Some(own) = Kind::of(parts[at])
        {
            // A `Schlepper` is a ship only if the broader term does not say otherwise.
            let kind = Kind::of_record(cx.record).unwrap_or(own);
            let part = std::mem::replace(&mut parts[at], kind.general);
            parts.dedup();
            let general = kind.general;
            let name = cx.tag(Tag::RELATED_SUBJECT);
            let broader = Field::new(Tag::RELATED_SUBJECT).with('a', part).with('4', "obin");
            let mut edits = vec![Edit::Replace(index, field.replacing(position, parts.join(", ")))];
            let message = if !cx.has_name(&broader) && part != "Zug" && own == kind {
                edits.push(Edit::Insert(cx.linked(broader)));
                text!(
                    "Als Zusatz steht {general}; {part} wird Oberbegriff in {name}",
                    "The qualifier is {general}; {part} becomes the broader term in {name}"
                )
            } else {
                text!("Als Zusatz steht {general}, nicht {part}", "The qualifier is {general}, not {part}")
            };
            found.at(place, message).review(edits);
        } else if qualifier_parts(field).all(|part| part.chars().all(|c| c.is_ascii_digit() || "-– ".contains(c))) {
            let mended = Kind::of_record(cx.record)
                .map(|kind| Edit::Replace(index, field.replacing(position, format!("{}, {written}", kind.general))));
            let message = text!(
                "Vor den Jahren steht die Gattung, etwa: Schiff, {written}",
                "The kind stands before the years, as in: Schiff, {written}"
            );
            found.at(place, message).review(mended);
        }
    }
}

/// The parts between the commas. Years behind a kind of vehicle are a part even without their comma.
fn parts_of(qualifier: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    for part in qualifier.split(',').map(str::trim) {
        if let Some((kind, end)) = part.rsplit_once(' ')
            && date::is_years(end)
            && Kind::of(kind).is_some()
        {
            parts.extend([kind, end]);
        } else if !part.is_empty() {
            parts.push(part);
        }
    }
    parts
}
