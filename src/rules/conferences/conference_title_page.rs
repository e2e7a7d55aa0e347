//! The rule `conference-title-page`: a conference's heading is still as its title page has it.

use crate::gazetteer::{self, CountryCode};
use crate::name::displayed::Event;
use crate::name::title_page::TitlePage;
use crate::name::{Certainty, place};
use crate::record::{Edit, Field, RecordType, Tag, date, nonsort};
use crate::rules::days;
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "conference-title-page",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &[RecordType::Conference],
    tags: Tags("111"),
    title: Text::fixed("Konferenz steht wie auf der Titelseite", "A conference stands as on its title page"),
    explanation: Text::fixed(
        "Aus dem Titel werden Name, Zählung ($n), Jahr ($d) und Ort ($c). Das Akronym wird abweichender Name, die Tage stehen in 548 und das Land in 043. Sagt der Titel mehr, so bleibt er ganz als Quelle in 670.",
        "The title gives the name, number ($n), year ($d) and place ($c). The acronym becomes a variant, the days stand in 548 and the country in 043. If the title says more, all of it is kept as the source in 670.",
    ),
    source: "EH-K-09, RDA 11.2.2.11, 11.13.1.8",
    wrong: "111 73. Archivtag, 17.-20. September 2002, Trier",
    right: "111 Archivtag$n73.$d2002$cTrier\n548 17.09.2002$b20.09.2002$4datv",
    check: Check::Field(check),
};

/// Reading a title is costly, and a shorter one has no room for more than the other rules find.
const FEWEST_WORDS: usize = 4;
/// An earlier year alone is often what an exhibition is about: `Kunst im Umbruch, Wien, 1900`.
const FIRST_LIKELY_YEAR: i32 = 1950;

/// `None` for most headings, and for a title so simple that the rules on number and details take it apart.
pub(super) fn pasted_title(heading: &Field) -> Option<TitlePage> {
    let title = heading.get('a')?;
    let has_figure = title.contains(|sign: char| sign.is_ascii_digit());
    if heading.name().count() > 1 || !has_figure || title.split(' ').count() < FEWEST_WORDS {
        return None;
    }
    let title = nonsort::unmarked(title);
    let page = TitlePage::read(&title)?;
    let is_cut = title.contains(", ") || page.event.number.is_some();
    let has_evidence = page.days.is_some() || is_cut && page.event.place.is_some();
    let says_more = page.days.is_some() || !page.other_names.is_empty() || page.event != Event::of_title(&title);
    let is_named_twice = page.event.number.is_some() && !page.other_names.is_empty();
    (has_evidence && says_more || is_named_twice).then_some(page)
}

fn check(cx: &Context, found: &mut Findings, index: usize, heading: &Field) {
    if cx.is_old {
        return;
    }
    let Some((position, title)) = heading.enumerated('a').next() else { return };
    let Some(mut page) = pasted_title(heading) else { return };
    let Some(mended) = page.event.put_into(heading, position) else { return };
    let mut edits = variants(cx, &page, &mended);
    if let Some(days) = &page.days {
        match days::kept(cx, &days.to_string(), "datv") {
            Some(kept) => edits.extend(kept),
            None => page.left_out.push(days.to_string()),
        }
    }
    if let Some(country) = page.country {
        edits.extend(of_country(cx, country, page.event.place.as_deref().unwrap_or_default()));
    }
    let line = cx.line(&mended);
    let mut message =
        text!("So steht es auf der Titelseite; erfasst wird {line}", "This is the title page; enter {line}");
    if !page.left_out.is_empty() {
        let source = Field::new(Tag::SOURCE).with('a', "Vorlage").with('b', nonsort::unmarked(title));
        edits.push(Edit::Insert(source));
        let (rest, tag) = (page.left_out.join(", "), cx.tag(Tag::SOURCE));
        message = text!("{}. Nur in {tag} bleibt: {rest}", "{}. Only {tag} keeps: {rest}", message);
    }
    edits.insert(0, Edit::Replace(index, mended));
    let is_past = page.event.date.as_deref().and_then(date::first_year).is_some_and(|year| year < FIRST_LIKELY_YEAR);
    let certainty = Certainty::likely_if(!is_past || page.days.is_some() || page.event.number.is_some());
    found.at(Place::Field(index), message).resting_on(certainty).giving_up(title).review(Purpose::Tidies, edits);
}

fn variants(cx: &Context, page: &TitlePage, heading: &Field) -> Vec<Edit> {
    let mut edits = Vec::new();
    for name in &page.other_names {
        let variant = heading.name_as(Tag::CONFERENCE_VARIANT).setting('a', name);
        if !cx.has_name(&variant) {
            edits.push(Edit::Insert(variant));
        }
    }
    edits
}

/// What would not follow from the heading, which no longer names the country.
fn of_country(cx: &Context, country: CountryCode, town: &str) -> Vec<Edit> {
    let mut edits = Vec::new();
    let known = place::country_of_town(town).map(CountryCode::state);
    // The built-in town gives the Land too.
    let is_finer_known = country.has_parts() && (known == Some(country) || town.contains([';', ',']));
    if cx.record.field(Tag::COUNTRY).is_none() && !is_finer_known {
        edits.push(Edit::Insert(Field::new(Tag::COUNTRY).with('a', country.as_str())));
    }
    // Without a qualifier the relation would be linked to the namesake.
    if known.is_some_and(|known| known != country)
        && cx.record.field(Tag::RELATED_PLACE).is_none()
        && let Some(state) = gazetteer::state_with(country)
    {
        edits
            .push(Edit::Insert(Field::new(Tag::RELATED_PLACE).with('a', town).with('g', state.name).with('4', "ortv")));
    }
    edits
}
