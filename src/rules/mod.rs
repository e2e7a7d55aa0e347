//! The rules. A [`Rule`] is its id, texts, examples and check in one item, listed once in [`RULES`];
//! from there it reaches the editor, `check`, `fix`, `explain` and the manual. A [`Checker`] runs
//! them and yields [`Finding`]s.

mod codes;
mod completeness;
mod finding;
mod fixing;
mod legacy;
mod links;
pub mod mailbox;
mod military;
mod numbering;
mod organ;
mod sorting;
pub mod split;
mod structure;
#[cfg(test)]
mod tests;
mod values;
mod vehicle;

pub use finding::{Finding, Place, Safety, Severity};

use crate::format::Dialect;
use crate::name::Body;
use crate::record::{Field, Lookup, Record, RecordType, Tag};
use crate::text::{Fallible, Text, unknown_word};
use finding::Findings;

pub struct Rule {
    pub id: &'static str,
    /// The usual level. A rule may give a single finding another.
    pub level: Severity,
    pub title: Text,
    pub explanation: Text,
    pub source: &'static str,
    /// Examples in PICA3. A test runs them.
    pub wrong: &'static str,
    pub right: &'static str,
    check: fn(&Context, &mut Findings),
}

impl std::fmt::Debug for Rule {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(self.id)
    }
}

/// In the order of fixing: what reshapes a heading comes before what follows from it.
pub static RULES: [&Rule; 46] = [
    &structure::SYNTAX,
    &structure::UNKNOWN_FIELD,
    &structure::REPEATED,
    &structure::SPACING,
    &structure::EMPTY,
    &sorting::SORT_MARK,
    &codes::ENTITY_CODE,
    &codes::CODE,
    &codes::RELATION_CODE,
    &codes::RELATION_PLACE,
    &values::IDENTIFIER,
    &values::DATE,
    &values::PERSON_NAME,
    &values::VALUE_FORM,
    &mailbox::MAILBOX,
    &organ::SUBORDINATE,
    &organ::ENTITY_CODE,
    &numbering::HEADING_SUBFIELD_N,
    &military::NUMBER_POSITION,
    &military::ORDINAL,
    &military::BRANCH_MISSING,
    &military::BRANCH_LANGUAGE,
    &military::LEVELS,
    &numbering::CONFERENCE_NUMBER_POSITION,
    &numbering::CONFERENCE_ORDINAL,
    &numbering::VARIANT_NUMBER,
    &organ::PARENT,
    &legacy::ORGAN_VARIANT,
    &legacy::ORGAN_NOTE,
    &legacy::ORGAN_MAILBOX,
    &legacy::NUMBER_QUALIFIER,
    &legacy::VEHICLE_CHAIN,
    &vehicle::COLLECTIVE,
    &vehicle::QUALIFIER,
    &vehicle::SOURCE,
    &vehicle::COUNTRY_CODE,
    &vehicle::BROADER_TERM,
    &vehicle::RELATION,
    &vehicle::AS_BODY,
    &completeness::FIELD_TYPE,
    &completeness::MISSING_FIELD,
    &numbering::VARIANT_MISSING,
    &structure::DUPLICATE,
    &links::HOMONYM,
    &links::LINK_TARGET,
    &links::LINK_MISSING,
];

pub fn rule(id: &str) -> Fallible<&'static Rule> {
    RULES.iter().copied().find(|rule| rule.id == id).ok_or_else(|| unknown_word(id, RULES.iter().map(|rule| rule.id)))
}

impl Rule {
    /// The wrong and the right example as a user of `dialect` would type them, with the dialect they
    /// are in. Those that would not say the same there stay in PICA3.
    pub fn examples(&self, dialect: Dialect) -> [(String, Dialect); 2] {
        let examples = [self.wrong, self.right];
        let spelled = examples.map(|example| {
            let record = Dialect::Pica3.parse(example);
            let text = dialect.write(&record);
            let read = dialect.parse(&text);
            let is_same = record.flaws.is_empty()
                && read.fields.len() == record.fields.len()
                && record.fields.iter().all(|field| read.fields.contains(field));
            is_same.then_some((text, dialect))
        });
        match spelled {
            [Some(wrong), Some(right)] => [wrong, right],
            _ => examples.map(|example| (example.to_owned(), Dialect::Pica3)),
        }
    }
}

/// What a rule looks at.
struct Context<'a> {
    record: &'a Record,
    dialect: Dialect,
    kind: Option<RecordType>,
    body: Option<Body>,
    /// The heading, if the record is that of a single vehicle.
    vehicle: Option<(usize, &'a Field)>,
    lookup: Option<&'a dyn Lookup>,
}

impl Context<'_> {
    fn fields(&self) -> impl Iterator<Item = (usize, &Field)> {
        self.record.fields.iter().enumerate()
    }

    fn tag(&self, tag: Tag) -> &'static str {
        self.dialect.tag_name(tag)
    }

    fn marker(&self, tag: Tag, code: char) -> String {
        self.dialect.marker_name(tag, code)
    }

    fn line(&self, field: &Field) -> String {
        self.dialect.line(field, self.record)
    }

    /// A new relation, with its link if the index has exactly one record of that name.
    fn linked(&self, relation: Field) -> Field {
        self.lookup.and_then(|lookup| lookup.linked(&relation)).unwrap_or(relation)
    }

    /// Whether the record has a field of this tag and name already.
    fn has_name(&self, field: &Field) -> bool {
        self.record.all(field.tag).any(|other| {
            other.same_name(field) && (!field.tag.is_relation() || other.relation_code() == field.relation_code())
        })
    }
}

/// The rules in force and their levels.
#[derive(Clone)]
pub struct Checker {
    rules: Vec<(&'static Rule, Option<Severity>)>,
}

impl Default for Checker {
    fn default() -> Checker {
        Checker { rules: RULES.iter().map(|rule| (*rule, None)).collect() }
    }
}

impl Checker {
    /// Gives all findings of a rule one level, or switches the rule off with `None`.
    pub fn set_level(&mut self, rule: &Rule, level: Option<Severity>) {
        self.rules.retain(|(other, _)| other.id != rule.id || level.is_some());
        self.rules.iter_mut().filter(|(other, _)| other.id == rule.id).for_each(|(_, own)| *own = level);
    }

    /// Just these rules, even one that is switched off.
    pub fn only(&self, wanted: &[&'static Rule]) -> Checker {
        let level =
            |rule: &Rule| self.rules.iter().find(|(other, _)| other.id == rule.id).and_then(|(_, level)| *level);
        let rules = RULES.iter().filter(|rule| wanted.iter().any(|other| other.id == rule.id));
        Checker { rules: rules.map(|rule| (*rule, level(rule))).collect() }
    }

    /// The findings in the order of the text; those about the whole record come last. `record` is in NFC.
    pub fn check(&self, record: &Record, dialect: Dialect, lookup: Option<&dyn Lookup>) -> Vec<Finding> {
        let mut findings = self.in_rule_order(record, dialect, lookup);
        findings.sort_by_key(|finding| (finding.line.is_none(), finding.line.map(|line| line.start), finding.severity));
        findings
    }

    fn in_rule_order(&self, record: &Record, dialect: Dialect, lookup: Option<&dyn Lookup>) -> Vec<Finding> {
        let body = Body::of(record).filter(|_| !record.is_withdrawn());
        let vehicle = record.indexed(Tag::SUBJECT).next().filter(|_| record.is_entity("sif"));
        let context = Context { record, dialect, kind: record.record_type(), body, vehicle, lookup };
        let mut findings = Findings::new(record, RULES[0]);
        for (rule, level) in &self.rules {
            let before = findings.all.len();
            findings.rule = rule;
            (rule.check)(&context, &mut findings);
            if let Some(level) = level {
                findings.all[before..].iter_mut().for_each(|finding| finding.severity = *level);
            }
        }
        findings.all
    }
}
