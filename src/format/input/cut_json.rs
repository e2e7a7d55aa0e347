//! [`JsonCutter`]: cuts records out of JSON, whether they stand in a list or one behind the other.

use memchr::{memchr, memchr2, memchr3};

use super::{Cut, Cutter, Kind};
use crate::text::Fallible;

/// The keys of an object that is a record, and of one that holds a list of them.
const OF_RECORD: [&[u8]; 3] = [b"leader", b"fields", b"record"];
const OF_LIST: [&[u8]; 2] = [b"records", b"collection"];

#[derive(Default)]
pub struct JsonCutter {
    /// The list of records is the value of a key.
    is_in_object: bool,
}

impl JsonCutter {
    pub fn boxed() -> Box<dyn Cutter> {
        Box::<JsonCutter>::default()
    }

    fn object(&mut self, bytes: &[u8]) -> Cut {
        if let Some(length) = list_start(bytes) {
            self.is_in_object = true;
            return Some((Kind::Gap, length));
        }
        Some((Kind::Record, object_end(bytes)?))
    }
}

impl Cutter for JsonCutter {
    fn cut(&mut self, bytes: &[u8], ended: bool) -> Fallible<Cut> {
        let mut signs = bytes.iter().filter(|byte| !byte.is_ascii_whitespace());
        let cut = match bytes[0] {
            b'{' => self.object(bytes),
            // A record is an array whose first item is an array that begins with a string.
            b'[' => match (signs.nth(1), signs.next()) {
                (Some(b'['), Some(b'"')) | (Some(b'"'), _) => array_end(bytes).map(|end| (Kind::Record, end)),
                (_, None) if !ended => None,
                _ => Some((Kind::Gap, 1)),
            },
            b']' if self.is_in_object => {
                let rest = object_end(bytes);
                self.is_in_object = rest.is_none();
                rest.map(|end| (Kind::Gap, end))
            }
            b']' | b',' => Some((Kind::Gap, 1)),
            blank if blank.is_ascii_whitespace() => Some((Kind::Gap, bytes.len() - bytes.trim_ascii_start().len())),
            _ => memchr2(b'[', b'{', bytes).map(|end| (Kind::Record, end)),
        };
        Ok(cut.or(ended.then_some((Kind::Record, bytes.len()))))
    }

    fn can_skip(&self) -> bool {
        false
    }
}

/// Where the string that begins at `start` has its closing quote. A damaged one ends with its line.
fn string_end(bytes: &[u8], start: usize) -> Option<usize> {
    let mut at = start;
    loop {
        at += 1 + memchr3(b'"', b'\\', b'\n', bytes.get(at + 1..)?)?;
        if bytes[at] != b'\\' {
            return Some(at);
        }
        at += 1;
    }
}

/// Behind the bracket of the list of records, if the object holds one rather than being a record.
fn list_start(bytes: &[u8]) -> Option<usize> {
    let front = &bytes[..memchr(b'[', bytes)? + 1];
    let strings: Vec<&[u8]> = front.split(|byte| *byte == b'"').skip(1).step_by(2).collect();
    let is_list = OF_LIST.contains(strings.last()?) && !strings.iter().any(|key| OF_RECORD.contains(key));
    is_list.then_some(front.len())
}

/// Behind the brace that closes the object in which `bytes` begins, or before the next record if that is missing.
fn object_end(bytes: &[u8]) -> Option<usize> {
    let mut at = 1;
    let mut depth = 1;
    loop {
        at += memchr3(b'{', b'}', b'"', bytes.get(at..)?)?;
        match bytes[at] {
            b'{' if bytes[at + 1..].trim_ascii_start().starts_with(b"\"leader\"") => return Some(at),
            b'{' => depth += 1,
            b'}' if depth == 1 => return Some(at + 1),
            b'}' => depth -= 1,
            _ => at = string_end(bytes, at)?,
        }
        at += 1;
    }
}

/// Behind the closing bracket, or before the next record if that is missing.
fn array_end(bytes: &[u8]) -> Option<usize> {
    let (mut at, mut depth, mut last_opening) = (0, 0, 0);
    loop {
        at += memchr3(b'[', b']', b'"', &bytes[at..])?;
        match bytes[at] {
            b'[' if depth == 2 && bytes[last_opening + 1..at].trim_ascii().is_empty() => {
                return Some(last_opening.max(1));
            }
            b'[' if depth == 2 => return Some(at),
            b'[' => (depth, last_opening) = (depth + 1, at),
            b']' if depth == 1 => return Some(at + 1),
            b']' => depth -= 1,
            _ => at = string_end(bytes, at)?,
        }
        at += 1;
    }
}
