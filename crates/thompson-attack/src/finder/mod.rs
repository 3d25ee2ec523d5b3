//! The search over any generators, with any score.

mod beam;
mod problem;
mod space;

pub use problem::{Factors, Problem};
pub use space::size;

use crate::algorithm1::engine;
use crate::budget::Meter;
use crate::equation::Equation;
use crate::{Budget, Instance, Outcome, Progress, Solution, Stop};
use beam::Pass;
use problem::{Move, spelled, words_of};
use space::{Ranking, Scored};
use std::fmt;
use std::num::NonZeroU32;
use std::ops::ControlFlow;
use thompson_kex::Subgroup;
use thompson_nf::{NormalForm, Watch};

/// The order in which a [`Finder`] looks at elements.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// Beams of 2, 6, 18, … elements, each from the start again, until the budget ends. A beam ends
    /// after 6 moves without a record score, and [`Paper`](Self::Paper) then gets as many steps.
    #[default]
    Widening,
    /// One beam of this width, which gives up after 50 moves without a record score.
    Beam(NonZeroU32),
    /// Algorithm 1: graphs from w and from the target take turns to expand their best element, and
    /// forget none. Its default score is the length of the normal form.
    Paper,
}

/// Searches for a solution of a [`Problem`], lowest score first.
///
/// ```
/// use thompson_attack::{Finder, NormalForm, Problem};
///
/// let generators: [NormalForm; 2] = ["x0 x1".parse()?, "x1 x2".parse()?];
/// let target = generators[1].pow(2) * generators[0].inverse();
/// let mut finder = Finder::default().with_score(|g| g.negative().len() as f64 + g.len() as f64);
/// let found = finder.run(&Problem::membership(&generators, target)).result?;
/// assert_eq!(found.left(), [2, 2, -1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// Only [`Stop::Impossible`] means that there is no solution.
#[derive(Default)]
pub struct Finder<'a> {
    strategy: Strategy,
    budget: Budget,
    score: Option<OwnScore<'a>>,
}

type OwnScore<'a> = Box<dyn FnMut(&NormalForm) -> f64 + 'a>;

impl<'a> Finder<'a> {
    /// The strategy with its own score, under the default [`Budget`].
    #[must_use]
    pub fn new(strategy: Strategy) -> Self {
        Self { strategy, ..Self::default() }
    }

    /// Replaces the budget.
    #[must_use]
    pub fn with_budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// Replaces the score, which for the beams is [`size`].
    ///
    /// It is given what is left of the target after some factors are taken off, which is w at the
    /// goal, and also w with some factors put on. NaN ends the search with [`Stop::NotANumber`].
    #[must_use]
    pub fn with_score(self, score: impl FnMut(&NormalForm) -> f64 + 'a) -> Self {
        Self { score: Some(Box::new(score)), ..self }
    }

    /// Runs until there is a solution or a reason to stop.
    #[must_use]
    pub fn run(&mut self, problem: &Problem) -> Outcome<Factors> {
        self.run_with(problem, |_| ControlFlow::Continue(()))
    }

    /// [`run`](Self::run) under a [`Watch`], as in [`Attack::run_watched`](crate::Attack::run_watched).
    pub fn run_watched(&mut self, problem: &Problem, watch: &mut Watch<'_>) -> Outcome<Factors> {
        self.run_with(problem, self.budget.observer(watch))
    }

    /// [`run`](Self::run) with an observer, as in [`Attack::run_with`](crate::Attack::run_with).
    pub fn run_with(
        &mut self,
        problem: &Problem,
        mut observer: impl FnMut(&Progress) -> ControlFlow<()>,
    ) -> Outcome<Factors> {
        let mut meter = Meter::start(self.budget, &mut observer);
        Outcome { result: self.solve(problem, &mut meter), progress: meter.progress() }
    }

    fn solve(&mut self, problem: &Problem, meter: &mut Meter<'_>) -> Result<Factors, Stop> {
        // Dividing by w would change what the caller's score is shown.
        let may_divide = self.score.is_none() || problem.w.is_identity();
        if self.strategy != Strategy::Paper
            && may_divide
            && let Some((peeled, side)) = problem.peeled_from_both_ends()?
        {
            let mut words = [Vec::new(), Vec::new()];
            words[side] = self.words(&peeled, meter)?.concat();
            return problem.verified(words);
        }
        problem.verified(self.words(problem, meter)?)
    }

    fn words(&mut self, problem: &Problem, meter: &mut Meter<'_>) -> Result<[Vec<i32>; 2], Stop> {
        let (starts, moves) = ([&problem.w, &problem.target], problem.moves()?);
        if starts[0] == starts[1] {
            return Ok(Default::default());
        }
        // Roots in F are unique, so an orbit is one point or infinite.
        if is_fixed(starts[0], &moves, meter)? || is_fixed(starts[1], &moves, meter)? {
            return Err(Stop::Impossible);
        }
        let ranking = match (&mut self.score, self.strategy) {
            (Some(score), _) => Ranking::Own(score),
            (None, Strategy::Paper) => Ranking::Length,
            (None, _) => Ranking::Size,
        };
        let space = &mut Scored { moves: &moves, ranking };
        let path = match self.strategy {
            Strategy::Paper => two_ended(space, starts, u64::MAX, meter)?,
            Strategy::Beam(width) => Pass::new(space, width.get() as usize)
                .run(starts, 50, meter)?
                .ok_or(Stop::GaveUp)?,
            Strategy::Widening => widening(space, starts, meter)?,
        };
        Ok(words_of(&moves, &path))
    }
}

impl fmt::Debug for Finder<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Finder");
        fields
            .field("strategy", &self.strategy)
            .field("budget", &self.budget)
            .finish_non_exhaustive()
    }
}

fn two_ended(
    space: &mut Scored<'_>,
    starts: [&NormalForm; 2],
    most_steps: u64,
    meter: &mut Meter<'_>,
) -> Result<Vec<usize>, Stop> {
    let letters = starts[0].len() + starts[1].len();
    engine::path(space, letters, || starts.map(Clone::clone), most_steps, meter)
}

/// Beams go down a long slope, where Algorithm 1 drowns. It finds a short target whose word leads uphill
/// first, which they never do. So each gets half of the steps.
fn widening(
    space: &mut Scored<'_>,
    starts: [&NormalForm; 2],
    meter: &mut Meter<'_>,
) -> Result<Vec<usize>, Stop> {
    let (mut width, mut graphs_fit) = (2, true);
    loop {
        let before = meter.steps();
        if let Some(path) = Pass::new(space, width).run(starts, 6, meter)? {
            return Ok(path);
        }
        width = width.saturating_mul(3);
        if graphs_fit {
            match two_ended(space, starts, meter.steps() - before, meter) {
                Err(Stop::GaveUp) => {}
                Err(Stop::Memory) => graphs_fit = false,
                result => return result,
            }
        }
    }
}

fn is_fixed(point: &NormalForm, moves: &[Move], meter: &mut Meter<'_>) -> Result<bool, Stop> {
    for by in moves.iter().step_by(2) {
        meter.work(point.len() + by.letters())?;
        if by.applied_to(point)? != *point {
            return Ok(false);
        }
    }
    Ok(true)
}

/// [`Method::Widening`](crate::Method::Widening).
pub(crate) fn solve(instance: &Instance, meter: &mut Meter<'_>) -> Result<Solution, Stop> {
    let equation = Equation::new(instance.base().w(), instance.first_message(), Subgroup::A);
    let [a, b] = [Subgroup::A, Subgroup::B].map(|of| instance.base().subgroups().generators(of));
    let problem = Problem::new(&a, (*equation.w).clone(), &b, (*equation.y).clone());
    let found = Finder::default().solve(&problem, meter)?;
    equation.solved_by_paths(instance, spelled(&a, found.left()), spelled(&b, found.right()))
}
