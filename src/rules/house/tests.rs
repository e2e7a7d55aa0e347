use crate::format::Dialect;
use crate::rules::Checker;
use crate::settings::{Folders, Settings};

/// The checker with one file of rules, each given by its keys beside `id` and `message`, and the problems.
fn with_rules(rules: &[&str]) -> (Checker, Vec<String>) {
    let home = tempfile::tempdir().unwrap();
    let mut file = "version = 1\n".to_owned();
    for (number, keys) in rules.iter().enumerate() {
        file += &format!("[[rule]]\nid = 'house-{number}'\nmessage = 'Hausregel'\n{}\n", keys.replace("; ", "\n"));
    }
    std::fs::create_dir(home.path().join("rules")).unwrap();
    std::fs::write(home.path().join("rules/own.toml"), file).unwrap();
    let settings = Settings::defaults(Folders::within(home.path()));
    let (all, mut problems) = super::load(&settings.folders);
    let checker = Checker::of(&settings).only(&all[crate::rules::RULES.len()..]);
    problems.extend(checker.faulty_examples());
    (checker, problems.into_iter().map(|problem| problem.en.into()).collect())
}

#[test]
fn each_kind_of_demand_is_found_and_mended_in_every_dialect() {
    for (keys, wrong, mended) in [
        ("field = '667'; required = true; replace = 'Erfasst von DE-1'", "", "667 Erfasst von DE-1"),
        ("field = '670'; subfield = 'b'; required = true; replace = 'geprüft'", "670 Vorlage", "670 Vorlage$bgeprüft"),
        (
            "field = 670; subfield = 'b'; matches = '^Stand'; find = '(\\d+)\\.(\\d+)'; replace = 'Stand: $1.\\2'",
            "670 Web$b01.2024",
            "670 Web$bStand: 01.2024",
        ),
        (
            "field = '670'; forbidden = true; matches = '^Web|Web\\$'; replace = 'Netz'",
            "670 Web$uhttp://x.org/Web",
            "670 Netz$uhttp://x.org/Web",
        ),
        ("field = '667'; forbidden = true", "667 intern", ""),
        (
            "field = '670'; forbidden = true; matches = '^Website'; replace = 'Homepage'",
            "670 Website$bneu",
            "670 Homepage$bneu",
        ),
        (
            "field = '670'; values = ['Vorlage']; find = '^(\\w+): '; replace = 'Vorlage$b${1}: '",
            "670 Übersicht: S. 3",
            "670 Vorlage$bÜbersicht: S. 3",
        ),
        ("field = '011'; values = ['f', 's']; replace = 'f'", "011 g;s", "011 f;s"),
        (
            "field = '043'; required = true; replace = 'ZZ'; when = { field = '011', values = ['s'] }",
            "011 s",
            "011 s\n043 ZZ",
        ),
        (
            "field = '551'; subfield = 'v'; forbidden = true; unless = { field = '551', subfield = '4', values = ['orta'] }",
            "551 Bonn$4orta$valt\n551 Köln$4geow$valt",
            "551 Bonn$4orta$valt\n551 Köln$4geow",
        ),
    ] {
        let (checker, problems) = with_rules(&[keys]);
        assert_eq!(problems, [""; 0]);
        for dialect in Dialect::ALL {
            let spelled = |lines: &str| {
                let mut record = Dialect::Pica3.parse(&format!("110 Verein\n{lines}"));
                record.fields.sort_by_key(|field| field.tag);
                dialect.write(&record)
            };
            assert_eq!(checker.check(&dialect.parse(&spelled(wrong)), dialect, None).len(), 1, "{keys} in {dialect:?}");
            let fixed = checker.fix(&spelled(wrong), dialect, None, true).text;
            assert_eq!(dialect.parse(&fixed).fields, dialect.parse(&spelled(mended)).fields, "{keys} in {dialect:?}");
        }
    }
}

#[test]
fn a_faulty_rule_is_named_and_the_others_work() {
    for (keys, cause) in [
        ("field = '670'; matches = '('", "no regular expression"),
        ("field = '67'; required = true", "no field of PICA3"),
        ("field = '670'; subfield = 'q'; required = true", "no subfield"),
        ("field = '670'; requierd = true", "required"),
        ("field = '040'; matches = '$erda'", "for a subfield"),
        ("field = '670'; matches = 'a'; replace = '$1'", "names a group"),
        ("field = '670'", "needs matches"),
        ("field = '670'; required = true; types = ['Tx']", "types"),
        ("field = '670'; required = true; severity = 'fatal'", "severity"),
        ("field = '670'; forbidden = true; wrong = '110 Verein'", "does not report its example"),
        ("field = '670'; forbidden = true; right = '670 Vorlage'", "reports its example right"),
    ] {
        let (checker, problems) = with_rules(&[keys, "field = '667'; required = true"]);
        assert!(
            matches!(&problems[..], [only] if only.contains("own.toml: house-0") && only.contains(cause)),
            "{problems:?}"
        );
        assert_eq!(checker.check(&Dialect::Pica3.parse("110 Verein"), Dialect::Pica3, None).len(), 1, "{keys}");
    }
}
