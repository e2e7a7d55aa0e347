//! A pasted web address.

use super::{A, Dialect, Input, Session};
use crate::record::{Tag, date};

const ADDRESS: &str = "https://de.wikipedia.org/wiki/Wetzlar_(Begriff)?a=1&b=%C3%A4!x!$y";

fn paste(session: &mut Session, text: &str) {
    session.editor.input(Input::Paste(text.to_owned()));
}

#[test]
fn on_an_empty_line_it_becomes_a_source_in_every_dialect_and_undo_takes_it_back() {
    for dialect in Dialect::ALL {
        let mut session = Session::of(&dialect.write(&Dialect::Pica3.parse("110 Verein")));
        let before = session.press(&[A::LineEnd, A::Enter]).text().to_owned();
        paste(&mut session, &format!("{ADDRESS}\n"));
        let record = dialect.parse(session.text());
        let today = date::today().strftime("Stand: %d.%m.%Y").to_string();
        let values = ['a', 'b', 'u'].map(|code| record.value(Tag::SOURCE, code));
        assert_eq!(values, [Some("Wikipedia"), Some(&*today), Some(ADDRESS)], "{}", session.text());
        assert_eq!(session.press(&[A::Undo]).text(), before);
    }
}

#[test]
fn a_bare_tag_takes_it_too() {
    let mut session = Session::of("670 \n110 Verein");
    paste(session.press(&[A::LineEnd]), "www.example.org");
    assert!(
        session.text().starts_with("670 Homepage$bStand: ") && session.text().contains("$uhttps://www.example.org\n")
    );
}

#[test]
fn within_a_field_it_stays_as_it_is() {
    for start in ["670 Katalog$u", "670 $u", "670 Siehe ", "678 "] {
        let mut session = Session::of(&format!("{start}\n110 Verein"));
        paste(session.press(&[A::LineEnd]), "https://example.org");
        assert_eq!(session.text(), format!("{start}https://example.org\n110 Verein"));
    }
}
