mod conversion;
mod editing;
mod input;
mod k10plus;
mod losses;
mod other_systems;
mod properties;

use crate::format::Format;
use crate::testing::convert;

/// The text in another format, and its losses in English.
fn converted(text: &str, to: Format) -> (String, Vec<String>) {
    let (out, losses) = convert(text.as_bytes(), None, to).unwrap();
    (out, losses.into_iter().map(|loss| loss.en.into_owned()).collect())
}
