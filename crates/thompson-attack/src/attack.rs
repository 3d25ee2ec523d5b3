//! The one way in to every method.

use crate::budget::Meter;
use crate::{
    Budget, Instance, Outcome, Progress, Search, Stop, algorithm1, finder, search, structural,
};
use std::ops::ControlFlow;
use thompson_nf::Watch;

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
        let mut meter = Meter::start(self.budget, &mut observer);
        let result = match self.method {
            Method::Structural => structural::solve(instance),
            Method::Paper => algorithm1::solve(instance, &mut meter),
            Method::Search(search) => search::solve(instance, search, &mut meter),
            Method::Widening => finder::solve(instance, &mut meter),
            Method::Own => Err(Stop::GaveUp),
        };
        // With an impossible second message the key would be nobody's. This comes after the method has
        // finished, so it is no help to a search.
        let result = result.and_then(|solution| {
            structural::check_message(instance, solution.party().peer()).map(|()| solution)
        });
        Outcome { result, progress: meter.progress() }
    }
}
