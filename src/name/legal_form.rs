//! [`LegalForm`]: `GmbH`, `e.V.` and the others of `data/legal-forms.tsv`, within a name.

use super::{Class, words};
use crate::gazetteer::CountryCode;
use crate::text::kept_rows;

#[derive(Clone, Copy, Debug)]
pub struct LegalForm {
    pub written: &'static str,
    pub is_firm: bool,
    /// Where only one state has this form.
    pub country: Option<CountryCode<'static>>,
}

fn forms() -> impl Iterator<Item = [&'static str; 3]> {
    kept_rows!("data/legal-forms.tsv", 3)
}

/// What follows a legal form, without a `& Co. KG` that belongs to it.
fn without_partner(after: &str) -> &str {
    let parts: Vec<&str> = after.splitn(5, ' ').collect();
    let ["", "&" | "+" | "und" | "u.", partner, rest @ ..] = parts.as_slice() else { return after };
    if !partner.trim_end_matches('.').eq_ignore_ascii_case("co") {
        return after;
    }
    let has_form = rest.first().is_some_and(|form| matches!(*form, "KG" | "KGaA" | "OHG" | "oHG"));
    let length: usize = parts[1..3 + usize::from(has_form)].iter().map(|part| part.len() + 1).sum();
    &after[length..]
}

/// `name` without its legal form, and that form.
pub fn without(name: &str) -> Option<(String, LegalForm)> {
    let blanks: Vec<usize> = name.match_indices(' ').map(|(at, _)| at).collect();
    forms().find_map(|[form, kind, country]| {
        let begins_at = |at: usize| name.as_bytes().get(at) == form.as_bytes().first() && name[at..].starts_with(form);
        let blank = *blanks.iter().find(|blank| begins_at(*blank + 1))?;
        let (before, after) = (&name[..blank], &name[blank + 1 + form.len()..]);
        // Two letters may mean anything in the middle of a name, and `AG` is a working group there.
        let is_apart = without_partner(after).is_empty()
            || after.starts_with([' ', ',']) && (form.contains('.') || form.contains("mbH"));
        let (before, after) = (before.trim_end_matches([',', ' ']), without_partner(after));
        let hangs = before.ends_with(['&', '-']) || before.ends_with(" und");
        let form = LegalForm { written: form, is_firm: kind == "firm", country: CountryCode::listed(country) };
        (is_apart && !hangs && before.len() > 1).then(|| (format!("{before}{after}"), form))
    })
}

/// Whether `AG` behind these words is a working group, or another body's form: `Theater AG`, `Freunde der Metro AG`.
pub fn is_no_company(before: &str) -> bool {
    let is_topic = !before.contains(' ') && (words::is_listed(before, Class::Body) || before.ends_with("ts"));
    is_topic || before.rsplit_once(" der ").is_some_and(|(first, _)| words::traits(first).has(Class::Club))
}

/// The form of the body that has this name.
pub fn in_name(name: &str) -> Option<LegalForm> {
    // `Otto (GmbH & Co KG)`.
    let (rest, form) = without(&name.replace(['(', ')'], ""))?;
    if form.written == "AG" && is_no_company(&rest) { None } else { Some(form) }
}

/// Whether `word` is a legal form or a word of one.
pub fn is_part_of_one(word: &str) -> bool {
    matches!(word, "&" | "Co" | "Co.") || forms().any(|[form, ..]| form.split(' ').any(|part| part == word))
}
