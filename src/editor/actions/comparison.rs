//! Two records side by side, to tell whether they describe the same.

use unicode_width::UnicodeWidthStr;

use crate::editor::state::Context;
use crate::editor::widgets::page::{Line, Tone};
use crate::record::Profile;
use crate::text::{text, visible};

/// Two of them fit a pop-up on the smallest screen.
const COLUMN: usize = 33;
const MOST_VARIANTS: usize = 8;

fn row(tone: Tone, cells: [Vec<String>; 2]) -> Vec<Line> {
    let wrap = |values: Vec<String>| -> Vec<String> {
        let wrapped =
            |value: &String| textwrap::wrap(&visible(value), COLUMN).into_iter().map(String::from).collect::<Vec<_>>();
        values.iter().flat_map(wrapped).collect()
    };
    let [left, right] = cells.map(wrap);
    let line = |at: usize| {
        let [left, right] = [&left, &right].map(|lines| lines.get(at).map_or("", String::as_str));
        tone.line(format!("{left}{} │ {right}", " ".repeat(COLUMN.saturating_sub(left.width()))))
    };
    (0..left.len().max(right.len())).map(line).collect()
}

pub fn side_by_side(both: [&Profile; 2], context: &Context) -> Vec<Line> {
    let mut lines = row(Tone::Dim, both.map(|profile| vec![context.words(&profile.source.name())]));
    lines.extend(row(Tone::Title, both.map(|profile| vec![profile.heading.clone()])));
    let details =
        |profile: &Profile| profile.details.split(" · ").filter(|part| !part.is_empty()).map(str::to_owned).collect();
    let sections = [
        (text!("Daten, Art, Orte", "Dates, kind, places"), both.map(details)),
        (
            text!("Abweichende Namen", "Variants"),
            both.map(|profile| profile.variants.iter().take(MOST_VARIANTS).cloned().collect()),
        ),
        (text!("Nummern", "Identifiers"), both.map(|profile| profile.identifiers.clone())),
    ];
    for (title, cells) in sections {
        if cells.iter().any(|values: &Vec<String>| !values.is_empty()) {
            lines.extend(row(Tone::Dim, [vec![context.words(&title)], Vec::new()]));
            lines.extend(row(Tone::Plain, cells));
        }
    }
    lines
}
