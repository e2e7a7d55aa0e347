//! The rule `vehicle-country-code`: a vehicle has a country code.

use crate::record::{Edit, Tag};
use crate::rules::{Context, Findings, Place, Purpose, Rule, Severity};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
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
    check,
};

fn check(cx: &Context, found: &mut Findings) {
    if cx.vehicle.is_none() {
        return;
    }
    for (index, _) in cx.record.enumerated(Tag::COUNTRY) {
        let message = text!("Ein Verkehrsmittel bekommt keinen Ländercode", "A vehicle gets no country code");
        found.at(Place::Field(index), message).review(Purpose::Removes, [Edit::Remove(index)]);
    }
}
