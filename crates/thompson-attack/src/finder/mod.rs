//! The search over any generators of any group, with any score.
//!
//! A *move* multiplies by a listed element or its inverse, on that list's side. A path of moves from w to
//! the target is a solution of l w r = target. The search looks for one from both ends, and prefers the
//! elements that a *score* ranks lowest. It can fail where a solution exists, but what it finds is verified.

mod beam;
mod lattice;
mod problem;
mod ranking;

pub use problem::{Factors, Problem};
pub use ranking::size;

use crate::algorithm1::engine;
use crate::budget::Meter;
use crate::oriented::Oriented;
use crate::space::{Moves, Searchable, Shelved};
use crate::{Budget, Instance, Outcome, Progress, Solution, Stop};
use beam::{Pass, PassEnd};
use problem::{Side, Words};
use ranking::Ranking;
use std::fmt;
use std::hash::Hash;
use std::num::NonZeroU32;
use std::ops::ControlFlow;
use thompson_kex::Subgroup;
use thompson_nf::{GroupElement, NormalForm, Watch};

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
    /// forget none. Its default score is the [length](GroupElement::search_length).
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
/// Only [`Stop::Impossible`] means that there is no solution. [`in_group`](Self::in_group) searches T, V
/// or a group of your own.
pub struct Finder<'a, G = NormalForm> {
    strategy: Strategy,
    budget: Budget,
    score: Option<OwnScore<'a, G>>,
}

type OwnScore<'a, G> = Box<dyn FnMut(&G) -> f64 + 'a>;

impl Finder<'_> {
    /// The strategy with its own score, under the default [`Budget`].
    #[must_use]
    pub fn new(strategy: Strategy) -> Self {
        Self::in_group(strategy)
    }
}

impl Default for Finder<'_> {
    fn default() -> Self {
        Self::new(Strategy::default())
    }
}

impl<'a, G: GroupElement + Eq + Hash + 'static> Finder<'a, G> {
    /// [`new`](Finder::new) for any group whose `==` and `Hash` are those of the group.
    ///
    /// ```
    /// use std::convert::Infallible;
    /// use thompson_attack::nf::{GroupElement, Packer, Unpacker};
    /// use thompson_attack::{Finder, Problem, Stop, Strategy};
    ///
    /// #[derive(Clone, PartialEq, Eq, Hash)]
    /// struct Hour(u64);
    ///
    /// impl GroupElement for Hour {
    ///     type Error = Infallible;
    ///
    ///     fn identity() -> Self {
    ///         Hour(0)
    ///     }
    ///     fn inverse(&self) -> Self {
    ///         Hour((24 - self.0) % 24)
    ///     }
    ///     fn try_mul(&self, right: &Self) -> Result<Self, Infallible> {
    ///         Ok(Hour((self.0 + right.0) % 24))
    ///     }
    ///     fn pack(&self, packer: &mut Packer) {
    ///         packer.bits(self.0, 5);
    ///     }
    ///     fn unpack(unpacker: &mut Unpacker<'_>) -> Self {
    ///         Hour(unpacker.bits(5))
    ///     }
    /// }
    ///
    /// let mut finder = Finder::in_group(Strategy::Widening);
    /// let mut reach = |hour| finder.run(&Problem::membership_in_group(vec![Hour(10)], Hour(hour)));
    /// assert_eq!(reach(6).result?.left(), [1, 1, 1]);
    /// assert_eq!(reach(7).result.err(), Some(Stop::Impossible));
    /// # Ok::<(), Stop>(())
    /// ```
    #[must_use]
    pub fn in_group(strategy: Strategy) -> Self {
        Self { strategy, budget: Budget::default(), score: None }
    }

    /// Replaces the budget.
    #[must_use]
    pub fn with_budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// Replaces the score, which for the beams is [`size`], or in any group
    /// [`search_size`](GroupElement::search_size).
    ///
    /// It is given what is left of the target after some factors are taken off, which is w at the
    /// goal, and also w with some factors put on. NaN ends the search with [`Stop::NotANumber`].
    #[must_use]
    pub fn with_score(self, score: impl FnMut(&G) -> f64 + 'a) -> Self {
        Self { score: Some(Box::new(score)), ..self }
    }

    /// Runs until there is a solution or a reason to stop.
    #[must_use]
    pub fn run(&mut self, problem: &Problem<G>) -> Outcome<Factors<G>> {
        self.run_with(problem, |_| ControlFlow::Continue(()))
    }

    /// [`run`](Self::run) under a [`Watch`], as in [`Attack::run_watched`](crate::Attack::run_watched).
    pub fn run_watched(
        &mut self,
        problem: &Problem<G>,
        watch: &mut Watch<'_>,
    ) -> Outcome<Factors<G>> {
        self.run_with(problem, self.budget.observer(watch))
    }

    /// [`run`](Self::run) with an observer, as in [`Attack::run_with`](crate::Attack::run_with).
    pub fn run_with(
        &mut self,
        problem: &Problem<G>,
        mut observer: impl FnMut(&Progress) -> ControlFlow<()>,
    ) -> Outcome<Factors<G>> {
        let mut meter = Meter::start(self.budget, &mut observer);
        Outcome { result: self.solve(problem, &mut meter), progress: meter.progress() }
    }

    fn solve(&mut self, problem: &Problem<G>, meter: &mut Meter<'_>) -> Result<Factors<G>, Stop> {
        if problem.is_ruled_out() {
            return Err(Stop::Impossible);
        }
        meter.hold_input(problem.input_bytes())?;
        // Dividing by w would change what the caller's score is shown.
        let may_divide = self.score.is_none() || problem.w == G::identity();
        if self.strategy != Strategy::Paper
            && may_divide
            && let Some((peeled, side)) = problem.peeled_from_both_ends()?
        {
            let ends = self.words(&peeled, meter)?;
            let word = [ends.left, ends.right].concat();
            return problem.verified(match side {
                Side::Left => Words { left: word, right: Vec::new() },
                Side::Right => Words { left: Vec::new(), right: word },
            });
        }
        problem.verified(self.words(problem, meter)?)
    }

    fn words(&mut self, problem: &Problem<G>, meter: &mut Meter<'_>) -> Result<Words, Stop> {
        let starts = [&problem.w, &problem.target];
        if starts[0] == starts[1] {
            return Ok(Words::default());
        }
        let moves = &problem.moves()?;
        // Roots in F are unique, so there this is the only way for an orbit to be finite.
        if is_fixed(starts[0], moves, meter)? || is_fixed(starts[1], moves, meter)? {
            return Err(Stop::Impossible);
        }
        let ranking = &mut match (&mut self.score, self.strategy) {
            (Some(score), _) => Ranking::Own(score),
            (None, Strategy::Paper) => Ranking::Length,
            (None, _) => Ranking::Size,
        };
        let path = match self.strategy {
            Strategy::Paper => two_ended(moves, ranking, starts, u64::MAX, meter)?,
            Strategy::Widening => widening(moves, ranking, starts, meter)?,
            Strategy::Beam(width) => {
                match Pass::new(moves, ranking, width.get() as usize).run(starts, 50, meter)? {
                    PassEnd::Met(path) => path,
                    PassEnd::TooNarrow | PassEnd::WideEnough => return Err(Stop::GaveUp),
                }
            }
        };
        Ok(problem.words_of(&path))
    }
}

impl<G> fmt::Debug for Finder<'_, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Finder");
        fields
            .field("strategy", &self.strategy)
            .field("budget", &self.budget)
            .finish_non_exhaustive()
    }
}

fn two_ended<G: Searchable>(
    moves: &Moves<G>,
    ranking: &mut Ranking<'_, G>,
    starts: [&G; 2],
    most_steps: u64,
    meter: &mut Meter<'_>,
) -> Result<Vec<usize>, Stop> {
    let words = starts[0].words() + starts[1].words();
    let rank = |point: &G, meter: &mut Meter<'_>| ranking.rank(point, meter);
    engine::path(moves, rank, words, || starts.map(Clone::clone), most_steps, meter)
}

/// A beam does well when each right factor lowers the score. If the first few raise it, the beam discards
/// them; Algorithm 1 keeps every element, and so still finds a short product. Each gets half of the steps.
fn widening<G: Searchable>(
    moves: &Moves<G>,
    ranking: &mut Ranking<'_, G>,
    starts: [&G; 2],
    meter: &mut Meter<'_>,
) -> Result<Vec<usize>, Stop> {
    let mut width: usize = 2;
    let mut graphs_fit = true;
    loop {
        let before = meter.steps();
        let most_steps = match Pass::new(moves, ranking, width).run(starts, 6, meter)? {
            PassEnd::Met(path) => return Ok(path),
            PassEnd::TooNarrow => meter.steps() - before,
            // Every later round would repeat this one, so Algorithm 1 gets all the steps.
            PassEnd::WideEnough => return two_ended(moves, ranking, starts, u64::MAX, meter),
        };
        width = width.saturating_mul(3);
        if graphs_fit {
            match two_ended(moves, ranking, starts, most_steps, meter) {
                Err(Stop::GaveUp) => {}
                Err(Stop::Memory) => graphs_fit = false,
                result => return result,
            }
        }
    }
}

fn is_fixed<G: Searchable>(
    point: &G,
    moves: &Moves<G>,
    meter: &mut Meter<'_>,
) -> Result<bool, Stop> {
    for by in moves.list.iter().step_by(2) {
        if by.applied_to(point, meter)? != *point {
            return Ok(false);
        }
    }
    Ok(true)
}

/// [`Method::Widening`](crate::Method::Widening).
pub(crate) fn solve(instance: &Instance, meter: &mut Meter<'_>) -> Result<Solution, Stop> {
    let subgroups = instance.base().subgroups();
    let equation = Oriented::new(instance.base().w(), instance.first_message(), Subgroup::A);
    let [a, b] = [Subgroup::A, Subgroup::B].map(|of| subgroups.generators(of));
    let problem = Problem::in_group(a, (*equation.w).clone(), b, (*equation.y).clone());
    let found = Finder::default().solve(&problem, meter)?;
    let left = subgroups.letters_of(Subgroup::A, found.left());
    equation.solved_by_paths(instance, left, subgroups.letters_of(Subgroup::B, found.right()))
}
