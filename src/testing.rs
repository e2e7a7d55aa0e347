//! What the tests of several modules share.

use std::path::Path;

use proptest::test_runner::{Config, RngSeed};

use crate::format::{Conversion, Format, LossReport, ReadOptions, Source};
use crate::settings::{Folders, Settings};
use crate::text::{Lang, Text};

/// One record of each type, in PICA3.
pub const SAMPLE: &str = include_str!("../tests/data/sample.txt");

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(588), failure_persistence: None, ..Config::default() }
}

pub fn settings(home: &Path) -> Settings {
    Settings { lang: Lang::En, offline: true, ..Settings::defaults(Folders::within(home)) }
}

/// A whole file in another format, with the reason for each skipped record among the losses.
pub fn convert(bytes: &[u8], from: Option<Format>, to: Format) -> Result<(String, Vec<Text>), String> {
    let options = ReadOptions { format: from, encoding: None };
    let mut source =
        Source::open(Box::new(std::io::Cursor::new(bytes.to_owned())), options).map_err(|problem| problem.en)?;
    let (mut records, mut losses) = (Vec::new(), Vec::new());
    while let Some(batch) = source.next_batch().map_err(|problem| problem.en)? {
        for piece in batch.pieces.iter().filter(|piece| piece.is_record()) {
            let mut out = String::new();
            let text = if let crate::format::Kind::Damaged(cause) = &piece.kind {
                Err(cause.clone())
            } else {
                source.shape.text(batch.bytes_of(piece))
            };
            let written = text.and_then(|(text, format)| {
                let mut lost = Vec::new();
                Conversion::to(to).run(format, &text, piece.number, &mut out, &mut lost)?;
                losses.extend(LossReport::of_one(lost, Some((&text, format))));
                Ok(())
            });
            match written {
                Ok(()) => records.push(out),
                Err(cause) => losses.push(cause),
            }
        }
    }
    Ok(([to.head(), &records.join(to.separator()), to.tail()].concat(), losses))
}

pub fn sample_in(format: Format) -> String {
    convert(SAMPLE.as_bytes(), None, format).unwrap().0
}

/// Fails if a generated file is out of date; with `UPDATE_DOCS=1` it is written instead.
pub fn assert_current(name: &str, content: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(name);
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(&path, content).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).is_ok_and(|stored| stored == content),
        "{name} is out of date: run UPDATE_DOCS=1 cargo test"
    );
}

/// The same for the part of a page below its marker line.
pub fn assert_generated_part(name: &str, part: &str) {
    const MARKER: &str = "<!-- Generated from here on: UPDATE_DOCS=1 cargo test -->\n";
    let page = std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(name)).unwrap_or_default();
    assert_current(name, &[page.split(MARKER).next().unwrap_or_default(), MARKER, part].concat());
}
