//! [`Course`]: the exercises in order, the trainee's progress, and which exercise comes next.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::{Exercise, built_in};
use crate::settings::Folders;
use crate::store::versioned;
use crate::text::{Fallible, Text};

/// A rule that was missed this often comes up again.
const WEAK_FROM: u32 = 2;

#[derive(Debug, Default, Serialize, Deserialize)]
struct Progress {
    /// Each solved exercise, with the count of solutions at that time.
    solved: BTreeMap<String, u32>,
    /// Misses by rule, less those made good since.
    misses: BTreeMap<String, u32>,
}

#[derive(Default)]
pub struct Course {
    /// From easy to hard.
    pub exercises: Vec<(String, Exercise)>,
    progress: Progress,
    /// `None` if the stored progress cannot be read, and so must not be overwritten.
    path: Option<PathBuf>,
}

impl Course {
    pub fn load(folders: &Folders, problems: &mut Vec<Text>) -> Course {
        let mut exercises = built_in::load(built_in::EXERCISES, folders, "exercises", Exercise::validate, problems);
        exercises.sort_by_key(|(_, exercise)| exercise.difficulty);
        let path = folders.data.join("progress.json");
        let stored = versioned::load(&path).map_err(|problem| problems.push(problem));
        Course { exercises, path: stored.is_ok().then_some(path), progress: stored.ok().flatten().unwrap_or_default() }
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

    /// Counts a wrong answer against the exercise's rules and against those that the answer broke.
    pub fn missed(&mut self, index: usize, broken: &[&str]) -> Fallible<()> {
        let mut ids: Vec<&str> =
            self.exercises[index].1.rules.iter().map(String::as_str).chain(broken.iter().copied()).collect();
        ids.sort_unstable();
        ids.dedup();
        for id in ids {
            let misses = self.progress.misses.entry(id.to_owned()).or_default();
            *misses = (*misses + 1).min(WEAK_FROM + 1);
        }
        self.save()
    }

    /// Only a solution at the first try makes a miss good.
    pub fn solved(&mut self, index: usize, at_first_try: bool) -> Fallible<()> {
        let (name, exercise) = &self.exercises[index];
        let count = self.progress.solved.values().max().map_or(1, |last| last + 1);
        self.progress.solved.insert(name.clone(), count);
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
