//! One equation as a search sees it: points, their neighbours and their scores.

use super::Score;
use super::point::Point;
use crate::budget::Meter;
use crate::equation::Equation;
use crate::{Instance, Solution, Stop};
use thompson_kex::Subgroup;
use thompson_nf::NormalForm;

/// A point stands for a guess g'. It is the element that gets scored: g'⁻¹ y, g'⁻¹ y w⁻¹ or the
/// complement w⁻¹ g'⁻¹ y. In each case a move is one product on the left.
pub(super) struct Landscape<'a, P: Point> {
    instance: &'a Instance,
    equation: Equation<'a>,
    score: Score,
    w_inverse: NormalForm,
    /// Move k undoes move k ^ 1.
    pub(super) moves: Vec<P::Move>,
    /// The exponent sums of w, if a point has them on top of those of its complement.
    offset: [i64; 2],
}

/// What an element takes at most, however it is held.
pub(super) fn bytes_of(element: &impl Point) -> usize {
    8 * element.len() + 96
}

impl<'a, P: Point> Landscape<'a, P> {
    pub(super) fn new(
        instance: &'a Instance,
        equation: Equation<'a>,
        score: Score,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Stop> {
        let (mut moves, mut bytes) = (Vec::new(), 0);
        for generator in instance.base().subgroups().generators(equation.left) {
            let step = if score == Score::Distance {
                generator.try_conjugate(&equation.w)?
            } else {
                generator
            };
            bytes += 2 * bytes_of(&step);
            meter.work(equation.w.len())?;
            // There are up to four equations.
            meter.keep(4 * bytes)?;
            moves.extend([step.inverse(), step].map(P::move_by));
        }
        let offset = match score {
            Score::Length => P::of(equation.w.clone().into_owned()).exponents().unwrap_or_default(),
            Score::Quotient | Score::Distance => [0; 2],
        };
        Ok(Self { instance, w_inverse: equation.w.inverse(), equation, score, moves, offset })
    }

    pub(super) fn bytes(&self) -> usize {
        self.moves.iter().map(P::element_of).map(bytes_of).sum::<usize>()
            + 4 * bytes_of(&*self.equation.y)
    }

    /// The point for g' = 1.
    pub(super) fn start(&self) -> Result<P, Stop> {
        Ok(P::of(match self.score {
            Score::Length => self.equation.y.clone().into_owned(),
            Score::Quotient => self.equation.y.try_mul(&self.w_inverse)?,
            Score::Distance => self.w_inverse.try_mul(&self.equation.y)?,
        }))
    }

    /// Prepares for the neighbours of `point`.
    pub(super) fn find_roots(&self, point: &P, roots: &mut P::Roots) {
        let s = self.instance.base().s();
        point.find_roots(if self.equation.left == Subgroup::A { s } else { 2 * s }, roots);
    }

    pub(super) fn neighbour(
        &self,
        (point, roots): (&P, &P::Roots),
        by: usize,
        neighbour: &mut P,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        meter.work(point.len() + P::element_of(&self.moves[by]).len())?;
        Ok(neighbour.become_neighbour(point, roots, &self.moves[by])?)
    }

    pub(super) fn apply(
        &self,
        point: &mut P,
        by: usize,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        meter.work(point.len() + P::element_of(&self.moves[by]).len())?;
        Ok(point.apply(&self.moves[by])?)
    }

    pub(super) fn score(&self, point: &P) -> u64 {
        match self.score {
            Score::Length | Score::Quotient => point.len() as u64,
            score => {
                score.of(&point.element(), self.equation.left.other(), self.instance.base().s())
            }
        }
    }

    /// The solution, if the complement lies in its subgroup.
    pub(super) fn solution_at(&self, point: &P) -> Result<Option<Solution>, Stop> {
        // B_s has slope 1 at 0, and A_s at 1. Most points fail that, and need no product.
        let end = usize::from(self.equation.left == Subgroup::B);
        if point.exponents().is_some_and(|exponents| exponents[end] != self.offset[end]) {
            return Ok(None);
        }
        let point = &*point.element();
        let complement = match self.score {
            Score::Length => &self.w_inverse.try_mul(point)?,
            Score::Quotient => &self.w_inverse.try_mul(point)?.try_mul(&self.equation.w)?,
            Score::Distance => point,
        };
        if !self.instance.base().subgroups().contains(self.equation.left.other(), complement) {
            return Ok(None);
        }
        let g = self.equation.y.try_mul(&complement.inverse())?.try_mul(&self.w_inverse)?;
        self.equation.solved_by(self.instance, g, complement.clone()).map(Some)
    }
}
