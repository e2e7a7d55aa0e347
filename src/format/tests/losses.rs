use super::converted;
use crate::format::syntax::Loss;
use crate::format::{Conversion, Format};
use crate::record::Tag;
use crate::schema;
use crate::testing::SAMPLE;

const PERSON: &str = "500 1 $$0 (DE-101)960236007 $$0 (DE-588)10011363-1 $$a Probe, Anna $$d 1701-1777 $$4 erfi\n";

#[test]
fn pica3_reports_a_link_s_gnd_number_and_years_and_aleph_its_idn() {
    assert_eq!(
        converted(PERSON, Format::Pica3).1,
        [
            "in field 500, a link's GND number: \"10011363-1\"",
            "in field 500, the life dates beside the name: \"1701-1777\""
        ]
    );
    assert_eq!(converted(PERSON, Format::Aleph).1, ["in field 500, a link's IDN: \"960236007\""]);
    assert_eq!(
        converted("028R $9118540238$7Tpz$Vpiz$Agnd$0118540238$E1749$G1832$dJohann$aGoethe$4bezf\n", Format::Pica3).1,
        [
            "in field 028R, the linked record's type and entity code: \"Tpz, piz\"",
            "in field 028R, the life dates beside the name: \"1749, 1832\""
        ]
    );
}

#[test]
fn pica_plus_keeps_them_as_a_dump_does() {
    let dump = "028R $9960236007$Agnd$010011363-1$E1701$G1777$dAnna$aProbe$4erfi\n\n";
    assert_eq!(converted(PERSON, Format::PicaPlain), (dump.to_owned(), vec![]));
    for line in [
        PERSON,
        "500 0 $$0 (DE-101)040991997 $$0 (DE-588)4099199-4 $$a Homerus $$d ca. v8. Jh. $$t <<Die>> Ilias $$n 2 $$4 vorl\n",
        "510 2 $$0 (DE-101)040991997 $$0 (DE-588)4099199-4 $$a Verein $$t Satzung $$4 rela\n",
        "260 $$0 (DE-101)040144577 $$0 (DE-588)4014457-4 $$a Elite $$9 v:x\n",
    ] {
        let (pica, losses) = converted(line, Format::PicaPlain);
        assert_eq!((converted(&pica, Format::Alma), losses), ((line.to_owned(), vec![]), vec![]), "{pica}");
    }
}

#[test]
fn relation_text_is_reported_if_it_says_more_than_its_code() {
    for format in [Format::Pica3, Format::PicaPlain, Format::Aleph, Format::AlephIds] {
        let lost = |rest: &str| converted(&format!("551 $$a Bonn $$4 orta {rest}\n"), format).1;
        assert!(lost("$$4 https://d-nb.info/standards/elementset/gnd#placeOfBusiness $$w r $$i Ort").is_empty());
        assert_eq!(
            lost("$$w r $$i Sitz bis 1990"),
            ["in field 551, relation text that says more than its code: \"Sitz bis 1990\""]
        );
        assert_eq!(lost("$$w g"), ["in field 551, subfield $w: \"g\""]);
    }
}

#[test]
fn the_ddc_edition_is_kept_or_reported() {
    let line = |edition: &str| format!("083 04 $$a 833.6 $$9 t:2007-01-01 $$2 {edition}\n");
    let (pica3, losses) = converted(&line("23/ger"), Format::Pica3);
    assert_eq!((converted(&pica3, Format::Alma).0, losses), (line("23/ger"), vec![]));
    assert_eq!(converted(&line("22/ger"), Format::Pica3).1, ["in field 083, the edition of the DDC: \"22/ger\""]);
    let (ids, losses) = converted(&line("22/ger"), Format::AlephIds);
    assert_eq!((converted(&ids, Format::Alma).0, losses), (line("22/ger"), vec![]));
}

#[test]
fn an_indicator_that_the_gnd_does_not_derive_is_kept_or_reported() {
    let line = "750 #0 $$a Ships\n";
    assert_eq!(converted(line, Format::AlephIds), ("750 _0 $a Ships\n".to_owned(), vec![]));
    assert_eq!(converted(line, Format::Pica3).1, ["in field 750, indicator no. 2: \"750 #0 $$a Ships\""]);
}

#[test]
fn a_comment_is_reported() {
    let file = "=LDR  00000nz  a2200000nc 4500\n# checked\n=150  \\\\$aSchiff\n";
    assert_eq!(converted(file, Format::Marcxml).1, ["a comment or a header: \"# checked\""]);
}

#[test]
fn nothing_is_reported_within_pica() {
    for format in [Format::Pica3, Format::PicaPlain] {
        let (there, losses) = converted(SAMPLE, format);
        assert_eq!((losses, converted(&there, Format::Pica3).1), (vec![], vec![]));
    }
}

/// The word "Zebra" of the record `text` is in each result or in its report.
fn assert_kept_or_reported(from: Format, text: &str) {
    for to in [Format::Pica3, Format::PicaPlain, Format::Aleph, Format::AlephIds, Format::Alma] {
        let (mut out, mut losses) = (String::new(), Vec::new());
        if Conversion::to(to).run(from, text, 1, &mut out, &mut losses).is_ok() && !out.contains("Zebra") {
            let names_it = |loss: &Loss| loss.told(Some((text, from))).en.contains("Zebra");
            assert!(losses.iter().any(names_it), "{text} as {}: {out}", to.name());
        }
    }
}

#[test]
fn a_word_in_any_subfield_of_any_field_is_kept_or_reported() {
    for def in (1..1000).filter_map(|number| schema::field(Tag(number))) {
        for code in ('a'..='z').chain('0'..='9').chain("ACEFGLPSTUV".chars()) {
            let link = if def.takes_link() { "$9040743357" } else { "" };
            let first = def.subfields[0].code;
            assert_kept_or_reported(Format::PicaPlain, &format!("{} {link}${first}1${code}Zebra", def.pica_plus));
            if let Some(tag) = def.marc.filter(|tag| *tag > "009") {
                assert_kept_or_reported(Format::Mrk, &format!("={tag}  \\\\$a1${code}Zebra"));
            }
            if let Some(tag) = def.aleph {
                assert_kept_or_reported(Format::AlephSeq, &format!("000000001 {tag}   L $$a1$${code}Zebra"));
            }
        }
    }
}
