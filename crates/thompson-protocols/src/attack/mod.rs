//! The one way in to every method, for every protocol. `route` chooses the code, `run` follows it to a
//! claim about one message, and `check` decides whether that gives a key.

mod check;
mod diagnosis;
mod outcome;
mod own_secret;
mod route;
mod run;
mod searches;

pub use outcome::{Note, Outcome, Solution};

use crate::failure::Mismatch;
use crate::{
    Budget, Choice, Error, Halt, Instance, NormalForm, Preset, Progress, Protocol, SearchOptions,
    Setup, Stop, Unsuited, Watch,
};
use route::{Request, Route};
use run::{Observer, OwnScore, Run};
use std::ops::ControlFlow;
use thompson_attack::Stopwatch;

/// A method with its options and its budget. The default is the algebraic attack.
///
/// Only searches have a budget. The other two methods end by themselves, and an observer can stop them.
///
/// ```
/// use thompson_protocols::{Attack, Choice, Exchange, Party, Preset, Protocol};
///
/// let exchange = Exchange::new(1, Protocol::Decomposition, &Choice::S(3), Some(64))?;
/// for attack in [Attack::default(), Attack::new(Preset::Beam)] {
///     let found = attack.run(exchange.instance()).result?;
///     let key = found.shared_secret().map(|shared| shared.key());
///     assert_eq!(key, Some(exchange.side(Party::Alice).shared.key()));
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Attack {
    request: Request,
    options: SearchOptions,
    budget: Budget,
}

impl Default for Attack {
    fn default() -> Self {
        Self::new(Preset::Algebraic)
    }
}

impl Attack {
    /// The method under the default [`Budget`].
    #[must_use]
    pub fn new(method: Preset) -> Self {
        Self {
            request: Request::Method(method),
            options: SearchOptions::default(),
            budget: Budget::default(),
        }
    }

    /// For the paper's exchange: `structural` on the party whose own secret the public data
    /// [determine](thompson_attack::is_determined). The solution also [spells](Solution::spellings) a and b
    /// in S_A and S_B. Linear time.
    ///
    /// ```
    /// use thompson_protocols::{Attack, Choice, Exchange, Protocol};
    ///
    /// let exchange = Exchange::new(1, Protocol::ShpilrainUshakov, &Choice::S(8), Some(320))?;
    /// let found = Attack::secrets().run(exchange.instance()).result?;
    /// assert_eq!(found.is_exact(), Some(true));
    /// assert!(exchange.is_own_secret(&found));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn secrets() -> Self {
        Self { request: Request::OwnSecret, ..Self::default() }
    }

    /// Replaces the options of `distance` and `beam`.
    #[must_use]
    pub fn with_options(self, options: SearchOptions) -> Self {
        Self { options, ..self }
    }

    /// Replaces the budget.
    #[must_use]
    pub fn with_budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// The method to use if none is chosen: `structural` where it applies, and otherwise `algebraic`.
    #[must_use]
    pub fn default_method(setup: &Setup) -> Preset {
        if setup.has_formula() { Preset::Structural } else { Preset::Algebraic }
    }

    /// Refuses a method that does not apply.
    ///
    /// # Errors
    /// For `structural` without A_s and B_s, for `distance` and `beam` without a w, and for
    /// [`secrets`](Self::secrets) outside the paper's exchange.
    pub fn check(&self, setup: &Setup) -> Result<(), Unsuited> {
        Route::choose(self.request, self.options, setup).map(drop)
    }

    /// [`check`](Self::check), and that the instance has a message for the chosen equations.
    ///
    /// # Errors
    /// If the method does not apply, or there is no such message.
    pub fn check_instance(&self, instance: &Instance) -> Result<(), Unsuited> {
        self.route(instance).map(drop)
    }

    /// Refuses an exchange that the [default method](Self::default_method) would refuse for its size, before
    /// the work of playing it.
    ///
    /// # Errors
    /// If that is `algebraic`, and M or a generator is well past its limit.
    pub fn check_size(protocol: Protocol, choice: &Choice, m: Option<u32>) -> Result<(), Error> {
        // A leaf carries at most two letters, and a message has two or three times M.
        const MOST_LETTERS: usize = 20_000_000;
        const MOST_M: u32 = 9_000_000;
        let is_too_large = match choice {
            Choice::Lists(lists) => {
                lists.a().iter().chain(lists.b()).any(|g| g.len() > MOST_LETTERS)
            }
            Choice::S(_) | Choice::Drawn => !protocol.needs_commuting_lists() && m > Some(MOST_M),
        };
        if is_too_large { Err(Error::TooLargeToAttack) } else { Ok(()) }
    }

    fn route(&self, instance: &Instance) -> Result<Route, Unsuited> {
        let route = Route::choose(self.request, self.options, instance.setup())?;
        if let Request::Method(preset) = self.request
            && preset.takes_options()
            && let Some(chosen) = self.options.equations
            && chosen.iter().all(|equation| instance.message(equation.party()).is_none())
        {
            return Err(Unsuited(Mismatch::NoMessage(instance.first_seen().party.peer())));
        }
        Ok(route)
    }

    /// Runs until there is a solution or a reason to stop.
    #[must_use]
    pub fn run(&self, instance: &Instance) -> Outcome {
        self.run_with(instance, |_| ControlFlow::Continue(()))
    }

    /// Like [`run`](Self::run), but reports the steps to `watch`, and stops with [`Stop::Interrupted`] if
    /// that asks it to.
    pub fn run_watched(&self, instance: &Instance, watch: &mut Watch<'_>) -> Outcome {
        self.run_with(instance, self.budget.observer(watch))
    }

    /// Like [`run`](Self::run), but calls `observer` many times a second, and stops with
    /// [`Stop::Interrupted`] if that breaks.
    pub fn run_with(
        &self,
        instance: &Instance,
        mut observer: impl FnMut(&Progress) -> ControlFlow<()>,
    ) -> Outcome {
        self.outcome(instance, None, &mut observer)
    }

    /// Like [`run_with`](Self::run_with), but `distance` and `beam` minimise `score`, as in
    /// [`thompson_attack::Attack::run_scored`]. Other methods do not call it.
    pub fn run_scored(
        &self,
        instance: &Instance,
        mut score: impl FnMut(&NormalForm) -> f64,
        mut observer: impl FnMut(&Progress) -> ControlFlow<()>,
    ) -> Outcome {
        self.outcome(instance, Some(&mut score), &mut observer)
    }

    fn outcome<'a>(
        &self,
        instance: &'a Instance,
        score: Option<&'a mut OwnScore<'a>>,
        observer: &'a mut Observer<'a>,
    ) -> Outcome {
        let stopwatch = Stopwatch::start();
        let progress = Progress::default();
        let mut run = Run { instance, budget: self.budget, score, observer, stopwatch, progress };
        let result = match self.route(instance) {
            Err(unsuited) => Err(unsuited.into()),
            Ok(route) => run.solve(route).map_err(|halt| match halt {
                Halt::Interrupted => Stop::Interrupted.into(),
                Halt::Failed(failure) => failure,
            }),
        };
        run.progress.elapsed = stopwatch.elapsed();
        Outcome { result, progress: run.progress }
    }
}
