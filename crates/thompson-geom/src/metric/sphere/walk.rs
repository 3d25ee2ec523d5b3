//! A depth-first walk over the automaton's live choices.
//!
//! Most steps are among a few states near the end of a diagram. So each choice is looked up in the
//! table once, and is linked to its neighbours when the walk first needs them.

use super::automaton::{Choice, State};
use super::diagram::{Diagram, Leaf};
use super::table::Table;
use num_bigint::BigUint;
use std::collections::HashMap;
use std::sync::Arc;
use thompson_nf::NormalForm;

type EdgeId = u32;

#[derive(Clone, Copy)]
enum Link {
    Unknown,
    Known(Option<EdgeId>),
}

/// A live choice in some state.
#[derive(Clone)]
struct Edge {
    leaf: Leaf,
    /// The next live choice in the same state.
    sibling: Link,
    /// The first live choice for the next leaf, unless this one ends the diagram.
    child: Link,
}

#[derive(Clone)]
pub(super) struct Walk {
    table: Arc<Table>,
    edges: Vec<Edge>,
    /// What each edge stands for, apart from `edges` because it is seldom read.
    origins: Vec<(State, Choice)>,
    first_edges: HashMap<State, Option<EdgeId>>,
    path: Vec<EdgeId>,
    diagram: Diagram,
}

impl Walk {
    /// Starts at the element with `rank` others before it. There must be more elements than that.
    pub(super) fn new(table: Arc<Table>, rank: BigUint) -> Self {
        let mut walk = Self {
            table: Arc::clone(&table),
            edges: Vec::new(),
            origins: Vec::new(),
            first_edges: HashMap::new(),
            path: Vec::new(),
            diagram: Diagram::new(&table),
        };
        for (state, choice) in table.path(rank) {
            let edge = walk.add_edge(state, choice);
            walk.follow(edge);
        }
        walk
    }

    pub(super) fn table(&self) -> &Arc<Table> {
        &self.table
    }

    pub(super) fn element(&self) -> NormalForm {
        self.diagram.element()
    }

    /// Moves on to the next element, which must exist.
    pub(super) fn advance(&mut self) {
        let mut next = None;
        while next.is_none() {
            let last = self.path.pop().expect("another element follows") as usize;
            self.diagram.pop(self.edges[last].leaf);
            next = match self.edges[last].sibling {
                Link::Known(sibling) => sibling,
                Link::Unknown => self.link_sibling(last),
            };
        }
        while let Some(edge) = next {
            self.follow(edge);
            next = match self.edges[edge as usize].child {
                Link::Known(child) => child,
                Link::Unknown => self.link_child(edge as usize),
            };
        }
    }

    #[inline]
    fn follow(&mut self, edge: EdgeId) {
        self.path.push(edge);
        self.diagram.push(self.edges[edge as usize].leaf);
    }

    #[cold]
    fn link_sibling(&mut self, edge: usize) -> Option<EdgeId> {
        let (state, choice) = self.origins[edge];
        let sibling = self.live_edge(state, choice.following(state));
        self.edges[edge].sibling = Link::Known(sibling);
        sibling
    }

    #[cold]
    fn link_child(&mut self, edge: usize) -> Option<EdgeId> {
        let (state, choice) = self.origins[edge];
        let next = self.table.measure.step(state, choice).filter(|next| next.budget > 0);
        let child = next.and_then(|next| {
            self.first_edges.get(&next).copied().unwrap_or_else(|| {
                let first = self.live_edge(next, Choice::PLAIN);
                self.first_edges.insert(next, first);
                first
            })
        });
        self.edges[edge].child = Link::Known(child);
        child
    }

    fn live_edge(&mut self, state: State, first: Choice) -> Option<EdgeId> {
        self.table.live_choice(state, first).map(|choice| self.add_edge(state, choice))
    }

    fn add_edge(&mut self, state: State, choice: Choice) -> EdgeId {
        let leaf = Leaf::of(state, choice);
        self.edges.push(Edge { leaf, sibling: Link::Unknown, child: Link::Unknown });
        self.origins.push((state, choice));
        (self.edges.len() - 1) as EdgeId
    }
}
