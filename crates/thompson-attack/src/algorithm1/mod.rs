//! Algorithm 1: the length-based attack of §3.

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
    let of = |left| path.clone().filter(move |by| by.is_on_the_left() == left);
    let left: Word = of(true).rev().flat_map(|by| by.generator.letters()).collect();
    let right: Word = of(false).flat_map(|by| by.generator.letters()).collect();
    equation.solved_by_paths(instance, left, right)
}
