//! Rules about `$n` and the variants that a numbering calls for (EH-K-09, ÜR K5/K6).

use super::military::reheaded;
use super::{Context, Findings, Place, Rule, Severity};
use crate::name::{Class, Number, Numbered, Numeral, Position, Setting, conference_numbers, words};
use crate::record::{Edit, RecordType, Subfield, Tag};
use crate::text::{Text, text};
use crate::variants;

pub static HEADING_SUBFIELD_N: Rule = Rule {
    id: "heading-subfield-n",
    level: Severity::Warning,
    title: Text::fixed(
        "Zählung im eigenen Unterfeld des bevorzugten Namens",
        "A numbering in its own subfield of the heading",
    ),
    explanation: Text::fixed(
        "Im bevorzugten Namen einer Körperschaft ist die Zählung Teil des Namens. Das Unterfeld $n gibt es nur in abweichenden Namen. Ob ein Punkt folgt, zeigt die Vorlage.",
        "In the heading of a body the numbering is part of the name. Subfield $n exists only in variants. The source shows whether a full stop follows.",
    ),
    source: "EH-K-25, ÜR K5/K6, RDA 11.13.2.1",
    wrong: "008 kio\n110 USA$bArmy$bInfantry Division$n27",
    right: "008 kio\n110 USA$bArmy$bInfantry Division, 27.\n410 USA$bArmy$bInfantry Division$n27",
    check: heading_subfield_n,
};

fn heading_subfield_n(cx: &Context, found: &mut Findings) {
    let Some(body) = &cx.body else { return };
    let heading = &cx.record.fields[body.index];
    // A conference under the wrong tag is right to have it.
    let is_conference = heading.has('d') || cx.record.entity_codes().any(|code| code.starts_with('v'));
    let Some(position) = heading.position('n').filter(|_| !is_conference) else { return };
    let mut name = body.name.clone();
    for level in name.levels_mut() {
        level.name = level
            .numbers
            .drain(..)
            .fold(level.name.clone(), |name, number| format!("{name}{} {number}", if body.is_unit { "," } else { "" }));
    }
    let mended = heading.renamed(&name.to_field(Tag::BODY));
    let (marker, line) = (cx.marker(Tag::BODY, 'n'), cx.line(&mended));
    found
        .at(
            Place::Subfield(body.index, position),
            text!(
                "{marker} steht nur in abweichenden Namen; schreiben Sie {line}",
                "{marker} stands only in variants; write {line}"
            ),
        )
        .review(reheaded(cx, body.index, mended));
}

pub static VARIANT_NUMBER: Rule = Rule {
    id: "variant-number",
    level: Severity::Warning,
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
    check: variant_number,
};

fn variant_number(cx: &Context, found: &mut Findings) {
    for (index, field) in cx.record.indexed(Tag::BODY_VARIANT).filter(|_| cx.kind != Some(RecordType::Work)) {
        for (position, written) in
            field.indexed('n').filter(|(_, written)| !written.bytes().all(|byte| byte.is_ascii_digit()))
        {
            let labelled = format!("x {written}");
            let number = Number::parse(written, true).or_else(|| {
                Numbered::find(&labelled, Setting::Unit).filter(|found| found.stem() == "x").map(|found| found.number)
            });
            let Some(number) = number.filter(|number| !number.may_be_letter()) else { continue };
            let mended = field.replacing(position, number.value.to_string());
            let exists = cx.record.all(Tag::BODY_VARIANT).any(|other| *other == mended);
            if !(exists && number.numeral == Numeral::Roman && !number.ordinal) {
                let (marker, value) = (cx.marker(field.tag, 'n'), number.value);
                found
                    .at(
                        Place::Subfield(index, position),
                        text!(
                            "In {marker} steht die arabische Kardinalzahl: {value}",
                            "{marker} holds the Arabic cardinal: {value}"
                        ),
                    )
                    .safe([if exists { Edit::Remove(index) } else { Edit::Replace(index, mended) }]);
            }
        }
    }
}

pub static VARIANT_MISSING: Rule = Rule {
    id: "variant-missing",
    level: Severity::Warning,
    title: Text::fixed("Ein vorgeschriebener abweichender Name fehlt", "A required variant is missing"),
    explanation: Text::fixed(
        "Eine gezählte militärische Einheit bekommt immer einen abweichenden Namen mit der Zählung als arabischer Kardinalzahl in $n, und bei römischer Zählung einen mit arabischer Zahl. In Altdaten ist das nur ein Hinweis.",
        "A numbered military unit always gets a variant with its number as an Arabic cardinal in $n, and for a Roman numeral one with the Arabic number. In old records this is only a hint.",
    ),
    source: "EH-K-09, EH-K-25, RDA 11.13.2.1",
    wrong: "008 kio\n110 USA$bArmy$bInfantry Division, 27.",
    right: "008 kio\n110 USA$bArmy$bInfantry Division, 27.\n410 USA$bArmy$bInfantry Division$n27",
    check: variant_missing,
};

fn variant_missing(cx: &Context, found: &mut Findings) {
    let Some(body) = &cx.body else { return };
    for offer in variants::required(cx.record, body) {
        let line = cx.line(&offer.field);
        let place = Place::Subfield(
            body.index,
            super::military::level_position(&cx.record.fields[body.index], body.name.parents.len()),
        );
        found
            .at(place, text!("Abweichender Name fehlt: {line}", "A variant is missing: {line}"))
            .hint_if(cx.record.is_old())
            .safe([Edit::Insert(offer.field)]);
    }
}

pub static CONFERENCE_ORDINAL: Rule = Rule {
    id: "conference-ordinal",
    level: Severity::Warning,
    title: Text::fixed("Zählung einer Konferenz ohne Punkt", "A conference's number lacks its full stop"),
    explanation: Text::fixed(
        "Die Zählung einer Konferenz ist eine Ordinalzahl und endet mit einem Punkt, auch in Aufzählungen und Spannen. Sätze aus der Zeit vor RDA werden nicht rückwirkend geändert.",
        "A conference's number is an ordinal and ends in a full stop, in lists and spans too. Records from before RDA are not changed after the fact.",
    ),
    source: "EH-K-09, RDA 11.6",
    wrong: "111 European Business Intelligence Summer School$n4$d2014$cBerlin",
    right: "111 European Business Intelligence Summer School$n4.$d2014$cBerlin",
    check: conference_ordinal,
};

fn conference_ordinal(cx: &Context, found: &mut Findings) {
    for (index, field) in cx
        .fields()
        .filter(|(_, field)| matches!(field.tag, Tag::CONFERENCE | Tag::CONFERENCE_VARIANT) && !cx.record.is_old())
    {
        for (position, written) in field.indexed('n') {
            let right = conference_numbers(written);
            if right != written {
                found
                    .at(
                        Place::Subfield(index, position),
                        text!(
                            "Die Zählung ist eine Ordinalzahl mit Punkt: {right}",
                            "The number is an ordinal with a full stop: {right}"
                        ),
                    )
                    .safe([Edit::Replace(index, field.replacing(position, &right))]);
            }
        }
    }
}

pub static CONFERENCE_NUMBER_POSITION: Rule = Rule {
    id: "conference-number-position",
    level: Severity::Warning,
    title: Text::fixed("Zählung einer Konferenz steht im Namen", "A conference's number stands in its name"),
    explanation: Text::fixed(
        "Die Zählung einer Konferenz ist kein Teil ihres Namens, sondern steht im Unterfeld $n. Die Form der Vorlage kann abweichender Name werden.",
        "A conference's number is no part of its name; it stands in subfield $n. The source's form can become a variant.",
    ),
    source: "EH-K-09, RDA 11.2.2.11, 11.6",
    wrong: "111 4th European Summer School$d2014$cBerlin",
    right: "111 European Summer School$n4.$d2014$cBerlin",
    check: conference_number_position,
};

fn conference_number_position(cx: &Context, found: &mut Findings) {
    for (index, field) in cx.record.indexed(Tag::CONFERENCE).filter(|(_, field)| !field.has('b') && !cx.record.is_old())
    {
        let Some((position, name)) = field.indexed('a').next() else { continue };
        let counts = |found: &Numbered| {
            let is_same =
                |written: &str| Number::parse(written, true).is_some_and(|own| own.value == found.number.value);
            found.position == Position::Leading
                && found.number.ordinal
                && field.values('n').all(is_same)
                && (found.number.numeral != Numeral::Word || words::traits(name).has(Class::Meeting))
        };
        let Some(numbered) = Numbered::find(name, Setting::Civil).filter(counts) else { continue };
        let mut mended = field.replacing(position, numbered.stem());
        let place = mended
            .subfields
            .iter()
            .position(|subfield| "dcv".contains(subfield.code))
            .unwrap_or(mended.subfields.len());
        if !field.has('n') {
            mended.subfields.insert(place, Subfield::new('n', format!("{}.", numbered.number.value)));
        }
        let line = cx.line(&mended);
        found
            .at(
                Place::Subfield(index, position),
                text!("Die Zählung gehört in ihr Unterfeld: {line}", "The number belongs in its subfield: {line}"),
            )
            .hint_if(numbered.number.numeral == Numeral::Word)
            .review(reheaded(cx, index, mended));
    }
}
