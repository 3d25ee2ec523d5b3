//! One equation as a search sees it: points, their neighbours and their scores.

use super::in_f::{Held, InF};
use super::{Peeled, Peeling, Score};
use crate::Stop;
use crate::budget::Meter;
use crate::space::{Moves, Point, rank_by};
use thompson_nf::NormalForm;

/// A score of the caller's, as all the equations share it.
pub(super) type SharedScore<'a> = &'a dyn Fn(&NormalForm) -> f64;

/// A point stands for a guess g' of g in y = g w h, as [`Held`] says.
pub(super) struct Landscape<'a, P: InF> {
    equation: &'a Peeling,
    number: usize,
    score: Score,
    own_score: Option<SharedScore<'a>>,
    w_inverse: NormalForm,
    pub(super) moves: Moves<P>,
    /// What it counts for against the budget.
    pub(super) bytes: usize,
    held: Held,
    shortcut: P::Shortcut,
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
        let held = P::held_for(score);
        let mut list = Vec::new();
        let mut bytes_of_moves = 0;
        for generator in &equation.generators {
            let step = if held == Held::Complement {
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
        let reach = equation.generators.iter().filter_map(NormalForm::max_index).max().unwrap_or(0);
        Ok(Self {
            equation,
            number,
            score,
            own_score,
            w_inverse: equation.w.inverse(),
            moves: Moves { list, reach: [reach, 0] },
            bytes: bytes_of_moves + 4 * bytes_of(&equation.y),
            held,
            shortcut: P::shortcut(equation, held),
        })
    }

    /// The point for g' = 1.
    pub(super) fn start(&self) -> Result<P, Stop> {
        let element = match self.held {
            Held::Rest => self.equation.y.clone(),
            Held::Quotient => self.equation.y.try_mul(&self.w_inverse)?,
            Held::Complement => self.w_inverse.try_mul(&self.equation.y)?,
        };
        Ok(P::of(element, self.moves.reach[0]))
    }

    #[inline]
    pub(super) fn score(&self, point: &P, meter: &mut Meter<'_>) -> Result<u64, Stop> {
        if let Some(score) = self.own_score {
            return rank_by(|| score(&point.element()), meter);
        }
        match self.score {
            Score::Length | Score::Quotient => Ok(point.length()),
            Score::Distance => point.distance(&self.equation.goal, &self.shortcut, meter),
        }
    }

    /// The solution, if the complement passes its test.
    pub(super) fn solution_at(
        &self,
        point: &P,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Peeled>, Stop> {
        if !point.may_solve(&self.shortcut) {
            return Ok(None);
        }
        let point = &*point.element();
        let complement = match self.held {
            Held::Rest => &self.w_inverse.try_mul(point)?,
            Held::Quotient => &self.w_inverse.try_mul(point)?.try_mul(&self.equation.w)?,
            Held::Complement => point,
        };
        if !self.equation.goal.is_met_by(complement, meter)? {
            return Ok(None);
        }
        let g = self.equation.y.try_mul(&complement.inverse())?.try_mul(&self.w_inverse)?;
        Ok(Some(Peeled { equation: self.number, g, h: complement.clone() }))
    }
}
