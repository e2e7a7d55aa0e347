//! The picker finds a code by what people know.

use super::{A, Session, View};

/// The first row for `query` at the end of the record's first line: its code, and what it was found by.
fn first_row(record: &str, query: &str) -> Option<(String, String)> {
    let mut session = Session::of(record);
    session.press(&[A::LineEnd, A::PickCode]).write(query);
    let Some(View::List(list)) = session.editor.top_layer() else { panic!("no picker in {record}") };
    list.current().map(|item| (item.key.clone(), item.found_by.clone()))
}

/// `cases` has pairs such as `Lyrik=12.3`, separated by semicolons.
fn assert_first(record: &str, cases: &str) {
    let mut wrong = Vec::new();
    for (query, wanted) in cases.split("; ").map(|case| case.split_once('=').unwrap()) {
        let first = first_row(record, query);
        if first.as_ref().map_or("", |(code, _)| code) != wanted {
            wrong.push(format!("{query}: {first:?}"));
        }
    }
    assert!(wrong.is_empty(), "{record}: {wrong:?}");
}

#[test]
fn a_subject_is_found_in_any_form() {
    let body = "065 \n110 Probe";
    assert_first(body, "Lyrik=12.3; Jura=7.1a; climate change=19.5; Logik=4.3; Physik=21.1; Oper=14.2");
    assert_first(body, "Gedichte=12.3; Museen=6.8; Stenographie=2.1; Klimawnadel=19.5");
    assert_first(body, "moderne Lyrik=12.3; Liebeslyrik=12.3; Jazzgeschichte=14.2; Schachverein=35");
}

#[test]
fn a_person_gets_the_category_for_persons_and_a_profession_its_own() {
    assert_first("065 \n100 Probe, Kim", "Lyrik=12.2p; Biologin=23.4p; Fußball=34.3p; Logik=4.7p");
    assert_first("065 \n150 Probe", "Arzt=9.4ab");
}

#[test]
fn an_unknown_word_finds_nothing_by_chance() {
    assert_first("065 \n110 Probe", "Anis=; Leim=; Odem=");
    assert_first("043 \n110 Probe", "Polenzko=; Ruritanien=; dtschl=XA-DE");
}

#[test]
fn a_language_is_found_by_its_other_names() {
    assert_first("377 \n110 Probe", "Farsi=per; Plattdeutsch=nds; Mandarin=chi; Griechisch=gre; Altgriechisch=grc");
    assert_first("377 \n110 Probe", "español=spa; русский=rus; Old English=ang; flämische Sprache=dut");
}

#[test]
fn a_relation_is_the_one_for_this_field_and_record_type() {
    assert_first("551 Jena$4\n100 Probe, Kim", "Studienort=ortw; Studium=ortw; ansässig=ortw; emigriert=ortx");
    assert_first("550 Jura$4\n100 Probe, Kim", "Studium=stud; Fachgebiet=akti");
    assert_first("510 Verein$4\n100 Probe, Kim", "Studium=affi; Mitglied=affi");
    assert_first("551 Jena$4\n110 Probe", "ansässig=orta; Zuständigkeitsbereich=geow");
    assert_first("550 Heer$4\n110 USA$bArmy", "Oberbegriff=obin");
    assert_first("550 Heer$4\n150 Infanterie", "Oberbegriff=obal");
}

#[test]
fn a_country_is_found_by_its_places_and_the_row_says_so() {
    let record = "043 \n110 Probe";
    assert_first(record, "Essen=XA-DE-NW; Rom=XA-IT; Rome=XA-IT; Toskana=XA-IT; Sverige=XA-SE; Frankfurt=XA-DE-HE");
    assert_first(
        record,
        "Hawaii=XD-US; Calif.=XD-US; Munich=XA-DE-BY; Valencia=XA-ES; Ontario=XD-CA; Bad Vilb=XA-DE-HE",
    );
    assert_eq!(first_row(record, "wetzlar"), Some(("XA-DE-HE".to_owned(), "Wetzlar".to_owned())));
    assert_eq!(first_row(record, "Hessen"), Some(("XA-DE-HE".to_owned(), String::new())));
}

#[test]
fn the_list_at_the_cursor_knows_the_same_words() {
    let mut session = Session::of("065 \n110 Probe");
    assert_eq!(session.press(&[A::LineEnd]).write("Lyrik").press(&[A::NextSubfield]).text(), "065 12.3\n110 Probe");
}
