//! Expands `*` and `?` in file names, which the shells of Windows leave to the program.

use std::ffi::OsString;
use std::path::{Component, Path, PathBuf};

use clap::ArgMatches;
use glob::{MatchOptions, Pattern};

use crate::text::{Fallible, text};

/// The files that `typed` stands for, in order; `None` if it has no wildcard.
fn matching(typed: &Path) -> Option<Vec<PathBuf>> {
    let has_wildcard =
        |part: Component| matches!(part, Component::Normal(name) if name.to_string_lossy().contains(['*', '?']));
    if !typed.components().any(has_wildcard) {
        return None;
    }
    let text = typed.to_str()?;
    // On Windows brackets are plain, as in a download's `daten[1].txt`.
    // There `*.*` also means the names without a dot.
    let text = text.strip_suffix("*.*").map_or_else(|| text.to_owned(), |start| format!("{start}*"));
    let mut pattern = String::new();
    for letter in text.chars() {
        match letter {
            '[' | ']' => pattern += &Pattern::escape(&letter.to_string()),
            '*' if pattern.ends_with('*') => {}
            _ => pattern.push(letter),
        }
    }
    let options = MatchOptions { case_sensitive: false, ..MatchOptions::new() };
    Some(glob::glob_with(&pattern, options).ok()?.flatten().filter(|path| path.is_file()).collect())
}

/// `arguments` with each pattern among the files of `parsed` replaced by its matches. One without any is an error.
pub fn expanded(arguments: impl Iterator<Item = OsString>, mut parsed: &ArgMatches) -> Fallible<Vec<OsString>> {
    while let Some((_, inner)) = parsed.subcommand() {
        parsed = inner;
    }
    let files: Vec<&PathBuf> = parsed.try_get_many("files").ok().flatten().into_iter().flatten().collect();
    let mut all = Vec::new();
    for argument in arguments {
        let is_file = files.iter().any(|file| file.as_os_str() == argument);
        if argument == "/?" {
            all.push("--help".into());
            continue;
        }
        let matches = if is_file { matching(Path::new(&argument)) } else { None };
        let Some(matches) = matches else {
            all.push(argument);
            continue;
        };
        if matches.is_empty() {
            return Err(
                text!("Keine Datei passt zu diesem Muster.", "No file matches this pattern.").at(argument.display())
            );
        }
        // With a dot before it, a name that begins with a hyphen is no option.
        for path in matches {
            all.push(if path.to_string_lossy().starts_with('-') { Path::new(".").join(path) } else { path }.into());
        }
    }
    Ok(all)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::Lang;

    #[test]
    fn only_files_are_expanded_and_only_by_star_and_question_mark() {
        let folder = tempfile::tempdir().unwrap();
        for name in ["b.TXT", "a[1].txt", "a1.txt", "c.xml"] {
            std::fs::write(folder.path().join(name), "").unwrap();
        }
        let inside = format!("{}/", folder.path().display());
        let expand = |line: &str| {
            let arguments: Vec<OsString> = line.split(' ').map(|word| word.replace('@', &inside).into()).collect();
            let parsed = crate::cli::command(Lang::En).get_matches_from(&arguments);
            let words = expanded(arguments.into_iter(), &parsed).unwrap_or_default().join(" ".as_ref());
            words.to_string_lossy().replace(&inside, "@")
        };
        assert_eq!(expand("normsatz check @*.txt"), "normsatz check @a1.txt @a[1].txt @b.TXT");
        assert_eq!(expand("normsatz check @*.txt @*.mrc"), "");
        assert_eq!(expand("normsatz /?"), "normsatz --help");
        assert_eq!(expand("normsatz index add @a[1].t?t"), "normsatz index add @a[1].txt");
        assert_eq!(expand("normsatz @?.xml"), "normsatz @c.xml");
        assert_eq!(expand("normsatz search @*.txt"), "normsatz search @*.txt");
    }
}
