//! Steps A to F, for any elements, moves and ranks.

use super::graph::{Graph, Vertex};
use crate::Stop;
use crate::budget::Meter;
use crate::space::{Moves, Shelved};

/// The moves from the first start to the second. Points of a lower `rank` are expanded first. `starts` is
/// called once there is room for `words`.
///
/// It gives up after `most_steps`. If one side runs out of points first, there is no path.
pub(crate) fn path<P: Shelved>(
    moves: &Moves<P>,
    mut rank: impl FnMut(&P, &mut Meter<'_>) -> Result<u64, Stop>,
    words: usize,
    starts: impl FnOnce() -> [P; 2],
    most_steps: u64,
    meter: &mut Meter<'_>,
) -> Result<Vec<usize>, Stop> {
    let mut graph = Graph::<P>::new();
    graph.make_room(words, 2, meter)?;
    let starts = starts();
    let mut found = Vec::new();
    for (side, point) in (0..).zip(&starts) {
        found.push((Vertex::new(point.fingerprint(), side, None), rank(point, meter)?));
    }

    let mut u = P::blank();
    let mut neighbour = P::blank();
    let mut roots = P::Roots::default();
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
        let (id, vertex) = graph.take_lowest(side).ok_or(Stop::Impossible)?;
        match vertex.edge() {
            None => u.clone_from(&starts[side]),
            Some((parent, by)) => {
                graph.load_marked(parent, &mut u);
                u.apply(&moves.list[by], meter)?;
            }
        }
        graph.make_room(u.words(), moves.count(), meter)?;
        let parent = graph.mark(id, &u);

        // Step B, but for the move that leads straight back.
        u.find_roots(moves.reach, &mut roots);
        for by in moves.after(vertex.edge().map(|(_, by)| by)) {
            neighbour.become_neighbour(&u, &roots, &moves.list[by], meter)?;
            let vertex = Vertex::new(neighbour.fingerprint(), side, Some((parent, by)));
            found.push((vertex, rank(&neighbour, meter)?));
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
    let own: Vec<usize> = own.collect();
    let other: Vec<usize> = other.collect();
    let (from_0, from_1) = if side == 0 { (own, other) } else { (other, own) };
    from_0.into_iter().rev().chain(from_1.into_iter().map(|by| by ^ 1)).collect()
}
