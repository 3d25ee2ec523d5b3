//! The search over any generators, with any score.

use crate::attack::{self, budget};
use crate::classes::Element;
use crate::convert::{Int, named, result};
use crate::errors::bad;
use crate::family::{Given, lists};
use crate::long;
use crate::reading::{self, Options};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use thompson_attack::{Budget, Factors, Finder, NormalForm, Outcome, Problem, Strategy};
use thompson_protocols::Measure;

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
/// >>> found = tg.search("x0 x1^2 x2", left=["x0 x1", "x1 x2"], score=lambda g: g.word_length())
/// >>> found.solved, found.left
/// (True, [1, 2])
#[pyfunction]
#[pyo3(signature = (
    target, *, left = None, right = None, w = None, conjugate_by = None, method = None, width = None,
    score = None, max_steps = None, timeout = None, max_memory = None, progress = None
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
) -> PyResult<Bound<'py, PyAny>> {
    let (py, target, reader) = (target.py(), reading::element(target)?, Options::default());
    let w = w.map(reading::element).transpose()?.unwrap_or_default();
    let problem = match (lists(&reader, [left, right])?, conjugate_by) {
        ([None, None], Some(by)) => Problem::conjugacy(&reader.elements(by)?, w, target),
        ([None, None], None) | (_, Some(_)) => {
            return Err(bad("give left, right or both, or else conjugate_by"));
        }
        ([left, right], None) => {
            Problem::new(&left.unwrap_or_default(), w, &right.unwrap_or_default(), target)
        }
    };
    let strategy = Strategy::from_options(method, attack::width(width)?)
        .ok_or_else(|| bad("method must be widening, beam or paper, and only beam has a width"))?;
    let (budget, score) = (
        budget(Budget::default(), max_steps, timeout, max_memory)?,
        score.map(Score::of).transpose()?,
    );
    let outcome = long::here(py, progress, move |watch| {
        let (mut raised, mut finder) = (None, Finder::new(strategy).with_budget(budget));
        if let Some(score) = &score {
            // NaN ends the search at once.
            finder = finder.with_score(|g| {
                score.at(g).map_err(|error| raised = Some(error)).unwrap_or(f64::NAN)
            });
        }
        let outcome = finder.run_watched(&problem, watch);
        drop(finder);
        raised.map_or(Ok(outcome), Err)
    })?;
    describe(py, strategy, &outcome)
}

enum Score {
    BuiltIn(Measure),
    Function(Py<PyAny>),
}

impl Score {
    fn of(given: &Bound<'_, PyAny>) -> PyResult<Self> {
        match given.extract::<String>() {
            Ok(name) => named("score", &name.replace('_', "-"), Measure::ALL, Measure::name)
                .map(Self::BuiltIn),
            Err(_) if given.is_callable() => Ok(Self::Function(given.clone().unbind())),
            Err(_) => Err(PyTypeError::new_err("score must be a name or a function")),
        }
    }

    fn at(&self, element: &NormalForm) -> PyResult<f64> {
        match self {
            Self::BuiltIn(measure) => Ok(measure.of(element)),
            Self::Function(function) => Python::attach(|py| {
                let value = function.bind(py).call1((Element(element.clone()),))?;
                match value.extract::<f64>() {
                    Ok(number) if number.is_nan() => Err(bad("the score returned NaN")),
                    Err(error) if error.is_instance_of::<PyTypeError>(py) => {
                        let kind = value.get_type().name()?;
                        Err(PyTypeError::new_err(format!(
                            "the score must return a number, not {kind}"
                        )))
                    }
                    number => number,
                }
            }),
        }
    }
}

fn describe<'py>(
    py: Python<'py>,
    strategy: Strategy,
    outcome: &Outcome<Factors>,
) -> PyResult<Bound<'py, PyAny>> {
    let (found, stop) = (outcome.result.as_ref().ok(), outcome.result.as_ref().err());
    result!(
        py,
        Found {
            solved: found.is_some(),
            method: strategy.name(),
            steps: outcome.progress.steps,
            seconds: outcome.progress.elapsed.as_secs_f64(),
            left: found.map(Factors::left),
            right: found.map(Factors::right),
            l: found.map(|found| Element(found.l().clone())),
            r: found.map(|found| Element(found.r().clone())),
            stopped: stop.map(|stop| stop.name()),
            reason: stop.map(ToString::to_string),
        }
    )
}
