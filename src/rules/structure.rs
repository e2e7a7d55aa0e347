//! Rules about the spelling of lines and fields, whatever they say.

use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashMap, FxHasher};

use super::{Context, Findings, Place, Rule, Severity};
use crate::record::{Edit, Field, FlawKind, RecordType, Span, Tag};
use crate::schema::{self, CodeList, Marker};
use crate::text::{Text, is_invisible, text};

pub static SYNTAX: Rule = Rule {
    id: "syntax",
    level: Severity::Error,
    title: Text::fixed("Zeile lässt sich nicht als Feld lesen", "A line cannot be read as a field"),
    explanation: Text::fixed(
        "Ein Feld steht auf einer Zeile: drei Ziffern, ein Leerzeichen, der Inhalt. Jedem Dollarzeichen folgt ein Unterfeldcode, eine Verknüpfung ist vollständig geklammert, und alle Zeilen eines Satzes haben dieselbe Schreibweise.",
        "A field stands on one line: three digits, a blank, the content. Each dollar sign is followed by a subfield code, a link is closed, and all lines of a record are in the same dialect.",
    ),
    source: "GND-Format",
    wrong: "110 Mainz$bStadtrat\n410 $k Stadtrat $h Mainz",
    right: "110 Mainz$bStadtrat\n410 Stadtrat$gMainz",
    check: syntax,
};

fn field_on(cx: &Context, line: Span) -> Option<usize> {
    cx.record.fields.iter().position(|field| field.span == line)
}

/// The edit that spells the field on `line` anew.
fn respelled(cx: &Context, line: Span) -> Option<Edit> {
    field_on(cx, line).map(|index| Edit::Replace(index, cx.record.fields[index].clone()))
}

fn syntax(cx: &Context, found: &mut Findings) {
    let (own, marker) = (cx.dialect.title(), cx.dialect.marker());
    for flaw in &cx.record.flaws {
        let place = field_on(cx, flaw.span).map_or(Place::Line(flaw.span), Place::Field);
        match &flaw.kind {
            FlawKind::NoField(line) => {
                let message = text!(
                    "Kein Feld: Eine Zeile beginnt mit drei Ziffern und einem Leerzeichen",
                    "No field: a line begins with three digits and a blank"
                );
                found.at(place, message).review(mended_line(cx, flaw.span, line));
            }
            FlawKind::OtherDialect(other, fields) => {
                let wanted = fields.iter().map(|field| cx.line(field)).collect::<Vec<_>>().join(" | ");
                let message = text!(
                    "Die Zeile ist in {other} geschrieben; in {own}: {wanted}",
                    "This line is in {other}; in {own}: {wanted}"
                );
                found.at(place, message).review([Edit::Rewrite(flaw.span, fields.clone())]);
            }
            FlawKind::BrokenLink => {
                let form = cx.dialect.link_form();
                found.at(
                    place,
                    text!(
                        "Die Verknüpfung ist unvollständig; schreiben Sie {form}",
                        "The link is incomplete; write {form}"
                    ),
                );
            }
            FlawKind::BrokenMarker => {
                let message = text!(
                    "Auf {marker} muss ein Unterfeldcode folgen; Schrift- und Sprachcodes schließt PICA3 mit %%",
                    "{marker} must be followed by a subfield code; PICA3 closes script and language codes with %%"
                );
                found.at(place, message);
            }
            FlawKind::NoBlankAfterTag => {
                found
                    .at(place, text!("Nach der Feldnummer fehlt das Leerzeichen", "The blank after the tag is missing"))
                    .review(respelled(cx, flaw.span));
            }
            FlawKind::UnknownTag(_) | FlawKind::StrayBlanks => {}
        }
    }
}

/// A tag that lacks its blank gets one; other text is taken for the rest of the note above it.
fn mended_line(cx: &Context, span: Span, line: &str) -> Vec<Edit> {
    if let Some((tag, rest)) =
        line.split_at_checked(3).filter(|(tag, rest)| Tag::parse(tag).is_some() && !rest.starts_with(char::is_numeric))
    {
        let fields = cx.dialect.parse(&format!("{tag} {rest}")).fields;
        return if fields.is_empty() { Vec::new() } else { vec![Edit::Rewrite(span, fields)] };
    }
    let above = cx.fields().find(|(_, field)| {
        field.span.end + 1 == span.start && (667..=680).contains(&field.tag.0) && !line.contains('$')
    });
    let joined = above.and_then(|(index, field)| {
        let last = field.subfields.len().checked_sub(1)?;
        Some(Edit::Replace(index, field.replacing(last, format!("{} {line}", field.subfields[last].value))))
    });
    joined.map_or_else(Vec::new, |joined| vec![joined, Edit::Rewrite(span, Vec::new())])
}

pub static UNKNOWN_FIELD: Rule = Rule {
    id: "unknown-field",
    level: Severity::Warning,
    title: Text::fixed("Feld oder Unterfeld gibt es nicht", "No such field or subfield"),
    explanation: Text::fixed(
        "Das GND-Format legt fest, welche Felder es gibt und welche Unterfelder sie haben. Unbekanntes bleibt beim Speichern erhalten, geht aber beim Konvertieren verloren. 679 und 692 heißen heute 677 und 672.",
        "The GND format fixes which fields exist and which subfields they have. What is unknown survives saving but not conversion. 679 and 692 are now 677 and 672.",
    ),
    source: "GND-Format",
    wrong: "150 Iltis$hSchiff",
    right: "150 Iltis$gSchiff",
    check: unknown_field,
};

fn unknown_field(cx: &Context, found: &mut Findings) {
    let own = cx.dialect.title();
    for flaw in &cx.record.flaws {
        if let FlawKind::UnknownTag(tag) = &flaw.kind {
            found.at(
                Place::Line(flaw.span),
                text!("Ein Feld {tag} kennt die GND in {own} nicht", "The GND has no field {tag} in {own}"),
            );
        }
    }
    for (index, field) in cx.fields() {
        let (tag, current) = (field.tag, field.tag.current());
        if tag != current {
            let renamed = Edit::Replace(index, Field { tag: current, ..field.clone() });
            found
                .at(Place::Field(index), text!("Feld {tag} heißt heute {current}", "Field {tag} is now {current}"))
                .hint_if(true)
                .review([renamed]);
        }
        for (position, subfield) in
            field.subfields.iter().enumerate().filter(|(_, subfield)| !subfield.known && subfield.code != '?')
        {
            let (name, written) = (cx.tag(tag), format!("{}{}", cx.dialect.marker(), subfield.code));
            // The code that another dialect has for a subfield is the likeliest slip.
            let meant = schema::field(tag).and_then(|def| {
                let mut own_codes =
                    def.subfields.iter().filter(|def| def.code != '9' && (def.repeatable || !field.has(def.code)));
                own_codes.find(|def| {
                    position == 0 && tag.is_name() && def.code == 'a'
                        || def.code == subfield.code
                        || def.aleph == Some(subfield.code)
                        || def.marc == Some(schema::OtherCode::Plain(subfield.code))
                })
            });
            let place = Place::Subfield(index, position);
            let Some(meant) = meant else {
                found.at(
                    place,
                    text!("Feld {name} hat kein Unterfeld {written}", "Field {name} has no subfield {written}"),
                );
                continue;
            };
            let mut mended = field.clone();
            (mended.subfields[position].code, mended.subfields[position].known) = (meant.code, true);
            let line = cx.line(&mended);
            found
                .at(
                    place,
                    text!(
                        "Feld {name} hat kein Unterfeld {written}; gemeint ist wohl {line}",
                        "Field {name} has no subfield {written}; probably {line}"
                    ),
                )
                .review([Edit::Replace(index, mended)]);
        }
    }
}

pub static REPEATED: Rule = Rule {
    id: "repeated",
    level: Severity::Error,
    title: Text::fixed("Feld oder Unterfeld darf nur einmal stehen", "A field or subfield may stand only once"),
    explanation: Text::fixed(
        "Ein Satz hat genau einen bevorzugten Namen, und Codefelder wie Ländercode oder Systematik sammeln alle Werte in einem Feld. Weitere Namen gehören in 4XX, eine weitere Beziehungsart in ein eigenes Feld.",
        "A record has exactly one heading, and coded fields such as country or category collect all their values in one field. Further names go to 4XX, a further kind of relation into a field of its own.",
    ),
    source: "GND-Validierung",
    wrong: "110 Mainz$bStadtrat\n110 Mainz$bRat",
    right: "110 Mainz$bStadtrat\n410 Mainz$bRat",
    check: repeated,
};

fn repeated(cx: &Context, found: &mut Findings) {
    let mut seen: Vec<Tag> = Vec::new();
    for (index, field) in cx.fields() {
        let Some(def) = schema::field(field.tag) else { continue };
        let name = cx.tag(field.tag);
        if field.tag.is_heading() && seen.iter().any(|tag| tag.is_heading()) {
            let variant = cx.tag(field.tag.as_variant());
            found.at(
                Place::Field(index),
                text!(
                    "Es gibt nur einen bevorzugten Namen; weitere gehören in {variant}",
                    "There is only one heading; further names belong in {variant}"
                ),
            );
        } else if !def.repeatable && seen.contains(&field.tag) {
            found.at(
                Place::Field(index),
                text!(
                    "Feld {name} darf nur einmal stehen; fassen Sie beide zusammen",
                    "Field {name} may stand only once; merge the two"
                ),
            );
        } else if !def.repeatable {
            seen.push(field.tag);
        }
        for (position, subfield) in field.subfields.iter().enumerate().skip(1) {
            let is_again = subfield.known
                && field.subfields[..position].iter().rev().take(40).any(|earlier| earlier.is(subfield.code));
            let is_copy = || field.is_linked() && field.is_name_code(subfield.code);
            if let Some(def) =
                is_again.then(|| def.subfield(subfield.code)).flatten().filter(|def| !def.repeatable && !is_copy())
            {
                let marker = cx.marker(field.tag, subfield.code);
                let message = text!(
                    "{marker} ({}) darf in {name} nur einmal stehen",
                    "{marker} ({}) may stand only once in {name}",
                    def.label
                );
                found.at(Place::Subfield(index, position), message);
            }
        }
    }
}

pub static EMPTY: Rule = Rule {
    id: "empty",
    level: Severity::Warning,
    title: Text::fixed("Feld oder Unterfeld ohne Inhalt", "A field or subfield without content"),
    explanation: Text::fixed(
        "Leere Felder und Unterfelder bleiben oft von Schablonen übrig. Füllen Sie sie aus oder löschen Sie sie.",
        "Empty fields and subfields are often left over from templates. Fill them in or delete them.",
    ),
    source: "GND-Validierung",
    wrong: "110 Mainz$bStadtrat$g",
    right: "110 Mainz$bStadtrat",
    check: empty,
};

fn empty(cx: &Context, found: &mut Findings) {
    for (index, field) in cx.fields() {
        let is_filled = |subfield: &crate::record::Subfield| subfield.value.starts_with(|c: char| !c.is_whitespace());
        if field.name().next().is_some() && field.subfields.iter().all(is_filled) {
            continue;
        }
        let name = cx.tag(field.tag);
        if field.is_blank() {
            found
                .at(
                    Place::Field(index),
                    text!(
                        "Feld {name} ist leer; füllen Sie es aus oder löschen Sie es",
                        "Field {name} is empty; fill it in or delete it"
                    ),
                )
                .safe([Edit::Remove(index)]);
            continue;
        }
        let lacks_name = (field.tag.is_variant() || field.tag.is_relation())
            && !field.is_linked()
            && field.name().all(|part| part.value.is_empty());
        if lacks_name && field.subfields.iter().all(|subfield| subfield.known) {
            let finding = found.at(
                Place::Field(index),
                text!(
                    "Feld {name} nennt nichts; tragen Sie Namen oder Datum ein",
                    "Field {name} names nothing; enter the name or date"
                ),
            );
            if field.subfields.iter().all(|subfield| subfield.value.is_empty() || subfield.code == '4') {
                finding.safe([Edit::Remove(index)]);
            }
            continue;
        }
        // A relation's empty code is reported as missing.
        let is_empty = |(_, subfield): &(usize, &crate::record::Subfield)| {
            subfield.value.trim().is_empty() && !(subfield.code == '4' && field.tag.is_relation())
        };
        for (position, subfield) in field.subfields.iter().enumerate().filter(is_empty) {
            let marker = cx.marker(field.tag, subfield.code);
            let message = text!(
                "Leeres Unterfeld {marker} in {name}; füllen Sie es aus oder löschen Sie es",
                "Empty subfield {marker} in {name}; fill it in or delete it"
            );
            found.at(Place::Subfield(index, position), message).safe([Edit::Replace(index, field.without(position))]);
        }
    }
}

pub static SPACING: Rule = Rule {
    id: "spacing",
    level: Severity::Hint,
    title: Text::fixed("Überzählige Leerzeichen oder unsichtbare Zeichen", "Stray blanks or invisible characters"),
    explanation: Text::fixed(
        "Doppelte Leerzeichen, geschützte Leerzeichen und weiche Trennstriche kommen beim Kopieren mit und stören Suche und Sortierung. In PICA3 steht vor und nach einem Unterfeldcode kein Leerzeichen.",
        "Doubled blanks, no-break spaces and soft hyphens come along when text is copied, and upset searching and sorting. PICA3 has no blank before or after a subfield marker.",
    ),
    source: "GND-Validierung",
    wrong: "110 Deutsches  Reich$bReichswehr",
    right: "110 Deutsches Reich$bReichswehr",
    check: spacing,
};

fn is_odd_blank(character: char) -> bool {
    character == '\u{a0}' || character.is_ascii_control()
}

/// `None` if the value is tidy already.
fn tidied(value: &str) -> Option<String> {
    let bytes = value.as_bytes();
    let is_suspect = |byte: u8| (byte < 0x20) | (byte == 0x7f) | (byte == 0xc2) | (byte == 0xe2) | (byte == 0xef);
    let doubled =
        bytes.iter().zip(bytes.iter().skip(1)).fold(false, |found, (a, b)| found | (*a == b' ') & (*b == b' '));
    if !doubled
        && !bytes.iter().fold(false, |found, byte| found | is_suspect(*byte))
        && bytes.first() != Some(&b' ')
        && bytes.last() != Some(&b' ')
    {
        return None;
    }
    let shown: String = value.chars().filter(|c| !is_invisible(*c)).collect();
    let tidy =
        shown.split(|c| c == ' ' || is_odd_blank(c)).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ");
    (tidy != value).then_some(tidy)
}

fn spacing(cx: &Context, found: &mut Findings) {
    for flaw in cx.record.flaws.iter().filter(|flaw| matches!(flaw.kind, FlawKind::StrayBlanks)) {
        let Some(index) = field_on(cx, flaw.span).filter(|index| !cx.record.fields[*index].is_blank()) else {
            continue;
        };
        let is_whole = !cx.record.flaws.iter().any(|other| {
            other.span == flaw.span && matches!(other.kind, FlawKind::BrokenMarker | FlawKind::BrokenLink)
        });
        let message = text!(
            "Leerzeichen am Rand eines Unterfelds; PICA3 hat dort keines",
            "A blank at the edge of a subfield; PICA3 has none there"
        );
        found.at(Place::Field(index), message).safe(respelled(cx, flaw.span).filter(|_| is_whole));
    }
    for (index, field) in cx.fields().filter(|(_, field)| schema::field(field.tag).is_some_and(|def| !def.system)) {
        for (position, subfield) in field.subfields.iter().enumerate() {
            // Other files pad their numbers with blanks, and a link's name is a copy.
            let is_foreign = subfield.code == '0' || field.is_linked() && field.is_name_code(subfield.code);
            if let Some(tidy) = tidied(&subfield.value).filter(|tidy| !is_foreign && !tidy.is_empty()) {
                let message = text!(
                    "Überzähliges Leerzeichen oder unsichtbares Zeichen",
                    "A stray blank or an invisible character"
                );
                found
                    .at(Place::Subfield(index, position), message)
                    .safe([Edit::Replace(index, field.replacing(position, tidy))]);
            }
        }
    }
}

pub static DUPLICATE: Rule = Rule {
    id: "duplicate",
    level: Severity::Warning,
    title: Text::fixed("Dasselbe steht zweimal", "The same thing stands twice"),
    explanation: Text::fixed(
        "Ein zweites gleiches Feld oder ein abweichender Name, der dem bevorzugten gleicht, bringt keinen neuen Sucheinstieg. Verglichen wird unabhängig davon, ob Umlaute zerlegt gespeichert sind.",
        "A second equal field, or a variant that equals the heading, adds no access point. The comparison ignores whether accents are stored decomposed.",
    ),
    source: "GND-Validierung",
    wrong: "110 Köln$bRat\n410 Rat$gKöln\n410 Rat$gKöln",
    right: "110 Köln$bRat\n410 Rat$gKöln",
    check: duplicate,
};

fn duplicate(cx: &Context, found: &mut Findings) {
    let mut first_with: FxHashMap<u64, &Field> =
        FxHashMap::with_capacity_and_hasher(cx.record.fields.len(), Default::default());
    let heading = cx.record.heading();
    for (index, field) in cx.fields().filter(|(_, field)| !field.is_blank()) {
        let Some(def) = schema::field(field.tag).filter(|def| !def.system) else { continue };
        let mut hasher = FxHasher::default();
        (field.tag, field.link.as_ref().map(|link| (&link.idn, &link.gnd)), &field.life_dates).hash(&mut hasher);
        field.subfields.iter().for_each(|subfield| (subfield.code, &subfield.value).hash(&mut hasher));
        let first = *first_with.entry(hasher.finish()).or_insert(field);
        let repeats = |heading: &Field| {
            let is_bare =
                field.subfields.len() == heading.name().count() + usize::from(field.relation_code() == Some("nauv"));
            field.tag.is_variant()
                && is_bare
                && field.same_name(heading)
                && field.life_dates.is_none()
                && (!field.tag.names(RecordType::Work) || field.creator == heading.creator)
        };
        if !std::ptr::eq(first, field) && first == field && first.span != field.span {
            found
                .at(
                    Place::Field(index),
                    text!("Dieses Feld steht schon weiter oben", "This field stands further up already"),
                )
                .safe([Edit::Remove(index)]);
        } else if heading.is_some_and(repeats) {
            found
                .at(
                    Place::Field(index),
                    text!("Der abweichende Name gleicht dem bevorzugten", "This variant equals the heading"),
                )
                .safe([Edit::Remove(index)]);
        } else if def.unmarked().is_some_and(|def| def.marker == Marker::List) && CodeList::of(field.tag, 'a').is_some()
        {
            let again = field
                .subfields
                .iter()
                .enumerate()
                .find(|(position, code)| field.subfields[..*position].contains(code) && !code.value.is_empty());
            if let Some((position, subfield)) = again {
                let code = &subfield.value;
                found
                    .at(
                        Place::Subfield(index, position),
                        text!("Der Code {code} steht zweimal", "The code {code} stands twice"),
                    )
                    .safe([Edit::Replace(index, field.without(position))]);
            }
        }
    }
}
