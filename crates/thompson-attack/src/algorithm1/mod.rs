//! Algorithm 1: the length-based attack of the paper's §3.
//!
//! Join two elements by an edge if one is the other times a generator of A_s on the left, or of B_s on the
//! right. A path from w to the message w' then spells a and b with a w b = w'. The attack grows one part of
//! this graph from each end, always at its shortest element, until the two meet. A vertex is *marked* once
//! its neighbours have been added.
//!
//! `engine` has the paper's steps A to F, and `graph` stores the two parts.

pub(crate) mod engine;
mod graph;

use crate::budget::Meter;
use crate::oriented::Oriented;
use crate::space::{GeneratorMove, Moves, Pair, Point};
use crate::{Instance, Solution, Stop};
use thompson_kex::Subgroup;
use thompson_nf::Word;

pub(crate) fn solve(instance: &Instance, meter: &mut Meter<'_>) -> Result<Solution, Stop> {
    // Bob's message has the sides swapped, and its inverse has them as the paper does.
    let equation = Oriented::new(instance.base().w(), instance.first_message(), Subgroup::A);
    let moves = Moves::of_the_paper(instance.base().subgroups());
    let words = Pair::words_for(&equation.w) + Pair::words_for(&equation.y);
    let starts = || [Pair::of(&equation.w), Pair::of(&equation.y)];
    let path = engine::path(&moves, |point, _| Ok(point.length()), words, starts, u64::MAX, meter)?;
    read_path(instance, &equation, path.iter().map(|&by| &moves.list[by]))
}

/// Step F: the label of a path from w to w'. Verifying it confirms, exactly, the meeting that the
/// fingerprints announced.
fn read_path<'a>(
    instance: &Instance,
    equation: &Oriented<'_>,
    path: impl DoubleEndedIterator<Item = &'a GeneratorMove> + Clone,
) -> Result<Solution, Stop> {
    // A later factor on the left stands further left.
    let on_the_left = path.clone().filter(|by| by.is_on_the_left()).rev();
    let on_the_right = path.filter(|by| !by.is_on_the_left());
    let left: Word = on_the_left.flat_map(|by| by.generator.letters()).collect();
    let right: Word = on_the_right.flat_map(|by| by.generator.letters()).collect();
    equation.solved_by_paths(instance, left, right)
}
