//! [`Fingerprint`]: tells whether a record's bytes are still the same, without holding them.

use serde::{Deserialize, Serialize};

use crate::format::{Kind, Piece};

/// The length and the CRC-32 of a record without the blanks around it. Drafts store it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Fingerprint(u64);

impl Fingerprint {
    /// Of a record that is too large or too broken to be cut out.
    pub const DAMAGED: Fingerprint = Fingerprint(u64::MAX);

    pub fn of(record: &[u8]) -> Fingerprint {
        let record = record.trim_ascii();
        let mut sum = flate2::Crc::new();
        sum.update(record);
        Fingerprint((record.len() as u64) << 32 | u64::from(sum.sum()))
    }

    pub fn of_piece(piece: &Piece, bytes: &[u8]) -> Fingerprint {
        if piece.kind == Kind::Record { Fingerprint::of(bytes) } else { Fingerprint::DAMAGED }
    }
}
