//! The rule `vehicle-relation`: a relation code that vehicles do not take.

use crate::derive;
use crate::name::vehicle::Kind;
use crate::record::{Edit, RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "vehicle-relation",
    level: Severity::Hint,
    fault: Fault::Wrong,
    types: &[RecordType::Subject],
    tags: Tags("5XX"),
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
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    if cx.vehicle.is_none() {
        return;
    }
    // A route has two ends.
    let places = |code: &'static str| cx.record.relations(Tag::RELATED_PLACE, code).count();
    let is_train = Kind::of_record(cx.record) == Kind::of("Zug");
    let ends = places("punk");
    let is_on_route = ends == 1 || is_train && places("orta") == 2;
    for (index, field) in cx.fields() {
        if !field.tag.is_relation() {
            continue;
        }
        let Some((position, code)) = field.enumerated('4').next() else { continue };
        if code == "punk" && ends == 1 && field.tag == Tag::RELATED_PLACE {
            let message = text!(
                "Eine Strecke hat zwei Endpunkte; der zweite fehlt",
                "A route has two end points; the second is missing"
            );
            found.at(Place::Subfield(index, position), message).level(Severity::Hint);
        }
        if code == "obin" && field.get('a').and_then(derive::place_kind::code_of) == Some("giw") {
            let message = text!(
                "Eine Strecke ist ein Geografikum (giw), kein Fahrzeug",
                "A line is a place (giw), not a vehicle"
            );
            found.at(Place::Field(index), message).level(Severity::Warning).hint_if(cx.is_old);
        }
        // A single year is that of its building.
        let for_one_year = (code == "datb" && field.has('c')).then_some("dats");
        let Some(right) = instead_of(field.tag, code, is_on_route).or(for_one_year) else { continue };
        let message =
            text!("Bei Verkehrsmitteln steht hier {right} statt {code}", "Vehicles have {right} here, not {code}");
        let edit = Edit::Replace(index, field.replacing(position, right));
        found.at(Place::Subfield(index, position), message).review(Purpose::Tidies, [edit]);
    }
}

impl Context<'_> {
    /// Whether this rule would object to a relation code that the GND's list allows here.
    pub fn rejects(&self, tag: Tag, code: &str) -> bool {
        instead_of(tag, code, false).is_some() && derive::may_be_vehicle(&self.facts())
    }
}

/// What a vehicle has in the place of a code that it does not take.
fn instead_of(tag: Tag, code: &str, is_on_route: bool) -> Option<&'static str> {
    Some(match (tag, code) {
        (Tag::TIME, "datv" | "datl" | "datw") => "datb",
        (Tag::TIME, "datj" | "datf") => "dats",
        (Tag::RELATED_PLACE, "orta") if is_on_route => "punk",
        (Tag::RELATED_PLACE, "orta" | "geow") => "geoa",
        (Tag::RELATED_BODY, "adue" | "obpa" | "affi") => "besi",
        (Tag::RELATED_SUBJECT, "obge" | "obal") => "obin",
        _ => return None,
    })
}
