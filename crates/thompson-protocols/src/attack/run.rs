//! Following a route to a claim, and handing that to the check.

use super::check::{Claim, checked};
use super::outcome::{Details, Solution};
use super::route::Route;
use super::{own_secret, searches};
use crate::family::Sides;
use crate::{Budget, Failure, Halt, Instance, NormalForm, Progress, Stop, Watch};
use std::ops::ControlFlow;
use thompson_attack::{Finder, Method, Search, Stopwatch, Strategy, Subgroup};

pub(super) type Observer<'a> = dyn FnMut(&Progress) -> ControlFlow<()> + 'a;
pub(super) type OwnScore<'a> = dyn FnMut(&NormalForm) -> f64 + 'a;

pub(super) struct Run<'a> {
    pub(super) instance: &'a Instance,
    pub(super) budget: Budget,
    pub(super) score: Option<&'a mut OwnScore<'a>>,
    pub(super) observer: &'a mut Observer<'a>,
    pub(super) stopwatch: Stopwatch,
    pub(super) progress: Progress,
}

impl Run<'_> {
    pub(super) fn solve(&mut self, route: Route) -> Result<Solution, Halt<Failure>> {
        let instance = self.instance;
        let first = instance.first_seen();
        let claim = match route {
            Route::Algebra => {
                Claim::of(first.party, first.rules().solve(first, &mut self.watch())?)
            }
            Route::Formula => Claim::of(first.party, first.read_off()?),
            Route::OwnSecret(subgroups) => {
                own_secret::recover(instance, subgroups, &mut self.watch())?
            }
            Route::PapersSearch(method) => self.search_papers(method)?,
            Route::Peel(search) => self.peel(search)?,
            Route::Find(strategy) => self.find(strategy)?,
        };
        checked(instance, claim, route.solves_as_the_check(), &mut self.watch())
    }

    /// A watch for the work around a search.
    fn watch(&mut self) -> Watch<'_> {
        Watch::new(|_| {
            self.progress.elapsed = self.stopwatch.elapsed();
            (self.observer)(&self.progress)
        })
    }

    fn search_papers(&mut self, method: Method) -> Result<Claim, Failure> {
        let standard = self.instance.standard().expect("this route is for the paper's exchange");
        let attack = thompson_attack::Attack::new(method).with_budget(self.budget);
        let outcome = attack.run_unchecked(&standard, self.score.as_deref_mut(), self.observer);
        self.progress = outcome.progress;
        let found = match outcome.result {
            Err(Stop::Impossible) => {
                return Ok(Claim::Impossible(self.instance.first_seen().party));
            }
            result => result?,
        };
        let paths = found.path(Subgroup::A).zip(found.path(Subgroup::B));
        let details = Details {
            paths: paths.map(|(a, b)| [a.clone(), b.clone()]),
            equation: found.equation(),
            ..Details::default()
        };
        Ok(Claim::with_details(found.party(), Sides::of_a_and_b(&found), details))
    }

    fn peel(&mut self, search: Search) -> Result<Claim, Halt<Failure>> {
        let chosen = searches::peelings(self.instance, search.equations(), &mut self.watch())?;
        let (equations, peelings): (Vec<_>, Vec<_>) = chosen.into_iter().unzip();
        let outcome = match &mut self.score {
            Some(score) => search.peel_scored(&peelings, self.budget, score, &mut self.observer),
            None => search.peel(&peelings, self.budget, &mut self.observer),
        };
        self.progress = outcome.progress;
        let found = outcome.result.map_err(Failure::from)?;
        let equation = equations[found.equation];
        let details = Details { equation: Some(equation), ..Details::default() };
        Ok(Claim::with_details(equation.party(), searches::of_peeled(equation, found), details))
    }

    fn find(&mut self, strategy: Strategy) -> Result<Claim, Halt<Failure>> {
        let sent = self.instance.first_seen();
        let problem = sent.rules().problem(sent, &mut self.watch())?;
        let mut finder = Finder::new(strategy).with_budget(self.budget);
        let outcome = finder.run_with(&problem, &mut self.observer);
        self.progress = outcome.progress;
        let sides = match outcome.result {
            Ok(found) => Some(searches::of_factors(sent, &found, &mut self.watch())?),
            Err(Stop::Impossible) => None,
            Err(stop) => return Err(Failure::from(stop).into()),
        };
        Ok(Claim::of(sent.party, sides))
    }
}
