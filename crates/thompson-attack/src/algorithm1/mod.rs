//! Algorithm 1: the length-based attack of §3.

mod bits;
mod graph;
mod pair;

use crate::budget::Meter;
use crate::equation::Equation;
use crate::{Instance, Solution, Stop};
use bits::Bits;
use graph::{Graph, Vertex};
pub(crate) use pair::{Move, Pair, Roots};
use thompson_kex::Subgroup;
use thompson_nf::{NormalForm, Word};

pub(crate) fn solve(instance: &Instance, meter: &mut Meter<'_>) -> Result<Solution, Stop> {
    // Bob's message has the sides swapped, and its inverse has them as the paper does.
    let equation = Equation::new(instance.base().w(), instance.first_message(), Subgroup::A);
    let subgroups = instance.base().subgroups();
    let (moves, mut graph) = (Move::all(subgroups), Graph::default());
    let meeting = |graph: &Graph, vertex: Vertex, other: Vertex| {
        let [near, far] = if vertex.side == 0 { [vertex, other] } else { [other, vertex] };
        let mut path: Vec<usize> = graph.moves_to(near).collect();
        path.reverse();
        path.extend(graph.moves_to(far).map(|by| by ^ 1));
        read_path(instance, &equation, path.iter().map(|&by| &moves[by]))
    };

    let words = |g: &NormalForm| Bits::words_for(g.positive()) + Bits::words_for(g.negative());
    graph.make_room(words(&equation.w) + words(&equation.y), 2, meter)?;
    let starts = [Pair::of(&equation.w), Pair::of(&equation.y)];
    let mut found: Vec<(Vertex, u32)> =
        (0..).zip(&starts).map(|(side, pair)| (Vertex::new(pair, side, None), pair.len)).collect();

    let (mut u, mut neighbour, mut roots) = (Pair::default(), Pair::default(), Roots::default());
    // Step D: the two graphs take turns.
    for side in [0, 1].into_iter().cycle() {
        // Steps E and F. Looking up a whole batch lets the processor overlap the cache misses.
        for (vertex, len) in found.drain(..) {
            match graph.add(vertex, len) {
                None => meter.count_vertex(),
                Some(other) if other.side != vertex.side => return meeting(&graph, vertex, other),
                Some(_) => {}
            }
        }

        // Steps A and C.
        meter.step()?;
        let Some((id, vertex)) = graph.take_shortest(side) else { break };
        match vertex.edge() {
            None => u.clone_from(&starts[usize::from(side)]),
            Some((parent, by)) => {
                graph.load_marked(parent, &mut u);
                u.apply(&moves[by]);
            }
        }
        graph.make_room(u.words(), moves.len(), meter)?;
        let parent = graph.mark(id, &u);

        // Step B, but for the move that leads straight back.
        u.find_roots([subgroups.s(), 2 * subgroups.s()], &mut roots);
        let back = vertex.edge().map(|(_, by)| by ^ 1);
        for (number, by) in moves.iter().enumerate().filter(|(number, _)| Some(*number) != back) {
            meter.work(u.words())?;
            neighbour.become_neighbour(&u, &roots, by);
            found.push((Vertex::new(&neighbour, side, Some((parent, number))), neighbour.len));
        }
    }
    Err(Stop::Exhausted)
}

/// Step F: the label of a path from w to w'. Verifying it confirms, exactly, the meeting that the
/// fingerprints announced.
fn read_path<'a>(
    instance: &Instance,
    equation: &Equation<'_>,
    path: impl DoubleEndedIterator<Item = &'a Move> + Clone,
) -> Result<Solution, Stop> {
    let of = |left| path.clone().filter(move |by| by.is_on_the_left() == left);
    let left: Word = of(true).rev().flat_map(|by| by.generator.letters()).collect();
    let right: Word = of(false).flat_map(|by| by.generator.letters()).collect();
    let solution = equation.solved_by(
        instance,
        NormalForm::from_word(&left)?,
        NormalForm::from_word(&right)?,
    )?;
    Ok(match equation.is_inverted() {
        true => solution.with_paths(left.inverse(), right.inverse()),
        false => solution.with_paths(left, right),
    })
}
