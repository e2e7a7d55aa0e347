use super::converted;
use crate::format::{Dialect, Format};
use crate::record::{Authority, Edit, Field, Tag};
use crate::rules::Checker;

const RECORD: &str = "005 Tpv1\n035 gnd/999000012\n100 Müßig, Jördis\n500 !773981055!Müßig, Anna *1870-1950* ; ID: gnd/1045265640$4bezf\n550 !105581445!Buchdrucker ; ID: gnd/4146801-6$4berc\n551 !104745673!Halle$4ortw\n797 134663063\n";

#[test]
fn its_numbers_are_ppns_and_its_links_give_the_gnd_number() {
    let alma = converted(RECORD, Format::Alma).0;
    for line in [
        "003 DE-627",
        "035 $$a (DE-627)134663063",
        "042 $$a gnd1",
        "500 1 $$0 (DE-627)773981055 $$0 (DE-588)1045265640 $$a Müßig, Anna $$d 1870-1950 $$4 bezf",
        "551 $$0 (DE-627)104745673 $$a Halle $$4 ortw",
    ] {
        assert!(alma.lines().any(|own| own == line), "{line} is not in {alma}");
    }
    assert!(!alma.contains("DE-101"));
    assert_eq!(Dialect::Pica3.parse(RECORD).idn(), Some("999000012"));
}

#[test]
fn it_comes_back_in_its_own_spelling() {
    for format in [Format::Pica3, Format::PicaPlain, Format::Alma, Format::Marcxml] {
        assert_eq!(converted(&converted(RECORD, format).0, Format::Pica3).0, RECORD, "{}", format.name());
    }
    let expanded = "002@ $0Tpv1\n041R $9105581445$VTsv1$6gnd/4146801-6$3209752033$aBuchdrucker$4berc\n";
    assert_eq!(
        converted(expanded, Format::Pica3).0,
        "005 Tpv1\n550 !105581445!Buchdrucker ; ID: gnd/4146801-6$4berc\n"
    );
}

#[test]
fn unapi_s_links_and_a_creator_s_dates_are_read() {
    let unapi = "002@ $0Tpv1\n028R $9079339735$VTpv1$7gnd/118540475$3161149200$wpiz$AGoldman$DEmma$E1869$M1940$4beza\n";
    assert!(converted(unapi, Format::Pica3).0.ends_with("!Goldman, Emma *1869-1940* ; ID: gnd/118540475$4beza\n"));
    let work = "530 !106260227!Goethe, Johann *1749-1832*$aFaust ; ID: gnd/4128140-8$4obpa\n";
    assert!(converted(work, Format::Alma).0.contains("$$a Goethe, Johann $$d 1749-1832 $$t Faust"));
    assert_eq!(converted(work, Format::Pica3).0, work);
}

#[test]
fn no_fix_touches_its_type_and_no_idn_gets_among_its_ppns() {
    let text = "005 Tbv1\n008 kiz\n011 f\n040 $erda\n110 Verein";
    assert_eq!(Checker::default().fix(text, Dialect::Pica3, None, true).text, text);
    let name = Field::new(Tag::PLACE).with('a', "London");
    let target =
        Authority { idn: Some("040743357".into()), gnd: Some("4074335-4".into()), name, ..Authority::default() };
    let edit = Edit::Insert(target.linked_from(&Field::new(Tag::RELATED_PLACE).with('4', "orta")));
    let linked = Dialect::Pica3.apply(text, &Dialect::Pica3.parse(text), &[edit]);
    assert!(linked.ends_with("\n551 !...!London ; ID: gnd/4074335-4$4orta"), "{linked}");
}

#[test]
fn its_link_among_the_dnb_s_numbers_is_a_finding() {
    let record = Dialect::Pica3.parse("005 Ts1\n550 !106260227!A ; ID: gnd/4032786-3$4obge\n551 !104757892!B$4geoa");
    let findings = Checker::default().check(&record, Dialect::Pica3, None);
    assert!(findings.iter().any(|finding| finding.message.en.contains("from K10plus")));
}

#[test]
fn a_bare_number_beside_its_link_in_a_record_of_the_dnb_is_given_to_nobody() {
    let (alma, losses) =
        converted("005 Ts1\n550 !106260227!A ; ID: gnd/4032786-3$4obge\n551 !104757892!B$4geoa", Format::Alma);
    assert!(!alma.contains("104757892") && losses.iter().any(|loss| loss.contains("104757892")), "{alma}");
}

#[test]
fn its_letter_counts_without_a_level() {
    assert!(converted("005 Tpv\n100 A, B\n551 !104757892!B$4ortg", Format::Alma).0.contains("(DE-627)104757892"));
}
