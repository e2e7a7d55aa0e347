//! Offers a state's branches for a heading that lacks one, or has the wrong word for it.

use crate::name::forces::{self, Arm, Branches};
use crate::name::{Body, Hierarchy};
use crate::record::{Edit, Tag, date};
use crate::rules::heading::reheaded;
use crate::rules::{Context, Finding, Purpose};

/// The candidates: the branch that a relation names, and those of the state by `arm` and by the record's dates.
pub fn candidates<'a>(cx: &Context, body: &'a Body, arm: Arm) -> Branches<'a> {
    let years = cx.record.all(Tag::TIME).find_map(date::years);
    let mut branches = forces::branches(body.name.top(), arm, years);
    let is_own_state = |name: &&Hierarchy| name.top().country() == body.name.top().country();
    let related =
        body.superiors.iter().map(|parent| &parent.name).filter(is_own_state).find_map(|name| name.levels().nth(1));
    let is_in_heading = |name: &str| body.name.levels().any(|level| level.name == name);
    if let Some(level) = related.filter(|level| forces::is_force(&level.name) && !is_in_heading(&level.name)) {
        branches.names.retain(|name| *name != level.name);
        branches.names.insert(0, &level.name);
        (branches.is_clear, branches.is_same_arm) = (true, true);
    }
    branches
}

/// Each branch becomes a choice, and one that is clear the fix. `with` gives the heading that has it.
pub fn offer(cx: &Context, body: &Body, branches: &Branches, with: impl Fn(&str) -> Hierarchy, finding: &mut Finding) {
    for branch in &branches.names {
        let heading = cx.record.fields[body.index].renamed(&with(branch).to_field(Tag::BODY));
        let label = cx.line(&heading);
        let edits: Vec<Edit> = reheaded(cx, body.index, heading);
        if branches.is_clear && finding.choices.is_empty() {
            finding.review(Purpose::Tidies, edits.clone());
        }
        finding.choice(label, Purpose::Tidies, edits);
    }
}

/// The branches for the end of a message.
pub fn listed(branches: &Branches) -> String {
    match branches.names.as_slice() {
        [] => String::new(),
        [first, ..] if branches.is_clear => format!(": {first}"),
        names => format!(": {}", names.join(", ")),
    }
}
