//! Fetches a whole record from the DNB's SRU interface.

use quick_xml::events::Event;

use super::entry::standing;
use super::http::unusable;
use super::online::Reply;
use super::search::deleted;
use super::{Entry, Online};
use crate::format::{Format, Kind, ReadOptions, Source};
use crate::record::{Authority, identifier};
use crate::text::{Fallible, Text, text};

/// Real chains have two or three links; this ends a circle.
const LONGEST_CHAIN: usize = 10;
const SERVICE: &str = "DNB SRU";

pub struct Fetched {
    /// One MARCXML record.
    pub xml: String,
    pub authority: Authority,
    /// Tells the user that the number they asked for was merged into this record, or deleted.
    pub notice: Option<Text>,
}

/// The readable parts of an SRU diagnostic; `None` if the reply has none.
fn diagnostic(reply: &str) -> Option<String> {
    let mut reader = quick_xml::Reader::from_str(reply);
    let mut found: Option<String> = None;
    let mut inside = false;
    loop {
        match reader.read_event() {
            Ok(Event::Start(tag)) => {
                let name = tag.local_name().into_inner();
                inside = found.is_some() && matches!(name, "details" | "message" | "uri");
                if name == "diagnostic" || inside {
                    found.get_or_insert_default().push(' ');
                }
            }
            Ok(Event::Text(part)) if inside => found.get_or_insert_default().push_str(&part),
            Ok(Event::CData(part)) if inside => found.get_or_insert_default().push_str(&part),
            Ok(Event::End(_)) => inside = false,
            Ok(Event::Eof) | Err(_) => {
                return found
                    .map(|found| found.split_whitespace().collect::<Vec<_>>().join(" ").chars().take(300).collect());
            }
            Ok(_) => {}
        }
    }
}

fn records(reply: String) -> Fallible<Vec<(String, Authority)>> {
    let mut source = Source::open(
        Box::new(std::io::Cursor::new(reply)),
        ReadOptions { format: Some(Format::Marcxml), encoding: None },
    )?;
    let mut records = Vec::new();
    while let Some(batch) = source.next_batch()? {
        for piece in &batch.pieces {
            if piece.kind != Kind::Record {
                continue;
            }
            let (xml, format) = source.shape.text(batch.bytes_of(piece))?;
            let record = format.read_composed(&xml)?;
            let authority = Entry::of(&record).map_or_else(|| standing(&record), |entry| entry.authority);
            records.push((xml.to_string(), authority));
        }
    }
    Ok(records)
}

impl Online {
    fn retrieve(&self, index: &str, number: &str) -> Fallible<Option<(String, Authority)>> {
        let query = format!("{index}={number}");
        let parameters = [
            ("version", "1.1"),
            ("operation", "searchRetrieve"),
            ("recordSchema", "MARC21-xml"),
            ("maximumRecords", "10"),
            ("query", &query),
        ];
        let reply = match self.get(SERVICE, &self.sru, &parameters)? {
            Reply::Body(reply) if reply.contains("searchRetrieveResponse") => reply,
            _ => return Err(unusable(SERVICE)),
        };
        if let Some(details) = diagnostic(&reply) {
            return Err(text!(
                "{SERVICE} lehnt die Anfrage ab: {details}. Prüfen Sie die Adresse in den Einstellungen.",
                "{SERVICE} refuses the request: {details}. Check the address in the settings."
            ));
        }
        let mut records = records(reply).map_err(|_| unusable(SERVICE))?;
        let is_asked = |(_, found): &(String, Authority)| found.has_number(number);
        // After a merge, the surviving record lists the number among its former ones.
        let index = records
            .iter()
            .position(is_asked)
            .or_else(|| records.iter().position(|(xml, _)| xml.contains(&format!("(DE-588){number}<"))));
        Ok(index.map(|index| records.swap_remove(index)))
    }

    /// The record with this GND number or IDN, or the one that it was merged into.
    pub fn fetch(&self, written: &str) -> Fallible<Fetched> {
        let number = identifier::bare(written).to_uppercase();
        if !identifier::is_valid(&number) {
            return Err(text!(
                "„{written}“ ist keine gültige GND-Nummer oder IDN. Prüfen Sie die Ziffern.",
                "\"{written}\" is no valid GND number or IDN. Check its digits."
            ));
        }
        let mut current = number.clone();
        let mut found = None;
        for _ in 0..LONGEST_CHAIN {
            found = self.retrieve("nid", &current)?;
            if found.is_none() && !current.contains('-') {
                found = self.retrieve("idn", &current)?;
            }
            let successor = match &found {
                Some((_, authority)) => authority.merged_into.clone(),
                None => self.successor(&current).ok().flatten(),
            };
            let Some(successor) = successor.filter(|successor| identifier::is_valid(successor)) else { break };
            (current, found) = (successor, None);
        }
        let (xml, authority) = found.ok_or_else(|| {
            if current == number {
                text!("Die GND hat keinen Datensatz {number}. Prüfen Sie die Nummer.", "The GND has no record {number}. Check the number.")
            } else {
                text!(
                    "{number} wurde auf {current} umgelenkt, und diesen Datensatz hat die GND nicht mehr. Suchen Sie nach dem Namen.",
                    "{number} was merged into {current}, which the GND has no longer. Search by name."
                )
            }
        })?;
        let now = authority.number();
        let mut notices = Vec::new();
        if !authority.has_number(&number) {
            notices.push(text!("{number} wurde auf {now} umgelenkt.", "{number} was merged into {now}."));
        }
        if authority.deleted {
            notices.push(deleted(now));
        }
        let notice = if notices.is_empty() { None } else { Some(Text::join(&notices, " ")) };
        Ok(Fetched { xml, authority, notice })
    }
}
