//! Runs the examples that a library has given its own rules.

use super::{Checker, RULES};
use crate::format::Dialect;
use crate::text::{Text, text};

impl Checker {
    /// The examples of the library's own rules that do not show what they should.
    pub fn faulty_examples(&self) -> Vec<Text> {
        let mut problems = Vec::new();
        for rule in &self.rules()[RULES.len()..] {
            let checker = self.only(&[rule]);
            let is_reported =
                |example: &str| !checker.check(&Dialect::Pica3.parse(example), Dialect::Pica3, None).is_empty();
            let place = format!("{}: {}", rule.source, rule.id);
            if !rule.wrong.is_empty() && !is_reported(rule.wrong) {
                let problem = text!(
                    "die Regel meldet ihr Beispiel wrong nicht; ändern Sie eines von beiden.",
                    "the rule does not report its example wrong; change one of the two."
                );
                problems.push(problem.at(&place));
            }
            if !rule.right.is_empty() && is_reported(rule.right) {
                let problem = text!(
                    "die Regel meldet ihr Beispiel right; ändern Sie eines von beiden.",
                    "the rule reports its example right; change one of the two."
                );
                problems.push(problem.at(&place));
            }
        }
        problems
    }
}
