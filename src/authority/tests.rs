//! Tests the index, and the online services against a local server.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use super::*;
use crate::format::{Dialect, Format};
use crate::record::{Lookup, RecordType};
use crate::settings::Settings;
use crate::testing;

pub fn add(index: &Index, records: &[&str]) {
    let mut import = index.import().unwrap();
    for record in records.iter().map(|text| Dialect::Pica3.parse(text)) {
        import
            .add(Entry::of(&record).into_iter().chain(Entry::of_targets(&record, |_| true)).collect::<Vec<_>>())
            .unwrap();
    }
    import.finish().unwrap();
}

fn found(index: &Index, query: &str, kind: Option<RecordType>) -> Vec<String> {
    index.search(query, kind, 10).unwrap().into_iter().map(|found| found.heading).collect()
}

#[test]
fn search_goes_by_word_beginnings_and_an_exact_heading_comes_first() {
    let home = tempfile::tempdir().unwrap();
    let index = Index::create(&home.path().join("index")).unwrap();
    add(
        &index,
        &[
            "035 gnd/7-3\n110 Kölner Dombauverein",
            "035 gnd/110-7\n110 Ko\u{308}ln$bRat\n410 Stadtrat$gKöln",
            "035 gnd/4074335-4\n151 Köln",
        ],
    );
    assert_eq!(found(&index, "KOLN", None), ["Köln", "Köln. Rat", "Kölner Dombauverein"]);
    assert_eq!(found(&index, "koeln", Some(RecordType::Place)), ["Köln"]);
    for query in ["stadtr kö", "(DE-588)110-7", "\"Köln\"* (Rat) -:"] {
        assert_eq!(found(&index, query, None), ["Köln. Rat"], "{query}");
    }
    assert!(
        found(&index, "'; DROP TABLE records; -- OR NEAR", None).is_empty()
            && found(&index, "bauverein", None).is_empty()
    );
}

#[test]
fn adding_again_updates_and_merges_and_deletions_apply() {
    let home = tempfile::tempdir().unwrap();
    let index = Index::create(&home.path().join("index")).unwrap();
    add(
        &index,
        &[
            "035 gnd/7-3\n110 Alt\n551 !040743357!Londn$4orta",
            "035 gnd/110-7\n110 Weg",
            "035 gnd/118540238\n110 Doppelt",
        ],
    );
    assert!(index.by_number("040743357").unwrap().second_hand);
    add(
        &index,
        &[
            "035 gnd/7-3\n110 Neu",
            "010 d\n035 gnd/110-7",
            "010 zu\n035 gnd/118540238\n682 !119232022!Ziel",
            "035 gnd/4074335-4\n039 gnd/5098102-X\n151 London\n797 040743357",
        ],
    );
    assert_eq!(["alt", "weg", "doppelt", "neu", "lond"].map(|query| found(&index, query, None).len()), [0, 0, 0, 1, 1]);
    assert!(index.by_number("110-7").unwrap().deleted);
    assert_eq!(index.by_number("118540238").unwrap().merged_into.as_deref(), Some("119232022"));
    assert_eq!(found(&index, "5098102-x", None), ["London"]);
}

#[test]
fn an_import_can_be_read_meanwhile_and_cut_off() {
    let home = tempfile::tempdir().unwrap();
    let path = home.path().join("index");
    let writer = Index::create(&path).unwrap();
    add(&writer, &["035 gnd/7-3\n110 Eins"]);
    writer
        .import()
        .unwrap()
        .add(vec![Entry::of(&Dialect::Pica3.parse("035 gnd/110-7\n110 Einstein")).unwrap()])
        .unwrap();
    let reader = Index::open(&path).unwrap().unwrap();
    assert_eq!(found(&reader, "eins", None), ["Eins"]);
    drop(writer);
    add(&reader, &["035 gnd/4074335-4\n151 Einsiedeln"]);
    assert_eq!(found(&reader, "eins", None), ["Eins", "Einsiedeln"]);
}

/// Answers each request on loopback with the next of `replies`, and passes on what was asked.
pub fn serve(settings: &mut Settings, replies: Vec<(&'static str, String)>) -> Receiver<String> {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let base = format!("http://{}", listener.local_addr().unwrap());
    settings.lobid = format!("{base}/gnd");
    settings.sru = format!("{base}/sru");
    settings.offline = false;
    let (sender, requests) = channel();
    std::thread::spawn(move || {
        for ((status, body), mut stream) in replies.into_iter().zip(listener.incoming().flatten()) {
            let head: Vec<String> =
                BufReader::new(&stream).lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
            let _ = sender.send(head.join("\n"));
            if status.is_empty() {
                std::thread::sleep(Duration::from_secs(2));
            }
            let _ = write!(
                stream,
                "HTTP/1.1 {status}\r\nConnection: close\r\nContent-Length: {}\r\n\r\n{body}",
                body.len()
            );
        }
    });
    requests
}

pub fn lobid_reply(total: usize, count: usize) -> (&'static str, String) {
    let member = r#"{"id":"https://d-nb.info/gnd/4074335-4","preferredName":"London","type":["AuthorityResource","PlaceOrGeographicName"]}"#;
    ("200 OK", format!(r#"{{"totalItems":{total},"member":[{}]}}"#, vec![member; count].join(",")))
}

pub fn sru_reply(record: &str) -> (&'static str, String) {
    let xml = testing::convert(record.as_bytes(), None, Format::Marcxml).unwrap().0;
    let records = match xml.split_once('\n') {
        Some((_, xml)) if !record.is_empty() => format!("<record><recordData>{xml}</recordData></record>"),
        _ => String::new(),
    };
    ("200 OK", format!("<searchRetrieveResponse><records>{records}</records></searchRetrieveResponse>"))
}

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
