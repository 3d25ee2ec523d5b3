//! The one way in to every method, for the paper's protocol with A_s and B_s.

use crate::budget::Meter;
use crate::search::OwnScore;
use crate::{
    Budget, Instance, Outcome, Party, Progress, Search, Solution, Stop, algorithm1, finder, search,
    structural,
};
use std::ops::ControlFlow;
use thompson_nf::{NormalForm, Watch};

/// A way to attack.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Reads a secret off the forests of w and a message. O(n), and succeeds on every valid instance.
    /// For an impossible message it suggests the cause.
    #[default]
    Structural,
    /// Algorithm 1: grows graphs from w and from the message, shortest element first, until they
    /// meet. It attacks Alice's message if there is one, and otherwise Bob's.
    Paper,
    /// A generic search that peels generators off a message, guided by a score.
    Search(Search),
    /// The default [`Finder`](crate::Finder), on the message that [`Paper`](Self::Paper) takes.
    Widening,
    /// Stands for a user's own attack in the results of an experiment. As a method it gives up at once.
    Own,
}

/// A method with its budget.
///
/// ```
/// use thompson_attack::{Attack, Budget, Method, Stop, Trial};
///
/// let trial = Trial::new(1, 3, 256, 0)?;
/// let paper = Attack::new(Method::Paper).with_budget(Budget::default().with_max_steps(100));
/// assert_eq!(paper.run(trial.instance()).result.err(), Some(Stop::Steps));
/// assert!(Attack::new(Method::Structural).run(trial.instance()).result.is_ok());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Attack {
    method: Method,
    budget: Budget,
}

impl Attack {
    /// The method under the default [`Budget`].
    #[must_use]
    pub fn new(method: Method) -> Self {
        Self { method, budget: Budget::default() }
    }

    /// Replaces the budget.
    #[must_use]
    pub fn with_budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// Runs until there is a solution or a reason to stop.
    #[must_use]
    pub fn run(&self, instance: &Instance) -> Outcome {
        self.run_with(instance, |_| ControlFlow::Continue(()))
    }

    /// Like [`run`](Self::run), but a search reports its steps to `watch`, and stops with
    /// [`Stop::Interrupted`] if that asks it to.
    pub fn run_watched(&self, instance: &Instance, watch: &mut Watch<'_>) -> Outcome {
        self.run_with(instance, self.budget.observer(watch))
    }

    /// Like [`run`](Self::run), but a search calls `observer` as it starts and then about every
    /// millisecond, and stops with [`Stop::Interrupted`] if that breaks.
    pub fn run_with(
        &self,
        instance: &Instance,
        mut observer: impl FnMut(&Progress) -> ControlFlow<()>,
    ) -> Outcome {
        checked(instance, self.run_unchecked(instance, None, &mut observer))
    }

    /// Like [`run_with`](Self::run_with), but a [`Search`] minimises `score` in place of its own. That is
    /// given the element which the search's [`Score`](crate::Score) would look at. NaN ends the search
    /// with [`Stop::NotANumber`]. Other methods do not call it.
    pub fn run_scored(
        &self,
        instance: &Instance,
        mut score: impl FnMut(&NormalForm) -> f64,
        mut observer: impl FnMut(&Progress) -> ControlFlow<()>,
    ) -> Outcome {
        checked(instance, self.run_unchecked(instance, Some(&mut score), &mut observer))
    }

    /// For `thompson-protocols`, which has a check of its own: the method alone. The solution has no key,
    /// and [`Stop::Impossible`] means that the first message has none.
    #[doc(hidden)]
    pub fn run_unchecked(
        &self,
        instance: &Instance,
        score: Option<&mut OwnScore<'_>>,
        observer: &mut dyn FnMut(&Progress) -> ControlFlow<()>,
    ) -> Outcome {
        let mut meter = Meter::start(self.budget, observer);
        let result = match self.method {
            Method::Structural => structural::solve(instance),
            Method::Paper => algorithm1::solve(instance, &mut meter),
            Method::Search(search) => search::solve(instance, search, score, &mut meter),
            Method::Widening => finder::solve(instance, &mut meter),
            Method::Own => Err(Stop::GaveUp),
        };
        Outcome { result, progress: meter.progress() }
    }
}

/// What stands between every method and the key. It comes after the method has finished, so it is no help
/// to a search.
fn checked(instance: &Instance, outcome: Outcome) -> Outcome {
    let result = match outcome.result {
        Ok(solution) => with_key(instance, solution),
        Err(Stop::Impossible) => no_solution(instance, instance.first_message().0),
        Err(stop) => Err(stop),
    };
    Outcome { result, ..outcome }
}

/// With an impossible second message the key would be nobody's. With two possible ones, A_s and B_s
/// commute, so all solutions of either give the same key.
fn with_key(instance: &Instance, solution: Solution) -> Result<Solution, Stop> {
    let base = instance.base();
    let peer = solution.party().peer();
    if let Some(message) = instance.message(peer)
        && !structural::is_possible(base.subgroups(), base.w(), (peer, message))?
    {
        return no_solution(instance, peer);
    }
    solution.with_key(instance)
}

fn no_solution(instance: &Instance, party: Party) -> Result<Solution, Stop> {
    Err(Stop::NoSolution { party, cause: structural::diagnose(instance)? })
}
