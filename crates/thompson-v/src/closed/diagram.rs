//! Closed diagrams and their reduction.

use super::weight::{Weight, Weights};
use crate::TooLarge;
use crate::error::PERIODS;
use crate::pair::Pair;
use std::borrow::Cow;
use thompson_geom::algebra::strands::{
    BATCH, Cancellation, Edge, LEFT, Port, RIGHT, STEM, Vertex, Wiring,
};
use thompson_nf::{Halt, Watch};

/// A diagram of fewer vertices needs no fetching.
const FITS_THE_CACHE: usize = 1 << 15;

pub(crate) struct Diagram {
    pub(crate) wiring: Wiring,
    pub(super) weights: Weights,
    /// Edges that have closed up without a vertex.
    pub(super) free_loops: Vec<Edge>,
    pub(super) vertices_left: usize,
    /// How many times the cut has moved over a vertex.
    pub(super) moves: u64,
}

impl Diagram {
    /// The reduced diagram of a pair, after O(n) additions of weights.
    pub(crate) fn reduced(pair: &Pair, watch: &mut Watch<'_>) -> Result<Self, Halt<TooLarge>> {
        let mut diagram = Self::unreduced(pair);
        diagram.reduce(watch, |_| {})?;
        Ok(diagram)
    }

    /// The diagram as the trees give it.
    pub(super) fn unreduced(pair: &Pair) -> Self {
        let [domain, range, images]: [&[u32]; 3] = match pair.parts() {
            // The identity gets a caret, so that its loop has a port to leave.
            [_, _, [_]] => [&[1, 0], &[1, 0], &[0, 1]],
            parts => parts,
        };
        let mut wiring = Wiring::new(domain.len() - 1);
        let first_merge = wiring.splits();
        let sources = wiring.add_tree(0, domain);
        let targets = wiring.add_tree(first_merge, range);
        for (&source, &image) in sources.iter().zip(images) {
            wiring.join(source, targets[image as usize]);
        }
        wiring.join(Port::new(first_merge, STEM), Port::new(0, STEM));

        let mut diagram = Self {
            weights: Weights::zero(wiring.edge_count()),
            free_loops: Vec::new(),
            vertices_left: wiring.vertex_count(),
            moves: 0,
            wiring,
        };
        diagram.weights.add(diagram.closing_edge(), &Weight::ONE);
        diagram
    }

    /// Cancels all that it can, and tells `follow` of each step. Light edges go first: a heavy one may yet
    /// cancel by lighter moves, which makes a shorter conjugator.
    pub(super) fn reduce(
        &mut self,
        watch: &mut Watch<'_>,
        mut follow: impl FnMut(&Cancellation),
    ) -> Result<(), Halt<TooLarge>> {
        watch.work(self.wiring.vertex_count())?;
        let mut by_cost: [Vec<Vertex>; 65] = std::array::from_fn(|_| Vec::new());
        let mut suspects = vec![self.wiring.source(self.closing_edge())];
        let mut batch = Vec::new();
        // Edges only gain weight, so no suspect costs less than what has cancelled.
        let mut cost = 0;
        let mut dearest = 0;
        loop {
            for vertex in suspects.drain(..) {
                if let Some(cost) = self.cost_to_cancel(vertex) {
                    by_cost[cost].push(vertex);
                    dearest = dearest.max(cost);
                }
            }
            while by_cost[cost].is_empty() {
                if cost >= dearest {
                    return Ok(());
                }
                cost += 1;
            }
            let cheapest = &mut by_cost[cost];
            batch.extend(cheapest.drain(cheapest.len().saturating_sub(BATCH)..));
            self.fetch(&batch);
            while let Some(vertex) = batch.pop() {
                if self.cost_to_cancel(vertex) == Some(cost) {
                    follow(&self.cancel(vertex, &mut suspects, watch)?);
                }
            }
        }
    }

    /// Brings into the cache what cancelling these will need: the far ends of the outer edges.
    fn fetch(&self, firsts: &[Vertex]) {
        let wiring = &self.wiring;
        if wiring.vertex_count() < FITS_THE_CACHE {
            return;
        }
        let mut seen = 0;
        for &first in firsts {
            if wiring.is_split(first) || wiring.has_cancelled(first) {
                continue;
            }
            let second = wiring.across(first, STEM).vertex();
            for side in [LEFT, RIGHT] {
                let source = wiring.across(first, side);
                let target = wiring.across(second, side);
                seen ^= wiring.across(source.vertex(), source.side()).vertex();
                seen ^= wiring.across(target.vertex(), target.side()).vertex();
                seen ^= self.weights.slot(wiring.edge_from(source)).cast_unsigned();
            }
        }
        std::hint::black_box(seen);
    }

    /// If a vertex cancels with the next, the binary digits of the weight between them.
    #[inline]
    fn cost_to_cancel(&self, first: Vertex) -> Option<usize> {
        if !self.wiring.is_undone_by_next(first) {
            return None;
        }
        let is_split = self.wiring.is_split(first);
        let weight = self.weight_at(first, if is_split { LEFT } else { STEM });
        if is_split && weight != self.weight_at(first, RIGHT) {
            return None;
        }
        Some((u64::BITS - weight.size().leading_zeros()) as usize)
    }

    /// Only the source of an edge that has changed can newly cancel, so those are the new suspects.
    #[inline]
    fn cancel(
        &mut self,
        first: Vertex,
        suspects: &mut Vec<Vertex>,
        watch: &mut Watch<'_>,
    ) -> Result<Cancellation, Halt<TooLarge>> {
        let cancellation = self.wiring.cancel(first);
        let between = self.weights.follow(&cancellation);
        self.moves = self.moves.saturating_add(between.size());
        self.vertices_left -= 2;
        for splice in cancellation.splices() {
            if splice.closes_a_loop() {
                self.free_loops.push(splice.before);
            } else {
                suspects.push(self.wiring.source(splice.before));
            }
        }
        PERIODS.check(self.weights.heap_digits)?;
        watch.work(4 + between.heap_digits() as usize / 64)?;
        Ok(cancellation)
    }

    /// The edge that the cut crosses at first.
    pub(super) fn closing_edge(&self) -> Edge {
        self.wiring.edge_from(Port::new(self.wiring.splits(), STEM))
    }

    #[inline]
    pub(super) fn weight_at(&self, vertex: Vertex, side: u8) -> Cow<'_, Weight> {
        self.weights.of(self.wiring.edge_at(vertex, side))
    }

    /// The time at the far end of an edge, for a point that is at this vertex `now`.
    #[inline]
    pub(super) fn time_across(&self, vertex: Vertex, side: u8, now: &Weight) -> Weight {
        let weight = self.weight_at(vertex, side);
        if self.wiring.is_outgoing(vertex, side) { now + &weight } else { now - &weight }
    }
}
