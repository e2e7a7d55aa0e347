//! [`SpecialCharacters`]: picks a character by its name and types it.

use crate::editor::layers::{Menu, Next, pick};
use crate::editor::state::{Context, Workspace};
use crate::editor::widgets::{Item, Picker};
use crate::text::{Text, composed, rows, text};

const LISTED: &str = include_str!("../data/characters.tsv");

/// The listed signs, then each Latin letter that Unicode has with one of the listed marks.
fn characters() -> Vec<(String, Text)> {
    let mut signs = Vec::new();
    let mut letters = Vec::new();
    for [kind, character, de, en] in rows(LISTED) {
        match kind {
            "sign" => signs.push((character.to_owned(), Text::fixed(de, en))),
            "mark" => letters.extend(letters_with(character.trim_start_matches('◌'), de, en)),
            _ => {}
        }
    }
    signs.extend(letters);
    signs
}

/// The letters that have `mark`, then the mark by itself. `de` and `en` are its names.
fn letters_with(mark: &str, de: &str, en: &str) -> Vec<(String, Text)> {
    let mut letters = Vec::new();
    for letter in ('a'..='z').flat_map(|letter| [letter, letter.to_ascii_uppercase()]) {
        let accented = composed(&format!("{letter}{mark}")).into_owned();
        if accented.chars().count() == 1 {
            letters.push((accented, text!("{letter} mit {de}", "{letter} with {en}")));
        }
    }
    letters.push((format!("◌{mark}"), text!("{de} zum vorigen Zeichen", "{en} on the character before")));
    letters
}

pub fn open(context: &Context) -> Next {
    let mut items = Vec::new();
    for (shown, name) in characters() {
        let typed = shown.trim_start_matches('◌').to_owned();
        let note = typed.chars().map(|character| format!("U+{:04X}", u32::from(character))).collect();
        items.push((Item { note, ..Item::bilingual(&shown, &name, context.lang()) }, typed));
    }
    pick(Picker::new(text!("Sonderzeichen", "Special characters"), items), SpecialCharacters)
}

struct SpecialCharacters;

impl Menu for SpecialCharacters {
    type Value = String;

    fn choose(&self, typed: String, _workspace: &mut Workspace) -> Next {
        Next::Type(typed)
    }
}
