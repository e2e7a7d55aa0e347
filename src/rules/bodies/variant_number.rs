//! The rule `variant-number`: a variant's numbering is no Arabic cardinal.

use crate::name::{Body, Number, Numbered, Numeral, Setting};
use crate::record::{Edit, Field, RecordType};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "variant-number",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags("410"),
    title: Text::fixed(
        "Zählung im abweichenden Namen ist keine arabische Kardinalzahl",
        "A variant's numbering is no Arabic cardinal",
    ),
    explanation: Text::fixed(
        "Im Unterfeld $n einer Körperschaft steht die normierte Zählung: arabische Ziffern ohne Punkt. Die römische Form darf zusätzlich daneben stehen.",
        "Subfield $n of a body holds the normalized numbering: Arabic figures without a full stop. The Roman form may stand beside it in a further variant.",
    ),
    source: "EH-K-09, EH-K-25, RDA 11.13.2.1",
    wrong: "110 USA$bArmy$bInfantry Division, 27.\n410 USA$bArmy$bInfantry Division$n27.",
    right: "110 USA$bArmy$bInfantry Division, 27.\n410 USA$bArmy$bInfantry Division$n27",
    check: Check::Field(check),
};

fn check(cx: &Context, found: &mut Findings, index: usize, field: &Field) {
    if matches!(cx.kind, Some(RecordType::Work | RecordType::Conference)) {
        return;
    }
    for (position, written) in field.enumerated('n') {
        if written.bytes().all(|byte| byte.is_ascii_digit()) {
            continue;
        }
        // Behind a stand-in for a name, a number with a label such as `Nr. 5` is found too.
        let labelled = format!("x {written}");
        let behind_label = || {
            let numbered = Numbered::find(&labelled, Setting::Unit)?;
            (numbered.stem() == "x").then_some(numbered.number)
        };
        let Some(number) = Number::parse(written, true).or_else(behind_label) else { continue };
        // A class `5e` has that in its heading too, where it is no ordinal.
        let is_in_heading =
            |body: &Body| body.numbering().is_none() && body.name.own.name.split(' ').any(|word| word == written);
        if number.may_be_letter()
            || number.ending.len() == 1 && number.ending != "." && cx.body.as_ref().is_some_and(is_in_heading)
        {
            continue;
        }
        if found.has_enough_on(index) {
            break;
        }
        let mended = field.replacing(position, number.value.to_string());
        let exists = cx.has_field(&mended);
        if exists && number.numeral == Numeral::Roman && !number.ordinal {
            continue;
        }
        let marker = cx.marker(field.tag, 'n');
        let value = number.value;
        let message = text!(
            "In {marker} steht die arabische Kardinalzahl: {value}",
            "{marker} holds the Arabic cardinal: {value}"
        );
        let finding = found.at(Place::Subfield(index, position), message);
        // `2e` is an ordinal in French, and elsewhere the company behind `2d`.
        let ends_in_one_letter = written
            .strip_suffix(|c: char| c.is_ascii_lowercase())
            .is_some_and(|rest| rest.ends_with(|c: char| c.is_ascii_digit()));
        if ends_in_one_letter {
            finding.review(Purpose::Tidies, [if exists { Edit::Remove(index) } else { Edit::Replace(index, mended) }]);
        } else if exists {
            finding.remove(index, field);
        } else {
            finding.safe(Purpose::Tidies, [Edit::Replace(index, mended)]);
        }
    }
}
