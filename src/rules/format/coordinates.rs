//! The rule `coordinates`: coordinates have the wrong form.

use std::ops::RangeInclusive;

use crate::gazetteer::CountryCode;
use crate::record::Tag;
use crate::record::{Edit, Field, RecordType, Subfield};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "coordinates",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags("034"),
    title: Text::fixed("Koordinaten haben die falsche Form", "Coordinates have the wrong form"),
    explanation: Text::fixed(
        "034 beginnt mit ag oder ac für Grad, Minuten und Sekunden (E 011 19 44) und mit dg oder dc für Dezimalgrad (E011.329029). Länge ($d, $e) und Breite ($f, $g) folgen in dieser Form.",
        "034 begins with ag or ac for degrees, minutes and seconds (E 011 19 44), and with dg or dc for decimal degrees (E011.329029). Longitude ($d, $e) and latitude ($f, $g) follow in that form.",
    ),
    source: "GND-Validierung",
    wrong: "034 agx$dE011.329029$fN050.980299\n151 Weimar",
    right: "034 dgx$dE011.329029$fN050.980299\n151 Weimar",
    check: Check::Field(check),
};

fn check(cx: &Context, found: &mut Findings, index: usize, field: &Field) {
    if field.is_blank() {
        return;
    }
    let values: Vec<&Subfield> = field.subfields.iter().filter(|part| "defg".contains(part.code)).collect();
    let all_are = |form: char| values.iter().all(|part| form_of(part) == Some(form));
    let indicator = field.enumerated('A').next();
    let stated =
        indicator.and_then(|(_, written)| written.get(..2)).filter(|code| matches!(*code, "ac" | "ag" | "dc" | "dg"));
    let message = match stated.and_then(|code| code.chars().next()) {
        None => text!("034 beginnt mit ag, ac, dg oder dc", "034 begins with ag, ac, dg or dc"),
        // The sky has other coordinates.
        _ if values.len() < 2 && !field.has('j') => {
            text!("Länge und Breite sind beide nötig", "Both longitude and latitude are needed")
        }
        Some('a') if !all_are('a') => text!("Zu a gehört die Form E 011 19 44", "a goes with the form E 011 19 44"),
        Some('d') if !all_are('d') => text!("Zu d gehört die Form E011.329029", "d goes with the form E011.329029"),
        Some(_) => return check_range(cx, found, index, field),
    };
    let shown = ['a', 'd'].into_iter().find(|form| values.len() > 1 && all_are(*form) && stated.is_some());
    let mended = shown
        .zip(indicator)
        .map(|(form, (position, written))| Edit::set_value(index, position, format!("{form}{}", &written[1..])));
    found
        .at(Place::Field(index), message)
        .giving_up(indicator.map_or("", |(_, written)| written))
        .review(Purpose::Tidies, mended);
}

/// Germany, Austria and Switzerland lie within these degrees east and north.
const CENTRAL_EUROPE: [RangeInclusive<f64>; 2] = [5.0..=18.0, 45.0..=56.0];

fn check_range(cx: &Context, found: &mut Findings, index: usize, field: &Field) {
    let mut countries = cx.record.values(Tag::COUNTRY, 'a').peekable();
    let is_central = countries.peek().is_some() && countries.all(|code| CountryCode::new(code).state().has_parts());
    for (position, part) in field.subfields.iter().enumerate().filter(|(_, part)| "defg".contains(part.code)) {
        let is_latitude = "fg".contains(part.code);
        let (value, most) = (&part.value, if is_latitude { 90.0 } else { 180.0 });
        let place = Place::Subfield(index, position);
        match degrees(value) {
            Some(degrees) if degrees.abs() <= most => {
                if is_central && !CENTRAL_EUROPE[usize::from(is_latitude)].contains(&degrees) {
                    let message = text!(
                        "{value} liegt nicht im Land des Ländercodes",
                        "{value} does not lie in the country of the code"
                    );
                    found.at(place, message).hint_if(cx.is_old);
                    return;
                }
            }
            _ => {
                let message = text!(
                    "{value} gibt es nicht: höchstens {most} Grad, 59 Minuten und 59 Sekunden",
                    "There is no {value}: at most {most} degrees, 59 minutes and 59 seconds"
                );
                found.at(place, message);
            }
        }
    }
}

/// Negative in the west and south. `None` for minutes or seconds that do not exist.
fn degrees(coordinate: &str) -> Option<f64> {
    let mut sum = 0.0;
    for (part, unit) in coordinate.get(1..)?.split_whitespace().zip([1.0, 60.0, 3600.0]) {
        let number: f64 = part.parse().ok()?;
        if unit > 1.0 && number >= 60.0 {
            return None;
        }
        sum += number / unit;
    }
    Some(if coordinate.starts_with(['W', 'S']) { -sum } else { sum })
}

/// `a` for degrees, minutes and seconds, `d` for decimal degrees.
fn form_of(coordinate: &Subfield) -> Option<char> {
    let sides = if "de".contains(coordinate.code) { ['E', 'W'] } else { ['N', 'S'] };
    let shape: String =
        coordinate.value.strip_prefix(sides)?.chars().map(|c| if c.is_ascii_digit() { '0' } else { c }).collect();
    let is_decimal =
        shape.strip_prefix("000.").is_some_and(|rest| !rest.is_empty() && rest.bytes().all(|byte| byte == b'0'));
    if shape == " 000 00 00" { Some('a') } else { is_decimal.then_some('d') }
}
