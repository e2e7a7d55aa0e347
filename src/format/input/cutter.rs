//! [`Cutter`]: finds the ends of records without reading them, so that a damaged one spares its neighbours.

use crate::text::{Fallible, Text};

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Record,
    /// What the format has between records.
    Gap,
    /// Text that is no record, such as a title.
    Stray,
    /// A record that cannot even be cut out, and why.
    Damaged(Text),
}

/// The kind and length of the next piece; `None` if more bytes are needed to tell.
pub type Cut = Option<(Kind, usize)>;

pub trait Cutter: Send {
    /// `bytes` is not empty. Once the stream has `ended` there always is a piece.
    fn cut(&mut self, bytes: &[u8], ended: bool) -> Fallible<Cut>;

    /// Whether the next record can be found from the middle of one.
    fn can_skip(&self) -> bool {
        true
    }

    /// Fails if the stream has ended where it may not.
    fn finish(&mut self) -> Fallible<()> {
        Ok(())
    }
}

/// Cuts the formats in which a control code ends or begins each record.
pub struct Terminated {
    /// The length of the record that the bytes begin with.
    pub length: fn(&[u8]) -> Option<usize>,
    /// Whether what was cut is mere text.
    pub is_stray: fn(&[u8]) -> bool,
}

impl Terminated {
    pub fn by(length: fn(&[u8]) -> Option<usize>) -> Box<dyn Cutter> {
        Box::new(Terminated { length, is_stray: |_| false })
    }
}

impl Cutter for Terminated {
    fn cut(&mut self, bytes: &[u8], ended: bool) -> Fallible<Cut> {
        let blanks = bytes.iter().take_while(|byte| byte.is_ascii_whitespace() || matches!(byte, 0 | 0x1a)).count();
        if blanks > 0 {
            return Ok(Some((Kind::Gap, blanks)));
        }
        let length = match (self.length)(bytes) {
            Some(length) => length,
            None if ended => bytes.len(),
            None => return Ok(None),
        };
        let kind = if (self.is_stray)(&bytes[..length]) { Kind::Stray } else { Kind::Record };
        Ok(Some((kind, length)))
    }
}
