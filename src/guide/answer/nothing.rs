//! The ways to say no, or that one does not know.

use super::Answer;
use super::words::{FILLER, KNOWING, NO, UNKNOWN};
use crate::text::text;

pub fn read(typed: &str) -> Option<Answer> {
    let nothing = |is_refusal: bool| Some(Answer { is_refusal, ..Answer::default() });
    if !typed.contains(char::is_alphanumeric) {
        return nothing(!typed.contains('?'));
    } else if UNKNOWN.has(&typed.replace(' ', "")) {
        return nothing(false);
    }
    // In `nein, sie ist selbständig` the first words say it all. In `nein, in Bonn` they do not.
    let clause = match typed.split_once(", ") {
        Some((first, rest))
            if !rest.contains(|sign: char| sign.is_ascii_digit())
                && first.chars().count() > 1
                && !is_name_after(rest) =>
        {
            first
        }
        _ => typed,
    };
    let words: Vec<&str> = clause.split(' ').filter(|word| word.contains(char::is_alphanumeric)).collect();
    let is_empty_word = |word: &&str| [NO, UNKNOWN, KNOWING, FILLER].iter().any(|class| class.has(word));
    let is_quoted = super::words::quoted(typed).is_some();
    // `gibt es nur einmal` answers a question about namesakes.
    let is_denial =
        |word: &&str| NO.has(word) || UNKNOWN.has(word) || words.len() > 1 && matches!(*word, "nur" | "only");
    if is_quoted || !words.iter().all(is_empty_word) || !words.iter().any(is_denial) {
        return None;
    }
    nothing(!words.iter().any(|word| UNKNOWN.has(word) || KNOWING.has(word)))
}

/// `braucht man nicht`: a denial among other words, none of which looks like a name.
pub fn in_sentence(typed: &str) -> Option<Answer> {
    let looks_like_name =
        |word: &str| word.contains(|sign: char| sign.is_uppercase() || sign.is_ascii_digit() || "\"„/".contains(sign));
    let is_denial = |word: &str| {
        NO.has(word) && word.len() > 2 && word != "ohne"
            || word == "noch" && typed.starts_with(char::is_lowercase) && !typed.starts_with("auch")
    };
    if typed.split(' ').skip(1).any(looks_like_name) || !typed.split(' ').any(is_denial) {
        return None;
    }
    let doubt = text!(
        "„{typed}“ gilt als keine Angabe. Ist es doch eine, setzen Sie sie in Anführungszeichen.",
        "\"{typed}\" counts as no answer. If it is one, put it in quotation marks."
    );
    Some(Answer { is_refusal: true, doubt: Some(doubt), ..Answer::default() })
}

/// `vielleicht Bonn` and `aber Bonn` give an answer after all.
fn is_name_after(rest: &str) -> bool {
    ["vielleicht ", "aber ", "sondern ", "wohl ", "maybe ", "but ", "in "].iter().any(|word| rest.starts_with(word))
}
