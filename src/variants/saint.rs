//! `St.` and `Sankt`.

use super::{Offers, Pattern, Subject};
use crate::name::Language;
use crate::text::Text;

pub static PATTERN: Pattern = Pattern {
    id: "saint",
    reason: Text::fixed("Sankt kurz und ausgeschrieben", "Sankt short and in full"),
    source: "real records",
    example: "Pfarrei St. Joseph → Pfarrei Sankt Joseph",
    offer,
};

fn offer(subject: &Subject, offers: &mut Offers) {
    let Some((body, own)) = subject.civil_name() else { return };
    // In other languages `St.` is short for other words.
    let swap = |part: &'_ str| match part {
        "Sankt " => Some("St. "),
        "Sankt-" => Some("St.-"),
        "St. " if subject.language == Some(Language::German) => Some("Sankt "),
        "St.-" if subject.language == Some(Language::German) => Some("Sankt-"),
        _ => None,
    };
    let parts: Vec<&str> = own.split_inclusive([' ', '-']).collect();
    let mut name = String::new();
    for (at, part) in parts.iter().enumerate() {
        // `K. St. V.` is a students' club.
        let names_saint = parts.get(at + 1).is_some_and(|next| next.len() > 3 && !next.contains('.'));
        name.push_str(match swap(part) {
            Some(other) if names_saint => other,
            _ => part,
        });
    }
    if name != own {
        offers.respelled(body, &name);
    }
}
