//! [`Display`]: brings a [`Sketch`] to the terminal, and keeps it to tell what the next one changes.
//!
//! It stands in for ratatui's `Terminal`, which paints, compares and wipes every cell for every frame.

use ratatui::backend::{Backend, ClearType};
use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};

use super::sketch::{Sketch, SketchedRow};

pub struct Display<B> {
    backend: B,
    /// The strokes of the last frame; none if the terminal is blank.
    sketched: Vec<SketchedRow>,
    /// What the terminal shows.
    shown: Buffer,
}

impl<B: Backend> Display<B> {
    /// The terminal must be blank by the first frame.
    pub fn new(backend: B) -> Result<Display<B>, B::Error> {
        let size = backend.size()?;
        Ok(Display { backend, sketched: Vec::new(), shown: Buffer::empty(Rect::from(size)) })
    }

    /// Shows what `sketch_for` makes for the terminal's present size.
    pub fn show(&mut self, sketch_for: impl FnOnce(Size) -> Sketch) -> Result<(), B::Error> {
        self.follow_size()?;
        let sketch = sketch_for(self.shown.area.as_size());
        self.send_changes(sketch.rows)?;
        // Input methods compose at the real cursor.
        if let Some(caret) = sketch.caret {
            self.backend.show_cursor()?;
            self.backend.set_cursor_position(caret)?;
        } else {
            self.backend.hide_cursor()?;
        }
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
            let Some(area) = part else { continue };
            let after = row.cells(area);
            let mut before = after.clone();
            let start = number * usize::from(row.area.width) + usize::from(area.x);
            before.content.swap_with_slice(&mut self.shown.content[start..start + usize::from(area.width)]);
            parts.push((before, after));
        }
        self.backend.draw(parts.iter().flat_map(|(before, after)| before.diff_iter(after)))?;
        self.sketched = rows;
        Ok(())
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
