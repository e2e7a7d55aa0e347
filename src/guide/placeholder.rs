//! Fills `{key|filter}` in a template's lines. The line is parsed first and filled afterwards, so an
//! answer is always text and never a marker.

use std::collections::BTreeMap;

use crate::derive::{self, Derived};
use crate::format::Dialect;
use crate::gazetteer::{self, CountryCode};
use crate::name::displayed::{self, Event};
use crate::name::person::{self, PersonName};
use crate::name::title_page::{self, TitlePage};
use crate::name::vehicle::Kind;
use crate::name::{Certainty, Class, Hierarchy, Numbered, Position, Setting, conference_numbers, forces, place, words};
use crate::record::{Field, Record, RecordType, Subfield, Tag, date, nonsort};
use crate::schema::CodeList;
use crate::text::{Fallible, unknown_word};

pub type Values = BTreeMap<String, String>;

const LONGEST_LIFE: i32 = 110;

type Filter = fn(&str) -> Option<String>;

fn yes(holds: bool) -> Option<String> {
    holds.then(|| "yes".to_owned())
}

fn with_typed_marks(name: &str) -> String {
    nonsort::from_at_sign(name).unwrap_or_else(|| nonsort::from_brackets(name).into_owned())
}

fn leading_ordinal(name: &str) -> Option<Numbered<'_>> {
    Event::ordinal_in(name).filter(|found| found.position == Position::Leading && found.certainty >= Certainty::Likely)
}

fn bracket(text: &str) -> Option<(&str, &str)> {
    qualified(text).filter(|(_, inside)| inside.chars().filter(char::is_ascii_digit).count() >= 4)
}

/// The name before brackets at its end, and what is in them.
fn qualified(text: &str) -> Option<(&str, &str)> {
    text.strip_suffix(')')?.rsplit_once(" (")
}

/// A unit's name as its heading has it. A number that trails without label or ending stays as it is.
fn unit(name: &str) -> Option<String> {
    // An encyclopedia adds whose it is, which the heading says already.
    let is_parent = |text: &str| {
        gazetteer::is_state(text)
            || place::heading_for(text).is_some()
            || forces::state_of(text).is_some()
            || gazetteer::is_state(&levels(text).top().name)
    };
    let name = match qualified(name) {
        Some((before, inside)) if is_parent(inside) => before,
        _ => name,
    };
    if let Some((name, number)) = displayed::number_in_brackets(name) {
        return Some(format!("{name}, {}", number.normal()));
    }
    let moves = |found: &Numbered| {
        matches!(found.position, Position::Leading | Position::AfterComma)
            || found.position == Position::Trailing && (found.has_label() || found.number.ordinal)
    };
    match Numbered::find(name, Setting::Unit) {
        Some(found) if moves(&found) => Some(found.behind_comma()),
        _ => Some(name.to_owned()),
    }
}

/// A jurisdiction's heading, where it is a known one.
fn authorized(name: &str) -> Option<String> {
    let known = place::heading_for(name).filter(|heading| place::is_known(heading));
    Some(known.unwrap_or(name).to_owned())
}

/// `yes` for a state or a known town, `no` for a name that says what kind of body it is.
fn jurisdiction(name: &str) -> Option<String> {
    let top = levels(name).top().name.clone();
    if place::is_known(&top)
        || gazetteer::seat(&top).is_some()
        || place::heading_for(&top).is_some()
        || top.starts_with("Landkreis ")
    {
        return yes(true);
    }
    words::traits(&top).has_any(&[Class::Private, Class::Club, Class::Body]).then(|| "no".to_owned())
}

/// The parts of a German or Austrian town are called after it: `Bonn-Beuel`.
fn has_hyphenated_parts(town: &str) -> bool {
    let is_land = gazetteer::is_state(town) && !words::is(town, Class::Town);
    !is_land
        && matches!(place::state_around(town), Some("Deutschland" | "Österreich"))
        && !gazetteer::towns_called(town).is_empty()
}

/// `Army` for `USA. Army`.
fn stateless(name: &str) -> Option<String> {
    match name.split_once(". ") {
        Some((state, force)) if gazetteer::is_state(state) => Some(force.to_owned()),
        _ => Some(name.to_owned()),
    }
}

/// `Fugger` for `Die Familie Fugger`.
fn family(name: &str) -> Option<String> {
    let words = name.split(' ').filter(|word| !words::is(word, Class::Family));
    let is_prefix = |word: &&str| {
        matches!(*word, "Die" | "Das" | "Haus") || word.starts_with(char::is_lowercase) && words::is(word, Class::Link)
    };
    let own: Vec<&str> = words.skip_while(is_prefix).collect();
    Some(if own.is_empty() { name.to_owned() } else { own.join(" ") })
}

/// Its days where the title has them, else its year.
fn date_of_event(title: &str) -> Option<String> {
    let days = TitlePage::read(title).and_then(|page| page.days);
    days.map(|days| days.to_string()).or_else(|| title_page::event(title).date)
}

/// The countries of all the places, or nothing.
fn located(names: &str) -> Option<String> {
    let mut codes = Vec::new();
    for name in names.split(';') {
        let country = derive::country::of_jurisdiction(levels(name.trim()).top(), None).filter(Derived::follows)?;
        codes.push(country.value.as_str());
    }
    codes.dedup();
    Some(codes.join(";"))
}

/// `levels`, `person`, `period`, `each`, `later` and `event` need more than the text, and are applied by [`fill_line`].
const FILTERS: &[(&str, Filter)] = &[
    ("article", |name| Some(words::with_article_marked(&with_typed_marks(name)))),
    ("marked", |name| Some(with_typed_marks(name))),
    ("unit", unit),
    ("event", |title| Some(title.to_owned())),
    ("lineage", |name| ["Dynastie", "Clan"].into_iter().find(|kind| name.contains(kind)).map(str::to_owned)),
    ("undated", |name| Some(person::without_years(name).map_or(name, |(name, _)| name).to_owned())),
    ("birth", |name| Some(person::without_years(name)?.1.split_once('-')?.0.to_owned())),
    ("death", |name| Some(person::without_years(name)?.1.split_once('-')?.1.to_owned())),
    ("dating", |text| yes(date::is_years(text))),
    ("ordinal", |number| Some(conference_numbers(number))),
    ("number", |title| Some(title_page::event(title).number?.trim_end_matches('.').to_owned())),
    ("year", date_of_event),
    ("venue", |title| title_page::event(title).place),
    ("unnumbered", |name| Some(unnumbered(name))),
    ("authorized", authorized),
    ("stateless", stateless),
    ("general", |kind| Kind::of(kind).map(|kind| kind.general.to_owned())),
    ("collective", |kind| Kind::of(kind).map(|kind| kind.collective.to_owned())),
    ("country", |name| Some(derive::country::of_state(levels(name).top())?.value.to_string())),
    ("located", located),
    ("years", |dates| date::as_years(dates).or_else(|| Some(dates.rsplit('.').next()?.to_owned()))),
    ("day", |date| Some(date.to_owned()).filter(|date| date.contains('.'))),
    ("family", family),
    ("later", |items| Some(items.to_owned())),
    ("bygone", |day| yes(date::first_year(day)? < i32::from(date::today().year()) - LONGEST_LIFE)),
    ("person", |name| Some(name.to_owned())),
    ("first", |items| Some(items.split(';').next()?.trim().to_owned())),
    ("state", |name| yes(gazetteer::is_state(&levels(name).top().name))),
    ("jurisdiction", jurisdiction),
    ("borough", |town| yes(has_hyphenated_parts(town))),
    ("hyphenated", |name| yes(name.contains('-'))),
    ("branches", |state| yes(place::has_branches(state))),
    ("single", |name| yes(levels(name).parents.is_empty())),
    ("civil", |name| yes(words::traits(name).has(Class::Civil) && !words::traits(name).has(Class::Unit))),
    ("bracketed", |text| bracket(text).map(|(_, inside)| inside.to_owned())),
    ("unbracketed", |text| Some(bracket(text).map_or(text, |(before, _)| before).to_owned())),
    ("qualifier", |name| qualified(name).map(|(_, inside)| inside.to_owned())),
    ("unqualified", |name| Some(qualified(name).map_or(name, |(before, _)| before).to_owned())),
    ("plain", |name| Some(name.replace("$g", ", "))),
    ("levels", |name| Some(name.to_owned())),
    ("period", |dates| Some(dates.to_owned())),
    ("each", |items| Some(items.to_owned())),
];

/// Levels are typed as `A. B`, or with `$b` and `$g` as a pick from the GND leaves them.
pub fn levels(name: &str) -> Hierarchy {
    if (name.contains("$b") || name.contains("$g"))
        && let Some(marked) = Dialect::Pica3.parse(&format!("110 {name}")).heading().and_then(Hierarchy::of)
    {
        return marked;
    }
    displayed::hierarchy(name)
}

/// A title without its details. A year or place that the answers do not bear out is part of the name.
fn event_name(title: &str, values: &Values) -> String {
    let event = title_page::event(title);
    let differs = |key: &str, own: &Option<String>| {
        own.as_ref().zip(values.get(key)).is_some_and(|(own, answer)| !answer.contains(own))
    };
    let is_series_year = !values.contains_key("year") && event.number.is_none() && event.place.is_none();
    if is_series_year || differs("year", &event.date) {
        return unnumbered(title);
    }
    match &event.place {
        Some(place) if differs("place", &event.place) && title.contains(&format!("{} in {place}", event.name)) => {
            format!("{} in {place}", event.name)
        }
        _ => event.name,
    }
}

fn unnumbered(name: &str) -> String {
    let bare = Event::of_brackets(name).map(|event| event.name).or_else(|| Some(leading_ordinal(name)?.stem()));
    bare.unwrap_or_else(|| name.to_owned())
}

fn expressions(text: &str) -> impl Iterator<Item = &str> {
    text.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0))
}

pub fn has_key(text: &str, key: &str) -> bool {
    expressions(text).any(|expression| expression.split('|').next() == Some(key))
}

/// Whether the line gives a field for each item of an answer.
pub fn repeats(line: &str) -> bool {
    expressions(line).any(|expression| uses(expression, "each") || uses(expression, "later"))
}

/// A name from the GND as an answer, with its subfields.
pub fn written_name(name: &Field) -> String {
    Dialect::content(&Dialect::Pica3.line(&name.name_as(name.tag), &Record::default())).to_owned()
}

fn uses(expression: &str, filter: &str) -> bool {
    expression.split('|').skip(1).any(|used| used == filter)
}

/// `item` says which of the answer's parts `each` takes.
fn evaluate(expression: &str, values: &Values, item: usize) -> String {
    let mut steps = expression.split('|');
    let answer = steps.next().and_then(|key| values.get(key)).cloned();
    let apply = |value: String, name: &str| match (name, name.strip_prefix("then:")) {
        _ if value.is_empty() => None,
        (_, Some(constant)) => Some(constant.to_owned()),
        ("each" | "later", _) => {
            value.split(';').nth(item + usize::from(name == "later")).map(|part| part.trim().to_owned())
        }
        ("event", _) => Some(event_name(&value, values)),
        _ => FILTERS.iter().find(|(known, _)| *known == name).and_then(|(_, filter)| filter(&value)),
    };
    answer.and_then(|answer| steps.try_fold(answer, apply)).unwrap_or_default()
}

pub fn fill(text: &str, values: &Values, item: usize) -> String {
    let mut parts = text.split('{');
    let mut filled = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (expression, rest) = part.split_once('}').unwrap_or(("", part));
        filled.extend([&evaluate(expression, values, item), rest]);
    }
    filled
}

fn terms(condition: &str) -> impl Iterator<Item = (bool, &str, Option<&str>)> {
    condition.split_whitespace().map(|term| match (term.split_once("!="), term.split_once('=')) {
        (Some((expression, value)), _) => (false, expression, Some(value)),
        (_, Some((expression, value))) => (true, expression, Some(value)),
        _ => (!term.starts_with('!'), term.trim_start_matches('!'), None),
    })
}

/// A condition is terms that must all hold: `key`, `!key`, `key=value`, `key!=value`.
pub fn holds(condition: &str, values: &Values) -> bool {
    terms(condition).all(|(wanted, expression, value)| {
        let answer = evaluate(expression, values, 0);
        value.map_or(!answer.is_empty(), |value| answer == value) == wanted
    })
}

pub fn validate(text: &str, condition: &str) -> Fallible<()> {
    let all = expressions(text).chain(terms(condition).map(|(_, expression, _)| expression));
    let mut filters =
        all.flat_map(|expression| expression.split('|').skip(1)).filter(|name| !name.starts_with("then:"));
    match filters.find(|name| !FILTERS.iter().any(|(known, _)| known == name)) {
        Some(name) => Err(unknown_word(name, FILTERS.iter().map(|(known, _)| *known))),
        None => Ok(()),
    }
}

fn person(name: &str, tag: Tag, values: &Values) -> Field {
    // A name that was picked from the GND has its subfields.
    if name.contains('$')
        && let Some(picked) = Dialect::Pica3.parse(&format!("100 {name}")).fields.pop()
        && picked.subfields.iter().all(|part| part.known)
    {
        return picked;
    }
    // The country is that of the record, and tells nothing about a relative.
    let language = match values.get("country") {
        Some(code) if tag == Tag::PERSON && !code.contains(';') => place::language_of_country(CountryCode::new(code)),
        _ => None,
    };
    PersonName::read(name, language).value.to_field(tag)
}

fn fill_subfield(tag: Tag, pattern: &Subfield, values: &Values, item: usize) -> Vec<Subfield> {
    let value = fill(&pattern.value, values, item);
    let shaped = |filter: &str| expressions(&pattern.value).any(|expression| uses(expression, filter));
    if expressions(&pattern.value).next().is_none() {
        vec![pattern.clone()]
    } else if value.is_empty() {
        Vec::new()
    } else if shaped("levels") && tag.names(RecordType::Place) && !value.contains('$') {
        displayed::place_name(&value).to_field(tag).subfields
    } else if shaped("levels") {
        levels(&value).to_field(tag).subfields
    } else if shaped("person") {
        person(&value, tag, values).subfields
    } else if shaped("period") {
        date::period_parts(&value).into_iter().map(|(code, part)| Subfield::new(code, part)).collect()
    } else if CodeList::of(tag, pattern.code).is_some() {
        value.split(';').map(|code| Subfield::new(pattern.code, code)).collect()
    } else {
        // Years that are not known leave their punctuation behind.
        vec![Subfield::new(pattern.code, value.trim_end_matches(", -"))]
    }
}

/// The fields that a line gives: none if all its placeholders are empty, several with `each`.
pub fn fill_line(line: &str, values: &Values) -> Vec<Field> {
    let Some(pattern) = Dialect::Pica3.parse(line).fields.pop() else { return Vec::new() };
    let repeated = expressions(line)
        .find(|expression| uses(expression, "each") || uses(expression, "later"))
        .and_then(|expression| values.get(expression.split('|').next()?));
    let is_filled = |item: &usize| {
        expressions(line).next().is_none()
            || expressions(line).any(|expression| !evaluate(expression, values, *item).is_empty())
    };
    let field = |item: usize| {
        let subfields =
            pattern.subfields.iter().flat_map(|subfield| fill_subfield(pattern.tag, subfield, values, item)).collect();
        Field { subfields, link: pattern.link.clone(), ..Field::new(pattern.tag) }
    };
    (0..repeated.map_or(1, |answer| answer.split(';').count())).filter(is_filled).map(field).collect()
}
