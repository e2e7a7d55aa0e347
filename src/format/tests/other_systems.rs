//! Files as other programs write them.

use super::converted;
use crate::format::{Format, ReadOptions, Source, View};
use crate::testing::convert;

const PERSON: &str = "100 Müßig, Jördis\n548 1901$b1980$4datl\n";
const LEADER: &str = "00000nz  a2200000nc 4500";

/// The same person in each form, with the format that it is taken for.
fn forms() -> Vec<(Format, String)> {
    let marc = converted(PERSON, Format::Marc).0;
    let xml = converted(PERSON, Format::Marcxml).0;
    let packed = quick_xml::escape::escape(&xml[xml.find("<record").unwrap()..xml.find("</collection").unwrap()]);
    let arrays = r#"[["LDR",null,null,"_","XXXXXnz  a22XXXXXn  4500"],["100","1"," ","a","Müßig, Jördis"],["548"," "," ","a","1901-1980","4","datl"]]"#;
    let objects = r#"[{"100":{"subfields":[{"a":"Müßig, Jördis"}],"ind1":"1","ind2":" "}},{"548":{"subfields":[{"a":"1901-1980"},{"4":"datl"}]}}]"#;
    let plus = "028A \x1fdJördis\x1faMüßig\x1e060R \x1fa1901\x1fb1980\x1f4datl";
    let ppxml = r#"<p:record xmlns:p="http://www.oclcpica.org/xmlns/ppxml-1.0"><p:global><p:tag id="028A" occ=""><p:subf id="d">Jördis</p:subf><p:subf id="a">Müßig</p:subf></p:tag><p:tag id="060R" occ=""><p:subf id="a">1901</p:subf><p:subf id="b">1980</p:subf><p:subf id="4">datl</p:subf></p:tag></p:global></p:record>"#;
    let sru = |data: &str| {
        format!(
            "<searchRetrieveResponse><records><record><recordSchema/><recordData>{data}</recordData></record></records></searchRetrieveResponse>"
        )
    };
    vec![
        (Format::MarcText, format!("{LEADER}\n100 1  $a Müßig, Jördis\n548    $a 1901-1980 $4 datl\n\n")),
        (Format::MarcText, format!("LEADER {LEADER}\n100 1 $aMüßig, Jördis\n548   $a1901-1980$4datl\n")),
        (Format::MarcText, format!("LDR {LEADER}\n100/1# $a Müßig, Jördis\n548 $a 1901-1980 $4 datl\n")),
        (Format::MarcText, format!("LDR\t{LEADER}\n100\t1_ |a Müßig, Jördis\n548\t__ |a\u{a0}1901-1980\u{a0}|4\u{a0}datl\n")),
        (Format::MarcText, "100 1␣$aMüßig, Jördis\n548 ␣␣$a1901-1980$4datl\n".to_owned()),
        (Format::MarcJson, format!("{{\"leader\":\"{LEADER}\",\"fields\":{objects}}}\n")),
        (Format::MarcJson, format!("{{\"count\":1,\"records\":[{{\"fields\":{objects},\"leader\":\"{LEADER}\"}}],\"next\":null}}")),
        (Format::MarcJson, format!(r#"{{"type":"marc-hash","version":[1,0],"leader":"{LEADER}","fields":[["100","1"," ",[["a","Müßig, Jördis"]]],["548"," "," ",[["a","1901-1980"],["4","datl"]]]]}}"#)),
        (Format::MarcArray, arrays.to_owned()),
        (Format::MarcArray, format!("[{{\"_id\":\"1\",\"record\":{arrays}}}]")),
        (Format::PicaJson, r#"{"record":[["028A","","d","Jördis","a","Müßig"],["060R","","a","1901","b","1980","4","datl"]]}"#.to_owned()),
        (Format::Ppxml, sru(ppxml)),
        (Format::Marcxml, sru(&packed)),
        (Format::Marcxml, xml.replace("nz  a", "nz##a")),
        (Format::PicaPlain, "028A $d Jördis $a Müßig\n060R $a 1901 $b 1980 $4 datl\n".to_owned()),
        (Format::PicaPlus, format!("999000012   \x1e{plus}\x1e\n")),
        (Format::PicaImport, format!("Lieferung\n\x1d\n# Datensatz 1\n\x1e{}\n", plus.replace('\x1e', "\n# Daten\n\x1e"))),
        (Format::PicaImport, format!("'\x1d\n\x1e{}\n", plus.replace('\x1e', "\n\x1e"))),
        (Format::AlephSeqMarc, "000000001 FMT   L AU\n000000001 1001  L $$aMüßig,^\n000000001 1001  L $$9^^$$aJördis\n000000001 548   L $$a1901-1980\n000000001 548   L $$9^$$4datl\n".to_owned()),
        (Format::Mrk, "=000  00000nz\\\\\\2200000nc\\4500\n# Notiz\n=100  1\\$aM{uml}u{eszett}ig,\n  J{ouml}rdis\n=548  \\\\$a1901-1980$4datl\n".to_owned()),
        (Format::Marc, format!("     {}     {}", &marc[5..12], &marc[17..])),
        (Format::Alma, "100 1 \u{200f}$$a Müßig, Jördis\n548 $$a 1901-1980 $$4 datl\n".to_owned()),
        (Format::AlephIds, "100 1# \u{200e}$a Müßig, Jördis\n548 ## \u{200e}$a 1901-1980 \u{200e}$4 datl\n".to_owned()),
        (Format::Pica3, format!("> {}", PERSON.replace('\n', "\n> "))),
        (Format::Pica3, PERSON.replace('\n', "\x0b")),
        (Format::Pica3, PERSON.replace('\n', "\u{2028}")),
        (Format::Pica3, "100\t\"Müßig, Jördis\"\r\n548\t1901$b1980$4datl\r\n".to_owned()),
        (Format::Pica3, format!("\"{}\"\r\n", PERSON.trim_end())),
    ]
}

fn fields(bytes: &[u8]) -> String {
    let (text, _) = convert(bytes, None, Format::Pica3).unwrap();
    crate::text::composed(&text).into_owned()
}

fn source(text: &str) -> Source {
    Source::open(Box::new(std::io::Cursor::new(text.to_owned())), ReadOptions::default()).unwrap()
}

#[test]
fn every_form_is_recognised_and_reads_the_same() {
    for (format, text) in forms() {
        assert_eq!((source(&text).shape.format, fields(text.as_bytes()).as_str()), (format, PERSON), "{text}");
    }
}

#[test]
fn every_form_takes_a_changed_and_a_new_field() {
    for (format, text) in forms() {
        let mut source = source(&text);
        let batch = source.next_batch().unwrap().unwrap();
        let piece = batch.pieces.iter().find(|piece| piece.is_record()).unwrap();
        let view = View::open(&source.shape, batch.bytes_of(piece)).unwrap();
        let variant = format.dialect().write(&crate::format::Dialect::Pica3.parse("400 Müßig, Ö."));
        let stored =
            view.store(&view.text().replace("1980", "1981").replace("548", &format!("{variant}\n548")), 1).unwrap();
        let file = [&batch.bytes[..piece.range.start], &stored, &batch.bytes[piece.range.end..]].concat();
        assert_eq!(fields(&file), "100 Müßig, Jördis\n400 Müßig, Ö.\n548 1901$b1981$4datl\n", "{text}");
        assert!(!text.is_ascii() || file.is_ascii(), "{text}");
    }
}

#[test]
fn records_with_a_blank_line_after_each_field_stay_apart() {
    let records = "005 Tg1\n151 A\n451 B\n\n005 Tg1\n008 gik\n151 C\n";
    for spread in [
        records.replace('\n', "\n\n"),
        records.replace("\n\n", "\n").replace('\n', "\r\n\r\n"),
        records.replace("\n\n", "\n"),
    ] {
        assert_eq!(fields(spread.as_bytes()), records);
    }
    assert_eq!(fields(b"151 A\n\n151 B\n\n151 C\n"), "151 A\n\n151 B\n\n151 C\n");
}

#[test]
fn nothing_that_is_written_here_needs_retyping() {
    for format in Format::all() {
        assert_eq!(source(&crate::testing::sample_in(*format)).shape.retyped, None, "{}", format.name());
    }
}

#[test]
fn one_break_inside_a_value_is_text_and_one_missing_blank_line_changes_nothing() {
    let record = "005 Tb1\n110 Verein\n678 $bFestschrift:\u{2028}100 Jahre Verein\n";
    for format in [Format::Pica3, Format::PicaJson, Format::Mrk] {
        assert_eq!(fields(converted(record, format).0.as_bytes()), record);
    }
    assert_eq!(fields(b"005 Ts1\n\n008 saz\n\n150 A\n\n450 B\n450 C\n"), "005 Ts1\n008 saz\n150 A\n450 B\n450 C\n");
}

#[test]
fn a_single_break_between_fields_and_a_repeated_system_number_are_seen() {
    for sign in ["\x0b", "\u{2028}"] {
        assert_eq!(
            fields(format!("005 Tg1{sign}151 A\n451 B\n451 C\n670 D\n").as_bytes()),
            "005 Tg1\n151 A\n451 B\n451 C\n670 D\n"
        );
    }
    let record = |name: &str| format!("000000001 FMT   L AU\n000000001 151   L $$a{name}\n");
    assert_eq!(fields((record("A") + &record("B")).as_bytes()), "151 A\n\n151 B\n");
    assert!(converted("005 Tg1 bitte prüfen\n151 A\n", Format::Alma).1[0].contains("bitte prüfen"));
}

#[test]
fn records_that_may_have_run_together_are_reported() {
    for text in ["110 A\n410 B\n110 C\n", "110 2 $$a A\n110 2 $$a C\n", "029A $aA\n029A $aC\n"] {
        for format in [Format::Marcxml, Format::PicaPlus] {
            assert!(converted(text, format).1.iter().any(|loss| loss.contains("second heading")), "{text}");
        }
    }
}

#[test]
fn a_spreadsheet_s_short_tags_and_a_mail_s_signature_are_understood() {
    assert_eq!(fields(b"5\tTg1\n43\tXA-DE\n151\t\"A, B\"\n"), "005 Tg1\n043 XA-DE\n151 A, B\n");
    assert_eq!(fields(b"Hallo,\n\n> 005 Tg1\n> 151 A\n\n-- \n089 12345\n").lines().nth(1), Some("151 A"));
}

#[test]
fn a_header_s_number_is_the_record_s_and_outlives_an_edit() {
    let download = "SET: S1 [1] TTL: 1 PPN: 040743357\n\n002@ $0Tg1\n065A $aA\n";
    assert_eq!(fields(download.as_bytes()), "005 Tg1\n151 A\n797 040743357\n");
    let view = View::open(&source(download).shape, download.as_bytes()).unwrap();
    let stored = view.store(&view.text().replace("151 A", "008 gik\n151 B\n451 C"), 1).unwrap();
    assert!(stored.starts_with(b"SET: S1"));
    assert_eq!(fields(&stored), "005 Tg1\n008 gik\n151 B\n451 C\n797 040743357\n");
}

#[test]
fn quotation_marks_that_no_spreadsheet_needed_are_text() {
    assert_eq!(fields(b"110\t\"Verein \"\"Eintracht\"\"\"\n"), "110 Verein \"Eintracht\"\n");
    assert_eq!(fields(b"110\t\"Eintracht\"\n410 \"A, B\"\n"), "110 \"Eintracht\"\n410 \"A, B\"\n");
}

#[test]
fn code_page_850_is_told_from_windows_1252_and_the_mac() {
    assert_eq!(fields(b"110 K\x94ln\x9fbB\x81ro f\x81r Stra\xe1en\n"), "110 Köln$bBüro für Straßen\n");
    assert_eq!(fields(b"110 \x84K\xf6ln\x93 \x96 B\xfcro\n"), "110 „Köln“ – Büro\n");
    assert!(convert(b"110 B\x9fro K\x9aln M\x8adchen\n", None, Format::Pica3).unwrap_err().contains("--encoding"));
}

#[test]
fn a_long_field_is_continued_as_aleph_does_it() {
    let record = format!("151 A\n667 {}Ende\n", "Wörter ".repeat(700));
    let sequential = converted(&record, Format::AlephSeq).0;
    assert!(sequential.lines().all(|line| line.len() < 2020) && sequential.contains("^\n000000001 667   L $$9^^$$a"));
    assert_eq!(fields(sequential.as_bytes()), record);
}

#[test]
fn what_is_not_read_is_named() {
    let tar = [&[0; 257][..], b"ustar\0", &[0; 249], PERSON.as_bytes()].concat();
    let marc8 = |value: &str| converted(&format!("151 {value}\n"), Format::Marc).0.replace("a22", " 22").into_bytes();
    let refusals: [(&[u8], &str); 20] = [
        (b"005\tTb1\n110\tA$bB\tbitte ansehen\n410\tC\n", "table"),
        (b"100 1  Lovelace, Ada $d 1815-1852\n", "layout"),
        (b"### 00000nM2.01200024      k\n001 2012345-6\n800 Verein\n", "MAB2"),
        (b"00000nz   2200000nc 4500\n110 2  $a M\xe8unchen\n", "MARC-8"),
        (b"00048nz   2200037nc 4500151001000000\x1e  \x1faK\xe8oln\x1e\x1d", "MARC-8"),
        (b"LDR 00000nz  a2200000nc 4500\n150    _aKlinik\n       _gBonn\n", "layout"),
        (&[b"PK\x03\x04", PERSON.as_bytes()].concat(), "zip archive"),
        (b"PK\x03\x04 word/document.xml", "docx"),
        (b"PK\x03\x04 xl/workbook.xml", "xlsx"),
        (&tar, "tar archive"),
        (b"%PDF-1.7\n100 0 obj\n", "PDF"),
        (b"Name;Ort;Jahr\nVerein;Ulm;1900\n", "table"),
        (b"100\tMeier\t1900\tUlm\n110\tSchulz\t1910\tBonn\n", "table"),
        (b"<present><record><metadata><oai_marc/></metadata></record></present>", "oai_marc"),
        (b"<collection><record><entry/></record></collection>", "<entry> is neither"),
        (&marc8("\x1b(NkWELX\x1b(B"), "MARC-8"),
        (&marc8("&#x041A;"), "MARC-8"),
        (b"=LDR  00000nw\\\\a2200000n\\\\4500\n=153  \\\\$a943\n", "classification"),
        (b"002@ $0Tkv\n045A $a15.00\n", "classification"),
        (b"1100 2020\n4000 Ein Buch\n", "bibliographic"),
    ];
    for (bytes, cause) in refusals {
        let said = match convert(bytes, None, Format::Pica3) {
            Ok((text, losses)) if text.is_empty() => losses[0].en.to_string(),
            Ok((text, _)) => text,
            Err(message) => message,
        };
        assert!(said.contains(cause), "{cause}: {said}");
    }
}

#[test]
fn what_is_written_follows_the_specifications() {
    let two = "151 A\n\n151 B\n";
    assert_eq!(converted(two, Format::PicaImport).0, "\x1d\n\x1e065A \x1faA\n\x1d\n\x1e065A \x1faB\n");
    assert_eq!(converted(two, Format::PicaNdjson).0, "[[\"065A\",null,\"a\",\"A\"]]\n[[\"065A\",null,\"a\",\"B\"]]\n");
    let marc = converted("LDR 00000nz##a2200000nc#4500\n151 $$a A\n", Format::Marcxml).0.replace("nz  a", "nz##a");
    assert_eq!(&converted(&marc, Format::Marc).0[5..12], "nz  a22");
    let alma = converted("002 1250:03-02-21 10:00:00.000\n005 Tg1e\n151 A\n", Format::Alma).0;
    assert!(alma.contains("008 210203n||bznnnbabn"), "{alma}");
    assert_eq!(converted("001@ $0-\n065A $aA\n", Format::Pica3).0, "151 A\n");
}

#[test]
fn a_format_goes_by_the_names_that_people_type() {
    for (name, format) in [
        ("MARC21", Format::Marc),
        ("pica+", Format::PicaPlus),
        ("XML", Format::Marcxml),
        ("Aleph IDS", Format::AlephIds),
    ] {
        assert_eq!(Format::named(name), Some(format));
    }
    for format in Format::all() {
        assert_eq!(Format::of_path(format!("a.b.{}.gz", format.extension()).as_ref()), Some(*format));
    }
}
