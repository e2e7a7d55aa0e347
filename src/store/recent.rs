//! [`Recent`]: the files that were opened last.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::versioned;
use crate::settings::Folders;

const MOST: usize = 12;

#[derive(Default, Serialize, Deserialize)]
pub struct Recent {
    files: Vec<PathBuf>,
}

impl Recent {
    /// Newest first, and only those that still exist.
    pub fn files(folders: &Folders) -> Vec<PathBuf> {
        let recent: Recent = versioned::load(&folders.data.join("recent.json")).ok().flatten().unwrap_or_default();
        recent.files.into_iter().filter(|path| path.is_file()).collect()
    }

    /// The list is a convenience; failing to keep it is not worth a message.
    pub fn remember(folders: &Folders, path: &Path) {
        let file = folders.data.join("recent.json");
        let Ok(recent) = versioned::load::<Recent>(&file) else { return };
        let others = recent.unwrap_or_default().files.into_iter().filter(|other| other != path);
        let _ =
            versioned::save(&file, &Recent { files: [path.to_owned()].into_iter().chain(others).take(MOST).collect() });
    }
}
