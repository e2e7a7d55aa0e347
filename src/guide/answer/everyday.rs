//! What states and their forces are called in everyday speech, from `everyday.tsv`.

use crate::gazetteer;
use crate::name::place;
use crate::text::{kept_rows, key_of};

fn heading(wanted: &str, typed: &str) -> Option<&'static str> {
    let key = key_of([typed]);
    let mut rows = kept_rows!("everyday.tsv", 3).filter(|[kind, ..]| *kind == wanted);
    let is_called_so =
        |[_, heading, names]: &[&str; 3]| names.split(';').chain([*heading]).any(|name| key_of([name]) == key);
    rows.find(is_called_so).map(|[_, heading, _]| heading)
}

pub fn force(typed: &str) -> Option<&'static str> {
    heading("force", typed)
}

/// `England` is Great Britain only where a state is asked for.
pub fn state(typed: &str) -> Option<&str> {
    heading("state", typed).or_else(|| jurisdiction(typed)).or_else(|| place::state_of_adjective(typed))
}

/// The heading of a state or a larger town that is called `typed`.
pub fn jurisdiction(typed: &str) -> Option<&str> {
    if place::is_known(typed) && gazetteer::also_called(typed).is_none() {
        return Some(typed);
    }
    place::heading_for(typed).filter(|heading| place::is_known(heading)).or_else(|| heading("state", typed))
}
