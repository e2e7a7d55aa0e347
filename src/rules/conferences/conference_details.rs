//! The rule `conference-details`: a conference's date or place is out of place.

use crate::name::displayed::{self, Event};
use crate::name::{Certainty, Reading};
use crate::record::{Edit, Field, Record, Subfield, Tag, date};
use crate::rules::{Context, Findings, Place, Rule, Severity};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "conference-details",
    level: Severity::Warning,
    title: Text::fixed("Datum oder Ort einer Konferenz steht falsch", "A conference's date or place is out of place"),
    explanation: Text::fixed(
        "Auf den Namen folgen Zählung ($n), Jahr ($d) und Ort ($c), in dieser Reihenfolge. Das Jahr ist weder Teil des Namens noch ein Zusatz. Die genauen Tage stehen in 548.",
        "The name is followed by number ($n), year ($d) and place ($c), in this order. The year is neither part of the name nor a qualifier. The exact days stand in 548.",
    ),
    source: "EH-K-09, RDA 11.2.2.11, 11.13.1.8",
    wrong: "111 Archivtag$n73.$dTrier$c2002",
    right: "111 Archivtag$n73.$d2002$cTrier",
    check,
};

fn check(cx: &Context, found: &mut Findings) {
    for (index, field) in cx.fields() {
        let is_heading = field.tag == Tag::CONFERENCE;
        if !is_heading && (field.tag != Tag::CONFERENCE_VARIANT || field.has('4')) {
            continue;
        }
        let moved = || out_of_name(field, cx.record).filter(|_| is_heading && !cx.is_old);
        let Some(mended) = sorted(field).map(|mended| Certainty::Likely.of(mended)).or_else(moved) else {
            check_date(cx, found, index, field);
            continue;
        };
        let line = cx.line(&mended.value);
        let message = text!("Name, Zählung, Jahr, Ort: {line}", "Name, number, year, place: {line}");
        let finding = found.at(Place::Field(index), message).resting_on(mended.certainty).hint_if(cx.is_old);
        let keeps_days =
            field.get('d').is_none_or(|written| !written.contains('.')) || cx.record.field(Tag::TIME).is_some();
        finding.review(keeps_days.then_some(Edit::Replace(index, mended.value)));
    }
}

/// `field` with its details under their own codes and in their order, if they are not.
fn sorted(field: &Field) -> Option<Field> {
    let is_detail = |subfield: &Subfield| subfield.known && "ndc".contains(subfield.code);
    // Each level of the name has details of its own.
    let start = field.subfields.iter().rposition(|subfield| subfield.is('a') || subfield.is('b'))? + 1;
    let places: Vec<usize> = (start..field.subfields.len()).filter(|at| is_detail(&field.subfields[*at])).collect();
    let mut details: Vec<Subfield> = places.iter().map(|at| field.subfields[*at].clone()).collect();
    let has_year = details.iter().any(|detail| detail.code == 'd' && date::years_in(&detail.value).next().is_some());
    let is_years = |detail: &Subfield| date::is_years(&detail.value) && date::years_in(&detail.value).next().is_some();
    if let Some(year) = details.iter().position(is_years).filter(|_| !has_year) {
        let code = details[year].code;
        for (at, detail) in details.iter_mut().enumerate() {
            if at == year || detail.code == 'd' {
                detail.code = if at == year { 'd' } else { code };
            }
        }
    }
    for detail in details.iter_mut().filter(|detail| detail.code == 'd' && detail.value.contains('.')) {
        detail.value = date::as_years(&detail.value).unwrap_or_else(|| detail.value.clone());
    }
    details.sort_by_key(|detail| "ndc".find(detail.code));
    let mut mended = field.clone();
    for (at, detail) in places.into_iter().zip(details) {
        mended.subfields[at] = detail;
    }
    (mended != *field).then_some(mended)
}

/// The heading with the year that its name or its qualifier has as its date.
fn out_of_name(heading: &Field, record: &Record) -> Option<Reading<Field>> {
    if let Some((position, qualifier)) = heading.enumerated('g').last().filter(|_| !heading.has('d'))
        && let Some(event) = Event::of_details(qualifier).filter(|event| event.number.is_none())
    {
        return Some(Certainty::Likely.of(event.put_into(heading, position)?));
    }
    let (position, name) = heading.enumerated('a').next().filter(|_| !heading.has('b'))?;
    let event = Some(Event::of_title(name))
        .filter(|event| event.number.is_none() && displayed::read(heading, record).is_none())?;
    let year = event.date.as_deref()?;
    let is_its_date = heading.has('d')
        || record.all(Tag::TIME).any(|time| time.subfields.iter().any(|part| part.value.ends_with(year)));
    Some(Certainty::likely_if(is_its_date).of(event.put_into(heading, position)?))
}

fn check_date(cx: &Context, found: &mut Findings, index: usize, field: &Field) {
    let Some((position, written)) = field.enumerated('d').next().filter(|(_, written)| !written.is_empty()) else {
        return;
    };
    // Councils were held before the year 1000.
    let has_year = written.split(|c: char| !c.is_ascii_digit()).any(|digits| matches!(digits.len(), 3 | 4));
    if !has_year {
        let marker = cx.marker(field.tag, 'd');
        let message =
            text!("In {marker} steht das Jahr mit allen Ziffern", "{marker} holds the year with all its digits");
        found.at(Place::Subfield(index, position), message).hint_if(cx.is_old);
    }
}
