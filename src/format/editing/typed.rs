//! Shows and stores a record of a dialect, whose lines are edited as they are.

use super::pairing::Origin;
use super::stored_record::{Part, StoredRecord, Traced};
use crate::format::input::lines::{is_blank, is_header, lines};
use crate::format::source::Shape;
use crate::format::syntax::splice::{Written, keep_bytes, splice};
use crate::record::Span;
use crate::text::composed;

pub fn parts(shape: &Shape, source: &str) -> Vec<Part> {
    let fields = lines(source).filter(|(_, line)| !is_blank(line)).skip_while(|(_, line)| is_header(line));
    fields.map(|(span, line)| Part { span, line: composed(&shape.with_dollars(line.into())).into_owned() }).collect()
}

pub fn store(record: &StoredRecord, lines: &[Traced]) -> String {
    let StoredRecord { shape, source, parts, .. } = record;
    let mut written = Vec::new();
    for &Traced { line, origin, lean } in lines {
        let text = match origin {
            Origin::Same(place) => parts[place].span.of(source).to_owned(),
            Origin::Changed(place) => {
                keep_bytes(parts[place].span.of(source), &shape.with_own_marker(line), shape.form, lean)
            }
            Origin::New => shape.form.apply(&shape.with_own_marker(line)).into_owned(),
        };
        written.push(Written { origin: origin.place().map(|place| parts[place].span), text });
    }
    let spans: Vec<Span> = parts.iter().map(|part| part.span).collect();
    let spliced = splice(source, &spans, &written, shape.line_end);
    if parts.is_empty() { spliced + shape.line_end } else { spliced }
}
