//! The rule `link-target`: a link does not match its target.

use crate::name::display;
use crate::record::{Edit, Field};
use crate::rules::{Context, Findings, Place, Rule, Severity};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "link-target",
    level: Severity::Warning,
    title: Text::fixed("Verknüpfung passt nicht zu ihrem Ziel", "A link does not match its target"),
    explanation: Text::fixed(
        "Das Ziel einer Verknüpfung hat die Satzart des Feldes und den Namen, der neben der Nummer steht. Wurde es umgelenkt, gilt die neue Nummer. Die Regel braucht den lokalen Index.",
        "A link's target has the record type of the field and the name that stands beside the number. If it was merged, the new number holds. This rule needs the local index.",
    ),
    source: "GND-Validierung",
    wrong: "150 Iltis$gSchiff\n551 !040331466!Kriegsschiff$4geoa",
    right: "150 Iltis$gSchiff\n550 !040331466!Kriegsschiff$4obin",
    check,
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(lookup) = cx.lookup else { return };
    for (index, field) in cx.fields() {
        if !field.tag.is_relation() || !field.tag.is_name() {
            continue;
        }
        let Some(target) = field.link.as_ref().and_then(|link| lookup.target(link)) else { continue };
        let place = Place::Link(index);
        let number = target.number();
        let name = display(&target.name);
        if let Some(successor) = &target.merged_into {
            let relinked = lookup.by_number(successor).map(|new| Edit::Replace(index, new.linked_from(field)));
            let message = text!("{number} wurde auf {successor} umgelenkt", "{number} was merged into {successor}");
            found.at(place, message).review(relinked);
        } else if target.deleted {
            let message = text!(
                "{number} wurde gelöscht; wählen Sie ein anderes Ziel",
                "{number} was deleted; choose another target"
            );
            found.at(place, message);
        } else if target.name.tag != field.tag.as_heading() {
            let moved = target.linked_from(&Field { tag: target.name.tag.as_relation(), ..field.clone() });
            let tag = cx.tag(moved.tag);
            let message =
                text!("{number} ist „{name}“ und gehört in {tag}", "{number} is \"{name}\" and belongs in {tag}");
            found.at(place, message).review([Edit::Remove(index), Edit::Insert(moved)]);
        } else if !target.second_hand && field.name().next().is_some() && target.name.key() != field.key() {
            let message = text!("{number} heißt „{name}“", "{number} is called \"{name}\"");
            found.at(place, message).review([Edit::Replace(index, target.linked_from(field).linked_for(cx.catalogue))]);
        }
    }
}
