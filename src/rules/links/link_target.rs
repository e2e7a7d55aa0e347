//! The rule `link-target`: a link does not match its target.

use crate::name::display;
use crate::record::{Authority, Edit, Fate, Field, Lookup};
use crate::rules::{Context, Findings, Place, Rule, Severity};
use crate::schema::targets;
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
        if !field.tag.is_relation() || !field.tag.is_name() || lookup.confirms(field) {
            continue;
        }
        let Some(target) = field.link.as_ref().and_then(|link| lookup.target(link)) else { continue };
        let place = Place::Link(index);
        let number = target.number();
        let name = || display(&target.name);
        if target.merged_into.is_some() || target.deleted {
            report_withdrawn(cx, found, index, number, lookup.fate_of(target.clone()));
        } else if let Some(other) = named_otherwise(lookup, field, &target) {
            // Either the number or the rest is wrong.
            let name = name();
            found.at(
                place,
                text!(
                    "{number} ist „{name}“, aber das Feld nennt {other}",
                    "{number} is \"{name}\", but the field names {other}"
                ),
            );
        } else if target.name.tag != field.tag.as_heading() {
            let moved = target.linked_from(&Field { tag: target.name.tag.as_relation(), ..field.clone() });
            let (name, tag) = (name(), cx.tag(moved.tag));
            let message =
                text!("{number} ist „{name}“ und gehört in {tag}", "{number} is \"{name}\" and belongs in {tag}");
            let is_same_name = field.key().is_empty() || field.key() == target.name.key();
            let finding = found.at(place, message);
            if is_same_name {
                finding.review([Edit::Remove(index), Edit::Insert(moved)]);
            }
        } else if !target.second_hand
            && field.name().next().is_some()
            && target.name.name().ne(field.name())
            && target.name.key() != field.key()
        {
            let name = name();
            let message = text!("{number} heißt „{name}“", "{number} is called \"{name}\"");
            found.at(place, message).review([Edit::Replace(index, target.linked_from(field).linked_for(cx.catalogue))]);
        } else if field.birth_year().zip(target.name.birth_year()).is_some_and(|(own, other)| (own - other).abs() > 1) {
            // Either the number or the years are wrong.
            let name = name();
            found.at(place, text!("{number} ist „{name}“", "{number} is \"{name}\""));
        }
    }
}

/// The number of another record that `field` names by its GND number or by its name.
fn named_otherwise(lookup: &dyn Lookup, field: &Field, target: &Authority) -> Option<String> {
    let link = field.link.as_ref()?;
    let by_number = link.gnd.as_deref().filter(|gnd| !target.has_number(gnd)).and_then(|gnd| lookup.by_number(gnd));
    let by_name = || {
        lookup.target(
            lookup.linked(field).filter(|_| target.name.key() != field.key() && !target.second_hand)?.link.as_ref()?,
        )
    };
    let other = by_number.filter(|other| other.merged_into.is_none()).or_else(by_name)?;
    (other.number() != target.number()).then(|| other.number().to_owned())
}

fn report_withdrawn(cx: &Context, found: &mut Findings, index: usize, number: &str, fate: Fate) {
    let merged = |now: &str| {
        if now == number {
            text!("{number} wurde im Kreis umgelenkt", "{number} was merged in a circle")
        } else {
            text!("{number} wurde auf {now} umgelenkt", "{number} was merged into {now}")
        }
    };
    let fate = match fate {
        Fate::Unknown(now) => {
            targets::numbered(&now).map_or(Fate::Unknown(now), |target| Fate::Alive(Box::new(target.clone())))
        }
        known => known,
    };
    match fate {
        Fate::Alive(live) => {
            let linked = live.linked_from(&cx.record.fields[index]).linked_for(cx.catalogue);
            let edit = cx.dialect.can_link(&linked).then_some(Edit::Replace(index, linked));
            found.at(Place::Link(index), merged(live.number())).review(edit);
        }
        Fate::Unknown(now) => {
            found.at(Place::Link(index), merged(&now));
        }
        Fate::Deleted => {
            let message = text!(
                "{number} wurde gelöscht; wählen Sie ein anderes Ziel",
                "{number} was deleted; choose another target"
            );
            found.at(Place::Link(index), message);
        }
    }
}
