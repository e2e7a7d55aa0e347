//! [`JsonCutter`]: cuts records out of JSON, whether they stand in an array or one a line.

use memchr::{memchr, memchr3};

use super::{Cut, Cutter, Kind};
use crate::text::Fallible;

pub struct JsonCutter;

impl Cutter for JsonCutter {
    fn cut(&mut self, bytes: &[u8], ended: bool) -> Fallible<Cut> {
        Ok(next_piece(bytes, ended))
    }

    fn can_skip(&self) -> bool {
        false
    }
}

/// A record is an array whose first item is an array that begins with a string.
fn next_piece(bytes: &[u8], ended: bool) -> Cut {
    let mut signs = bytes.iter().filter(|byte| !byte.is_ascii_whitespace());
    let length = match bytes[0] {
        b'[' => match (signs.nth(1), signs.next()) {
            (Some(b'['), Some(b'"')) | (Some(b'"'), _) => array_end(bytes),
            (_, None) if !ended => return None,
            _ => return Some((Kind::Gap, 1)),
        },
        b']' | b',' => return Some((Kind::Gap, 1)),
        blank if blank.is_ascii_whitespace() => return Some((Kind::Gap, bytes.len() - bytes.trim_ascii_start().len())),
        _ => memchr(b'[', bytes),
    };
    length.or(ended.then_some(bytes.len())).map(|length| (Kind::Record, length))
}

/// Behind the closing bracket, or before the next record if that is missing.
fn array_end(bytes: &[u8]) -> Option<usize> {
    let (mut at, mut depth, mut last_opening) = (0, 0, 0);
    loop {
        at += memchr3(b'[', b']', b'"', &bytes[at..])?;
        match bytes[at] {
            b'[' if depth == 2 => {
                return Some(if bytes[last_opening + 1..at].trim_ascii().is_empty() {
                    last_opening.max(1)
                } else {
                    at
                });
            }
            b'[' => (depth, last_opening) = (depth + 1, at),
            b']' if depth == 1 => return Some(at + 1),
            b']' => depth -= 1,
            _ => loop {
                at += 1 + memchr3(b'"', b'\\', b'\n', bytes.get(at + 1..)?)?;
                match bytes[at] {
                    b'\\' => at += 1,
                    _ => break,
                }
            },
        }
        at += 1;
    }
}
