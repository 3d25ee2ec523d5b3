//! Random elements: uniform ones of one size, and the ends of walks.

use crate::classes::{self, Element, Pair};
use crate::convert::{self, Int, optional, ordered, random_number};
use crate::counting::bounded;
use crate::errors::{Watched, bad, interrupted, too_large};
use crate::long::{self, BRIEF, locked};
use crate::{cayley, groups, memory};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use std::num::NonZeroUsize;
use std::sync::{Arc, Mutex};
use thompson_geom::metric::{RandomWalk, SampleError, Steps, in_order};
use thompson_kex::SeededRng;
use thompson_v::{Group, Member, NormalForm, Watch};

const MOST_BYTES: usize = 4_000_000_000;
/// Less work than this does not repay a pool of threads.
const WORTH_THREADS: usize = 1 << 19;
/// A walk of more work is taken alone, so that a Ctrl-C stops it at once.
const SLOW_WALK: u64 = 1 << 22;

/// Draws random elements. One of length, carets and steps says which.
///
/// With length, they are exactly uniform among the elements of that word length. With carets, they are so
/// among those with that many carets in each reduced tree. With steps, they are the ends of simple random
/// walks in x0 and x1, or in the generators by, and many walks use all cores unless jobs is given. The
/// group "T" has also c1, "V" has c1 and pi0, and neither draws by length.
///
/// A seed gives what `thompson random --seed` does, in every forked process alike. Without a seed, each
/// process has draws of its own.
///
/// >>> sampler = tg.Sampler(length=30, seed=1)
/// >>> sampler.sample().word_length(), len(set(sampler.samples(5)))
/// (30, 5)
/// >>> tg.Sampler(steps=3, by=["x1"], seed=1).sample() in [tg.x(1) ** n for n in (-3, -1, 1, 3)]
/// True
#[pyclass(frozen, generic, module = "thompson_group")]
pub(crate) struct Sampler {
    state: Arc<State>,
    group: Group,
    jobs: Option<NonZeroUsize>,
}

struct State {
    kind: Kind,
    /// Without a seed no stream is kept, as a fork would copy it.
    stream: Option<Mutex<SeededRng>>,
    /// The work of one draw, and about the bytes of its letters.
    cost: usize,
}

enum Kind {
    UniformInF(thompson_geom::Sampler),
    CaretsInT(u32),
    CaretsInV(u32),
    WalkInF(RandomWalk<NormalForm>),
    WalkInTOrV(RandomWalk<Pair>),
}

enum Drawn {
    InF(Vec<NormalForm>),
    InTOrV(Vec<Pair>),
}

#[pymethods]
impl Sampler {
    #[new]
    #[pyo3(signature = (
        *, length = None, carets = None, steps = None, by = None, seed = None, group = "F", jobs = None
    ))]
    #[expect(clippy::too_many_arguments, reason = "Python's keywords")]
    fn new(
        py: Python<'_>,
        length: Option<Int>,
        carets: Option<Int>,
        steps: Option<Int>,
        by: Option<&Bound<'_, PyAny>>,
        seed: Option<Int>,
        group: &str,
        jobs: Option<Int>,
    ) -> PyResult<Self> {
        let group = convert::group(group)?;
        let stream = optional(seed, "seed")?.map(SeededRng::for_samples).map(Mutex::new);
        if by.is_some() && steps.is_none() {
            return Err(bad("by is for a walk, and needs steps"));
        }
        let (kind, cost) = match (length, carets, steps) {
            (Some(length), None, None) => by_length(py, group, bounded(length, "length")?)?,
            (None, Some(carets), None) => by_carets(group, bounded(carets, "carets")?)?,
            (None, None, Some(steps)) => by_steps(group, bounded(steps, "steps")?, by)?,
            _ => return Err(bad("give either length or carets, or else steps")),
        };
        let state = Arc::new(State { kind, stream, cost: cost + 1 });
        Ok(Self { state, group, jobs: convert::jobs(jobs)? })
    }

    /// The next element.
    fn sample<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        Ok(self.samples(py, Int(1))?.remove(0))
    }

    /// The next count elements.
    fn samples<'py>(&self, py: Python<'py>, count: Int) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let count: usize = count.to("count")?;
        if count.saturating_mul(self.state.cost + 64) > MOST_BYTES {
            return Err(too_large("too large: the list would take over 4 GB; draw it in parts"));
        }
        let work = count.saturating_mul(self.state.cost);
        let is_walk = matches!(self.state.kind, Kind::WalkInF(_) | Kind::WalkInTOrV(_));
        let is_shared = is_walk && count > 1 && work >= WORTH_THREADS;
        // Waiting for another thread's draws must not hold the interpreter.
        let is_busy = self.state.stream.as_ref().is_some_and(|rng| rng.try_lock().is_err());
        let state = Arc::clone(&self.state);
        let draw = move |watch: &mut Watch<'_>| state.draw(count, is_shared, watch);
        let drawn = if is_shared {
            long::on_threads(py, self.jobs, None, draw)?
        } else {
            long::sized(py, if is_busy { BRIEF } else { work }, draw)?
        };
        match drawn {
            Drawn::InF(all) => all.into_iter().map(|g| Element(g).into_bound_py_any(py)).collect(),
            Drawn::InTOrV(all) => {
                all.into_iter().map(|g| classes::object(py, self.group, g)).collect()
            }
        }
    }
}

fn by_length(py: Python<'_>, group: Group, length: u32) -> PyResult<(Kind, usize)> {
    if group != Group::F {
        return Err(bad("in T and V, give carets or steps"));
    }
    let table = long::sized(py, BRIEF, move |watch| {
        thompson_geom::Sampler::by_length_watched(length, watch).or_raise(too_large)
    })?;
    Ok((Kind::UniformInF(table), 4 * length as usize))
}

fn by_carets(group: Group, carets: u32) -> PyResult<(Kind, usize)> {
    let refusal = |error| match error {
        SampleError::TooLarge(limit) => too_large(limit),
        other => bad(other),
    };
    Ok(match group {
        Group::F => {
            let sampler = thompson_geom::Sampler::by_carets(carets).map_err(refusal)?;
            (Kind::UniformInF(sampler), 4 * carets as usize)
        }
        Group::T => (Kind::CaretsInT(carets), 12 * carets as usize),
        Group::V => (Kind::CaretsInV(carets), 12 * carets as usize),
    })
}

fn by_steps(group: Group, steps: u32, by: Option<&Bound<'_, PyAny>>) -> PyResult<(Kind, usize)> {
    let by = by.map(ordered).transpose()?;
    // Most steps cancel or merge, so that an end takes about two bytes for each unit of work.
    if group == Group::F {
        let walk = RandomWalk::new(cayley::generators(by)?, steps).map_err(too_large)?;
        let cost = 2 * walk.work() as usize;
        return Ok((Kind::WalkInF(walk), cost));
    }
    let walk = RandomWalk::new(groups::generators(group, by)?, steps).map_err(too_large)?;
    let cost = 2 * walk.work() as usize;
    Ok((Kind::WalkInTOrV(walk), cost))
}

impl State {
    /// With `is_shared`, the caller has started a pool of threads.
    fn draw(&self, count: usize, is_shared: bool, watch: &mut Watch<'_>) -> PyResult<Drawn> {
        memory::need(count.saturating_add(8), 2 * self.cost + 128)?;
        let mut kept = self.stream.as_ref().map(locked);
        let rng = match kept.as_deref_mut() {
            Some(rng) => rng,
            None => &mut SeededRng::from_entropy(random_number)?,
        };
        match &self.kind {
            Kind::UniformInF(sampler) => self
                .in_turn(count, watch, |watch| {
                    sampler.sample_watched(rng, watch).map_err(interrupted)
                })
                .map(Drawn::InF),
            Kind::CaretsInT(carets) => self
                .in_turn(count, watch, |watch| {
                    let g =
                        thompson_v::Element::<thompson_v::T>::random_watched(*carets, rng, watch);
                    g.map(Pair::from).or_raise(too_large)
                })
                .map(Drawn::InTOrV),
            Kind::CaretsInV(carets) => self
                .in_turn(count, watch, |watch| {
                    Pair::random_watched(*carets, rng, watch).or_raise(too_large)
                })
                .map(Drawn::InTOrV),
            Kind::WalkInF(walk) => self.ends(walk, rng, count, is_shared, watch).map(Drawn::InF),
            Kind::WalkInTOrV(walk) => {
                self.ends(walk, rng, count, is_shared, watch).map(Drawn::InTOrV)
            }
        }
    }

    fn in_turn<E>(
        &self,
        count: usize,
        watch: &mut Watch<'_>,
        mut draw: impl FnMut(&mut Watch<'_>) -> PyResult<E>,
    ) -> PyResult<Vec<E>> {
        let mut drawn = Vec::with_capacity(count);
        for _ in 0..count {
            watch.work(self.cost).map_err(interrupted)?;
            drawn.push(draw(watch)?);
        }
        Ok(drawn)
    }

    fn ends<E: Member>(
        &self,
        walk: &RandomWalk<E>,
        rng: &mut SeededRng,
        count: usize,
        is_shared: bool,
        watch: &mut Watch<'_>,
    ) -> PyResult<Vec<E>> {
        if !is_shared || walk.work() >= SLOW_WALK {
            let end =
                |watch: &mut Watch<'_>| walk.steps(rng).end_watched(watch).or_raise(too_large);
            return self.in_turn(count, watch, end);
        }
        let mut ends = Vec::with_capacity(count);
        let work = |batch: Vec<Steps<'_, E>>| batch.iter().map(Steps::end).collect();
        in_order(walk.batches(rng, count as u64), work, |batch: Result<Vec<E>, _>| {
            ends.extend(batch.map_err(too_large)?);
            watch.report(ends.len() as u64, count as u64).map_err(interrupted)
        })?;
        Ok(ends)
    }
}
