//! [`Releases`]: Windows reports each key a second time when it is let go. A character that is typed as Alt and digits
//! on the number pad, or pasted where the keyboard lacks it, comes only then.

use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

/// A key that is held repeats within this time. After it, its release must have gone to another window.
const LONGEST_HOLD: Duration = Duration::from_millis(1100);
/// An accent's key, too, is only heard of when it is let go.
const DEAD_KEYS: &str = "^`~'\"´¨¸˝ˇ˘˛˙";

#[derive(Default)]
pub struct Releases {
    /// When each key that is still down was pressed. Shift may change its character before it is let go.
    held: Vec<(char, Instant)>,
}

impl Releases {
    /// `None` for the release of a key that was reported before.
    pub fn sift(&mut self, event: Event, now: Instant) -> Option<Event> {
        let Event::Key(key) = event else { return Some(event) };
        let is_release = key.kind == KeyEventKind::Release;
        let KeyCode::Char(character) = key.code else { return if is_release { None } else { Some(event) } };
        let own = self.held.iter().position(|(held, _)| held.to_lowercase().eq(character.to_lowercase()));
        let was_held = own.map(|position| self.held.remove(position)).is_some();
        self.held.retain(|(_, pressed)| now.saturating_duration_since(*pressed) < LONGEST_HOLD);
        if !is_release {
            // Only Windows reports releases, so elsewhere the list would grow with every key.
            self.held.truncate(8);
            self.held.insert(0, (character, now));
            return Some(event);
        }
        // A letter without its press is what is left of a shortcut that the terminal took.
        let is_alt_code = !was_held
            && self.held.pop().is_none()
            && !key.modifiers.contains(KeyModifiers::CONTROL)
            && (!character.is_ascii() || character.is_ascii_punctuation())
            && !DEAD_KEYS.contains(character);
        if is_alt_code { Some(Event::Key(KeyEvent::new(key.code, KeyModifiers::NONE))) } else { None }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each key is `+` and its character when pressed, `-` when let go; `…` is a pause.
    fn typed(keys: &str) -> String {
        let (mut releases, mut now, mut text) = (Releases::default(), Instant::now(), String::new());
        for word in keys.split(' ') {
            let [sign, character] = word.chars().collect::<Vec<_>>()[..] else {
                now += 2 * LONGEST_HOLD;
                continue;
            };
            let kind = if sign == '+' { KeyEventKind::Press } else { KeyEventKind::Release };
            let key = KeyEvent::new_with_kind(KeyCode::Char(character), KeyModifiers::NONE, kind);
            if let Some(Event::Key(key)) = releases.sift(Event::Key(key), now) {
                text.extend(crate::tui::keymap::typed(key));
            }
        }
        text
    }

    #[test]
    fn only_a_release_without_any_press_types() {
        for (keys, text) in [
            ("+a -a -ƒ +b -b -ƒ -$", "aƒbƒ$"),
            ("+Ä -ä +ö +ü -ö -ü", "Äöü"),
            ("+? -ß +ß +ß -ß", "?ßß"),
            ("-´ +é -e -v", "é"),
            ("+x … -ƒ", "xƒ"),
            ("+ä … -ä", "ä"),
        ] {
            assert_eq!(typed(keys), text, "{keys}");
        }
    }
}
