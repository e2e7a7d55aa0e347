//! The drill's exercises: each mistake of `drill/mistakes.tsv`, planted in each right record that has room for it.

use std::collections::BTreeMap;

use regex::Regex;

use super::Exercise;
use super::exercise::Kind;
use crate::complete::{Completer, Ticks};
use crate::format::Dialect;
use crate::record::{Field, Record};
use crate::rules::{Checker, Fault, Finding, Gate};
use crate::text::{Text, rows, text};

/// Each record with its topic, which a line `# topic` names for those below it.
fn right_records() -> Vec<(&'static str, &'static str)> {
    let mut topic = "";
    let mut records = Vec::new();
    for block in include_str!("drill/records.txt").split("\n\n") {
        match block.strip_prefix("# ") {
            Some(name) => topic = name,
            None => records.push((topic, block.trim_end())),
        }
    }
    records
}

pub fn drills() -> Vec<Exercise> {
    let checker = Checker::default();
    let records = right_records();
    let mut drills = Vec::new();
    for [pattern, replacement] in rows(include_str!("drill/mistakes.tsv")) {
        let Ok(pattern) = Regex::new(&format!("(?m){pattern}")) else { continue };
        for (topic, right) in records.iter().filter(|(_, right)| pattern.is_match(right)) {
            let wrong = planted(&pattern, replacement, right);
            if let Some((finding, mended)) = way_back(&checker, &wrong, right) {
                drills.push(Exercise { also: mended, ..exercise(topic, wrong, right, &finding) });
            }
        }
    }
    drills
}

/// In a replacement, `¶` begins a new field.
fn planted(pattern: &Regex, replacement: &str, right: &str) -> String {
    pattern.replace(right, replacement).replace('¶', "\n").replace("\n\n", "\n").trim_end().to_owned()
}

/// The finding whose fix, or else completion, makes the record right again: so the answer can be told from the record
/// alone. With it comes the mended text, which may have kept the wrong name as a variant.
fn way_back(checker: &Checker, wrong: &str, right: &str) -> Option<(Finding, String)> {
    let (record, right) = (Dialect::Pica3.parse(wrong), Dialect::Pica3.parse(right));
    let has = |record: &Record, field: &Field| {
        record.fields.iter().any(|own| own.tag == field.tag && own.subfields == field.subfields)
    };
    let is_right = |mended: &Record| {
        right.fields.iter().all(|field| has(mended, field))
            && record.fields.iter().all(|field| has(&right, field) || !has(mended, field))
    };
    let mut findings = checker.in_rule_order(&record, Dialect::Pica3, None);
    findings.retain(|finding| finding.rule.fault != Fault::Unlinked);
    let gate = Gate { checker, dialect: Dialect::Pica3, lookup: None, text: wrong, record: &record };
    for (index, finding) in findings.iter().enumerate() {
        let passed = finding.remedy().and_then(|remedy| gate.pass(&[remedy]));
        if let Some(passed) = passed.filter(|passed| is_right(&passed.record)) {
            return Some((findings.swap_remove(index), passed.text));
        }
    }
    let completer = Completer { checker, dialect: Dialect::Pica3, lookup: None, sources: &[] };
    let completed = completer.complete(wrong, &Ticks::default()).mended.text;
    if !is_right(&Dialect::Pica3.parse(&completed)) {
        return None;
    }
    Some((findings.into_iter().next()?, completed))
}

fn exercise(topic: &str, wrong: String, right: &str, finding: &Finding) -> Exercise {
    let mut why = BTreeMap::new();
    let mut hints: Vec<Text> = Vec::new();
    let (start, model) = (Dialect::Pica3.parse(&wrong), Dialect::Pica3.parse(right));
    for field in start.fields.iter().chain(&model.fields) {
        if !start.fields.contains(field) || !model.fields.contains(field) {
            why.insert(field.tag.to_string(), finding.rule.explanation.clone());
            if hints.is_empty()
                && let Some(known) = crate::schema::field(field.tag)
            {
                hints.push(text!("Es geht um dieses Feld: {}.", "It is about this field: {}.", known.label));
            }
        }
    }
    hints.push(finding.rule.title.clone());
    Exercise {
        kind: Kind::Mend,
        guideline: finding.rule.source.to_owned(),
        topic: topic.to_owned(),
        part: 0,
        difficulty: 0,
        rules: vec![finding.rule.id.to_owned()],
        title: Text::same("Drill"),
        task: text!(
            "In diesem Datensatz ist genau eine Angabe falsch oder fehlt. Verbessern Sie ihn. Verknüpfungen sind nicht nötig.",
            "In this record exactly one thing is wrong or missing. Mend it. Links are not needed."
        ),
        start: wrong,
        answer: right.to_owned(),
        also: String::new(),
        why,
        hints,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_records_are_right() {
        let mut faults = Vec::new();
        for (_, text) in right_records() {
            let findings = Checker::default().check(&Dialect::Pica3.parse(text), Dialect::Pica3, None);
            for finding in findings.iter().filter(|finding| finding.rule.fault != Fault::Unlinked) {
                faults.push(format!("{text:?}: {}", finding.message.en));
            }
        }
        assert!(faults.is_empty(), "{faults:#?}");
    }

    #[test]
    fn each_mistake_is_planted_somewhere_and_marked_as_one() {
        let drills = drills();
        let mut unused = Vec::new();
        for [pattern, replacement] in rows(include_str!("drill/mistakes.tsv")) {
            let regex = Regex::new(&format!("(?m){pattern}")).unwrap();
            if !drills.iter().any(|drill| planted(&regex, replacement, &drill.answer) == drill.start) {
                unused.push((pattern, replacement));
            }
        }
        assert!(unused.is_empty(), "{unused:#?}");
        for (drill, dialect) in drills.iter().zip(Dialect::ALL.into_iter().cycle()) {
            assert!(drill.mark(&dialect.write(&drill.model()), dialect).is_right(), "{}", drill.answer);
            assert!(!drill.mark(&drill.start, Dialect::Pica3).is_right(), "{}", drill.start);
        }
        let rules: std::collections::BTreeSet<&String> = drills.iter().flat_map(|drill| &drill.rules).collect();
        assert!(drills.len() >= 200 && rules.len() >= 35, "{} drills on {rules:?}", drills.len());
    }
}
