//! Algorithm 1: the length-based attack of §3.

mod bits;
pub(crate) mod engine;
mod graph;
mod pair;

use crate::budget::Meter;
use crate::equation::Equation;
use crate::{Instance, Solution, Stop};
use bits::Bits;
use engine::{Space, Stored};
pub(crate) use pair::{Move, Pair, Roots, fingerprint_of};
use thompson_kex::Subgroup;
use thompson_nf::{NormalForm, Word};

pub(crate) fn solve(instance: &Instance, meter: &mut Meter<'_>) -> Result<Solution, Stop> {
    // Bob's message has the sides swapped, and its inverse has them as the paper does.
    let equation = Equation::new(instance.base().w(), instance.first_message(), Subgroup::A);
    let subgroups = instance.base().subgroups();
    let mut space =
        Paper { moves: Move::all(subgroups), s: subgroups.s(), roots: Roots::default() };
    let words = |g: &NormalForm| Bits::words_for(g.positive()) + Bits::words_for(g.negative());
    let starts = || [Pair::of(&equation.w), Pair::of(&equation.y)];
    let path =
        engine::path(&mut space, words(&equation.w) + words(&equation.y), starts, u64::MAX, meter)?;
    read_path(instance, &equation, path.iter().map(|&by| &space.moves[by]))
}

/// S_A on the left and S_B on the right, ranked by length.
struct Paper {
    moves: Vec<Move>,
    s: u32,
    roots: Roots,
}

impl Space for Paper {
    type Point = Pair;

    fn moves(&self) -> usize {
        self.moves.len()
    }

    fn apply(&self, point: &mut Pair, by: usize) -> Result<(), Stop> {
        point.apply(&self.moves[by]);
        Ok(())
    }

    fn prepare(&mut self, point: &Pair) {
        point.find_roots([self.s, 2 * self.s], &mut self.roots);
    }

    fn neighbour(
        &self,
        point: &Pair,
        by: usize,
        neighbour: &mut Pair,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        meter.work(point.words())?;
        neighbour.become_neighbour(point, &self.roots, &self.moves[by]);
        Ok(())
    }

    fn rank(&mut self, point: &Pair, _: &mut Meter<'_>) -> Result<u64, Stop> {
        Ok(point.len.into())
    }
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
    equation.solved_by_paths(instance, left, right)
}
