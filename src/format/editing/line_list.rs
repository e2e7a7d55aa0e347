//! [`LineList`]: a record's lines while they are edited. Each keeps its [`LineId`], and no change moves another.

use rustc_hash::FxHashMap;

use crate::format::input::lines::span_in;
use crate::record::Span;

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
}

pub struct LineList {
    nodes: Vec<Node>,
    /// By where they began before the edits.
    original: FxHashMap<usize, LineId>,
}

impl LineList {
    pub fn of(text: &str) -> LineList {
        let mut list = LineList { nodes: vec![Node { text: None, next: None }], original: FxHashMap::default() };
        if text.is_empty() {
            return list;
        }
        let mut last = LineId::TOP;
        for line in text.split('\n') {
            last = list.add_behind(last, line.to_owned());
            list.original.insert(span_in(text, line).start, last);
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

    pub fn iter(&self) -> impl Iterator<Item = (LineId, &str)> {
        let ids = std::iter::successors(Some(LineId::TOP), |id| self.nodes[id.0].next);
        ids.filter_map(|id| Some((id, self.text(id)?)))
    }

    pub fn add_behind(&mut self, place: LineId, text: String) -> LineId {
        let id = LineId(self.nodes.len());
        let next = self.nodes[place.0].next.replace(id);
        self.nodes.push(Node { text: Some(text), next });
        id
    }

    pub fn set(&mut self, id: LineId, text: String) {
        self.nodes[id.0].text = Some(text);
    }

    pub fn remove(&mut self, id: LineId) {
        self.nodes[id.0].text = None;
    }

    pub fn joined(&self) -> String {
        self.iter().map(|(_, text)| text).collect::<Vec<_>>().join("\n")
    }
}
