//! [`Certainty`]: how sure a reading of a name is, and what may follow from it.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    /// Something speaks for it, but not enough to act on.
    Doubtful,
    /// The word lists speak for it, and nothing against it.
    Likely,
    /// The record's own codes or relations bear it out, or the name can mean nothing else.
    Certain,
}

/// What rules and variant patterns do with a reading.
#[derive(Clone, Copy, Debug)]
pub enum Consequence {
    Warning,
    ReviewFix,
    Variant,
    SafeFix,
    RequiredVariant,
}

impl Certainty {
    /// Any reading is good for a hint.
    pub fn allows(self, consequence: Consequence) -> bool {
        match consequence {
            Consequence::Warning | Consequence::ReviewFix | Consequence::Variant => self >= Self::Likely,
            Consequence::SafeFix | Consequence::RequiredVariant => self == Self::Certain,
        }
    }

    /// From the points by which the signs for a reading outweigh those against it.
    pub(super) fn of_lead(points: u32) -> Option<Certainty> {
        match points {
            0 => None,
            1 => Some(Self::Doubtful),
            2 | 3 => Some(Self::Likely),
            _ => Some(Self::Certain),
        }
    }

    pub fn certain_if(is_borne_out: bool) -> Certainty {
        if is_borne_out { Self::Certain } else { Self::Likely }
    }

    pub fn likely_if(has_evidence: bool) -> Certainty {
        if has_evidence { Self::Likely } else { Self::Doubtful }
    }

    pub fn of<T>(self, value: T) -> Reading<T> {
        Reading { value, certainty: self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reading<T> {
    pub value: T,
    pub certainty: Certainty,
}

impl<T> Reading<T> {
    /// The value, unless it is doubtful.
    pub fn likely(self) -> Option<T> {
        (self.certainty >= Certainty::Likely).then_some(self.value)
    }
}
