//! [`GndSearch`]: picking a record from the GND index, for what [`LinkFor`] says.

use super::{blanks, code_picker, index_fetch, online};
use crate::authority::{self, Online, no_index};
use crate::editor::input::Action;
use crate::editor::layers::{Menu, Next, Picked, pick};
use crate::editor::state::{Context, Document, Panes, Status, Workspace};
use crate::editor::widgets::page::Tone;
use crate::editor::widgets::{Item, Picker};
use crate::format::Dialect;
use crate::name::display;
use crate::record::{Authority, Edit, Field, Lookup, RecordType};
use crate::schema;
use crate::text::{Text, excerpt, text};

pub const MOST_HITS: usize = 50;

#[derive(Clone)]
pub enum LinkFor {
    /// A field of the shown record, with its position there.
    Field(usize, Box<Field>),
    /// The answer to the guide's question.
    Guide,
    /// The record is to be opened.
    Open,
}

impl LinkFor {
    /// Goes on with a record whose name is known in its parts.
    pub fn deliver(&self, target: Authority, workspace: &mut Workspace) -> Next {
        let Workspace { documents, panes, context, status, .. } = workspace;
        match self {
            _ if target.deleted && !matches!(self, LinkFor::Open) => Next::Nothing,
            LinkFor::Field(position, field) => {
                write_link(*position, field, &target, documents.current_mut(), panes, context, status)
            }
            LinkFor::Guide => Next::Hand(Picked::Authority(Box::new(target))),
            LinkFor::Open => online::fetch(target.number(), LinkFor::Open, context),
        }
    }
}

fn takes_link(field: &Field) -> bool {
    schema::field(field.tag).is_some_and(|def| def.takes_link()) && field.is_name_code('a')
}

pub fn link_field(document: &Document, context: &Context, status: &mut Status) -> Next {
    let Some(place) = document.place().filter(|place| takes_link(place.field)) else {
        status.warn(text!(
            "Verknüpft werden Beziehungen: Setzen Sie den Cursor in ein Feld 5XX",
            "Relations are what is linked: put the cursor on a 5XX"
        ));
        return Next::Nothing;
    };
    let purpose = LinkFor::Field(place.position, Box::new(place.field.clone()));
    // The name of a record that was merged or deleted is gone, but its number tells what became of it.
    let target = context.index().zip(place.field.link.as_ref()).and_then(|(index, link)| index.target(link));
    let merged = target.filter(|target| target.merged_into.is_some() || target.deleted);
    let query = merged.map_or_else(|| display(place.field), |merged| merged.number().to_owned());
    search(&query, place.field.tag.named_type(), purpose, context)
}

fn write_link(
    position: usize,
    field: &Field,
    target: &Authority,
    document: &mut Document,
    panes: &mut Panes,
    context: &Context,
    status: &mut Status,
) -> Next {
    let linked = target.linked_from(field);
    let is_pica = document.dialect() == Dialect::Pica3;
    let linked = if is_pica { linked.linked_for(context.catalogue_for(document.record())) } else { linked };
    if !document.dialect().can_link(&linked) {
        // A record that was fetched has both numbers, so this is asked once.
        if target.second_hand && Online::new(context.settings()).is_ok() {
            return online::fetch(target.number(), LinkFor::Field(position, Box::new(field.clone())), context);
        }
        status.warn(text!(
            "Von diesem Datensatz ist nur die andere Nummer bekannt; die fehlende gibt es online oder aus dem Abzug",
            "Only this record's other number is known; the missing one comes from the network or the dump"
        ));
        return Next::Nothing;
    }
    blanks::apply_and_go_on(&[Edit::Replace(position, linked)], document);
    let lacks_code = field.tag.is_relation() && field.relation_code().is_none_or(str::is_empty);
    if !lacks_code {
        return Next::Nothing;
    }
    panes.settle(document, context);
    code_picker::open(document, context, status)
}

pub fn hit_item(hit: &Authority) -> Item {
    let kind = format!("{} {}", hit.record_type.map_or("", RecordType::code), hit.entity_codes.join(" "));
    let numbers =
        format!("GND {} · IDN {} · {kind}", hit.gnd.as_deref().unwrap_or("?"), hit.idn.as_deref().unwrap_or("?"));
    let details = vec![Tone::Title.line(&hit.heading), Tone::Dim.line(numbers), Tone::Plain.line(&hit.details)];
    Item { details, note: kind, ..Item::new(hit.number(), &hit.heading) }
}

pub fn search(query: &str, kind: Option<RecordType>, purpose: LinkFor, context: &Context) -> Next {
    let mut title = text!("GND-Datensatz", "GND record");
    if let Some(kind) = kind {
        title = title.at(kind.code());
    }
    let online = Online::new(context.settings());
    let message = match (context.index(), &online) {
        (Some(_), _) => Text::default(),
        (None, Ok(_)) => text!(
            "Ohne Index sind nur häufige Orte, Berufe und Begriffe bekannt.",
            "Without an index only common places, professions and terms are known."
        ),
        (None, Err(_)) => no_index(),
    };
    let menu = GndSearch { kind, purpose, online: online.ok() };
    let mut picker = Picker::search(title, query).with_message(message);
    menu.follow(query, &mut picker, context);
    pick(picker, menu)
}

struct GndSearch {
    kind: Option<RecordType>,
    purpose: LinkFor,
    online: Option<Online>,
}

#[derive(Clone)]
enum Row {
    Hit(Box<Authority>),
    /// Why the index could not be searched, or what has become of a number.
    Notice,
    Fetch(Online),
    SearchOnline(Online, String),
}

impl GndSearch {
    /// Whether the index has the whole dump of the type that is searched for.
    fn is_fetched(&self, context: &Context) -> bool {
        let fetches = context.index().and_then(|index| index.fetches().ok()).unwrap_or_default();
        fetches.iter().any(|fetch| fetch.kind.is_some() && (self.kind.is_none() || fetch.kind == self.kind))
    }
}

impl Menu for GndSearch {
    type Value = Row;

    fn choose(&self, row: Row, workspace: &mut Workspace) -> Next {
        match row {
            Row::Hit(target) => self.purpose.deliver(*target, workspace),
            Row::Notice => Next::Nothing,
            Row::Fetch(online) => index_fetch::offer(online, &workspace.context),
            Row::SearchOnline(online, query) => online::search(online, query, self.kind, self.purpose.clone()),
        }
    }

    fn follow(&self, query: &str, picker: &mut Picker<Row>, context: &Context) {
        let mut items = Vec::new();
        let mut lacks_records = context.index().is_none();
        match authority::search(context.index(), query, self.kind, MOST_HITS) {
            Ok(hits) => {
                lacks_records |= hits.records.is_empty() && hits.notice.is_none() && !self.is_fetched(context);
                items.extend(hits.records.into_iter().map(|hit| (hit_item(&hit), Row::Hit(Box::new(hit)))));
                items.extend(hits.notice.map(|notice| (Item::plain(&notice, context.lang()), Row::Notice)));
            }
            Err(problem) => items.push((Item::plain(&problem, context.lang()), Row::Notice)),
        }
        if let Some(online) = &self.online
            && !query.trim().is_empty()
        {
            let label = context.words(&text!("Online bei lobid-gnd suchen", "Search online at lobid-gnd"));
            items.push((Item::new("→", label), Row::SearchOnline(online.clone(), query.to_owned())));
        }
        if let Some(online) = self.online.as_ref().filter(|_| lacks_records) {
            items.push((Item::new("↓", context.words(&index_fetch::title())), Row::Fetch(online.clone())));
        }
        picker.refill(items, "");
    }
}

/// Says that a link has gone with its name, and goes on saying so while the cursor is on that line.
pub fn tell_of_lost_link(Workspace { documents, context, status, .. }: &mut Workspace) {
    let Some(lost) = documents.current_mut().take_lost_link() else { return };
    let (name, key) = (excerpt(&lost.name), context.key(Action::Link));
    let notice = text!(
        "Verknüpfung mit „{name}“ entfernt: Name geändert. {key} verknüpft neu",
        "Link to \"{name}\" removed: the name has changed. {key} links anew"
    );
    match status.message() {
        None => status.warn(notice),
        Some((_, other)) => status.warn(text!("{}. {}", "{}. {}", other.without_full_stop(), notice)),
    }
}
