//! Going once [`round`] the file in search of something.

use std::time::Duration;

use crate::editor::state::Document;
use crate::store::RecordId;

/// How long a key may search before the screen is drawn again.
pub const PATIENCE: Duration = Duration::from_secs(2);

/// The records after the shown one, then from the start up to and including it.
pub fn round(document: &Document) -> impl Iterator<Item = RecordId> {
    let file = document.file();
    let shown = document.id();
    let after = std::iter::successors(file.after(shown), |id| file.after(*id));
    let up_to_shown = file.ids().take_while(move |id| *id <= shown);
    after.chain(up_to_shown)
}
