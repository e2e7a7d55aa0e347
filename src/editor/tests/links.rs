//! Linking to records of the [`Index`] and of the online services.

use super::*;
use crate::authority::Index;
use crate::authority::tests::{add, dump_reply, lobid_reply, serve, serve_with, sru_reply};

#[test]
fn a_link_is_picked_from_the_index_and_then_its_code() {
    for (before, after) in
        [("551 lond", "551 !040743357!London$4orta"), ("551 $g lond", "551 $g London $4 orta $9 (DE-588)4074335-4")]
    {
        let mut session = Session::with(before, |settings| {
            add(
                &Index::create(&settings.index_file()).unwrap(),
                &["035 gnd/4074335-4\n151 London\n797 040743357", "035 gnd/7-3\n110 London"],
            );
        });
        let hits = session.press(&[A::Link]).keys();
        assert!(hits[0].0 == "4074335-4" && hits.iter().all(|(number, _)| *number != "7-3"));
        assert_eq!(session.press(&[A::Enter]).write("orta").press(&[A::Enter]).text(), after);
    }
    assert_eq!(Session::of("551 muenchen$4orta").press(&[A::Link, A::Enter]).text(), "551 !041277937!München$4orta");
}

#[test]
fn the_index_is_fetched_from_the_picker_and_used_at_once() {
    let mut session = Session::with("551 Zaunbrink$4orta", |settings| {
        serve_with(settings, |request| {
            dump_reply(request, "005 Tg1\n151 Zaunbrink\n797 040743357", "005 Tg1\n010 d\n035 gnd/7-3")
        });
    });
    session.press(&[A::Link, A::Down, A::Enter, A::Enter]).wait();
    assert!(session.question().unwrap().contains("The download has 1 MB"));
    assert_eq!(session.press(&[A::Enter]).wait().press(&[A::Link, A::Enter]).text(), "551 !040743357!Zaunbrink$4orta");
}

#[test]
fn a_deleted_record_is_not_linked() {
    let mut session = Session::with("551 040743357$4orta", |settings| {
        add(&Index::create(&settings.index_file()).unwrap(), &["010 d\n797 040743357"]);
    });
    assert_eq!(session.press(&[A::Link, A::Enter]).text(), "551 040743357$4orta");
}

#[test]
fn help_shows_a_possible_duplicate_beside_the_record() {
    let mut session = Session::of(
        "100 Weber, Anna\n548 1901$4datl\n\n100 Weber, Anna\n548 1950$4datl\n\n100 Roth, Anna\n400 Weber, Anna",
    );
    let Some(View::Page(page)) = session.press(&[A::Help]).editor.top_layer() else { panic!("no help") };
    let shown: Vec<&str> = page.lines().iter().map(|line| &*line.text).collect();
    assert!(
        shown.iter().any(|line| line.starts_with("Weber, Anna, 1901-") && line.ends_with("│ Roth, Anna")),
        "{shown:?}"
    );
    assert!(!shown.concat().contains("1950"));
}

#[test]
fn the_network_is_asked_only_on_request() {
    let record = "035 gnd/4074335-4\n151 London\n797 040743357";
    let mut requests = None;
    let mut session = Session::with("551 Londinium$4orta", |settings| {
        requests =
            Some(serve(settings, vec![lobid_reply(1, 1), sru_reply(record), sru_reply(record), ("", String::new())]));
    });
    session.press(&[A::Link]);
    assert!(requests.as_ref().unwrap().try_recv().is_err());
    assert_eq!(session.press(&[A::Enter]).wait().press(&[A::Enter]).wait().text(), "551 !040743357!London$4orta");
    assert_eq!(session.press(&[A::OpenFromGnd]).write("4074335-4").press(&[A::Enter]).wait().text(), record);
    assert!(session.press(&[A::OpenFromGnd]).write("7-3").press(&[A::Enter, A::Cancel]).editor.top_layer().is_none());
}
