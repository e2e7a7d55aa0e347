use super::*;
use crate::format::Dialect;
use crate::name::Body;
use crate::record::{Catalogue, Record};

fn with_facts<T>(text: &str, ask: impl FnOnce(&Facts) -> T) -> T {
    let record: Record = Dialect::Pica3.parse(text);
    let body = Body::of(&record);
    ask(&Facts {
        record: &record,
        kind: record.record_type(),
        body: body.as_ref(),
        vehicle: if record.is_entity("sif") { record.heading() } else { None },
        lookup: None,
        catalogue: Catalogue::Dnb,
        level: '1',
    })
}

/// Each line that the record lacks, behind `?` if it is only offered, with its English reason.
fn lacking(text: &str) -> Vec<(String, String)> {
    with_facts(text, |facts| {
        let mut lines = Vec::new();
        for derived in DERIVATIONS.iter().flat_map(|derivation| derivation.lacking(facts)) {
            let mark = if derived.follows() { "" } else { "?" };
            let line = Dialect::Pica3.line(&derived.value, facts.record);
            lines.push((format!("{mark}{line}"), derived.reason.text().en.into()));
        }
        lines
    })
}

#[test]
fn a_heading_gives_its_fields_with_their_reasons() {
    let fields = lacking("111 Archivtag$d2002$cTrier; Basel");
    let lines: Vec<&str> = fields.iter().map(|(line, _)| &**line).collect();
    assert_eq!(lines[..4], ["005 Tf1", "008 vie", "011 f", "040 $erda"]);
    assert_eq!(lines[4..], ["548 $c2002$4datv", "551 Trier$4ortv", "551 Basel$4ortv", "043 XA-DE-RP;XA-CH-BS"]);
    assert_eq!(fields[7].1, "That is where these lie: Trier; Basel");
}

#[test]
fn each_kind_of_heading_says_what_the_table_expects() {
    let mut wrong = Vec::new();
    for [given, tag, wanted] in crate::text::rows(include_str!("../../tests/cases/derived.tsv")) {
        let mut lines: Vec<String> = lacking(&given.replace(" | ", "\n")).into_iter().map(|(line, _)| line).collect();
        lines.retain(|line| line.trim_start_matches('?').starts_with(tag));
        if lines.join(" | ") != wanted {
            wrong.push(format!("{given}\t{tag}\t{}", lines.join(" | ")));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn what_the_record_has_is_derived_but_not_lacking() {
    let text = "043 XA-FR\n110 Kunstverein\n551 Nürnberg$4orta";
    assert!(lacking(text).iter().all(|(line, _)| !line.starts_with("043")));
    let country = with_facts(text, |facts| field(facts, Tag::COUNTRY)).unwrap();
    assert_eq!((country.value.get('a'), &*country.reason.text().de), (Some("XA-DE-BY"), "Dort liegt Nürnberg"));
}

#[test]
fn a_guess_comes_first_in_the_picker_and_is_not_added() {
    for (text, code) in [("110 Verein für Kunst", "XA-DE"), ("110 Oldenburg$bStadtrat", "XA-DXDE")] {
        let ranked = with_facts(text, |facts| codes(facts, CodeList::Country, &Field::new(Tag::COUNTRY)));
        assert_eq!((&*ranked[0].value.code, ranked[0].follows()), (code, false));
        assert!(lacking(text).iter().all(|(line, _)| !line.starts_with("043")));
    }
}

#[test]
fn each_derivation_gives_fields_of_its_tag_with_listed_codes() {
    for text in crate::testing::SAMPLE.split("\n\n") {
        for derivation in DERIVATIONS {
            for derived in with_facts(text, |facts| derivation.fields(facts)) {
                assert_eq!(derived.value.tag, derivation.tag, "{}", derivation.id);
                for subfield in &derived.value.subfields {
                    let list = CodeList::of(derivation.tag, subfield.code);
                    assert!(list.is_none_or(|list| list.get(&subfield.value).is_some()), "{}", subfield.value);
                }
            }
        }
    }
}

#[test]
fn no_country_follows_from_a_link_whose_number_and_name_disagree() {
    let has_country = |seat: &str| {
        lacking(&format!("110 Verein\n551 !040352064!{seat}$4orta")).iter().any(|(line, _)| line.starts_with("043"))
    };
    assert!(has_country("Leipzig") && !has_country("Wien"));
}
