//! The picker of special characters by name.

use super::code_picker::labelled;
use crate::editor::picker::Picker;
use crate::editor::{Editor, Input};
use crate::text::{Text, composed, rows, text};

/// The listed signs, then each Latin letter that Unicode has with one of the listed marks.
fn characters() -> Vec<(String, Text)> {
    let listed = || rows(include_str!("../data/characters.tsv"));
    let mut all: Vec<(String, Text)> = listed()
        .filter(|[kind, ..]: &[&str; 4]| *kind == "sign")
        .map(|[_, sign, de, en]| (sign.to_owned(), Text::fixed(de, en)))
        .collect();
    for [_, mark, de, en] in listed().filter(|[kind, ..]| *kind == "mark") {
        let mark = mark.trim_start_matches('◌');
        for letter in ('a'..='z').flat_map(|letter| [letter, letter.to_ascii_uppercase()]) {
            let accented = composed(&format!("{letter}{mark}")).into_owned();
            all.extend(
                (accented.chars().count() == 1).then(|| (accented, text!("{letter} mit {de}", "{letter} with {en}"))),
            );
        }
        all.push((format!("◌{mark}"), text!("{de} zum vorigen Zeichen", "{en} on the character before")));
    }
    all
}

impl Editor {
    pub(super) fn pick_special_character(&mut self) {
        let item = |(character, name): (String, Text)| {
            let typed = character.trim_start_matches('◌').to_owned();
            let note = typed.chars().map(|c| format!("U+{:04X}", u32::from(c))).collect();
            let item = labelled(&character, &name, self.lang(), move |editor| {
                typed.chars().for_each(|c| editor.input(Input::Character(c)))
            });
            crate::editor::picker::Item { note, ..item }
        };
        let items = characters().into_iter().map(item).collect();
        self.pick(Picker::new(text!("Sonderzeichen", "Special characters"), items));
    }
}
