//! One equation as a search sees it: points, their neighbours and their scores.

use super::peeling::Goal;
use super::point::Point;
use super::{Peeled, Peeling, Score};
use crate::Stop;
use crate::budget::Meter;
use thompson_kex::Subgroup;
use thompson_nf::NormalForm;

/// A point stands for a guess g'. It is the element that gets scored: g'⁻¹ y, g'⁻¹ y w⁻¹ or the
/// complement w⁻¹ g'⁻¹ y. In each case a move is one product on the left.
pub(super) struct Landscape<'a, P: Point> {
    equation: &'a Peeling,
    number: usize,
    /// The largest index in a generator.
    reach: u32,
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
        (number, equation): (usize, &'a Peeling),
        score: Score,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Stop> {
        let (mut moves, mut bytes) = (Vec::new(), 0);
        for generator in &equation.generators {
            let step = if score == Score::Distance {
                generator.try_conjugate(&equation.w)?
            } else {
                generator.clone()
            };
            bytes += 2 * bytes_of(&step);
            meter.work(equation.w.len())?;
            // There are up to four equations.
            meter.keep(4 * bytes)?;
            moves.extend([step.inverse(), step].map(P::move_by));
        }
        let offset = match score {
            Score::Length => P::of(equation.w.clone()).exponents().unwrap_or_default(),
            Score::Quotient | Score::Distance => [0; 2],
        };
        let reach = equation.generators.iter().filter_map(NormalForm::max_index).max().unwrap_or(0);
        Ok(Self { number, reach, w_inverse: equation.w.inverse(), equation, score, moves, offset })
    }

    pub(super) fn bytes(&self) -> usize {
        self.moves.iter().map(P::element_of).map(bytes_of).sum::<usize>()
            + 4 * bytes_of(&self.equation.y)
    }

    /// The point for g' = 1.
    pub(super) fn start(&self) -> Result<P, Stop> {
        Ok(P::of(match self.score {
            Score::Length => self.equation.y.clone(),
            Score::Quotient => self.equation.y.try_mul(&self.w_inverse)?,
            Score::Distance => self.w_inverse.try_mul(&self.equation.y)?,
        }))
    }

    /// Prepares for the neighbours of `point`.
    pub(super) fn find_roots(&self, point: &P, roots: &mut P::Roots) {
        point.find_roots(self.reach, roots);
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

    pub(super) fn score(&self, point: &P, meter: &mut Meter<'_>) -> Result<u64, Stop> {
        match self.score {
            Score::Length | Score::Quotient => Ok(point.len() as u64),
            Score::Distance => self.equation.goal.distance(&point.element(), meter),
        }
    }

    /// The solution, if the complement passes its test.
    pub(super) fn solution_at(
        &self,
        point: &P,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Peeled>, Stop> {
        // B_s has slope 1 at 0, and A_s at 1. Most points fail that, and need no product.
        let end = usize::from(matches!(self.equation.goal, Goal::In(_, Subgroup::A)));
        if point.exponents().is_some_and(|exponents| exponents[end] != self.offset[end]) {
            return Ok(None);
        }
        let point = &*point.element();
        let complement = match self.score {
            Score::Length => &self.w_inverse.try_mul(point)?,
            Score::Quotient => &self.w_inverse.try_mul(point)?.try_mul(&self.equation.w)?,
            Score::Distance => point,
        };
        if !self.equation.goal.is_met_by(complement, meter)? {
            return Ok(None);
        }
        let g = self.equation.y.try_mul(&complement.inverse())?.try_mul(&self.w_inverse)?;
        Ok(Some(Peeled { equation: self.number, g, h: complement.clone() }))
    }
}
