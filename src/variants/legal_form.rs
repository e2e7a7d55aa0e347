//! The name without its legal form.

use super::seat::is_whole_name;
use super::{Offers, Pattern, Rank, Subject};
use crate::name::{Class, Hierarchy, Level, words};
use crate::text::Text;
use crate::text::kept_rows;

pub static PATTERN: Pattern = Pattern {
    id: "legal-form",
    reason: Text::fixed("ohne die Rechtsform", "without the legal form"),
    source: "real records",
    example: "Shaker Verlag GmbH → Shaker Verlag",
    offer,
};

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

/// `name` without its legal form, and whether that is a firm's.
pub(super) fn without_legal_form(name: &str) -> Option<(String, bool)> {
    let blanks: Vec<usize> = name.match_indices(' ').map(|(at, _)| at).collect();
    kept_rows!("../name/data/legal-forms.tsv", 2).find_map(|[form, kind]| {
        let begins_at = |at: usize| name.as_bytes().get(at) == form.as_bytes().first() && name[at..].starts_with(form);
        let blank = *blanks.iter().find(|blank| begins_at(*blank + 1))?;
        let (before, after) = (&name[..blank], &name[blank + 1 + form.len()..]);
        // Two letters may mean anything in the middle of a name, and `AG` is a working group there.
        let is_apart = without_partner(after).is_empty()
            || after.starts_with([' ', ',']) && (form.contains('.') || form.contains("mbH"));
        let (before, after) = (before.trim_end_matches([',', ' ']), without_partner(after));
        let hangs = before.ends_with(['&', '-']) || before.ends_with(" und");
        (is_apart && !hangs && before.len() > 1).then(|| (format!("{before}{after}"), kind == "firm"))
    })
}

fn offer(subject: &Subject, offers: &mut Offers) {
    let Some((body, own)) = subject.civil_name().filter(|(body, _)| body.name.parents.is_empty()) else { return };
    let Some((rest, is_firm)) = without_legal_form(own) else { return };
    // `Theater AG` is a school's working group, and the friends of a firm are none.
    let is_topic = !rest.contains(' ') && (words::is_listed(&rest, Class::Body) || rest.ends_with("ts"));
    let is_of_other = rest.rsplit_once(" der ").is_some_and(|(first, _)| words::traits(first).has(Class::Club));
    if own.ends_with(" AG") && !subject.record.is_entity("kif") && (is_topic || is_of_other) {
        return;
    }
    if is_whole_name(&rest) || !body.name.own.qualifiers.is_empty() || !is_firm && rest.contains(' ') {
        offers.respelled(body, &rest);
    } else {
        // A name that no longer says what it is needs a qualifier that does.
        let kind = if is_firm { "Firma" } else { "Verein" };
        offers.name(
            Rank::Optional,
            &Hierarchy::single(Level { qualifiers: vec![kind.to_owned()], ..Level::named(rest) }),
        );
    }
}
