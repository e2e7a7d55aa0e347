//! The rule `variant-missing`: a required variant is missing.

use crate::record::{Edit, Field, RecordType};
use crate::rules::heading::level_position;
use crate::rules::numbering::present_variants;
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};
use crate::variants;

pub static RULE: Rule = Rule {
    id: "variant-missing",
    level: Severity::Warning,
    fault: Fault::Unfinished,
    types: &[RecordType::Body],
    tags: Tags("110"),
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
    let Some(body) = &cx.body else { return };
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
