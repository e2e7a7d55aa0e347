use proptest::prelude::*;

use crate::format::mapping::Structure;
use crate::format::mapping::pica::pica3_write;
use crate::format::syntax::raw::{LEADER, NEW_LEADER, RawField};
use crate::format::{Dialect, Format};
use crate::record::{Field, Record, Tag};
use crate::rules::Checker;
use crate::testing::{convert, sample_in, seeded};

/// Rich in everything that some format gives a meaning.
const VALUE: &str = "([a-b1 $!%;,{}<>&\"'\\\\#=ƒ‡ö\u{308}羅]|\\{dollar\\}|\\$\\$a){0,8}";
const NOISE: &str = "([0-9a-z $!%;,@<>ƒä\n\r\t\u{98}\u{9c}\u{1d}-\u{1f}]|\n[01457][0-5][01] |\\$\\$?[a4019tgbn]|<<|>>|%%|\\(DE-588\\)|!\\.\\.\\.!|II\\. |, 27th){0,60}";

proptest! {
    #![proptest_config(seeded(300))]

    /// Whatever is written without a reported loss is read again as it was.
    #[test]
    fn writing_then_reading_is_the_identity(values in prop::collection::vec(("[abg4]", VALUE), 1..5)) {
        for format in Format::all().iter().filter(|format| **format != Format::Pica3) {
            let is_pica = format.structure() == Structure::PicaPlus;
            let first = RawField::new(if is_pica { "047A/03" } else { "670" }).with('a', "x");
            let field = values.iter().fold(first, |field, (code, value)| field.with(code.chars().next().unwrap(), value.as_str()));
            let leader = matches!(format, Format::Marc | Format::Marcxml).then(|| RawField::control(LEADER, NEW_LEADER));
            let (mut text, mut losses) = (String::new(), Vec::new());
            format.write_raw(&leader.into_iter().chain([field.clone()]).collect::<Vec<_>>(), 1, &mut text, &mut losses).unwrap();
            let read = format.read_raw(text.trim_start()).unwrap().fields;
            prop_assert!(!losses.is_empty() || read.last() == Some(&field), "{}: {text:?}", format.name());
        }
    }

    #[test]
    fn the_same_holds_for_pica3(tag in prop::sample::select(vec![24, 43, 100, 410, 550, 670, 901]), values in prop::collection::vec((any::<prop::sample::Index>(), VALUE), 1..4)) {
        let def = crate::schema::field(Tag(tag)).unwrap();
        let codes: Vec<char> = def.subfields.iter().map(|subfield| subfield.code).filter(|code| !"9TULdc".contains(*code)).collect();
        let field = values.iter().fold(Field::new(def.tag), |field, (code, value)| field.with(*code.get(&codes), value));
        let (mut line, mut losses) = (String::new(), Vec::new());
        pica3_write::write_field(&field, &mut line, &mut losses);
        let read = Dialect::Pica3.read(&line).record.fields;
        prop_assert!(!losses.is_empty() || field.is_blank() || read == [field], "{line:?}");
    }

    #[test]
    fn nothing_that_is_typed_panics(text in NOISE) {
        let text = text.replace('\r', "");
        for dialect in Dialect::ALL {
            let record: Record = dialect.parse(&text);
            crate::variants::offers(&record, std::slice::from_ref(&text));
            for other in Dialect::ALL {
                other.write(&record);
            }
            let fixed = Checker::default().fix(&text, dialect, None, true).text;
            prop_assert_eq!(&Checker::default().fix(&fixed, dialect, None, true).text, &fixed, "{:?}", text);
        }
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn no_reader_panics_on_damaged_bytes(format in prop::sample::select(Format::all()), damage in prop::collection::vec((any::<prop::sample::Index>(), 0..40_usize, prop::collection::vec(any::<u8>(), 0..3)), 1..6)) {
        let mut bytes = sample_in(format).into_bytes();
        for (place, length, inserted) in damage {
            let start = place.index(bytes.len());
            bytes.splice(start..(start + length % 7 * (length / 7)).min(bytes.len()), inserted);
        }
        for (from, to) in [(None, Format::Marc), (Some(format), Format::Pica3), (Some(format), Format::Aleph)] {
            let written = convert(&bytes, from, to).map(|(text, _)| text).unwrap_or_default();
            prop_assert!(convert(written.as_bytes(), Some(to), to).is_ok());
        }
    }
}
