//! Searching lobid-gnd and fetching a record from the DNB.

use super::*;

fn online(home: &std::path::Path, replies: Vec<(&'static str, String)>) -> (Online, Receiver<String>) {
    let mut settings = testing::settings(home);
    assert!(Online::new(&settings).is_err());
    let requests = serve(&mut settings, replies);
    (Online::new(&settings).unwrap(), requests)
}

#[test]
fn lobid_is_asked_politely_page_by_page_and_only_once() {
    let home = tempfile::tempdir().unwrap();
    let (online, requests) = online(home.path(), vec![lobid_reply(70, 50), lobid_reply(70, 20)]);
    let stale = online.cache.join("stale.json");
    std::fs::create_dir_all(&online.cache).unwrap();
    std::fs::File::create(&stale).and_then(|file| file.set_modified(std::time::UNIX_EPOCH)).unwrap();
    for _ in 0..2 {
        assert_eq!(online.search("Ko\u{308}ln (Rat): A/B* OR c", Some(RecordType::Place), 200).unwrap().len(), 70);
    }
    let asked: Vec<String> = requests.try_iter().map(|request| request.replace("%20", "+")).collect();
    assert!(
        asked[0].starts_with(
            "GET /gnd/search?q=K%C3%B6ln+Rat+A+B+or+c&filter=type%3APlaceOrGeographicName&from=0&size=50&format=json "
        ),
        "{asked:?}"
    );
    assert!(!stale.exists());
    assert!(asked.len() == 2 && asked[1].contains("from=50") && asked[1].contains("normsatz/"));
}

#[test]
fn a_merged_number_leads_to_its_successor() {
    let home = tempfile::tempdir().unwrap();
    let moved = ("301 Moved\r\nLocation: /gnd/4074335-4.json", String::new());
    let (online, requests) =
        online(home.path(), vec![sru_reply(""), moved, sru_reply("035 gnd/4074335-4\n151 London\n797 040743357")]);
    let fetched = online.fetch("https://d-nb.info/gnd/7-3").unwrap();
    assert_eq!(
        (fetched.authority.idn.as_deref(), &*fetched.notice.unwrap().en),
        (Some("040743357"), "7-3 was merged into 4074335-4.")
    );
    assert!(requests.recv().unwrap().contains("recordSchema=MARC21-xml&maximumRecords=10&query=nid%3D7-3"));
}

#[test]
fn each_kind_of_failure_has_a_plain_message() {
    let diagnostic = "<searchRetrieveResponse><diagnostics><diag:diagnostic><diag:details>Unsupported index</diag:details><diag:message>nid</diag:message></diag:diagnostic></diagnostics></searchRetrieveResponse>";
    for (reply, message) in [
        (("200 OK", diagnostic.to_owned()), "Unsupported index nid"),
        (("200 OK", "<html>Are you a robot?</html>".to_owned()), "error page"),
        (("500 Oops", "<html/>".to_owned()), "HTTP 500"),
        (("429 Slow", String::new()), "Wait a minute"),
        (("200 OK", "x".repeat(9 << 20)), "larger than 8 MB"),
        (("", String::new()), "does not answer"),
        (sru_reply(""), "has no record 7-3"),
    ] {
        let home = tempfile::tempdir().unwrap();
        let timeout = if reply.0.is_empty() { Duration::from_millis(200) } else { Duration::from_secs(20) };
        let (online, _requests) = online(home.path(), vec![reply, ("404 No", String::new())]);
        let problem = Online { timeout, ..online }.fetch("7-3").err().unwrap();
        assert!(problem.en.contains(message), "{problem:?}");
    }
}

#[test]
fn a_short_pause_that_the_server_asks_for_is_made_and_a_long_one_is_told() {
    let home = tempfile::tempdir().unwrap();
    let replies = vec![
        ("429 Slow\r\nRetry-After: 0", String::new()),
        lobid_reply(1, 1),
        ("503 Busy\r\nRetry-After: 600", String::new()),
    ];
    let (online, requests) = online(home.path(), replies);
    assert_eq!(online.search("4074335-4", None, 10).unwrap().len(), 1);
    assert!(requests.recv().unwrap().contains("gndIdentifier"));
    assert!(online.search("London", None, 10).unwrap_err().en.contains("a pause of 10 min"));
}

#[test]
fn a_deleted_record_is_fetched_with_a_notice() {
    let home = tempfile::tempdir().unwrap();
    let (online, _requests) = online(home.path(), vec![sru_reply("005 Tb1\n010 d\n035 gnd/7-3\n110 Weg")]);
    assert_eq!(online.fetch("7-3").unwrap().notice.unwrap().en, "7-3 was deleted from the GND.");
}
