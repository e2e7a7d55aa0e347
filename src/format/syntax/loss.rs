//! [`Loss`]: something that a conversion could not carry over, and the field that had it.

use std::fmt::Display;

use crate::record::Span;
use crate::text::Text;

pub type Losses = Vec<Loss>;

#[derive(Clone, Debug, PartialEq)]
pub struct Loss {
    /// `None` for the whole field. It names no tag, because the user's file may have another than the record.
    pub what: Option<Text>,
    /// The tag as the one who lost it knew it, and the field's place in the source.
    pub field: Option<(String, Span)>,
    /// The value meant, if it is one among several.
    pub value: Option<String>,
}

impl Loss {
    pub fn of(what: Text) -> Loss {
        Loss { what: Some(what), field: None, value: None }
    }

    pub fn whole_field() -> Loss {
        Loss { what: None, field: None, value: None }
    }

    pub fn with_value(self, value: &str) -> Loss {
        Loss { value: Some(value.to_owned()), ..self }
    }

    pub fn at(self, tag: impl Display, span: Span) -> Loss {
        Loss { field: Some((tag.to_string(), span)), ..self }
    }
}

/// Runs `work` on one field, and puts down what it loses to that field.
#[inline]
pub fn in_field<T>(tag: impl Display, span: Span, losses: &mut Losses, work: impl FnOnce(&mut Losses) -> T) -> T {
    let before = losses.len();
    let result = work(losses);
    locate(&mut losses[before..], tag, span);
    result
}

#[inline]
pub fn locate(losses: &mut [Loss], tag: impl Display, span: Span) {
    for loss in losses {
        loss.field.get_or_insert_with(|| (tag.to_string(), span));
    }
}
