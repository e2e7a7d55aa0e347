//! A raw field of a format that nobody types, as one line of its family's dialect, and back.

use super::odd_codes;
use crate::format::mapping::Parsed;
use crate::format::mapping::pica::{pica3_write, plus};
use crate::format::syntax::{Dialect, Losses, RawField, tagged};
use crate::record::FlawKind;

pub fn line_of(dialect: Dialect, field: &RawField) -> String {
    let field = &*odd_codes::shown(field);
    if dialect != Dialect::Pica3 {
        return tagged::line(dialect, field);
    }
    let mut parsed = Parsed::default();
    plus::read_field(field, &mut parsed);
    let mut line = String::new();
    pica3_write::write_record(&parsed.record.fields, &parsed.foreign, &mut line, &mut Vec::new());
    line.trim_end_matches('\n').to_owned()
}

/// `None` if `line` is no field. The result stands nowhere in a file yet.
pub fn field_of(dialect: Dialect, line: &str, losses: &mut Losses) -> Option<RawField<'static>> {
    let mut field = if dialect == Dialect::Pica3 {
        pica_plus_field(line, losses)?
    } else {
        tagged::read(dialect, line).fields.pop()?.into_owned()
    };
    odd_codes::restore(&mut field);
    for subfield in &mut field.subfields {
        subfield.start = 0;
        subfield.value_span = Default::default();
    }
    Some(field)
}

fn pica_plus_field(line: &str, losses: &mut Losses) -> Option<RawField<'static>> {
    let mut parsed = Dialect::Pica3.read(line);
    if parsed.record.flaws.iter().any(|flaw| matches!(flaw.kind, FlawKind::NoField(_) | FlawKind::OtherDialect(..))) {
        return None;
    }
    match parsed.record.fields.first() {
        Some(field) => plus::write_field(field, losses),
        None => parsed.foreign.pop().filter(|raw| raw.control.is_none()),
    }
}
