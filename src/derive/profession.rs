//! What a person's professions say: their subject category, by `data/professions.tsv`, and their feminine form.

use rustc_hash::FxHashMap;
use std::sync::LazyLock;

use super::derivation::{Derivation, lacks_tag};
use super::derived::{Derived, Reason};
use super::facts::Facts;
use super::word_table::WordTable;
use crate::record::{Field, Record, Tag};
use crate::text::{kept_rows, key_of, rows};

/// 375: the gender is offered where a profession has the feminine form, and is never ticked.
pub static GENDER: Derivation = Derivation { id: "gender", tag: Tag::GENDER, derive: gender, is_lacking: lacks_tag };

static CATEGORIES: LazyLock<WordTable<&str>> = LazyLock::new(|| {
    let mut table = WordTable::new();
    for [category, professions] in rows(include_str!("data/professions.tsv")) {
        table.add(professions, category);
    }
    table
});

/// The characteristic one first.
pub fn professions(record: &Record) -> impl Iterator<Item = &Field> {
    record.relations(Tag::RELATED_SUBJECT, "berc").chain(record.relations(Tag::RELATED_SUBJECT, "beru"))
}

/// As the table spells a name: `Lektor$gVerlag`.
fn spelled(profession: &Field) -> String {
    let parts: Vec<&str> = profession.name().map(|part| &*part.value).collect();
    parts.join("$g")
}

fn forms() -> impl Iterator<Item = [&'static str; 2]> {
    kept_rows!("data/feminine-forms.tsv", 2)
}

/// The name of the feminine form, if `profession` is a masculine one that has such a record.
pub fn feminine_form(profession: &Field) -> Option<Field> {
    let name = spelled(profession);
    let [_, feminine] = forms().find(|[masculine, _]| *masculine == name)?;
    let field = Field::new(Tag::RELATED_SUBJECT);
    Some(match feminine.split_once("$g") {
        Some((name, qualifier)) => field.with('a', name).with('g', qualifier),
        None => field.with('a', feminine),
    })
}

fn masculine_form(profession: &Field) -> Option<&'static str> {
    static BY_FEMININE: LazyLock<FxHashMap<&str, &str>> =
        LazyLock::new(|| forms().map(|[masculine, feminine]| (feminine, masculine)).collect());
    BY_FEMININE.get(spelled(profession).as_str()).copied()
}

fn gender(facts: &Facts) -> Vec<Derived<Field>> {
    let Some(feminine) = professions(facts.record).find(|own| masculine_form(own).is_some()) else { return Vec::new() };
    let reason = Reason::new("{} ist die weibliche Form", "{} is the feminine form").about(spelled(feminine));
    vec![Derived::likely(Field::new(Tag::GENDER).with('a', "f"), reason)]
}

pub(super) fn instead_of_gender(facts: &Facts, own: &Field) -> Option<Derived<Field>> {
    if own.values('a').eq(["m"]) { gender(facts).pop() } else { None }
}

/// The last word says what a profession is: `Evangelischer Theologe`.
pub fn category(profession: &Field) -> Option<&'static str> {
    let name = masculine_form(profession).and_then(|name| name.split('$').next()).or(profession.get('a'))?;
    let key = key_of([name]);
    let stem = key.strip_suffix("in");
    for form in [Some(key.clone()), stem.map(str::to_owned), stem.map(|stem| format!("{stem}e"))].into_iter().flatten()
    {
        let words: Vec<&str> = form.split(' ').collect();
        for start in 0..words.len() {
            if let Some((category, length)) = CATEGORIES.at_start(&words[start..])
                && start + length == words.len()
            {
                return Some(category);
            }
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::schema::CodeList;

    #[test]
    fn every_category_is_one_of_persons() {
        for [category] in rows(include_str!("data/professions.tsv")) {
            assert!(category.ends_with('p') && CodeList::Category.get(category).is_some(), "{category}");
        }
    }

    #[test]
    fn compounds_and_feminine_forms_have_the_category_of_their_last_word() {
        let of = |name: &str| category(&Field::new(Tag::RELATED_SUBJECT).with('a', name));
        assert_eq!(
            ["Ärztin", "Hafenärztin", "Meeresbiologin"].map(of),
            [Some("27.20p"), Some("27.20p"), Some("23.4p")]
        );
        assert_eq!(["Musiklehrer", "Werklehrer", "Beamer"].map(of), [Some("14.4p"), Some("6.4p"), None]);
    }
}
