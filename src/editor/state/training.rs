//! [`Training`]: the course of exercises. A [`Lesson`] is one of them while it is worked on.

use super::{Context, Status};
use crate::format::Dialect;
use crate::guide::{Course, Exercise, Mark};
use crate::text::Text;

#[derive(Default)]
pub struct Training {
    /// Loaded on first use.
    course: Option<Course>,
}

impl Training {
    fn loaded(&mut self, context: &Context, status: &mut Status) -> &mut Course {
        self.course.get_or_insert_with(|| {
            let mut problems = Vec::new();
            let course = Course::load(&context.settings().folders, &mut problems);
            status.report(&problems);
            course
        })
    }

    pub fn course(&mut self, context: &Context, status: &mut Status) -> &Course {
        self.loaded(context, status)
    }

    /// Marks an answer, and notes the result in the lesson and in the course.
    pub fn mark(
        &mut self,
        lesson: &mut Lesson,
        answer: &str,
        dialect: Dialect,
        context: &Context,
        status: &mut Status,
    ) -> Vec<Mark> {
        let (marks, broken) = lesson.exercise.mark(answer, dialect);
        lesson.is_solved = !marks.iter().any(Mark::is_fault);
        let course = self.loaded(context, status);
        let stored = if lesson.is_solved {
            let is_unaided = !lesson.has_missed && !lesson.is_revealed;
            course.solved(lesson.position, is_unaided)
        } else if lesson.has_missed {
            // One exercise counts against its rules once, however often it is tried.
            Ok(())
        } else {
            lesson.has_missed = true;
            course.missed(lesson.position, &broken)
        };
        if let Err(problem) = stored {
            status.warn(problem);
        }
        marks
    }
}

pub struct Lesson {
    position: usize,
    exercise: Exercise,
    shown_hints: usize,
    is_revealed: bool,
    has_missed: bool,
    is_solved: bool,
}

impl Lesson {
    pub fn new(position: usize, exercise: Exercise) -> Lesson {
        Lesson { position, exercise, shown_hints: 0, is_revealed: false, has_missed: false, is_solved: false }
    }

    /// The exercise's place in the course, from 0.
    pub fn position(&self) -> usize {
        self.position
    }

    pub fn exercise(&self) -> &Exercise {
        &self.exercise
    }

    pub fn shown_hints(&self) -> impl Iterator<Item = &Text> {
        self.exercise.hints.iter().take(self.shown_hints)
    }

    /// Says whether there was one left.
    pub fn show_next_hint(&mut self) -> bool {
        let has_more = self.shown_hints < self.exercise.hints.len();
        if has_more {
            self.shown_hints += 1;
        }
        has_more
    }

    pub fn is_solved(&self) -> bool {
        self.is_solved
    }

    /// Findings and variants have been asked for.
    pub fn is_revealed(&self) -> bool {
        self.is_revealed
    }

    pub(super) fn reveal(&mut self) {
        self.is_revealed = true;
    }

    /// Looking at the answer counts as a miss.
    pub fn give_up(&mut self) {
        self.has_missed = true;
    }
}
