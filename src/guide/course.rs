//! [`Course`]: the exercises in order, the trainee's progress, and which exercise comes next.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};
use std::hash::BuildHasher;
use std::path::{Path, PathBuf};

use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Serialize};

use super::lesson::{BASICS, Lesson, lessons};
use super::{Exercise, built_in, drill, marking};
use crate::format::Dialect;
use crate::settings::Folders;
use crate::store::versioned;
use crate::text::{Fallible, Text, text, unknown_word};

/// A rule that was missed this often comes up again.
const WEAK_FROM: u32 = 2;

#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Progress {
    /// Each solved exercise, with the count of solutions at that time.
    pub solved: BTreeMap<String, u32>,
    /// Misses by rule, less those made good since.
    pub misses: BTreeMap<String, u32>,
    /// The exercises that were solved at the first try.
    #[serde(default)]
    pub unaided: BTreeSet<String>,
    /// Those whose first try was wrong, in whichever run.
    #[serde(default)]
    tried: BTreeSet<String>,
    /// How many drills were set, by rule.
    #[serde(default)]
    drawn: BTreeMap<String, usize>,
    /// The first answers in the drill, by topic.
    #[serde(default)]
    pub drilled: BTreeMap<String, Tally>,
    /// All misses by rule, for the trainer.
    #[serde(default)]
    pub missed_ever: BTreeMap<String, u32>,
    /// The topics whose lessons have been shown.
    #[serde(default)]
    taught: BTreeSet<String>,
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(super) struct Tally {
    pub right: usize,
    pub all: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// The exercise's place in the course, from 0.
    Course(usize),
    Drill,
}

#[derive(Default)]
pub struct Course {
    pub exercises: Vec<(String, Exercise)>,
    /// Made on first use.
    drills: OnceCell<Vec<Exercise>>,
    pub(super) progress: Progress,
    /// `None` if the stored progress cannot be read, and so must not be overwritten.
    path: Option<PathBuf>,
}

impl Course {
    pub fn load(folders: &Folders, problems: &mut Vec<Text>) -> Course {
        let mut exercises = built_in::load(built_in::EXERCISES, folders, "exercises", Exercise::validate, problems);
        exercises.sort_by_key(|(_, exercise)| (exercise.part, exercise.difficulty));
        let path = folders.data.join("progress.json");
        let stored = versioned::load(&path).map_err(|problem| problems.push(problem));
        Course {
            exercises,
            drills: OnceCell::new(),
            path: stored.is_ok().then_some(path),
            progress: stored.ok().flatten().unwrap_or_default(),
        }
    }

    /// By the name of its file, with or without the ending, or by its number in the course.
    pub fn position_of(&self, name: &str) -> Fallible<usize> {
        let name = name.strip_suffix(".toml").unwrap_or(name);
        let by_number =
            || name.parse::<usize>().ok()?.checked_sub(1).filter(|position| *position < self.exercises.len());
        let position = self.exercises.iter().position(|(own, _)| own == name).or_else(by_number);
        position.ok_or_else(|| unknown_word(name, self.exercises.iter().map(|(own, _)| own.as_str())))
    }

    /// The user's own exercises whose model answer would not be marked as right.
    pub fn faulty_answers(&self, folders: &Folders) -> Vec<Text> {
        let mut problems = Vec::new();
        for (name, path) in folders.own_files("exercises") {
            let Some((_, exercise)) = self.exercises.iter().find(|(own, _)| *own == name) else { continue };
            let model = exercise.model();
            for finding in marking::faults(&model, Dialect::Pica3) {
                let line = finding
                    .place
                    .field()
                    .map(|index| Dialect::Pica3.line(&model.fields[index], &model))
                    .unwrap_or_default();
                let problem =
                    text!("verbessern Sie in answer „{line}“: {}", "mend \"{line}\" in answer: {}", finding.message);
                problems.push(problem.at(path.display()));
            }
        }
        problems
    }

    /// The lesson that is to come before the exercise at `index`. Each is given once.
    pub fn take_lesson(&mut self, index: usize) -> Fallible<Option<&'static Lesson>> {
        let is_solved_in = |topic: &str| {
            (0..self.exercises.len())
                .any(|other| self.is_solved(other) && (topic == BASICS || self.exercises[other].1.topic == topic))
        };
        let is_due = |lesson: &&Lesson| {
            let topic = lesson.topic.as_str();
            (topic == BASICS || topic == self.exercises[index].1.topic)
                && !self.progress.taught.contains(topic)
                && !is_solved_in(topic)
        };
        let Some(lesson) = lessons().iter().find(is_due) else { return Ok(None) };
        self.progress.taught.insert(lesson.topic.clone());
        self.save().map(|()| Some(lesson))
    }

    /// A copy of the progress, to hand in.
    pub fn save_copy(&self, path: &Path) -> Fallible<()> {
        if path.exists() && versioned::load::<Progress>(path).is_err() {
            return Err(text!(
                "gibt es schon und ist kein Lernstand. Nennen Sie eine andere Datei.",
                "exists already and holds no progress. Name another file."
            )
            .at(path.display()));
        }
        versioned::save_for_others(path, &self.progress)
    }

    pub fn is_solved(&self, index: usize) -> bool {
        self.progress.solved.contains_key(&self.exercises[index].0)
    }

    pub fn solved_count(&self) -> usize {
        (0..self.exercises.len()).filter(|index| self.is_solved(*index)).count()
    }

    /// The rule of an exercise that the trainee keeps missing, if it has one.
    pub fn weak_rule(&self, index: usize) -> Option<&str> {
        let is_weak = |id: &&String| self.progress.misses.get(*id).is_some_and(|misses| *misses >= WEAK_FROM);
        self.exercises[index].1.rules.iter().find(is_weak).map(String::as_str)
    }

    /// One that practises a weak rule, else the first unsolved, else the one solved longest ago.
    pub fn next(&self, last: Option<usize>) -> usize {
        let others = || (0..self.exercises.len()).filter(|index| Some(*index) != last);
        let solved_at = |index: &usize| self.progress.solved.get(&self.exercises[*index].0).copied();
        let practice = others().filter(|index| self.weak_rule(*index).is_some()).min_by_key(solved_at);
        let unsolved = others().filter(|index| !self.is_solved(*index)).min_by_key(|index| Some(*index) < last);
        practice.or(unsolved).or_else(|| others().min_by_key(solved_at)).unwrap_or(0)
    }

    /// A drill on the rule that is missed most, in turns with the one that came up least. `last` does not come twice running.
    pub fn draw_drill(&mut self, last: Option<&str>) -> Option<Exercise> {
        let drills = self.drills.get_or_init(drill::drills);
        let Progress { misses, drawn, .. } = &mut self.progress;
        let round: usize = drawn.values().sum();
        let rules = drills.iter().flat_map(|drill| &drill.rules).filter(|id| Some(id.as_str()) != last);
        let rule = rules.min_by_key(|id| {
            let missed = if round.is_multiple_of(2) { misses.get(*id).copied().unwrap_or(0) } else { 0 };
            (std::cmp::Reverse(missed), drawn.get(*id).copied().unwrap_or(0), FxBuildHasher.hash_one((id, round)))
        })?;
        let mut of_rule: Vec<&Exercise> = drills.iter().filter(|drill| drill.rules.contains(rule)).collect();
        of_rule.sort_by_key(|drill| FxBuildHasher.hash_one(&drill.start));
        let count = drawn.entry(rule.clone()).or_default();
        let drill = of_rule[*count % of_rule.len()].clone();
        *count += 1;
        Some(drill)
    }

    /// Counts a wrong first answer against `rules`.
    pub fn missed(&mut self, place: Place, exercise: &Exercise, rules: &BTreeSet<&str>) -> Fallible<()> {
        for &id in rules {
            *self.progress.missed_ever.entry(id.to_owned()).or_default() += 1;
            let misses = self.progress.misses.entry(id.to_owned()).or_default();
            *misses = (*misses + 1).min(WEAK_FROM + 1);
        }
        if let Place::Course(index) = place {
            self.progress.tried.insert(self.exercises[index].0.clone());
        } else {
            self.progress.drilled.entry(exercise.topic.clone()).or_default().all += 1;
        }
        self.save()
    }

    /// Only a solution at the first try makes a miss good.
    pub fn solved(&mut self, place: Place, exercise: &Exercise, at_first_try: bool) -> Fallible<()> {
        match place {
            Place::Course(index) => {
                let name = &self.exercises[index].0;
                let count = self.progress.solved.values().max().map_or(1, |last| last + 1);
                if self.progress.solved.insert(name.clone(), count).is_none()
                    && at_first_try
                    && !self.progress.tried.contains(name)
                {
                    self.progress.unaided.insert(name.clone());
                }
            }
            Place::Drill if at_first_try => {
                let tally = self.progress.drilled.entry(exercise.topic.clone()).or_default();
                tally.all += 1;
                tally.right += 1;
            }
            Place::Drill => {}
        }
        if at_first_try {
            for id in &exercise.rules {
                if let Some(misses) = self.progress.misses.get_mut(id) {
                    *misses = misses.saturating_sub(1);
                }
            }
        }
        self.save()
    }

    fn save(&self) -> Fallible<()> {
        self.path.as_ref().map_or(Ok(()), |path| versioned::save(path, &self.progress))
    }
}
