//! The rule `unknown-field`: no such field or subfield.

use crate::record::{Edit, Field, FlawKind};
use crate::rules::{Context, Findings, Place, Rule, Severity};
use crate::schema;
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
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
    check,
};

fn check(cx: &Context, found: &mut Findings) {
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
