//! [`Loaded`]: the records that a command hands to an operation, and the printing of the operation's [`Plan`].

use super::input::Item;
use super::{App, Outcome, output};
use crate::format::{Conversion, Format, Losses, View};
use crate::operations::{Effect, Plan, Records};
use crate::record::{Edit, Record};
use crate::text::Fallible;

/// A record of the input, with the view that carries edits back into its own bytes.
pub struct Loaded {
    view: View,
    pub record: Record,
}

impl Loaded {
    pub fn of(item: &Item) -> Fallible<Loaded> {
        let view = View::open(item.shape, item.bytes)?;
        let record = view.dialect().parse(&view.text());
        Ok(Loaded { view, record })
    }

    pub fn format(&self) -> Format {
        self.view.format()
    }

    fn write_edited(
        &self,
        edits: &[Edit],
        conversion: &Conversion,
        number: u64,
        out: &mut String,
        losses: &mut Losses,
    ) -> Fallible<()> {
        let text = self.view.dialect().apply(&self.view.text(), &self.record, edits);
        let (stored, format) = self.view.stored_text(&text)?;
        if format == conversion.to && format.is_dialect() {
            out.extend([&text, "\n"]);
            Ok(())
        } else {
            conversion.run(format, &stored, number, out, losses)
        }
    }
}

impl Records for Vec<Loaded> {
    /// The position.
    type Id = usize;

    fn find(&self, _: &str, is_wanted: impl Fn(&Record) -> bool) -> Option<(usize, Record)> {
        let position = self.iter().position(|loaded| is_wanted(&loaded.record))?;
        Some((position, self[position].record.clone()))
    }
}

/// Tells the plan's notices, and prints in `format` each record that it changes or adds.
pub fn print(app: &App, mut plan: Plan<usize>, records: &[Loaded], format: Format) -> Outcome {
    for step in &plan.steps {
        app.tell_all(&step.notice);
    }
    plan.steps.retain(|step| !matches!(step.effect, Effect::Delete(_)));
    let conversion = Conversion::to(format);
    output::records(app, format, plan.steps.len(), None, |index, out, losses| {
        let number = index as u64 + 1;
        match &plan.steps[index].effect {
            Effect::Change(position, edits) => records[*position].write_edited(edits, &conversion, number, out, losses),
            Effect::Add(record) => conversion.write(record.clone(), number, out, losses),
            Effect::Delete(_) => Ok(()),
        }
    })
}
