//! [`Rivals`]: a record of the file is surely the changed one only if no other fits that as well, and if it does
//! not itself fit another record of the saved file as well.

use super::likeness::Traits;

/// A changed record and the record of the file that was found for it.
pub struct Pair<'a> {
    pub saved: &'a Traits,
    pub found: &'a Traits,
    /// It stands where it stood, among as many records as before.
    pub is_in_place: bool,
}

/// The records near a pair.
#[derive(Default)]
pub struct Rivals<'a> {
    /// Those that only the saved file has, those that only the present one has, and those that both have.
    pub saved: Vec<&'a Traits>,
    pub present: Vec<&'a Traits>,
    pub untouched: Vec<&'a Traits>,
    /// The found record may stem from one of the saved file that nothing is known of.
    pub has_unknown: bool,
    /// The file has fewer records than it had, so the changed one may be gone.
    pub has_lost_records: bool,
}

impl Pair<'_> {
    fn distance(&self) -> usize {
        self.saved.distance(self.found)
    }

    /// Only the place decides a tie.
    fn is_beaten_by(&self, distance: usize) -> bool {
        distance < self.distance() || distance == self.distance() && !self.is_in_place
    }

    /// Where a number has led to the record, only one with the same number is a rival.
    fn is_open_to(&self, rival: &Traits) -> bool {
        !self.saved.has_number_of(self.found) || self.saved.has_number_of(rival)
    }
}

impl Rivals<'_> {
    pub fn cast_doubt_on(&self, pair: &Pair) -> bool {
        self.may_be_from_unknown(pair)
            || self.saved.iter().any(|other| may_stem_from(pair, other))
            || self.saved.iter().chain(&self.untouched).any(|other| is_no_longer_told_from(pair, other))
            || self.present.iter().any(|other| self.may_have_become(pair, other))
    }

    fn may_be_from_unknown(&self, pair: &Pair) -> bool {
        if !self.has_unknown || pair.is_in_place || pair.saved.has_number_of(pair.found) {
            return false;
        }
        self.has_lost_records || !pair.saved.is_whole_in(pair.found)
    }

    /// Whether the changed record may be `other` now, rather than the found one.
    fn may_have_become(&self, pair: &Pair, other: &Traits) -> bool {
        if pair.saved.contradicts(other) || !pair.is_open_to(other) {
            return false;
        }
        let distance = pair.saved.distance(other);
        let shares_more = pair.saved.shared_details(other) > pair.saved.shared_details(pair.found);
        let fits = shares_more || pair.saved.is_namesake_of(other) && pair.is_beaten_by(distance);
        let is_explained = |saved: &&Traits| !saved.contradicts(other) && saved.distance(other) < distance;
        fits && !self.saved.iter().any(is_explained)
    }
}

/// Whether the found record may be what has become of `other`, rather than of the changed one.
fn may_stem_from(pair: &Pair, other: &Traits) -> bool {
    if other.contradicts(pair.found) || !pair.is_open_to(other) {
        return false;
    }
    // The found record has lost fields, and those may have been all that set it apart from its namesake.
    let is_blurred = other.is_namesake_of(pair.found) && !pair.is_in_place && !pair.saved.is_whole_in(pair.found);
    is_blurred || pair.is_beaten_by(other.distance(pair.found))
}

/// Whether the found record has none of the fields that told the changed one from its namesake `other`.
/// It may be a third of that name, even in the same place.
fn is_no_longer_told_from(pair: &Pair, other: &Traits) -> bool {
    if pair.saved.has_number_of(pair.found) || !pair.saved.is_namesake_of(other) {
        return false;
    }
    // A qualifier or dates tell them apart as well.
    let is_told_by_heading = pair.saved.has_heading_of(pair.found) && !pair.saved.has_heading_of(other);
    let telling: Vec<&String> = pair.saved.details_beyond(other).collect();
    !is_told_by_heading && !telling.is_empty() && !telling.iter().any(|detail| pair.found.has_detail(detail))
}
