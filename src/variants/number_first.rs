//! The number in front, as the body's language writes it.

use super::{Offers, Pattern, Rank, Subject};
use crate::name::{Hierarchy, Language, Level, Position};
use crate::text::Text;

pub static PATTERN: Pattern = Pattern {
    id: "number-first",
    reason: Text::fixed(
        "Zählung an ihrem Platz in der Sprache der Körperschaft",
        "the number where the body's language has it",
    ),
    source: "EH-K-09, EH-K-25",
    example: "Infantry Division, 27. → 27th Infantry Division",
    offer,
};

fn offer(subject: &Subject, offers: &mut Offers) {
    let Some((body, found)) = subject.numbered() else { return };
    let spoken = match found.number_first(subject.language) {
        Some(spoken) => spoken,
        None if found.position == Position::Leading => body.name.own.name.clone(),
        // A cardinal follows its noun in German and Latin.
        None if found.position == Position::AfterComma => {
            return offers.name(Rank::Optional, &body.name.with_own_name(body.name.own.name.replacen(", ", " ", 1)));
        }
        None => return,
    };
    if found.position != Position::Leading {
        // In a language that is not known, the full stop only stands in for its ending.
        let is_spelled = subject.language.is_some_and(|language| language != Language::Other);
        offers
            .both_ways(if is_spelled { Rank::Recommended } else { Rank::Optional }, &body.name.with_own_name(&spoken));
    }
    if body.is_unit() {
        offers.name(Rank::Optional, &Hierarchy::single(Level::named(spoken)));
    }
}
