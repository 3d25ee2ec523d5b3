//! Growth, returns and balls, in any generators.

use crate::classes::{Element, Pair, object};
use crate::convert::{self, Int, optional};
use crate::counting::bounded;
use crate::errors::{Watched, bad, interrupted, too_large};
use crate::groups;
use crate::long::{self, locked};
use crate::reading::{self, Options};
use pyo3::exceptions::{PyMemoryError, PyRuntimeError, PyStopIteration};
use pyo3::prelude::*;
use pyo3::types::PyString;
use pyo3::{PyTraverseError, PyVisit};
use std::error::Error;
use std::num::NonZeroUsize;
use std::sync::{Arc, Mutex};
use thompson_geom::{BigUint, Cayley, DEFAULT_WALK_MEMORY, Group, GroupElement, growth_watched};
use thompson_nf::{Halt, NormalForm, Overflow, Watch};

type WalkError<E = Overflow> = thompson_geom::WalkError<E>;

/// The generators in F that the keyword `by` gives. A text is a list.
pub(crate) fn generators(by: Option<&Bound<'_, PyAny>>) -> PyResult<Vec<NormalForm>> {
    let Some(by) = by else { return Ok(thompson_v::Member::generators()) };
    match by.cast::<PyString>() {
        Ok(text) => Options::default().list(by.py(), text.to_cow()?.into_owned()),
        Err(_) => reading::elements(by),
    }
}

fn graph(by: Option<&Bound<'_, PyAny>>, max_memory: Option<Int>) -> PyResult<Cayley> {
    budgeted(Cayley::new(generators(by)?), max_memory)
}

fn larger_graph(
    group: Group,
    by: Option<&Bound<'_, PyAny>>,
    max_memory: Option<Int>,
) -> PyResult<Cayley<Pair>> {
    budgeted(Cayley::new(groups::generators(group, by)?), max_memory)
}

fn budgeted<G: GroupElement>(graph: Cayley<G>, max_memory: Option<Int>) -> PyResult<Cayley<G>> {
    Ok(graph.with_memory(optional(max_memory, "max_memory")?.unwrap_or(DEFAULT_WALK_MEMORY)))
}

fn refusal<E: Error>(error: WalkError<E>) -> PyErr {
    match error {
        WalkError::Budget { .. } => too_large(format_args!("{error}; raise it with max_memory")),
        WalkError::Memory { .. } => PyMemoryError::new_err(error.to_string()),
        _ => too_large(error),
    }
}

/// All terms of a walk. Whatever ends it early, Ctrl-C too, gets those before as its `terms`.
fn terms<T: Into<BigUint>, E: Error>(
    py: Python<'_>,
    jobs: Option<NonZeroUsize>,
    progress: Option<&Bound<'_, PyAny>>,
    mut next: impl FnMut(&mut Watch<'_>) -> Option<Result<T, Halt<WalkError<E>>>> + Send + 'static,
) -> PyResult<Vec<BigUint>> {
    let known = Arc::new(Mutex::new(Vec::new()));
    let growing = Arc::clone(&known);
    let ending = long::on_threads(py, jobs, progress, move |watch| {
        while let Some(term) = next(watch) {
            let term = term.or_raise(refusal)?;
            let mut known = locked(&growing);
            known.try_reserve(1).map_err(|error| PyMemoryError::new_err(error.to_string()))?;
            known.push(term.into());
        }
        Ok(())
    });
    let known = std::mem::take(&mut *locked(&known));
    match ending {
        Ok(()) => Ok(known),
        // An exception of the caller's own may take no attributes.
        Err(error) => Err(error).inspect_err(|error| drop(error.value(py).setattr("terms", known))),
    }
}

/// The number of elements of each word length, from 0 to radius, in x0 and x1 or in the generators by.
///
/// With by it walks the Cayley graph, in at most max_memory bytes (4 GB). An exception that ends the walk
/// has the counts so far as its terms. It uses all cores unless jobs is given, and calls
/// progress(done, total) many times a second. The group "T" has also c1, and "V" c1 and pi0.
///
/// >>> tg.growth(5)
/// [1, 4, 12, 36, 108, 314]
/// >>> tg.growth(3, by=["x0", "x1", "x2"])
/// [1, 6, 26, 104]
#[pyfunction]
#[pyo3(signature = (radius, *, group = "F", by = None, max_memory = None, jobs = None, progress = None))]
pub(crate) fn growth(
    py: Python<'_>,
    radius: Int,
    group: &str,
    by: Option<&Bound<'_, PyAny>>,
    max_memory: Option<Int>,
    jobs: Option<Int>,
    progress: Option<&Bound<'_, PyAny>>,
) -> PyResult<Vec<BigUint>> {
    let jobs = convert::jobs(jobs)?;
    if let group @ (Group::T | Group::V) = convert::group(group)? {
        let mut sizes = larger_graph(group, by, max_memory)?.sphere_sizes(radius.to("radius")?);
        return terms(py, jobs, progress, move |watch| sizes.next_watched(watch));
    } else if by.is_some() {
        let mut sizes = graph(by, max_memory)?.sphere_sizes(radius.to("radius")?);
        return terms(py, jobs, progress, move |watch| sizes.next_watched(watch));
    } else if max_memory.is_some() {
        return Err(bad("max_memory is for a walk, and needs by"));
    }
    let radius = bounded(radius, "radius")?;
    long::on_threads(py, jobs, progress, move |watch| {
        growth_watched(radius, watch).or_raise(too_large)
    })
}

/// The number of words of each length, from 0 to steps, that equal 1: the cogrowth series.
///
/// The letters are x0 and x1, or the generators by, and their inverses. The rest is as for growth.
///
/// >>> tg.returns(10)[::2]
/// [1, 4, 28, 232, 2092, 19884]
#[pyfunction]
#[pyo3(signature = (steps, *, group = "F", by = None, max_memory = None, jobs = None, progress = None))]
pub(crate) fn returns(
    py: Python<'_>,
    steps: Int,
    group: &str,
    by: Option<&Bound<'_, PyAny>>,
    max_memory: Option<Int>,
    jobs: Option<Int>,
    progress: Option<&Bound<'_, PyAny>>,
) -> PyResult<Vec<BigUint>> {
    if let group @ (Group::T | Group::V) = convert::group(group)? {
        let mut returns = larger_graph(group, by, max_memory)?.returns(steps.to("steps")?);
        return terms(py, convert::jobs(jobs)?, progress, move |watch| returns.next_watched(watch));
    }
    let mut returns = graph(by, max_memory)?.returns(steps.to("steps")?);
    terms(py, convert::jobs(jobs)?, progress, move |watch| returns.next_watched(watch))
}

/// The iterator that ball returns.
#[pyclass(frozen, generic, module = "thompson_group")]
pub(crate) struct Ball {
    group: Group,
    walk: Arc<Mutex<Walk>>,
    jobs: Option<NonZeroUsize>,
    /// The collector takes it away, to break a cycle through the ball.
    progress: Mutex<Option<Py<PyAny>>>,
}

enum Spheres {
    InF(thompson_geom::Ball<NormalForm>),
    Larger(thompson_geom::Ball<Pair>),
}

enum Vertex {
    InF(NormalForm),
    Larger(Pair),
}

struct Walk {
    spheres: Spheres,
    /// What the making of a sphere ended with. It waits here, so that Ctrl-C cannot lose it.
    made: Option<Option<Found>>,
}

type Found = PyResult<(Vertex, u32)>;

fn next<G: GroupElement<Error: Error>>(
    ball: &mut thompson_geom::Ball<G>,
    vertex: fn(G) -> Vertex,
    watch: &mut Watch<'_>,
) -> PyResult<Option<Found>> {
    let found = ball.next_watched(watch).map(|found| match found {
        Ok((g, distance)) => Ok(Ok((vertex(g), distance))),
        Err(Halt::Failed(error)) => Ok(Err(refusal(error))),
        Err(Halt::Interrupted) => Err(interrupted(())),
    });
    found.transpose()
}

impl Walk {
    /// The next item, unless that takes a new sphere.
    fn ready(&mut self) -> PyResult<Option<Option<Found>>> {
        let left = match &self.spheres {
            Spheres::InF(ball) => ball.left_in_sphere(),
            Spheres::Larger(ball) => ball.left_in_sphere(),
        };
        if left > 0 {
            self.make_ready(&mut Watch::default())?;
        }
        Ok(self.made.take())
    }

    fn make_ready(&mut self, watch: &mut Watch<'_>) -> PyResult<()> {
        if self.made.is_none() {
            self.made = Some(match &mut self.spheres {
                Spheres::InF(ball) => next(ball, Vertex::InF, watch)?,
                Spheres::Larger(ball) => next(ball, Vertex::Larger, watch)?,
            });
        }
        Ok(())
    }
}

#[pymethods]
impl Ball {
    fn __iter__(slf: Bound<'_, Self>) -> Bound<'_, Self> {
        slf
    }

    fn __next__<'py>(&self, py: Python<'py>) -> PyResult<Option<(Bound<'py, PyAny>, u32)>> {
        loop {
            // `list` and `dict` would never look.
            py.check_signals()?;
            // Waiting for another thread's sphere must not hold the interpreter.
            if let Some(found) = self.walk.try_lock().map_or(Ok(None), |mut walk| walk.ready())? {
                let Some((vertex, distance)) = found.transpose()? else { return Ok(None) };
                let element = match vertex {
                    Vertex::InF(g) => Bound::new(py, Element(g))?.into_any(),
                    Vertex::Larger(pair) => object(py, self.group, pair)?,
                };
                return Ok(Some((element, distance)));
            }
            let walk = Arc::clone(&self.walk);
            let progress = locked(&self.progress).as_ref().map(|tell| tell.bind(py).clone());
            let made = long::on_threads(py, self.jobs, progress.as_ref(), move |watch| {
                locked(&walk).make_ready(watch)
            });
            made.map_err(|error| not_an_ending(py, error))?;
        }
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&*locked(&self.progress))
    }

    fn __clear__(&self) {
        // Dropping it may run Python, so the lock is given up first.
        let progress = locked(&self.progress).take();
        drop(progress);
    }
}

/// A `StopIteration` from `progress` would pass for the end of the ball. Generators treat it so too.
fn not_an_ending(py: Python<'_>, error: PyErr) -> PyErr {
    if !error.is_instance_of::<PyStopIteration>(py) {
        return error;
    }
    let raised = PyRuntimeError::new_err("progress raised StopIteration");
    raised.set_cause(py, Some(error));
    raised
}

/// Each element within radius of 1, once, with its distance, the nearest first.
///
/// It holds three spheres, packed, and no Element. The arguments are those of growth.
/// After Ctrl-C the iterator can go on.
///
/// >>> distance = dict(tg.ball(3, by=["x0", "x1", "x2"]))
/// >>> len(distance), distance[tg.x(3)]
/// (137, 3)
#[pyfunction]
#[pyo3(signature = (radius, *, group = "F", by = None, max_memory = None, jobs = None, progress = None))]
pub(crate) fn ball(
    radius: Int,
    group: &str,
    by: Option<&Bound<'_, PyAny>>,
    max_memory: Option<Int>,
    jobs: Option<Int>,
    progress: Option<Py<PyAny>>,
) -> PyResult<Ball> {
    let group = convert::group(group)?;
    let radius = radius.to("radius")?;
    let spheres = match group {
        Group::F => Spheres::InF(graph(by, max_memory)?.ball(radius)),
        _ => Spheres::Larger(larger_graph(group, by, max_memory)?.ball(radius)),
    };
    let walk = Arc::new(Mutex::new(Walk { spheres, made: None }));
    Ok(Ball { group, walk, jobs: convert::jobs(jobs)?, progress: Mutex::new(progress) })
}
