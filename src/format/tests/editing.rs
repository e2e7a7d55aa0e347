use std::io::Cursor;

use crate::format::{Dialect, Format, ReadOptions, Source, View};
use crate::record::{Edit, Field, Tag};
use crate::testing::{SAMPLE, sample_in};
use crate::text::Form;

/// The first record of a file, and its bytes.
fn first(file: &[u8]) -> (View, String) {
    let mut source = Source::open(Box::new(Cursor::new(file.to_owned())), ReadOptions::default()).unwrap();
    let batch = source.next_batch().unwrap().unwrap();
    let bytes = batch.bytes_of(batch.pieces.iter().find(|piece| piece.is_record()).unwrap());
    (View::open(&source.shape, bytes).unwrap(), String::from_utf8_lossy(bytes).into_owned())
}

fn stored(view: &View, text: &str) -> String {
    String::from_utf8(view.store(text, 1).unwrap()).unwrap()
}

#[test]
fn an_edit_changes_only_its_own_bytes_and_follows_the_file_s_form() {
    for format in Format::all().iter().filter(|format| **format != Format::Marc) {
        let file = Form::Nfd.apply(&sample_in(*format)).replace('\n', "\r\n");
        let (view, bytes) = first(file.as_bytes());
        assert_eq!(stored(&view, &view.text()), bytes, "{}", format.name());
        assert_eq!(
            stored(&view, &view.text().replace("prüfen", "prüfen ä")),
            bytes.replace("pru\u{308}fen", "pru\u{308}fen a\u{308}"),
            "{}",
            format.name()
        );
    }
}

#[test]
fn added_and_removed_fields_are_read_again_in_every_format() {
    for format in Format::all() {
        let (view, _) = first(sample_in(*format).as_bytes());
        let (dialect, text) = (view.dialect(), view.text());
        let record = dialect.parse(&text);
        let edits = [
            Edit::Insert(Field::new(Tag::BODY_VARIANT).with('a', "A & <B> US$5")),
            Edit::Remove(record.enumerated(Tag::TIME).next().unwrap().0),
        ];
        let edited = dialect.apply(&text, &record, &edits);
        let without_leader =
            |text: &str| text.lines().filter(|line| !line.starts_with("LDR")).collect::<Vec<_>>().join("\n");
        let file = [format.head(), &stored(&view, &edited), format.tail()].concat();
        assert_eq!(without_leader(&first(file.as_bytes()).0.text()), without_leader(&edited), "{}", format.name());
    }
}

#[test]
fn a_changed_code_keeps_the_dump_s_copy_of_the_target() {
    let dump = "001U \x1f0utf8\x1e002@ \x1f0Tp1\x1e065R \x1f9040743357\x1f7Tgz\x1fVgik\x1fAgnd\x1f04074335-4\x1faLondon\x1f4ortg\x1e\n";
    let (view, _) = first(dump.as_bytes());
    assert_eq!(view.text(), "005 Tp1\n551 !040743357!London$4ortg");
    assert_eq!(stored(&view, &view.text().replace("ortg", "orts")), dump.replace("ortg", "orts"));
}

#[test]
fn what_a_file_cannot_hold_is_refused() {
    let (view, _) = first(sample_in(Format::Marcxml).as_bytes());
    assert!(view.store(&format!("{}\nno field", view.text()), 1).unwrap_err().en.contains("no field"));
    let (view, _) = first(b"151 K\xf6ln\n");
    assert!(view.store("151 Łódź", 1).unwrap_err().en.contains("U+0141"));
}

#[test]
fn every_field_can_be_changed_removed_and_added_in_every_dialect() {
    let sorted = |record: crate::record::Record| {
        let mut lines: Vec<String> = record.fields.iter().map(|field| Dialect::Pica3.line(field, &record)).collect();
        lines.sort();
        lines
    };
    for (dialect, source) in
        Dialect::ALL.into_iter().flat_map(|dialect| SAMPLE.split("\n\n").map(move |source| (dialect, source)))
    {
        let text = dialect.write(&Dialect::Pica3.parse(source));
        let record = dialect.parse(&text);
        // Life dates and a work's creator stand in other fields too, and the stamps are the system's.
        let is_own = |field: &Field| {
            !matches!(field.tag.0, 1 | 2 | 797) && !matches!(field.relation_code(), Some("datl" | "aut1"))
        };
        for (index, field) in record.fields.iter().enumerate().filter(|(_, field)| is_own(field)) {
            let last = field.subfields.len() - 1;
            let value = match field.tag.0 {
                5 => "Tb3",
                6 => "http://d-nb.info/gnd/7-3",
                40 if field.has('e') => "rak",
                40 => "rswk",
                _ => "7-3",
            };
            for edit in [Edit::Replace(index, field.replacing(last, value)), Edit::Remove(index)] {
                let edited = dialect.apply(&text, &record, std::slice::from_ref(&edit));
                assert_eq!(
                    sorted(dialect.parse(&edited)),
                    sorted(record.edited(&[edit])),
                    "{dialect:?} {}:\n{edited}",
                    field.tag
                );
            }
            let removed = dialect.apply(&text, &record, &[Edit::Remove(index)]);
            let again = dialect.apply(&removed, &dialect.parse(&removed), &[Edit::Insert(field.clone())]);
            assert_eq!(sorted(dialect.parse(&again)), sorted(record.clone()), "{dialect:?} {}:\n{again}", field.tag);
        }
    }
}

#[test]
fn a_change_in_marc_keeps_what_the_record_does_not_hold() {
    let text = "040 $$a DE-1 $$c DE-2 $$d 0007\n079 $$a g $$b b $$v kiz\n110 2 $$a Bonn $$b Rat\n510 2 $$a Bnn $$9 4:besi $$w r $$i Besitzer";
    let record = Dialect::Alma.parse(text);
    let at = |tag: Tag| record.enumerated(tag).next().unwrap();
    let edits = [
        Edit::Insert(Field::new(Tag::RULES).with('e', "rda")),
        Edit::Replace(at(Tag::ENTITY).0, at(Tag::ENTITY).1.setting('a', "kio")),
        Edit::Replace(at(Tag::RELATED_BODY).0, at(Tag::RELATED_BODY).1.setting('a', "Bonn")),
    ];
    let wanted = "040 $$a DE-1 $$c DE-2 $$d 0007 $$e rda\n079 $$a g $$b b $$v kio\n110 1 $$a Bonn $$b Rat\n510 2 $$a Bonn $$9 4:besi $$w r $$i Besitzer";
    assert_eq!(Dialect::Alma.apply(text, &record, &edits), wanted);
}

#[test]
fn a_line_break_in_a_value_stays_until_its_own_blanks_are_changed() {
    let record = |value: &str| {
        format!(
            "<record><datafield tag=\"150\" ind1=\" \" ind2=\" \"><subfield code=\"a\">{value}</subfield></datafield></record>"
        )
    };
    let (view, _) = first(record("Alte\n  Burg").as_bytes());
    assert_eq!(stored(&view, &view.text().replace("Alte", "Neue")), record("Neue\n  Burg"));
    assert_eq!(stored(&view, &view.text().replace("   ", " ")), record("Alte Burg"));
}

#[test]
fn a_subfield_typed_behind_a_dump_s_link_follows_the_whole_copy() {
    for field in [
        "041O $9040144577$7Ts1$Vsaz$Agnd$04014457-4$aElite",
        "041O $9118540238$7Tpz$Vpiz$Agnd$0118540238$E1749$G1832$dJohann Wolfgang$aGoethe$cvon",
        "028R $9118540238$7Tpz$Agnd$0118540238$dJohann Wolfgang$aGoethe",
        "041R $9040144577$aElite",
        "041R $9040144577$7Ts1$Agnd$04014457-4",
        "039G $as$9040144577$7Ts1$Vsaz$Agnd$04014457-4$aElite",
    ] {
        let (view, bytes) = first(format!("002@ $0Ts1\n{field}\n").as_bytes());
        assert_eq!(stored(&view, &(view.text() + "$vText")), bytes.replace(field, &format!("{field}$vText")));
    }
}

#[test]
fn older_marc_can_be_retyped_as_the_present_one_and_back() {
    for (old, new) in [("$$9 g:Bonn", "$$g Bonn"), ("$$9 4:abku", "$$4 abku"), ("$$v Text", "$$9 v:Text")] {
        let file = |subfield: &str| super::converted(&format!("410 2 $$a Klub {subfield}\n"), Format::Marcxml).0;
        let (view, _) = first(file(old).as_bytes());
        assert_eq!(stored(&view, &view.text().replace(old, new)), first(file(new).as_bytes()).1);
    }
}

#[test]
fn a_code_that_cannot_be_typed_is_shown_and_can_be_mended() {
    let marc = |code: &str, value: &str| {
        format!(
            "<record><datafield tag=\"110\" ind1=\"2\" ind2=\" \"><subfield code=\"a\">Rat</subfield><subfield code=\"{code}\">{value}</subfield></datafield></record>"
        )
    };
    let pica = |code: &str, value: &str| format!("002@ \x1f0Tb1\x1e029A \x1faRat\x1f{code}{value}\x1e\n");
    let link = |code: &str, value: &str| format!("029R \x1f9040743357\x1f7Tb1\x1faRat\x1f{code}{value}\x1e\n");
    for file in [marc, pica, link] {
        for (code, value, shown) in [
            ("Ä", "ltester", "Ältester"),
            ("A", "\u{308}ltester", "Ältester"),
            ("'", "Alt'", "'Alt'"),
            (" ", "Alt", "␣Alt"),
            ("\u{a0}", "Alt", "\\u{a0}Alt"),
        ] {
            let (view, bytes) = first(file(code, value).as_bytes());
            let text = view.text();
            let odd = if view.dialect() == Dialect::Alma { format!("$? {shown}") } else { format!("$?{shown}") };
            assert!(text.ends_with(&odd), "{text}");
            assert_eq!(stored(&view, &text.replace("Rat", "Beirat")), bytes.replace("Rat", "Beirat"));
            assert_eq!(stored(&view, &text.replace(&odd, "$bAmt")), file("b", "Amt"));
        }
    }
}

#[test]
fn a_change_of_its_field_keeps_text_without_a_code() {
    for (dialect, line) in [(Dialect::Pica3, "110 Rat$?Ältester"), (Dialect::Alma, "110 2 $$a Rat $$? Ältester")] {
        let record = dialect.parse(line);
        let edit = Edit::Replace(0, record.fields[0].setting('a', "Amt"));
        assert_eq!(dialect.apply(line, &record, &[edit]), line.replace("Rat", "Amt"));
    }
}

#[test]
fn aleph_s_script_letter_and_indicators_are_shown_and_tell_fields_apart() {
    let file = "000000001 110   L $$kKita\n000000001 410   L $$kHort\n000000001 410   C $$kHort\n000000001 4101  L $$kHort\n000000001 410   C $$kKita\n";
    let (view, _) = first(file.as_bytes());
    let text = view.text();
    assert_eq!(text, "110 $k Kita\n410 $k Hort\n410 [__C] $k Hort\n410 [1_] $k Hort\n410 [__C] $k Kita");
    assert_eq!(stored(&view, &text.replace("Hort", "Heim")), file.replace("Hort", "Heim"));
    assert_eq!(stored(&view, &text.replace("[__C]", "[__A]")), file.replace(" C ", " A "));
    assert_eq!(stored(&view, &text.replace("[__C] ", "")), file.replace(" C ", " L "));
    let fixed = crate::rules::Checker::default().fix(&text, Dialect::Aleph, None, true).text;
    assert!(fixed.contains(&text), "{fixed}");
}
