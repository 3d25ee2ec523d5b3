//! One equation as a search sees it: points, their neighbours and their scores.

use super::in_f::InF;
use super::peeling::Goal;
use super::{Peeled, Peeling, Score};
use crate::Stop;
use crate::budget::Meter;
use crate::space::{Moves, Point, rank_by};
use thompson_kex::Subgroup;
use thompson_nf::NormalForm;

/// A score of the caller's, as all the equations share it.
pub(super) type SharedScore<'a> = &'a dyn Fn(&NormalForm) -> f64;

/// A point stands for a guess g'. It is the element that gets scored: g'⁻¹ y, g'⁻¹ y w⁻¹ or the
/// complement w⁻¹ g'⁻¹ y. In each case a move is one product on the left.
pub(super) struct Landscape<'a, P: InF> {
    equation: &'a Peeling,
    number: usize,
    score: Score,
    own_score: Option<SharedScore<'a>>,
    w_inverse: NormalForm,
    pub(super) moves: Moves<P>,
    /// What it counts for against the budget.
    pub(super) bytes: usize,
    /// The exponent sums of w, if a point has them on top of those of its complement.
    offset: [i64; 2],
}

/// What an element of F takes at most, however it is held.
pub(super) fn bytes_of(element: &impl Point) -> usize {
    8 * element.length() as usize + 96
}

impl<'a, P: InF> Landscape<'a, P> {
    pub(super) fn new(
        number: usize,
        equation: &'a Peeling,
        score: Score,
        own_score: Option<SharedScore<'a>>,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Stop> {
        let mut list = Vec::new();
        let mut bytes_of_moves = 0;
        for generator in &equation.generators {
            let step = if score == Score::Distance {
                generator.try_conjugate(&equation.w)?
            } else {
                generator.clone()
            };
            bytes_of_moves += 2 * bytes_of(&step);
            meter.work(equation.w.len())?;
            // There are up to four equations.
            meter.keep(4 * bytes_of_moves)?;
            list.extend([step.inverse(), step].map(P::move_on_the_left));
        }
        let offset = match score {
            Score::Length => P::of(equation.w.clone()).exponents().unwrap_or_default(),
            Score::Quotient | Score::Distance => [0; 2],
        };
        let reach = equation.generators.iter().filter_map(NormalForm::max_index).max().unwrap_or(0);
        Ok(Self {
            equation,
            number,
            score,
            own_score,
            w_inverse: equation.w.inverse(),
            moves: Moves { list, reach: [reach, 0] },
            bytes: bytes_of_moves + 4 * bytes_of(&equation.y),
            offset,
        })
    }

    /// The point for g' = 1.
    pub(super) fn start(&self) -> Result<P, Stop> {
        Ok(P::of(match self.score {
            Score::Length => self.equation.y.clone(),
            Score::Quotient => self.equation.y.try_mul(&self.w_inverse)?,
            Score::Distance => self.w_inverse.try_mul(&self.equation.y)?,
        }))
    }

    #[inline]
    pub(super) fn score(&self, point: &P, meter: &mut Meter<'_>) -> Result<u64, Stop> {
        if let Some(score) = self.own_score {
            return rank_by(|| score(&point.element()), meter);
        }
        match self.score {
            Score::Length | Score::Quotient => Ok(point.length()),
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
