//! Runs each template and each exercise.

use std::rc::Rc;

use super::marking::Marked;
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
    let mut record = interview.complete_record(None);
    for field in &mut record.fields {
        field.link = None;
    }
    Dialect::Pica3.write(&record)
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
            // The other examples lie in other countries.
            let is_derived = question.key == "country" && (name == "military" || interview.default(None).contains('-'));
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
    let cases: [Case; 27] = [
        (
            "person",
            &[("name", "Erich Kästner"), ("born", "1899"), ("other", "pseudonym berthold bürger")],
            &["400 Bürger, Berthold$4pseu"],
        ),
        (
            "place",
            &[("name", "bad godesberg"), ("within", "gehört zu bonn")],
            &["151 Bonn-Bad Godesberg", "551 Bonn$4orta"],
        ),
        (
            "body",
            &[("name", "Stadtarchiv Wetzlar"), ("from", "um 1920 bis 1990")],
            &["551 Wetzlar$4orta", "043 XA-DE-HE", "548 1920$b1990$4datb$vca. 1920"],
        ),
        ("body", &[("name", "Wiener Feinbäckerei GmbH"), ("seat", "nein")], &["008 kif"]),
        (
            "person",
            &[("name", "Karin Wallrode"), ("other", "geb. Schulze"), ("active", "um 1500")],
            &["400 Schulze, Karin$4nafr", "548 $d1500$4datw"],
        ),
        (
            "place",
            &[("name", "der Edersee"), ("source", "wiki und Homepage")],
            &["008 gin", "670 Wikipedia", "670 Homepage"],
        ),
        (
            "military",
            &[("state", "Deutschland"), ("branch", "Marine"), ("name", "Marineschule Mürwik")],
            &["008 kiz", "110 Marineschule Mürwik", "510 Deutschland$bMarine$4adue"],
        ),
        (
            "military",
            &[("state", "Bayern"), ("branch", "Armee"), ("name", "2. Bataillon"), ("between", "16. Regiment")],
            &["110 Bayern$bBayerische Armee$bRegiment, 16.$bBataillon, 2."],
        ),
        (
            "organ",
            &[("parent", "Katholische Kirche. Erzdiözese Köln"), ("jurisdiction", "nein"), ("name", "Erzbischof")],
            &["510 Katholische Kirche$bErzdiözese Köln$4adue"],
        ),
        (
            "body",
            &[("name", "The A$b {name} Club"), ("seat", "Halle (Saale)"), ("country", "deutschland")],
            &["110 The @A$$b {name} Club", "551 Halle (Saale)$4orta", "043 XA-DE-ST"],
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
        ("person", &[("name", "Thomas Mann (1875-1955)")], &["100 Mann, Thomas", "548 1875$b1955$4datl"]),
        ("place", &[("name", "Weimar"), ("qualifier", "Lahn")], &["043 XA-DE-HE"]),
        ("work", &[("name", "Die Hard"), ("language", "Englisch"), ("qualifier", "1988")], &["130 Die Hard$f1988"]),
        (
            "work",
            &[("name", "Der Bericht"), ("creator", "Deutsche Bank"), ("role", "body")],
            &["130 Der @Bericht", "510 Deutsche Bank$4aut1"],
        ),
        ("work", &[("name", "Joseph"), ("creator", "Thomas Mann (1875-1955)")], &["500 Mann, Thomas$4aut1"]),
        (
            "conference",
            &[("name", "Konferenz Europa 2020"), ("year", "2012"), ("place", "Trier")],
            &["111 Konferenz Europa 2020$d2012$cTrier", "043 XA-DE-RP"],
        ),
        (
            "conference",
            &[("name", "Symposium Goethe in Weimar 1999"), ("place", "Jena")],
            &["111 Symposium Goethe in Weimar$d1999$cJena"],
        ),
        ("series", &[("name", "Forum"), ("place", "Frankfurt / Main")], &["551 Frankfurt am Main$4ortv"]),
        ("series", &[("name", "Forum 2000")], &["111 Forum 2000"]),
        ("family", &[("name", "Dynastie Ming")], &["100 $PMing$lDynastie"]),
        ("conference", &[("name", "Archivtag, Trier, 17.-20.09.2002")], &["548 17.09.2002$b20.09.2002$4datv"]),
        ("subject", &[("name", "Krebs (Medizin)"), ("category", "27.9")], &["150 Krebs$gMedizin"]),
        ("family", &[("name", "von und zu Guttenberg")], &["100 $PGuttenberg$lFamilie"]),
        ("family", &[("name", "Familie von Bülow")], &["100 $PBülow$lFamilie"]),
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
    exercise.mark(text, dialect).is_right()
}

#[test]
fn each_model_answer_is_right_and_each_starting_text_wrong_in_every_dialect() {
    let home = tempfile::tempdir().unwrap();
    let course = course(home.path());
    assert!(course.exercises.len() >= 49);
    let runs = course.exercises.iter().flat_map(|exercise| Dialect::ALL.map(|dialect| (exercise, dialect)));
    for ((name, exercise), dialect) in runs {
        let model = dialect.write(&exercise.model());
        let Marked { marks, broken } = exercise.mark(&model, dialect);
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
        let marks = exercise.mark(&dialect.write(&exercise.start()), dialect).marks;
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
    for (further, is_accepted) in [
        ("551 Havelte", false),
        ("551 Havelte$4orta", true),
        ("043 XA-BE", false),
        ("410 44 Gemechaniseerde Brigade", false),
    ] {
        assert_eq!(is_right(exercise, &format!("{model}\n{further}"), Dialect::Pica3), is_accepted, "{further}");
    }
}

#[test]
fn progress_is_stored_and_a_rule_that_is_missed_twice_comes_up_again() {
    let home = tempfile::tempdir().unwrap();
    let mut first = course(home.path());
    for index in [0, 1] {
        let (place, exercise) = (Place::Course(index), first.exercises[index].1.clone());
        first
            .missed(place, &exercise, &exercise.rules.iter().map(String::as_str).collect())
            .and_then(|()| first.solved(place, &exercise, false))
            .unwrap();
    }
    let mut later = course(home.path());
    let again = later.next(Some(1));
    assert_eq!((later.solved_count(), later.weak_rule(again)), (2, Some("organ-entity-code")));
    let exercise = later.exercises[again].1.clone();
    later.solved(Place::Course(again), &exercise, true).unwrap();
    assert_eq!(later.weak_rule(0), None);
}

/// Each way to spoil one line: another code, number or word, a part or a sign less, or a denial.
fn mutations(line: &str) -> Vec<String> {
    let (tag, content) = line.split_at(4);
    let swaps = [
        ("dats", "datb"),
        ("datb", "dats"),
        ("datl", "datw"),
        ("adue", "nazw"),
        ("obin", "obge"),
        ("kio", "kiz"),
        ("kiz", "kio"),
        ("$b", "$g"),
        ("$g", "$x"),
        ("$n", "$n1"),
        ("1", "7"),
        ("3", "8"),
        (" @", " "),
        (", ", " ; "),
        ("Benutzt", "Nicht benutzt"),
        ("wurden", "wurden nicht"),
        ("en", "ower"),
    ];
    let mut spoiled: Vec<String> = swaps.iter().map(|(from, to)| content.replacen(from, to, 1)).collect();
    spoiled.extend(content.rfind('$').filter(|at| *at > 0).map(|at| content[..at].to_owned()));
    spoiled.push(format!("Ganz anders{}", content.find('$').map_or("", |at| &content[at..])));
    spoiled.into_iter().filter(|spoiled| spoiled != content).map(|content| format!("{tag}{content}")).collect()
}

#[test]
fn no_mutation_of_an_answer_is_right_in_place_of_a_field_or_beside_it() {
    let home = tempfile::tempdir().unwrap();
    let mut accepted = Vec::new();
    for (name, exercise) in &course(home.path()).exercises {
        let model = Dialect::Pica3.write(&exercise.model());
        let true_lines = Dialect::Pica3.write(&crate::record::Record::new(exercise.true_fields()));
        let is_in_own_words = |line: &str| line.ends_with('…') && !line.contains("Nicht") && !line.contains("anders");
        for line in model.lines().filter(|line| !line.starts_with("005")) {
            let mut answers = vec![model.replacen(line, "", 1), format!("{model}\n{line}")];
            for spoiled in mutations(line)
                .into_iter()
                .filter(|spoiled| !is_in_own_words(spoiled) && !exercise.answer.contains(&format!("|| {spoiled}")))
            {
                answers.push(model.replacen(line, &spoiled, 1));
                let beside = exercise.mark(&format!("{model}\n{spoiled}"), Dialect::Pica3);
                let is_called_true =
                    beside.marks.iter().all(|mark| matches!(mark.verdict, Verdict::Right | Verdict::Extra));
                if is_called_true
                    && !true_lines.lines().any(|own| own.starts_with(&spoiled))
                    && !spoiled.starts_with("670")
                {
                    accepted.push(format!("{name}: {spoiled}"));
                }
            }
            accepted.extend(
                answers
                    .into_iter()
                    .filter(|answer| is_right(exercise, answer, Dialect::Pica3))
                    .map(|answer| format!("{name}: {answer}")),
            );
        }
    }
    assert!(accepted.is_empty(), "{accepted:#?}");
}

#[test]
fn what_an_exercise_allows_may_be_added_and_nothing_that_is_merely_well_formed() {
    let home = tempfile::tempdir().unwrap();
    let mut refused = Vec::new();
    for (name, exercise) in &course(home.path()).exercises {
        let model = Dialect::Pica3.write(&exercise.model());
        for line in exercise.also.lines().chain(["670 Wikipedia"]) {
            if !is_right(exercise, &format!("{model}\n{line}"), Dialect::Pica3) {
                refused.push(format!("{name}: {line}"));
            }
        }
        for line in ["551 Timbuktu$4geoa", "510 Rotary Club$4adue", "043 XE-NZ", "680 Nicht verwenden."] {
            let marks = exercise.mark(&format!("{model}\n{line}"), Dialect::Pica3).marks;
            assert!(marks.iter().any(|mark| mark.is_fault() || mark.verdict == Verdict::Unjudged), "{name}: {line}");
        }
    }
    assert!(refused.is_empty(), "{refused:#?}");
}

#[test]
fn a_slip_is_marked_in_its_letters_and_a_missing_full_stop_is_no_slip() {
    let home = tempfile::tempdir().unwrap();
    let course = course(home.path());
    let (_, exercise) = course.exercises.iter().find(|(name, _)| name == "19-unit").unwrap();
    let model = Dialect::Pica3.write(&exercise.model());
    let marked = exercise.mark(&model.replacen("Infantry Division", "Infentry Divison", 1), Dialect::Pica3);
    assert!(marked.has_only_slips() && !marked.is_right());
    assert_eq!(marked.marks[2].line, "110 USA$bArmy$bInf»e«ntry Divis»_«on, 3.");
    assert!(!exercise.mark(&model.replace("3.", "3"), Dialect::Pica3).has_only_slips());
}

#[test]
fn the_drill_returns_to_what_is_missed_and_the_summary_tells_of_it() {
    let home = tempfile::tempdir().unwrap();
    let mut first = course(home.path());
    let missed = first.draw_drill(None).unwrap();
    first.missed(Place::Drill, &missed, &[&*missed.rules[0]].into()).unwrap();
    let mut later = course(home.path());
    let between = later.draw_drill(Some(&missed.rules[0])).unwrap();
    assert_ne!(between.rules, missed.rules);
    later.solved(Place::Drill, &between, true).unwrap();
    assert_eq!(later.draw_drill(Some(&between.rules[0])).unwrap().rules, missed.rules);
    let summary = later.summary(crate::text::Lang::En);
    let total = summary.iter().find(|line| line.starts_with("Total")).unwrap();
    assert_eq!(total.split_whitespace().collect::<Vec<_>>(), ["Total", "0/53", "0", "1/2"]);
    assert!(summary.last().unwrap().ends_with(&format!("({})", missed.rules[0])));
}

#[test]
fn each_topic_has_a_lesson_whose_example_breaks_no_rule() {
    let home = tempfile::tempdir().unwrap();
    for (name, exercise) in &course(home.path()).exercises {
        assert!(lessons().iter().any(|lesson| lesson.topic == exercise.topic), "{name}");
    }
    for lesson in lessons() {
        assert!(super::marking::faults(&lesson.example(), Dialect::Pica3).is_empty(), "{}", lesson.topic);
    }
}

#[test]
fn an_exercise_made_of_a_record_loads_and_takes_that_record() {
    let home = tempfile::tempdir().unwrap();
    let record = "005 Tb1\n008 kio\n035 gnd/118540238\n110 Trier$bStadtrat \"alt\"\n551 !040608778!Trier$4adue";
    let folders = Folders::within(home.path());
    let paths =
        [0, 1].map(|_| Exercise::store(&Dialect::Pica3.parse(record), "Schreiben Sie '''alles'''.", &folders).unwrap());
    assert_ne!(paths[0], paths[1]);
    let course = course(home.path());
    let (_, exercise) = &course.exercises[course.position_of("trier-stadtrat-alt").unwrap()];
    assert!(is_right(exercise, &record.replace("035 gnd/118540238\n", ""), Dialect::Pica3));
    assert_eq!(course.faulty_answers(&folders), []);
}

#[test]
fn a_false_further_field_is_blamed_and_not_the_right_one_that_it_contradicts() {
    let home = tempfile::tempdir().unwrap();
    let course = course(home.path());
    let (_, exercise) = &course.exercises[course.position_of("35-person").unwrap()];
    let answer = Dialect::Pica3.write(&exercise.model()) + "\n548 13.09.1820$b20.05.1896$4datx";
    let marks = exercise.mark(&answer, Dialect::Pica3).marks;
    let blamed: Vec<&str> = marks.iter().filter(|mark| mark.is_fault()).map(|mark| &*mark.line).collect();
    assert_eq!(blamed, ["548 13.09.1820$b20.05.1896$4datx"]);
}
