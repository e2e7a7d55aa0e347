use super::*;
use crate::testing::SAMPLE;

fn complete(text: &str, dialect: Dialect, ticks: &Ticks) -> Completed {
    Completer { checker: &Checker::default(), dialect, lookup: None, sources: &[] }.complete(text, ticks)
}

fn toggled(step: &Step) -> Ticks {
    let mut ticks = Ticks::default();
    ticks.toggle(&step.key);
    ticks
}

#[test]
fn a_second_run_changes_nothing_in_any_dialect() {
    let examples = crate::rules::RULES.iter().flat_map(|rule| [rule.wrong, rule.right]);
    for (record, dialect) in
        SAMPLE.split("\n\n").chain(examples).flat_map(|record| Dialect::ALL.map(|own| (record, own)))
    {
        let once = complete(&dialect.write(&Dialect::Pica3.parse(record)), dialect, &Ticks::default());
        assert!(once.mended.is_done, "{record}");
        assert_eq!(complete(&once.mended.text, dialect, &Ticks::default()).mended.text, once.mended.text);
    }
}

#[test]
fn a_step_without_its_tick_takes_along_what_follows_from_it() {
    let text = "111 Archivtag$d2002$cHamburg";
    let all = complete(text, Dialect::Pica3, &Ticks::default());
    let venue = all.steps.iter().find(|step| step.added.concat().contains("551")).unwrap();
    let fewer = complete(text, Dialect::Pica3, &toggled(venue));
    assert!(
        all.mended.text.contains("551 !")
            && !fewer.mended.text.contains("551")
            && fewer.mended.text.contains("548 $c2002$4datv")
    );
    assert_eq!(fewer.steps.iter().filter(|step| !step.is_ticked).count(), 1);
}

#[test]
fn a_guess_waits_for_its_tick_and_is_named_as_open() {
    let done = complete("100 Muster, Eva\n551 Bonn", Dialect::Pica3, &Ticks::default());
    assert!(
        !done.mended.text.contains("ortg")
            && done.steps.iter().any(|step| !step.is_ticked && step.added.concat().contains("ortg"))
    );
    assert!(done.open.iter().any(|open| open.en.contains("needs a code")));
}

#[test]
fn a_derived_field_that_a_rule_demands_is_one_step_with_its_reason() {
    let text = "110 Kunstverein\n551 Trier$4orta";
    let all = complete(text, Dialect::Pica3, &Ticks::default());
    let country = all.steps.iter().find(|step| step.added == ["043 XA-DE-RP"]).unwrap();
    assert_eq!(country.because.as_ref().unwrap().text().en, "That is where Trier lies");
    let declined = complete(text, Dialect::Pica3, &toggled(country));
    assert!(!declined.mended.text.contains("043"));
}

#[test]
fn an_old_record_is_brought_up_to_date_and_keeps_its_heading_as_a_variant() {
    let old =
        "005 Tp1\n008 piz\n011 f\n035 gnd/118540238\n040 $erakwb\n100 Wallrode, Dr. Henriette\n548 3.7.1863$4datx";
    let checker = Checker::default().modernizing();
    let completer = Completer { checker: &checker, dialect: Dialect::Pica3, lookup: None, sources: &[] };
    let mut ticks = Ticks::default();
    let degree = completer
        .complete(old, &ticks)
        .steps
        .into_iter()
        .find(|step| step.added.iter().any(|line| line == "100 Wallrode, Henriette"));
    ticks.toggle(&degree.unwrap().key);
    let new = completer.complete(old, &ticks).mended.text;
    for line in ["040 $erda", "100 Wallrode, Henriette", "400 Wallrode, Dr. Henriette", "548 1863$4datl"] {
        assert!(new.lines().any(|own| own == line), "{line}:\n{new}");
    }
    assert!(completer.complete(&new, &Ticks::default()).steps.iter().all(|step| !step.is_ticked), "{new}");
}
