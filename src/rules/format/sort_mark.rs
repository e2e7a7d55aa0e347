//! The rule `sort-mark`: a sorting mark is out of place.

use crate::name::words;
use crate::record::nonsort::{self, CLOSE, OPEN};
use crate::record::{Edit, RecordType, Subfield};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, has_any, text};

pub static RULE: Rule = Rule {
    id: "sort-mark",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags("1XX 4XX 5XX"),
    title: Text::fixed("Nichtsortierzeichen an falscher Stelle", "A sorting mark is out of place"),
    explanation: Text::fixed(
        "Ein Artikel am Anfang eines Namens sortiert nicht. PICA3 setzt ein einziges @ direkt vor das erste Wort, das sortiert; Aleph und Alma fassen den Artikel in <<…>>, das Leerzeichen steht dahinter.",
        "An article at the start of a name does not sort. PICA3 puts a single @ directly before the first word that sorts; Aleph and Alma enclose the article in <<…>>, with the blank behind it.",
    ),
    source: "EH-S-17, GND-Format",
    wrong: "150 La@ Pensée$gSchiff",
    right: "150 La @Pensée$gSchiff",
    check: Check::Record(check),
};

const MOST_MARKS: usize = 8;

fn check(cx: &Context, found: &mut Findings) {
    let is_suspect = |subfield: &Subfield| has_any(&subfield.value, [b'@', b'<', b'>', nonsort::FIRST_BYTE]);
    for (index, field) in cx.unusual_fields() {
        if !field.tag.is_name() || field.is_linked() || field.tag.is_equivalent() {
            continue;
        }
        for (position, subfield) in field.subfields.iter().enumerate() {
            if !is_suspect(subfield) || !field.is_name_code(subfield.code) || is_well_marked(&subfield.value) {
                continue;
            }
            if found.has_enough_on(index) {
                break;
            }
            let fixed = field.replacing(position, mended(&subfield.value));
            let line = cx.line(&fixed);
            // Inside a word and after no article, `@` may well be part of the name.
            let may_be_text = !nonsort::has_marks(&fixed.subfields[position].value)
                && !nonsort::has_marks(&subfield.value)
                && !subfield.value.contains(['<', '>'])
                && subfield.value.trim_matches('@') == subfield.value;
            let message = text!(
                "Das Nichtsortierzeichen steht falsch; schreiben Sie {line}",
                "The sorting mark is out of place; write {line}"
            );
            let finding = found.at(Place::Subfield(index, position), message);
            finding.hint_if(may_be_text);
            if !has_at_as_word_or_letter(&subfield.value) {
                finding.review(Purpose::Tidies, [Edit::Replace(index, fixed)]);
            }
        }
    }
}

/// `@rt Club`, `Café@home`, `Jazz @ Bonn`: the sign is read aloud, so no fix may drop it.
fn has_at_as_word_or_letter(value: &str) -> bool {
    value.match_indices('@').take(MOST_MARKS).any(|(at, _)| {
        let (before, after) = (&value[..at], &value[at + 1..]);
        let follows_article =
            words::article_length(&format!("{} x", before.trim_end())) == Some(before.trim_end().len());
        let is_letter = !before.ends_with(' ') && after.starts_with(char::is_lowercase);
        !follows_article && (is_letter || before.ends_with(' ') && after.starts_with(' '))
    })
}

fn is_well_marked(value: &str) -> bool {
    let has_stray = |text: &str| text.contains(['@', OPEN, CLOSE]) || text.contains("<<") || text.contains(">>");
    let Some((article, rest)) = nonsort::article_and_rest(value) else { return !has_stray(value) };
    let is_apart = rest.starts_with(' ')
        || !article.ends_with(char::is_alphanumeric)
        || article.ends_with(['ʼ', 'ʾ'])
        || !article.is_ascii() && !rest.starts_with(|c: char| c.is_ascii());
    !has_stray(article)
        && !has_stray(rest)
        && !article.is_empty()
        && article.trim() == article
        && !rest.trim().is_empty()
        && is_apart
}

/// The value with its article marked, if it has one, and no other mark.
fn mended(value: &str) -> String {
    let spaced = value.replace(CLOSE, "@").replace(">>", "@").replace(OPEN, "").replace("<<", "");
    let tidy = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let joined = tidy(&spaced.replace('@', ""));
    let parted = tidy(&spaced.replacen('@', " ", 1).replace('@', ""));
    let mark_ends_article = words::article_length(&joined).is_none() && words::article_length(&parted).is_some();
    words::with_article_marked(if mark_ends_article { &parted } else { &joined })
}
