use super::converted;
use crate::format::Format;
use crate::format::mapping::Structure;
use crate::testing::{SAMPLE, assert_generated_part, sample_in};
use crate::text::visible;

/// A record without a date of entry gets today's in MARC.
fn undated(text: &str) -> String {
    text.replace(&crate::record::date::today().strftime("%y%m%dn|").to_string(), "YYMMDDn|")
}

#[test]
fn the_sample_is_spelled_in_each_family() {
    insta::assert_snapshot!(undated(
        &[Format::PicaPlain, Format::Aleph, Format::AlephIds, Format::Mrk].map(sample_in).join("----\n")
    ));
}

#[test]
fn every_line_of_the_sample_comes_back_or_is_reported() {
    for format in Format::all() {
        let (there, mut losses) = converted(SAMPLE, *format);
        let (back, more) = converted(&there, Format::Pica3);
        losses.extend(more);
        // Aleph has one field for both numbers where the IDN is the GND number.
        let is_implied = |line: &str| line.starts_with("797") && format.structure() == Structure::Aleph;
        for line in SAMPLE.lines().filter(|line| !is_implied(line) && !back.lines().any(|own| own == *line)) {
            assert!(
                losses.iter().any(|loss| loss.contains(&line[..3])),
                "{}: {line} is gone; reported: {losses:?}",
                format.name()
            );
        }
        assert!(format.dialect() != crate::format::Dialect::Pica3 || back == SAMPLE, "{}", format.name());
    }
}

#[test]
fn older_marc_reads_like_the_present_one() {
    let older = "079 $$a g $$b b $$c 1 $$q f $$v kiz\n110 2 $$a Archiv $$9 g:Soest\n551 $$0 (DE-101)040743357 $$a London $$9 4:orta $$w r $$i Ort\n";
    assert_eq!(
        converted(older, Format::Pica3),
        ("005 Tb1\n008 kiz\n011 f\n110 Archiv$gSoest\n551 !040743357!London$4orta\n".to_owned(), vec![])
    );
}

#[test]
fn a_dump_s_expanded_link_gives_both_numbers_and_the_creator() {
    let dump = "022R $9040991997$7Tpz$Vpiz$Agnd$0118540238$E1749$G1832$dJohann Wolfgang$aGoethe$cvon$7Tu1$Vwit$Agnd$04099199-4$tGötz$4vorl\n";
    assert_eq!(converted(dump, Format::Pica3).0, "530 !040991997!Goethe, Johann Wolfgang$cvon$aGötz$4vorl\n");
    assert_eq!(
        converted(dump, Format::Aleph).0,
        "500 $p Goethe, Johann Wolfgang <<von>> $d 1749-1832 $t Götz $4 vorl $9 (DE-588)4099199-4\n"
    );
}

#[test]
fn nothing_is_invented() {
    let (marc, _) = converted("551 Paris$4punk\n548 1883$4datb", Format::Mrk);
    assert!(
        marc.contains("$4punk$4https://d-nb.info/standards/elementset/gnd#startingOrFinalPointOfADistance$wr\n"),
        "{marc}"
    );
    assert!(marc.contains("#dateOfEstablishment$wr$iZeitraum"), "{marc}");
    let (pica3, losses) = converted("550 $s Heer $4 obin $9 (DE-588)4132034-7", Format::Pica3);
    assert_eq!((pica3.as_str(), losses.len()), ("550 Heer$4obin\n", 1));
}

#[test]
fn unknown_content_stays_in_its_family_and_is_reported_outside_it() {
    let pica = "007S $0123\n050G $bText$vBemerkung\n";
    assert_eq!(converted(&converted(pica, Format::Pica3).0, Format::PicaPlain), (format!("{pica}\n"), vec![]));
    assert_eq!(
        converted(pica, Format::Alma).1,
        ["field 007S: \"007S $0123\"", "in field 050G, subfield $v: \"Bemerkung\""]
    );
}

#[test]
fn redirects_and_splits_keep_their_targets() {
    for pica3 in [
        "010 u\n682 !118540238!Goethe\n",
        "010 zd\n",
        "010 s\n689 s!118540238!Goethe\n",
        "005 Ts1e\n260 !040118827!Deutschland\n",
    ] {
        assert_eq!(converted(&converted(pica3, Format::Marcxml).0, Format::Pica3).0, pica3);
    }
}

#[test]
fn a_record_too_long_for_iso_2709_is_refused() {
    let long_field = format!("667 {}\n", "x".repeat(10_000));
    let long_record = format!("667 {}\n", "x".repeat(9_000)).repeat(12);
    for text in [long_field, long_record] {
        let (out, losses) = converted(&text, Format::Marc);
        assert!(out.is_empty() && losses[0].contains("ISO 2709 holds"), "{losses:?}");
    }
}

#[test]
fn the_page_on_formats_shows_what_is_written() {
    let record = "005 Ts1\n008 sif\n011 s\n040 $frswk\n150 La @Pensée$gSchiff\n548 1878$b1896$4datb\n";
    let shown = |format: &Format| {
        let text: Vec<String> = undated(&converted(record, *format).0)
            .trim_end()
            .split('\n')
            .map(|line| visible(line).into_owned())
            .collect();
        format!("\n### `{}`\n\n```\n{}\n```\n", format.name(), text.join("\n"))
    };
    assert_generated_part("docs/formats.md", &Format::all().iter().map(shown).collect::<String>());
}

#[test]
fn an_alma_line_without_its_first_marker_keeps_the_others() {
    for (line, wanted) in [
        ("410 Wien$$bGemeinderat", "410 Wien$bGemeinderat"),
        ("410 1 Wien $$b Rat $$9 v:alt", "410 Wien$bRat$valt"),
        ("410 27 Division$$gUSA", "410 27 Division$gUSA"),
        ("411 Tagung$$eBeirat", "411 Tagung$bBeirat"),
        ("670 US$$5$bPreis", "670 US$$5$bPreis"),
    ] {
        let record = format!("075 $$b kio $$2 gndspec\n110 2 $$a Rat\n{line}\n");
        assert_eq!(converted(&record, Format::Pica3), (format!("008 kio\n110 Rat\n{wanted}\n"), vec![]));
    }
}

#[test]
fn aleph_s_script_letter_is_kept_or_reported() {
    let file = "000000001 110   L $$kVerein\n000000001 410   C $$kKita\n";
    assert_eq!(converted(file, Format::AlephSeq), (file.to_owned(), vec![]));
    let (marc, losses) = converted(file, Format::AlephSeqMarc);
    assert!(marc.contains("4102  C $$aKita") && losses.is_empty(), "{marc}");
    for format in Format::all().iter().filter(|format| !format.has_script_letters()) {
        assert_eq!(converted(file, *format).1, ["in field 410, Aleph's script letter C: \"410   C $$kKita\""]);
    }
}

#[test]
fn a_personal_name_in_a_link_keeps_its_marker() {
    for line in [
        "500 !118555642!$PInnozenz$nIX.$lPapst$4bezf\n",
        "500 !118555642!Innozenz$nIX.$lPapst$4bezf\n",
        "500 !118628976!$PWalther$cvon der$4bezf\n",
        "530 !040991997!$PHomerus$aIlias$4vorl\n",
        "682 !118555642!$PInnozenz\n",
    ] {
        assert_eq!(converted(line, Format::Pica3), (line.to_owned(), vec![]));
        assert_eq!(converted(&converted(line, Format::PicaPlain).0, Format::Pica3).0, line);
    }
}

#[test]
fn a_dollar_sign_before_a_question_mark_is_text_in_a_message() {
    let (marc, losses) = converted("901 $z2020-01-01$aPreis in $?\n", Format::Alma);
    assert_eq!((marc.as_str(), losses), ("912 $$z 2020-01-01 $$a Preis in $?\n", vec![]));
}
