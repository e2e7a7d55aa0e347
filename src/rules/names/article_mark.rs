//! The rule `article-mark`: a leading article is not marked.

use crate::name::person;
use crate::name::{Language, words};
use crate::record::{Edit, RecordType, Tag, nonsort};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "article-mark",
    level: Severity::Hint,
    fault: Fault::Wrong,
    types: &[RecordType::Body, RecordType::Conference, RecordType::Work, RecordType::Subject],
    tags: Tags("110 111 130 150"),
    title: Text::fixed("Artikel am Anfang ist nicht gekennzeichnet", "A leading article is not marked"),
    explanation: Text::fixed(
        "Ein Artikel am Anfang eines Namens bleibt stehen, sortiert aber nicht. PICA3 setzt @ vor das erste Wort, das sortiert; Aleph und Alma fassen den Artikel in <<…>>. In Orts- und Personennamen zählt er mit.",
        "An article at the start of a name stays, but does not sort. PICA3 puts @ before the first word that sorts; Aleph and Alma enclose the article in <<…>>. In the names of places and persons it counts.",
    ),
    source: "EH-S-17, ÜR K5/K6",
    wrong: "110 Die Grünen",
    right: "110 Die @Grünen",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(index) = cx.record.heading_position() else { return };
    let heading = &cx.record.fields[index];
    let Some((position, name)) = heading.enumerated('a').next() else { return };
    let is_place = cx.body.as_ref().is_some_and(|body| body.under_jurisdiction() == Some(true));
    let takes_mark = matches!(heading.tag, Tag::BODY | Tag::CONFERENCE | Tag::WORK) || cx.vehicle.is_some();
    if !takes_mark || is_place || nonsort::has_marks(name) || name.contains(['@', '<']) {
        return;
    }
    if !cx.is_old
        && let Some((rest, article)) = name.rsplit_once(", ")
    {
        let spoken =
            format!("{}{}{rest}", person::capitalized(article), if article.ends_with('\'') { "" } else { " " });
        if words::article_length(&spoken) == Some(article.len()) {
            let mended = heading.replacing(position, nonsort::mark(&spoken, article.len()));
            let line = cx.line(&mended);
            let message = text!("Der Artikel bleibt vorn: {line}", "The article stays in front: {line}");
            return found
                .at(Place::Subfield(index, position), message)
                .review(Purpose::Tidies, [Edit::Replace(index, mended)]);
        }
    }
    let Some(length) = words::article_length(name) else { return };
    // `Los Angeles`, `La Trobe` and `DAS` begin names in which they are no article.
    let article = &name[..length];
    let is_plain = matches!(article, "Der" | "Die" | "Das" | "The" | "Les" | "Het" | "Gli" | "L'" | "L’");
    if !is_plain && cx.vehicle.is_none() && heading.tag != Tag::WORK || article.chars().skip(1).any(char::is_uppercase)
    {
        return;
    }
    // `Die hard` is English, and a German article has a noun behind it.
    let is_german = matches!(article, "Der" | "Die" | "Das");
    let mut languages = cx.record.values(Tag::LANGUAGE, 'a').peekable();
    let is_foreign =
        languages.peek().is_some() && !languages.any(|code| matches!(code, "ger" | "gmh" | "gsw" | "nds" | "afr"));
    let is_english = || {
        let traits = words::traits(&name[length..]);
        traits.speaks(Language::English) && !traits.speaks(Language::German)
    };
    if article == "Die" && is_english()
        || is_german && heading.tag == Tag::WORK && (is_foreign || !name[length..].contains(char::is_uppercase))
    {
        return;
    }
    let marked = heading.replacing(position, nonsort::mark(name, length));
    let line = cx.line(&marked);
    let message = text!("Der Artikel sortiert nicht: {line}", "The article does not sort: {line}");
    found.at(Place::Subfield(index, position), message).review(Purpose::Adds, [Edit::Replace(index, marked)]);
}
