//! The search over any generators, with any score.

use crate::attack::{self, budget};
use crate::classes::{self, Element, Pair, TOrV};
use crate::convert::{self, Int, named, ordered, result};
use crate::errors::bad;
use crate::family::Given;
use crate::reading::Options;
use crate::score::{Score, or_nan};
use crate::{groups, long};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};
use thompson_attack::{Budget, Factors, Finder, NormalForm, Outcome, Problem, Strategy};
use thompson_protocols::Measure;
use thompson_v::{Group, Member};

/// Finds products l of left and r of right, inverses included, with l w r == target. Returns a Found.
///
/// w is 1 unless given, and either list may be left out. With conjugate_by in place of both, l is r^-1.
///
/// method is "widening" (ever wider beams), "beam" (one of this width, or 16) or "paper" (Algorithm 1).
/// score is "size", "length", "word-length", or a function from an Element to a number; lower is better.
/// It sees what is left of the target, which is w at the goal, and w with some factors put on. The
/// budget and progress are as for attack. A search that ends unsolved shows nothing, unless stopped is
/// "no_solution".
///
/// group is "F", "T" or "V": by default that of target. In T and V the built-in score is the leaves.
///
/// >>> found = tg.search("x0 x1^2 x2", left=["x0 x1", "x1 x2"], score=lambda g: g.word_length())
/// >>> found.solved, found.left
/// (True, [1, 2])
/// >>> tg.search("c1 pi0 x0", left="x0, c1 pi0", group="V").left
/// [2, 1]
#[pyfunction]
#[pyo3(signature = (
    target, *, left = None, right = None, w = None, conjugate_by = None, method = None, width = None,
    score = None, max_steps = None, timeout = None, max_memory = None, progress = None, group = None
))]
#[expect(clippy::too_many_arguments, reason = "they are keywords")]
pub(crate) fn search<'py>(
    target: &Bound<'py, PyAny>,
    left: Given<'_, 'py>,
    right: Given<'_, 'py>,
    w: Given<'_, 'py>,
    conjugate_by: Given<'_, 'py>,
    method: Option<&str>,
    width: Option<Int>,
    score: Given<'_, 'py>,
    max_steps: Option<Int>,
    timeout: Option<f64>,
    max_memory: Option<Int>,
    progress: Given<'_, 'py>,
    group: Option<&str>,
) -> PyResult<Bound<'py, PyAny>> {
    if conjugate_by.is_some() == (left.is_some() || right.is_some()) {
        return Err(bad("give left, right or both, or else conjugate_by"));
    }
    let group = match (group, target.cast::<TOrV>()) {
        (Some(name), _) => convert::group(name)?,
        (None, Ok(own)) => own.get().group,
        (None, Err(_)) => Group::F,
    };
    let strategy = Strategy::from_options(method, attack::width(width)?)
        .ok_or_else(|| bad("method must be widening, beam or paper, and only beam has a width"))?;
    let budget = budget(Budget::default(), max_steps, timeout, max_memory)?;
    let request =
        Request { group, target, left, right, w, conjugate_by, strategy, budget, score, progress };
    match group {
        Group::F => request.run::<NormalForm>(),
        Group::T | Group::V => request.run::<Pair>(),
    }
}

/// What the classes of a group hold, and the way to and from them.
trait Held: Member {
    fn one(group: Group, given: &Bound<'_, PyAny>) -> PyResult<Self>;
    fn list(group: Group, given: &Bound<'_, PyAny>) -> PyResult<Vec<Self>>;
    fn object<'py>(&self, py: Python<'py>, group: Group) -> PyResult<Bound<'py, PyAny>>;
}

impl Held for NormalForm {
    fn one(_: Group, given: &Bound<'_, PyAny>) -> PyResult<Self> {
        Options::default().element(given)
    }

    fn list(_: Group, given: &Bound<'_, PyAny>) -> PyResult<Vec<Self>> {
        Options::default().elements(given)
    }

    fn object<'py>(&self, py: Python<'py>, _: Group) -> PyResult<Bound<'py, PyAny>> {
        Element(self.clone()).into_bound_py_any(py)
    }
}

impl Held for Pair {
    fn one(group: Group, given: &Bound<'_, PyAny>) -> PyResult<Self> {
        Ok(Self::list(group, PyTuple::new(given.py(), [given])?.as_any())?.swap_remove(0))
    }

    fn list(group: Group, given: &Bound<'_, PyAny>) -> PyResult<Vec<Self>> {
        groups::generators(group, Some(ordered(given)?))
    }

    fn object<'py>(&self, py: Python<'py>, group: Group) -> PyResult<Bound<'py, PyAny>> {
        classes::object(py, group, self.clone())
    }
}

struct Request<'a, 'py> {
    group: Group,
    target: &'a Bound<'py, PyAny>,
    left: Given<'a, 'py>,
    right: Given<'a, 'py>,
    w: Given<'a, 'py>,
    conjugate_by: Given<'a, 'py>,
    strategy: Strategy,
    budget: Budget,
    score: Given<'a, 'py>,
    progress: Given<'a, 'py>,
}

enum Ranking<E> {
    Default,
    BuiltIn(fn(&E) -> f64),
    Function(Score),
}

impl<'py> Request<'_, 'py> {
    fn run<E: Held>(&self) -> PyResult<Bound<'py, PyAny>> {
        let Self { group, strategy, budget, .. } = *self;
        let problem = self.problem::<E>()?;
        let ranking = self.ranking::<E>()?;
        let outcome = long::here(self.target.py(), self.progress, move |watch| {
            let mut raised = None;
            let finder = Finder::in_group(strategy).with_budget(budget);
            let mut finder = match &ranking {
                Ranking::Default => finder,
                Ranking::BuiltIn(score) => finder.with_score(score),
                Ranking::Function(score) => finder
                    .with_score(|g: &E| or_nan(score.at(|py| g.object(py, group)), &mut raised)),
            };
            let outcome = finder.run_watched(&problem, watch);
            drop(finder);
            raised.map_or(Ok(outcome), Err)
        })?;
        self.describe(&outcome)
    }

    fn problem<E: Held>(&self) -> PyResult<Problem<E>> {
        let list =
            |given: Given<'_, '_>| given.map_or(Ok(Vec::new()), |list| E::list(self.group, list));
        let target = E::one(self.group, self.target)?;
        let w = self.w.map_or(Ok(E::identity()), |w| E::one(self.group, w))?;
        Ok(match self.conjugate_by {
            Some(_) => Problem::conjugacy_in_group(list(self.conjugate_by)?, w, target),
            None => Problem::in_group(list(self.left)?, w, list(self.right)?, target),
        })
    }

    fn ranking<E: Held>(&self) -> PyResult<Ranking<E>> {
        let Some(given) = self.score else { return Ok(Ranking::Default) };
        let Ok(name) = given.cast::<PyString>() else {
            return Score::of(given).map(Ranking::Function);
        };
        let measure =
            named("score", &name.to_cow()?.replace('_', "-"), Measure::ALL, Measure::name)?;
        let only_in_f = || bad(format_args!("the score {} works in F alone", measure.name()));
        measure.in_group().map(Ranking::BuiltIn).ok_or_else(only_in_f)
    }

    fn describe<E: Held>(&self, outcome: &Outcome<Factors<E>>) -> PyResult<Bound<'py, PyAny>> {
        let py = self.target.py();
        let found = outcome.result.as_ref().ok();
        let stop = outcome.result.as_ref().err();
        result!(
            py,
            Found {
                solved: found.is_some(),
                method: self.strategy.name(),
                steps: outcome.progress.steps,
                seconds: outcome.progress.elapsed.as_secs_f64(),
                left: found.map(Factors::left),
                right: found.map(Factors::right),
                l: found.map(|found| found.l().object(py, self.group)).transpose()?,
                r: found.map(|found| found.r().object(py, self.group)).transpose()?,
                stopped: stop.map(|stop| stop.name()),
                reason: stop.map(ToString::to_string),
            }
        )
    }
}
