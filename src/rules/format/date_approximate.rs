//! The rule `date-approximate`: an approximate date with a word.

use crate::name::{Class, words};
use crate::record::{Edit, Field, RecordType, Subfield};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "date-approximate",
    level: Severity::Hint,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags("548"),
    title: Text::fixed("Ungefähres Datum mit einem Wort", "An approximate date with a word"),
    explanation: Text::fixed(
        "Eine ungefähre Zeit steht ohne „um“ oder „ca.“ in 548 $d.",
        "An approximate time stands in 548 $d, without \"um\" or \"ca.\".",
    ),
    source: "STA",
    wrong: "100 Muster, Eva\n548 $cum 1500$4datw",
    right: "100 Muster, Eva\n548 $d1500$4datw",
    check: Check::Field(check),
};

fn check(cx: &Context, found: &mut Findings, index: usize, field: &Field) {
    let is_date = |part: &&Subfield| "abcd".contains(part.code);
    let dates: Vec<&Subfield> = field.subfields.iter().filter(is_date).collect();
    let bare = |part: &Subfield| {
        let (first, rest) = part.value.split_once(' ')?;
        // `ca. 1280 - ca. 1320` has the word twice.
        let kept = rest.split(' ').filter(|word| !words::is(word, Class::About));
        words::is(first, Class::About).then(|| kept.collect::<Vec<_>>().join(" ").replace(" - ", "-"))
    };
    if dates.iter().all(|part| bare(part).is_none()) {
        return;
    }
    let mut period: String = dates
        .iter()
        .map(|part| {
            [if part.code == 'b' { "-" } else { "" }, &bare(part).unwrap_or_else(|| part.value.clone())].concat()
        })
        .collect();
    if field.has('a')
        && !field.has('b')
        && !period.contains('-')
        && matches!(field.relation_code(), Some("datl" | "datb"))
    {
        period.push('-');
    }
    let mut mended = field.clone();
    mended.subfields.retain(|part| !is_date(&part));
    mended.subfields.insert(0, Subfield::new('d', period));
    let line = cx.line(&mended);
    let about: Vec<&str> =
        dates.iter().flat_map(|part| part.value.split(' ')).filter(|word| words::is(word, Class::About)).collect();
    let is_one_period = dates.len() == 1 || dates.len() == 2 && field.has('a') && field.has('b');
    let message =
        text!("Eine ungefähre Zeit hat ihr Unterfeld: {line}", "An approximate time has its own subfield: {line}");
    found
        .at(Place::Field(index), message)
        .giving_up(about.join(" "))
        .review(Purpose::Tidies, is_one_period.then_some(Edit::Replace(index, mended)));
}
