//! Turns key and mouse events into the editor's input.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::draw::{Screen, Target};
use super::keymap::Key;
use super::text_area::Wrapped;
use crate::editor::{Action, Editor, Input, Layer, Pane};
use crate::format::line_at;

/// The character that a key types. Windows reports AltGr as Ctrl+Alt, and users press that for `@` too.
fn typed(event: KeyEvent) -> Option<char> {
    let KeyCode::Char(character) = event.code else { return None };
    match (event.modifiers.contains(KeyModifiers::CONTROL), event.modifiers.contains(KeyModifiers::ALT)) {
        (true, true) if character == 'q' => Some('@'),
        (true, true) if character.is_ascii_alphanumeric() => None,
        (true, true) | (false, false) => Some(character).filter(|character| !character.is_control()),
        _ => None,
    }
}

impl Screen {
    /// Says whether the event may have changed what is shown.
    pub fn handle(&mut self, editor: &mut Editor, event: Event) -> bool {
        match event {
            // Windows reports each key a second time when it is let go.
            Event::Key(key) if key.kind != KeyEventKind::Release => self.key(editor, key),
            Event::Paste(text) => editor.input(Input::Paste(text)),
            Event::Mouse(mouse) => return self.mouse(editor, mouse),
            Event::Resize(..) => {}
            _ => return false,
        }
        true
    }

    fn key(&mut self, editor: &mut Editor, event: KeyEvent) {
        let (key, keymap) = (Key::of(event), &self.look.keymap);
        let unshifted = || keymap.action(&[Key { modifiers: key.modifiers - KeyModifiers::SHIFT, ..key }]);
        let input = match (self.first_key.take(), typed(event)) {
            (Some(first), _) => keymap.action(&[first, key]).map(Input::Action),
            (_, Some(character)) => Some(Input::Character(character)),
            _ if keymap.begins_pair(key) => return self.first_key = Some(key),
            _ => keymap.action(&[key]).map(Input::Action).or_else(|| {
                unshifted()
                    .filter(|action| *action >= Action::Enter)
                    .map(|action| if action.is_motion() { Input::Select(action) } else { Input::Action(action) })
            }),
        };
        input.into_iter().for_each(|input| self.send(editor, input));
    }

    /// Up and down go by the rows of the screen, which only this side knows.
    fn send(&mut self, editor: &mut Editor, input: Input) {
        match input {
            Input::Action(motion @ (Action::Up | Action::Down))
            | Input::Select(motion @ (Action::Up | Action::Down))
                if editor.layers.is_empty() && editor.pane == Pane::Record && self.text_width > 0 =>
            {
                let target = self.row_beside(editor, motion == Action::Up);
                editor.point_at(target, matches!(input, Input::Select(_)));
            }
            _ => {
                self.column = None;
                editor.input(input);
            }
        }
    }

    fn row_beside(&mut self, editor: &Editor, up: bool) -> usize {
        let buffer = &editor.document.buffer;
        let (text, line, cursor) = (buffer.text(), buffer.line(), buffer.cursor());
        let here = Wrapped::new(line.of(text), cursor - line.start, self.text_width);
        let caret = here.caret(cursor - line.start);
        let x = *self.column.get_or_insert(caret.x);
        let row = if up { caret.y.checked_sub(1) } else { Some(caret.y + 1).filter(|row| *row < here.rows()) };
        if let Some(y) = row {
            return line.start + here.offset_at(Position { x, y });
        }
        let Some(beside) = buffer.beside(up) else {
            return cursor;
        };
        let other = line_at(text, beside);
        let wrapped = Wrapped::new(other.of(text), beside - other.start, self.text_width);
        other.start + wrapped.offset_at(Position { x, y: if up { wrapped.rows() - 1 } else { 0 } })
    }

    fn mouse(&mut self, editor: &mut Editor, mouse: MouseEvent) -> bool {
        let position = Position { x: mouse.column, y: mouse.row };
        let hit = self.targets.iter().rev().find(|(area, _)| area.contains(position)).copied();
        let is_click = mouse.kind == MouseEventKind::Down(MouseButton::Left);
        match (mouse.kind, hit) {
            (MouseEventKind::ScrollUp, _) => (0..3).for_each(|_| self.send(editor, Input::Action(Action::Up))),
            (MouseEventKind::ScrollDown, _) => (0..3).for_each(|_| self.send(editor, Input::Action(Action::Down))),
            (
                MouseEventKind::Down(MouseButton::Left) | MouseEventKind::Drag(MouseButton::Left),
                Some((area, Target::Field { start, around, skipped })),
            ) => {
                let text = editor.document.buffer.text();
                let (line, left) = (line_at(text, start), area.right() - self.text_width);
                let inside = Position { x: position.x.saturating_sub(left), y: position.y - area.y + skipped };
                let offset = line.start + Wrapped::new(line.of(text), around, self.text_width).offset_at(inside);
                editor.point_at(offset, !is_click || mouse.modifiers.contains(KeyModifiers::SHIFT));
                self.column = None;
            }
            (_, Some((_, Target::Row(pane, row)))) if is_click => {
                let is_again = (editor.pane, editor.row) == (pane, row);
                editor.focus(pane);
                editor.choose_row(row);
                if is_again {
                    editor.input(Input::Action(if pane == Pane::Variants { Action::Enter } else { Action::Fix }));
                }
            }
            (_, Some((_, Target::Item(row)))) if is_click => {
                if let Some(Layer::Picker(picker)) = editor.layers.last_mut() {
                    picker.selected = row;
                    editor.input(Input::Action(Action::Enter));
                }
            }
            (_, Some((_, Target::Key(action)))) if is_click => editor.input(Input::Action(action)),
            _ => return false,
        }
        true
    }
}
