//! [`LineList`]: a record's lines while they are edited. Each keeps its [`LineId`], and no change moves another.

use rustc_hash::FxHashMap;

use crate::format::input::lines::span_in;
use crate::record::Span;
use crate::text::Change;

/// It still names a place once its line is removed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct LineId(usize);

impl LineId {
    /// The place above the first line.
    pub const TOP: LineId = LineId(0);
}

struct Node {
    text: Option<String>,
    next: Option<LineId>,
    /// Where it stood before the edits.
    span: Option<Span>,
}

pub struct LineList {
    nodes: Vec<Node>,
    /// By where they began before the edits.
    original: FxHashMap<usize, LineId>,
}

impl LineList {
    pub fn of(text: &str) -> LineList {
        let mut list =
            LineList { nodes: vec![Node { text: None, next: None, span: None }], original: FxHashMap::default() };
        if text.is_empty() {
            return list;
        }
        let mut last = LineId::TOP;
        for line in text.split('\n') {
            last = list.add_behind(last, line.to_owned());
            let span = span_in(text, line);
            list.nodes[last.0].span = Some(span);
            list.original.insert(span.start, last);
        }
        list
    }

    /// The line that stood at `span` before the edits, with its text now.
    pub fn at(&self, span: Span) -> Option<(LineId, &str)> {
        let id = *self.original.get(&span.start)?;
        Some((id, self.text(id)?))
    }

    pub fn text(&self, id: LineId) -> Option<&str> {
        self.nodes[id.0].text.as_deref()
    }

    fn ids(&self) -> impl Iterator<Item = LineId> {
        std::iter::successors(Some(LineId::TOP), |id| self.nodes[id.0].next)
    }

    pub fn iter(&self) -> impl Iterator<Item = (LineId, &str)> {
        self.ids().filter_map(|id| Some((id, self.text(id)?)))
    }

    pub fn add_behind(&mut self, place: LineId, text: String) -> LineId {
        let id = LineId(self.nodes.len());
        let next = self.nodes[place.0].next.replace(id);
        self.nodes.push(Node { text: Some(text), next, span: None });
        id
    }

    pub fn set(&mut self, id: LineId, text: String) {
        self.nodes[id.0].text = Some(text);
    }

    pub fn remove(&mut self, id: LineId) {
        self.nodes[id.0].text = None;
    }

    /// What turns `before`, of which the list was made, into its lines now.
    pub fn changes(&self, before: &str) -> Vec<Change> {
        if !self.nodes.iter().any(|node| node.span.is_some() && node.text.is_some()) {
            let lines: Vec<&str> = self.iter().map(|(_, line)| line).collect();
            return vec![Change::new(0..before.len(), lines.join("\n"))];
        }
        let mut changes = Vec::new();
        let mut at = 0;
        // A line is added or removed with its line feed: the one behind it until a line has stayed, then the one
        // before.
        let mut is_below_kept = false;
        for node in self.ids().map(|id| &self.nodes[id.0]) {
            match (node.span, &node.text) {
                (Some(span), Some(line)) => {
                    if line != span.of(before) {
                        changes.push(Change::between(span.start, span.of(before), line));
                    }
                    (at, is_below_kept) = (span.end, true);
                }
                (Some(span), None) => {
                    let range = if is_below_kept { span.start - 1..span.end } else { span.start..span.end + 1 };
                    at = range.end;
                    changes.push(Change::new(range, ""));
                }
                (None, Some(line)) if is_below_kept => changes.push(Change::new(at..at, format!("\n{line}"))),
                (None, Some(line)) => changes.push(Change::new(at..at, format!("{line}\n"))),
                (None, None) => {}
            }
        }
        changes
    }
}
