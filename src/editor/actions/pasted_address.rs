//! A web address that is pasted where a source can begin becomes one.

use crate::editor::state::Document;
use crate::record::{Field, Record, Tag};
use crate::schema::web_source;

/// An empty line, or a source that has only its tag.
fn awaits_source(line: &str, parsed: &Record) -> bool {
    match &parsed.fields[..] {
        [field] => field.tag == Tag::SOURCE && field.is_blank() && field.subfields.iter().all(|part| part.is('a')),
        _ => line.trim().is_empty(),
    }
}

/// Says whether `pasted` is addresses, one a line, and has been written.
pub fn write_as_source(pasted: &str, document: &mut Document) -> bool {
    let addresses = pasted.split(['\r', '\n']).filter(|line| !line.trim().is_empty());
    let Some(sources) = addresses.map(web_source::of_address).collect::<Option<Vec<Field>>>() else { return false };
    let (buffer, dialect) = (document.buffer(), document.dialect());
    let line = buffer.line();
    let written = line.of(document.text());
    let is_at_its_end = buffer.selection().is_none() && document.text()[buffer.cursor()..line.end].trim().is_empty();
    if sources.is_empty() || !is_at_its_end || !awaits_source(written, &dialect.parse(written)) {
        return false;
    }
    let lines: Vec<String> = sources.iter().map(|source| dialect.line(source, document.record())).collect();
    document.write(line.range(), &lines.join("\n"));
    true
}
