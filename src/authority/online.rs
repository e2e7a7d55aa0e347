//! [`Online`]: requests to lobid-gnd and the DNB, with their limits and the cache.

use std::hash::{Hash, Hasher};
use std::path::PathBuf;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::settings::Settings;
use crate::store::versioned;
use crate::text::{Fallible, Text, text};

const LARGEST_REPLY: u64 = 8 << 20;
/// lobid asks for at least twelve hours.
const CACHE_SECONDS: i64 = 12 * 60 * 60;

#[derive(Clone)]
pub struct Online {
    pub(super) lobid: String,
    pub(super) sru: String,
    pub(super) timeout: Duration,
    pub(super) cache: PathBuf,
}

pub(super) enum Reply {
    Body(String),
    /// With the new address.
    Moved(String),
    NotFound,
}

#[derive(Serialize, Deserialize)]
struct Cached {
    address: String,
    fetched: i64,
    body: String,
}

pub(super) fn unusable(service: &str) -> Text {
    text!(
        "{service} hat keine Daten geschickt, sondern etwas anderes, etwa eine Fehlerseite. Prüfen Sie Proxy und Adresse in den Einstellungen.",
        "{service} sent no data but something else, such as an error page. Check the proxy and the address in the settings."
    )
}

impl Online {
    /// Fails if the network is forbidden, so no request can be made then.
    pub fn new(settings: &Settings) -> Fallible<Online> {
        if settings.offline {
            return Err(text!(
                "Das Netz ist abgeschaltet (--offline, NORMSATZ_OFFLINE oder die Einstellung offline).",
                "The network is switched off (--offline, NORMSATZ_OFFLINE or the setting offline)."
            ));
        }
        Ok(Online {
            lobid: settings.lobid.clone(),
            sru: settings.sru.clone(),
            timeout: Duration::from_secs(20),
            cache: settings.folders.cache.join("lobid"),
        })
    }

    /// Follows no redirect: one from lobid means that a number was merged.
    pub(super) fn get(&self, service: &str, address: &str, query: &[(&str, &str)]) -> Fallible<Reply> {
        let config = ureq::Agent::config_builder()
            .user_agent(concat!("normsatz/", env!("CARGO_PKG_VERSION"), " (GND editor)"))
            .timeout_global(Some(self.timeout))
            .http_status_as_error(false)
            .max_redirects(0);
        let failure = |error: ureq::Error| match error {
            ureq::Error::Timeout(_) => text!(
                "{service} antwortet nicht. Versuchen Sie es später noch einmal.",
                "{service} does not answer. Try again later."
            ),
            ureq::Error::BodyExceedsLimit(_) => too_large(service),
            _ => text!(
                "{service} ist nicht erreichbar ({error}). Prüfen Sie Netz und Proxy (HTTPS_PROXY).",
                "{service} cannot be reached ({error}). Check the network and the proxy (HTTPS_PROXY)."
            ),
        };
        let mut response =
            config.build().new_agent().get(address).query_pairs(query.iter().copied()).call().map_err(failure)?;
        let location =
            response.headers().get("location").and_then(|location| location.to_str().ok()).map(str::to_owned);
        match (response.status().as_u16(), location) {
            (200, _) => {
                // The limit counts unpacked bytes, so a small packed reply cannot fill the memory.
                let mut body = Vec::new();
                let reader = std::io::Read::take(response.body_mut().as_reader(), LARGEST_REPLY + 1);
                std::io::copy(&mut { reader }, &mut body).map_err(|error| failure(error.into()))?;
                if body.len() as u64 > LARGEST_REPLY {
                    Err(too_large(service))
                } else {
                    String::from_utf8(body).map(Reply::Body).map_err(|_| unusable(service))
                }
            }
            (301 | 302 | 307 | 308, Some(location)) => Ok(Reply::Moved(location)),
            (404, _) => Ok(Reply::NotFound),
            (status @ (403 | 429), _) => Err(text!(
                "{service} lehnt die Anfrage ab (HTTP {status}). Warten Sie eine Minute.",
                "{service} refuses the request (HTTP {status}). Wait a minute."
            )),
            (status, _) => Err(text!(
                "{service} meldet einen Fehler (HTTP {status}). Versuchen Sie es später oder mit anderen Wörtern.",
                "{service} reports an error (HTTP {status}). Try later, or with other words."
            )),
        }
    }

    fn forget_stale(&self) {
        let is_stale = |file: &std::fs::DirEntry| {
            let age =
                file.metadata().and_then(|metadata| metadata.modified()).ok().and_then(|time| time.elapsed().ok());
            age.is_some_and(|age| age.as_secs() > CACHE_SECONDS.unsigned_abs())
        };
        let Ok(files) = std::fs::read_dir(&self.cache) else { return };
        for file in files.flatten() {
            if is_stale(&file) {
                // A file that stays is tried again with the next reply.
                let _ = std::fs::remove_file(file.path());
            }
        }
    }

    /// What `read` makes of a reply, from the cache if it is fresh. Only a reply that it accepts is kept.
    pub(super) fn cached<T>(
        &self,
        service: &str,
        address: &str,
        query: &[(&str, &str)],
        read: impl Fn(&str) -> Option<T>,
    ) -> Fallible<T> {
        let key = format!("{address} {query:?}");
        let now = jiff::Timestamp::now().as_second();
        let mut hasher = rustc_hash::FxHasher::default();
        key.hash(&mut hasher);
        let path = self.cache.join(format!("{:016x}.json", hasher.finish()));
        if let Ok(Some(kept)) = versioned::load::<Cached>(&path)
            && kept.address == key
            && (0..CACHE_SECONDS).contains(&(now - kept.fetched))
            && let Some(found) = read(&kept.body)
        {
            return Ok(found);
        }
        let Reply::Body(body) = self.get(service, address, query)? else { return Err(unusable(service)) };
        let found = read(&body).ok_or_else(|| unusable(service))?;
        self.forget_stale();
        // Without a cache the answer is as good.
        let _ = versioned::save(&path, &Cached { address: key, fetched: now, body });
        Ok(found)
    }
}

fn too_large(service: &str) -> Text {
    text!(
        "Die Antwort von {service} ist größer als 8 MB. Suchen Sie genauer.",
        "The reply from {service} is larger than 8 MB. Narrow the search."
    )
}
