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

impl Key {
    /// One spelling for what terminals report in several ways.
    pub fn of(event: KeyEvent) -> Key {
        let (modifiers, control) = (
            event.modifiers & (KeyModifiers::CONTROL | KeyModifiers::ALT | KeyModifiers::SHIFT),
            event.modifiers == KeyModifiers::CONTROL,
        );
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
        let modifier = |word: &str| {
            MODIFIERS
                .iter()
                .find(|(name, ..)| *name == word)
                .map(|(_, modifier, ..)| *modifier)
                .ok_or_else(|| unknown_word(word, MODIFIERS.map(|(name, ..)| name)))
        };
        let modifiers = held
            .split('+')
            .filter(|word| !word.is_empty())
            .try_fold(KeyModifiers::NONE, |all, word| Ok::<_, Text>(all | modifier(word)?))?;
        let function = name
            .strip_prefix('f')
            .and_then(|number| number.parse().ok())
            .filter(|number| (1..=24).contains(number))
            .map(KeyCode::F);
        let named = NAMED.iter().find(|(own, ..)| *own == name).map(|(_, code, ..)| *code);
        let code = named
            .or(function)
            .or(name.parse().ok().map(KeyCode::Char))
            .ok_or_else(|| unknown_word(name, NAMED.map(|(name, ..)| name)))?;
        if modifiers.contains(KeyModifiers::CONTROL | KeyModifiers::ALT) {
            return Err(text!(
                "Strg+Alt ist unter Windows AltGr und schreibt Zeichen. Wählen Sie eine andere Taste.",
                "Ctrl+Alt is AltGr on Windows and types characters. Choose another key."
            ));
        }
        Ok(Key::of(KeyEvent::new(code, modifiers)))
    }

    fn caps(self, lang: Lang) -> String {
        let held: String = MODIFIERS
            .iter()
            .filter(|(_, modifier, ..)| self.modifiers.contains(*modifier))
            .map(|(.., de, en)| if lang == Lang::De { *de } else { *en })
            .collect();
        let named = NAMED
            .iter()
            .find(|(_, code, ..)| *code == self.code)
            .map(|(.., de, en)| if lang == Lang::De { *de } else { *en });
        held + &named.map_or_else(|| self.code.to_string().to_uppercase(), str::to_owned)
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
    if !matches!(keys.len(), 1 | 2) || matches!(keys[0].code, KeyCode::Char(_)) && keys[0].modifiers.is_empty() {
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
                if let Ok((keys, action)) =
                    binding(&entry.key, entry.value()).map_err(|problem| problems.push(file.at(entry, &problem)))
                {
                    bindings.retain(|(other, _)| !clashes(other, &keys));
                    own.extend(action.map(|action| (keys, action)));
                }
            }
            bindings.splice(0..0, own);
        }
        let is_essential = |action: Action| action >= Action::Enter || action == Action::Palette;
        let lacking = fallback.into_iter().flat_map(|fallback| &fallback.bindings).filter(|(keys, action)| {
            is_essential(*action) && bindings.iter().all(|(other, bound)| bound != action && !clashes(other, keys))
        });
        Keymap { bindings: bindings.iter().chain(lacking).cloned().collect() }
    }

    pub fn action(&self, keys: &[Key]) -> Option<Action> {
        self.bindings.iter().find(|(bound, _)| bound == keys).map(|(_, action)| *action)
    }

    pub fn begins_pair(&self, key: Key) -> bool {
        self.bindings.iter().any(|(bound, _)| bound.len() == 2 && bound[0] == key)
    }

    pub fn names(&self, lang: Lang) -> BTreeMap<Action, Vec<String>> {
        let mut names: BTreeMap<Action, Vec<String>> = BTreeMap::new();
        for (keys, action) in &self.bindings {
            names.entry(*action).or_default().push(keys.iter().map(|key| key.caps(lang)).collect::<Vec<_>>().join(" "));
        }
        names
    }
}
