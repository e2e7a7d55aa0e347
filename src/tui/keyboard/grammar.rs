//! [`Progress`]: where a character or an escape sequence ends. That follows from its form (ECMA-48), so a sequence
//! that means nothing to us is still taken whole.

pub const ESC: u8 = 0x1b;
const BELL: u8 = 0x07;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Progress {
    Unfinished,
    Finished,
    /// The last byte cannot belong to the others.
    Broken,
}

/// Whether `byte` behind Esc opens a sequence, rather than being a key with Alt.
pub fn opens_sequence(byte: u8) -> bool {
    matches!(byte, b'[' | b'N' | b'O') || opens_string(byte)
}

/// OSC, DCS, APC, PM and SOS, in which a terminal answers questions.
pub fn opens_string(byte: u8) -> bool {
    matches!(byte, b']' | b'P' | b'_' | b'^' | b'X')
}

/// How far `bytes` have come, which were unfinished without their last one.
pub fn progress(bytes: &[u8]) -> Progress {
    match bytes {
        [ESC] => Progress::Unfinished,
        [ESC, ESC] => Progress::Broken,
        [ESC, opener] if opens_sequence(*opener) => Progress::Unfinished,
        [ESC, b'[', body @ ..] => of_control_sequence(body),
        [ESC, b'N' | b'O', .., last] => of_parameters(*last),
        [ESC, opener, body @ ..] if opens_string(*opener) => of_string(body),
        [ESC, character @ ..] | character => of_character(character),
    }
}

fn of_character(bytes: &[u8]) -> Progress {
    match std::str::from_utf8(bytes) {
        Ok(_) => Progress::Finished,
        Err(error) if error.error_len().is_none() => Progress::Unfinished,
        Err(_) => Progress::Broken,
    }
}

fn of_parameters(last: u8) -> Progress {
    match last {
        b' '..=b'?' => Progress::Unfinished,
        b'@'..=b'~' => Progress::Finished,
        _ => Progress::Broken,
    }
}

fn of_control_sequence(body: &[u8]) -> Progress {
    match body {
        // The oldest mouse report has three bytes of any value behind its letter.
        [b'M', .., ESC] => Progress::Broken,
        [b'M', _, _, _] => Progress::Finished,
        [b'M', ..] => Progress::Unfinished,
        // F1 to F5 of the Linux console.
        [] | [b'['] => Progress::Unfinished,
        // rxvt ends a key with Shift in a sign that otherwise ends nothing.
        [b'0'..=b'9', b'$'] | [b'0'..=b'9', b'0'..=b'9', b'$'] => Progress::Finished,
        [.., last] => of_parameters(*last),
    }
}

fn of_string(body: &[u8]) -> Progress {
    match body {
        [.., BELL] | [.., ESC, b'\\'] => Progress::Finished,
        [.., ESC, _] => Progress::Broken,
        [.., ESC | b'\t' | b'\n' | b'\r' | b' '..] => Progress::Unfinished,
        _ => Progress::Broken,
    }
}

/// The length of the finished sequence or character that `bytes` begin with.
pub fn length_of_first(bytes: &[u8]) -> Option<usize> {
    for length in 1..=bytes.len() {
        match progress(&bytes[..length]) {
            Progress::Unfinished => {}
            Progress::Finished => return Some(length),
            Progress::Broken => return None,
        }
    }
    None
}
