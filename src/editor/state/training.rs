//! [`Training`]: the course of exercises. A [`Practice`] is one of them while it is worked on.

use std::collections::BTreeSet;

use super::{Context, Status};
use crate::format::Dialect;
use crate::guide::{Course, Exercise, Lesson, Mark, Place};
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

    /// So that it is read again, with an exercise that is new.
    pub fn forget_course(&mut self) {
        self.course = None;
    }

    pub fn take_lesson(&mut self, position: usize, context: &Context, status: &mut Status) -> Option<&'static Lesson> {
        self.loaded(context, status).take_lesson(position).map_err(|problem| status.warn(problem)).ok()?
    }

    pub fn draw_drill(&mut self, last: Option<&Practice>, context: &Context, status: &mut Status) -> Option<Practice> {
        let last = last.and_then(|practice| practice.exercise.rules.first());
        let drill = self.loaded(context, status).draw_drill(last.map(String::as_str))?;
        Some(Practice::new(Place::Drill, drill))
    }

    /// Marks an answer, and notes the result in the practice and in the course. A wrong first try gets no reasons.
    pub fn mark(
        &mut self,
        practice: &mut Practice,
        answer: &str,
        dialect: Dialect,
        context: &Context,
        status: &mut Status,
    ) -> Vec<Mark> {
        let marked = practice.exercise.mark(answer, dialect);
        let is_first_try = !practice.is_counted;
        practice.is_solved = marked.is_right();
        let course = self.loaded(context, status);
        let mut stored = Ok(());
        // One exercise counts once, however often it is tried, and a slip of the finger is no try.
        let is_unaided = marked.has_only_slips() && !practice.is_revealed && !practice.is_given_up;
        if is_first_try && !is_unaided {
            practice.is_counted = true;
            let mut rules: BTreeSet<&str> = marked.broken.iter().copied().collect();
            // If the exercise trains several rules, a wrong answer does not tell which of them was missed.
            let is_plain = practice.exercise.rules.len() == 1 || rules.is_empty() && marked.lacks_a_field();
            if marked.misses_the_point() && is_plain || practice.is_given_up {
                rules.extend(practice.exercise.rules.iter().map(String::as_str));
            }
            stored = course.missed(practice.place, &practice.exercise, &rules);
        }
        if practice.is_solved {
            stored = stored.and(course.solved(practice.place, &practice.exercise, !practice.is_counted));
            practice.is_counted = true;
        }
        if let Err(problem) = stored {
            status.warn(problem);
        }
        let mut marks = marked.marks;
        if is_first_try && !practice.is_solved {
            for mark in marks.iter_mut().filter(|mark| mark.gives_away()) {
                mark.reason = Text::default();
            }
        }
        marks
    }
}

pub struct Practice {
    place: Place,
    exercise: Exercise,
    shown_hints: usize,
    is_revealed: bool,
    /// The answer has been looked at.
    is_given_up: bool,
    /// The first try has gone into the progress.
    is_counted: bool,
    is_solved: bool,
}

impl Practice {
    pub fn new(place: Place, exercise: Exercise) -> Practice {
        Practice {
            place,
            is_counted: false,
            exercise,
            shown_hints: 0,
            is_revealed: false,
            is_given_up: false,
            is_solved: false,
        }
    }

    /// The exercise's place in the course, from 0. A drill has none.
    pub fn position(&self) -> Option<usize> {
        match self.place {
            Place::Course(position) => Some(position),
            Place::Drill => None,
        }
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
        self.is_given_up = true;
    }
}
