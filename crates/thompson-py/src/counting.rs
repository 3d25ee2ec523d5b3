//! Listing and sampling the elements of one size.

use crate::classes::{Element, Pair, object};
use crate::convert::{self, Int, optional, random_number};
use crate::errors::{Watched, bad, interrupted, too_large};
use crate::long::{self, BRIEF, locked};
use crate::memory;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use std::sync::{Arc, Mutex};
use thompson_geom::{BigUint, Elements, Group, SampleError, Watch};
use thompson_kex::SeededRng;

const MOST_BYTES: usize = 4_000_000_000;

/// Past every limit, which then gives its own message.
pub(crate) fn bounded(number: Int, name: &str) -> PyResult<u32> {
    Int(number.0.min(u32::MAX.into())).to(name)
}

/// The iterator that sphere returns.
#[pyclass(frozen, module = "thompson_group")]
pub(crate) struct Sphere {
    /// The number of elements in the whole sphere, whatever the shard.
    #[pyo3(get)]
    size: BigUint,
    elements: Mutex<Elements>,
}

#[pymethods]
impl Sphere {
    fn __iter__(slf: Bound<'_, Self>) -> Bound<'_, Self> {
        slf
    }

    fn __next__(&self, py: Python<'_>) -> PyResult<Option<Element>> {
        // `list` and `sum` would never look.
        py.check_signals()?;
        Ok(locked(&self.elements).next().map(Element))
    }
}

/// Each element of one word length once, or each with so many carets in its reduced trees.
///
/// shard=(i, n) gives only part i of n, counted from 1.
///
/// >>> sorted(map(str, tg.sphere(1)))
/// ['x0', 'x0^-1', 'x1', 'x1^-1']
/// >>> tg.sphere(carets=20).size
/// 8518677674587163584
#[pyfunction]
#[pyo3(signature = (radius = None, *, carets = None, shard = None))]
pub(crate) fn sphere(
    py: Python<'_>,
    radius: Option<Int>,
    carets: Option<Int>,
    shard: Option<(Int, Int)>,
) -> PyResult<Sphere> {
    let (number, count) = shard.unwrap_or((Int(1), Int(1)));
    let (number, count) = (number.to("the shard's number")?, count.to("the number of shards")?);
    let (size, by_radius) = match (radius, carets) {
        (Some(radius), None) => (bounded(radius, "radius")?, true),
        (None, Some(carets)) => (bounded(carets, "carets")?, false),
        _ => return Err(bad("give either radius or carets")),
    };
    long::sized(py, BRIEF, move |watch| {
        let sphere = match by_radius {
            true => thompson_geom::Sphere::of_radius_watched(size, watch),
            false => thompson_geom::Sphere::of_carets_watched(size, watch),
        };
        let sphere = sphere.or_raise(too_large)?;
        let elements = Mutex::new(sphere.shard(number, count).map_err(bad)?);
        Ok(Sphere { size: sphere.size().clone(), elements })
    })
}

/// Draws elements exactly uniformly, of one word length or with so many carets in each reduced tree.
///
/// One table serves all its draws. A seed gives what `thompson random --seed` does, in every forked
/// process alike. Without a seed, each process has draws of its own. In the group "T" or "V", elements
/// are drawn by carets.
///
/// >>> sampler = tg.Sampler(length=30, seed=1)
/// >>> sampler.sample().word_length(), len(set(sampler.samples(5)))
/// (30, 5)
#[pyclass(frozen, generic, module = "thompson_group")]
pub(crate) struct Sampler {
    /// Without a seed no stream is kept, as a fork would copy it.
    state: Arc<(Kind, Option<Mutex<SeededRng>>)>,
    /// The work of one draw, and about the bytes of its letters.
    cost: usize,
}

#[pymethods]
impl Sampler {
    #[new]
    #[pyo3(signature = (*, length = None, carets = None, seed = None, group = "F"))]
    fn new(
        py: Python<'_>,
        length: Option<Int>,
        carets: Option<Int>,
        seed: Option<Int>,
        group: &str,
    ) -> PyResult<Self> {
        let group = convert::group(group)?;
        let rng = optional(seed, "seed")?.map(SeededRng::for_samples).map(Mutex::new);
        let (sampler, size) = match (length, carets) {
            (Some(_), _) if group != Group::F => return Err(bad("in T and V, give carets")),
            (None, Some(carets)) if group != Group::F => {
                let carets = bounded(carets, "carets")?;
                (Kind::Larger(group, carets), carets)
            }
            (Some(length), None) => {
                let length = bounded(length, "length")?;
                let table = long::sized(py, BRIEF, move |watch| {
                    thompson_geom::Sampler::by_length_watched(length, watch).or_raise(too_large)
                });
                (Kind::F(table?), length)
            }
            (None, Some(carets)) => {
                let carets = bounded(carets, "carets")?;
                let sampler =
                    thompson_geom::Sampler::by_carets(carets).map_err(|error| match error {
                        SampleError::TooLarge(limit) => too_large(limit),
                        other => bad(other),
                    });
                (Kind::F(sampler?), carets)
            }
            _ => return Err(bad("give either length or carets")),
        };
        let cost = (size as usize).saturating_mul(if group == Group::F { 4 } else { 12 }) + 1;
        Ok(Self { state: Arc::new((sampler, rng)), cost })
    }

    /// The next element.
    fn sample<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        Ok(self.samples(py, Int(1))?.remove(0))
    }

    /// The next count elements.
    fn samples<'py>(&self, py: Python<'py>, count: Int) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let (count, cost, state) =
            (count.to::<usize>("count")?, self.cost, Arc::clone(&self.state));
        if count.saturating_mul(cost + 64) > MOST_BYTES {
            return Err(too_large("too large: the list would take over 4 GB; draw it in parts"));
        }
        // Waiting for another thread's draws must not hold the interpreter.
        let is_busy = state.1.as_ref().is_some_and(|rng| rng.try_lock().is_err());
        let size = if is_busy { BRIEF } else { count.saturating_mul(cost) };
        let drawn = long::sized(py, size, move |watch| {
            memory::need(count.saturating_add(8), 2 * cost + 128)?;
            let (sampler, mut kept) = (&state.0, state.1.as_ref().map(locked));
            let rng = match kept.as_deref_mut() {
                Some(rng) => rng,
                None => &mut SeededRng::from_entropy(random_number)?,
            };
            let each =
                |_| watch.work(cost).map_err(interrupted).and_then(|()| sampler.draw(rng, watch));
            (0..count).map(each).collect::<PyResult<Vec<_>>>()
        })?;
        let object = |drawn| match drawn {
            Drawn::F(g) => Element(g).into_bound_py_any(py),
            Drawn::Larger(group, g) => object(py, group, g),
        };
        drawn.into_iter().map(object).collect()
    }
}

enum Kind {
    F(thompson_geom::Sampler),
    /// T or V, and the carets.
    Larger(Group, u32),
}

enum Drawn {
    F(thompson_geom::NormalForm),
    Larger(Group, Pair),
}

impl Kind {
    fn draw(&self, rng: &mut SeededRng, watch: &mut Watch<'_>) -> PyResult<Drawn> {
        match *self {
            Self::F(ref sampler) => {
                sampler.sample_watched(rng, watch).map(Drawn::F).map_err(interrupted)
            }
            Self::Larger(group, carets) => {
                let drawn = match group {
                    Group::T => {
                        thompson_v::Element::<thompson_v::T>::random_watched(carets, rng, watch)
                            .map(Into::into)
                    }
                    _ => Pair::random_watched(carets, rng, watch),
                };
                Ok(Drawn::Larger(group, drawn.or_raise(too_large)?))
            }
        }
    }
}
