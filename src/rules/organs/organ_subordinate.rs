//! The rule `organ-subordinate`: an organ is not entered under its parent.

use super::{level_order, subordination};
use crate::name::{Class, displayed, forces, words};
use crate::record::{Edit, Field, RecordType, Tag};
use crate::rules::heading::reheaded;
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "organ-subordinate",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &[RecordType::Body],
    tags: Tags("110"),
    title: Text::fixed("Organ steht nicht unter seiner Überordnung", "An organ is not entered under its parent"),
    explanation: Text::fixed(
        "Spitzenorgane, Streitkräfte und ihre Einheiten werden als Abteilung der übergeordneten Körperschaft erfasst: die oberste zuerst, und keine zweimal. Die Form mit dem Organ zuerst ist ein abweichender Name.",
        "Governing organs, armed forces and their units are entered as a department of the body above them: the highest first, and none twice. The form with the organ first is a variant.",
    ),
    source: "EH-K-12, EH-K-25, RDA 11.2.2.14, 11.2.2.18, 11.2.2.19, 11.2.2.22",
    wrong: "008 kio\n110 Stadtrat$gMainz",
    right: "008 kio\n110 Mainz$bStadtrat\n410 Stadtrat$gMainz",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(index) = cx.record.heading_position() else { return };
    let heading = &cx.record.fields[index];
    if heading.tag == Tag::BODY && heading.has('x') {
        return check_subdivision(cx, found, index, heading);
    }
    let Some(body) = &cx.body else { return };
    let Some(meant) = subordination::read(body, cx.record) else { return };
    // Once that is mended, the name may be right.
    if displayed::read(heading, cx.record).is_some() {
        return;
    }
    let mended = meant.value.map(|name| heading.renamed(&name.to_field(Tag::BODY)));
    let message = match mended.as_ref().map(|mended| cx.line(mended)) {
        Some(line) => {
            text!("Ein Organ steht unter seiner Überordnung: {line}", "An organ is entered under its parent: {line}")
        }
        None => text!(
            "Ein Organ steht als Abteilung unter seiner Überordnung",
            "An organ is entered as a department of its parent"
        ),
    };
    let is_mild = cx.is_old && (body.is_unit() || body.is_force() || !body.name.parents.is_empty());
    let finding = found.at(Place::Field(index), message).resting_on(meant.certainty).hint_if(is_mild);
    let Some(mended) = mended else { return };
    // A name that has its parts in the wrong subfields is no variant that anyone would search for.
    let is_jumbled = body.name.own.qualifiers.contains(&mended.values('b').collect())
        || level_order::unjumbled(body, cx.record).is_some();
    if is_jumbled {
        // A state above a member state has no place in the name.
        finding.giving_up(heading.get('a').unwrap_or_default()).review(Purpose::Tidies, [Edit::Replace(index, mended)]);
    } else {
        finding.review(Purpose::Tidies, reheaded(cx, index, mended));
    }
}

/// The former subject file had a subdivision where a body has a department.
fn check_subdivision(cx: &Context, found: &mut Findings, index: usize, heading: &Field) {
    let is_department = |name: &str| {
        words::is_organ(name)
            || forces::is_force(name)
            || words::traits(name).has_any(&[Class::Unit, Class::Formation, Class::Subdivision])
    };
    if !heading.values('x').all(is_department) {
        return;
    }
    let mut mended = heading.clone();
    for subfield in mended.subfields.iter_mut().filter(|subfield| subfield.is('x')) {
        subfield.code = 'b';
    }
    let line = cx.line(&mended);
    let message = text!("Ein Organ ist eine Abteilung: {line}", "An organ is a department: {line}");
    found.at(Place::Field(index), message).hint_if(cx.is_old).review(Purpose::Tidies, [Edit::Replace(index, mended)]);
}
