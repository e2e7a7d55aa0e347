//! What Word, Excel and mail programs do to lines of fields, undone. Each function gives `None` for a text that
//! does not show it.

use crate::format::input::lines::{is_blank, is_header, lines};
use crate::format::syntax::TaggedLine;
use crate::format::syntax::raw::{LEADER, field_tag};
use crate::record::Tag;
use crate::schema;

const BREAKS: [char; 5] = ['\x0b', '\x0c', '\u{85}', '\u{2028}', '\u{2029}'];

/// The tag of a line in any of the line formats.
fn tag_of(line: &str) -> Option<&str> {
    let line = line.trim_start();
    let numbered = line.split_at_checked(9).filter(|(number, _)| number.bytes().all(|byte| byte.is_ascii_digit()));
    match numbered {
        Some((_, rest)) => rest.strip_prefix(' ')?.get(..3),
        None => Some(TaggedLine::of(line.strip_prefix('=').unwrap_or(line))?.tag),
    }
}

fn is_heading(line: &str) -> bool {
    tag_of(line).and_then(field_tag).is_some_and(Tag::is_heading)
}

/// A paragraph or cell with a heading and further lines is a record of its own.
fn push_lines(parts: &[&str], out: &mut String) {
    let is_record = parts.len() > 1 && parts.iter().any(|part| is_heading(part));
    let has_heading = |out: &str| out.lines().rev().take_while(|line| !is_blank(line)).any(is_heading);
    if is_record && has_heading(out) {
        out.push('\n');
    }
    for part in parts {
        out.extend([part, "\n"]);
    }
}

/// A break before a field ends a line, if many fields end so or it cannot be text. One inside a value stays.
pub fn with_line_ends(text: &str) -> Option<String> {
    let ends_line = |after: &str| {
        let next = after.trim_start_matches(BREAKS);
        let start = &next[..next.find(BREAKS).unwrap_or(next.len())];
        is_blank(start) || tag_of(start).is_some()
    };
    let (mut breaks, mut paragraphs) = (0, 0);
    let mut is_sure = false;
    let mut out = String::new();
    for (_, line) in lines(text.find(BREAKS).map(|_| text)?) {
        let mut parts = Vec::new();
        let mut start = 0;
        for (at, sign) in line.match_indices(BREAKS) {
            let after = &line[at + sign.len()..];
            if after.starts_with(BREAKS) || ends_line(after) {
                let is_between = !is_blank(&line[start..at]) && !is_blank(after);
                // A note may have Unicode's line and paragraph separators as text. Elsewhere they part two fields.
                let is_note = tag_of(&line[start..at]).and_then(field_tag).is_none_or(|tag| tag.0 >= 600);
                is_sure |= is_between && (sign == "\x0b" || !is_note);
                breaks += usize::from(is_between);
                parts.push(&line[start..at]);
                start = at + sign.len();
            }
        }
        parts.push(&line[start..]);
        paragraphs += usize::from(tag_of(line).is_some());
        push_lines(&parts, &mut out);
    }
    (is_sure || breaks > 0 && breaks * 2 >= paragraphs).then_some(out)
}

/// The content of the quoted cell that `text` begins with, and what follows it. The cell must end its row.
fn cell(text: &str) -> Option<(String, &str)> {
    let mut rest = text.strip_prefix('"')?;
    let mut content = String::new();
    loop {
        let (part, after) = rest.split_once('"')?;
        content += part;
        let Some(more) = after.strip_prefix('"') else {
            let after = after.trim_start_matches('\t');
            return (after.is_empty() || after.starts_with(['\r', '\n'])).then_some((content, after));
        };
        content.push('"');
        rest = more;
    }
}

/// A spreadsheet quotes a cell only for a reason. Without one, the quotation marks are part of the name.
pub fn unquoted(text: &str) -> Option<String> {
    let mut is_shown = false;
    let mut out = String::new();
    let mut rest = text.find('"').map(|_| text.trim_start_matches('\u{feff}'))?;
    while let Some((span, line)) = lines(rest).next() {
        let lead = line
            .split_once('\t')
            .map(|(lead, _)| lead)
            .filter(|lead| lead.len() <= 8 && tag_of(&format!("{lead} $a")).is_some());
        let quoted = match lead {
            Some(lead) => cell(&rest[lead.len() + 1..])
                .filter(|(content, _)| content.contains(['"', ',', ';', '\n', '\t']))
                .map(|(content, after)| (format!("{lead} {}", content.replace("\r\n", " ").replace('\n', " ")), after)),
            None => cell(rest).filter(|(content, _)| {
                content.lines().next().and_then(tag_of).is_some() || content.is_empty() && is_shown
            }),
        };
        let end = if let Some((content, after)) = quoted {
            is_shown = true;
            push_lines(&content.split('\n').map(|line| line.trim_end_matches('\r')).collect::<Vec<_>>(), &mut out);
            after
        } else {
            out.extend([line, "\n"]);
            &rest[span.end..]
        };
        rest = end.strip_prefix("\r\n").or(end.get(1..)).unwrap_or_default();
    }
    is_shown.then_some(out)
}

/// A spreadsheet takes a column of tags for numbers, and drops their leading zeros.
pub fn with_whole_tags(text: &str) -> Option<String> {
    let padded = |line: &str| {
        let (cell, content) = line.split_once('\t').filter(|(cell, _)| matches!(cell.len(), 1 | 2))?;
        let tag = format!("{cell:0>3}");
        Tag::parse(&tag).and_then(schema::field).map(|_| format!("{tag}\t{content}"))
    };
    let is_shown = lines(text).any(|(_, line)| is_heading(line) && line.get(3..4) == Some("\t"))
        && lines(text).any(|(_, line)| padded(line).is_some());
    is_shown.then(|| lines(text).map(|(_, line)| padded(line).unwrap_or_else(|| line.to_owned()) + "\n").collect())
}

/// The sign that a mail program puts before each line of a quotation.
pub fn unindented(text: &str) -> Option<String> {
    let bare = |line: &'_ str| line.trim_start_matches(['>', ' ']).to_owned();
    let fields = lines(text).map(|(_, line)| line).filter(|line| tag_of(line.trim_start_matches(['>', ' '])).is_some());
    let (quoted, others): (Vec<&str>, Vec<&str>) = fields.partition(|line| line.starts_with('>'));
    let is_shown = quoted.len() > others.len();
    is_shown.then(|| lines(text).map(|(_, line)| bare(line) + "\n").collect())
}

/// A second type and a second heading, in turns, are a second record.
pub fn with_blank_lines(text: &str) -> Option<String> {
    let is_type = |line: &str| ["005 T", "002@ ", "097 $"].iter().any(|start| line.trim_start().starts_with(start));
    let all: Vec<&str> = lines(text).map(|(_, line)| line).collect();
    let is_joined = |block: &[&str]| {
        let signs: Vec<bool> =
            block.iter().filter(|line| is_type(line) || is_heading(line)).map(|line| is_type(line)).collect();
        signs.len() >= 4 && signs.chunks(2).all(|pair| pair == [true, false])
    };
    let blocks = || all.split(|line| is_blank(line));
    if !blocks().any(is_joined) {
        return None;
    }
    let mut out = String::new();
    for block in blocks() {
        if is_joined(block) {
            push_records(block, &mut out);
        } else {
            out.extend(block.iter().flat_map(|line| [line, "\n"]).chain(["\n"]));
        }
    }
    Some(out)
}

/// Nearly every field stands alone, and not all are headings, as they would be in a list of short records.
pub fn without_blank_lines(text: &str) -> Option<String> {
    // Each line with the number of blank ones before it.
    let mut filled: Vec<(usize, &str)> = Vec::new();
    let mut blanks = usize::MAX;
    for (_, line) in lines(text) {
        if is_blank(line) {
            blanks = blanks.saturating_add(1);
        } else {
            filled.push((std::mem::take(&mut blanks), line));
        }
    }
    let fields = || filled.iter().filter(|(_, line)| tag_of(line).is_some());
    let is_field = |(_, line): &&(usize, &str)| tag_of(line).is_some();
    let blocks =
        filled.chunk_by(|_, (blanks, _)| *blanks == 0).map(|block| block.iter().filter(is_field).collect::<Vec<_>>());
    let blocks: Vec<Vec<&(usize, &str)>> = blocks.filter(|block| !block.is_empty()).collect();
    let alone: Vec<&str> = blocks.iter().filter(|block| block.len() == 1).map(|block| block[0].1).collect();
    let headings = alone.iter().filter(|line| is_heading(line)).count();
    if headings == 0 || alone.len() < headings + 2 || alone.len() * 4 < blocks.len() * 3 {
        return None;
    }
    let usual = fields().map(|(blanks, _)| *blanks).filter(|blanks| *blanks > 0).min()?;
    let mut out = String::new();
    for block in filled.chunk_by(|_, (blanks, line)| *blanks <= usual && !line.starts_with("SET:")) {
        push_records(&block.iter().map(|(_, line)| *line).collect::<Vec<_>>(), &mut out);
    }
    Some(out)
}

/// Where no wider gap parts two records, the second begins with the run of ascending tags that ends in its heading.
fn push_records(block: &[&str], out: &mut String) {
    let order = |line: &str| tag_of(line).map(|tag| (tag != "FMT", tag != LEADER, tag.to_owned()));
    let mut start = 0;
    let mut last_heading = None;
    for place in (0..block.len()).filter(|place| is_heading(block[*place])) {
        if let Some(earlier) = last_heading.replace(place) {
            let mut first = place;
            while first - 1 > earlier && (order(block[first - 1]) <= order(block[first]) || is_header(block[first - 1]))
            {
                first -= 1;
            }
            out.extend([&block[start..first].join("\n"), "\n\n"]);
            start = first;
        }
    }
    out.extend([&block[start..].join("\n"), "\n\n"]);
}
