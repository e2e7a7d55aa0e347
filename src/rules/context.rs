//! [`Context`]: a record, and what is worked out about it once for all rules.

use std::cell::OnceCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::survey::Survey;
use crate::derive::Facts;
use crate::format::{Dialect, FieldWriter};
use crate::name::Body;
use crate::record::{Catalogue, Edit, Field, Lookup, Record, RecordType, Span, Tag};
use crate::schema;

/// What a rule looks at.
pub struct Context<'a> {
    pub record: &'a Record,
    pub dialect: Dialect,
    pub kind: Option<RecordType>,
    pub body: Option<Body>,
    /// The heading, if the record is that of a single vehicle.
    pub vehicle: Option<(usize, &'a Field)>,
    pub lookup: Option<&'a dyn Lookup>,
    /// Made before RDA, and judged more mildly.
    pub is_old: bool,
    /// Yet to be created, or to be judged as if it were.
    pub is_new: bool,
    pub in_subject_subset: bool,
    /// Whose spelling a new link gets. MARC and Aleph have one for all.
    pub catalogue: Catalogue,
    /// The user's library, as the sender of a mailbox.
    pub isil: Option<&'a str>,
    /// The user's cataloguing level.
    pub level: char,
    /// The entity codes that the record states, each once, as far as they exist.
    entities: Vec<&'a str>,
    writer: OnceCell<FieldWriter<'a>>,
    survey: OnceCell<Survey>,
    by_line: OnceCell<FxHashMap<usize, usize>>,
    by_key: OnceCell<FxHashMap<String, Vec<&'a Field>>>,
    all_fields: OnceCell<FxHashSet<&'a Field>>,
}

impl<'a> Context<'a> {
    pub fn new(
        record: &'a Record,
        dialect: Dialect,
        lookup: Option<&'a dyn Lookup>,
        setting: Catalogue,
        isil: Option<&'a str>,
        level: char,
    ) -> Context<'a> {
        let body = if record.is_withdrawn() { None } else { Body::of(record) };
        let mut entities = Vec::new();
        for code in record.entity_codes() {
            if !entities.contains(&code) && schema::entity(code).is_some() {
                entities.push(code);
            }
        }
        let vehicle = if entities.contains(&"sif") { record.enumerated(Tag::SUBJECT).next() } else { None };
        Context {
            record,
            dialect,
            kind: record.record_type(),
            body,
            vehicle,
            lookup,
            is_old: record.is_old(),
            is_new: record.is_new(),
            in_subject_subset: record.in_subject_subset(),
            entities,
            catalogue: if dialect == Dialect::Pica3 { record.catalogue_for_new(setting) } else { Catalogue::Dnb },
            isil,
            level,
            writer: OnceCell::new(),
            survey: OnceCell::new(),
            by_line: OnceCell::new(),
            by_key: OnceCell::new(),
            all_fields: OnceCell::new(),
        }
    }

    pub fn fields(&self) -> impl Iterator<Item = (usize, &Field)> {
        self.record.fields.iter().enumerate()
    }

    /// For asking what follows from the record.
    pub fn facts(&self) -> Facts<'_> {
        Facts {
            record: self.record,
            kind: self.kind,
            body: self.body.as_ref(),
            vehicle: self.vehicle.map(|(_, heading)| heading),
            lookup: self.lookup,
            catalogue: self.catalogue,
            level: self.level,
        }
    }

    pub fn entities(&self) -> &[&str] {
        &self.entities
    }

    pub fn is_entity(&self, code: &str) -> bool {
        self.entities.contains(&code)
    }

    pub(super) fn survey(&self) -> &Survey {
        self.survey.get_or_init(|| Survey::of(self.record))
    }

    /// The few fields with an empty or unknown subfield, a stray blank or a rare sign. [`Survey`] has the exact terms.
    pub fn unusual_fields(&self) -> impl Iterator<Item = (usize, &Field)> {
        self.survey().unusual.iter().map(|index| (*index, &self.record.fields[*index]))
    }

    pub fn is_unusual(&self, index: usize) -> bool {
        self.survey().unusual.binary_search(&index).is_ok()
    }

    pub fn tag(&self, tag: Tag) -> &'static str {
        self.dialect.tag_name(tag)
    }

    pub fn marker(&self, tag: Tag, code: char) -> String {
        self.dialect.marker_name(tag, code)
    }

    pub fn line(&self, field: &Field) -> String {
        self.writer.get_or_init(|| self.dialect.field_writer(self.record)).line(field)
    }

    /// The first field of the line that ends at `end`.
    pub fn field_ending_at(&self, end: usize) -> Option<(usize, &Field)> {
        let fields = &self.record.fields;
        let by_line = || fields.iter().enumerate().rev().map(|(index, field)| (field.span.end, index)).collect();
        let index = *self.by_line.get_or_init(by_line).get(&end)?;
        Some((index, &fields[index]))
    }

    pub fn field_on(&self, line: Span) -> Option<usize> {
        let (index, field) = self.field_ending_at(line.end)?;
        (field.span == line).then_some(index)
    }

    /// The edit that spells the field on `line` anew.
    pub fn respelled(&self, line: Span) -> Option<Edit> {
        self.field_on(line).map(|index| Edit::Replace(index, self.record.fields[index].clone()))
    }

    pub fn has_field(&self, field: &Field) -> bool {
        self.all_fields.get_or_init(|| self.record.fields.iter().collect()).contains(field)
    }

    /// A new relation, with its link if the index has exactly one record of that name.
    pub fn linked(&self, relation: Field) -> Field {
        self.lookup
            .and_then(|lookup| lookup.linked(&relation))
            .map_or(relation, |linked| linked.linked_for(self.catalogue))
    }

    /// Whether the record has a field of this tag and name already.
    pub fn has_name(&self, field: &Field) -> bool {
        let by_key = || {
            let mut by_key: FxHashMap<String, Vec<&Field>> = FxHashMap::default();
            for other in self.record.fields.iter().filter(|other| other.tag.is_name()) {
                by_key.entry(other.key()).or_default().push(other);
            }
            by_key
        };
        let Some(namesakes) = self.by_key.get_or_init(by_key).get(&field.key()) else { return false };
        namesakes.iter().any(|other| {
            other.tag == field.tag
                && other.same_name(field)
                && (!field.tag.is_relation() || other.relation_code() == field.relation_code())
        })
    }
}
