use proptest::prelude::*;

use super::*;
use crate::text::rows;

#[test]
fn each_kind_of_title_page_is_taken_apart() {
    let mut wrong = Vec::new();
    for [title, wanted] in rows(include_str!("../../../tests/cases/title-pages.tsv")) {
        let Event { name, number, date, place } = event(title);
        let page = TitlePage::read(title).unwrap_or_default();
        let days = page.days.map(|days| days.to_string());
        let country = page.country.map(|country| country.to_string());
        let cells = [Some(name), number, date, place, days, country, Some(page.other_names.join(";"))];
        let read = cells.map(Option::unwrap_or_default).join("|");
        if read.trim_end_matches('|') != wanted {
            wrong.push(format!("{title}\n  {read}\n  {wanted}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn what_is_not_taken_over_is_named() {
    let title = "Wissen teilen: 5. Archivtag, Universität Trier, 3.-5. Mai 2019, Tagungsband, Teil 2";
    let mut left_out = TitlePage::read(title).unwrap().left_out;
    left_out.sort();
    assert_eq!(left_out, ["Tagungsband", "Teil 2", "Universität Trier", "Wissen teilen"]);
}

proptest! {
    #![proptest_config(crate::testing::seeded(300))]

    #[test]
    fn no_word_of_a_name_is_lost_in_any_order(
        parts in prop::collection::vec(prop::sample::select(vec![
            "5th Workshop on Xylem", "Yonder", "ZZQ 2019", "3-5 May 2019", "Quux and Quuz", "held in Wibble", "(Über)",
            "Trier", "USA", "2019", "online", "Proceedings", "(", ")", "", "–", "é.",
        ]), 1..8),
        joint in prop::sample::select(vec![", ", ": ", " ", ". "]),
    ) {
        let title = parts.join(joint);
        if let Some(page) = TitlePage::read(&title) {
            let kept = format!("{page:?}");
            for word in ["Xylem", "Yonder", "ZZQ", "Quux", "Quuz", "Wibble", "Über", "Trier", "Proceedings"] {
                prop_assert!(!title.contains(word) || kept.contains(word), "{title}: {kept}");
            }
        }
    }
}
