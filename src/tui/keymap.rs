//! [`Keymap`]: which key, or pair of keys, does which action.

use std::collections::BTreeMap;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use crate::editor::Action;
use crate::settings::TomlFile;
use crate::text::{Fallible, Lang, Text, text, unknown_word};

/// The name in a keymap, the key, and its German and English caps.
const NAMED: [(&str, KeyCode, &str, &str); 15] = [
    ("enter", KeyCode::Enter, "Enter", "Enter"),
    ("esc", KeyCode::Esc, "Esc", "Esc"),
    ("tab", KeyCode::Tab, "Tab", "Tab"),
    ("space", KeyCode::Char(' '), "Leertaste", "Space"),
    ("backspace", KeyCode::Backspace, "Rücktaste", "Backspace"),
    ("delete", KeyCode::Delete, "Entf", "Delete"),
    ("insert", KeyCode::Insert, "Einfg", "Insert"),
    ("home", KeyCode::Home, "Pos1", "Home"),
    ("end", KeyCode::End, "Ende", "End"),
    ("pageup", KeyCode::PageUp, "Bild↑", "PageUp"),
    ("pagedown", KeyCode::PageDown, "Bild↓", "PageDown"),
    ("left", KeyCode::Left, "←", "←"),
    ("right", KeyCode::Right, "→", "→"),
    ("up", KeyCode::Up, "↑", "↑"),
    ("down", KeyCode::Down, "↓", "↓"),
];
const MODIFIERS: [(&str, KeyModifiers, &str, &str); 3] = [
    ("ctrl", KeyModifiers::CONTROL, "Strg+", "Ctrl+"),
    ("alt", KeyModifiers::ALT, "Alt+", "Alt+"),
    ("shift", KeyModifiers::SHIFT, "Umschalt+", "Shift+"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Key {
    pub code: KeyCode,
    pub modifiers: KeyModifiers,
}

fn modifier_named(word: &str) -> Fallible<KeyModifiers> {
    match MODIFIERS.iter().find(|(name, ..)| *name == word) {
        Some((_, modifier, ..)) => Ok(*modifier),
        None => Err(unknown_word(word, MODIFIERS.map(|(name, ..)| name))),
    }
}

fn code_named(word: &str) -> Fallible<KeyCode> {
    if let Some((_, code, ..)) = NAMED.iter().find(|(name, ..)| *name == word) {
        return Ok(*code);
    }
    if let Some(digits) = word.strip_prefix('f')
        && let Ok(number @ 1..=24) = digits.parse()
    {
        return Ok(KeyCode::F(number));
    }
    word.parse().map(KeyCode::Char).map_err(|_| unknown_word(word, NAMED.map(|(name, ..)| name)))
}

/// The character that a key types. Windows reports AltGr as Ctrl+Alt, and users press that for `@` too.
pub fn typed(event: KeyEvent) -> Option<char> {
    let KeyCode::Char(character) = event.code else { return None };
    let has_control = event.modifiers.contains(KeyModifiers::CONTROL);
    let has_alt = event.modifiers.contains(KeyModifiers::ALT);
    let is_altgr = has_control && has_alt;
    if is_altgr && character == 'q' {
        return Some('@');
    }
    let is_shortcut = if is_altgr { character.is_ascii_alphanumeric() } else { has_control || has_alt };
    if is_shortcut || character.is_control() { None } else { Some(character) }
}

impl Key {
    /// One spelling for what terminals report in several ways.
    pub fn of(event: KeyEvent) -> Key {
        let modifiers = event.modifiers & (KeyModifiers::CONTROL | KeyModifiers::ALT | KeyModifiers::SHIFT);
        let control = event.modifiers == KeyModifiers::CONTROL;
        match event.code {
            KeyCode::BackTab => Key { code: KeyCode::Tab, modifiers: modifiers | KeyModifiers::SHIFT },
            KeyCode::Char('7' | '_') if control => Key { code: KeyCode::Char('/'), modifiers },
            KeyCode::Char(letter) => {
                Key { code: KeyCode::Char(letter.to_ascii_lowercase()), modifiers: modifiers - KeyModifiers::SHIFT }
            }
            code => Key { code, modifiers },
        }
    }

    fn parse(written: &str) -> Fallible<Key> {
        let written = written.to_lowercase();
        let (held, name) =
            written.strip_suffix("++").map(|held| (held, "+")).or(written.rsplit_once('+')).unwrap_or(("", &written));
        let mut modifiers = KeyModifiers::NONE;
        for word in held.split('+').filter(|word| !word.is_empty()) {
            modifiers |= modifier_named(word)?;
        }
        let code = code_named(name)?;
        if modifiers.contains(KeyModifiers::CONTROL | KeyModifiers::ALT) {
            return Err(text!(
                "Strg+Alt ist unter Windows AltGr und schreibt Zeichen. Wählen Sie eine andere Taste.",
                "Ctrl+Alt is AltGr on Windows and types characters. Choose another key."
            ));
        }
        Ok(Key::of(KeyEvent::new(code, modifiers)))
    }

    fn caps(self, lang: Lang) -> String {
        let mut caps = String::new();
        for (_, modifier, de, en) in MODIFIERS {
            if self.modifiers.contains(modifier) {
                caps += Text::fixed(de, en).get(lang);
            }
        }
        match NAMED.iter().find(|(_, code, ..)| *code == self.code) {
            Some((.., de, en)) => caps + Text::fixed(de, en).get(lang),
            None => caps + &self.code.to_string().to_uppercase(),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Keymap {
    /// The preferred key of an action comes first.
    bindings: Vec<(Vec<Key>, Action)>,
}

fn binding(key: &str, action: &str) -> Fallible<(Vec<Key>, Option<Action>)> {
    let written = key
        .strip_prefix("keys.")
        .ok_or_else(|| unknown_word(key.split('.').next().unwrap_or(key), ["keys", "extends"]))?;
    let keys: Vec<Key> = written.split_whitespace().map(Key::parse).collect::<Fallible<_>>()?;
    let is_usable = match keys.as_slice() {
        [first] | [first, _] => !matches!(first.code, KeyCode::Char(_)) || !first.modifiers.is_empty(),
        _ => false,
    };
    if !is_usable {
        return Err(text!(
            "Nennen Sie eine oder zwei Tasten; die erste darf kein Schriftzeichen sein.",
            "Name one key or two; the first must not be a plain character."
        ));
    }
    let names = || Action::ALL.iter().map(|action| action.name()).chain(["none"]);
    let found = Action::ALL.iter().copied().find(|known| known.name() == action);
    if found.is_some() || action == "none" { Ok((keys, found)) } else { Err(unknown_word(action, names())) }
}

impl Keymap {
    /// Later files win. What a keymap must have for the editor to be usable comes from `fallback`.
    pub fn of(files: &[TomlFile], fallback: Option<&Keymap>, problems: &mut Vec<Text>) -> Keymap {
        let mut bindings: Vec<(Vec<Key>, Action)> = Vec::new();
        let clashes = |a: &[Key], b: &[Key]| a.starts_with(b) || b.starts_with(a);
        for file in files {
            let mut own = Vec::new();
            for entry in &file.entries {
                match binding(&entry.key, entry.value()) {
                    Ok((keys, action)) => {
                        bindings.retain(|(other, _)| !clashes(other, &keys));
                        if let Some(action) = action {
                            own.push((keys, action));
                        }
                    }
                    Err(problem) => problems.push(file.at(entry, &problem)),
                }
            }
            bindings.splice(0..0, own);
        }
        let mut lacking = Vec::new();
        if let Some(fallback) = fallback {
            for (keys, action) in &fallback.bindings {
                let is_essential = action.is_text_key() || *action == Action::Palette;
                if is_essential && bindings.iter().all(|(other, bound)| bound != action && !clashes(other, keys)) {
                    lacking.push((keys.clone(), *action));
                }
            }
        }
        bindings.extend(lacking);
        Keymap { bindings }
    }

    pub fn action(&self, keys: &[Key]) -> Option<Action> {
        self.bindings.iter().find(|(bound, _)| bound == keys).map(|(_, action)| *action)
    }

    pub fn begins_pair(&self, key: Key) -> bool {
        self.bindings.iter().any(|(bound, _)| matches!(bound.as_slice(), [first, _] if *first == key))
    }

    pub fn names(&self, lang: Lang) -> BTreeMap<Action, Vec<String>> {
        let mut names: BTreeMap<Action, Vec<String>> = BTreeMap::new();
        for (keys, action) in &self.bindings {
            names.entry(*action).or_default().push(keys.iter().map(|key| key.caps(lang)).collect::<Vec<_>>().join(" "));
        }
        names
    }
}
