//! The three spellings of a mouse report.

use crossterm::event::{KeyModifiers, MouseButton, MouseEvent, MouseEventKind};

/// The older spellings add this, so that each number is a printable character.
const OFFSET: u16 = 32;

/// X10's, with a byte for each number.
pub fn in_bytes(bytes: [u8; 3]) -> Option<MouseEvent> {
    let [button, column, row] = bytes.map(|byte| u16::from(byte).checked_sub(OFFSET));
    event(button?, column?, row?, false)
}

/// xterm's, which begins with `<`, and rxvt's.
pub fn in_numbers(parameters: &[u8], last: u8) -> Option<MouseEvent> {
    let parameters = std::str::from_utf8(parameters).ok()?;
    let (numbers, offset) = match parameters.strip_prefix('<') {
        Some(numbers) => (numbers, 0),
        None if last == b'M' => (parameters, OFFSET),
        None => return None,
    };
    let mut numbers = numbers.split(';').map(|number| number.parse::<u16>().ok());
    let (button, column, row) = (numbers.next()??, numbers.next()??, numbers.next()??);
    event(button.checked_sub(offset)?, column, row, last == b'm')
}

fn event(bits: u16, column: u16, row: u16, is_release: bool) -> Option<MouseEvent> {
    let mut modifiers = KeyModifiers::NONE;
    modifiers.set(KeyModifiers::SHIFT, bits & 4 != 0);
    modifiers.set(KeyModifiers::ALT, bits & 8 != 0);
    modifiers.set(KeyModifiers::CONTROL, bits & 16 != 0);
    // The editor has no use for the other buttons.
    let kind = match bits & !(4 | 8 | 16) {
        _ if is_release => return None,
        0 => MouseEventKind::Down(MouseButton::Left),
        32 => MouseEventKind::Drag(MouseButton::Left),
        64 => MouseEventKind::ScrollUp,
        65 => MouseEventKind::ScrollDown,
        _ => return None,
    };
    Some(MouseEvent { kind, column: column.saturating_sub(1), row: row.saturating_sub(1), modifiers })
}
