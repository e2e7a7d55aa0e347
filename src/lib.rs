//! A terminal editor, checker and converter for GND authority records.
//!
//! The library exists for the `normsatz` program; [`run`] is its only public item. Each module uses
//! only those listed before it in `docs/architecture.md`.

mod authority;
mod cli;
mod editor;
mod format;
mod guide;
mod name;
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
    use std::path::Path;

    fn sources(folder: &Path) -> Vec<String> {
        let read = |path: &Path| match path.extension() {
            None => sources(path),
            Some(extension) if extension == "rs" && !path.to_string_lossy().contains("tests.rs") => {
                vec![std::fs::read_to_string(path).unwrap()]
            }
            Some(_) => Vec::new(),
        };
        let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
        paths.filter(|path| !path.ends_with("tests")).flat_map(|path| read(&path)).collect()
    }

    #[test]
    fn no_module_uses_a_later_one() {
        let rows = include_str!("../docs/architecture.md").lines();
        let order: Vec<&str> = rows.filter_map(|row| row.strip_prefix("| `")?.split('`').next()).collect();
        for (index, module) in order.iter().enumerate() {
            let code = sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(module)).concat();
            let used = order[index + 1..].iter().find(|later| code.contains(&format!("crate::{later}::")));
            assert_eq!(used, None, "in {module}");
        }
    }
}
