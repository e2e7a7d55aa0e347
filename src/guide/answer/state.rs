//! A state and its armed forces.

use super::name::capitalized;
use super::words::{self, ARTICLE, PREPOSITION};
use super::{Answer, everyday};
use crate::guide::placeholder::{Values, levels};
use crate::name::Level;
use crate::name::forces::{self, Arm};
use crate::text::key_of;

/// `read` gets the name without the words around it, unless it stands in quotation marks.
fn unless_quoted(typed: &str, read: impl Fn(&str) -> Option<&str>) -> Answer {
    let bare = words::bare_in_any_case(typed, &[PREPOSITION, ARTICLE]);
    if let Some(quoted) = words::quoted(bare) {
        return Answer::of(quoted);
    }
    let name = capitalized(words::without_stop(bare));
    Answer::of(read(&name).unwrap_or(&name))
}

pub fn state(typed: &str) -> Answer {
    unless_quoted(typed, everyday::state)
}

/// The state is the answer with the key `state`.
pub fn force(typed: &str, earlier: &Values) -> Answer {
    let state = levels(earlier.get("state").map_or("", String::as_str));
    unless_quoted(typed, |name| listed(state.top(), name))
}

fn listed(state: &Level, name: &str) -> Option<&'static str> {
    let all = forces::branches(state, Arm::All, None).names;
    // `Preußischen Armee` is inflected.
    let stems = |name: &str| -> Vec<String> {
        key_of([name]).split(' ').map(|word| word.trim_end_matches(['e', 'n', 'r', 's']).to_owned()).collect()
    };
    let everyday = everyday::force(name);
    if let Some(own) = all.iter().find(|own| stems(own) == stems(name) || Some(**own) == everyday) {
        return Some(own);
    } else if all.is_empty() {
        return everyday;
    }
    // `Marine` and `britische Luftwaffe` say which arm is meant, and not what it calls itself.
    let word = match name.split_once(' ') {
        Some((adjective, word)) if adjective.ends_with("sche") || adjective.ends_with("schen") => word,
        _ => name,
    };
    let is_common_word =
        ["Heer", "Armee", "Marine", "Luftwaffe", "Army", "Navy", "Air Force", "Landstreitkräfte", "Luftstreitkräfte"]
            .contains(&word);
    let arm = Arm::of_word(word);
    let branches = forces::branches(state, arm, None);
    let has_one = branches.names.iter().filter(|own| forces::arm(state, own) == arm).count() <= 1;
    let is_same = all.iter().find(|own| **own == word);
    is_same.copied().or((is_common_word && has_one && (branches.is_same_arm || all.len() == 1 && arm == Arm::Land))
        .then(|| branches.names[0]))
}
