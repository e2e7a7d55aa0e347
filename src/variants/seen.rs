//! How often real records have what each pattern offers. The records are not part of the project, so the figures are
//! kept in `data/seen.tsv`.

use std::collections::{BTreeMap, BTreeSet};

use super::{PATTERNS, Pattern, offers};
use crate::format::Dialect;
use crate::record::Field;
use crate::testing::assert_current;
use crate::text::rows;

/// For the manual: of the records that the pattern applies to, those that have one of its offers.
pub fn share(pattern: &Pattern) -> String {
    match rows(include_str!("data/seen.tsv")).find(|[id, _, _]| *id == pattern.id) {
        Some([_, offered, recorded]) if offered != "0" => format!("{recorded} of {offered}"),
        _ => "no such record".to_owned(),
    }
}

#[test]
#[ignore = "needs real records in PICA3, in the file that RECORDS names"]
fn measure() {
    let text = std::fs::read_to_string(std::env::var("RECORDS").unwrap()).unwrap();
    let mut headings = BTreeSet::new();
    let mut counts: BTreeMap<&str, (usize, usize)> = BTreeMap::new();
    for record in text.split("\n\n") {
        let mut record = Dialect::Pica3.parse(record);
        let is_derivable = |field: &mut Field| field.tag.is_variant() && field.relation_code() != Some("nauv");
        let recorded: Vec<Field> = record.fields.extract_if(.., is_derivable).collect();
        if recorded.is_empty() || !headings.insert(crate::name::heading(&record)) {
            continue;
        }
        let offers = offers(&record, &[]);
        for pattern in PATTERNS {
            let own: Vec<&Field> =
                offers.iter().filter(|offer| offer.pattern.id == pattern.id).map(|offer| &offer.field).collect();
            let is_recorded = own.iter().any(|offer| recorded.iter().any(|field| field.same_name(offer)));
            let (offered, found) = counts.entry(pattern.id).or_default();
            *offered += usize::from(!own.is_empty());
            *found += usize::from(is_recorded);
        }
    }
    let lines: Vec<String> =
        counts.iter().map(|(id, (offered, found))| format!("{id}\t{offered}\t{found}\n")).collect();
    assert_current("src/variants/data/seen.tsv", &format!("pattern\toffered\trecorded\n{}", lines.concat()));
}
