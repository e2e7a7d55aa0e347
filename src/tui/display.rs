//! [`Display`]: brings a [`Sketch`] to the terminal, and keeps it to tell what the next one changes.
//!
//! It stands in for ratatui's `Terminal`, which paints, compares and wipes every cell for every frame.

use ratatui::backend::{Backend, ClearType};
use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::{Rect, Size};

use super::sketch::{Sketch, SketchedRow};

pub struct Display<B> {
    backend: B,
    /// The strokes of the last frame; none if the terminal is blank.
    sketched: Vec<SketchedRow>,
    /// What the terminal shows.
    shown: Buffer,
    has_caret: bool,
}

impl<B: Backend> Display<B> {
    /// The terminal must be blank by the first frame.
    pub fn new(backend: B) -> Result<Display<B>, B::Error> {
        let size = backend.size()?;
        Ok(Display { backend, sketched: Vec::new(), shown: Buffer::empty(Rect::from(size)), has_caret: false })
    }

    /// Shows what `sketch_for` makes for the terminal's present size.
    pub fn show(&mut self, sketch_for: impl FnOnce(Size) -> Sketch) -> Result<(), B::Error> {
        self.follow_size()?;
        let sketch = sketch_for(self.shown.area.as_size());
        self.send_changes(sketch.rows)?;
        // Input methods compose at the real cursor.
        if let Some(caret) = sketch.caret {
            // The backend flushes after each call, and a frame in one write reaches the screen sooner.
            if !self.has_caret {
                self.backend.show_cursor()?;
            }
            self.backend.set_cursor_position(caret)?;
        } else {
            self.backend.hide_cursor()?;
        }
        self.has_caret = sketch.caret.is_some();
        self.backend.flush()
    }

    fn follow_size(&mut self) -> Result<(), B::Error> {
        let size = self.backend.size()?;
        if size != self.shown.area.as_size() {
            self.backend.clear_region(ClearType::All)?;
            self.sketched.clear();
            self.shown = Buffer::empty(Rect::from(size));
        }
        Ok(())
    }

    fn send_changes(&mut self, rows: Vec<SketchedRow>) -> Result<(), B::Error> {
        // For each changed part of a row, its cells before and after.
        let mut parts = Vec::new();
        for (number, row) in rows.iter().enumerate() {
            let part = match self.sketched.get(number) {
                Some(old) => row.part_changed_since(old),
                None => Some(row.area),
            };
            if let Some(part) = part
                && !part.is_empty()
            {
                parts.push(self.take_in(row.cells(part)));
            }
        }
        self.backend.draw(parts.iter().flat_map(|(before, after)| before.diff_iter(after)))?;
        self.sketched = rows;
        Ok(())
    }

    /// Notes `after`, a part of one row, as shown. Returns its cells before and after, from where they may differ.
    fn take_in(&mut self, mut after: Buffer) -> (Buffer, Buffer) {
        let start = self.shown.index_of(after.area.x, after.area.y);
        let shown = &mut self.shown.content[start..start + after.content.len()];
        // Typing mostly changes the end of a text. Only ASCII is passed over, as it covers no cell beside its own.
        let is_same = |(old, new): &(&Cell, &Cell)| old == new && new.symbol().len() == 1;
        let same = shown.iter().zip(&after.content).take_while(is_same).count();
        after.content.drain(..same);
        after.area.x += same as u16;
        after.area.width -= same as u16;
        let mut before = after.clone();
        before.content.swap_with_slice(&mut shown[same..]);
        (before, after)
    }

    #[cfg(test)]
    pub fn shown(&self) -> &Buffer {
        &self.shown
    }

    #[cfg(test)]
    pub fn backend(&mut self) -> &mut B {
        &mut self.backend
    }
}
