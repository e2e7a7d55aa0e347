//! [`Tags`]: the tags that a rule concerns.

use crate::record::Tag;

/// PICA3 tags as the guidelines write them, where `4XX` stands for 400 to 499: `Tags("110 4XX")`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tags(pub &'static str);

impl Tags {
    /// Any record, also one without fields.
    pub const ALL: Tags = Tags("XXX");

    /// A word that is no tag stands for none; a test sees to it that there is no such word.
    pub fn each(self) -> Vec<Tag> {
        Tags::each_in(self.0)
    }

    pub fn each_in(written: &str) -> Vec<Tag> {
        let mut tags = Vec::new();
        for word in written.split(' ') {
            if let Some(first) = Tag::parse(&word.replace('X', "0"))
                && let Some(last) = Tag::parse(&word.replace('X', "9"))
            {
                tags.extend((first.0..=last.0).map(Tag));
            }
        }
        tags
    }
}
