//! Changes a field of an XML record so that its comments, attributes and untouched subfields keep their bytes.

use super::splice::{Written, splice};
use super::xml_write::{Layout, write_sign, write_text};
use super::{Losses, RawField, RawSubfield};
use crate::record::Span;

/// `field` in the place of `origin`, which stands in `text`. `None` where the two have no shape in common.
pub fn rewritten(
    text: &str,
    layout: &Layout,
    field: &RawField,
    origin: &RawField,
    losses: &mut Losses,
) -> Option<String> {
    if field.subfields.is_empty() || origin.subfields.is_empty() || field.tag.len() != origin.tag.len() {
        return None;
    }
    let spans: Vec<Span> = origin.subfields.iter().map(|subfield| element(text, subfield)).collect::<Option<_>>()?;
    let within = |span: Span| Span::new(span.start - origin.span.start, span.end - origin.span.start);
    let has_same_codes = origin.has_codes_of(field);
    let mut parts = Vec::new();
    for (place, subfield) in field.subfields.iter().enumerate() {
        let same_place = has_same_codes.then_some(place);
        let old = same_place.or_else(|| origin.subfields.binary_search_by_key(&subfield.start, |old| old.start).ok());
        let mut written = String::new();
        match old.map(|old| (&origin.subfields[old], spans[old])) {
            Some((old, span)) if old.value == subfield.value => written.push_str(span.of(text)),
            Some((old, span)) if old.value_span.start > 0 => {
                written.push_str(&text[span.start..old.value_span.start]);
                write_text(&subfield.value, &mut written, losses);
                written.extend(comments(old.value_span.of(text)));
                written.push_str(&text[old.value_span.end..span.end]);
            }
            _ => layout.write_subfield(subfield, &mut written, losses),
        }
        parts.push(Written { origin: old.map(|old| within(spans[old])), text: written });
    }
    let spans: Vec<Span> = spans.into_iter().map(within).collect();
    let mut written = splice(origin.span.of(text), &spans, &parts, layout.before_subfield());
    if field.tag != origin.tag {
        let (tag, occurrence) = field.tag.split_once('/').unwrap_or((&field.tag, ""));
        set_attribute(&mut written, "tag", tag)?;
        if !occurrence.is_empty() {
            set_attribute(&mut written, "occurrence", occurrence)?;
        }
    }
    for (place, name) in ["ind1", "ind2"].into_iter().enumerate() {
        if field.indicators[place] != origin.indicators[place] {
            let mut sign = String::new();
            write_sign(field.indicators[place], &mut sign);
            set_attribute(&mut written, name, &sign)?;
        }
    }
    Some(written)
}

/// From the start tag of a subfield to its end tag.
fn element(text: &str, subfield: &RawSubfield) -> Option<Span> {
    let from = subfield.start.max(subfield.value_span.end);
    Some(Span::new(subfield.start, from + text[from..].find('>')? + 1))
}

fn comments(value: &str) -> impl Iterator<Item = &str> {
    // Inside CDATA the same signs are text.
    let value = if value.contains("<![CDATA[") { "" } else { value };
    value.match_indices("<!--").filter_map(|(start, _)| Some(&value[start..start + value[start..].find("-->")? + 3]))
}

/// Gives the first element of `xml` another value for `name`, or that attribute at all.
fn set_attribute(xml: &mut String, name: &str, value: &str) -> Option<()> {
    let end = xml.find('>')?;
    let stands_alone = |at: &usize| xml[..*at].ends_with(char::is_whitespace);
    let Some(start) = xml[..end].match_indices(name).map(|(at, _)| at).find(stands_alone) else {
        xml.insert_str(end, &format!(" {name}=\"{value}\""));
        return Some(());
    };
    let open = start + xml[start..end].find(['"', '\''])?;
    let close = open + 1 + xml[open + 1..end].find(&xml[open..=open])?;
    xml.replace_range(open + 1..close, value);
    Some(())
}
