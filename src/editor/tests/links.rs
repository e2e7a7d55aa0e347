//! Linking to records of the [`Index`] and of the online services.

use super::*;
use crate::authority::Index;
use crate::authority::tests::{add, lobid_reply, serve, sru_reply};

#[test]
fn a_link_is_picked_from_the_index_and_then_its_code() {
    for (before, after) in
        [("551 lond", "551 !040743357!London$4orta"), ("551 $g lond", "551 $g London $4 orta $9 (DE-588)4074335-4")]
    {
        let mut session = Session::with(before, |settings| {
            add(
                &Index::create(&settings.folders.index_file()).unwrap(),
                &["035 gnd/4074335-4\n151 London\n797 040743357", "035 gnd/7-3\n110 London"],
            );
        });
        assert_eq!(session.press(&[A::Link]).keys().len(), 1);
        assert_eq!(session.press(&[A::Enter]).write("orta").press(&[A::Enter]).text(), after);
    }
    assert!(
        matches!(Session::of("551 A").press(&[A::Link]).editor.top_layer(), Some(View::Page(page)) if page.lines()[0].text.contains("index add"))
    );
}

#[test]
fn the_network_is_asked_only_on_request() {
    let record = "035 gnd/4074335-4\n151 London\n797 040743357";
    let mut requests = None;
    let mut session = Session::with("551 London$4orta", |settings| {
        requests =
            Some(serve(settings, vec![lobid_reply(1, 1), sru_reply(record), sru_reply(record), ("", String::new())]));
    });
    session.press(&[A::Link]);
    assert!(requests.as_ref().unwrap().try_recv().is_err());
    assert_eq!(session.press(&[A::Enter]).wait().press(&[A::Enter]).wait().text(), "551 !040743357!London$4orta");
    assert_eq!(session.press(&[A::OpenFromGnd]).write("4074335-4").press(&[A::Enter]).wait().text(), record);
    assert!(session.press(&[A::OpenFromGnd]).write("7-3").press(&[A::Enter, A::Cancel]).editor.top_layer().is_none());
}
