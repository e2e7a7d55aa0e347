//! [`Context`]: a record, and what is worked out about it once for all rules.

use crate::format::Dialect;
use crate::name::Body;
use crate::record::{Field, Lookup, Record, RecordType, Tag};

/// What a rule looks at.
pub struct Context<'a> {
    pub record: &'a Record,
    pub dialect: Dialect,
    pub kind: Option<RecordType>,
    pub body: Option<Body>,
    /// The heading, if the record is that of a single vehicle.
    pub vehicle: Option<(usize, &'a Field)>,
    pub lookup: Option<&'a dyn Lookup>,
}

impl<'a> Context<'a> {
    pub fn new(record: &'a Record, dialect: Dialect, lookup: Option<&'a dyn Lookup>) -> Context<'a> {
        let body = if record.is_withdrawn() { None } else { Body::of(record) };
        let vehicle = if record.is_entity("sif") { record.enumerated(Tag::SUBJECT).next() } else { None };
        Context { record, dialect, kind: record.record_type(), body, vehicle, lookup }
    }

    pub fn fields(&self) -> impl Iterator<Item = (usize, &Field)> {
        self.record.fields.iter().enumerate()
    }

    pub fn tag(&self, tag: Tag) -> &'static str {
        self.dialect.tag_name(tag)
    }

    pub fn marker(&self, tag: Tag, code: char) -> String {
        self.dialect.marker_name(tag, code)
    }

    pub fn line(&self, field: &Field) -> String {
        self.dialect.line(field, self.record)
    }

    /// A new relation, with its link if the index has exactly one record of that name.
    pub fn linked(&self, relation: Field) -> Field {
        self.lookup.and_then(|lookup| lookup.linked(&relation)).unwrap_or(relation)
    }

    /// Whether the record has a field of this tag and name already.
    pub fn has_name(&self, field: &Field) -> bool {
        self.record.all(field.tag).any(|other| {
            other.same_name(field) && (!field.tag.is_relation() || other.relation_code() == field.relation_code())
        })
    }
}
