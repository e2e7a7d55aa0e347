//! `&` as a word, and the word as `&` in a firm's name.

use super::{Offers, Pattern, Subject};
use crate::name::{Class, Language, legal_form, words};
use crate::text::Text;

pub static PATTERN: Pattern = Pattern {
    id: "ampersand",
    reason: Text::fixed("& als Wort, und als Zeichen", "& as a word, and as a sign"),
    source: "real records",
    example: "Duncker & Humblot → Duncker und Humblot",
    offer,
};

fn word_for(language: Language) -> Option<&'static str> {
    match language {
        Language::German => Some(" und "),
        Language::English => Some(" and "),
        Language::French | Language::Latin => Some(" et "),
        Language::Italian | Language::Portuguese => Some(" e "),
        Language::Dutch => Some(" en "),
        Language::Spanish => Some(" y "),
        Language::Other => None,
    }
}

fn offer(subject: &Subject, offers: &mut Offers) {
    let Some((body, own)) = subject.civil_name() else { return };
    // Between two surnames that show no language, the sign is read in that of the catalogue. German firms like
    // English words.
    let is_german = body.language().is_none() || own.ends_with(" AG") || own.contains("mbH");
    let language = if is_german { Some(Language::German) } else { subject.language };
    let Some(word) = language.and_then(word_for) else { return };
    if !own.contains('&') && !own.contains(word) {
        return;
    }
    let legal = legal_form::without(own);
    // The sign in `GmbH & Co. KG` is nobody's name.
    let signs = legal.as_ref().map_or(own, |(rest, _)| rest).matches(" & ").count();
    let is_firm = subject.record.is_entity("kif") || legal.is_some_and(|(_, form)| form.is_firm);
    if signs > 0 {
        offers.respelled(body, &own.replacen(" & ", word, signs));
    } else if own.matches(word).count() == 1
        && !own.contains(&format!("-{word}"))
        && body.name.parents.is_empty()
        && (is_firm || is_pair_of_names(own, word))
    {
        offers.respelled(body, &own.replace(word, " & "));
    }
}

fn is_pair_of_names(name: &str, word: &str) -> bool {
    name.split(word).all(|part| {
        !part.contains(' ') && part.starts_with(char::is_uppercase) && !words::traits(part).has(Class::Body)
    })
}
