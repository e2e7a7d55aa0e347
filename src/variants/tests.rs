//! Tests what the patterns offer, and what they leave alone.

use super::*;
use crate::format::Dialect;

fn offered(record: &str, sources: &[&str]) -> Vec<String> {
    let record = Dialect::Pica3.parse(record);
    let sources: Vec<String> = sources.iter().map(|source| (*source).to_owned()).collect();
    offers(&record, &sources)
        .iter()
        .map(|offer| Dialect::content(&Dialect::Pica3.line(&offer.field, &record)).to_owned())
        .collect()
}

#[test]
fn patterns_work_on_names_that_no_guideline_has() {
    for (record, wanted) in [
        ("110 Frankreich$bArmée de terre$bDivision blindée, 2.", "Frankreich$bArmée de terre$b2e Division blindée"),
        (
            "110 Frankreich$bArmée de terre$bRégiment étranger de cavalerie, 1.",
            "Frankreich$bArmée de terre$b1er Régiment étranger de cavalerie",
        ),
        ("110 Großbritannien$bArmy$bArmoured Division, 11.", "Großbritannien$bArmy$b11th Armoured Division"),
        ("110 Kanada$bCanadian Army$bDivision, 3.", "Kanada$bCanadian Army$b3rd Division"),
        ("110 Italien$bEsercito$bDivisione alpina, 4.", "Italien$bEsercito$b4ª Divisione alpina"),
        ("110 USA$bArmy$bCorps, XVIII", "USA$bArmy$bCorps, 18"),
        ("110 USA$bMarine Corps$bMarine Division, 2.", "USA$bMarine Corps$b2nd Marine Division"),
        ("110 Römisches Reich$bLegio, VIIII", "Römisches Reich$bLegio$n9"),
        ("110 Spanien$bEjército$bRegimiento n.º 9", "Spanien$bEjército$bRegimiento$n9"),
        ("110 USA$bArmy$bArmy, Third", "USA$bArmy$bArmy$n3"),
        ("110 Bayern$bArmee$bRegiment, 16.$bBataillon, II.", "Bayern$bArmee$bRegiment$n16$bBataillon$n2"),
        ("110 Hessen$gVolksstaat$bLandtag", "Landtag$gHessen, Volksstaat"),
        ("110 Zweites Deutsches Fernsehen", "Deutsches Fernsehen$n2"),
        ("110 II. Medizinische Klinik", "Zweite Medizinische Klinik"),
        ("110 Handwerkskammer Bremen\n551 Bremen$4orta", "Handwerkskammer$gBremen"),
        (
            "110 Institut für Optik$gJena\n510 Universität Jena$bPhysikalische Fakultät$4adue",
            "Universität Jena$bInstitut für Optik",
        ),
        (
            "111 Conference on Logic$n12.$d2019$cOslo\n411 Proceedings: 12th Logic Days (LD'19), Oslo, June 2019$4nauv",
            "LD$n12.$d2019$cOslo",
        ),
    ] {
        let offered = offered(record, &[]);
        assert!(offered.iter().any(|offer| offer == wanted), "{record}: {offered:#?}");
    }
}

#[test]
fn required_offers_come_first_and_none_repeats_what_the_record_has() {
    let record = Dialect::Pica3.parse("110 USA$bArmy$bCorps, XVIII\n410 Corps, XVIII$gUSA. Army");
    let offers = offers(&record, &[]);
    assert!(offers.is_sorted_by_key(|offer| offer.rank) && offers[1].rank == Rank::Required);
    assert!(!offers.iter().any(|offer| record.fields.iter().any(|field| field.same_name(&offer.field))));
}

#[test]
fn a_source_that_repeats_the_heading_adds_nothing() {
    assert_eq!(offered("110 Deutscher Alpenverein", &["Deutscher Alpenverein"]), Vec::<String>::new());
}

#[test]
fn inserting_all_offers_soon_comes_to_an_end() {
    let mut record = Dialect::Pica3.parse(
        "110 Deutsches Reich$bHeer$bRegiment, 5.$bBataillon, II.\n510 Deutsches Reich$bHeer$4adue\n551 Ulm$4orta",
    );
    for _ in 0..4 {
        for offer in offers(&record, &[]) {
            if offer.rank != Rank::Optional {
                record.insert(offer.field);
            }
        }
    }
    assert!(offers(&record, &[]).iter().all(|offer| offer.rank == Rank::Optional) && record.fields.len() < 30);
}

#[test]
fn a_title_is_cut_only_where_another_name_begins() {
    for (source, names) in [
        (
            "3rd Symposium on Logic, Language and Computation, held in Ulm",
            &["Symposium on Logic, Language and Computation"][..],
        ),
        ("Vision - ECCV 2018, 3rd European Conference, Munich, Germany", &["Vision", "ECCV", "European Conference"]),
    ] {
        let offered = offered("111 Logiktagung$n3.", &[source]);
        assert_eq!(offered.iter().filter_map(|offer| offer.strip_suffix("$n3.")).collect::<Vec<_>>(), names);
    }
}

#[test]
fn no_offer_names_another_body_or_half_an_adjective() {
    assert!(
        !offered("110 Universität Wien$bInstitut für Physik$bBibliothek", &[])
            .contains(&"Universität Wien$bBibliothek".into())
    );
    assert!(!offered("110 Sachsen$bKöniglich Sächsisches Ministerium", &[]).concat().contains("Königlich Ministerium"));
}
