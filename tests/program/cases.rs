//! Runs the guidelines' examples in `tests/cases/`.

use std::collections::BTreeMap;

use regex::Regex;
use serde::Deserialize;

use crate::home::Home;

#[derive(Default, Deserialize)]
#[serde(default)]
struct Case {
    name: String,
    record: String,
    shows: String,
    template: String,
    set: BTreeMap<String, String>,
    sources: Vec<String>,
    organs: Vec<String>,
    clean: bool,
    /// The tag at which some rule must warn.
    flags: Option<String>,
    /// A planted mistake: `new` for `old` in the right record that `record` names.
    old: String,
    new: String,
    finds: Vec<String>,
    not_finds: Vec<String>,
    /// Lines of the result; ` || ` separates equally right ones.
    must: Vec<String>,
    never: Vec<String>,
    never_match: Option<String>,
    /// The directions of a conversion that are defined, such as `pica3>aleph`; all if empty.
    only: Vec<String>,
    /// The record by dialect. One whose name ends in `_in` is only read.
    #[serde(flatten)]
    spellings: BTreeMap<String, toml::Value>,
}

#[derive(Deserialize)]
struct Cases {
    case: Vec<Case>,
    #[serde(default)]
    right: BTreeMap<String, String>,
}

fn cases(topic: &str) -> Cases {
    let file = std::fs::read_to_string(format!("{}/tests/cases/{topic}.toml", env!("CARGO_MANIFEST_DIR"))).unwrap();
    toml::from_str(&file).unwrap()
}

fn each(topic: &str, test: impl Fn(&Home, &Case)) {
    let home = Home::new();
    for case in &cases(topic).case {
        test(&home, case);
    }
}

fn with_each<'a>(command: &[&'a str], flag: &'a str, values: &'a [String]) -> Vec<&'a str> {
    command.iter().copied().chain(values.iter().flat_map(|value| [flag, value])).collect()
}

/// The cases spell blank indicators in several ways.
fn words(line: &str) -> Vec<&str> {
    let trimmed =
        |(index, word): (usize, &'_ str)| if index == 1 { word.trim_end_matches(['_', '#']).len() } else { word.len() };
    let words = line.split(' ').enumerate().map(|(index, word)| &word[..trimmed((index, word))]);
    words.filter(|word| !word.is_empty()).collect()
}

impl Case {
    fn expect(&self, result: &str) {
        let has = |wanted: &str| result.lines().any(|line| words(line) == words(wanted));
        for forms in &self.must {
            assert!(forms.split(" || ").any(has), "{}: no {forms} in\n{result}", self.name);
        }
        for line in &self.never {
            assert!(!has(line), "{}: {line}", self.name);
        }
        let banned = self.never_match.as_deref().map(|pattern| Regex::new(pattern).unwrap());
        assert!(
            banned.is_none_or(|banned| !result.lines().any(|line| banned.is_match(line))),
            "{}:\n{result}",
            self.name
        );
    }
}

#[test]
fn headings() {
    each("heading", |home, case| assert_eq!(home.out(&["heading"], &case.record).trim_end(), case.shows));
}

#[test]
fn variants() {
    for topic in ["variants", "numbering", "offers", "offers-more"] {
        each(topic, |home, case| {
            case.expect(&home.out(&with_each(&["variants"], "--source", &case.sources), &case.record));
        });
    }
}

#[test]
fn variants_as_json_have_rank_and_pattern() {
    let report = Home::new().out(&["variants", "--format", "json"], "008 kio\n110 USA$bArmy$bInfantry Division, 27.");
    let first: serde_json::Value = serde_json::from_str(report.lines().next().unwrap()).unwrap();
    let wanted = ["410 USA$bArmy$bInfantry Division$n27", "required", "number-subfield"];
    assert_eq!(["field", "rank", "pattern"].map(|key| first[key].as_str().unwrap()), wanted);
}

#[test]
fn planted_mistakes_are_noticed() {
    for topic in ["planted", "planted-more", "habits"] {
        notices_all_of(topic);
    }
}

fn notices_all_of(topic: &str) {
    let (home, Cases { case, right }) = (Home::new(), cases(topic));
    let findings = |record: &str| {
        let mut findings = Vec::new();
        for line in home.out(&["check", "--format", "json"], record).lines() {
            let finding: serde_json::Value = serde_json::from_str(line).unwrap();
            findings.push(["rule", "severity", "message"].map(|key| finding[key].as_str().unwrap().to_owned()));
        }
        findings.retain(|[rule, ..]| rule != "link-missing");
        findings
    };
    let in_right: BTreeMap<&String, _> = right.iter().map(|(name, record)| (name, findings(record))).collect();
    for case in case {
        let right = format!("{}\n", right[&case.record]);
        let before = &in_right[&case.record];
        assert!(before.iter().all(|[_, severity, _]| severity == "hint"), "{}: {before:?}", case.record);
        let after = findings(&right.replacen(&case.old, &case.new, 1));
        assert!(after.iter().any(|finding| !before.contains(finding)), "{}: {}", case.name, case.new);
    }
}

#[test]
fn findings_and_their_fixes() {
    for topic in ["check", "judgement", "judgement-more"] {
        findings_and_fixes_of(topic);
    }
}

fn findings_and_fixes_of(topic: &str) {
    each(topic, |home, case| {
        let report = |record: &str| home.out(&["check", "--format", "json"], record);
        let names = |report: &str, rule: &String| report.contains(&format!("\"rule\":\"{rule}\""));
        let found = report(&case.record);
        if let Some(tag) = &case.flags {
            let warns = |line: &str| {
                line.contains(&format!("\"tag\":\"{tag}\""))
                    && !line.contains("\"hint\"")
                    && !line.contains("variant-missing")
            };
            assert!(found.lines().any(warns), "{}: no warning at {tag} in {found}", case.name);
        }
        assert!(case.finds.iter().all(|rule| names(&found, rule)), "{}: {found}", case.name);
        assert!(!case.not_finds.iter().any(|rule| names(&found, rule)), "{}: {found}", case.name);
        assert!(
            !case.clean || found.lines().all(|line| line.contains("\"severity\":\"hint\"")),
            "{}: {found}",
            case.name
        );
        if !case.must.is_empty() || !case.never.is_empty() {
            let fixed = home.out(&with_each(&["fix", "--all"], "--rule", &case.finds), &case.record);
            case.expect(&fixed);
            let left = report(&fixed);
            assert!(!case.finds.iter().any(|rule| names(&left, rule)), "{}: {left}", case.name);
        }
    });
}

#[test]
fn completed_records() {
    each("complete", |home, case| case.expect(&home.out(&["complete"], &case.record)));
}

#[test]
fn splits() {
    let command = ["split", "--isil", "DE-384", "--date", "2016-06-22"];
    each("split", |home, case| case.expect(&home.out(&with_each(&command, "--organ", &case.organs), &case.record)));
}

#[test]
fn new_records() {
    let link = Regex::new("![0-9X]+!").unwrap();
    each("new", |home, case| {
        let answers: Vec<String> = case.set.iter().map(|(key, value)| format!("{key}={value}")).collect();
        let record = home.out(&with_each(&["new", &case.template, "--print"], "--set", &answers), "");
        // A case may name a relation with its link or without.
        case.expect(&format!("{record}\n{}", link.replace_all(&record, "")));
    });
}

#[test]
fn conversions() {
    // What MARC derives from a relation code is optional, and 040 and 079 hold constants too.
    let derived = Regex::new(r" \$\$?(4 https?:\S+|w r|[iej] [A-Z][^$]*[^$ ])").unwrap();
    let essence =
        |line: &str| if line.contains("$4 ") { derived.replace_all(line, "").into_owned() } else { line.to_owned() };
    let holds = |line: &str, wanted: &str| match &wanted[..3] {
        "040" | "079" => line[..3] == wanted[..3] && wanted.split(" $").skip(1).all(|part| line.contains(part)),
        _ => words(&essence(line)) == words(&essence(wanted)),
    };
    each("convert", |home, case| {
        let spellings = || {
            case.spellings.iter().filter(|(key, _)| *key != "basis").map(|(key, text)| (key, text.as_str().unwrap()))
        };
        let pairs = spellings().flat_map(|from| spellings().map(move |to| (from, to)));
        for ((from, source), (to, wanted)) in pairs {
            if from != to
                && !to.ends_with("_in")
                && (case.only.is_empty() || case.only.contains(&format!("{from}>{to}")))
            {
                let result = home.out(&["convert", "--to", to], source);
                let mut lines = result.lines();
                for wanted in wanted.lines() {
                    assert!(
                        lines.any(|line| holds(line, wanted)),
                        "{} {from}>{to}: no {wanted} in\n{result}",
                        case.name
                    );
                }
            }
        }
    });
}

#[test]
fn each_rule_for_the_other_record_types_tells_wrong_from_right() {
    each("types", |home, case| {
        let finds = |record: &str| {
            let report = home.out(&["check", "--format", "json"], case.spellings[record].as_str().unwrap());
            report.contains(&format!("\"rule\":{}", case.spellings["rule"]))
        };
        assert!(finds("wrong") && !finds("right"), "{}", case.name);
    });
}
