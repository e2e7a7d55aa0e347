//! The rule `conference-details`: a conference's date or place is out of place.

use crate::name::displayed::{self, Event};
use crate::name::{Certainty, Class, Reading, words};
use crate::record::{Edit, Field, Record, Subfield, Tag, date};
use crate::rules::heading::reheaded;
use crate::rules::{Context, Findings, Place, Purpose, Rule, Severity};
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
        let Some(mended) = sorted(field)
            .or_else(|| divided(field).filter(|_| !cx.is_old))
            .map(|mended| Certainty::Likely.of(mended))
            .or_else(moved)
        else {
            continue;
        };
        let line = cx.line(&mended.value);
        let message = text!("Name, Zählung, Jahr, Ort: {line}", "Name, number, year, place: {line}");
        let finding = found.at(Place::Field(index), message).resting_on(mended.certainty).hint_if(cx.is_old);
        // `Expo 2000` is what people search for.
        let is_renamed = is_heading && mended.value.get('a') != field.get('a');
        finding.review(
            Purpose::Tidies,
            if is_renamed { reheaded(cx, index, mended.value) } else { vec![Edit::Replace(index, mended.value)] },
        );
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
    details.sort_by_key(|detail| "ndc".find(detail.code));
    let mut mended = field.clone();
    for (at, detail) in places.into_iter().zip(details) {
        mended.subfields[at] = detail;
    }
    (mended != *field).then_some(mended)
}

/// `field` with a place out of its date or its qualifier.
fn divided(field: &Field) -> Option<Field> {
    let in_date = || {
        let (position, written) = field.enumerated('d').next()?;
        Event::of_details(written)
            .filter(|event| event.date.is_some() && (event.place.is_some() || event.number.is_some()))?
            .put_into(field, position)
    };
    let in_qualifier = || {
        let (position, town) =
            field.enumerated('g').last().filter(|_| field.has('d') && !field.has('c') && field.tag.is_heading())?;
        let event = Event { place: Some(town.to_owned()), ..Event::default() };
        event.put_into(field, position).filter(|_| words::is(town, Class::Town))
    };
    in_date().or_else(in_qualifier)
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
