//! The one way in to every method, for every protocol.

mod diagnosis;
mod outcome;
mod public;
mod searches;

pub use outcome::{Cause, Failure, Outcome, Solution, Unsuited};
pub(crate) use public::Public;

use crate::family::Sides;
use crate::{
    Budget, Halt, Instance, Party, Preset, Progress, Protocol, SearchOptions, Setup, Stop, Watch,
};
use std::ops::ControlFlow;
use thompson_attack::{Finder, Method, Stopwatch, Strategy};

/// A method with its options and its budget. The default is the algebraic attack.
///
/// Only searches have a budget. The other two methods end by themselves, and an observer can stop them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Attack {
    method: Preset,
    options: SearchOptions,
    budget: Budget,
}

type Observer<'a> = dyn FnMut(&Progress) -> ControlFlow<()> + 'a;

impl Default for Attack {
    fn default() -> Self {
        Self::new(Preset::Algebraic)
    }
}

impl Attack {
    /// The method under the default [`Budget`].
    #[must_use]
    pub fn new(method: Preset) -> Self {
        Self { method, options: SearchOptions::default(), budget: Budget::default() }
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
        if setup.subgroups().is_some() { Preset::Structural } else { Preset::Algebraic }
    }

    /// Refuses a method that does not apply.
    ///
    /// # Errors
    /// For `structural` without A_s and B_s, and for `distance` and `beam` without a w.
    pub fn check(&self, setup: &Setup) -> Result<(), Unsuited> {
        let (method, protocol): (_, Protocol) = (self.method, setup.protocol());
        let applies = match method {
            Preset::Structural => setup.subgroups().is_some(),
            Preset::Distance | Preset::Beam => protocol.has_w(),
            _ => method != Preset::Own,
        };
        if applies { Ok(()) } else { Err(Unsuited { method, protocol }) }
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
        let (stopwatch, progress) = (Stopwatch::start(), Progress::default());
        let mut run = Run { attack: *self, instance, observer: &mut observer, stopwatch, progress };
        let result = run.solve().map_err(|halt| match halt {
            Halt::Interrupted => Stop::Interrupted.into(),
            Halt::Failed(failure) => failure,
        });
        run.progress.elapsed = stopwatch.elapsed();
        Outcome { result, progress: run.progress }
    }
}

struct Run<'a> {
    attack: Attack,
    instance: &'a Instance,
    observer: &'a mut Observer<'a>,
    stopwatch: Stopwatch,
    progress: Progress,
}

type Ran<T> = Result<T, Halt<Failure>>;

impl Run<'_> {
    /// A watch for the work around a search.
    fn watch(&mut self) -> Watch<'_> {
        Watch::new(|_| {
            self.progress.elapsed = self.stopwatch.elapsed();
            (self.observer)(&self.progress)
        })
    }

    fn taken<T>(&mut self, outcome: thompson_attack::Outcome<T>) -> Result<T, Stop> {
        self.progress = outcome.progress;
        outcome.result
    }

    fn solve(&mut self) -> Ran<Solution> {
        let (Attack { method, options, budget }, instance) = (self.attack, self.instance);
        self.attack.check(instance.setup()).map_err(Failure::from)?;
        if method != Preset::Algebraic
            && let Some(standard) = instance.standard()
        {
            return self.solve_standard(&standard);
        }
        let first = instance.seen().next().expect("an instance has a message");
        let (party, sides) = match (method.method(options), instance.setup().subgroups()) {
            _ if method == Preset::Algebraic => {
                (first.party, first.rules().solve(first, &mut self.watch())?)
            }
            (Method::Structural, Some(subgroups)) => {
                (first.party, first.rules().read_off(first, subgroups)?)
            }
            (Method::Search(search), _) => {
                let peelings = searches::peelings(instance, &mut self.watch())?;
                let outcome = search.peel(&peelings, budget, &mut self.observer);
                let found = self.taken(outcome).map_err(Failure::from)?;
                let (party, sides) = searches::of_peeled(instance, found);
                (party, Some(sides))
            }
            (Method::Paper, _) => (first.party, self.find(first, Strategy::Paper)?),
            _ => (first.party, self.find(first, Strategy::Widening)?),
        };
        match sides {
            Some(sides) => self.finish(party, &sides),
            None => self.impossible(party),
        }
    }

    fn solve_standard(&mut self, instance: &thompson_attack::Instance) -> Ran<Solution> {
        let Attack { method, options, budget } = self.attack;
        let attack = thompson_attack::Attack::new(method.method(options)).with_budget(budget);
        let outcome = attack.run_with(instance, &mut self.observer);
        let found = match self.taken(outcome) {
            Err(Stop::NoSolution { party, .. }) => return self.impossible(party),
            result => result.map_err(Failure::from)?,
        };
        let (party, sides) = (found.party(), Sides::of_released(&found));
        let path = |of: Party| found.path(of.left()).cloned();
        Ok(Solution {
            party,
            sides: [(*sides.l).clone(), (*sides.r).clone()],
            shared: found.shared_secret().cloned(),
            paths: path(Party::Alice).zip(path(Party::Bob)).map(Into::into),
            is_papers: true,
        })
    }

    fn find(&mut self, public: Public<'_>, strategy: Strategy) -> Ran<Option<Sides>> {
        let problem = public.rules().problem(public, &mut self.watch())?;
        let mut finder = Finder::new(strategy).with_budget(self.attack.budget);
        let outcome = finder.run_with(&problem, &mut self.observer);
        match self.taken(outcome) {
            Err(Stop::Impossible) => Ok(None),
            result => Ok(Some(searches::of_factors(public, result.map_err(Failure::from)?)?)),
        }
    }

    fn finish(&mut self, party: Party, sides: &Sides) -> Ran<Solution> {
        let (instance, is_algebraic) = (self.instance, self.attack.method == Preset::Algebraic);
        let (is_papers, mut shared) = (instance.setup().is_papers(), None);
        let sent = instance.message(party).expect("the solved message was seen");
        for public in instance.seen() {
            if public.party == party {
                if !public.is_given_by(sides, &mut self.watch())? {
                    return Err(Failure::from(Stop::Unverified).into());
                }
                continue;
            }
            let element = match is_algebraic {
                true => {
                    public.rules().shared_from_stand_ins(sides, sent, public, &mut self.watch())?
                }
                false => public.answered_by(sides, &mut self.watch())?,
            };
            let Some(element) = element else { return self.impossible(public.party) };
            let messages = instance.message(Party::Alice).zip(instance.message(Party::Bob));
            shared = messages.map(|both| instance.setup().shared_secret(both.into(), element));
        }
        Ok(Solution {
            party,
            sides: [(*sides.l).clone(), (*sides.r).clone()],
            shared,
            is_papers,
            paths: None,
        })
    }

    fn impossible<T>(&mut self, party: Party) -> Ran<T> {
        let (instance, setup) = (self.instance, self.instance.setup());
        let cause = diagnosis::cause(instance, &mut self.watch())?;
        let (protocol, is_standard) = (setup.protocol(), setup.lists().s().is_some());
        Err(Failure::Impossible { protocol, party, is_standard, cause }.into())
    }
}
