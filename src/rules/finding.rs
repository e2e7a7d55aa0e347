//! [`Finding`]: what a rule reports, where, and the [`Fix`] for it.

use super::Rule;
use crate::name::{Certainty, Consequence};
use crate::record::{Edit, Field, Profile, Record, Span, Tag};
use crate::text::{Text, text};

const MOST_ON_ONE_FIELD: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// The GND would refuse the record, or its meaning is lost.
    Error,
    /// It breaks a guideline.
    Warning,
    /// Advisable, or old data worth mending.
    Hint,
}

impl Severity {
    pub const ALL: [Severity; 3] = [Self::Error, Self::Warning, Self::Hint];

    /// Tells the level where there is no colour.
    pub fn sign(self) -> char {
        match self {
            Self::Error => '✖',
            Self::Warning => '▲',
            Self::Hint => '•',
        }
    }

    /// The English name is the one in settings, JSON and CSV.
    pub const fn name(self) -> Text {
        match self {
            Self::Error => Text::fixed("Fehler", "error"),
            Self::Warning => Text::fixed("Warnung", "warning"),
            Self::Hint => Text::fixed("Hinweis", "hint"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Safety {
    /// Cannot change the meaning.
    Safe,
    Review,
}

impl Safety {
    pub fn name(self) -> Text {
        match self {
            Self::Safe => text!("sicher", "safe"),
            Self::Review => text!("Vorschlag", "review"),
        }
    }
}

/// What a fix says it does. The [`Gate`](super::Gate) holds it to that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// Says the same in the right form.
    Tidies,
    /// Adds what the record implies.
    Adds,
    /// Puts what was probably meant in the place of a value.
    Guesses,
    Removes,
}

#[derive(Clone, Debug)]
pub struct Fix {
    pub purpose: Purpose,
    pub safety: Safety,
    pub edits: Vec<Edit>,
    /// Text that the edits mean to drop, such as a word for which they put a code.
    pub gives_up: Vec<String>,
}

impl Fix {
    pub fn new(purpose: Purpose, safety: Safety, edits: Vec<Edit>) -> Fix {
        Fix { purpose, safety, edits, gives_up: Vec::new() }
    }
}

#[derive(Clone, Debug)]
pub struct Choice {
    pub label: String,
    pub fix: Fix,
}

/// Fields and subfields are named by their index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// A field that the record lacks.
    Absent(Tag),
    Field(usize),
    Subfield(usize, usize),
    Link(usize),
    /// A line that was not read as a field.
    Line(Span),
}

impl Place {
    pub fn field(self) -> Option<usize> {
        match self {
            Self::Field(index) | Self::Subfield(index, _) | Self::Link(index) => Some(index),
            Self::Absent(_) | Self::Line(_) => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Finding {
    pub rule: &'static Rule,
    pub severity: Severity,
    pub message: Text,
    pub place: Place,
    pub tag: Option<Tag>,
    /// What to underline.
    pub span: Option<Span>,
    /// The whole field around it.
    pub line: Option<Span>,
    pub fix: Option<Fix>,
    /// Fixes that only the cataloguer can choose from, the likeliest first.
    pub choices: Vec<Choice>,
    /// The record that this one is compared with.
    pub other: Option<Box<Profile>>,
    rule_position: usize,
    certainty: Certainty,
    gives_up: Vec<String>,
}

impl Finding {
    pub(super) fn level(&mut self, severity: Severity) -> &mut Finding {
        self.severity = severity;
        self
    }

    pub(super) fn hint_if(&mut self, is_mild: bool) -> &mut Finding {
        if is_mild {
            self.severity = Severity::Hint;
        }
        self
    }

    /// The reading of a name that the finding rests on. Its level and its fix are no stronger than that allows.
    pub(super) fn resting_on(&mut self, certainty: Certainty) -> &mut Finding {
        self.certainty = self.certainty.min(certainty);
        self.hint_if(!certainty.allows(Consequence::Warning))
    }

    /// Text that the fix will drop on purpose.
    pub(super) fn giving_up(&mut self, text: impl Into<String>) -> &mut Finding {
        self.gives_up.push(text.into());
        self
    }

    fn fixed(&mut self, purpose: Purpose, safety: Safety, edits: impl IntoIterator<Item = Edit>) {
        let edits: Vec<Edit> = edits.into_iter().collect();
        let safety = if self.certainty.allows(Consequence::SafeFix) { safety } else { Safety::Review };
        if !edits.is_empty() && self.certainty.allows(Consequence::ReviewFix) {
            self.fix = Some(Fix { purpose, safety, edits, gives_up: self.gives_up.clone() });
        }
    }

    /// No edits, no fix.
    pub(super) fn safe(&mut self, purpose: Purpose, edits: impl IntoIterator<Item = Edit>) {
        self.fixed(purpose, Safety::Safe, edits);
    }

    /// Removes a field that says nothing of its own, unless its line holds more than the rules see.
    pub(super) fn remove(&mut self, index: usize, field: &Field) {
        let safety = if field.aside == 0 { Safety::Safe } else { Safety::Review };
        self.fixed(Purpose::Removes, safety, [Edit::Remove(index)]);
    }

    pub(super) fn review(&mut self, purpose: Purpose, edits: impl IntoIterator<Item = Edit>) {
        self.fixed(purpose, Safety::Review, edits);
    }

    pub(super) fn choice(&mut self, label: String, purpose: Purpose, edits: Vec<Edit>) {
        let fix = Fix { purpose, safety: Safety::Review, edits, gives_up: self.gives_up.clone() };
        self.choices.push(Choice { label, fix });
    }
}

/// Collects what the rules report about one record.
pub struct Findings<'a> {
    record: &'a Record,
    rules: &'static [&'static Rule],
    /// The position among `rules` of the one that is reporting.
    current: usize,
    all: Vec<Finding>,
}

impl<'a> Findings<'a> {
    pub fn new(record: &'a Record, rules: &'static [&'static Rule]) -> Findings<'a> {
        Findings { record, rules, current: 0, all: Vec::new() }
    }

    pub fn for_rule(&mut self, position: usize) -> &mut Findings<'a> {
        self.current = position;
        self
    }

    /// `levels` has, for each rule, the level that overrides those of its findings.
    pub fn in_rule_order(mut self, levels: &[Option<Severity>]) -> Vec<Finding> {
        for finding in &mut self.all {
            finding.severity = levels[finding.rule_position].unwrap_or(finding.severity);
        }
        self.all.sort_by_key(|finding| finding.rule_position);
        self.all
    }

    /// A rule whose finding spells out the whole field stops here, or it would grow with the field's square.
    /// The rest is found once these are mended.
    pub fn has_enough_on(&self, index: usize) -> bool {
        let Some(earlier) = self.all.len().checked_sub(MOST_ON_ONE_FIELD) else { return false };
        self.all[earlier].rule_position == self.current && self.all[earlier].place.field() == Some(index)
    }

    pub fn at(&mut self, place: Place, message: Text) -> &mut Finding {
        let field = place.field().and_then(|index| self.record.fields.get(index));
        let part = match place {
            Place::Subfield(_, index) => {
                field.and_then(|field| field.subfields.get(index)).map(|subfield| subfield.span)
            }
            Place::Link(_) => field.and_then(|field| field.link.as_ref()).map(|link| link.span),
            _ => None,
        };
        let part = part.filter(|span| !span.is_empty());
        let (tag, line) = match place {
            Place::Absent(tag) => (Some(tag), None),
            Place::Line(span) => (None, Some(span)),
            _ => {
                let around =
                    field.zip(part).and_then(|(field, part)| field.spans().find(|line| line.touches(part.start)));
                (field.map(|field| field.tag), around.or(field.map(|field| field.span)))
            }
        };
        let (index, rule) = (self.all.len(), self.rules[self.current]);
        self.all.push(Finding {
            rule,
            rule_position: self.current,
            severity: rule.level,
            message,
            place,
            tag,
            span: part.or(line),
            line,
            fix: None,
            choices: Vec::new(),
            other: None,
            certainty: Certainty::Certain,
            gives_up: Vec::new(),
        });
        &mut self.all[index]
    }
}
