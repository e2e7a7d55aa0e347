//! What each [`Action`] does, one file per topic.

mod clipboard;
pub mod code_picker;
mod fields;
mod files;
pub mod find;
mod fixes;
mod formats;
pub mod guide;
mod help;
mod links;
mod panes;
mod preferences;
pub mod records;
mod saving;
mod special_characters;
pub mod training;

use super::{Action, Editor, Pane, Request};
use crate::text::text;

impl Editor {
    pub(super) fn perform(&mut self, action: Action) {
        use Action as A;
        self.document.end_typing();
        match if self.document.lesson.is_some() { action.in_exercise() } else { action } {
            A::Help => self.help(),
            A::Keys => self.show_keys(),
            A::Palette => self.palette(),
            A::PickCode => self.pick_code(),
            A::Variants | A::NextPane | A::NextFinding | A::PreviousFinding | A::FixAllSafe | A::InsertVariants
                if !self.document.shows_help() =>
            {
                self.reveal()
            }
            A::Fix => self.offer_fixes(),
            A::FixAllSafe => self.fix_all_safe(),
            A::SplitOrgan => self.split_organ(),
            A::Link => self.link(),
            A::Format => self.offer_formats(),
            A::Variants => self.focus(if self.pane == Pane::Variants { Pane::Record } else { Pane::Variants }),
            A::AddSourceForm => self.add_source_form(),
            A::InsertVariants => self.insert_wanted_variants(),
            A::NextPane => self.next_pane(),
            A::NextFinding => self.step_finding(true),
            A::PreviousFinding => self.step_finding(false),
            A::PreviousRecord if self.document.lesson.is_some() => self.previous_exercise(),
            A::NextRecord | A::PreviousRecord if self.document.filter.is_some() => {
                self.step_to_record_with_finding(action == A::NextRecord)
            }
            A::NextRecord => self.go_to(self.document.file.after(self.document.id)),
            A::PreviousRecord => self.go_to(self.document.file.before(self.document.id)),
            A::FirstRecord => self.go_to(self.document.file.first()),
            A::LastRecord => self.go_to(self.document.file.last()),
            A::RecordList => self.list_records(),
            A::FilterByRule => self.filter_by_rule(),
            A::New => self.begin_guide(),
            A::NewEmpty => self.add_record(String::new()),
            A::CopyAsNew => self.copy_as_new(),
            A::DeleteRecord => self.delete_record(),
            A::Open => self.open_dialog(),
            A::OpenRecent => self.open_recent(),
            A::OpenFromGnd => self.open_from_gnd(),
            A::Examples => self.open_examples(),
            A::SwitchFile => self.switch_file(),
            A::Save => self.save(std::rc::Rc::new(|_| {})),
            A::SaveAs => self.save_as(std::rc::Rc::new(|_| {})),
            A::SaveAsUtf8 => self.save_as_utf8(std::rc::Rc::new(|_| {})),
            A::Changes => self.show_changes(),
            A::Reload => self.reload(),
            A::Close => self.close(),
            A::Quit => self.quit(),
            A::Undo if !self.document.undo() => self.say(text!("Nichts rückgängig zu machen", "Nothing to undo")),
            A::Redo if !self.document.redo() => self.say(text!("Nichts zu wiederholen", "Nothing to redo")),
            A::Undo | A::Redo => {}
            A::Copy => self.copy(false),
            A::Cut => self.copy(true),
            A::Paste => self.requests.push(Request::Paste),
            A::CopyRecord => self.put_on_clipboard(format!("{}\n", self.document.buffer.text())),
            A::CopyNumber => self.copy_number(),
            A::Find => self.begin_find(),
            A::FindNext => self.find_next(),
            A::SpecialCharacter => self.pick_special_character(),
            A::InsertSource => self.insert_source(),
            A::InsertMailbox => self.with_isil(Editor::insert_mailbox),
            A::MailboxDone => self.with_isil(Editor::mark_mailbox_done),
            A::DuplicateField => self.duplicate_field(),
            A::DeleteField => self.delete_field(),
            A::MoveFieldUp => self.move_field(true),
            A::MoveFieldDown => self.move_field(false),
            A::SortFields => self.sort_fields(),
            A::NextSubfield => self.step_subfield(true),
            A::PreviousSubfield => self.step_subfield(false),
            A::Train => self.list_exercises(),
            A::CheckAnswer | A::Hint | A::Reveal if self.document.lesson.is_none() => {
                self.say(text!("Das gibt es nur in einer Übung", "That exists only in an exercise"))
            }
            A::CheckAnswer => self.check_answer(),
            A::Hint => self.hint(),
            A::Reveal => self.reveal(),
            A::NextExercise => self.next_exercise(),
            A::Theme => self.choose_theme(),
            A::Keymap => self.choose_keymap(),
            A::Language => self.switch_language(),
            A::ChooseDialect => self.choose_dialect(),
            A::Enter => self.document.edit(false, |buffer| buffer.insert("\n")),
            A::Cancel => self.cancel(),
            typing => self.document.edit(false, |buffer| _ = buffer.perform(typing, false)),
        }
    }
}
