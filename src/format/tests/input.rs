use std::io::Write;

use super::converted;
use crate::format::Format;
use crate::testing::{convert, sample_in};

const CLEAN: &str = "008 kio\n110 Preußen$bKönigliche Armee\n";

fn as_pica3(bytes: &[u8]) -> Result<String, String> {
    convert(bytes, None, Format::Pica3).map(|(text, _)| crate::text::composed(&text).into_owned())
}

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).and_then(|()| encoder.finish()).unwrap()
}

#[test]
fn every_text_format_reads_the_same_however_it_was_saved() {
    for format in Format::all().iter().filter(|format| !matches!(format, Format::Marc | Format::PicaBinary)) {
        let text = converted(CLEAN, *format).0;
        let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<u8>>();
        let forms = [
            ("mark", format!("\u{feff}{text}").into_bytes()),
            ("CR LF", text.replace('\n', "\r\n").into_bytes()),
            ("CR", text.replace('\n', "\r").into_bytes()),
            ("UTF-16", utf16(&format!("\u{feff}{text}"), u16::to_le_bytes)),
            ("UTF-16 without a mark", utf16(&text, u16::to_be_bytes)),
            ("Windows-1252", encoding_rs::WINDOWS_1252.encode(&text).0.into_owned()),
            ("decomposed", crate::text::Form::Nfd.apply(&text).into_owned().into_bytes()),
            ("gzip", gzipped(text.as_bytes())),
            ("blank lines", format!("\n\n{text}\n\n").into_bytes()),
        ];
        for (name, bytes) in forms {
            assert_eq!(as_pica3(&bytes).as_deref(), Ok(CLEAN), "{} as {name}", format.name());
        }
    }
}

#[test]
fn typed_lines_are_read_forgivingly() {
    let forms = [
        CLEAN.replace('$', "ƒ"),
        CLEAN.replace('$', " ‡"),
        CLEAN.replace("8 ", "8\t").replace("0 ", "0\u{a0}"),
        CLEAN.replace('\n', " \n  "),
        format!("Neue Datensätze\n\n{CLEAN}"),
    ];
    for form in forms {
        assert_eq!(as_pica3(form.as_bytes()).as_deref(), Ok(CLEAN), "{form}");
    }
    assert_eq!(as_pica3("151 Duƒe\n".as_bytes()).as_deref(), Ok("151 Duƒe\n"));
}

#[test]
fn a_download_s_header_becomes_fields() {
    let download = "SET: S9 [2] TTL: 1   PPN: 119232022   SEITE1 .\n\nEingabe: 1250:29-09-12 Änderung: 1241:02-10-12 14:42:48 Status: 1250:29-09-12\n\n005 Tp1\n\n\n";
    let record = "001 1250:29-09-12\n002 1241:02-10-12 14:42:48.000\n003 1250:29-09-12\n005 Tp1\n797 119232022\n";
    assert_eq!(as_pica3(download.repeat(2).as_bytes()), Ok(format!("{record}\n{record}")));
}

#[test]
fn xml_is_found_inside_replies_and_under_prefixes() {
    let reply = b"<?xml version='1.0' encoding='ISO-8859-1'?><OAI-PMH><!-- <record> --><record><header/><metadata><m:record xmlns:m='http://www.loc.gov/MARC21/slim'>\
        <m:datafield ind1=' ' tag='151'><m:subfield code='a'><![CDATA[K\xf6ln </record>]]> &amp;&#x41;</m:subfield></m:datafield></m:record></metadata></record></OAI-PMH>";
    assert_eq!(as_pica3(reply).as_deref(), Ok("151 Köln </record> &A\n"));
    assert_eq!(as_pica3(b"<OAI-PMH><ListRecords/></OAI-PMH>").as_deref(), Ok(""));
}

#[test]
fn a_damaged_record_spares_its_neighbours() {
    for format in [Format::Marc, Format::Marcxml, Format::PicaXml, Format::PicaJson, Format::PicaPlus] {
        let file = converted("151 Eins\n\n151 Zwei\n451 Doppelt\n\n151 Drei\n", format).0;
        let (start, end) = (file.find("Zwei").unwrap(), file.find("Doppelt").unwrap());
        let cut_off = match format {
            Format::PicaPlus => file.replace("065@ ", ""),
            Format::PicaJson => file.replace("\"Zwei\"", "Zwei"),
            _ => [&file[..start], &file[end + file[end..].find(['\x1d', '\n']).unwrap() + 1..]].concat(),
        };
        let (text, losses) = converted(&cut_off, Format::Pica3);
        assert_eq!((text.as_str(), losses.len()), ("151 Eins\n\n151 Drei\n", 1), "{}", format.name());
    }
}

#[test]
fn what_is_beyond_the_limits_or_in_doubt_is_refused_with_its_cause() {
    let entity = "<!DOCTYPE c [<!ENTITY x SYSTEM 'file:///secret'>]><collection><record><datafield tag='151'><subfield code='a'>&x;</subfield></datafield></record></collection>";
    assert!(converted(entity, Format::Pica3).1[0].contains("never expanded"));
    assert!(
        converted(&format!("151 A\n\n667 {}\n\n151 B\n", "x".repeat(9 << 20)), Format::Pica3)
            == ("151 A\n\n151 B\n".to_owned(), vec!["it is larger than 4 MB, the limit for one record".to_owned()])
    );
    assert!(
        converted("=LDR  00000nam\\a2200000\\c\\4500\n=245  00$aTitel\n", Format::Pica3).1[0].contains("bibliographic")
    );
    let whole = sample_in(Format::Marcxml);
    let packed = gzipped(whole.as_bytes());
    let refusals: [(&[u8], &str); 5] = [
        (&format!("<collection>{}", "<a>".repeat(100)).into_bytes(), "deeper than 64"),
        (b"110 K\x9aln$bB\x9fro\n", "--encoding"),
        (b"Dear colleague,\nhere is the list.\n", "--from"),
        (whole.trim_end().strip_suffix("</collection>").unwrap().as_bytes(), "cut off"),
        (&packed[..packed.len() / 2], "cut off"),
    ];
    for (bytes, cause) in refusals {
        assert!(as_pica3(bytes).is_err_and(|message| message.contains(cause)), "{cause}");
    }
}

#[test]
fn records_are_whole_across_the_ends_of_batches() {
    let many = format!("151 Köln\n451 {}\n\n", "Cölln".repeat(97)).repeat(1200);
    for format in [Format::Pica3, Format::Marc, Format::Marcxml, Format::PicaJson, Format::AlephSeq] {
        let file = converted(&many, format).0.replace('\n', "\r\n");
        assert!(converted(&file, Format::Pica3) == (many[..many.len() - 1].to_owned(), vec![]), "{}", format.name());
    }
}

#[test]
fn a_stray_nul_costs_only_itself() {
    let (text, losses) = converted("151 Bonn\n667 A\0B\n", Format::Pica3);
    assert_eq!((text.as_str(), losses.len()), ("151 Bonn\n667 A B\n", 1));
}
