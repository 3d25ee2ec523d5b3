//! The explored parts of Γ_w and Γ_w', in a few dozen bytes a vertex.
//!
//! A vertex is its parent, the move from there and a 128-bit fingerprint. Only marked vertices keep
//! their elements; the others are one move away from one that does.

use crate::Stop;
use crate::budget::{Meter, reserve};
use crate::space::{Shelf, Shelved};
use hashbrown::HashTable;
use std::collections::{BTreeMap, VecDeque};

pub(super) type VertexId = u32;

#[derive(Clone, Copy)]
pub(super) struct Vertex {
    fingerprint: [u64; 2],
    /// The parent's place among the marked vertices.
    parent: u32,
    /// The lowest bit is 0 for Γ_w and 1 for Γ_w'. The rest is 1 more than the move from the parent,
    /// or 0 for w and w'.
    by_and_side: u32,
}

impl Vertex {
    pub(super) fn new(fingerprint: [u64; 2], side: usize, edge: Option<(u32, usize)>) -> Self {
        let (parent, by) = edge.map_or((0, 0), |(parent, by)| (parent, by + 1));
        Self { fingerprint, parent, by_and_side: (by << 1 | side) as u32 }
    }

    pub(super) fn side(self) -> usize {
        self.by_and_side as usize & 1
    }

    /// The parent and the move from it.
    pub(super) fn edge(self) -> Option<(u32, usize)> {
        (self.by_and_side as usize >> 1).checked_sub(1).map(|by| (self.parent, by))
    }
}

/// What a marked vertex counts for, beside the words of its element.
const BYTES_PER_MARKED: usize = 24;

pub(super) struct Graph<P: Shelved> {
    vertices: Vec<Vertex>,
    by_fingerprint: HashTable<VertexId>,
    /// For each side, the unmarked vertices by rank, oldest first.
    unmarked: [BTreeMap<u64, VecDeque<VertexId>>; 2],
    marked: Vec<VertexId>,
    /// The elements of the marked vertices, in the same order.
    shelf: P::Shelf,
    shelved_words: usize,
    room_for_words: usize,
    /// The elements outside the graph that a step works on.
    working_words: usize,
}

/// The capacity that makes room for `needed` items. Doubling would waste up to half of the budget.
fn grown(capacity: usize, needed: usize) -> usize {
    if needed <= capacity { capacity } else { needed + needed / 8 }
}

impl<P: Shelved> Graph<P> {
    pub(super) fn new() -> Self {
        Self {
            vertices: Vec::new(),
            by_fingerprint: HashTable::new(),
            unmarked: Default::default(),
            marked: Vec::new(),
            shelf: P::Shelf::default(),
            shelved_words: 0,
            room_for_words: 0,
            working_words: 0,
        }
    }

    /// Makes room to mark a vertex of this many words and to add its neighbours.
    pub(super) fn make_room(
        &mut self,
        words: usize,
        neighbours: usize,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        let count = self.vertices.len() + neighbours;
        // A vertex has 31 bits for its move.
        VertexId::try_from(count + neighbours).map_err(|_| Stop::Memory)?;
        let vertices = grown(self.vertices.capacity(), count);
        let marked = grown(self.marked.capacity(), self.marked.len() + 1);
        self.room_for_words = grown(self.room_for_words, self.shelved_words + words);
        self.working_words = self.working_words.max(4 * words);
        // The table is at most 7/8 full, with a byte beside each entry; a queue at least half.
        let slots = (count * 8).div_ceil(7).next_power_of_two();
        meter.keep(
            vertices * size_of::<Vertex>()
                + marked * BYTES_PER_MARKED
                + (self.room_for_words + self.working_words) * P::BYTES_PER_WORD
                + (self.unmarked[0].len() + self.unmarked[1].len()) * P::BYTES_PER_RANK
                + slots * (size_of::<VertexId>() + 1)
                + count * 2 * size_of::<VertexId>(),
        )?;
        reserve(&mut self.vertices, vertices)?;
        reserve(&mut self.marked, marked)?;
        self.shelf.reserve(marked, self.room_for_words)?;
        if count > self.by_fingerprint.capacity() {
            // Building anew reads the vertices in order, and never holds two tables.
            self.by_fingerprint = HashTable::new();
            let hash = |&id: &VertexId| self.vertices[id as usize].fingerprint[0];
            self.by_fingerprint.try_reserve(count, hash).map_err(|_| Stop::Memory)?;
            for id in 0..self.vertices.len() as VertexId {
                self.by_fingerprint.insert_unique(hash(&id), id, hash);
            }
        }
        Ok(())
    }

    /// Adds a vertex, or returns the one that already has its fingerprint.
    pub(super) fn add(&mut self, vertex: Vertex, rank: u64) -> Option<Vertex> {
        let fingerprint = |&id: &VertexId| self.vertices[id as usize].fingerprint;
        let same = |id: &VertexId| fingerprint(id) == vertex.fingerprint;
        if let Some(&id) = self.by_fingerprint.find(vertex.fingerprint[0], same) {
            return Some(self.vertices[id as usize]);
        }
        let id = self.vertices.len() as VertexId;
        self.by_fingerprint.insert_unique(vertex.fingerprint[0], id, |id| fingerprint(id)[0]);
        self.vertices.push(vertex);
        self.unmarked[vertex.side()].entry(rank).or_default().push_back(id);
        None
    }

    /// Step A: takes an unmarked vertex of the lowest rank.
    pub(super) fn take_lowest(&mut self, side: usize) -> Option<(VertexId, Vertex)> {
        let mut lowest = self.unmarked[side].first_entry()?;
        let id = lowest.get_mut().pop_front()?;
        if lowest.get().is_empty() {
            lowest.remove();
        }
        Some((id, self.vertices[id as usize]))
    }

    /// Step C: marks a vertex, and returns the place by which its children name it.
    pub(super) fn mark(&mut self, vertex: VertexId, point: &P) -> u32 {
        self.marked.push(vertex);
        self.shelf.push(point);
        self.shelved_words += point.words();
        self.marked.len() as u32 - 1
    }

    pub(super) fn load_marked(&self, place: u32, point: &mut P) {
        self.shelf.load(place as usize, point);
    }

    /// The moves that led to a vertex, last first.
    pub(super) fn moves_to(&self, vertex: Vertex) -> impl Iterator<Item = usize> {
        let before = |&(parent, _): &(u32, usize)| {
            self.vertices[self.marked[parent as usize] as usize].edge()
        };
        std::iter::successors(vertex.edge(), before).map(|(_, by)| by)
    }
}
