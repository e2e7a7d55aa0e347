//! `complete`: adds to each record what follows from it, and names what is still open.

use std::collections::BTreeSet;

use super::{App, Outcome, fix};
use crate::complete::Completer;
use crate::format::Dialect;
use crate::record::Lookup;
use crate::text::{Text, text};

pub fn run(app: &App, files: &fix::Files) -> Outcome {
    let checker = app.checker(&[])?;
    let complete = |text: &str, dialect: Dialect, lookup: Option<&dyn Lookup>| {
        let done = Completer { checker: &checker, dialect, lookup, sources: &[] }.complete(text, &BTreeSet::new());
        let open =
            (!done.open.is_empty()).then(|| text!("noch offen: {}", "still open: {}", Text::join(&done.open, " · ")));
        (done.mended, Vec::from_iter(open))
    };
    fix::rewrite(app, files, None, &complete, &text!("Ergänzungen", "additions"))
}
