//! [`Download`]: a dump as a stream of bytes that outlasts broken connections. What has come is kept in a file, so that
//! the next run reads that and asks only for the rest.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use serde::{Deserialize, Serialize};

use super::http::{self, Patience, Request, TRIES};
use super::{Dump, Gauge, Online};
use crate::store::versioned;
use crate::text::{Fallible, Text, file_problem, text};

pub const SERVICE: &str = "data.dnb.de";
const FIRST_BYTE_OF_GZIP: u8 = 0x1f;

/// Says which dump the kept bytes are of.
#[derive(Serialize, Deserialize)]
struct Label {
    edition: String,
}

/// The files of an unfinished download.
pub struct Part {
    bytes: PathBuf,
    label: PathBuf,
}

impl Part {
    pub fn of(online: &Online, dump: &Dump) -> Part {
        let path = online.downloads.join(dump.stem());
        Part { bytes: path.with_extension("part"), label: path.with_extension("json") }
    }

    pub fn discard(&self) {
        // A file that cannot be removed does no harm: the next download sees that it is of another edition.
        let _ = std::fs::remove_file(&self.label);
        let _ = std::fs::remove_file(&self.bytes);
    }

    /// For reading from the start and writing at the end.
    fn open(&self, dump: &Dump) -> Fallible<File> {
        let kept = versioned::load::<Label>(&self.label).ok().flatten();
        // Without anything to tell editions apart, old bytes may be of another.
        if kept.is_none_or(|kept| kept.edition != dump.edition()) || !dump.is_identified() {
            self.discard();
        }
        versioned::save(&self.label, &Label { edition: dump.edition() })?;
        File::options()
            .read(true)
            .append(true)
            .create(true)
            .open(&self.bytes)
            .map_err(|error| file_problem(&self.bytes, &error))
    }
}

pub struct Download {
    online: Online,
    dump: Dump,
    gauge: Arc<Gauge>,
    part: Part,
    file: File,
    /// How many bytes the file had, and how many were handed on.
    kept: u64,
    offset: u64,
    body: Option<Box<dyn Read + Send>>,
    /// Why it gave up, in better words than a reader passes on.
    pub failure: Arc<Mutex<Option<Text>>>,
}

impl Download {
    pub fn start(online: &Online, dump: &Dump, gauge: &Arc<Gauge>) -> Fallible<Download> {
        let part = Part::of(online, dump);
        let file = part.open(dump)?;
        let kept = file.metadata().map_err(|error| file_problem(&part.bytes, &error))?.len();
        let (online, dump, gauge) = (online.clone(), dump.clone(), gauge.clone());
        Ok(Download { online, dump, gauge, part, file, kept, offset: 0, body: None, failure: Arc::default() })
    }

    /// The bytes from `offset` on.
    fn connect(&self) -> Fallible<Box<dyn Read + Send>> {
        let range = format!("bytes={}-", self.offset);
        let headers = [("accept-encoding", "identity"), ("range", &*range)];
        let headers = &headers[..if self.offset > 0 { 2 } else { 1 }];
        let request = Request { headers, ..Request::of(SERVICE, &self.dump.address, Patience::Much(&self.gauge)) };
        let response = self.online.send(&request)?;
        let status = response.status().as_u16();
        if status == 416 && self.dump.size.is_none() {
            return Ok(Box::new(io::empty()));
        }
        if !matches!(status, 200 | 206) {
            return Err(http::refusal(SERVICE, &response));
        }
        if http::header(&response, "content-type").is_some_and(|kind| kind.starts_with("text/html")) {
            return Err(http::unusable(SERVICE));
        }
        let starts_there = |range: &str| range.starts_with(&format!("bytes {}-", self.offset));
        if !self.dump.is_edition_of(&response)
            || status == 206 && !http::header(&response, "content-range").is_some_and(starts_there)
        {
            self.part.discard();
            return Err(text!("Die DNB hat den Abzug inzwischen ersetzt.", "The DNB has replaced the dump meanwhile."));
        }
        let mut body = response.into_body().into_reader();
        if status == 200 {
            // A server that knows no ranges sends everything again. If that breaks off, the next read shows it.
            let skipped = io::copy(&mut body.by_ref().take(self.offset), &mut io::sink());
            if skipped.ok() != Some(self.offset) {
                return Ok(Box::new(Broken));
            }
        }
        Ok(Box::new(body))
    }

    fn receive(&mut self, buffer: &mut [u8]) -> Fallible<usize> {
        let mut tries = 0;
        while self.dump.size != Some(self.offset) {
            self.gauge.go_on()?;
            let mut body = match self.body.take() {
                Some(body) => body,
                None => self.connect()?,
            };
            let error = match body.read(buffer) {
                Ok(0) if self.dump.size.is_none() => break,
                Ok(0) => io::ErrorKind::UnexpectedEof.into(),
                Ok(length)
                    if self.offset == 0 && buffer[0] != FIRST_BYTE_OF_GZIP
                        || self.dump.size.is_some_and(|size| self.offset + length as u64 > size) =>
                {
                    return Err(http::unusable(SERVICE));
                }
                Ok(length) => {
                    self.body = Some(body);
                    self.file.write_all(&buffer[..length]).map_err(|error| file_problem(&self.part.bytes, &error))?;
                    return Ok(length);
                }
                Err(error) => error,
            };
            tries += 1;
            if tries >= TRIES {
                return Err(http::unreachable(SERVICE, &error.into()));
            }
            // After one break it goes on at once.
            if tries > 1 {
                self.gauge.wait(self.online.pause_after(tries - 1))?;
            }
        }
        Ok(0)
    }
}

struct Broken;

impl Read for Broken {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::ErrorKind::UnexpectedEof.into())
    }
}

impl Read for Download {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = if self.offset < self.kept {
            self.gauge
                .go_on()
                .and_then(|()| self.file.read(buffer).map_err(|error| file_problem(&self.part.bytes, &error)))
        } else if buffer.is_empty() {
            Ok(0)
        } else {
            self.receive(buffer)
        };
        match read {
            Ok(length) => {
                self.offset += length as u64;
                self.gauge.advance(length as u64);
                Ok(length)
            }
            Err(cause) => {
                self.failure.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert(cause);
                Err(io::ErrorKind::ConnectionAborted.into())
            }
        }
    }
}
