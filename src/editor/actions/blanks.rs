//! The places where a value begins: Tab stops at each, and typing goes on at the first that is empty.

use crate::editor::input::Direction;
use crate::editor::state::Document;
use crate::format::{Dialect, line_at};
use crate::record::Edit;

struct Stop {
    offset: usize,
    is_empty: bool,
}

/// Whether a line that begins with a marker has room for a value before it: `548 $4datv`, but not `040 $erda`.
fn lacks_name(line: &str, dialect: Dialect) -> bool {
    let field =
        Some(dialect).filter(|dialect| *dialect == Dialect::Pica3).and_then(|dialect| dialect.parse(line).fields.pop());
    field.is_some_and(|field| {
        field.tag.0 >= 100
            && field.link.is_none()
            && field.subfields.iter().all(|part| {
                part.value.is_empty() || "4vZX".contains(part.code) || part.code == 'g' && field.tag.is_heading()
            })
    })
}

fn stops(dialect: Dialect, text: &str) -> Vec<Stop> {
    let mut stops = Vec::new();
    let mut offset = 0;
    for line in text.split('\n') {
        let after_blank = |at: usize| at + usize::from(line[at..].starts_with(' '));
        if let Some((tag, markers)) = dialect.anatomy(line) {
            let unmarked = after_blank(tag.end);
            let has_unmarked =
                markers.first().is_none_or(|marker| marker.start > unmarked) || lacks_name(line, dialect);
            let starts = has_unmarked
                .then_some(unmarked)
                .into_iter()
                .chain(markers.iter().map(|marker| after_blank(marker.end)));
            for start in starts {
                let is_empty = line[start..].trim().is_empty()
                    || markers
                        .iter()
                        .any(|marker| line.get(start..marker.start).is_some_and(|value| value.trim().is_empty()));
                stops.push(Stop { offset: offset + start, is_empty });
            }
        } else {
            stops.push(Stop { offset, is_empty: false });
        }
        offset += line.len() + 1;
    }
    stops
}

pub fn step(direction: Direction, document: &mut Document) {
    let mut starts = stops(document.dialect(), document.text()).into_iter().map(|stop| stop.offset);
    let cursor = document.buffer().cursor();
    let target = match direction {
        Direction::Forward => starts.find(|start| *start > cursor),
        Direction::Backward => starts.rfind(|start| *start < cursor),
    };
    document.move_cursor(target.unwrap_or(cursor), false);
}

/// An empty heading comes first, since the rest follows from it. False if there is no blank.
pub fn go_to_first(document: &mut Document) -> bool {
    let text = document.text();
    let is_heading = |offset: &&usize| document.dialect().parse(line_at(text, **offset).of(text)).heading().is_some();
    let blanks: Vec<usize> =
        stops(document.dialect(), text).iter().filter(|stop| stop.is_empty).map(|stop| stop.offset).collect();
    let Some(&first) = blanks.iter().find(is_heading).or(blanks.first()) else { return false };
    document.move_cursor(first, false);
    true
}

/// Changes the cursor's line, and goes to its first empty value or else to its end.
pub fn apply_and_go_on(edits: &[Edit], document: &mut Document) {
    let row = document.text()[..document.buffer().cursor()].matches('\n').count();
    document.apply(edits);
    let text = document.text();
    let start: usize = text.split_inclusive('\n').take(row).map(str::len).sum();
    let line = line_at(text, start);
    let blank = stops(document.dialect(), line.of(text)).into_iter().find(|stop| stop.is_empty);
    document.move_cursor(blank.map_or(line.end, |blank| line.start + blank.offset), false);
}
