//! Exercises in the editor: a [`Lesson`] is a document with a task.

use std::rc::Rc;

use crate::editor::page::{Line, Page, Tone, blank};
use crate::editor::picker::{Item, Picker};
use crate::editor::{Action, Editor};
use crate::guide::{Course, Exercise, Mark, Verdict};
use crate::text::{Fallible, text};

pub struct Lesson {
    index: usize,
    pub exercise: Exercise,
    /// How many hints are shown.
    pub hints: usize,
    pub revealed: bool,
    has_missed: bool,
    is_solved: bool,
}

impl Lesson {
    /// Which exercise this is, while it is unsolved.
    pub(super) fn unsolved(&self) -> Option<usize> {
        (!self.is_solved).then_some(self.index)
    }
}

impl Editor {
    fn course(&mut self) -> &mut Course {
        if self.course.is_none() {
            let mut problems = Vec::new();
            self.course = Some(Course::load(&self.context.settings.folders, &mut problems));
            self.report(&problems);
        }
        self.course.get_or_insert_with(Course::default)
    }

    fn begin_exercise(&mut self, index: usize) {
        let (dialect, course) = (self.context.settings.dialect, self.course());
        let Some((_, exercise)) = course.exercises.get(index).cloned() else { return };
        let (number, count, weak) = (index + 1, course.exercises.len(), course.weak_rule(index).map(str::to_owned));
        let start = dialect.write(&exercise.start());
        self.open_untitled(
            dialect.format(),
            Some(text!("Übung {number}/{count}", "Exercise {number}/{count}")),
            &[start],
        );
        self.document.lesson =
            Some(Lesson { index, exercise, hints: 0, revealed: false, has_missed: false, is_solved: false });
        self.attempts.remove(&index).into_iter().for_each(|attempt| self.document.set_text(&attempt));
        weak.into_iter().for_each(|rule| self.say(text!("Zur Wiederholung: {rule}", "For practice: {rule}")));
    }

    pub(super) fn next_exercise(&mut self) {
        let last = self.document.lesson.as_ref().map(|lesson| lesson.index);
        let next = self.course().next(last);
        self.begin_exercise(next);
    }

    pub(super) fn previous_exercise(&mut self) {
        let previous = self.document.lesson.as_ref().and_then(|lesson| lesson.index.checked_sub(1));
        previous.into_iter().for_each(|index| self.begin_exercise(index));
    }

    pub(super) fn list_exercises(&mut self) {
        let (lang, current) = (self.lang(), self.document.lesson.as_ref().map(|lesson| lesson.index));
        let course = self.course();
        let item = |(index, (_, exercise)): (usize, &(String, Exercise))| {
            let note = format!(
                "{} · {} {}",
                exercise.kind.name().get(lang),
                exercise.guideline,
                if course.is_solved(index) { "✔" } else { " " }
            );
            let details = vec![Tone::Plain.line(exercise.task.get(lang))];
            Item {
                note,
                details,
                also: exercise.guideline.clone(),
                ..Item::new((index + 1).to_string(), exercise.title.get(lang), move |editor| {
                    editor.begin_exercise(index)
                })
            }
        };
        let (solved, count) = (course.solved_count(), course.exercises.len());
        let picker = Picker::new(
            text!("Übungen: {solved} von {count} gelöst", "Exercises: {solved} of {count} solved"),
            course.exercises.iter().enumerate().map(item).collect(),
        );
        self.pick(Picker { selected: current.unwrap_or(0), ..picker });
    }

    pub(super) fn hint(&mut self) {
        let (dialect, lang) = (self.document.dialect(), self.lang());
        let Some(lesson) = &mut self.document.lesson else { return };
        if lesson.hints < lesson.exercise.hints.len() {
            lesson.hints += 1;
            return;
        }
        let model = dialect.write(&lesson.exercise.model());
        let show = Item::new("", text!("Lösung zeigen", "Show the answer").get(lang), move |editor| {
            editor.document.lesson.iter_mut().for_each(|lesson| lesson.has_missed = true);
            editor.read(Page::new(text!("Lösung", "The answer"), Tone::Field.lines(&model).collect()));
        });
        let go_on = Item::new("", text!("Selbst weiterversuchen", "Keep trying").get(lang), |_| {});
        self.pick(Picker::question(
            Action::Hint.short(),
            text!("Mehr Tipps gibt es nicht.", "There are no more hints."),
            vec![go_on, show],
        ));
    }

    pub(super) fn reveal(&mut self) {
        self.document.lesson.iter_mut().for_each(|lesson| lesson.revealed = true);
        self.document.invalidate();
    }

    fn mark_lines(&self, mark: &Mark) -> Vec<Line> {
        let line = &mark.line;
        let (tone, verdict) = match mark.verdict {
            Verdict::Right => (Tone::Good, text!("✔ {line}", "✔ {line}")),
            Verdict::Extra => (Tone::Plain, text!("+ {line}", "+ {line}")),
            Verdict::Wrong => (Tone::Bad, text!("✖ {line}", "✖ {line}")),
            Verdict::Missing => (
                Tone::Bad,
                text!(
                    "✖ {line}: Hier fehlt ein Feld, oder es stimmt noch nicht",
                    "✖ {line}: a field is missing here, or not right yet"
                ),
            ),
        };
        let reason = (!mark.reason.is_empty()).then(|| Tone::Dim.line(format!("    {}", self.words(&mark.reason))));
        [tone.line(self.words(&verdict))].into_iter().chain(reason).collect()
    }

    pub(super) fn check_answer(&mut self) {
        let (text, dialect) = (self.document.buffer.text().to_owned(), self.document.dialect());
        let Some(lesson) = &mut self.document.lesson else { return };
        let (marks, broken) = lesson.exercise.mark(&text, dialect);
        let is_right = !marks.iter().any(Mark::is_fault);
        let (index, had_missed, unaided) = (lesson.index, lesson.has_missed, !lesson.has_missed && !lesson.revealed);
        (lesson.has_missed, lesson.is_solved) = (had_missed || !is_right, is_right);
        // One exercise counts against its rules once, however often it is tried.
        let stored: Fallible<()> = match is_right {
            true => self.course().solved(index, unaided),
            false if had_missed => Ok(()),
            false => self.course().missed(index, &broken),
        };
        self.report(stored.err().as_slice());
        let lines = marks.iter().flat_map(|mark| self.mark_lines(mark)).chain([blank()]).collect();
        let page = Page::new(
            if is_right { text!("Richtig", "Right") } else { text!("Noch nicht richtig", "Not right yet") },
            lines,
        );
        self.read(Page {
            confirm: is_right.then(|| (text!("Nächste Übung", "Next exercise"), Rc::new(Editor::next_exercise) as _)),
            ..page
        });
    }
}
