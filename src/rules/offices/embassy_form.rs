//! The rule `embassy-form`: an embassy is not entered under its state.

use crate::gazetteer::{self, Kind};
use crate::name::{Body, Class, Hierarchy, Level, place, words};
use crate::record::{RecordType, Tag};
use crate::rules::heading::reheaded;
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "embassy-form",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &[RecordType::Body],
    tags: Tags("110"),
    title: Text::fixed("Botschaft steht nicht unter ihrem Staat", "An embassy is not entered under its state"),
    explanation: Text::fixed(
        "Eine Botschaft steht unter dem Staat, den sie vertritt, mit dem Gastland als Zusatz. Ein Konsulat hat seine Stadt als Zusatz.",
        "An embassy is entered under the state that it represents, with the host country as its qualifier. A consulate has its town as the qualifier.",
    ),
    source: "RDA 11.2.2.23",
    wrong: "008 kio\n110 Deutschland$bBotschaft$gParis",
    right: "008 kio\n110 Deutschland$bBotschaft$gFrankreich",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(body) = cx.body.as_ref().filter(|body| body.name.parents.len() < 2) else { return };
    let own = &body.name.own;
    let missions = [Class::Embassy, Class::Consulate];
    if !body.traits().has_any(&missions) {
        return;
    }
    let Some(word) = own.name.split(' ').find(|word| words::traits_of_whole(word).has_any(&missions)) else {
        return;
    };
    let state = represented(body);
    // A `Frohe Botschaft` represents no state.
    if state.is_none() && !cx.is_entity("kio") {
        return;
    }
    let host = own.qualifiers.first().cloned().or_else(|| {
        place::at_either_end(&own.name).filter(|host| state.as_ref().is_none_or(|state| state.name != *host))
    });
    let is_embassy = words::is(word, Class::Embassy);
    let is_kind = |name: &str, kind: Kind| gazetteer::state(name).is_some_and(|state| state.kind == kind);
    let is_town =
        |name: &str| words::is(name, Class::Town) && !gazetteer::is_state(name) || is_kind(name, Kind::CityLand);
    let has_right_host = !own.qualifiers.is_empty()
        && host.as_deref().is_some_and(|host| {
            if is_embassy {
                !is_town(host)
            } else {
                is_town(host) || !gazetteer::is_state(host) || is_kind(host, Kind::CityState)
            }
        });
    if !body.name.parents.is_empty() && has_right_host {
        return;
    }
    let message = if is_embassy {
        text!(
            "Eine Botschaft steht unter ihrem Staat, mit dem Gastland als Zusatz",
            "An embassy is entered under its state, with the host country as the qualifier"
        )
    } else {
        text!(
            "Ein Konsulat steht unter seinem Staat, mit der Stadt als Zusatz",
            "A consulate is entered under its state, with the town as the qualifier"
        )
    };
    let finding = found.at(Place::Field(body.index), message).hint_if(cx.is_old);
    let host = host.and_then(|host| match (is_embassy, is_town(&host)) {
        (true, true) => place::state_around(&host).map(str::to_owned),
        (true, false) => gazetteer::is_state(&host).then_some(host),
        (false, is_town) => is_town.then_some(host),
    });
    if let Some((state, host)) = state.zip(host).filter(|(state, host)| state.name != *host) {
        let name = Hierarchy::single(state).above(Level { qualifiers: vec![host], ..Level::named(word) });
        finding.review(
            Purpose::Tidies,
            reheaded(cx, body.index, cx.record.fields[body.index].renamed(&name.to_field(Tag::BODY))),
        );
    }
}

/// By the heading, the relation or an adjective.
fn represented(body: &Body) -> Option<Level> {
    let related = body.superiors.iter().map(|parent| parent.name.top());
    let by_adjective = || place::state_of_adjective(body.name.own.name.split(' ').next()?).map(Level::named);
    body.name
        .parents
        .first()
        .into_iter()
        .chain(related)
        .find(|level| level.country().is_some())
        .cloned()
        .or_else(by_adjective)
}
