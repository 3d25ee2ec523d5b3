//! A beam from the target, and one from w, until they meet.

use super::ranking::Ranking;
use crate::Stop;
use crate::algorithm1::engine::joined;
use crate::budget::Meter;
use crate::space::{Candidate, Cost, Moves, Point, Searchable, Selection};
use hashbrown::HashTable;
use std::mem::take;

/// The node before, and the move from it.
type Edge = Option<(usize, usize)>;

/// An element that a beam has held.
struct Node {
    fingerprint: [u64; 2],
    /// 0 for the beam from w, and 1 for that from the target.
    side: usize,
    edge: Edge,
}

/// A node in a list and in a table, each just after it has doubled.
const BYTES_PER_NODE: usize = 2 * size_of::<Node>() + 24;

struct Beam<G> {
    side: usize,
    /// Each element with its node.
    held: Vec<(G, usize)>,
    best: u64,
    fruitless_moves: u32,
}

pub(super) struct Pass<'a, 'b, G: Searchable> {
    moves: &'a Moves<G>,
    ranking: &'a mut Ranking<'b, G>,
    next: Selection<G, Edge, u64>,
    nodes: Vec<Node>,
    by_fingerprint: HashTable<usize>,
    /// The elements of both beams.
    held_bytes: usize,
}

pub(super) enum PassEnd {
    /// The moves from w to the target.
    Met(Vec<usize>),
    /// A wider beam would have kept more.
    TooNarrow,
    /// No candidate was dropped, so a wider beam would do the same.
    WideEnough,
}

impl<G: Searchable> Cost<G> for Pass<'_, '_, G> {
    const PER_OFFER: usize = 40;

    fn of(point: &G) -> usize {
        point.held_bytes() + 192
    }
}

impl<'a, 'b, G: Searchable> Pass<'a, 'b, G> {
    pub(super) fn new(moves: &'a Moves<G>, ranking: &'a mut Ranking<'b, G>, width: usize) -> Self {
        Self {
            moves,
            ranking,
            next: Selection::new(width),
            nodes: Vec::new(),
            by_fingerprint: HashTable::new(),
            held_bytes: 0,
        }
    }

    /// The starts are w and the target, which differ. A beam rests after `patience` moves without a
    /// record. One from the identity would have nothing to find, and never moves.
    pub(super) fn run(
        mut self,
        starts: [&G; 2],
        patience: u32,
        meter: &mut Meter<'_>,
    ) -> Result<PassEnd, Stop> {
        let mut beams = Vec::new();
        for (side, start) in starts.into_iter().enumerate() {
            let first =
                Candidate { point: start.clone(), fingerprint: start.fingerprint(), origin: None };
            let held = vec![self.hold(first, side, meter)];
            if side == 1 || *start != G::identity() {
                let best = self.ranking.rank(start, meter)?;
                beams.push(Beam { side, held, best, fruitless_moves: 0 });
            }
        }
        while !beams.is_empty() {
            for beam in beams.iter_mut().rev() {
                if let Some(path) = self.advance(beam, meter)? {
                    return Ok(PassEnd::Met(path));
                }
            }
            beams.retain(|beam| beam.fruitless_moves < patience && !beam.held.is_empty());
        }
        Ok(if self.next.has_dropped_any() { PassEnd::TooNarrow } else { PassEnd::WideEnough })
    }

    /// Replaces a beam by its best new neighbours, unless one of them is the other side's.
    fn advance(
        &mut self,
        beam: &mut Beam<G>,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Vec<usize>>, Stop> {
        self.next.start(self.held_bytes + self.nodes.len() * BYTES_PER_NODE);
        for (from, parent) in take(&mut beam.held) {
            meter.step()?;
            for by in self.moves.after(self.nodes[parent].edge.map(|(_, by)| by)) {
                self.next.point.become_neighbour(&from, &(), &self.moves.list[by], meter)?;
                let fingerprint = self.next.point.fingerprint();
                let edge = Some((parent, by));
                if let Some(known) = self.find(fingerprint) {
                    if known.side != beam.side {
                        let others = self.moves_to(known.edge);
                        return Ok(Some(joined(beam.side, self.moves_to(edge), others)));
                    }
                } else if self.next.is_new(fingerprint) {
                    let rank = self.ranking.rank(&self.next.point, meter)?;
                    self.next.offer::<Self>(rank, fingerprint, edge, meter)?;
                }
            }
            self.held_bytes -= Self::of(&from);
        }
        beam.fruitless_moves += 1;
        for (rank, candidate) in self.next.finish() {
            if rank < beam.best {
                beam.best = rank;
                beam.fruitless_moves = 0;
            }
            beam.held.push(self.hold(candidate, beam.side, meter));
        }
        Ok(None)
    }

    fn hold(
        &mut self,
        Candidate { point, fingerprint, origin }: Candidate<G, Edge>,
        side: usize,
        meter: &mut Meter<'_>,
    ) -> (G, usize) {
        meter.count_vertex();
        self.held_bytes += Self::of(&point);
        let id = self.nodes.len();
        self.nodes.push(Node { fingerprint, side, edge: origin });
        self.by_fingerprint.insert_unique(fingerprint[0], id, |&id| self.nodes[id].fingerprint[0]);
        (point, id)
    }

    fn find(&self, fingerprint: [u64; 2]) -> Option<&Node> {
        let same = |&id: &usize| self.nodes[id].fingerprint == fingerprint;
        self.by_fingerprint.find(fingerprint[0], same).map(|&id| &self.nodes[id])
    }

    /// The moves that end with this edge, last first.
    fn moves_to(&self, edge: Edge) -> impl Iterator<Item = usize> {
        std::iter::successors(edge, |&(parent, _)| self.nodes[parent].edge).map(|(_, by)| by)
    }
}
