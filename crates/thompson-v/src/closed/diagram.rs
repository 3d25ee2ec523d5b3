//! Closed diagrams and their reduction.

use super::ports::{Edge, Edges, LEFT, Port, RIGHT, STEM, Vertex};
use super::weight::{Weight, Weights};
use crate::TooLarge;
use crate::error::PERIODS;
use crate::pair::{Pair, Parents};
use std::borrow::Cow;
use thompson_nf::{Halt, Watch};

/// So many vertices are [fetched](Diagram::fetch_around) at once.
pub(super) const BATCH: usize = 64;

/// A diagram of fewer vertices needs no fetching.
const FITS_THE_CACHE: usize = 1 << 15;

/// Something that is kept on the edges, and follows a reduction.
pub(crate) trait Follower {
    /// The diagram is built, and not yet reduced.
    fn start(&mut self, _diagram: &Diagram, _leaves: &[Edge]) {}

    /// The cut moves back over a vertex, until its outgoing edges have no crossings.
    fn move_back(&mut self, _incoming: &[Edge], _outgoing: &[Edge], _times: u64) {}

    /// `before` now runs on through `after`.
    fn splice(&mut self, _before: Edge, _after: Edge) {}
}

impl Follower for () {}

pub(crate) struct Diagram {
    /// For each side of each vertex, the port at the other end of its edge.
    links: Vec<[Port; 3]>,
    pub(super) weights: Weights,
    /// Edges that have closed up without a vertex.
    pub(super) free_loops: Vec<Edge>,
    pub(super) vertices_left: usize,
    /// How many times the cut has moved over a vertex.
    pub(super) moves: u64,
}

impl Diagram {
    /// The reduced diagram of a pair, after O(n) additions of weights. Vertices and edges get the same
    /// numbers whoever follows.
    pub(crate) fn reduced(
        pair: &Pair,
        follower: &mut impl Follower,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<TooLarge>> {
        watch.work(pair.images().len())?;
        let (mut diagram, leaves) = match pair.parts() {
            // The identity gets a caret, so that its loop has a port to leave.
            [_, _, [_]] => Self::closed([&[1, 0], &[1, 0], &[0, 1]]),
            parts => Self::closed(parts),
        };
        follower.start(&diagram, &leaves);
        drop(leaves);

        // Light edges first: a heavy one may yet cancel by lighter moves, for a shorter conjugator.
        let mut by_cost: [Vec<Vertex>; 65] = std::array::from_fn(|_| Vec::new());
        let (mut suspects, mut costs_held) = (vec![diagram.splits()], 0_u128);
        let mut batch = Vec::new();
        loop {
            for vertex in suspects.drain(..) {
                if let Some(cost) = diagram.cost_to_cancel(vertex) {
                    by_cost[cost].push(vertex);
                    costs_held |= 1 << cost;
                }
            }
            let cost = costs_held.trailing_zeros() as usize;
            let Some(cheapest) = by_cost.get_mut(cost) else { return Ok(diagram) };
            batch.extend(cheapest.drain(cheapest.len().saturating_sub(BATCH)..));
            costs_held ^= u128::from(cheapest.is_empty()) << cost;
            diagram.fetch_for_cancelling(&batch);
            while let Some(vertex) = batch.pop() {
                if diagram.cost_to_cancel(vertex) == Some(cost) {
                    let digits = diagram.cancel(vertex, &mut suspects, follower);
                    PERIODS.check(diagram.weights.heap_digits)?;
                    watch.work(4 + digits as usize / 64)?;
                }
            }
        }
    }

    /// Brings the edges and the neighbours of some vertices into the cache. The leaves of V are joined
    /// in any order, and in a loop that decides nothing, many misses wait at once.
    pub(super) fn fetch_around(
        &self,
        vertices: impl Iterator<Item = Vertex>,
        neighbour: impl Fn(Vertex) -> u32,
    ) {
        if self.links.len() < FITS_THE_CACHE {
            return;
        }
        let ports = vertices.flat_map(|vertex| self.links[vertex as usize]);
        let seen = ports.fold(0, |seen, port| {
            let vertex = port.vertex().min(self.links.len() as Vertex - 1);
            let edge = (2 * vertex).min(self.splits() + vertex);
            seen ^ neighbour(vertex)
                ^ self.across(vertex, STEM).vertex()
                ^ self.weights.glimpse(edge)
        });
        std::hint::black_box(seen);
    }

    fn fetch_for_cancelling(&self, firsts: &[Vertex]) {
        let second =
            |first| self.across(first, if self.is_split(first) { LEFT } else { STEM }).vertex();
        let left = firsts.iter().filter(|&&first| !self.is_gone(first));
        self.fetch_around(left.flat_map(|&first| [first, second(first)]), |_| 0);
    }

    /// The diagram as the trees give it, and the edges that are its leaves.
    fn closed([domain, range, images]: [&[u32]; 3]) -> (Self, Vec<Edge>) {
        let carets = domain.len() - 1;
        let mut diagram = Self {
            links: vec![[Port::GONE; 3]; 2 * carets],
            weights: Weights::zero(3 * carets),
            free_loops: Vec::new(),
            vertices_left: 2 * carets,
            moves: 0,
        };
        let merges = diagram.splits();
        let [from, to] = [(domain, 0), (range, merges)].map(|(openings, first)| {
            let parents = Parents::new(openings);
            let port = |(caret, side): (u32, u8)| Port::new(first + caret, LEFT + side);
            for (vertex, parent) in (first..).zip(parents.of_carets) {
                if let Some(parent) = parent.get() {
                    diagram.join(port(parent), Port::new(vertex, STEM));
                }
            }
            Vec::from_iter(
                parents.of_leaves.into_iter().map(|leaf| leaf.get().map_or(Port::GONE, port)),
            )
        });
        from.iter().zip(images).for_each(|(&port, &image)| diagram.join(port, to[image as usize]));
        diagram.join(Port::new(merges, STEM), Port::new(0, STEM));
        diagram.weights.add(diagram.root_edge(), &Weight::ONE);
        let leaves = from.into_iter().map(|port| diagram.edge_from(port)).collect();
        (diagram, leaves)
    }

    fn join(&mut self, one: Port, other: Port) {
        self.links[one.vertex() as usize][usize::from(one.side())] = other;
        self.links[other.vertex() as usize][usize::from(other.side())] = one;
    }

    /// The number of splits before the reduction, which is the first merge.
    pub(crate) fn splits(&self) -> Vertex {
        self.links.len() as Vertex / 2
    }

    /// With those that have cancelled.
    pub(super) fn vertex_count(&self) -> usize {
        self.links.len()
    }

    /// With those that have cancelled.
    pub(super) fn edge_count(&self) -> usize {
        3 * self.splits() as usize
    }

    /// The edge that the cut crosses at first.
    pub(super) fn root_edge(&self) -> Edge {
        2 * self.splits()
    }

    pub(crate) fn is_split(&self, vertex: Vertex) -> bool {
        vertex < self.splits()
    }

    pub(super) fn is_gone(&self, vertex: Vertex) -> bool {
        self.across(vertex, STEM) == Port::GONE
    }

    pub(super) fn is_outgoing(&self, vertex: Vertex, side: u8) -> bool {
        self.is_split(vertex) != (side == STEM)
    }

    pub(super) fn across(&self, vertex: Vertex, side: u8) -> Port {
        self.links[vertex as usize][usize::from(side)]
    }

    pub(super) fn edge_from(&self, port: Port) -> Edge {
        match port.side() {
            STEM => self.splits() + port.vertex(),
            side => 2 * port.vertex() + u32::from(side - LEFT),
        }
    }

    pub(super) fn edge_at(&self, vertex: Vertex, side: u8) -> Edge {
        let is_outgoing = self.is_outgoing(vertex, side);
        self.edge_from(if is_outgoing {
            Port::new(vertex, side)
        } else {
            self.across(vertex, side)
        })
    }

    pub(super) fn weight_at(&self, vertex: Vertex, side: u8) -> Cow<'_, Weight> {
        self.weights.of(self.edge_at(vertex, side))
    }

    /// The incoming and the outgoing edges.
    pub(super) fn edges_at(&self, vertex: Vertex) -> [Edges; 2] {
        let [stem, left, right] = [STEM, LEFT, RIGHT].map(|side| self.edge_at(vertex, side));
        let stem = Edges::stem(stem);
        let branches = Edges::branches([left, right]);
        if self.is_split(vertex) { [stem, branches] } else { [branches, stem] }
    }

    /// The sides by which edges come in, and those by which they go out.
    pub(super) fn sides(&self, vertex: Vertex) -> [&'static [u8]; 2] {
        if self.is_split(vertex) { [&[STEM], &[LEFT, RIGHT]] } else { [&[LEFT, RIGHT], &[STEM]] }
    }

    /// The binary digits of the weight between `first` and the next vertex, if that undoes it: a split
    /// after a merge, or a merge that both branches of a split reach at the same time.
    fn cost_to_cancel(&self, first: Vertex) -> Option<usize> {
        let [_, outgoing] = self.sides(first);
        let (second, weight) = match self.is_gone(first) {
            true => return None,
            false => (self.across(first, outgoing[0]).vertex(), self.weight_at(first, outgoing[0])),
        };
        let meets = |&side: &u8| {
            self.across(first, side) == Port::new(second, side)
                && self.weight_at(first, side) == weight
        };
        outgoing.iter().all(meets).then(|| (u64::BITS - weight.size().leading_zeros()) as usize)
    }

    /// Cancels `first` with the next vertex, and returns the digits on the heap between them.
    fn cancel(
        &mut self,
        first: Vertex,
        suspects: &mut Vec<Vertex>,
        follower: &mut impl Follower,
    ) -> u64 {
        let ([sides_in, sides_out], [incoming, outgoing]) =
            (self.sides(first), self.edges_at(first));
        let second = self.across(first, sides_out[0]).vertex();
        let between = self.weights.of(outgoing[0]);
        let (times, digits) = (between.size(), between.heap_digits());
        self.weights.move_back(&incoming, &outgoing);
        follower.move_back(&incoming, &outgoing, times);
        self.moves = self.moves.saturating_add(times);

        for &side in sides_in {
            let (source, target) = (self.across(first, side), self.across(second, side));
            let [before, after] =
                [source, Port::new(second, side)].map(|port| self.edge_from(port));
            if before == after {
                self.free_loops.push(before);
            } else {
                self.join(source, target);
                self.weights.splice(before, after);
                follower.splice(before, after);
                suspects.push(source.vertex());
            }
        }
        for vertex in [first, second] {
            self.links[vertex as usize][usize::from(STEM)] = Port::GONE;
        }
        self.vertices_left -= 2;
        digits
    }
}
