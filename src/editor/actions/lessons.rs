//! The lesson of a topic as a page: the idea, its example and its keys.

use crate::editor::input::Action;
use crate::editor::layers::{Next, Proposal, propose, read};
use crate::editor::state::{Context, Practice, Workspace};
use crate::editor::widgets::page::{Line, Page, Tone, blank};
use crate::guide::Lesson;
use crate::reference::in_dialect;
use crate::text::{Text, text};

pub fn title(lesson: &Lesson) -> Text {
    text!("Lektion: {}", "Lesson: {}", lesson.title)
}

pub fn lines(lesson: &Lesson, context: &Context) -> Vec<Line> {
    let dialect = context.settings().dialect;
    let mut lines: Vec<_> = Tone::Plain.lines(&in_dialect(&context.words(&lesson.idea), dialect)).collect();
    lines.extend(dialect.write(&lesson.example()).lines().map(|line| Tone::Field.line(format!("  {line}"))));
    lines.push(blank());
    for action in lesson.keys.iter().filter_map(|name| Action::ALL.iter().find(|action| action.name() == name)) {
        lines.push(Tone::Dim.line(format!(
            "{:<10} {}",
            context.key(*action),
            context.words(&action.in_exercise().label())
        )));
    }
    lines
}

fn page(lesson: &Lesson, context: &Context) -> Page {
    Page::new(title(lesson), lines(lesson, context))
}

pub fn show(lesson: &Lesson, context: &Context) -> Next {
    read(page(lesson, context))
}

/// The lessons that the open exercise builds on and that have not been shown yet, one after the other.
pub fn show_due(Workspace { training, documents, context, status, .. }: &mut Workspace) -> Next {
    let position = documents.current().practice().and_then(Practice::position);
    match position.and_then(|position| training.take_lesson(position, context, status)) {
        Some(lesson) => propose(page(lesson, context), text!("Weiter", "Go on"), NextLesson),
        None => Next::Nothing,
    }
}

struct NextLesson;

impl Proposal for NextLesson {
    fn accept(&self, workspace: &mut Workspace) -> Next {
        show_due(workspace)
    }
}
