//! Steps A to F, for any elements, moves and ranks.

use super::graph::{Graph, Vertex};
use crate::Stop;
use crate::budget::Meter;

/// An element as a graph stores it.
pub(crate) trait Stored: Clone + Default {
    type Word: Copy;
    /// What the queue of one rank counts for. Lengths are so few that theirs do not.
    const BYTES_PER_RANK: usize;

    fn parts(&self) -> [&[Self::Word]; 2];
    fn letters(&self) -> u32;
    fn load(&mut self, parts: [&[Self::Word]; 2], letters: u32);
    fn fingerprint(&self) -> [u64; 2];

    fn words(&self) -> usize {
        self.parts().iter().map(|part| part.len()).sum()
    }
}

/// The graph that a search explores. Move k undoes move k ^ 1.
pub(crate) trait Space {
    type Point: Stored;

    fn moves(&self) -> usize;
    fn apply(&self, point: &mut Self::Point, by: usize) -> Result<(), Stop>;
    /// Prepares for the neighbours of `point`.
    fn prepare(&mut self, point: &Self::Point);
    fn neighbour(
        &self,
        point: &Self::Point,
        by: usize,
        neighbour: &mut Self::Point,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop>;
    /// Lower ranks are expanded first.
    fn rank(&mut self, point: &Self::Point, meter: &mut Meter<'_>) -> Result<u64, Stop>;
}

/// The moves from the first start to the second. `starts` is called once there is room for `words`.
/// It gives up after `most_steps`.
pub(crate) fn path<S: Space>(
    space: &mut S,
    words: usize,
    starts: impl FnOnce() -> [S::Point; 2],
    most_steps: u64,
    meter: &mut Meter<'_>,
) -> Result<Vec<usize>, Stop> {
    let mut graph = Graph::<S::Point>::new();
    graph.make_room(words, 2, meter)?;
    let (starts, mut found) = (starts(), Vec::new());
    for (side, point) in (0..).zip(&starts) {
        found.push((Vertex::new(point.fingerprint(), side, None), space.rank(point, meter)?));
    }

    let (mut u, mut neighbour) = <(S::Point, S::Point)>::default();
    // Step D: the two graphs take turns.
    for side in (0..most_steps).map(|step| step as usize % 2) {
        // Steps E and F. Looking up a whole batch lets the processor overlap the cache misses.
        for (vertex, rank) in found.drain(..) {
            match graph.add(vertex, rank) {
                None => meter.count_vertex(),
                Some(other) if other.side() != vertex.side() => {
                    return Ok(joined(
                        vertex.side(),
                        graph.moves_to(vertex),
                        graph.moves_to(other),
                    ));
                }
                Some(_) => {}
            }
        }

        // Steps A and C.
        meter.step()?;
        let (id, vertex) = graph.take_lowest(side).ok_or(Stop::Exhausted)?;
        match vertex.edge() {
            None => u.clone_from(&starts[side]),
            Some((parent, by)) => {
                graph.load_marked(parent, &mut u);
                space.apply(&mut u, by)?;
            }
        }
        graph.make_room(u.words(), space.moves(), meter)?;
        let parent = graph.mark(id, &u);

        // Step B, but for the move that leads straight back.
        space.prepare(&u);
        let back = vertex.edge().map(|(_, by)| by ^ 1);
        for by in (0..space.moves()).filter(|&by| Some(by) != back) {
            space.neighbour(&u, by, &mut neighbour, meter)?;
            let vertex = Vertex::new(neighbour.fingerprint(), side, Some((parent, by)));
            found.push((vertex, space.rank(&neighbour, meter)?));
        }
    }
    Err(Stop::GaveUp)
}

/// The path from start 0 to start 1, given the moves to one element from start `side` and from the
/// other, each last first.
pub(crate) fn joined(
    side: usize,
    own: impl Iterator<Item = usize>,
    other: impl Iterator<Item = usize>,
) -> Vec<usize> {
    let mut halves: [Vec<usize>; 2] = [own.collect(), other.collect()];
    halves.rotate_left(side);
    halves[0].iter().rev().copied().chain(halves[1].iter().map(|by| by ^ 1)).collect()
}
