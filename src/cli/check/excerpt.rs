//! A finding as a compiler shows one: the field, with the span marked.

use std::fmt::Write;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use unicode_width::UnicodeWidthStr;

use super::Checked;
use crate::rules::{Finding, Place, Safety, Severity};
use crate::text::{composed, text, visible};

/// A line as it may be shown, and the range of it that `marked` becomes.
fn shown(line: &str, marked: Range<usize>) -> (String, Range<usize>) {
    let parts = line.get(..marked.start).zip(line.get(marked.clone())).zip(line.get(marked.end..));
    let ((before, inside), after) = parts.unwrap_or((("", line), ""));
    let [before, inside, after] = [before, inside, after].map(|part| visible(&composed(part)).into_owned());
    ([&*before, &inside, &after].concat(), before.len()..before.len() + inside.len())
}

/// The field as the file has it, or as its dialect would if the file has no lines to show.
fn source(checked: &Checked, finding: &Finding) -> Option<(String, Range<usize>)> {
    let (line, span) = finding.line.zip(finding.span)?;
    let field = finding.place.field().and_then(|index| checked.record.fields.get(index));
    let Some(field) = field.filter(|_| !checked.format.is_lines()) else {
        let written = line.of(checked.text);
        let written =
            if checked.format.is_lines() { written } else { &written.split_whitespace().collect::<Vec<_>>().join(" ") };
        return Some(shown(written, span.start.saturating_sub(line.start)..span.end.saturating_sub(line.start)));
    };
    let spelled = checked.format.dialect().line(field, checked.record);
    let value = match finding.place {
        Place::Subfield(_, index) => field.subfields.get(index).map(|subfield| &*subfield.value),
        _ => None,
    };
    let marked = value.and_then(|value| spelled.get(3..)?.find(value).map(|start| start + 3..start + 3 + value.len()));
    Some(shown(&spelled, marked.unwrap_or(0..spelled.len())))
}

pub fn write(checked: &Checked, finding: &Finding, coloured: bool, out: &mut String) {
    let lang = checked.lang;
    let level = match finding.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Hint => Level::NOTE,
    };
    let name = finding.severity.name();
    let (name, message, rule) = (name.get(lang), visible(finding.message.get(lang)), finding.rule.id);
    let (file, number) = (visible(checked.item.file), checked.item.piece.number);
    // In a file without lines, the record's number stands for one.
    let line = checked.line(finding).unwrap_or(number) as usize;
    let id = checked.id().map(|id| format!(" ({})", visible(id))).unwrap_or_default();
    let label = match finding.fix.as_ref().map(|fix| fix.safety) {
        Some(Safety::Safe) => text!("Satz {number}{id}; Korrektur: fix", "record {number}{id}; fixed by: fix"),
        Some(Safety::Review) => {
            text!("Satz {number}{id}; Korrektur: fix --all", "record {number}{id}; fixed by: fix --all")
        }
        None => text!("Satz {number}{id}", "record {number}{id}"),
    };
    let source = source(checked, finding);
    // A file or a pipe gets the whole line, and may get a million of them; the renderer fits one to a screen.
    if let Some((source, marked)) = source.as_ref().filter(|_| !coloured) {
        let (before, gutter) = (&source[..marked.start], " ".repeat(line.max(1).ilog10() as usize + 1));
        let (column, indent) = (before.chars().count() + 1, " ".repeat(before.width()));
        let (marks, label) = ("^".repeat(source[marked.clone()].width().max(1)), label.get(lang));
        let _ = writeln!(out, "{name}[{rule}]: {message}\n{gutter}--> {file}:{line}:{column}\n{gutter} |");
        let _ = writeln!(out, "{line} | {source}\n{gutter} | {indent}{marks} {label}\n");
        return;
    }
    let title = level.with_name(name).primary_title(message).id(rule);
    let group = match source {
        Some((source, marked)) => {
            let snippet =
                Snippet::source(source).annotation(AnnotationKind::Primary.span(marked).label(label.get(lang)));
            title.element(snippet.path(file).line_start(line))
        }
        None => Group::with_title(title)
            .element(Origin::path(file).line(line))
            .element(Level::NOTE.no_name().message(label.get(lang))),
    };
    out.push_str(&if coloured { Renderer::styled() } else { Renderer::plain() }.render(&[group]));
    out.push_str("\n\n");
}
