//! [`Splicing`]: how a format puts a changed or new field among those that keep their bytes.

use crate::format::syntax::writing::written;
use crate::format::syntax::xml_rewrite::rewritten;
use crate::format::syntax::xml_write::Layout;
use crate::format::syntax::{Losses, RawField, pica_plus};

/// A record as its file has it.
pub struct Stored<'a> {
    pub text: &'a str,
    pub fields: &'a [RawField<'a>],
    pub marker: char,
    pub line_end: &'static str,
}

impl<'a> Stored<'a> {
    pub fn blanks_before_last_field(&self) -> &'a str {
        let before = &self.text[..self.fields.last().map_or(0, |last| last.span.start)];
        &before[before.trim_end().len()..]
    }
}

#[derive(Clone, Copy)]
pub struct Splicing {
    /// Writes a field without what parts it from others. It gets the stored field that it comes from, if any.
    pub field: fn(&Stored, &RawField, Option<&RawField>, &mut Losses) -> String,
    /// What the record has between two fields.
    pub separator: fn(&Stored) -> String,
    /// The order that the format wants, which a record that has it keeps.
    pub rank: Option<fn(&RawField) -> u8>,
    /// The leader has a place of its own, outside the list of fields.
    pub has_leader_apart: bool,
}

impl Splicing {
    /// Each format brings its own `field`.
    pub const LINES: Splicing = Splicing {
        field: |_, _, _, _| String::new(),
        separator: |stored| stored.line_end.to_owned(),
        rank: None,
        has_leader_apart: false,
    };
    pub const PICA_PLUS: Splicing = Splicing {
        field: |_, field, _, losses| written(field, pica_plus::write_field, losses),
        separator: |_| "\x1e".to_owned(),
        ..Splicing::LINES
    };
    pub const JSON: Splicing =
        Splicing { separator: |stored| format!(",{}", stored.blanks_before_last_field()), ..Splicing::LINES };
    pub const XML: Splicing = Splicing {
        field: xml_field,
        separator: |stored| stored.blanks_before_last_field().to_owned(),
        ..Splicing::LINES
    };
}

fn xml_field(stored: &Stored, field: &RawField, origin: Option<&RawField>, losses: &mut Losses) -> String {
    let layout = Layout::of(stored.text, stored.fields);
    if let Some(written) = origin.and_then(|origin| rewritten(stored.text, &layout, field, origin, losses)) {
        return written;
    }
    let mut out = String::new();
    layout.write_field(field, &mut out, losses);
    out
}
