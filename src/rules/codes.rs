//! Rules about coded values.

use super::{Context, Findings, Place, Rule, Severity};
use crate::record::{Edit, Field, RecordType, Tag};
use crate::schema::{self, Code, CodeList};
use crate::text::{Text, folded, nearest, text};

/// The codes that may be entered here, the most used first.
fn fitting(cx: &Context, list: CodeList, tag: Tag) -> Vec<&'static Code> {
    let mut codes: Vec<&Code> =
        list.codes().iter().filter(|code| code.offered && list.fits(&code.code, tag, cx.kind)).collect();
    codes.sort_by_key(|code| std::cmp::Reverse(code.uses));
    codes
}

/// The code that `written` most likely stands for: a slip of at most `slips` letters, or its label.
fn meant(cx: &Context, list: CodeList, tag: Tag, written: &str, slips: usize) -> Option<&'static Code> {
    let codes = fitting(cx, list, tag);
    let plain = folded(written);
    let named = codes.iter().find(|code| {
        let without_continent =
            list == CodeList::Country && code.code.get(3..).is_some_and(|rest| rest.eq_ignore_ascii_case(written));
        without_continent || folded(&code.label.de) == plain || folded(&code.label.en) == plain
    });
    let near = || {
        nearest(written, codes.iter().map(|code| &*code.code))
            .filter(|(_, distance)| *distance <= slips.min(written.len().saturating_sub(1)))
    };
    named.copied().or_else(|| list.get(near()?.0))
}

/// Reports the code at a place and offers `instead` for it.
fn report(
    cx: &Context,
    found: &mut Findings,
    (index, position): (usize, usize),
    problem: Text,
    instead: Option<&Code>,
) {
    let place = Place::Subfield(index, position);
    let Some(Code { code, label, .. }) = instead else {
        found.at(place, problem);
        return;
    };
    let replaced = Edit::Replace(index, cx.record.fields[index].replacing(position, code));
    found
        .at(place, text!("{}; meinten Sie {code} ({})?", "{}; did you mean {code} ({})?", problem, label))
        .review([replaced]);
}

pub static ENTITY_CODE: Rule = Rule {
    id: "entity-code",
    level: Severity::Error,
    title: Text::fixed("Entitätencode ist unbekannt oder passt nicht", "The entity code is unknown or does not fit"),
    explanation: Text::fixed(
        "Der erste Buchstabe des Entitätencodes gehört zur Satzart: k Körperschaft, v Veranstaltung, s Sachbegriff, g Geografikum, p Person, w Werk. Manche Codes stehen nie allein, etwa gil nur mit gik.",
        "The first letter of the entity code belongs to the record type: k body, v conference, s subject, g place, p person, w work. Some codes never stand alone, such as gil without gik.",
    ),
    source: "GND-Entitätencodes",
    wrong: "005 Ts1\n008 kio\n150 Iltis$gSchiff",
    right: "005 Ts1\n008 sif\n150 Iltis$gSchiff",
    check: entity_code,
};

fn entity_code(cx: &Context, found: &mut Findings) {
    let list = CodeList::Entity;
    let has_fitting = || cx.record.entity_codes().any(|code| list.fits(code, Tag::ENTITY, cx.kind));
    for (index, field) in cx.record.indexed(Tag::ENTITY) {
        for (position, code) in field.indexed('a').filter(|(_, code)| !code.is_empty()) {
            let instead = |slips| meant(cx, list, Tag::ENTITY, code, slips);
            match schema::entity(code) {
                None => report(
                    cx,
                    found,
                    (index, position),
                    text!("Den Entitätencode {code} gibt es nicht", "There is no entity code {code}"),
                    instead(2),
                ),
                Some(entity) if !(entity.types.fits(cx.kind) || code == "szz" && has_fitting()) => {
                    let (its, own) = (entity.types.as_str(), cx.kind.map_or("", |kind| kind.code()));
                    let problem = text!(
                        "{code} gehört zur Satzart {its}, nicht zu {own}",
                        "{code} belongs to record type {its}, not to {own}"
                    );
                    report(
                        cx,
                        found,
                        (index, position),
                        problem,
                        instead(1).filter(|near| !cx.record.is_entity(&near.code)),
                    );
                }
                Some(entity) => {
                    if let Some(companion) = entity.companion.filter(|companion| !cx.record.is_entity(companion)) {
                        found
                            .at(
                                Place::Subfield(index, position),
                                text!(
                                    "{code} steht immer zusammen mit {companion}",
                                    "{code} always stands together with {companion}"
                                ),
                            )
                            .review([Edit::Replace(index, field.clone().with('a', companion))]);
                    }
                }
            }
        }
    }
}

pub static CODE: Rule = Rule {
    id: "code",
    level: Severity::Warning,
    title: Text::fixed("Code steht nicht in seiner Liste", "A code is not in its list"),
    explanation: Text::fixed(
        "Satzart, Teilbestand, Nutzung, Regelwerk, Land, Systematik, Sprache und Schrift nehmen ihre Werte aus festen Listen. Ein Ländercode beginnt mit dem Erdteil, und es stehen höchstens vier.",
        "Record type, subset, usage, rules, country, category, language and script take their values from fixed lists. A country code begins with the continent, and there are at most four.",
    ),
    source: "GND-Validierung",
    wrong: "043 DE\n110 Mainz$bStadtrat",
    right: "043 XA-DE\n110 Mainz$bStadtrat",
    check: code,
};

const MOST_COUNTRIES: usize = 4;

fn code(cx: &Context, found: &mut Findings) {
    for (index, field) in cx.fields() {
        for (position, subfield) in
            field.subfields.iter().enumerate().filter(|(_, subfield)| subfield.known && !subfield.value.is_empty())
        {
            let Some(list) = CodeList::of(field.tag, subfield.code)
                .filter(|list| !matches!(list, CodeList::Entity | CodeList::Relation))
            else {
                continue;
            };
            let value = &subfield.value;
            if list.get(value).is_none() {
                let problem = text!("{value} steht nicht in der Liste ({})", "{value} is no {}", list.name());
                report(
                    cx,
                    found,
                    (index, position),
                    problem,
                    meant(cx, list, field.tag, value, usize::from(list != CodeList::Category)),
                );
            } else if list == CodeList::Usage && matches!(&**value, "v" | "w") && cx.record.has(Tag::CHANGE, 'a', "d") {
                found.at(
                    Place::Subfield(index, position),
                    text!(
                        "Ein Satz mit dem Nutzungskennzeichen {value} darf nicht gelöscht werden",
                        "A record with the usage code {value} may not be deleted"
                    ),
                );
            }
        }
        if let Some((position, _)) =
            (field.tag == Tag::COUNTRY).then(|| field.indexed('a').nth(MOST_COUNTRIES)).flatten()
        {
            found.at(
                Place::Subfield(index, position),
                text!(
                    "Höchstens vier Ländercodes; nehmen Sie sonst den Erdteil",
                    "At most four country codes; else use the continent"
                ),
            );
        }
    }
}

pub static RELATION_CODE: Rule = Rule {
    id: "relation-code",
    level: Severity::Error,
    title: Text::fixed("Beziehungscode fehlt oder ist unbekannt", "The relation code is missing or unknown"),
    explanation: Text::fixed(
        "Jede Beziehung (5XX) sagt in $4 mit einem Code, welcher Art sie ist. Bei abweichenden Namen (4XX) ist der Code freiwillig, muss aber ebenfalls aus der Liste stammen.",
        "Each relation (5XX) says in $4, by a code, what kind it is. In variants (4XX) the code is optional, but it too must come from the list.",
    ),
    source: "GND-Validierung",
    wrong: "150 Orientexpress\n551 Paris",
    right: "150 Orientexpress\n551 Paris$4punk",
    check: relation_code,
};

fn relation_codes<'a>(cx: &'a Context) -> impl Iterator<Item = (usize, &'a Field, usize, &'a str)> {
    let coded = cx.fields().filter(|(_, field)| CodeList::of(field.tag, '4').is_some());
    coded.flat_map(|(index, field)| {
        field
            .indexed('4')
            .filter(|(_, code)| !code.is_empty())
            .map(move |(position, code)| (index, field, position, code))
    })
}

fn relation_code(cx: &Context, found: &mut Findings) {
    for (index, field) in cx.fields().filter(|(_, field)| {
        field.tag.is_relation() && field.relation_code().is_none_or(str::is_empty) && !field.is_blank()
    }) {
        let marker = cx.marker(field.tag, '4');
        found.at(
            Place::Field(index),
            text!("Eine Beziehung braucht einen Code in {marker}", "A relation needs a code in {marker}"),
        );
    }
    for (index, field, position, code) in relation_codes(cx).filter(|(.., code)| CodeList::Relation.get(code).is_none())
    {
        let problem = text!("Den Beziehungscode {code} gibt es nicht", "There is no relation code {code}");
        report(cx, found, (index, position), problem, meant(cx, CodeList::Relation, field.tag, code, 2));
    }
}

pub static RELATION_PLACE: Rule = Rule {
    id: "relation-place",
    level: Severity::Warning,
    title: Text::fixed("Beziehungscode ist hier unüblich", "The relation code is unusual here"),
    explanation: Text::fixed(
        "Jeder Beziehungscode gehört zu bestimmten Feldern und Satzarten: punk zu einem Ort, obin zu einem Sachbegriff. Entweder ist der Code falsch oder das Feld. Die zugrunde liegende Liste hat Lücken; im Zweifel entscheiden Sie.",
        "Each relation code belongs to certain fields and record types: punk to a place, obin to a subject. Either the code or the field is wrong. The underlying list has gaps; in doubt, you decide.",
    ),
    source: "GND-Beziehungscodes",
    wrong: "150 Orientexpress\n550 Expresszug$4punk",
    right: "150 Orientexpress\n550 Expresszug$4obin",
    check: relation_place,
};

fn relation_place(cx: &Context, found: &mut Findings) {
    let list = CodeList::Relation;
    for (index, field, position, code) in
        relation_codes(cx).filter(|(_, field, _, code)| !list.fits(code, field.tag, cx.kind))
    {
        let Some(known) = list.get(code) else { continue };
        let (name, kind) = (cx.tag(field.tag), cx.kind.map_or("", |kind| kind.code()));
        // A code that the field has in other record types is more likely a gap in the list.
        let fits_field = schema::relation_use(code, field.tag).is_some();
        let problem = match fits_field {
            true => text!(
                "{code} ({}) ist in {name} der Satzart {kind} unüblich",
                "{code} ({}) is unusual in {name} of record type {kind}",
                known.label
            ),
            false => text!("{code} ({}) ist in {name} unüblich", "{code} ({}) is unusual in {name}", known.label),
        };
        // Only for a subject beside a thing is one code far likelier than the others.
        let usual = || {
            list.get("obin")
                .filter(|_| field.tag == Tag::RELATED_SUBJECT && !fits_field && cx.kind != Some(RecordType::Person))
        };
        report(cx, found, (index, position), problem, meant(cx, list, field.tag, code, 1).or_else(usual));
    }
}
