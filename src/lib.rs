//! A terminal editor, checker and converter for GND authority records.
//!
//! The library exists for the `normsatz` program; [`run`] is its only public item. Each module uses
//! only those listed before it in `docs/architecture.md`.

mod authority;
mod cli;
mod complete;
mod derive;
mod editor;
mod format;
mod gazetteer;
mod guide;
mod name;
mod operations;
mod record;
mod rules;
mod schema;
mod settings;
mod store;
#[cfg(test)]
mod testing;
mod text;
mod tui;
mod variants;

pub use cli::run;

#[cfg(test)]
mod tests {
    use std::path::{Path, PathBuf};

    fn source_folder() -> PathBuf {
        Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
    }

    /// The code below `path`, without the files that hold only tests.
    fn sources(path: &Path) -> Vec<(PathBuf, String)> {
        if path.file_stem().is_some_and(|name| name == "tests") {
            return Vec::new();
        }
        if path.is_dir() {
            return std::fs::read_dir(path).unwrap().flat_map(|entry| sources(&entry.unwrap().path())).collect();
        }
        if path.extension().is_none_or(|extension| extension != "rs") {
            return Vec::new();
        }
        vec![(path.to_owned(), std::fs::read_to_string(path).unwrap())]
    }

    /// The names in the first column of the page's tables that begin with `parent`, in their order.
    fn documented_order(parent: &str) -> Vec<&'static str> {
        let rows = include_str!("../docs/architecture.md").lines();
        let names = rows.filter_map(|row| row.strip_prefix("| `")?.split('`').next()?.strip_prefix(parent));
        names.filter(|name| !name.contains('/')).collect()
    }

    fn folders_in(folder: &Path) -> Vec<String> {
        let mut names = Vec::new();
        for entry in std::fs::read_dir(folder).unwrap().flatten() {
            if entry.path().is_dir() && !sources(&entry.path()).is_empty() {
                names.push(entry.file_name().into_string().unwrap());
            }
        }
        names.sort();
        names
    }

    #[test]
    fn no_module_or_folder_uses_a_later_one() {
        for parent in ["", "format/", "editor/"] {
            let (order, folder) = (documented_order(parent), source_folder().join(parent));
            let mut sorted = order.clone();
            sorted.sort_unstable();
            assert_eq!(sorted, folders_in(&folder), "docs/architecture.md must list them all");
            let prefix = format!("crate::{}", parent.replace('/', "::"));
            for (place, name) in order.iter().enumerate() {
                for (path, code) in sources(&folder.join(name)) {
                    // A re-export or a relative path would hide where a name comes from.
                    let climbs_out =
                        if path.ends_with(format!("{name}/mod.rs")) { "\nuse super::" } else { "super::super" };
                    assert!(!code.contains(climbs_out), "{} uses {climbs_out}", path.display());
                    for used in code.split(&prefix).skip(1) {
                        let used = used.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap();
                        let is_earlier = order[..=place].contains(&used) || used == "testing";
                        assert!(is_earlier, "{} uses {prefix}{used}", path.display());
                    }
                }
            }
        }
    }

    /// Clippy has no lint for it.
    #[test]
    fn no_match_stands_for_an_if() {
        for (path, code) in sources(&source_folder()) {
            assert!(!code.contains(concat!("match ", "()")), "{}", path.display());
        }
    }
}
