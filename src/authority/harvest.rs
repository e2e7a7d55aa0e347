//! Brings the changes since a dump into the index, by OAI-PMH.

use std::io::Cursor;

use jiff::tz::TimeZone;
use jiff::{SignedDuration, Timestamp};
use quick_xml::events::Event;

use super::entry::day_number;
use super::http::{self, Patience, Request, TRIES};
use super::import::Import;
use super::index::Fetch;
use super::{Entry, Extracted, Extractor, Gauge, Index, Online};
use crate::record::{Authority, Record, RecordType, identifier};
use crate::text::{Fallible, Text, text};

const SERVICE: &str = "DNB OAI";
/// The server's limit for one list is not known, so a period that it refuses is halved.
const LONGEST_PERIOD: SignedDuration = SignedDuration::from_hours(24);
const SHORTEST_PERIOD: SignedDuration = SignedDuration::from_mins(5);

/// What a reply says besides its records.
#[derive(Default)]
struct Envelope {
    is_whole: bool,
    time: Option<Timestamp>,
    token: String,
    /// The code and the words.
    error: Option<(String, String)>,
    /// The IDNs of the records that have only a header, which says that they are deleted.
    deleted: Vec<String>,
    has_records: bool,
}

impl Envelope {
    fn of(reply: &str) -> Envelope {
        let mut reader = quick_xml::Reader::from_str(reply);
        let mut envelope = Envelope::default();
        let (mut content, mut is_deleted) = (String::new(), false);
        loop {
            match reader.read_event() {
                Ok(Event::Start(tag) | Event::Empty(tag)) => {
                    content.clear();
                    let attribute = |name: &str| Some(tag.try_get_attribute(name).ok()??.value.into_owned());
                    match tag.local_name().into_inner() {
                        "header" => is_deleted = attribute("status").as_deref() == Some("deleted"),
                        "error" => envelope.error = Some((attribute("code").unwrap_or_default(), String::new())),
                        "metadata" => {
                            envelope.has_records = true;
                            // A deleted record that is sent all the same may be a merge, so its content decides.
                            if is_deleted {
                                envelope.deleted.pop();
                            }
                        }
                        _ => {}
                    }
                }
                Ok(Event::Text(part)) => content.push_str(&part),
                Ok(Event::CData(part)) => content.push_str(&part),
                Ok(Event::GeneralRef(name)) => {
                    content += &quick_xml::escape::unescape(&format!("&{};", &*name)).unwrap_or_default();
                }
                Ok(Event::End(tag)) => match (tag.local_name().into_inner(), content.trim()) {
                    ("responseDate", time) => envelope.time = time.parse().ok(),
                    ("resumptionToken", token) => envelope.token = token.to_owned(),
                    ("identifier", name) if is_deleted => {
                        envelope.deleted.extend(name.rsplit(['/', ':']).next().map(str::to_uppercase));
                    }
                    ("error", words) => {
                        envelope.error = envelope.error.map(|(code, _)| (code, words.chars().take(200).collect()));
                    }
                    ("OAI-PMH", _) => envelope.is_whole = true,
                    _ => {}
                },
                Ok(Event::Eof) | Err(_) => return envelope,
                Ok(_) => {}
            }
        }
    }
}

/// Why a period was not brought in.
enum Setback {
    /// A shorter one may be.
    TooLong(Text),
    Final(Text),
}

impl From<Text> for Setback {
    fn from(cause: Text) -> Setback {
        Setback::Final(cause)
    }
}

/// The types to keep up to date, and from when on.
pub struct Backlog {
    fetches: Vec<Fetch>,
    pub since: Timestamp,
}

impl Index {
    /// `since` is for an index that was built from files, whose age it does not know.
    pub fn backlog(&self, since: Option<Timestamp>) -> Fallible<Backlog> {
        let mut fetches = self.fetches()?;
        if let Some(since) = since {
            for kind in self.status()?.by_type.iter().filter_map(|(code, _)| RecordType::parse(code)) {
                if fetches.iter().all(|fetch| fetch.kind != Some(kind)) {
                    fetches.push(Fetch { kind: Some(kind), edition: String::new(), until: since });
                }
            }
        }
        // The changes hold the merges and deletions too.
        fetches.retain(|fetch| fetch.kind.is_some());
        let oldest = fetches.iter().map(|fetch| fetch.until).min().ok_or_else(|| {
            text!(
                "Der Index weiß nicht, wie alt seine Datensätze sind. Nennen Sie das Datum des Abzugs mit --since, oder laden Sie ihn mit „normsatz index fetch“.",
                "The index does not know how old its records are. Give the date of the dump with --since, or load it with \"normsatz index fetch\"."
            )
        })?;
        Ok(Backlog { fetches, since: since.unwrap_or(oldest) })
    }
}

struct Harvest<'a> {
    online: &'a Online,
    gauge: &'a Gauge,
    fetches: Vec<Fetch>,
    extractor: Extractor,
    import: Import<'a>,
    total: Extracted,
}

impl Online {
    /// After a failure the index keeps each period that has come.
    pub fn update(&self, backlog: Backlog, index: &Index, gauge: &Gauge) -> Fallible<Extracted> {
        let Backlog { fetches, since } = backlog;
        let mut harvest = Harvest {
            online: self,
            gauge,
            fetches,
            extractor: Extractor::default(),
            import: index.import()?,
            total: Extracted::default(),
        };
        let harvested = harvest.all(since);
        let finished = harvest.extractor.finish(harvest.import);
        let goes_on = |cause: Text| {
            text!("{} Derselbe Befehl setzt dort fort.", "{} The same command goes on from there.", cause)
        };
        harvested.map_err(goes_on).and(finished).map(|_| harvest.total)
    }
}

impl Harvest<'_> {
    fn all(&mut self, mut from: Timestamp) -> Fallible<()> {
        let mut now = Timestamp::now();
        let mut length = LONGEST_PERIOD;
        while from.as_second() < now.as_second() {
            let until = from.checked_add(length).unwrap_or(now).min(now);
            match self.period(from, until) {
                Ok(servers_time) => {
                    // A clock that is fast would skip what the server has yet to learn.
                    now = now.min(servers_time.unwrap_or(now));
                    let until = until.min(now);
                    // A type last fetched before `from` still lacks the changes in between, so its date stays.
                    for fetch in self.fetches.iter_mut().filter(|fetch| fetch.until >= from) {
                        fetch.until = fetch.until.max(until);
                        self.import.note_fetch(fetch.kind, &fetch.edition, fetch.until)?;
                    }
                    self.gauge.advance((until.as_second() - from.as_second()).max(0).unsigned_abs());
                    from = until;
                    length = (length * 2).min(LONGEST_PERIOD);
                }
                Err(Setback::TooLong(_)) if length > SHORTEST_PERIOD => length /= 2,
                Err(Setback::TooLong(cause) | Setback::Final(cause)) => return Err(cause),
            }
        }
        Ok(())
    }

    /// Gives the server's time at its first reply.
    fn period(&mut self, from: Timestamp, until: Timestamp) -> Result<Option<Timestamp>, Setback> {
        let [from, until] = [from, until].map(|time| time.strftime("%Y-%m-%dT%H:%M:%SZ").to_string());
        let first = [
            ("verb", "ListRecords"),
            ("metadataPrefix", "MARC21-xml"),
            ("set", "authorities"),
            ("from", &from),
            ("until", &until),
        ];
        let (mut reply, mut envelope) = self.page(&first)?;
        let time = envelope.time;
        let mut tokens = std::collections::BTreeSet::new();
        loop {
            match envelope.error {
                Some((code, _)) if code == "noRecordsMatch" => return Ok(time),
                Some((code, words)) => {
                    let cause = text!(
                        "{SERVICE} lehnt die Anfrage ab: {code} {words}.",
                        "{SERVICE} refuses the request: {code} {words}."
                    );
                    let is_final = matches!(&*code, "badVerb" | "cannotDisseminateFormat" | "noSetHierarchy");
                    return Err(if is_final { Setback::Final(cause) } else { Setback::TooLong(cause) });
                }
                None => self.take(reply, &envelope)?,
            }
            if envelope.token.is_empty() {
                return Ok(time);
            }
            if !tokens.insert(envelope.token.clone()) {
                return Err(http::unusable(SERVICE).into());
            }
            (reply, envelope) = self.page(&[("verb", "ListRecords"), ("resumptionToken", &envelope.token)])?;
        }
    }

    fn page(&self, query: &[(&str, &str)]) -> Result<(String, Envelope), Setback> {
        let mut tries = 0;
        loop {
            self.gauge.go_on()?;
            let response = self
                .online
                .send(&Request { query, ..Request::of(SERVICE, &self.online.oai, Patience::Much(self.gauge)) })?;
            let cause = match response.status().as_u16() {
                200 => match http::text_of(SERVICE, response).map(|reply| (Envelope::of(&reply), reply)) {
                    Ok((envelope, reply)) if envelope.is_whole => return Ok((reply, envelope)),
                    Ok(_) => http::unusable(SERVICE),
                    Err(cause) => cause,
                },
                400 | 413 | 422 | 500 => return Err(Setback::TooLong(http::refusal(SERVICE, &response))),
                _ => return Err(http::refusal(SERVICE, &response).into()),
            };
            tries += 1;
            if tries >= TRIES {
                return Err(cause.into());
            }
            self.gauge.wait(self.online.pause_after(tries))?;
        }
    }

    fn take(&mut self, reply: String, envelope: &Envelope) -> Fallible<()> {
        if envelope.has_records {
            let fetches = &self.fetches;
            let is_kept = |record: &Record| {
                record.is_withdrawn() || fetches.iter().any(|fetch| fetch.kind == record.record_type())
            };
            let fed = self.extractor.feed(Box::new(Cursor::new(reply)), is_kept, &mut self.import);
            self.total.absorb(fed.map_err(|cause| cause.at(SERVICE))?);
        }
        let deletion = |idn: &String| Entry {
            authority: Authority { idn: Some(idn.clone()), deleted: true, ..Authority::default() },
            changed: envelope.time.map(|time| day_number(time.to_zoned_datetime(TimeZone::UTC).date())),
            ..Entry::default()
        };
        let deletions: Vec<Entry> =
            envelope.deleted.iter().filter(|idn| identifier::is_valid(idn)).map(deletion).collect();
        self.total.records += deletions.len() as u64;
        self.import.add(deletions)
    }
}
