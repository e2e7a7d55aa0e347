//! The rule `variant-missing`: a required variant is missing.

use crate::record::{Edit, Field, RecordType};
use crate::rules::heading::level_position;
use crate::rules::numbering::present_variants;
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};
use crate::variants;
use crate::variants::Rank;

pub static RULE: Rule = Rule {
    id: "variant-missing",
    level: Severity::Warning,
    fault: Fault::Unfinished,
    types: &[RecordType::Body, RecordType::Place, RecordType::Person],
    tags: Tags("100 110 151"),
    title: Text::fixed("Ein vorgeschriebener abweichender Name fehlt", "A required variant is missing"),
    explanation: Text::fixed(
        "Eine gezählte militärische Einheit bekommt immer einen abweichenden Namen mit der Zählung als arabischer Kardinalzahl in $n, und bei römischer Zählung einen mit arabischer Zahl. In Altdaten ist das nur ein Hinweis.",
        "A numbered military unit always gets a variant with its number as an Arabic cardinal in $n, and for a Roman numeral one with the Arabic number. In old records this is only a hint.",
    ),
    source: "EH-K-09, EH-K-25, RDA 11.13.2.1",
    wrong: "008 kio\n110 USA$bArmy$bInfantry Division, 27.",
    right: "008 kio\n110 USA$bArmy$bInfantry Division, 27.\n410 USA$bArmy$bInfantry Division$n27",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(body) = &cx.body else { return check_other_type(cx, found) };
    for offer in variants::required(cx.record, body) {
        let line = cx.line(&offer.field);
        let position = level_position(&cx.record.fields[body.index], body.name.parents.len());
        let place = Place::Subfield(body.index, position);
        let message = text!("Abweichender Name fehlt: {line}", "A variant is missing: {line}");
        let finding = found.at(place, message).hint_if(cx.is_old);
        // Of two numbers, either may be the mistyped one.
        let own = body.numbering().map(|found| found.number.value);
        let contradicts = |(_, variant, _): (usize, &Field, &str)| {
            variant
                .values('n')
                .last()
                .and_then(|number| number.parse().ok())
                .is_some_and(|number: u32| Some(number) != own)
        };
        if !present_variants(cx).any(contradicts) {
            finding.safe(Purpose::Adds, [Edit::Insert(offer.field)]);
        }
    }
}

/// Of a place or a person. Their patterns go by words alone, so this is only a hint.
fn check_other_type(cx: &Context, found: &mut Findings) {
    let (Some(index), true) = (cx.record.heading_position(), cx.is_new) else { return };
    if cx.kind == Some(RecordType::Place) && !cx.is_entity("gik") {
        return;
    }
    for offer in variants::offers(cx.record, &[]).into_iter().filter(|offer| offer.rank == Rank::Required) {
        let line = cx.line(&offer.field);
        let message = text!("Abweichender Name fehlt: {line}", "A variant is missing: {line}");
        found.at(Place::Field(index), message).level(Severity::Hint).review(Purpose::Adds, [Edit::Insert(offer.field)]);
    }
}
