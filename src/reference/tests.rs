//! Every entry is there, and every example is right.

use super::*;
use crate::rules::{Checker, Fault, Severity};

#[test]
fn every_field_and_every_common_code_has_an_entry() {
    let mut lacking: Vec<String> =
        schema::fields().filter(|def| of_field(def.tag).is_none()).map(|def| def.tag.to_string()).collect();
    for (list, least_uses) in [(CodeList::Entity, 1), (CodeList::Relation, 5000)] {
        let common = list.codes().iter().filter(|code| code.offered && code.uses >= least_uses);
        lacking.extend(common.filter(|code| of_code(list, &code.code).is_none()).map(|code| code.code.clone()));
    }
    assert!(lacking.is_empty(), "{lacking:?}");
}

#[test]
fn every_example_shows_its_topic_and_breaks_no_rule_in_any_dialect() {
    let mut faults = Vec::new();
    for entry in entries().iter().filter(|entry| !entry.example.is_empty()) {
        let example = entry.example();
        let shows_it = match entry.topic {
            Topic::Term => true,
            // The six fields for other authority files share an example.
            Topic::Field(tag) => example.field(tag.current()).is_some() || tag.0 / 100 == 7,
            Topic::Code(_, code) => entry.example.contains(code) && !entry.title.is_empty(),
        };
        assert!(shows_it && example.flaws.is_empty(), "{entry:?}");
        for dialect in Dialect::ALL {
            assert!(!entry.text(dialect, Lang::De).contains(['{', '}']) && entry.text.de != entry.text.en, "{entry:?}");
            for finding in Checker::default().check(&dialect.parse(&dialect.write(&example)), dialect, None) {
                // An example has only the fields that it is about.
                let is_about_absence =
                    matches!(finding.rule.fault, Fault::Missing | Fault::Unlinked | Fault::Derivable)
                        || finding.place.field().is_none();
                if finding.severity != Severity::Hint && !is_about_absence {
                    faults.push(format!("{} in {dialect:?}: {}", entry.example, finding.message.en));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn a_tag_is_that_of_the_reader_s_dialect() {
    assert_eq!(called("093", Dialect::Aleph)[0].topic, Topic::Field(Tag::ENTITY));
    assert_eq!(in_dialect("{008}, {110$g}", Dialect::Aleph), "093, $h");
    assert_eq!(called("teilbestand", Dialect::Pica3)[0].topic, Topic::Term);
}
