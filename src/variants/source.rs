//! A form exactly as the source shows it, and what follows from it.

use super::{Offers, Pattern, Rank, Subject};
use crate::name::{Body, Hierarchy, Level, Number, Position, place, words};
use crate::record::{Field, RecordType};
use crate::schema;
use crate::text::{Text, key_of};

pub static PATTERN: Pattern = Pattern {
    id: "source",
    reason: Text::fixed(
        "Form der Vorlage, auch unter und mit der Überordnung",
        "the source's form, also under and with its parents",
    ),
    source: "EH-K-09, EH-K-25",
    example: "Infanterieregiment Nr. 73$4nauv",
    offer,
};

/// The part of a source form that names the body itself; `None` if it cannot stand under the parents.
fn own_part<'a>(form: &'a str, body: &Body) -> Option<&'a str> {
    let whole = form;
    let form = form.strip_suffix(')').and_then(|rest| rest.rsplit_once(" (")).map_or(form, |(name, _)| name);
    let names_parent = |part: &str| {
        let key = key_of([part]);
        let shares_words = |name: &str| {
            let parent = key_of([name]);
            let words: Vec<&str> = parent.split(' ').collect();
            let own = key_of([body.name.own.name.as_str()]);
            // `Universität Graz` is short for `Karl-Franzens-Universität Graz`.
            let is_short_form = key.contains(' ') && key.split(' ').all(|word| words.contains(&word));
            (is_short_form || words.iter().all(|word| key.split(' ').any(|other| other == *word)))
                && !own.contains(&parent)
        };
        body.name.parents.iter().any(|level| shares_words(&level.name))
    };
    let mut rest = form;
    let behind_parent = |text: &'a str| {
        let cuts = [", ", ". ", " / "].iter().filter_map(|joint| text.split_once(joint));
        cuts.filter(|(first, _)| names_parent(first)).min_by_key(|(first, _)| first.len())
    };
    while let Some((_, after)) = behind_parent(rest) {
        rest = after;
    }
    let pairs: Vec<&str> = rest.split(' ').collect();
    let has_parent =
        pairs.windows(2).any(|pair| names_parent(&pair.join(" ")) && !body.name.own.name.contains(&pair.join(" ")));
    let is_named_in_full = has_parent
        || names_parent(rest)
        || place::mention(rest, &body.name.top().name).is_some_and(|found| found.start > 0);
    // What is left must still have the number, and more than that.
    let is_fragment = Number::alone(rest).is_some()
        || rest != whole && body.numbering().is_some() && body.own_numbering_in(rest).is_none();
    (!is_named_in_full && !is_fragment).then_some(rest)
}

fn offer(subject: &Subject, offers: &mut Offers) {
    let tag = subject.heading.tag.as_variant();
    if !tag.names(RecordType::Person) {
        for form in subject.sources {
            let mut field = Field::new(tag).with('a', form);
            if schema::relation_use("nauv", tag).is_some() {
                field = field.with('4', "nauv");
            }
            offers.field(Rank::Recommended, field);
        }
    }
    let Some(body) = subject.body else { return };
    for form in subject.source_forms() {
        let Some(own) = own_part(form, body) else { continue };
        if body.name.parents.is_empty() {
            if let Some(level) = super::number_subfield::own_normalized(&Level::named(own), body) {
                offers.name(Rank::Optional, &Hierarchy::single(level));
            }
            continue;
        }
        let mut forms = vec![own.to_owned()];
        if body.is_unit()
            && let Some(found) = body.own_numbering_in(own)
            && let Some(arabic) = found.in_arabic()
        {
            forms.push(arabic);
        }
        for form in &forms {
            if *form == body.name.own.name {
                continue;
            }
            let name = body.name.with_own_name(words::without_loose_ends(form));
            if place::mention(form, &body.name.top().name).is_some() {
                offers.name(Rank::Recommended, &name);
            } else {
                offers.both_ways(Rank::Recommended, &name);
            }
        }
        // A byname behind the number also takes the heading's comma.
        let heading_has_comma = subject.numbered().is_some_and(|(_, own)| own.position == Position::AfterComma);
        for form in &forms {
            if heading_has_comma
                && let Some(found) = body.own_numbering_in(form)
                && found.byname().is_some()
            {
                offers.name(Rank::Recommended, &body.name.with_own_name(found.behind_comma()));
            }
        }
    }
}
