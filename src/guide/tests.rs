//! Runs each template and each exercise.

use std::rc::Rc;

use super::*;
use crate::format::Dialect;
use crate::rules::{Checker, Severity};
use crate::settings::Folders;

fn templates(home: &std::path::Path) -> Rc<Templates> {
    let mut problems = Vec::new();
    let templates = Templates::load(&Folders::within(home), &mut problems);
    assert_eq!(problems, []);
    Rc::new(templates)
}

fn printed(home: &std::path::Path, name: &str, answers: &[(&str, &str)]) -> String {
    let answers: Vec<(String, String)> =
        answers.iter().map(|(key, value)| ((*key).to_owned(), (*value).to_owned())).collect();
    let mut interview = Interview::start(templates(home), Some(name), &answers, '1').unwrap();
    interview.finish_unasked().unwrap();
    Dialect::Pica3.write(&interview.complete_record(None))
}

#[test]
fn each_template_s_own_examples_give_a_record_without_alarms() {
    let home = tempfile::tempdir().unwrap();
    let templates = templates(home.path());
    let names = templates.names().filter(|name| !name.starts_with("blank"));
    let runs = names.flat_map(|name| [(name, 0), (name, 1), (name, 2)]);
    for (name, choice) in runs {
        let mut interview = Interview::start(templates.clone(), Some(name), &[], '3').unwrap();
        while let Some(question) = interview.question().cloned() {
            assert!(
                question.ask.de != question.ask.en && question.why.de != question.why.en && question.rule.is_some(),
                "{name} {}",
                question.key
            );
            let choices = question.choices();
            let chosen = if question.key == "jurisdiction" {
                None
            } else {
                choices.get(choice).map(|choice| choice.value.clone())
            };
            let fallback = || if interview.needs_answer() { choices[0].value.clone() } else { String::new() };
            let answer = question.example.or(chosen).unwrap_or_else(fallback);
            // The examples of a unit are those of an American one.
            let is_derived = question.key == "country" && name == "military";
            interview
                .answer(&if is_derived { String::new() } else { answer.replace("Deutsches Reich", "USA") })
                .unwrap();
        }
        for dialect in Dialect::ALL {
            let text = dialect.write(&interview.complete_record(None));
            let findings = Checker::default().check(&dialect.parse(&text), dialect, None);
            let alarms: Vec<_> = findings
                .iter()
                .filter(|finding| finding.severity != Severity::Hint && finding.rule.id != "link-missing")
                .collect();
            assert!(alarms.is_empty(), "{name}:\n{text}\n{alarms:#?}");
        }
    }
}

#[test]
fn answers_land_where_the_guidelines_want_them() {
    let home = tempfile::tempdir().unwrap();
    type Case = (&'static str, &'static [(&'static str, &'static str)], &'static [&'static str]);
    let cases: [Case; 7] = [
        (
            "military",
            &[("state", "Deutschland"), ("branch", "Marine"), ("name", "Marineschule Mürwik")],
            &["008 kiz", "110 Marineschule Mürwik", "510 Deutschland$bMarine$4adue"],
        ),
        (
            "military",
            &[("state", "Bayern"), ("branch", "Armee"), ("name", "2. Bataillon"), ("between", "16. Regiment")],
            &["110 Bayern$bArmee$bRegiment, 16.$bBataillon, 2.", "410 Bayern$bArmee$bBataillon, 2."],
        ),
        (
            "organ",
            &[("parent", "Katholische Kirche. Erzdiözese Köln"), ("jurisdiction", "nein"), ("name", "Erzbischof")],
            &["510 Katholische Kirche$bErzdiözese Köln$4adue"],
        ),
        (
            "body",
            &[("name", "The A$b {name} Club"), ("seat", "Halle (Saale)"), ("country", "deutschland")],
            &["110 The @A$$b {name} Club", "551 Halle (Saale)$4orta", "043 XA-DE"],
        ),
        (
            "conference",
            &[("name", "7th Logic Days"), ("year", "2014-2015"), ("place", "Ulm; Bern")],
            &["111 Logic Days$n7.$d2014-2015$cUlm; Bern", "548 2014$b2015$4datv", "551 Bern$4ortv"],
        ),
        (
            "vehicle",
            &[
                ("name", "Meerkatze"),
                ("kind", "Kutter"),
                ("homonym", "years"),
                ("from", "1943"),
                ("to", "1974"),
                ("other", "Decca Explorer (1975-1981); Alt"),
            ],
            &["150 Meerkatze$gSchiff, 1943-1974", "450 Decca Explorer$v1975-1981", "450 Alt"],
        ),
        ("blank-person", &[], &["100 ", "548 $4datl"]),
    ];
    for (name, answers, lines) in cases {
        let record = printed(home.path(), name, answers);
        assert!(lines.iter().all(|line| record.split('\n').any(|own| own == *line)), "{record}");
    }
}

#[test]
fn going_back_keeps_the_answers() {
    let home = tempfile::tempdir().unwrap();
    let mut interview = Interview::start(templates(home.path()), None, &[], '1').unwrap();
    for answer in ["organ", "Speyer", "yes"] {
        interview.answer(answer).unwrap();
    }
    assert!(interview.answer("").is_err());
    assert!(interview.back() && interview.back() && interview.earlier_answer() == "Speyer");
    assert!(interview.back() && interview.earlier_answer() == "organ" && !interview.back());
}

#[test]
fn a_library_adds_its_own_template_and_hears_of_its_mistakes() {
    let home = tempfile::tempdir().unwrap();
    let own = "title = { de = 'Firma', en = 'Firm' }\nthen = 'closing'\nfields = ['005 Tb1', '110 {name|article}$gFirma']\n[[question]]\nkey = 'name'\nask = { de = 'Name?', en = 'Name?' }\n";
    std::fs::create_dir(home.path().join("templates"))
        .and_then(|()| std::fs::write(home.path().join("templates/firm.toml"), own))
        .unwrap();
    assert!(printed(home.path(), "firm", &[("name", "Die Werft")]).contains("110 Die @Werft$gFirma"));
    std::fs::write(home.path().join("templates/firm.toml"), own.replace("article", "artikle")).unwrap();
    let mut problems = Vec::new();
    Templates::load(&Folders::within(home.path()), &mut problems);
    assert!(problems[0].en.ends_with("firm.toml: \"artikle\" is unknown. Did you mean \"article\"?"));
}

fn course(home: &std::path::Path) -> Course {
    let mut problems = Vec::new();
    let course = Course::load(&Folders::within(home), &mut problems);
    assert_eq!(problems, []);
    course
}

fn is_right(exercise: &Exercise, text: &str, dialect: Dialect) -> bool {
    !exercise.mark(text, dialect).0.iter().any(Mark::is_fault)
}

#[test]
fn each_model_answer_is_right_and_each_starting_text_wrong_in_every_dialect() {
    let home = tempfile::tempdir().unwrap();
    let course = course(home.path());
    assert!(course.exercises.len() >= 30);
    let runs = course.exercises.iter().flat_map(|exercise| Dialect::ALL.map(|dialect| (exercise, dialect)));
    for ((name, exercise), dialect) in runs {
        let model = dialect.write(&exercise.model());
        let (marks, broken) = exercise.mark(&model, dialect);
        assert!(
            marks.iter().all(|mark| mark.verdict == Verdict::Right) && broken.is_empty(),
            "{name} in {dialect:?}: {marks:#?} {broken:?}"
        );
        assert!(
            Checker::default()
                .check(&dialect.parse(&model), dialect, None)
                .iter()
                .all(|finding| finding.severity != Severity::Error),
            "{name}"
        );
        assert!(is_right(exercise, &model.split('\n').rev().collect::<Vec<_>>().join("\n"), dialect), "{name}");
        let (marks, _) = exercise.mark(&dialect.write(&exercise.start()), dialect);
        assert!(marks.iter().any(Mark::is_fault), "{name} in {dialect:?}");
        assert!(marks.iter().all(|mark| !mark.reason.en.contains("was given")), "{name} lacks a reason: {marks:#?}");
        let texts = exercise.hints.iter().chain(exercise.why.values()).chain([&exercise.task, &exercise.title]);
        assert!(
            exercise.hints.len() >= 2 && texts.into_iter().all(|text| !text.de.is_empty() && text.de != text.en),
            "{name}"
        );
    }
}

#[test]
fn marking_goes_by_meaning() {
    let home = tempfile::tempdir().unwrap();
    let course = course(home.path());
    let (_, exercise) = course.exercises.iter().find(|(name, _)| name.ends_with("cardinal-unit")).unwrap();
    let model = Dialect::Pica3.write(&exercise.model());
    assert!(is_right(
        exercise,
        &(model.replace(", 43", " 43").replace("Tb1", "Tb3") + "\n410 43 Gemechaniseerde Brigade$4nauv"),
        Dialect::Pica3
    ));
    assert!(!is_right(exercise, &model.replace(", 43", ", 43."), Dialect::Pica3));
    assert!(!is_right(exercise, &(model + "\n551 Havelte"), Dialect::Pica3));
}

#[test]
fn progress_is_stored_and_a_rule_that_is_missed_twice_comes_up_again() {
    let home = tempfile::tempdir().unwrap();
    let mut first = course(home.path());
    for index in [0, 1] {
        first.missed(index, &[]).and_then(|()| first.solved(index, false)).unwrap();
    }
    let mut later = course(home.path());
    let again = later.next(Some(1));
    assert_eq!((later.solved_count(), later.weak_rule(again)), (2, Some("organ-entity-code")));
    later.solved(again, true).unwrap();
    assert_eq!(later.weak_rule(0), None);
}
