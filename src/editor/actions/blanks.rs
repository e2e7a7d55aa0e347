//! The places where a value begins: Tab stops there, and typing goes on at the first that is empty.

use crate::editor::state::{Context, Document};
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
            let mut starts = if has_unmarked { vec![unmarked] } else { Vec::new() };
            starts.extend(markers.iter().map(|marker| after_blank(marker.end)));
            for start in starts {
                let is_blank_up_to = |end: usize| line.get(start..end).is_some_and(|value| value.trim().is_empty());
                let is_empty = is_blank_up_to(line.len()) || markers.iter().any(|marker| is_blank_up_to(marker.start));
                stops.push(Stop { offset: offset + start, is_empty });
            }
        } else {
            stops.push(Stop { offset, is_empty: false });
        }
        offset += line.len() + 1;
    }
    stops
}

pub fn step_back(document: &mut Document) {
    let cursor = document.buffer().cursor();
    let stop = stops(document.dialect(), document.text()).into_iter().rfind(|stop| stop.offset < cursor);
    document.move_cursor(stop.map_or(cursor, |stop| stop.offset), false);
}

/// Goes through the field to its end, and from there to the next empty value. In a filled value of another field,
/// what is typed next would run into that value.
pub fn step_on(document: &mut Document, context: &Context) {
    let (line, cursor) = (document.buffer().line(), document.buffer().cursor());
    let mut ahead = stops(document.dialect(), document.text());
    ahead.retain(|stop| stop.offset > cursor);
    if let Some(own) = ahead.first().filter(|stop| stop.offset <= line.end) {
        document.move_cursor(own.offset, false);
    } else if context.settings().completion
        && let Some(marker) = missing_code_marker(document)
    {
        document.write(line.end..line.end, &marker);
        document.note_supplied_code();
    } else if cursor < line.end {
        document.move_cursor(line.end, false);
    } else {
        document.move_cursor(ahead.iter().find(|stop| stop.is_empty).map_or(cursor, |stop| stop.offset), false);
    }
}

/// The marker for the code, if the name of a relation without one has just been typed.
fn missing_code_marker(document: &Document) -> Option<String> {
    let field = document.place()?.field;
    let dialect = document.dialect();
    let lacks_code = field.tag.is_relation() && !field.is_blank() && !field.has('4');
    if !lacks_code || !document.is_writing_on() {
        return None;
    }
    Some(dialect.spaced(&dialect.marker_name(field.tag, '4')))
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
