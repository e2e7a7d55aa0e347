//! [`Look`]: the theme and keymap in force, from the shipped files and the user's own.

use super::keymap::Keymap;
use super::theme::Theme;
use crate::editor::Surface;
use crate::settings::{Settings, TomlFile};
use crate::text::{Lang, Text, unknown_word};

macro_rules! shipped {
    ($folder:literal: $($name:literal),*) => {
        Shelf { folder: $folder, shipped: &[$(($name, include_str!(concat!("../../", $folder, "/", $name, ".toml")))),*] }
    };
}

const THEMES: Shelf = shipped!("themes": "default", "dark", "light", "high-contrast", "mono");
const KEYMAPS: Shelf = shipped!("keymaps": "default", "winibw", "alma", "emacs");

struct Shelf {
    folder: &'static str,
    shipped: &'static [(&'static str, &'static str)],
}

impl Shelf {
    fn names(&self, settings: &Settings) -> Vec<String> {
        let own = settings.folders.own_files(self.folder).into_iter().map(|(name, _)| name);
        let shipped = self.shipped.iter().map(|(name, _)| (*name).to_owned());
        shipped.chain(own.filter(|name| self.shipped.iter().all(|(shipped, _)| shipped != name))).collect()
    }

    /// The file of that name and those it extends, the most basic first. A user's file hides the
    /// shipped one of its name, and may extend it.
    fn chain(&self, name: &str, settings: &Settings, problems: &mut Vec<Text>) -> Vec<TomlFile> {
        let mut own = settings.folders.own_files(self.folder);
        let mut shipped = self.shipped.to_vec();
        let mut files: Vec<TomlFile> = Vec::new();
        // The name to look for, and where it was asked for.
        let mut wanted = Some((name.to_owned(), settings.file.clone(), self.folder.trim_end_matches('s')));
        while let Some((name, asker, key)) = wanted.take() {
            let file = if let Some(position) = own.iter().position(|(own, _)| *own == name) {
                TomlFile::read(&own.remove(position).1, problems)
            } else if let Some(position) = shipped.iter().position(|(shipped, _)| *shipped == name) {
                TomlFile::parse(&name, shipped.remove(position).1, problems)
            } else {
                problems.push(asker.at_key(key, unknown_word(&name, self.names(settings).iter().map(String::as_str))));
                TomlFile::parse("default", self.shipped[0].1, problems)
            };
            let mut rest = file.clone();
            wanted = rest.take("extends").map(|base| (base.value().to_owned(), file, "extends"));
            files.insert(0, rest);
        }
        files
    }
}

pub struct Look {
    pub(super) theme: Theme,
    pub(super) keymap: Keymap,
    /// The theme, keymap and language that it was loaded for.
    loaded_for: (String, String, Lang),
    themes: Vec<String>,
    keymaps: Vec<String>,
}

impl Look {
    pub fn load(settings: &Settings, problems: &mut Vec<Text>) -> Look {
        let mut theme = Theme::of(&THEMES.chain(&settings.theme, settings, problems), problems);
        if std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty()) {
            theme = Theme::of(&THEMES.chain("mono", settings, problems), problems);
        }
        let keymap_files = KEYMAPS.chain(&settings.keymap, settings, problems);
        let fallback = Keymap::of(&[TomlFile::parse("default", KEYMAPS.shipped[0].1, problems)], None, problems);
        Look {
            theme,
            keymap: Keymap::of(&keymap_files, Some(&fallback), problems),
            loaded_for: (settings.theme.clone(), settings.keymap.clone(), settings.lang),
            themes: THEMES.names(settings),
            keymaps: KEYMAPS.names(settings),
        }
    }

    pub(super) fn is_for(&self, settings: &Settings) -> bool {
        let (theme, keymap, lang) = &self.loaded_for;
        *theme == settings.theme && *keymap == settings.keymap && *lang == settings.lang
    }

    pub(super) fn surface(&self) -> Surface {
        Surface {
            keys: self.keymap.names(self.loaded_for.2),
            themes: self.themes.clone(),
            keymaps: self.keymaps.clone(),
        }
    }
}
