//! The rule `vehicle-country-code`: a vehicle has a country code.

use crate::record::{Edit, Field, RecordType};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "vehicle-country-code",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &[RecordType::Subject],
    tags: Tags("043"),
    title: Text::fixed("Verkehrsmittel mit Ländercode", "A vehicle has a country code"),
    explanation: Text::fixed(
        "Verkehrsmittel bekommen keinen Ländercode. Ein Ort, an dem das Fahrzeug aufbewahrt wird, ist eine Beziehung mit geoa.",
        "Vehicles get no country code. A place where the vehicle is kept is a relation with geoa.",
    ),
    source: "EH-S-17, RSWK § 306a",
    wrong: "008 sif\n043 XA-DE\n150 Germania$gFlugzeug",
    right: "008 sif\n150 Germania$gFlugzeug",
    check: Check::Field(check),
};

fn check(cx: &Context, found: &mut Findings, index: usize, field: &Field) {
    if cx.vehicle.is_none() {
        return;
    }
    let message = text!("Ein Verkehrsmittel bekommt keinen Ländercode", "A vehicle gets no country code");
    let finding = found.at(Place::Field(index), message);
    // Words beside a code say more than the country.
    if field.subfields.iter().all(|subfield| !subfield.value.trim().contains(' ')) {
        finding.review(Purpose::Removes, [Edit::Remove(index)]);
    }
}
