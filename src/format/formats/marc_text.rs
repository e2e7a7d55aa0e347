//! MARC as programs print it for people. Each line shows its own [`Style`]; new records get that of yaz.
//!
//! | yaz | marc4j | marc21-rs | Alma's record view | the DNB's documentation |
//! |---|---|---|---|---|
//! | `100 1  $a Name` | `100 1 $aName` | `100/1# $a Name` | `100 1_ \|a Name` | `100 1␣$aName` |

use crate::format::input::cut_lines::LineCutter;
use crate::format::input::lines::{is_padding, span_in, without_loose_marks};
use crate::format::mapping::Structure;
use crate::format::spec::{Carrier, Evidence, Frame, Sample, Spec, Splicing, Stored};
use crate::format::syntax::loss::in_field;
use crate::format::syntax::raw::{LEADER, NEW_LEADER, is_control_tag, is_marc_tag};
use crate::format::syntax::reading::{indicator, read_lines};
use crate::format::syntax::writing::{marker_as_text, one_line, unwritable_code};
use crate::format::syntax::{Losses, RawField, RawSubfield};
use crate::text::Fallible;

const MARKERS: [char; 5] = ['$', '|', '‡', 'ǂ', 'ƒ'];

pub static SPEC: Spec = Spec {
    name: "marc-text",
    aliases: &["marcline", "line", "yaz", "marc4j"],
    title: "MARC 21, yaz",
    extension: "marc-text",
    structure: Structure::Marc,
    carrier: Carrier::FieldLines,
    frame: Frame { gap: "\n", ..Frame::NONE },
    recognise,
    cutter: || Box::new(LineCutter { is_field, begins_record, keeps_title: false }),
    read: |text| read_lines(text, |line| read_field(text, line)),
    write,
    number: None,
    splicing: Some(Splicing { field: spliced, ..Splicing::LINES }),
};

/// A line with subfields, taken apart.
#[derive(Clone, Copy)]
struct Style<'a> {
    /// What stands between the tag and the first marker.
    front: &'a str,
    marker: char,
    /// Whether blanks stand around marker and code. A marker without them is text then.
    is_spaced: bool,
}

const YAZ: Style = Style { front: "    ", marker: '$', is_spaced: true };

impl<'a> Style<'a> {
    fn of(line: &'a str) -> Option<Style<'a>> {
        let rest = line.split_at_checked(3).filter(|(tag, _)| is_marc_tag(tag))?.1;
        let (front, marked) = rest.split_at(rest.find(MARKERS)?);
        let mut signs = marked.chars();
        let marker = signs.next()?;
        signs.next().filter(char::is_ascii_alphanumeric)?;
        let style =
            Style { front, marker, is_spaced: front.ends_with(is_padding) && signs.next().is_none_or(is_space) };
        style.indicators().map(|_| style)
    }

    fn indicators(&self) -> Option<[char; 2]> {
        let signs = self.front.strip_prefix([' ', '\u{a0}', '\t', '/']).unwrap_or(self.front);
        let filled: Vec<char> = signs.chars().filter(|sign| !is_padding(*sign)).map(indicator).collect();
        let indicators = match filled[..] {
            [] => [' ', ' '],
            [second] if signs.starts_with(is_space) => [' ', second],
            [first] => [first, ' '],
            [first, second] => [first, second],
            _ => return None,
        };
        indicators.iter().all(|sign| *sign == ' ' || sign.is_ascii_alphanumeric()).then_some(indicators)
    }

    /// `front` with other indicators.
    fn front_for(&self, indicators: [char; 2], blank: char) -> String {
        let signs: String = indicators.iter().map(|sign| if *sign == ' ' { blank } else { *sign }).collect();
        let mut own = self.front.chars();
        match (own.next(), own.clone().count()) {
            (Some('/'), _) | (_, 0) if indicators == [' '; 2] => " ".to_owned(),
            (Some('/'), _) | (_, 0) => format!("/{} ", signs.replace(' ', "#")),
            (first, _) => first.into_iter().chain(signs.chars()).chain(own.skip(2)).collect(),
        }
    }

    /// Where the next subfield begins in `content`, which begins with a marker.
    fn next_marker(&self, content: &str) -> Option<usize> {
        let begins_subfield = |at: &usize| {
            let mut after = content[*at..].chars().skip(1);
            let has_code = after.next().is_some_and(|code| code.is_ascii_alphanumeric());
            has_code && (!self.is_spaced || content[..*at].ends_with(is_padding) && after.next().is_none_or(is_space))
        };
        content.match_indices(self.marker).skip(1).map(|(at, _)| at).find(begins_subfield)
    }
}

/// Text copied from a web page has no-break spaces.
fn is_space(sign: char) -> bool {
    matches!(sign, ' ' | '\u{a0}')
}

/// The leader on `line`, which yaz prints without a name.
fn leader(line: &str) -> Option<&str> {
    for name in ["LDR", "LEADER", "leader", "Leader", "000"] {
        if let Some(content) = line.strip_prefix(name).filter(|rest| rest.starts_with(is_padding)) {
            return Some(content.trim());
        }
    }
    is_bare_leader(line).then_some(line.trim_end())
}

fn is_bare_leader(line: &str) -> bool {
    let line = line.trim_end().as_bytes();
    let behind_length = match line.len() {
        19 => line,
        24 if line[3] != b' ' => &line[5..],
        _ => return false,
    };
    behind_length[..2].iter().all(u8::is_ascii_lowercase) && behind_length[15..17] == *b"45"
}

fn recognise(sample: &Sample) -> Evidence {
    let has = |sign: &str| sample.text.contains(sign);
    // Aleph IDS looks much the same, but has a sign for a blank and its own codes.
    let may_be_ids = has(" __ $") || has("_ $a") || has("$1 (DE-588)");
    let (mut fields, mut others) = (0, 0);
    let (mut is_shown, mut has_name, mut has_places) = (false, false, false);
    for line in sample.lines() {
        if leader(line).is_some() {
            is_shown |= !line.starts_with("LDR") && !line.starts_with("000 ") || has("gndgen") && !may_be_ids;
        } else if let Some(style) = Style::of(line) {
            fields += 1;
            is_shown |= style.front.contains(['/', '␣']) || matches!(style.marker, '|' | 'ǂ');
            has_name |= line.starts_with('1') && line.contains("$a");
            has_places |=
                matches!(style.front.as_bytes(), [b' ', b' ', _] | [b' ', b' ', _, b' '] | [b' ', _, b' ', b' ']);
        } else {
            others += usize::from(!line.starts_with("00"));
        }
    }
    Evidence::Likely
        .only_if(sample.is_lines() && fields > others && (is_shown || has_name && has_places && !may_be_ids))
}

fn is_field(line: &[u8]) -> bool {
    let line = String::from_utf8_lossy(line);
    read_field(&line, line.trim_start_matches(is_padding)).is_some()
}

fn begins_record(first_field: &[u8], line: &[u8]) -> bool {
    let is_leader = |line: &[u8]| str::from_utf8(line).is_ok_and(|line| leader(line.trim_start()).is_some());
    is_leader(line) && is_leader(first_field)
}

fn read_field<'a>(text: &'a str, line: &'a str) -> Option<RawField<'a>> {
    if let Some(content) = leader(line) {
        return Some(RawField::control(LEADER, content));
    }
    let (tag, rest) = line.split_at_checked(3).filter(|(tag, _)| is_marc_tag(tag))?;
    let style = Style::of(line).filter(|style| !is_control_tag(tag) || style.marker != '|');
    let Some(style) = style else {
        let content = rest.strip_prefix([' ', '\u{a0}', '\t']).or(rest.is_empty().then_some(rest))?;
        if is_control_tag(tag) {
            return Some(RawField::control(tag, content));
        }
        if !tag.starts_with(|c: char| c.is_ascii_digit()) {
            return None;
        }
        let indicators = Style { front: rest, ..YAZ }.indicators()?;
        return Some(RawField { indicators, ..RawField::new(tag) });
    };
    let mut field = RawField { indicators: style.indicators()?, ..RawField::new(tag) };
    let mut rest = &rest[style.front.len()..];
    while !rest.is_empty() {
        let (written, after) = rest.split_at(style.next_marker(rest).unwrap_or(rest.len()));
        let (start, mut value) = written.split_at(style.marker.len_utf8() + 1);
        if style.is_spaced {
            value = if after.is_empty() { value } else { without_loose_marks(value) };
            value = value.strip_prefix(is_space).unwrap_or(value);
            if !after.is_empty() {
                value = value.strip_suffix(is_space).unwrap_or(value);
            }
        }
        let code = start.chars().next_back()?;
        field.subfields.push(RawSubfield {
            code,
            value: value.into(),
            start: span_in(text, start).start,
            value_span: span_in(text, value),
        });
        rest = after;
    }
    Some(field)
}

fn write(fields: &[RawField], _: u64, out: &mut String, losses: &mut Losses) -> Fallible<()> {
    if !fields.iter().any(|field| field.tag == LEADER) {
        out.extend([NEW_LEADER, "\n"]);
    }
    for field in fields {
        let line = in_field(&field.tag, field.span, losses, |losses| line(field, YAZ, ' ', losses));
        out.extend([line.strip_prefix("LDR ").filter(|rest| is_bare_leader(rest)).unwrap_or(&line), "\n"]);
    }
    out.push('\n');
    Ok(())
}

fn line(field: &RawField, style: Style, blank: char, losses: &mut Losses) -> String {
    let mut line = field.tag.to_string();
    if let Some(content) = &field.control {
        return line + " " + &one_line(content, losses);
    }
    line += &style.front_for(field.indicators, blank);
    let space = if style.is_spaced { " " } else { "" };
    let before = losses.len();
    for (place, subfield) in field.subfields.iter().enumerate() {
        if !subfield.code.is_ascii_alphanumeric() {
            losses.push(unwritable_code(subfield.code));
            continue;
        }
        line += if place > 0 { space } else { "" };
        line.extend([style.marker, subfield.code]);
        line.extend([space, &one_line(&subfield.value, losses)]);
    }
    let is_doubtful = field
        .subfields
        .iter()
        .any(|subfield| subfield.value.contains(style.marker) || subfield.value.starts_with(is_space));
    if is_doubtful && losses.len() == before && read_field(&line, &line).as_ref() != Some(field) {
        losses.push(marker_as_text(style.marker));
    }
    line
}

fn spliced(stored: &Stored, field: &RawField, origin: Option<&RawField>, losses: &mut Losses) -> String {
    let written = |field: &RawField| field.span.of(stored.text);
    if let Some((origin, content)) = origin.filter(|origin| origin.tag == field.tag).zip(field.control.as_ref()) {
        // The name and the blank before the content stay as they are.
        let old = written(origin);
        let start = leader(old).map_or(4, |own| span_in(old, own).start);
        return old.get(..start).map_or_else(|| format!("{old} "), str::to_owned) + &one_line(content, losses);
    }
    let styles = origin.into_iter().chain(stored.fields).filter(|field| field.control.is_none());
    let styles: Vec<Style> = styles.take(8).filter_map(|field| Style::of(written(field))).collect();
    let signs = styles.iter().flat_map(|style| style.front.chars());
    let blank = signs.into_iter().find(|sign| !matches!(sign, ' ' | '/') && indicator(*sign) == ' ').unwrap_or(' ');
    line(field, styles.first().copied().unwrap_or(YAZ), blank, losses)
}
