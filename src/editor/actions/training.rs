//! Exercises in the editor: each is a document with a [`Lesson`].

use crate::editor::input::Action;
use crate::editor::layers::{Menu, Next, Proposal, pick, propose, read};
use crate::editor::state::{Context, Document, Lesson, Status, Training, Workspace};
use crate::editor::widgets::page::{Line, Page, Tone, blank};
use crate::editor::widgets::{Item, Picker};
use crate::guide::{Mark, Verdict};
use crate::text::text;

fn begin_exercise(position: usize, Workspace { training, documents, panes, context, status, .. }: &mut Workspace) {
    let course = training.course(context, status);
    let Some((_, exercise)) = course.exercises.get(position) else { return };
    let number = position + 1;
    let count = course.exercises.len();
    let title = text!("Übung {number}/{count}", "Exercise {number}/{count}");
    let dialect = context.settings().dialect;
    let document = Document::titled(title, dialect.format(), &[dialect.write(&exercise.start())]);
    documents.present(document.with_lesson(Lesson::new(position, exercise.clone())), panes);
    if let Some(attempt) = documents.take_attempt(position) {
        documents.current_mut().set_text(&attempt);
    }
    let document = documents.current_mut();
    // Without a blank, an exercise that has no name yet goes on at its end.
    if !super::blanks::go_to_first(document) && exercise.start().heading().is_none() {
        document.move_cursor(usize::MAX, false);
    }
    if let Some(rule) = course.weak_rule(position) {
        status.say(text!("Zur Wiederholung: {rule}", "For practice: {rule}"));
    }
}

pub fn next_exercise(workspace: &mut Workspace) {
    let Workspace { training, documents, context, status, .. } = workspace;
    let last = documents.current().lesson().map(Lesson::position);
    let next = training.course(context, status).next(last);
    begin_exercise(next, workspace);
}

pub fn previous_exercise(workspace: &mut Workspace) {
    if let Some(lesson) = workspace.documents.current().lesson()
        && let Some(previous) = lesson.position().checked_sub(1)
    {
        begin_exercise(previous, workspace);
    }
}

pub fn list_exercises(training: &mut Training, document: &Document, context: &Context, status: &mut Status) -> Next {
    let lang = context.lang();
    let course = training.course(context, status);
    let mut items = Vec::new();
    for (position, (_, exercise)) in course.exercises.iter().enumerate() {
        let tick = if course.is_solved(position) { "✔" } else { " " };
        let item = Item {
            note: format!("{} · {} {tick}", exercise.kind.name().get(lang), exercise.guideline),
            details: vec![Tone::Plain.line(exercise.task.get(lang))],
            also: exercise.guideline.clone(),
            ..Item::new((position + 1).to_string(), exercise.title.get(lang))
        };
        items.push((item, position));
    }
    let solved = course.solved_count();
    let count = course.exercises.len();
    let title = text!("Übungen: {solved} von {count} gelöst", "Exercises: {solved} of {count} solved");
    let mut picker = Picker::new(title, items);
    picker.select(document.lesson().map_or(0, Lesson::position));
    pick(picker, Exercises)
}

struct Exercises;

impl Menu for Exercises {
    type Value = usize;

    fn choose(&self, position: usize, workspace: &mut Workspace) -> Next {
        begin_exercise(position, workspace);
        Next::Nothing
    }
}

pub fn hint(document: &mut Document, context: &Context) -> Next {
    let Some(lesson) = document.lesson_mut() else { return Next::Nothing };
    if lesson.show_next_hint() {
        return Next::Nothing;
    }
    let items = vec![
        (Item::plain(&text!("Selbst weiterversuchen", "Keep trying"), context.lang()), false),
        (Item::plain(&text!("Lösung zeigen", "Show the answer"), context.lang()), true),
    ];
    let message = text!("Mehr Tipps gibt es nicht.", "There are no more hints.");
    pick(Picker::question(Action::Hint.short(), message, items), OutOfHints)
}

struct OutOfHints;

impl Menu for OutOfHints {
    type Value = bool;

    fn choose(&self, shows_answer: bool, Workspace { documents, .. }: &mut Workspace) -> Next {
        let dialect = documents.current().dialect();
        if shows_answer && let Some(lesson) = documents.current_mut().lesson_mut() {
            lesson.give_up();
            let model = dialect.write(&lesson.exercise().model());
            return read(Page::new(text!("Lösung", "The answer"), Tone::Field.lines(&model).collect()));
        }
        Next::Nothing
    }
}

fn verdict_line(mark: &Mark, context: &Context) -> Line {
    let line = &mark.line;
    match mark.verdict {
        Verdict::Right => Tone::Good.line(format!("✔ {line}")),
        Verdict::Extra => Tone::Plain.line(format!("+ {line}")),
        Verdict::Wrong => Tone::Bad.line(format!("✖ {line}")),
        Verdict::Missing => Tone::Bad.line(context.words(&text!(
            "✖ {line}: Hier fehlt ein Feld, oder es stimmt noch nicht",
            "✖ {line}: a field is missing here, or not right yet"
        ))),
    }
}

pub fn check_answer(training: &mut Training, document: &mut Document, context: &Context, status: &mut Status) -> Next {
    let answer = document.text().to_owned();
    let dialect = document.dialect();
    let Some(lesson) = document.lesson_mut() else { return Next::Nothing };
    let mut lines = Vec::new();
    for mark in training.mark(lesson, &answer, dialect, context, status) {
        lines.push(verdict_line(&mark, context));
        if !mark.reason.is_empty() {
            lines.push(Tone::Dim.line(format!("    {}", context.words(&mark.reason))));
        }
    }
    lines.push(blank());
    if lesson.is_solved() {
        propose(Page::new(text!("Richtig", "Right"), lines), text!("Nächste Übung", "Next exercise"), GoOn)
    } else {
        read(Page::new(text!("Noch nicht richtig", "Not right yet"), lines))
    }
}

struct GoOn;

impl Proposal for GoOn {
    fn accept(&self, workspace: &mut Workspace) -> Next {
        next_exercise(workspace);
        Next::Nothing
    }
}
