//! [`Reunion`]: unsaved work on its way into the file as it is now.

use std::path::Path;

use super::Context;
use crate::store::{Choice, Conflict, Draft, Merge, RecordFile, RecordId};
use crate::text::{Fallible, text};

pub struct Reunion {
    merge: Merge,
    /// Where the work comes from, if not from the shown file itself.
    draft: Option<Draft>,
}

impl Reunion {
    pub(super) fn by_reloading(file: &RecordFile, path: &Path) -> Fallible<Reunion> {
        Ok(Reunion { merge: Merge::new(file.open_again(path)?, &file.unsaved()), draft: None })
    }

    /// `open` is the draft's file if that is open here. It may have taken in another draft already.
    pub(super) fn with_draft(draft: Draft, open: Option<&RecordFile>, context: &Context) -> Fallible<Reunion> {
        let format = draft.unsaved.format();
        let options = draft.unsaved.read_options(context.read_options());
        let opened = draft.file.as_ref().and_then(|path| RecordFile::open(Path::new(path), options, format).ok());
        // If the file can no longer be read, the unsaved work goes into an untitled one.
        let mut file = opened.unwrap_or_else(|| RecordFile::untitled(format));
        if let Some(open) = open {
            let own = Merge::new(file, &open.unsaved());
            if !own.conflicts().is_empty() {
                return Err(text!(
                    "Die Datei wurde inzwischen geändert. Speichern Sie sie und öffnen Sie sie neu; der Entwurf bleibt.",
                    "The file has changed meanwhile. Save it and open it again; the draft stays."
                ));
            }
            file = own.finish(&[]).0;
        }
        Ok(Reunion { merge: Merge::new(file, &draft.unsaved), draft: Some(draft) })
    }

    pub fn conflicts(&self) -> &[Conflict] {
        self.merge.conflicts()
    }

    /// The file with the work, the first record that has some, and the draft that is then used up.
    pub(super) fn finish(self, choices: &[Choice]) -> (RecordFile, Option<RecordId>, Option<Draft>) {
        let (file, first) = self.merge.finish(choices);
        (file, first, self.draft)
    }
}
