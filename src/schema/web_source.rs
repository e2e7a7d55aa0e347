//! A web address as a source (670): the name of its site, the day it was seen, and the address.

use crate::record::{Field, Tag, date};
use crate::text::kept_rows;

const SCHEMES: [&str; 3] = ["https://", "http://", "ftp://"];
/// What any site is called that `data/web-sources.tsv` does not have.
const HOMEPAGE: &str = "Homepage";

fn seen_today(name: &str, address: &str) -> Field {
    let day = date::today().strftime("Stand: %d.%m.%Y").to_string();
    Field::new(Tag::SOURCE).with('a', name).with('b', day).with('u', address)
}

/// A source whose address is still to be filled in.
pub fn blank() -> Field {
    seen_today(HOMEPAGE, "")
}

/// `None` unless `text` is one web address and nothing else.
pub fn of_address(text: &str) -> Option<Field> {
    let text = text.trim();
    let address = if text.starts_with("www.") { format!("https://{text}") } else { text.to_owned() };
    let rest = SCHEMES.iter().find_map(|scheme| address.strip_prefix(scheme))?;
    let host = rest.split(['/', ':', '?', '#']).next()?.to_lowercase();
    if address.contains(char::is_whitespace) || !host.trim_start_matches("www.").contains('.') {
        return None;
    }
    let is_on = |site: &str| host.strip_suffix(site).is_some_and(|front| front.is_empty() || front.ends_with('.'));
    let known = kept_rows!("data/web-sources.tsv", 2).find(|[site, _]| is_on(site));
    Some(seen_today(known.map_or(HOMEPAGE, |[_, name]| name), &address))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_site_is_known_by_its_whole_name() {
        let name = |text: &str| Some(of_address(text)?.get('a')?.to_owned());
        assert_eq!(name("https://de.m.wikipedia.org/wiki/Wetzlar").as_deref(), Some("Wikipedia"));
        assert_eq!(name("http://notwikipedia.org/wikipedia.org").as_deref(), Some("Homepage"));
        assert_eq!([name("https://example.org und mehr"), name("https://"), name("example.org")], [None, None, None]);
        assert_eq!(of_address("www.example.org").unwrap().get('u'), Some("https://www.example.org"));
    }
}
