//! A personal name under its title or its byname.

use crate::gazetteer;
use crate::name::person::{self, PersonName};
use crate::name::{Class, words};
use crate::text::Text;
use crate::variants::{Offers, Pattern, Rank, Subject};

pub static TITLE_FIRST: Pattern = Pattern {
    id: "title-first",
    reason: Text::fixed("die Anrede zuerst", "the form of address first"),
    source: "STA",
    example: "$PAnne$lTante → $PTante Anne",
    offer: title_first,
};

fn title_first(subject: &Subject, offers: &mut Offers) {
    if let Some(name) =
        subject.person().filter(|name| !name.personal.is_empty() && words::is(&name.epithet, Class::Address))
    {
        offers.person(
            Rank::Required,
            &PersonName { personal: format!("{} {}", name.epithet, name.personal), epithet: String::new(), ..name },
        );
    }
}

pub static BYNAME_FIRST: Pattern = Pattern {
    id: "byname-first",
    reason: Text::fixed("der Beiname oder das Territorium zuerst", "the byname or the territory first"),
    source: "real records",
    example: "$PHildegard$lvon Bingen → Bingen, Hildegard$cvon",
    offer: byname_first,
};

fn byname_first(subject: &Subject, offers: &mut Offers) {
    let Some(name) = subject.person().filter(|name| !name.personal.is_empty() && name.numbering.is_empty()) else {
        return;
    };
    let (byname, title) = name.epithet.split_once(", ").unwrap_or((&name.epithet, ""));
    let is_title = |text: &str| words::traits(text).has_any(&[Class::Title, Class::Address, Class::Family]);
    let (prefix, surname) = match person::leading_prefix(byname) {
        Some((prefix, rest, true)) => (prefix.to_lowercase(), rest),
        // A ruler has the territory before the title.
        _ if is_title(title) && !is_title(byname) && gazetteer::is_state(byname) && !byname.ends_with(" Reich") => {
            ("von".to_owned(), byname)
        }
        _ => return,
    };
    offers.person(
        Rank::Optional,
        &PersonName { surname: surname.to_owned(), forename: name.personal.clone(), prefix, ..PersonName::default() },
    );
}
