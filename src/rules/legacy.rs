//! Rules about what the migration and the time before RDA left behind.

use super::split::{ORGAN_NOTE_TEXT, organ_name, outdated_notes};
use super::{Context, Findings, Place, Rule, Severity, mailbox};
use crate::name::vehicle::{self, Kind};
use crate::name::{Class, Number, words};
use crate::record::{Edit, Field, Record, RecordType, Subfield, Tag, nonsort};
use crate::schema;
use crate::text::{Text, text};

pub static ORGAN_VARIANT: Rule = Rule {
    id: "legacy-organ-variant",
    level: Severity::Hint,
    title: Text::fixed(
        "Organ ist noch abweichender Name seiner Überordnung",
        "An organ is still a variant of its parent",
    ),
    explanation: Text::fixed(
        "Vor RDA standen Spitzenorgane mit dem Code spio bei ihrer Körperschaft. Wird das Organ gebraucht, bekommt es einen eigenen Satz, und seine Namen werden hier gelöscht. Das erledigt der Befehl „Organ abspalten“ oder normsatz split.",
        "Before RDA, governing organs stood in their parent's record with the code spio. When the organ is needed it gets a record of its own, and its names are deleted here. The command \"Split off an organ\", or normsatz split, does that.",
    ),
    source: "EH-K-12",
    wrong: "151 Augsburg\n410 Augsburg$bStadtrat$4spio",
    right: "110 Augsburg$bStadtrat\n410 Stadtrat$gAugsburg",
    check: organ_variant,
};

fn organ_variant(cx: &Context, found: &mut Findings) {
    for (index, organ) in cx.fields().filter_map(|(index, field)| Some((index, organ_name(field)?))) {
        let own = cx.lookup.and_then(|lookup| super::split::indexed_organ(cx.record, organ, lookup));
        let message = match own.as_ref().map(|own| own.number()) {
            Some(number) => text!(
                "{organ} hat den eigenen Satz {number}; spalten Sie den Namen dorthin ab",
                "{organ} has its own record {number}; split the name off into it"
            ),
            None => text!(
                "{organ} bekommt bei Bedarf einen eigenen Satz; spalten Sie das Organ ab",
                "{organ} gets a record of its own when needed; split the organ off"
            ),
        };
        found.at(Place::Field(index), message);
    }
}

pub static ORGAN_NOTE: Rule = Rule {
    id: "legacy-organ-note",
    level: Severity::Warning,
    title: Text::fixed(
        "Benutzungshinweis eines Organs fehlt oder ist überholt",
        "An organ's usage note is missing or outdated",
    ),
    explanation: Text::fixed(
        "Ein abgespaltenes Organ trägt in 680 immer den Hinweis, dass alte Titel noch bei der Überordnung stehen können. Der frühere Hinweis, den Satz nicht für die Formalerschließung zu verwenden, und die Bemerkung GND-ÜR-K19 werden gelöscht.",
        "An organ that was split off always has the note in 680 that old titles may still be linked to its parent. The former note not to use the record for descriptive cataloguing, and the remark GND-ÜR-K19, are deleted.",
    ),
    source: "EH-K-12",
    wrong: "110 Augsburg$bStadtrat\n667 GND-ÜR-K19",
    right: "110 Augsburg$bStadtrat",
    check: organ_note,
};

fn has_organ_note(cx: &Context) -> Option<usize> {
    cx.record
        .indexed(Tag::USAGE_NOTE)
        .find(|(_, field)| field.get('a').is_some_and(|note| note.starts_with("Bis zum RDA-Vollumstieg")))
        .map(|(index, _)| index)
}

fn organ_note(cx: &Context, found: &mut Findings) {
    if cx.kind != Some(RecordType::Body) {
        return;
    }
    let (outdated, marked) = (outdated_notes(cx.record), mailbox::of_split_organ(cx.record));
    let lacks_note = has_organ_note(cx).is_none()
        && (marked.is_some() || outdated.iter().any(|(index, _)| cx.record.fields[*index].tag == Tag::USAGE_NOTE));
    let note = lacks_note.then(|| Edit::Insert(Field::new(Tag::USAGE_NOTE).with('a', ORGAN_NOTE_TEXT)));
    let edits: Vec<Edit> = outdated.iter().map(|(_, edit)| edit.clone()).chain(note).collect();
    for (index, _) in &outdated {
        found
            .at(
                Place::Field(*index),
                text!(
                    "Dieser Hinweis gilt seit RDA nicht mehr; löschen Sie ihn",
                    "This note no longer holds since RDA; delete it"
                ),
            )
            .review(edits.clone());
    }
    if let Some((index, _)) = marked.filter(|_| lacks_note) {
        let name = cx.tag(Tag::USAGE_NOTE);
        found
            .at(
                Place::Field(index),
                text!(
                    "Zu e-spio gehört in {name} der Hinweis auf alte Titelverknüpfungen",
                    "e-spio goes with the note on old title links in {name}"
                ),
            )
            .review(edits);
    }
}

pub static ORGAN_MAILBOX: Rule = Rule {
    id: "legacy-organ-mailbox",
    level: Severity::Hint,
    title: Text::fixed(
        "Abgespaltenes Organ ohne Mailbox an e-spio",
        "An organ that was split off lacks its mailbox to e-spio",
    ),
    explanation: Text::fixed(
        "An der Mailbox an e-spio finden Bibliotheken die Organe, deren Titel sie umhängen müssen. Sie bleibt auch nach der Bearbeitung im Satz; wer fertig ist, ergänzt e-x und das eigene ISIL.",
        "By the mailbox to e-spio, libraries find the organs whose titles they must relink. It stays in the record after the work; whoever is done adds e-x and their own ISIL.",
    ),
    source: "EH-K-12",
    wrong: "110 Zwickau$bStadtrat\n680 Bis zum RDA-Vollumstieg (2015/2016) …",
    right: "110 Zwickau$bStadtrat\n680 Bis zum RDA-Vollumstieg (2015/2016) …\n901 $z2016-06-22$ba-DE-384 e-spio",
    check: organ_mailbox,
};

fn organ_mailbox(cx: &Context, found: &mut Findings) {
    if let Some(index) = has_organ_note(cx).filter(|_| mailbox::of_split_organ(cx.record).is_none()) {
        let name = cx.tag(Tag::MAILBOX);
        found.at(
            Place::Field(index),
            text!(
                "Zu diesem Hinweis gehört eine Mailbox ({name}) an e-spio",
                "This note goes with a mailbox ({name}) to e-spio"
            ),
        );
    }
}

pub static NUMBER_QUALIFIER: Rule = Rule {
    id: "legacy-number-qualifier",
    level: Severity::Hint,
    title: Text::fixed("Zählung steht im Zusatz", "A numbering stands in a qualifier"),
    explanation: Text::fixed(
        "Die Migration konnte Zählungen nicht von anderen Zusätzen unterscheiden. Eine Zählung gehört als arabische Zahl in $n; eine Jahreszahl bleibt Zusatz.",
        "The migration could not tell numberings from other qualifiers. A numbering belongs in $n as an Arabic number; a year remains a qualifier.",
    ),
    source: "ÜR K5/K6, RSWK § 602,5",
    wrong: "110 Université Lumière Lyon 2\n410 Université Lumière Lyon$g2",
    right: "110 Université Lumière Lyon 2\n410 Université Lumière Lyon$n2",
    check: number_qualifier,
};

fn number_qualifier(cx: &Context, found: &mut Findings) {
    let counts = |number: &Number| {
        number.value < 1000 && number.numeral != crate::name::Numeral::Word && !number.stem.contains(['L', 'C'])
            || number.stem.len() > 3 && number.numeral == crate::name::Numeral::Roman
    };
    for (index, field) in cx.fields().filter(|(_, field)| {
        matches!(field.tag, Tag::BODY_VARIANT | Tag::CONFERENCE_VARIANT) && cx.kind != Some(RecordType::Work)
    }) {
        for (position, qualifier) in field.indexed('g') {
            let mut parts: Vec<&str> = qualifier.split(", ").collect();
            // In `Heer. Regiment, 115` the number is the parent's.
            let is_parents = |at: usize| {
                at > 0
                    && (qualifier.contains(". ")
                        || words::traits(parts[at - 1]).has_any(&[Class::Unit, Class::Formation]))
            };
            let Some((at, number)) =
                parts.iter().enumerate().find_map(|(at, part)| Some((at, Number::parse(part, true).filter(counts)?)))
            else {
                continue;
            };
            if is_parents(at)
                || field
                    .subfields
                    .get(position + 1)
                    .into_iter()
                    .chain(field.subfields.get(position.wrapping_sub(1)))
                    .any(|next| next.is('n'))
            {
                continue;
            }
            parts.remove(at);
            let stop = if field.tag == Tag::CONFERENCE_VARIANT && !cx.record.is_old() { "." } else { "" };
            let rest = (!parts.is_empty()).then(|| Subfield::new('g', parts.join(", ")));
            let mut mended = field.clone();
            mended.subfields.splice(
                position..=position,
                [Subfield::new('n', format!("{}{stop}", number.value))].into_iter().chain(rest),
            );
            let line = cx.line(&mended);
            let edit = if cx.record.all(field.tag).any(|other| *other == mended) {
                Edit::Remove(index)
            } else {
                Edit::Replace(index, mended)
            };
            found
                .at(
                    Place::Subfield(index, position),
                    text!("Eine Zählung ist kein Zusatz: {line}", "A numbering is no qualifier: {line}"),
                )
                .review([edit]);
        }
    }
}

pub static VEHICLE_CHAIN: Rule = Rule {
    id: "legacy-vehicle-chain",
    level: Severity::Warning,
    title: Text::fixed("Migrierte Verweisungskette bei einem Verkehrsmittel", "A migrated chain of terms in a vehicle"),
    explanation: Text::fixed(
        "Mehrgliedrige Verweisungen aus der Schlagwortnormdatei sind keine Namen des Fahrzeugs. Ihre Glieder werden Beziehungen: die Gattung 550 obin, die Streckenendpunkte 551 punk, die aufbewahrende Körperschaft 510 besi.",
        "Chains of terms from the former subject file are no names of the vehicle. Their parts become relations: the kind 550 obin, the end points 551 punk, the keeping body 510 besi.",
    ),
    source: "EH-S-17, RSWK § 306a",
    wrong: "008 sif\n150 Rheingold$gEisenbahnzug\n450 Expresszug$xHoek van Holland$xLuzern",
    right: "008 sif\n150 Rheingold$gEisenbahnzug\n550 Expresszug$4obin\n551 Hoek van Holland$4punk\n551 Luzern$4punk",
    check: vehicle_chain,
};

/// The parts of a chain, each a name with its qualifier, without the vehicle's own name.
fn chain_parts(chain: &Field, heading: Option<&Field>) -> Vec<Field> {
    let mut parts: Vec<Field> = Vec::new();
    // The migration also left names under the subfield code of another type.
    for subfield in chain.subfields.iter().filter(|subfield| !subfield.known || chain.is_name_code(subfield.code)) {
        match parts.last_mut() {
            Some(part) if subfield.known && subfield.code != 'x' => {
                part.subfields.push(Subfield::new(subfield.code, &*subfield.value))
            }
            // Only the first part's kind is known, by the tag.
            _ => parts
                .push(Field::new(if parts.is_empty() { chain.tag } else { Tag::default() }).with('a', &subfield.value)),
        }
    }
    let own = heading.and_then(|heading| heading.get('a')).map(nonsort::unmarked);
    parts.retain(|part| part.get('a').map(nonsort::unmarked) != own);
    parts
}

/// `None` where it cannot be told what a part is.
fn chain_relations(chain: &Field, record: &Record) -> Option<Vec<Field>> {
    let (mut relations, mut places): (Vec<Field>, Vec<Field>) = (Vec::new(), Vec::new());
    let parts = chain_parts(chain, record.heading());
    let is_kind = |part: &Field| {
        !part.tag.names(RecordType::Place)
            && part.get('a').is_some_and(|name| Kind::of(name).is_some() && name != "Zug")
    };
    // Beside a kind of vehicle, and in a train's record, an unknown word is a place.
    let expects_places = parts.iter().any(is_kind) || Kind::of_record(record) == Kind::of("Zug");
    for part in parts {
        let name = part.get('a').unwrap_or_default();
        let is_place = part.tag.names(RecordType::Place) || schema::is_state_name(name);
        if part.tag.names(RecordType::Body)
            || !is_place && !is_kind(&part) && words::traits(name).has_any(&[Class::Body, Class::Force])
        {
            // The old file entered a local body under its place.
            let seat = places
                .pop()
                .and_then(|place| crate::name::Hierarchy::of(&Field { tag: Tag::PLACE, ..place }))
                .map(|place| place.as_qualifier());
            let keeper = Field { tag: Tag::RELATED_BODY, ..part.clone() };
            let seat = seat.filter(|seat| !part.has('g') && crate::name::place::mention(name, seat).is_none());
            relations.push(seat.into_iter().fold(keeper, |keeper, seat| keeper.with('g', seat)).with('4', "besi"));
        } else if is_kind(&part) || part.tag.names(RecordType::Subject) && expects_places && !is_place {
            relations.extend(
                (!vehicle::is_general(name))
                    .then(|| Field { tag: Tag::RELATED_SUBJECT, ..part.clone() }.with('4', "obin")),
            );
        } else if !name.starts_with("Geschichte") {
            places.push((is_place || expects_places).then_some(part)?);
        }
    }
    let code = if places.len() > 1 { "punk" } else { "geoa" };
    relations.extend(places.into_iter().map(|place| Field { tag: Tag::RELATED_PLACE, ..place }.with('4', code)));
    Some(relations)
}

fn vehicle_chain(cx: &Context, found: &mut Findings) {
    for (index, field) in
        cx.fields().filter(|(_, field)| field.tag.is_variant() && field.has('x') && cx.record.is_entity("sif"))
    {
        let edits = chain_relations(field, cx.record).into_iter().flat_map(|relations| {
            let new = relations.into_iter().filter(|relation| !cx.has_name(relation));
            [Edit::Remove(index)].into_iter().chain(new.map(|relation| Edit::Insert(cx.linked(relation))))
        });
        found
            .at(
                Place::Field(index),
                text!(
                    "Diese Kette ist kein Name; ihre Glieder werden Beziehungen (5XX)",
                    "This chain is no name; its parts become relations (5XX)"
                ),
            )
            .review(edits);
    }
}
