//! The rule `legacy-organ-variant`: an organ is still a variant of its parent.

use super::named_organs::{indexed_organ, organ_name};
use crate::name::display;
use crate::record::{Edit, Field, RecordType};
use crate::record::{Profile, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "legacy-organ-variant",
    level: Severity::Hint,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags("4XX"),
    title: Text::fixed(
        "Organ ist noch abweichender Name seiner Überordnung",
        "An organ is still a variant of its parent",
    ),
    explanation: Text::fixed(
        "Vor RDA standen Spitzenorgane mit dem Code spio bei ihrer Körperschaft. Wird das Organ gebraucht, bekommt es einen eigenen Datensatz, und seine Namen werden hier gelöscht. Das erledigt der Befehl „Organ abspalten“ oder normsatz split.",
        "Before RDA, governing organs stood in their parent's record with the code spio. When the organ is needed it gets a record of its own, and its names are deleted here. The command \"Split off an organ\", or normsatz split, does that.",
    ),
    source: "EH-K-12",
    wrong: "151 Augsburg\n410 Augsburg$bStadtrat$4spio",
    right: "110 Augsburg$bStadtrat\n410 Stadtrat$gAugsburg",
    check: Check::Field(check),
};

fn check(cx: &Context, found: &mut Findings, index: usize, field: &Field) {
    let Some(organ) = organ_name(field) else { return check_unmarked(cx, found, index, field) };
    if let Some(position) = field.position('4')
        && cx.body.as_ref().is_some_and(|body| !body.name.parents.is_empty() && body.name.own.name == organ)
    {
        let message = text!(
            "Im eigenen Datensatz des Organs entfällt der Code spio",
            "In the organ's own record the code spio is left out"
        );
        found
            .at(Place::Subfield(index, position), message)
            .review(Purpose::Removes, [Edit::remove_subfield(index, position)]);
        return;
    }
    let own = cx.lookup.and_then(|lookup| indexed_organ(cx.record, organ, lookup));
    let message = match own.as_ref().map(|own| own.number()) {
        Some(number) => text!(
            "{organ} hat den eigenen Datensatz {number}; spalten Sie den Namen dorthin ab",
            "{organ} has its own record {number}; split the name off into it"
        ),
        None => text!(
            "{organ} bekommt bei Bedarf einen eigenen Datensatz; spalten Sie das Organ ab",
            "{organ} gets a record of its own when needed; split the organ off"
        ),
    };
    found.at(Place::Field(index), message);
}

/// `410 Zwickau$bStadtrat` in the town's record, though the council has its own by now.
fn check_unmarked(cx: &Context, found: &mut Findings, index: usize, field: &Field) {
    let Some((lookup, heading)) = cx.lookup.zip(cx.record.heading()) else { return };
    let Some(organ) = field.values('b').last() else { return };
    let is_below = field.get('a') == heading.get('a') && field.values('b').count() == heading.values('b').count() + 1;
    if field.tag != Tag::BODY_VARIANT || !is_below {
        return;
    }
    let wanted = Profile { record_type: Some(RecordType::Body), heading: display(field), ..Profile::default() };
    let is_it = |other: &Profile| other.record_type == wanted.record_type && other.heading == wanted.heading;
    if let Some(own) = lookup.lookalikes(&wanted).into_iter().find(is_it) {
        let message = text!(
            "{organ} hat einen eigenen Datensatz ({}); der Name entfällt hier",
            "{organ} has a record of its own ({}); the name leaves this one",
            own.source.name()
        );
        found.at(Place::Field(index), message).review(Purpose::Removes, [Edit::Remove(index)]);
    }
}
