//! What a finished character or sequence means, in the spellings of xterm, PuTTY, rxvt and the Linux console.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};

use super::grammar::{ESC, opens_sequence};
use super::mouse;

/// The kind of event in kitty's spelling.
const RELEASE: u32 = 3;
/// kitty gives keys without a character a number from Unicode's private area.
const PRIVATE_USE: std::ops::RangeInclusive<char> = '\u{e000}'..='\u{f8ff}';

/// `None` for all that is no key or click that we know.
pub fn meaning(bytes: &[u8]) -> Option<Event> {
    let key = match bytes {
        [ESC, b'[', b'M', button, column, row] => return mouse::in_bytes([*button, *column, *row]).map(Event::Mouse),
        [ESC, b'[', numbers @ .., last @ (b'M' | b'm')] => return mouse::in_numbers(numbers, *last).map(Event::Mouse),
        [ESC, b'[', b'[', letter @ b'A'..=b'E'] => KeyCode::F(letter - b'A' + 1).into(),
        [ESC, b'[', letter @ b'a'..=b'd'] => KeyEvent::new(lettered(letter.to_ascii_uppercase())?, KeyModifiers::SHIFT),
        [ESC, b'O', letter @ b'a'..=b'd'] => {
            KeyEvent::new(lettered(letter.to_ascii_uppercase())?, KeyModifiers::CONTROL)
        }
        // This may be F3, but also the cursor's position.
        [ESC, b'[', .., b'R'] => return None,
        [ESC, b'[', parameters @ .., last @ (b'~' | b'$' | b'^' | b'@')] => with_number(parameters, *last)?,
        [ESC, b'[', parameters @ .., b'u'] => with_code_point(parameters)?,
        [ESC, b'[' | b'O', parameters @ .., letter] => with_letter(parameters, *letter)?,
        [ESC, opener, _, ..] if opens_sequence(*opener) => return None,
        [ESC] => KeyCode::Esc.into(),
        [ESC, character @ ..] => with_alt(plain(character)?),
        character => plain(character)?,
    };
    // Ctrl+Alt has no action, and would pass for the AltGr of Windows and type.
    if matches!(key.code, KeyCode::Char(_)) && key.modifiers.contains(KeyModifiers::CONTROL | KeyModifiers::ALT) {
        return None;
    }
    Some(Event::Key(key))
}

pub fn with_alt(key: KeyEvent) -> KeyEvent {
    KeyEvent::new(key.code, key.modifiers | KeyModifiers::ALT)
}

fn plain(bytes: &[u8]) -> Option<KeyEvent> {
    let control = |letter: u8| KeyEvent::new(KeyCode::Char(char::from(letter)), KeyModifiers::CONTROL);
    let key = match bytes {
        [b'\r'] => KeyCode::Enter.into(),
        [b'\t'] => KeyCode::Tab.into(),
        [0x7f] => KeyCode::Backspace.into(),
        [0] => control(b' '),
        [code @ 0x01..=0x1a] => control(code - 0x01 + b'a'),
        [code @ 0x1c..=0x1f] => control(code - 0x1c + b'4'),
        _ => KeyCode::Char(std::str::from_utf8(bytes).ok()?.chars().next()?).into(),
    };
    Some(key)
}

fn lettered(letter: u8) -> Option<KeyCode> {
    match letter {
        b'A' => Some(KeyCode::Up),
        b'B' => Some(KeyCode::Down),
        b'C' => Some(KeyCode::Right),
        b'D' => Some(KeyCode::Left),
        b'F' => Some(KeyCode::End),
        b'H' => Some(KeyCode::Home),
        b'P'..=b'S' => Some(KeyCode::F(letter - b'P' + 1)),
        b'Z' => Some(KeyCode::BackTab),
        _ => None,
    }
}

fn numbered(number: u8) -> Option<KeyCode> {
    match number {
        1 | 7 => Some(KeyCode::Home),
        2 => Some(KeyCode::Insert),
        3 => Some(KeyCode::Delete),
        4 | 8 => Some(KeyCode::End),
        5 => Some(KeyCode::PageUp),
        6 => Some(KeyCode::PageDown),
        11..=15 => Some(KeyCode::F(number - 10)),
        17..=21 => Some(KeyCode::F(number - 11)),
        23..=26 => Some(KeyCode::F(number - 12)),
        28..=29 => Some(KeyCode::F(number - 13)),
        31..=34 => Some(KeyCode::F(number - 14)),
        _ => None,
    }
}

/// What stands before and behind the semicolon.
fn halves(parameters: &[u8]) -> Option<(&str, &str)> {
    let parameters = std::str::from_utf8(parameters).ok()?;
    Some(parameters.split_once(';').unwrap_or((parameters, "")))
}

/// The modifiers are written as one more than their bits. `None` also for a key that is let go.
fn modifiers(written: &str) -> Option<KeyModifiers> {
    if written.is_empty() {
        return Some(KeyModifiers::NONE);
    }
    let (number, kind) = written.split_once(':').unwrap_or((written, ""));
    if kind.parse() == Ok(RELEASE) {
        return None;
    }
    let bits = number.parse::<u8>().ok()?.saturating_sub(1);
    let mut modifiers = KeyModifiers::NONE;
    modifiers.set(KeyModifiers::SHIFT, bits & 1 != 0);
    modifiers.set(KeyModifiers::ALT, bits & 2 != 0);
    modifiers.set(KeyModifiers::CONTROL, bits & 4 != 0);
    // Super, Hyper and Meta are all the same to us.
    modifiers.set(KeyModifiers::SUPER, bits & (8 | 16 | 32) != 0);
    Some(modifiers)
}

fn with_letter(parameters: &[u8], letter: u8) -> Option<KeyEvent> {
    // Some terminals leave out the 1 before the modifiers.
    match halves(parameters)? {
        ("" | "1", held) | (held, "") => Some(KeyEvent::new(lettered(letter)?, modifiers(held)?)),
        _ => None,
    }
}

fn with_number(parameters: &[u8], last: u8) -> Option<KeyEvent> {
    let (number, held) = halves(parameters)?;
    // rxvt tells the modifiers by the last sign.
    let modifiers = match last {
        b'$' => KeyModifiers::SHIFT,
        b'^' => KeyModifiers::CONTROL,
        b'@' => KeyModifiers::CONTROL | KeyModifiers::SHIFT,
        _ => modifiers(held)?,
    };
    Some(KeyEvent::new(numbered(number.parse().ok()?)?, modifiers))
}

/// Some terminals spell so what has no older spelling, such as Ctrl+Enter.
fn with_code_point(parameters: &[u8]) -> Option<KeyEvent> {
    let (numbers, held) = halves(parameters)?;
    let modifiers = modifiers(held)?;
    let mut characters = numbers.split(':').map(|number| char::from_u32(number.parse().ok()?));
    let code = match characters.next()?? {
        '\r' => KeyCode::Enter,
        '\t' => KeyCode::Tab,
        '\x1b' => KeyCode::Esc,
        '\x7f' => KeyCode::Backspace,
        other if other.is_control() || PRIVATE_USE.contains(&other) => return None,
        _ if modifiers.contains(KeyModifiers::SUPER) => return None,
        other if modifiers.contains(KeyModifiers::SHIFT) => {
            KeyCode::Char(characters.next().flatten().unwrap_or(other.to_ascii_uppercase()))
        }
        other => KeyCode::Char(other),
    };
    Some(KeyEvent::new(code, modifiers))
}
