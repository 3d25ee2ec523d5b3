//! A beam from the target, and one from w, until they meet.

use super::space::Scored;
use crate::Stop;
use crate::algorithm1::engine::{Space, Stored, joined};
use crate::budget::Meter;
use hashbrown::HashTable;
use std::collections::BinaryHeap;
use std::mem::take;
use thompson_nf::NormalForm;

/// An element that a beam has held.
struct Node {
    fingerprint: [u64; 2],
    side: usize,
    /// The parent and the move from it.
    edge: Option<(usize, usize)>,
}

/// A node in a list and in a table, each just after it has doubled.
const BYTES_PER_NODE: usize = 2 * size_of::<Node>() + 24;
const BYTES_PER_OFFER: usize = 40;

fn bytes_of(point: &NormalForm) -> usize {
    4 * point.len() + 192
}

struct Candidate {
    /// The rank, and then the order of finding.
    key: (u64, usize),
    point: NormalForm,
    node: Node,
}

struct Beam {
    /// Each element with its node.
    held: Vec<(NormalForm, usize)>,
    best: u64,
    fruitless_moves: u32,
}

pub(super) struct Pass<'a, 'b> {
    space: &'a mut Scored<'b>,
    width: usize,
    nodes: Vec<Node>,
    by_fingerprint: HashTable<usize>,
    /// The elements of both beams.
    held_bytes: usize,
}

impl<'a, 'b> Pass<'a, 'b> {
    pub(super) fn new(space: &'a mut Scored<'b>, width: usize) -> Self {
        Self { space, width, nodes: Vec::new(), by_fingerprint: HashTable::new(), held_bytes: 0 }
    }

    /// The moves from w to the target, which differ. A beam rests after `patience` moves without a
    /// record. One from the identity would have nothing to find, and never moves.
    pub(super) fn run(
        mut self,
        starts: [&NormalForm; 2],
        patience: u32,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Vec<usize>>, Stop> {
        let mut beams = Vec::new();
        for (side, start) in starts.into_iter().enumerate() {
            let node = Node { fingerprint: start.fingerprint(), side, edge: None };
            let held = vec![self.hold(start.clone(), node, meter)];
            if side == 1 || !start.is_identity() {
                beams.push(Beam { held, best: self.space.rank(start, meter)?, fruitless_moves: 0 });
            }
        }
        while !beams.is_empty() {
            for beam in beams.iter_mut().rev() {
                if let Some(path) = self.advance(beam, meter)? {
                    return Ok(Some(path));
                }
            }
            beams.retain(|beam| beam.fruitless_moves < patience && !beam.held.is_empty());
        }
        Ok(None)
    }

    /// Replaces a beam by its best new neighbours, unless one of them is the other side's.
    fn advance(
        &mut self,
        beam: &mut Beam,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Vec<usize>>, Stop> {
        let (mut next, mut offered) =
            (BinaryHeap::<Candidate>::new(), HashTable::<[u64; 2]>::new());
        let mut bytes = self.held_bytes + self.nodes.len() * BYTES_PER_NODE;
        for (from, parent) in take(&mut beam.held) {
            meter.step()?;
            let Node { side, edge, .. } = self.nodes[parent];
            for by in (0..self.space.moves()).filter(|by| Some(by ^ 1) != edge.map(|edge| edge.1)) {
                let mut point = NormalForm::identity();
                self.space.neighbour(&from, by, &mut point, meter)?;
                let fingerprint = point.fingerprint();
                let node = Node { fingerprint, side, edge: Some((parent, by)) };
                match self.find(fingerprint) {
                    Some(other) if other.side != side => {
                        return Ok(Some(joined(side, self.moves_to(&node), self.moves_to(other))));
                    }
                    Some(_) => continue,
                    None if offered.find(fingerprint[0], |&f| f == fingerprint).is_some() => {
                        continue;
                    }
                    None => offered.insert_unique(fingerprint[0], fingerprint, |f| f[0]),
                };
                bytes += BYTES_PER_OFFER + bytes_of(&point);
                meter.keep(bytes)?;
                let key = (self.space.rank(&point, meter)?, offered.len());
                next.push(Candidate { key, point, node });
                if next.len() > self.width {
                    bytes -= next.pop().map_or(0, |worst| bytes_of(&worst.point));
                }
            }
            self.held_bytes -= bytes_of(&from);
        }
        beam.fruitless_moves += 1;
        for Candidate { key: (rank, _), point, node } in next.into_sorted_vec() {
            if rank < beam.best {
                (beam.best, beam.fruitless_moves) = (rank, 0);
            }
            beam.held.push(self.hold(point, node, meter));
        }
        Ok(None)
    }

    fn hold(
        &mut self,
        point: NormalForm,
        node: Node,
        meter: &mut Meter<'_>,
    ) -> (NormalForm, usize) {
        meter.count_vertex();
        self.held_bytes += bytes_of(&point);
        let (id, hash) = (self.nodes.len(), node.fingerprint[0]);
        self.nodes.push(node);
        self.by_fingerprint.insert_unique(hash, id, |&id| self.nodes[id].fingerprint[0]);
        (point, id)
    }

    fn find(&self, fingerprint: [u64; 2]) -> Option<&Node> {
        let same = |&id: &usize| self.nodes[id].fingerprint == fingerprint;
        self.by_fingerprint.find(fingerprint[0], same).map(|&id| &self.nodes[id])
    }

    /// The moves that led to a node, last first.
    fn moves_to(&self, node: &Node) -> impl Iterator<Item = usize> {
        std::iter::successors(node.edge, |&(parent, _)| self.nodes[parent].edge).map(|(_, by)| by)
    }
}

impl Ord for Candidate {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.key.cmp(&other.key)
    }
}

impl PartialOrd for Candidate {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Candidate {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl Eq for Candidate {}
