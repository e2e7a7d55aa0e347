//! [`LossReport`]: each kind of loss once, with its count and the first record that had it.

use crate::format::syntax::Losses;
use crate::text::{Text, text};

#[derive(Default)]
pub struct LossReport {
    kinds: Vec<Counted>,
}

struct Counted {
    loss: Text,
    count: u64,
    first_record: String,
}

impl LossReport {
    fn count(&mut self, loss: Text, count: u64, record: impl FnOnce() -> String) {
        match self.kinds.iter_mut().find(|known| known.loss.en == loss.en) {
            Some(known) => known.count += count,
            None => self.kinds.push(Counted { loss, count, first_record: record() }),
        }
    }

    pub fn add(&mut self, losses: Losses, record: impl Fn() -> String) {
        for loss in losses {
            self.count(loss, 1, &record);
        }
    }

    pub fn merge(&mut self, later: LossReport) {
        for Counted { loss, count, first_record } in later.kinds {
            self.count(loss, count, || first_record);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.kinds.is_empty()
    }

    pub fn lines(&self) -> impl Iterator<Item = Text> {
        self.kinds.iter().map(|Counted { loss, count, first_record }| {
            text!(
                "nicht übertragen: {} ({count}×, zuerst in Satz {first_record})",
                "not carried over: {} ({count}×, first in record {first_record})",
                loss
            )
        })
    }
}
