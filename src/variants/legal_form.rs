//! The name without its legal form.

use super::seat::is_whole_name;
use super::{Offers, Pattern, Rank, Subject};
use crate::name::{Hierarchy, Level, legal_form};
use crate::text::Text;

pub static PATTERN: Pattern = Pattern {
    id: "legal-form",
    reason: Text::fixed("ohne die Rechtsform", "without the legal form"),
    source: "real records",
    example: "Shaker Verlag GmbH → Shaker Verlag",
    offer,
};

fn offer(subject: &Subject, offers: &mut Offers) {
    let Some((body, own)) = subject.civil_name().filter(|(body, _)| body.name.parents.is_empty()) else { return };
    let Some((rest, form)) = legal_form::without(own) else { return };
    if form.written == "AG" && !subject.record.is_entity("kif") && legal_form::is_no_company(&rest) {
        return;
    }
    if is_whole_name(&rest) || !body.name.own.qualifiers.is_empty() || !form.is_firm && rest.contains(' ') {
        offers.respelled(body, &rest);
    } else {
        // A name that no longer says what it is needs a qualifier that does.
        let kind = if form.is_firm { "Firma" } else { "Verein" };
        offers.name(
            Rank::Optional,
            &Hierarchy::single(Level { qualifiers: vec![kind.to_owned()], ..Level::named(rest) }),
        );
    }
}
