//! Drives the editor with edits, outside changes and restarts, and holds the file to a [`Model`].

use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;

use super::{A, Session, editor_for};
use crate::format::{Dialect, Format};
use crate::testing::{self, convert};

/// A record has at most one field of each, so that the model knows which field an edit means.
const TAGS: [&str; 4] = ["451", "667", "670", "680"];

type Fields = BTreeMap<&'static str, String>;
/// The records by the number in their heading.
type Model = BTreeMap<usize, Fields>;

/// Records are chosen by their place, counted round.
#[derive(Clone, Copy, Debug)]
enum Change {
    /// Adds to the field's text, or adds the field.
    Write(usize, &'static str),
    DeleteField(usize, &'static str),
    AddRecord,
    DeleteRecord(usize),
}

#[derive(Clone, Copy, Debug)]
enum Step {
    Mine(Change),
    Theirs(Change),
    Save,
    Reload,
    Restart,
}

fn any_step() -> impl Strategy<Value = Step> {
    let field = || (0..6_usize, prop::sample::select(&TAGS[..]));
    let change = prop_oneof![
        5 => field().prop_map(|(place, tag)| Change::Write(place, tag)),
        2 => field().prop_map(|(place, tag)| Change::DeleteField(place, tag)),
        1 => Just(Change::AddRecord),
        1 => (0..6_usize).prop_map(Change::DeleteRecord),
    ];
    prop_oneof![
        6 => change.clone().prop_map(Step::Mine),
        4 => change.prop_map(Step::Theirs),
        1 => Just(Step::Save),
        1 => Just(Step::Reload),
        1 => Just(Step::Restart),
    ]
}

/// What a merge takes of one thing. `conflicts` counts where both sides disagree.
fn merged<T: Clone + PartialEq>(
    [base, mine, theirs]: [Option<&T>; 3],
    keeps_mine: bool,
    conflicts: &mut usize,
) -> Option<T> {
    let is_conflict = mine != base && theirs != base && mine != theirs;
    *conflicts += usize::from(is_conflict);
    let takes_mine = if is_conflict { keeps_mine } else { mine != base };
    if takes_mine { mine.cloned() } else { theirs.cloned() }
}

fn lines(number: usize, fields: &Fields, has_numbers: bool) -> Vec<String> {
    let mut lines = vec![format!("151 Ort{number}")];
    if has_numbers {
        lines.insert(0, format!("035 gnd/{number}-0"));
    }
    // What never changes tells the record from others, so that the editor need not ask which it is.
    lines.extend(["a", "b", "c", "d"].map(|letter| format!("551 Nachbar{number}{letter}")));
    lines.extend(fields.iter().map(|(tag, value)| format!("{tag} {value}")));
    lines
}

/// The keys for a [`Change`].
impl Session {
    fn show(&mut self, number: usize) {
        self.press(&[A::FirstRecord]);
        for _ in 0..self.editor.document().file().count() {
            let heading = self.editor.document().record().heading().and_then(|heading| heading.get('a'));
            if heading == Some(&format!("Ort{number}")) {
                return;
            }
            self.press(&[A::NextRecord]);
        }
        panic!("record {number} is gone");
    }

    fn go_to_field(&mut self, value: &str) -> &mut Session {
        let row = self.text().lines().position(|line| line.ends_with(value)).unwrap();
        self.press(&[A::RecordStart]).press(&vec![A::Down; row]).press(&[A::LineEnd])
    }

    fn type_lines(&mut self, pica3: &str) {
        let spelled = self.editor.document().format().dialect().write(&Dialect::Pica3.parse(pica3));
        for (place, line) in spelled.lines().enumerate() {
            if place > 0 {
                self.press(&[A::Enter]);
            }
            self.write(line);
        }
    }

    /// Makes of the record `number` what it is in `after`.
    fn type_change(&mut self, number: usize, before: &Model, after: &Model, has_numbers: bool) {
        let Some(old) = before.get(&number) else {
            self.press(&[A::NewEmpty, A::SelectAll])
                .type_lines(&lines(number, &after[&number], has_numbers).join("\n"));
            return;
        };
        self.show(number);
        let Some(new) = after.get(&number) else {
            self.press(&[A::DeleteRecord]);
            return;
        };
        for tag in TAGS {
            match (old.get(tag), new.get(tag)) {
                (Some(old), Some(new)) if old != new => _ = self.go_to_field(old).write(&new[old.len()..]),
                (Some(old), None) => _ = self.go_to_field(old).press(&[A::DeleteField]),
                (None, Some(new)) => self.press(&[A::RecordEnd, A::Enter]).type_lines(&format!("{tag} {new}")),
                _ => {}
            }
        }
    }
}

struct Trial {
    session: Session,
    format: Format,
    has_numbers: bool,
    keeps_mine: bool,
    /// The file as the editor last knew it, with the unsaved work, and as it is on the disk.
    base: Model,
    mine: Model,
    theirs: Model,
    serial: usize,
}

impl Trial {
    fn assert_file_holds(&self, model: &Model) {
        let bytes = std::fs::read(self.session.path()).unwrap();
        let text = convert(&bytes, None, Format::Pica3).unwrap().0;
        let mut found = Vec::new();
        for record in text.split("\n\n") {
            // Some formats add the record's type or its number.
            let is_modelled = |line: &&str| ["151", "551"].contains(&&line[..3]) || TAGS.contains(&&line[..3]);
            found.push(record.lines().filter(is_modelled).map(str::to_owned).collect::<BTreeSet<String>>());
        }
        let mut wanted = Vec::new();
        for (number, fields) in model {
            wanted.push(lines(*number, fields, false).into_iter().collect());
        }
        found.sort();
        wanted.sort();
        assert_eq!(found, wanted, "{}", self.format.name());
    }

    /// Returns the number of the record that it concerns. One record always stays.
    fn apply(model: &mut Model, change: Change, serial: usize) -> Option<usize> {
        let at = |model: &Model, place: usize| model.keys().nth(place % model.len()).copied();
        let word = format!("ä{serial}.");
        match change {
            Change::Write(place, tag) => {
                let number = at(model, place)?;
                model.get_mut(&number)?.entry(tag).or_default().push_str(&word);
                Some(number)
            }
            Change::DeleteField(place, tag) => {
                let number = at(model, place)?;
                model.get_mut(&number)?.remove(tag);
                Some(number)
            }
            Change::AddRecord => {
                model.insert(serial, Fields::from([("670", word)]));
                Some(serial)
            }
            Change::DeleteRecord(place) => {
                if model.len() < 2 {
                    return None;
                }
                let number = at(model, place)?;
                model.remove(&number);
                Some(number)
            }
        }
    }

    /// Two new fields of one tag are both kept, and the model has room for one.
    fn both_add_a_field(&self, mine: &Model, theirs: &Model) -> bool {
        let has =
            |model: &Model, number: &usize, tag: &str| model.get(number).is_some_and(|fields| fields.contains_key(tag));
        let is_added = |number: &usize, tag: &str| {
            has(mine, number, tag) && has(theirs, number, tag) && !has(&self.base, number, tag)
        };
        self.base.keys().any(|number| TAGS.iter().any(|tag| is_added(number, tag)))
    }

    fn change_mine(&mut self, change: Change) {
        let mut after = self.mine.clone();
        let Some(number) = Trial::apply(&mut after, change, self.serial) else { return };
        if self.both_add_a_field(&after, &self.theirs) {
            return;
        }
        self.session.type_change(number, &self.mine, &after, self.has_numbers);
        self.mine = after;
    }

    fn change_theirs(&mut self, change: Change) {
        let mut after = self.theirs.clone();
        let Some(number) = Trial::apply(&mut after, change, self.serial) else { return };
        // Without numbers, a new record in the place of a deleted one may be the same: the editor would ask.
        let has_new = after.keys().any(|number| !self.base.contains_key(number));
        let has_deleted = self.base.keys().any(|number| !after.contains_key(number));
        let shares_a_record =
            after.keys().any(|number| self.mine.contains_key(number) && self.base.contains_key(number));
        let is_clear = self.has_numbers || !has_new || !has_deleted;
        if shares_a_record && is_clear && !self.both_add_a_field(&self.mine, &after) {
            let home = tempfile::tempdir().unwrap();
            let mut other = Session { editor: editor_for(testing::settings(home.path()), self.session.path()), home };
            other.type_change(number, &self.theirs, &after, self.has_numbers);
            other.press(&[A::Save]);
            self.assert_file_holds(&after);
            self.theirs = after;
        }
    }

    /// Merges the model, and answers just as many questions as it has conflicts.
    fn merge(&mut self) {
        let mut conflicts = 0;
        let mut result = Model::new();
        let numbers: BTreeSet<usize> = self.mine.keys().chain(self.theirs.keys()).copied().collect();
        for number in numbers {
            let versions = [&self.base, &self.mine, &self.theirs].map(|model| model.get(&number));
            if let [Some(base), Some(mine), Some(theirs)] = versions {
                let fields = result.entry(number).or_default();
                for tag in TAGS {
                    let value =
                        merged([base, mine, theirs].map(|fields| fields.get(tag)), self.keeps_mine, &mut conflicts);
                    fields.extend(value.map(|value| (tag, value)));
                }
            } else if let Some(fields) = merged(versions, self.keeps_mine, &mut conflicts) {
                result.insert(number, fields);
            }
        }
        for _ in 0..conflicts {
            assert!(self.session.question().is_some(), "a conflict was not shown");
            self.session.write(if self.keeps_mine { "1" } else { "2" });
        }
        assert_eq!(self.session.question(), None, "{}", self.format.name());
        self.mine = result;
        self.base = self.theirs.clone();
    }

    fn take(&mut self, step: Step) {
        self.serial += 1;
        match step {
            Step::Mine(change) => self.change_mine(change),
            Step::Theirs(change) => self.change_theirs(change),
            Step::Reload => {
                self.session.press(&[A::Reload]);
                self.merge();
            }
            Step::Restart => {
                self.session.restart();
                if self.session.question().is_some() {
                    self.session.press(&[A::Enter]);
                }
                self.merge();
            }
            Step::Save => {
                if self.session.editor.document().file().changed_on_disk() {
                    self.take(Step::Reload);
                }
                self.session.press(&[A::Save]);
                assert_eq!(self.session.question(), None);
                self.base = self.mine.clone();
                self.theirs = self.mine.clone();
                self.assert_file_holds(&self.mine);
            }
        }
    }
}

proptest! {
    #![proptest_config(testing::seeded(8))]

    #[test]
    fn the_file_holds_what_the_model_says(has_numbers: bool, keeps_mine: bool, steps in prop::collection::vec(any_step(), 0..30)) {
        for format in Format::all().iter().copied() {
            let fields = |number: usize| Fields::from([("451", format!("Name{number}.")), ("670", format!("Quelle{number}."))]);
            let base: Model = (1..=4).map(|number| (number, fields(number))).collect();
            let (mine, theirs) = (base.clone(), base.clone());
            let records: Vec<String> = base.iter().map(|(number, fields)| lines(*number, fields, has_numbers).join("\n")).collect();
            let session = Session::of(&convert(records.join("\n\n").as_bytes(), None, format).unwrap().0);
            let mut trial = Trial { session, format, has_numbers, keeps_mine, base, mine, theirs, serial: 10 };
            for step in steps.iter().copied().chain([Step::Save]) {
                trial.take(step);
            }
        }
    }
}
