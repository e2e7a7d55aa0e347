//! Which rules a record calls for, by its tags and its types. A rule is named by its position in [`RULES`].

use std::sync::LazyLock;

use super::list::RULES;
use super::rule::{Check, Rule};
use super::tags::Tags;
use crate::record::{Record, RecordType, Tag};

const TAG_COUNT: usize = 1000;

/// A set of record types, a bit for each.
#[derive(Clone, Copy)]
pub struct Types(u8);

impl Types {
    /// Every record has this bit, also one whose type is unknown.
    const ANY: Types = Types(1 << 7);

    /// A record may state one type and have the heading of another. The rules for both apply.
    pub fn of_record(record: &Record) -> Types {
        let mut types = Types(Types::ANY.0 | Types::of(record.stated_type().as_slice()).0);
        for field in &record.fields {
            if field.tag.is_heading() {
                types.0 |= Types::of(field.tag.named_type().as_slice()).0;
            }
        }
        types
    }

    fn of(types: &[RecordType]) -> Types {
        let mut bits = 0;
        for kind in types {
            bits |= 1 << *kind as u8;
        }
        Types(bits)
    }
}

#[derive(Clone, Copy)]
pub struct Call {
    pub position: usize,
    pub check: Check,
    types: Types,
}

impl Call {
    pub fn of(position: usize, rule: &Rule) -> Call {
        let types = if rule.types == RecordType::ALL { Types::ANY } else { Types::of(rule.types) };
        Call { position, check: rule.check, types }
    }

    pub fn concerns(&self, types: Types) -> bool {
        self.types.0 & types.0 != 0
    }
}

pub struct Dispatch {
    /// The rules that look at a whole record whatever its tags are.
    pub always: Vec<Call>,
    by_tag: Vec<Vec<Call>>,
}

pub static DISPATCH: LazyLock<Dispatch> = LazyLock::new(|| {
    let mut dispatch = Dispatch { always: Vec::new(), by_tag: vec![Vec::new(); TAG_COUNT] };
    for (position, rule) in RULES.iter().enumerate() {
        let call = Call::of(position, rule);
        if rule.tags == Tags::ALL && matches!(rule.check, Check::Record(_)) {
            dispatch.always.push(call);
            continue;
        }
        for tag in rule.tags.each() {
            dispatch.by_tag[usize::from(tag.0)].push(call);
        }
    }
    dispatch
});

impl Dispatch {
    pub fn for_tag(&self, tag: Tag) -> &[Call] {
        self.by_tag.get(usize::from(tag.0)).map_or(&[], Vec::as_slice)
    }
}
