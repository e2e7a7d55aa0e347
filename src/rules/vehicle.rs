//! Rules about vehicles with a name of their own (EH-S-17).

use super::{Context, Findings, Place, Rule, Severity};
use crate::name::vehicle::{Kind, is_general, qualifier_parts};
use crate::record::{Edit, Field, RecordType, Tag, date};
use crate::text::{Text, text};

pub static SOURCE: Rule = Rule {
    id: "vehicle-source",
    level: Severity::Warning,
    title: Text::fixed("Verkehrsmittel ohne die Angabe rswk", "A vehicle lacks rswk"),
    explanation: Text::fixed(
        "Verkehrsmittel mit Individualnamen sind Sachschlagwörter nach den RSWK. Das sagt der Satz in seiner Katalogisierungsquelle.",
        "Vehicles with a name of their own are subject headings under the RSWK. The record says so in its cataloguing source.",
    ),
    source: "EH-S-17, RSWK § 306a",
    wrong: "008 sif\n150 Germania$gFlugzeug",
    right: "008 sif\n040 $frswk\n150 Germania$gFlugzeug",
    check: source,
};

fn source(cx: &Context, found: &mut Findings) {
    if cx.vehicle.is_some() && !cx.record.has(Tag::RULES, 'f', "rswk") {
        let new = Field::new(Tag::RULES).with('f', "rswk");
        let line = cx.line(&new);
        let edit = match cx.record.indexed(Tag::RULES).next() {
            Some((index, field)) if field.get('f').is_none_or(str::is_empty) => {
                Some(Edit::Replace(index, field.setting('f', "rswk")))
            }
            Some(_) => None,
            None => Some(Edit::Insert(new)),
        };
        found
            .at(Place::Absent(Tag::RULES), text!("Ein Verkehrsmittel braucht {line}", "A vehicle needs {line}"))
            .safe(edit);
    }
}

pub static COUNTRY_CODE: Rule = Rule {
    id: "vehicle-country-code",
    level: Severity::Warning,
    title: Text::fixed("Verkehrsmittel mit Ländercode", "A vehicle has a country code"),
    explanation: Text::fixed(
        "Verkehrsmittel bekommen keinen Ländercode. Ein Ort, an dem das Fahrzeug aufbewahrt wird, ist eine Beziehung mit geoa.",
        "Vehicles get no country code. A place where the vehicle is kept is a relation with geoa.",
    ),
    source: "EH-S-17, RSWK § 306a",
    wrong: "008 sif\n043 XA-DE\n150 Germania$gFlugzeug",
    right: "008 sif\n150 Germania$gFlugzeug",
    check: country_code,
};

fn country_code(cx: &Context, found: &mut Findings) {
    for (index, _) in cx.record.indexed(Tag::COUNTRY).filter(|_| cx.vehicle.is_some()) {
        found
            .at(
                Place::Field(index),
                text!("Ein Verkehrsmittel bekommt keinen Ländercode", "A vehicle gets no country code"),
            )
            .review([Edit::Remove(index)]);
    }
}

pub static QUALIFIER: Rule = Rule {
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
    check: qualifier,
};

/// A part of a qualifier, and the years that follow it without their comma.
fn without_years(part: &str) -> impl Iterator<Item = &str> {
    let split = part.trim().rsplit_once(' ').filter(|(kind, end)| date::is_years(end) && Kind::of(kind).is_some());
    split.map_or([part.trim(), ""], <[&str; 2]>::from).into_iter().filter(|part| !part.is_empty())
}

fn qualifier(cx: &Context, found: &mut Findings) {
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

pub static BROADER_TERM: Rule = Rule {
    id: "vehicle-broader-term",
    level: Severity::Hint,
    title: Text::fixed("Verkehrsmittel ohne speziellen Oberbegriff", "A vehicle lacks a specific broader term"),
    explanation: Text::fixed(
        "Die Gattung oder Funktion eines Verkehrsmittels steht in 550 mit obin, und zwar so speziell wie möglich: Segelschiff statt Schiff.",
        "A vehicle's kind or function stands in 550 with obin, as specific as can be: Segelschiff rather than Schiff.",
    ),
    source: "EH-S-17, RSWK § 306a",
    wrong: "008 sif\n150 Dakar$gSchiff\n550 Schiff$4obin",
    right: "008 sif\n150 Dakar$gSchiff\n550 Unterseeboot$4obin",
    check: broader_term,
};

fn broader_term(cx: &Context, found: &mut Findings) {
    let Some((heading, _)) = cx.vehicle else { return };
    let terms: Vec<(usize, &Field)> =
        cx.record.indexed(Tag::RELATED_SUBJECT).filter(|(_, field)| field.relation_code() == Some("obin")).collect();
    // Rarer kinds, such as Raumsonde, often have no narrower term.
    let is_too_wide = |field: &Field| {
        field
            .get('a')
            .is_some_and(|term| matches!(term, "Schiff" | "Eisenbahnzug" | "Flugzeug" | "Fahrzeug" | "Verkehrsmittel"))
    };
    let name = cx.tag(Tag::RELATED_SUBJECT);
    match terms.first() {
        None => found.at(
            Place::Field(heading),
            text!("Die spezielle Gattung fehlt: {name} mit obin", "The specific kind is missing: {name} with obin"),
        ),
        Some((index, _)) if terms.iter().all(|(_, field)| is_too_wide(field)) => found.at(
            Place::Field(*index),
            text!(
                "Nennen Sie die spezielle Gattung, etwa Segelschiff statt Schiff",
                "Name the specific kind, such as Segelschiff rather than Schiff"
            ),
        ),
        Some(_) => return,
    };
}

pub static COLLECTIVE: Rule = Rule {
    id: "vehicle-collective",
    level: Severity::Warning,
    title: Text::fixed("Sammelname für mehrere Verkehrsmittel", "One name for several vehicles"),
    explanation: Text::fixed(
        "Eine zusammenfassende Bezeichnung für gleichnamige Fahrzeuge ist ein Allgemeinbegriff mit dem Code saz und einem Zusatz wie Schiffsname. Ein Benutzungshinweis verweist auf die einzelnen Fahrzeuge.",
        "A term that covers several vehicles of one name is a general term with the code saz and a qualifier such as Schiffsname. A usage note points to the single vehicles.",
    ),
    source: "EH-S-17, RSWK § 306a",
    wrong: "008 sif\n150 Karlsruhe$gSchiff, Schiffsname",
    right: "008 saz\n150 Karlsruhe$gSchiff, Schiffsname\n680 Benutzt für mehrere Schiffe mit dem Namen Karlsruhe.",
    check: collective,
};

fn collective(cx: &Context, found: &mut Findings) {
    let Some((index, heading)) = cx.record.indexed(Tag::SUBJECT).next() else { return };
    let Some(kind) = qualifier_parts(heading).find_map(Kind::of_collective) else { return };
    let note = cx
        .record
        .field(Tag::USAGE_NOTE)
        .is_none()
        .then(|| Edit::Insert(kind.collective_note(heading.get('a').unwrap_or_default())));
    let single = cx
        .record
        .indexed(Tag::ENTITY)
        .find_map(|(index, field)| Some((index, field, field.indexed('a').find(|(_, code)| *code == "sif")?.0)));
    if let Some((index, field, position)) = single {
        found
            .at(
                Place::Subfield(index, position),
                text!(
                    "Ein Name für mehrere Fahrzeuge hat den Code saz",
                    "A name for several vehicles has the code saz"
                ),
            )
            .review([Edit::Replace(index, field.replacing(position, "saz"))].into_iter().chain(note));
    } else if note.is_some() {
        let name = cx.tag(Tag::USAGE_NOTE);
        found
            .at(
                Place::Field(index),
                text!(
                    "Ein Name für mehrere Fahrzeuge braucht einen Benutzungshinweis in {name}",
                    "A name for several vehicles needs a usage note in {name}"
                ),
            )
            .review(note);
    }
}

pub static RELATION: Rule = Rule {
    id: "vehicle-relation",
    level: Severity::Hint,
    title: Text::fixed(
        "Beziehungscode ist bei Verkehrsmitteln nicht vorgesehen",
        "A relation code that vehicles do not take",
    ),
    explanation: Text::fixed(
        "Bei Verkehrsmitteln steht datb für die Zeit des Bestehens und dats für das Baujahr. Ein Ort ist Aufbewahrungsort (geoa), Streckenendpunkt (punk) oder die Strecke selbst (rela). Die Gattung ist ein instanzieller Oberbegriff (obin).",
        "For vehicles, datb is the time of existence and dats the year of building. A place is where it is kept (geoa), an end point (punk) or the line itself (rela). The kind is an instantial broader term (obin).",
    ),
    source: "EH-S-17, RSWK § 306a",
    wrong: "008 sif\n150 Arizona$gSchiff\n551 Pearl Harbor$gHawaii$4orta",
    right: "008 sif\n150 Arizona$gSchiff\n551 Pearl Harbor$gHawaii$4geoa",
    check: relation,
};

fn relation(cx: &Context, found: &mut Findings) {
    for (index, field) in cx.fields().filter(|(_, field)| field.tag.is_relation() && cx.vehicle.is_some()) {
        let Some((position, code)) = field.indexed('4').next() else { continue };
        let right = match (field.tag, code) {
            (Tag::TIME, "datv" | "datl" | "datw") => "datb",
            (Tag::TIME, "datj" | "datf") => "dats",
            (Tag::RELATED_PLACE, "orta") => "geoa",
            (Tag::RELATED_SUBJECT, "obge" | "obal") => "obin",
            _ => continue,
        };
        found
            .at(
                Place::Subfield(index, position),
                text!("Bei Verkehrsmitteln steht hier {right} statt {code}", "Vehicles have {right} here, not {code}"),
            )
            .review([Edit::Replace(index, field.replacing(position, right))]);
    }
}

pub static AS_BODY: Rule = Rule {
    id: "vehicle-as-body",
    level: Severity::Hint,
    title: Text::fixed("Fahrzeug ist als Körperschaft erfasst", "A vehicle is entered as a body"),
    explanation: Text::fixed(
        "Das Fahrzeug selbst ist ein Sachschlagwort. Körperschaft ist ein Wasser- oder Raumfahrzeug nur als geistiger Schöpfer, etwa eines Logbuchs; vom Sachschlagwort unterscheidet es dann der Zusatz Körperschaft.",
        "The vehicle itself is a subject heading. A ship or spacecraft is a body only as a creator, of a log for instance; the qualifier Körperschaft then tells it from the subject heading.",
    ),
    source: "EH-S-17, RDA 11 D-A-CH",
    wrong: "110 Meteor$gSchiff",
    right: "110 Meteor$gSchiff, Körperschaft",
    check: as_body,
};

fn as_body(cx: &Context, found: &mut Findings) {
    let Some((index, heading)) = cx.record.indexed(Tag::BODY).next().filter(|_| cx.kind == Some(RecordType::Body))
    else {
        return;
    };
    if qualifier_parts(heading).any(is_general) && !qualifier_parts(heading).any(|part| part == "Körperschaft") {
        let message = text!(
            "Das Fahrzeug selbst ist ein Sachbegriff (sif); als Schöpfer bekommt es bei Namensgleichheit den Zusatz Körperschaft",
            "The vehicle itself is a subject (sif); as a creator with the same name it gets the qualifier Körperschaft"
        );
        found.at(Place::Field(index), message);
    }
}
