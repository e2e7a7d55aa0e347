//! [`Fixes`]: the fixes for the record, each with a preview, those for the cursor's line first.

use super::pasting::{Converted, adoption_item};
use super::split;
use crate::editor::input::Action;
use crate::editor::layers::{Menu, Next, pick};
use crate::editor::state::{Context, Document, Panes, Status, Workspace};
use crate::editor::widgets::page::difference;
use crate::editor::widgets::{Item, Picker};
use crate::format::Dialect;
use crate::record::{Edit, FlawKind};
use crate::rules::{Finding, Safety};
use crate::text::{Text, text};

const MOST_FIXES: usize = 40;

#[derive(Clone)]
enum Remedy {
    SetText(String),
    AdoptDialect(Dialect),
    SplitOrgan(String),
}

/// One item for the finding's fix, or one for each of its choices.
fn fix_items(finding: &Finding, dimmed: bool, document: &Document, context: &Context) -> Vec<(Item, Remedy)> {
    let tag = finding.tag.map_or("", |tag| document.dialect().tag_name(tag));
    let item = |label: String, safety: Safety, edits: &[Edit]| {
        let fixed = document.edited(edits);
        let details = difference(document.text(), &fixed);
        (Item { note: context.words(&safety.name()), details, dimmed, ..Item::new(tag, label) }, Remedy::SetText(fixed))
    };
    match &finding.fix {
        Some(fix) if finding.choices.is_empty() => vec![item(context.words(&finding.message), fix.safety, &fix.edits)],
        _ => finding.choices.iter().map(|choice| item(choice.label.clone(), Safety::Review, &choice.edits)).collect(),
    }
}

/// For lines in another dialect: all of them converted together, or the file taken for that dialect.
fn dialect_items(document: &Document, context: &Context) -> Vec<(Item, Remedy)> {
    let has_foreign_lines = document.record().flaws.iter().any(|flaw| matches!(flaw.kind, FlawKind::OtherDialect(..)));
    let other = Dialect::sure_of(document.text()).unwrap_or(document.dialect());
    if !has_foreign_lines || other == document.dialect() {
        return Vec::new();
    }
    let converted = Converted::of(document.text(), other, document.dialect(), context);
    let own = document.dialect().title();
    let label = text!("Den ganzen Datensatz in {own} umwandeln", "Convert the whole record to {own}");
    let convert = Item { details: converted.details(document.text(), context), ..Item::plain(&label, context.lang()) };
    let mut items = vec![(convert, Remedy::SetText(converted.text))];
    if document.can_adopt_dialect() {
        items.push((adoption_item(other, context), Remedy::AdoptDialect(other)));
    }
    items
}

fn only_inserts(finding: &Finding) -> bool {
    finding.choices.is_empty()
        && finding.fix.as_ref().is_none_or(|fix| fix.edits.iter().all(|edit| matches!(edit, Edit::Insert(_))))
}

pub fn offer(document: &Document, panes: &Panes, context: &Context, status: &mut Status) -> Next {
    let mut items = dialect_items(document, context);
    let mut here = panes.findings_in_focus(document);
    here.sort_by_key(|finding| only_inserts(finding));
    items.extend(here.iter().take(MOST_FIXES).flat_map(|finding| fix_items(finding, false, document, context)));
    if let Some(organ) = split::organ_here(document) {
        items.push((Item::plain(&Action::SplitOrgan.label(), context.lang()), Remedy::SplitOrgan(organ)));
    }
    let is_here = |finding: &Finding| here.iter().any(|own| std::ptr::eq(*own, finding));
    let elsewhere = document.findings().iter().filter(|finding| !is_here(finding));
    items.extend(elsewhere.flat_map(|finding| fix_items(finding, true, document, context)).take(MOST_FIXES));
    let (fixed, count) = safely_fixed(document, context);
    if count > 1 {
        let label = format!("{} ({count})", context.words(&Action::FixAllSafe.label()));
        let item = Item { details: difference(document.text(), &fixed), dimmed: true, ..Item::new("", label) };
        items.push((item, Remedy::SetText(fixed)));
    }
    let Some((first, _)) = items.first() else {
        status.say(text!("Für diesen Datensatz gibt es keine Korrektur", "There is no fix for this record"));
        return Next::Nothing;
    };
    let message = if first.dimmed {
        text!("Für diese Zeile gibt es keine; an anderer Stelle:", "There is none for this line; elsewhere:")
    } else {
        Text::default()
    };
    pick(Picker::question(text!("Korrekturen", "Fixes"), message, items), Fixes)
}

struct Fixes;

impl Menu for Fixes {
    type Value = Remedy;

    fn choose(&self, remedy: Remedy, Workspace { documents, panes, context, status, .. }: &mut Workspace) -> Next {
        let document = documents.current_mut();
        match remedy {
            Remedy::SetText(text) => {
                document.set_text(&text);
                panes.focus_record();
            }
            Remedy::AdoptDialect(dialect) => document.adopt_dialect(dialect),
            Remedy::SplitOrgan(name) => return split::choose_names(vec![name], document, context, status),
        }
        Next::Nothing
    }
}

fn safely_fixed(document: &Document, context: &Context) -> (String, usize) {
    let mended = context.checker().fix(document.text(), document.dialect(), context.lookup(), false);
    (mended.text, mended.fixes)
}

pub fn apply_all_safe(document: &mut Document, context: &Context, status: &mut Status) {
    let (fixed, count) = safely_fixed(document, context);
    document.set_text(&fixed);
    status.say(text!("Sichere Korrekturen: {count}", "Safe fixes: {count}"));
}
