//! Puts new text among old so that all else keeps its bytes.

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_segmentation::UnicodeSegmentation;

use super::writing::breaks_line;
use crate::record::Span;
use crate::text::{Form, Stretch, composed, stretches};

fn reads_as_blank(character: char) -> bool {
    character == ' ' || breaks_line(character)
}

/// The letters of `text`. A run of blanks is one, so that a line break in it does not outlast a change to it.
fn letters(text: &str) -> Vec<&str> {
    let mut letters = Vec::new();
    let mut rest = text;
    while let Some(letter) = rest.graphemes(true).next() {
        let blanks = rest.len() - rest.trim_start_matches(reads_as_blank).len();
        let (first, others) = rest.split_at(blanks.max(letter.len()));
        letters.push(first);
        rest = others;
    }
    letters
}

/// Where a change is taken to be if it could be at several places: `A B` may become `A x B` on either side of its blank.
#[derive(Clone, Copy, PartialEq)]
pub enum Lean {
    Left,
    Right,
}

/// `new`, with the bytes of `old` wherever both read the same, and the rest in `form`. A line break or other
/// control code in `old` reads as a blank too.
pub fn keep_bytes(old: &str, new: &str, form: Form, lean: Lean) -> String {
    let (old, new) = (letters(old), letters(new));
    let reading = |letter: &&str| composed(letter).replace(reads_as_blank, " ");
    let shown: Vec<String> = old.iter().map(reading).collect();
    let typed: Vec<String> = new.iter().map(reading).collect();
    // The common start and the common end may overlap. The one that is measured first gets the overlap.
    let (mut front, mut back) = (0, 0);
    if lean == Lean::Left {
        back = shown.iter().rev().zip(typed.iter().rev()).take_while(|(a, b)| a == b).count();
    } else {
        front = shown.iter().zip(&typed).take_while(|(a, b)| a == b).count();
    }
    let (old_rest, new_rest) = (front..old.len() - back, front..new.len() - back);
    let mut result = old[..front].concat();
    for Stretch { is_same, old: kept, new: added } in stretches(&shown[old_rest.clone()], &typed[new_rest]) {
        if is_same {
            result.extend(old[front..][kept].iter().copied());
        } else {
            result.push_str(&form.apply(&new[front..][added].concat()));
        }
    }
    result + &old[old_rest.end..].concat()
}

/// A part as it is to be written, and where it stood before.
pub struct Written {
    pub origin: Option<Span>,
    pub text: String,
}

/// Whether `between` says something, as a comment does, besides keeping two parts apart.
fn is_note(between: &str) -> bool {
    between.contains(|c: char| c.is_alphabetic() || c == '<')
}

/// `source` with `parts` in place of those at `spans`, which ascend. A part keeps the separator that followed
/// it and the note that stood before it. The note before a deleted part stays.
pub fn splice(source: &str, spans: &[Span], parts: &[Written], separator: &str) -> String {
    let kept: FxHashSet<usize> = parts.iter().filter_map(|part| Some(part.origin?.start)).collect();
    let mut followers: FxHashMap<usize, &str> = FxHashMap::default();
    let mut notes: FxHashMap<usize, String> = FxHashMap::default();
    let mut waiting = String::new();
    for pair in spans.windows(2) {
        let mut between = source.get(pair[0].end..pair[1].start).unwrap_or(separator);
        if is_note(between) {
            let (note, blanks) =
                between.split_at(between.trim_end_matches(|c: char| c.is_whitespace() || c == '\x1e').len());
            waiting.push_str(note);
            between = blanks;
        }
        followers.insert(pair[0].start, between);
        if !waiting.is_empty() && kept.contains(&pair[1].start) {
            notes.insert(pair[1].start, std::mem::take(&mut waiting));
        }
    }
    let mut result = source[..spans.first().map_or(0, |first| first.start)].to_owned();
    let mut between = None;
    for part in parts {
        match (part.origin.and_then(|span| notes.get(&span.start)).map(String::as_str), between) {
            (Some(note), Some(between)) => result.extend([note, between]),
            (Some(note), None) => result.extend([note.trim_start(), separator]),
            (None, between) => result.extend(between),
        }
        result.push_str(&part.text);
        between = Some(part.origin.and_then(|span| followers.get(&span.start).copied()).unwrap_or(separator));
    }
    result + &waiting + &source[spans.last().map_or(0, |last| last.end)..]
}
