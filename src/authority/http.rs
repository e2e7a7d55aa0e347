//! One request: with the system's certificates and proxy, and again when the server asks to come back later.

use std::io::Read;
use std::time::Duration;

use jiff::Timestamp;
use ureq::Body;
use ureq::http::Response;
use ureq::tls::{RootCerts, TlsConfig};

use super::{Gauge, Online};
use crate::text::{Fallible, Text, text};

const LARGEST_REPLY: u64 = 8 << 20;

/// How long a request is worth waiting for.
#[derive(Clone, Copy)]
pub enum Patience<'a> {
    /// Somebody sits before the screen.
    Little,
    /// A download, which outlasts broken connections and follows redirects.
    Much(&'a Gauge),
}

pub struct Request<'a> {
    pub service: &'a str,
    pub address: &'a str,
    pub query: &'a [(&'a str, &'a str)],
    pub headers: &'a [(&'a str, &'a str)],
    pub is_head: bool,
    pub patience: Patience<'a>,
}

impl<'a> Request<'a> {
    pub fn of(service: &'a str, address: &'a str, patience: Patience<'a>) -> Request<'a> {
        Request { service, address, query: &[], headers: &[], is_head: false, patience }
    }
}

pub fn header<'a>(response: &'a Response<Body>, name: &str) -> Option<&'a str> {
    response.headers().get(name)?.to_str().ok()
}

/// `Retry-After` has seconds or a time.
fn wanted_pause(response: &Response<Body>) -> Option<Duration> {
    let written = header(response, "retry-after")?.trim();
    let until =
        || Some(jiff::fmt::rfc2822::parse(written).ok()?.timestamp().as_second() - Timestamp::now().as_second());
    Some(Duration::from_secs(written.parse().ok().or_else(|| Some(until()?.max(0).unsigned_abs()))?))
}

pub fn unusable(service: &str) -> Text {
    text!(
        "{service} hat keine Daten geschickt, sondern etwas anderes, etwa eine Fehlerseite. Prüfen Sie Proxy und Adresse in den Einstellungen.",
        "{service} sent no data but something else, such as an error page. Check the proxy and the address in the settings."
    )
}

pub fn unreachable(service: &str, error: &ureq::Error) -> Text {
    match error {
        ureq::Error::Timeout(_) => text!(
            "{service} antwortet nicht. Versuchen Sie es später noch einmal.",
            "{service} does not answer. Try again later."
        ),
        _ => text!(
            "{service} ist nicht erreichbar ({error}). Prüfen Sie Netz und Proxy (HTTPS_PROXY).",
            "{service} cannot be reached ({error}). Check the network and the proxy (HTTPS_PROXY)."
        ),
    }
}

pub fn refusal(service: &str, response: &Response<Body>) -> Text {
    match (response.status().as_u16(), wanted_pause(response)) {
        (status, Some(pause)) => {
            let minutes = pause.as_secs().div_ceil(60).max(1);
            text!(
                "{service} bittet um {minutes} min Pause (HTTP {status}). Versuchen Sie es dann noch einmal.",
                "{service} asks for a pause of {minutes} min (HTTP {status}). Try again then."
            )
        }
        (status @ (403 | 429), _) => text!(
            "{service} lehnt die Anfrage ab (HTTP {status}). Warten Sie eine Minute.",
            "{service} refuses the request (HTTP {status}). Wait a minute."
        ),
        (404, _) => text!(
            "{service} kennt die Adresse nicht (HTTP 404). Prüfen Sie sie in den Einstellungen.",
            "{service} does not know the address (HTTP 404). Check it in the settings."
        ),
        (status, _) => text!(
            "{service} meldet einen Fehler (HTTP {status}). Versuchen Sie es später noch einmal.",
            "{service} reports an error (HTTP {status}). Try again later."
        ),
    }
}

/// The whole reply as text. The limit counts unpacked bytes, so a small packed reply cannot fill the memory.
pub fn text_of(service: &str, mut response: Response<Body>) -> Fallible<String> {
    let mut body = Vec::new();
    let read = response.body_mut().as_reader().take(LARGEST_REPLY + 1).read_to_end(&mut body);
    read.map_err(|error| unreachable(service, &error.into()))?;
    if body.len() as u64 > LARGEST_REPLY {
        return Err(text!(
            "Die Antwort von {service} ist größer als 8 MB. Suchen Sie genauer.",
            "The reply from {service} is larger than 8 MB. Narrow the search."
        ));
    }
    String::from_utf8(body).map_err(|_| unusable(service))
}

/// How often a download tries one step.
pub const TRIES: u32 = 5;

impl Online {
    fn call(&self, request: &Request) -> Result<Response<Body>, ureq::Error> {
        let config = ureq::Agent::config_builder()
            .user_agent(concat!("normsatz/", env!("CARGO_PKG_VERSION"), " (GND editor)"))
            .tls_config(TlsConfig::builder().root_certs(RootCerts::PlatformVerifier).build())
            .http_status_as_error(false);
        let config = match request.patience {
            // A redirect from lobid means that a number was merged.
            Patience::Little => config.timeout_global(Some(self.timeout)).max_redirects(0),
            // There is no limit for a line that has fallen silent, so a long download is cut and goes on.
            Patience::Much(_) => config
                .timeout_connect(Some(self.timeout))
                .timeout_recv_response(Some(self.timeout * 6))
                .timeout_recv_body(Some(self.timeout * 15)),
        };
        let agent = config.build().new_agent();
        let mut builder = if request.is_head { agent.head(request.address) } else { agent.get(request.address) };
        for (name, value) in request.headers {
            builder = builder.header(*name, *value);
        }
        builder.query_pairs(request.query.iter().copied()).call()
    }

    /// The pause before try number `tries` + 1, if the server names none.
    pub(super) fn pause_after(&self, tries: u32) -> Duration {
        self.pause * 2_u32.pow(tries.saturating_sub(1))
    }

    /// The last response, of whatever status.
    pub(super) fn send(&self, request: &Request) -> Fallible<Response<Body>> {
        let mut tries = 0;
        loop {
            tries += 1;
            let result = self.call(request);
            let is_passing =
                result.as_ref().map_or(true, |response| matches!(response.status().as_u16(), 429 | 502..=504));
            let wanted = result.as_ref().ok().and_then(wanted_pause);
            match request.patience {
                Patience::Little if is_passing && tries < 3 && wanted.is_some_and(|pause| pause.as_secs() <= 5) => {
                    std::thread::sleep(wanted.unwrap_or_default());
                }
                Patience::Much(gauge)
                    if is_passing && tries < TRIES && wanted.is_none_or(|pause| pause.as_secs() <= 900) =>
                {
                    let pause = wanted.unwrap_or_else(|| self.pause_after(tries));
                    let (service, seconds) = (request.service, pause.as_secs());
                    gauge.tell(text!(
                        "{service}: neuer Versuch in {seconds} s",
                        "{service}: trying again in {seconds} s"
                    ));
                    gauge.wait(pause)?;
                }
                _ => return result.map_err(|error| unreachable(request.service, &error)),
            }
        }
    }
}
