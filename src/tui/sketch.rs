//! [`Sketch`]: one frame as the strokes that make each row of the screen.
//!
//! Strokes are cheap to make and to compare, and cells are not. The cells follow from the strokes alone, so where
//! the strokes are those of the last frame nothing need be painted, whatever else has changed.

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::{Position, Rect, Size};
use ratatui::style::Style;
use ratatui::symbols::line::VERTICAL;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Borders, Clear, Widget};

use super::text_area::{ColouredRow, is_plain};

/// A stroke never paints outside its place, which is one row high.
#[derive(PartialEq)]
pub enum Stroke {
    /// Wipes out what earlier strokes have put there.
    Blank(Style),
    Text(Line<'static>),
    Field(ColouredRow),
    /// The left or right side of a frame.
    Side(Style),
    /// The top or bottom of a frame, with its corners.
    Edge {
        sides: Borders,
        style: Style,
        title: Option<Span<'static>>,
    },
}

/// As `Buffer::set_line`, which is slow because it cuts any text into graphemes and measures each.
fn paint_line(line: &Line, place: Rect, cells: &mut Buffer) {
    if !line.spans.iter().all(|span| is_plain(&span.content)) {
        cells.set_line(place.x, place.y, line, place.width);
        return;
    }
    let skipped = usize::from(place.x.saturating_sub(cells.area.x));
    let mut free = cells.content.iter_mut().skip(skipped).take(usize::from(place.width));
    for span in &line.spans {
        let style = line.style.patch(span.style);
        for (character, cell) in span.content.chars().zip(&mut free) {
            cell.set_char(character).set_style(style);
        }
    }
}

impl Stroke {
    /// `cells` is a part of one row.
    fn paint(&self, place: Rect, cells: &mut Buffer) {
        match self {
            Stroke::Blank(style) => {
                Clear.render(place, cells);
                cells.set_style(place, *style);
            }
            Stroke::Text(line) => {
                if line.style != Style::new() {
                    cells.set_style(place, line.style);
                }
                paint_line(line, place, cells);
            }
            Stroke::Field(row) => row.paint(place, cells),
            Stroke::Side(style) => {
                if let Some(cell) = cells.cell_mut(place.as_position()) {
                    cell.set_symbol(VERTICAL).set_style(*style);
                }
            }
            Stroke::Edge { sides, style, title } => {
                let mut block = Block::new().borders(*sides).border_style(*style);
                if let Some(title) = title {
                    block = block.title(title.clone());
                }
                block.render(place, cells);
            }
        }
    }
}

/// The strokes of one row with their places, the lowest first.
pub struct SketchedRow {
    /// The whole row.
    pub area: Rect,
    /// What the cells have before any stroke.
    ground: Style,
    strokes: Vec<(Rect, Stroke)>,
}

impl SketchedRow {
    /// The part of the row whose cells may differ from those of `old`. No stroke of either row crosses its ends, so
    /// it can be painted alone, and no wide character is cut in two.
    pub fn part_changed_since(&self, old: &SketchedRow) -> Option<Rect> {
        if self.ground != old.ground {
            return Some(self.area);
        }
        let same_before = self.strokes.iter().zip(&old.strokes).take_while(|(new, old)| new == old).count();
        let (new_rest, old_rest) = (&self.strokes[same_before..], &old.strokes[same_before..]);
        let same_behind = new_rest.iter().rev().zip(old_rest.iter().rev()).take_while(|(new, old)| new == old).count();
        let changed = new_rest[..new_rest.len() - same_behind].iter().chain(&old_rest[..old_rest.len() - same_behind]);
        let mut part = changed.map(|(place, _)| *place).reduce(Rect::union)?;
        let places = self.strokes.iter().map(|(place, _)| *place);
        while let Some(crossing) = places.clone().find(|place| place.intersects(part) && place.union(part) != part) {
            part = part.union(crossing);
        }
        Some(part)
    }

    /// No stroke may cross the ends of `part`.
    pub fn cells(&self, part: Rect) -> Buffer {
        let mut ground = Cell::EMPTY;
        ground.set_style(self.ground);
        let mut cells = Buffer::filled(part, ground);
        for (place, stroke) in &self.strokes {
            if place.intersects(part) {
                stroke.paint(*place, &mut cells);
            }
        }
        cells
    }
}

pub struct Sketch {
    pub rows: Vec<SketchedRow>,
    /// Where the terminal's cursor is shown, if it is.
    pub caret: Option<Position>,
}

impl Sketch {
    pub fn new(size: Size, ground: Style) -> Sketch {
        let empty_row = |area: Rect| SketchedRow { area, ground, strokes: Vec::with_capacity(8) };
        Sketch { rows: Rect::from(size).rows().map(empty_row).collect(), caret: None }
    }

    /// `place` is one row high. What lies beyond the screen is cut off.
    pub fn add(&mut self, mut place: Rect, stroke: Stroke) {
        let Some(row) = self.rows.get_mut(usize::from(place.y)) else { return };
        place.width = place.width.min(row.area.width.saturating_sub(place.x));
        if !place.is_empty() {
            row.strokes.push((place, stroke));
        }
    }

    /// A line without a style of its own leaves the cells behind its text alone.
    pub fn text(&mut self, mut place: Rect, line: Line<'static>) {
        if line.style == Style::new() {
            // No character has more cells than bytes.
            let bytes: usize = line.spans.iter().map(|span| span.content.len()).sum();
            place.width = place.width.min(u16::try_from(bytes).unwrap_or(u16::MAX));
        }
        self.add(place, Stroke::Text(line));
    }

    pub fn blank(&mut self, area: Rect, style: Style) {
        for place in area.rows() {
            self.add(place, Stroke::Blank(style));
        }
    }

    /// Returns the inside of the frame.
    pub fn frame(&mut self, area: Rect, sides: Borders, style: Style, mut title: Option<Span<'static>>) -> Rect {
        for place in area.rows().filter(|place| !place.is_empty()) {
            let mut own = sides;
            if place.top() > area.top() {
                own -= Borders::TOP;
            }
            if place.bottom() < area.bottom() {
                own -= Borders::BOTTOM;
            }
            if own.intersects(Borders::TOP | Borders::BOTTOM) {
                self.add(place, Stroke::Edge { sides: own, style, title: title.take() });
                continue;
            }
            if own.contains(Borders::LEFT) {
                self.add(Rect { width: 1, ..place }, Stroke::Side(style));
            }
            if own.contains(Borders::RIGHT) {
                self.add(Rect { x: place.right().saturating_sub(1), width: 1, ..place }, Stroke::Side(style));
            }
        }
        Block::new().borders(sides).inner(area)
    }
}
