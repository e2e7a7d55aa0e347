//! The rule `office-holder`: an office in the feminine without its holder.

use crate::name::{Class, words};
use crate::record::{RecordType, Tag};
use crate::rules::heading::reheaded;
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "office-holder",
    level: Severity::Hint,
    fault: Fault::Wrong,
    types: &[RecordType::Body],
    tags: Tags("110"),
    title: Text::fixed("Amt in weiblicher Form ohne Inhaberin", "An office in the feminine without its holder"),
    explanation: Text::fixed(
        "Das Amt als solches hat die allgemeine Form des Titels. Die weibliche steht, wo der Zusatz Jahre und Namen einer Inhaberin nennt.",
        "The office as such has the general form of its title. The feminine one stands where the qualifier gives the years and the name of a holder.",
    ),
    source: "RDA 11.2.2.18",
    wrong: "008 kio\n110 Deutschland$bBundeskanzlerin",
    right: "008 kio\n110 Deutschland$bBundeskanzler\n410 Deutschland$bBundeskanzlerin",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(body) =
        cx.body.as_ref().filter(|body| !body.name.parents.is_empty() && body.name.own.qualifiers.is_empty())
    else {
        return;
    };
    let title =
        body.name.own.name.strip_suffix("in").filter(|title| !title.contains(' ') && words::is(title, Class::Office));
    if let Some(title) = title.map(|title| title.replace("ischöf", "ischof")) {
        let mended = cx.record.fields[body.index].renamed(&body.name.with_own_name(&title).to_field(Tag::BODY));
        found
            .at(
                Place::Field(body.index),
                text!("Das Amt als solches heißt {title}", "The office as such is called {title}"),
            )
            .review(Purpose::Tidies, reheaded(cx, body.index, mended));
    }
}
