//! [`Theme`]: a style for each scope, read from lines such as `"record.tag" = "bold cyan on black"`.

use std::collections::BTreeMap;

use ratatui::style::{Color, Modifier, Style};

use crate::editor::page::Tone;
use crate::rules::Severity;
use crate::settings::TomlFile;
use crate::text::{Fallible, Text, unknown_word};
use crate::variants::Rank;

macro_rules! scopes {
    ($($field:ident $name:literal),* $(,)?) => {
        #[derive(Clone, Debug, Default)]
        pub struct Theme { $(pub $field: Style),* }

        impl Theme {
            fn scopes(&mut self) -> BTreeMap<&'static str, &mut Style> {
                BTreeMap::from([$(($name, &mut self.$field)),*])
            }
        }
    };
}

scopes! {
    text "ui.text", dim "ui.dim", title "ui.title", border "ui.border", focus "ui.border.focus", bar "ui.bar",
    key "ui.key", selected "ui.selected", selection "ui.selection", matched "ui.match",
    tag "record.tag", marker "record.marker", code "record.code", link "record.link",
    error "finding.error", warning "finding.warning", hint "finding.hint",
    required "variant.required", recommended "variant.recommended", optional "variant.optional",
    added "diff.added", removed "diff.removed",
}

const MODIFIERS: [(&str, Modifier); 5] = [
    ("bold", Modifier::BOLD),
    ("dim", Modifier::DIM),
    ("italic", Modifier::ITALIC),
    ("underlined", Modifier::UNDERLINED),
    ("reversed", Modifier::REVERSED),
];
const COLOURS: &str = "black red green yellow blue magenta cyan gray dark-gray light-red light-green light-yellow light-blue light-magenta light-cyan white on";

fn style(words: &str) -> Fallible<Style> {
    let mut style = Style::new();
    let mut is_ground = false;
    for word in words.split_whitespace() {
        let colour = if word.is_ascii() { word.parse::<Color>().ok() } else { None };
        style = match (MODIFIERS.iter().find(|(name, _)| *name == word), colour) {
            (Some((_, modifier)), _) => style.add_modifier(*modifier),
            (_, Some(colour)) if is_ground => style.bg(colour),
            (_, Some(colour)) => style.fg(colour),
            _ if word == "on" => style,
            _ => return Err(unknown_word(word, COLOURS.split(' ').chain(MODIFIERS.map(|(name, _)| name)))),
        };
        is_ground = word == "on";
    }
    Ok(style)
}

impl Theme {
    pub fn of(files: &[TomlFile], problems: &mut Vec<Text>) -> Theme {
        // Without these, a theme that extends none would hide where the user is.
        let reversed = Style::new().add_modifier(Modifier::REVERSED);
        let mut theme = Theme { selected: reversed, selection: reversed, ..Theme::default() };
        let mut scopes = theme.scopes();
        for file in files {
            for entry in &file.entries {
                let Some(scope) = scopes.get_mut(entry.key.as_str()) else {
                    problems.push(file.at(entry, &unknown_word(&entry.key, scopes.keys().copied())));
                    continue;
                };
                match style(entry.value()) {
                    Ok(style) => **scope = style,
                    Err(problem) => problems.push(file.at(entry, &problem)),
                }
            }
        }
        theme
    }

    pub fn severity(&self, severity: Severity) -> Style {
        match severity {
            Severity::Error => self.error,
            Severity::Warning => self.warning,
            Severity::Hint => self.hint,
        }
    }

    pub fn rank(&self, rank: Rank) -> Style {
        match rank {
            Rank::Required => self.required,
            Rank::Recommended => self.recommended,
            Rank::Optional => self.optional,
        }
    }

    pub fn tone(&self, tone: Tone) -> Style {
        match tone {
            Tone::Plain | Tone::Field => Style::new(),
            Tone::Title => self.title,
            Tone::Dim => self.dim,
            Tone::Good => self.added,
            Tone::Bad => self.removed,
        }
    }
}
