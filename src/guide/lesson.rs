//! [`Lesson`]: what a trainee reads before the first exercise of a topic, from `lessons.toml`.

use std::sync::LazyLock;

use serde::Deserialize;

use crate::format::Dialect;
use crate::record::Record;
use crate::text::Text;

/// The topic of the lesson that comes before all others.
pub const BASICS: &str = "basics";

/// Its texts name fields as those of the reference do.
#[derive(Deserialize)]
pub struct Lesson {
    pub topic: String,
    pub title: Text,
    pub idea: Text,
    example: String,
    /// The names of the actions that its exercises need.
    pub keys: Vec<String>,
}

impl Lesson {
    pub fn example(&self) -> Record {
        Dialect::Pica3.parse(&self.example)
    }
}

pub fn lessons() -> &'static [Lesson] {
    #[derive(Deserialize)]
    struct File {
        lesson: Vec<Lesson>,
    }
    static LESSONS: LazyLock<Vec<Lesson>> = LazyLock::new(|| {
        toml::from_str(include_str!("lessons.toml")).map(|file: File| file.lesson).unwrap_or_default()
    });
    &LESSONS
}
