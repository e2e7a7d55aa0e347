//! Reads a written file as the next start would, and compares it with what was [`Intended`].

use std::fs::File;
use std::io::{Read, Seek};

use super::Fingerprint;
use crate::format::{ReadOptions, Shape, Source};
use crate::text::{Fallible, Text, text};

pub struct Intended {
    /// How the records are meant to be read.
    pub shape: Shape,
    /// What the user has said about the file, and would say again.
    pub options: ReadOptions,
    pub records: Vec<Fingerprint>,
    /// The original could not be read to its end either.
    pub is_cut_off: bool,
    /// Typed lines must say the same, and not only be the same, if the file is taken for another dialect.
    pub holds_to_dialect: bool,
}

impl Intended {
    pub fn new(shape: Shape, options: ReadOptions) -> Intended {
        Intended { shape, options, records: Vec::new(), is_cut_off: false, holds_to_dialect: false }
    }

    /// Fails unless `written` holds just these records, each with the same meaning.
    pub fn read_back(&self, written: Box<dyn Read + Send>) -> Fallible<()> {
        let mut source = match Source::open(written, self.options) {
            Ok(source) => source,
            // What is left once every record is deleted need not be of any format.
            Err(_) if self.records.is_empty() => return Ok(()),
            Err(cause) => return Err(unreadable(&cause)),
        };
        let found = source.shape;
        if let Some(retyped) = found.retyped {
            return Err(text!(
                "die Datei sähe beim nächsten Öffnen aus, als hätte sie {}, und würde anders gelesen.",
                "when it is next opened, the file would seem to have {}, and be read differently.",
                retyped.cause()
            ));
        }
        if !found.format.reads_like(self.shape.format) && !self.records.is_empty() {
            let (meant, taken) = (self.shape.format.name(), found.format.name());
            return Err(text!(
                "die Datei würde beim nächsten Öffnen für {taken} gehalten statt für {meant}. Ändern Sie ihre ersten Zeilen.",
                "the file would be taken for {taken} instead of {meant} when it is next opened. Change its first lines."
            ));
        }
        let mut expected = self.records.iter();
        loop {
            let batch = match source.next_batch() {
                Ok(Some(batch)) => batch,
                Err(cause) if !self.is_cut_off && !self.records.is_empty() => return Err(unreadable(&cause)),
                _ => break,
            };
            for piece in batch.pieces.iter().filter(|piece| piece.is_record()) {
                let bytes = batch.bytes_of(piece);
                if expected.next() != Some(&Fingerprint::of_piece(piece, bytes)) {
                    return Err(cut_otherwise(piece.number));
                }
                if let Some(cause) = self.shape.read_otherwise_by(&found, bytes, self.holds_to_dialect) {
                    let number = piece.number;
                    return Err(text!(
                        "Datensatz {number} würde beim nächsten Öffnen anders gelesen: {}",
                        "record {number} would be read differently when the file is next opened: {}",
                        cause
                    ));
                }
            }
        }
        match expected.len() {
            0 => Ok(()),
            missing => Err(cut_otherwise((self.records.len() - missing + 1) as u64)),
        }
    }
}

/// The subfield marker that the next start would find in `written`.
pub(super) fn marker_found_in(mut written: File, options: ReadOptions) -> Option<char> {
    written.rewind().ok()?;
    Some(Source::open(Box::new(written), options).ok()?.shape.marker)
}

fn unreadable(cause: &Text) -> Text {
    text!(
        "die Datei ließe sich danach nicht mehr öffnen ({})",
        "the file could not be opened again afterwards ({})",
        cause
    )
}

fn cut_otherwise(number: u64) -> Text {
    text!(
        "ab Datensatz {number} enthielte die Datei nicht die gemeinten Datensätze. Prüfen Sie Anfang und Ende dieses Datensatzes, oder laden Sie neu, falls ein anderes Programm die Datei geändert hat.",
        "from record {number} on, the file would not hold the intended records. Check how that record begins and ends, or reload if another program has changed the file."
    )
}
