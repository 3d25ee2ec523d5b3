//! The attacks, and exchanges to try them on.

use crate::convert::{self, Int, named, optional, random_number, result};
use crate::element::Element;
use crate::errors::{Watched, bad};
use crate::exchange::{Message, size};
use crate::long::{self, BRIEF};
use crate::reading::Options;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use std::num::NonZeroU32;
use std::time::Duration;
use thompson_attack::{
    Attack, Base, Budget, Exchange, Field, Instance, Outcome, Party, Preset, Score, Search,
    SearchOptions, Subgroup, Transcript, TranscriptError, Trial,
};
use thompson_kex::SeededRng;

pub(crate) fn preset(name: &str) -> PyResult<Preset> {
    named("method", name, Preset::ALL, Preset::name)
}

pub(crate) fn budget(
    default: Budget,
    steps: Option<Int>,
    timeout: Option<f64>,
    memory: Option<Int>,
) -> PyResult<Budget> {
    let time = timeout.map(Duration::try_from_secs_f64).transpose();
    let time =
        time.map_err(|_| bad("timeout must be a finite number of seconds, and not negative"))?;
    Ok(default.overridden(optional(steps, "max_steps")?, time, optional(memory, "max_memory")?))
}

pub(crate) fn search(
    presets: &[Preset],
    score: Option<&str>,
    width: Option<Int>,
    lookahead: Option<Int>,
    restarts: Option<bool>,
) -> PyResult<SearchOptions> {
    let mut options = SearchOptions::default();
    options.score = score.map(|name| named("score", name, Score::ALL, Score::name)).transpose()?;
    let positive = |width| NonZeroU32::new(width).ok_or_else(|| bad("width must be at least 1"));
    options.width = optional(width, "width")?.map(positive).transpose()?;
    (options.lookahead, options.restarts) = (optional(lookahead, "lookahead")?, restarts);
    if options.lookahead > Some(Search::MAX_LOOKAHEAD) {
        return Err(bad(format_args!("lookahead must be at most {}", Search::MAX_LOOKAHEAD)));
    }
    if options.are_unused_by(presets) {
        return Err(bad("score, width, lookahead and restarts need the method distance or beam"));
    }
    Ok(options)
}

/// Finds a secret from public data, and with both messages the key. Returns an Outcome.
///
/// "structural" always succeeds at once. "paper", "distance" and "beam" are searches, which stop after
/// a million steps or a minute unless max_steps or timeout is given, and keep at most max_memory bytes
/// (1 GiB). score, width, lookahead and restarts adjust the last two. progress(steps, max_steps) is
/// called many times a second. form, generators and action are as for Element.
///
/// >>> out = tg.attack(2, "x2^-1 x0^-1", alice="x0 x6 x7 x3^-1 x1^-1 x0^-1", bob="x3^2 x2^-1 x1^-1")
/// >>> out.solved, out.a, out.shared_element.format("flat")
/// (True, Element('x0 x1^-1'), 'x0x4x4x6x7x3^-1x1^-1x1^-1')
#[pyfunction]
#[pyo3(signature = (
    s, w, alice = None, bob = None, *, method = "structural", max_steps = None, timeout = None,
    max_memory = None, score = None, width = None, lookahead = None, restarts = None, form = "text",
    generators = None, action = "left", progress = None
))]
#[expect(clippy::too_many_arguments, reason = "they are keywords")]
pub(crate) fn attack<'py>(
    s: Int,
    w: &Bound<'py, PyAny>,
    alice: Option<&Bound<'py, PyAny>>,
    bob: Option<&Bound<'py, PyAny>>,
    method: &str,
    max_steps: Option<Int>,
    timeout: Option<f64>,
    max_memory: Option<Int>,
    score: Option<&str>,
    width: Option<Int>,
    lookahead: Option<Int>,
    restarts: Option<bool>,
    form: &str,
    generators: Option<&Bound<'py, PyAny>>,
    action: &str,
    progress: Option<&Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyAny>> {
    let (py, preset, options) = (w.py(), preset(method)?, Options::new(form, generators, action)?);
    let attack = Attack::new(preset.method(search(&[preset], score, width, lookahead, restarts)?))
        .with_budget(budget(Budget::default(), max_steps, timeout, max_memory)?);
    let base = Base::new(s.to("s")?, options.element(w)?).map_err(bad)?;
    let message = |party: Party, given: &Bound<'_, PyAny>| match given.cast::<Message>() {
        Ok(message) if message.get().0.party() == party => Ok(message.get().0.element().clone()),
        Ok(_) => Err(bad(format_args!(
            "wrong role: the message given as {party}'s is {}'s",
            party.peer()
        ))),
        Err(_) => options.element(given),
    };
    let alice = alice.map(|given| message(Party::Alice, given)).transpose()?;
    let bob = bob.map(|given| message(Party::Bob, given)).transpose()?;
    let letters = alice.iter().chain(&bob).chain([base.w()]).map(|g| g.len()).sum::<usize>();
    let instance =
        Instance::from_messages(base, alice, bob).ok_or_else(|| bad("give alice, bob or both"))?;
    let outcome = match preset == Preset::Structural && letters < BRIEF {
        true => attack.run(&instance),
        false => long::reporting(py, progress, move |link| {
            Ok(attack.run_watched(&instance, &mut link.watch()))
        })?,
    };
    describe(py, preset, &outcome)
}

fn describe<'py>(
    py: Python<'py>,
    preset: Preset,
    outcome: &Outcome,
) -> PyResult<Bound<'py, PyAny>> {
    let (solution, stop) = (outcome.result.as_ref().ok(), outcome.result.as_ref().err());
    let shared = solution.and_then(|solution| solution.shared_secret());
    let path = |subgroup| Some(solution?.path(subgroup)?.to_string());
    result!(
        py,
        Outcome {
            solved: solution.is_some(),
            method: preset.name(),
            steps: outcome.progress.steps,
            seconds: outcome.progress.elapsed.as_secs_f64(),
            party: solution.map(|solution| solution.party().name()),
            stopped: stop.map(|stop| stop.name()),
            reason: stop.map(ToString::to_string),
            a: solution.map(|solution| Element(solution.a().clone())),
            b: solution.map(|solution| Element(solution.b().clone())),
            shared_element: shared.map(|shared| Element(shared.element().clone())),
            key: shared.map(|shared| shared.key().as_ref()),
            a_path: path(Subgroup::A),
            b_path: path(Subgroup::B),
        }
    )
}

/// Carries either error through `Transcript::instance`.
struct Raised(PyErr);

impl From<TranscriptError> for Raised {
    fn from(error: TranscriptError) -> Self {
        Self(bad(error))
    }
}

/// The arguments of attack, from the text of `name = value` lines or of one JSON object.
///
/// The names are s; w; alice, public_A or u; and bob, public_B or v. The keywords s and w add or
/// replace a value. form, generators and action are as for Element.
///
/// >>> text = "w = x2^-1x0^-1\npublic_A = x0x6x7x3^-1x1^-1x0^-1\nciphertext = 00ff"
/// >>> tg.attack(**tg.read_transcript(text, s=2)).b
/// Element('x3 x4')
#[pyfunction]
#[pyo3(signature = (text, *, s = None, w = None, form = "text", generators = None, action = "left"))]
pub(crate) fn read_transcript<'py>(
    py: Python<'py>,
    text: String,
    s: Option<Int>,
    w: Option<String>,
    form: &str,
    generators: Option<&Bound<'py, PyAny>>,
    action: &str,
) -> PyResult<Bound<'py, PyDict>> {
    let options = Options::new(form, generators, action)?;
    let mut transcript: Transcript =
        long::sized(py, text.len() / 64, move |_| text.parse().map_err(bad))?;
    optional::<u32>(s, "s")?.into_iter().for_each(|s| transcript.set(Field::S, s.to_string()));
    w.into_iter().for_each(|w| transcript.set(Field::W, w));
    let instance = transcript.instance(|_, text| options.text(py, text.into()).map_err(Raised));
    public_data(py, &instance.map_err(|Raised(error)| error)?)
}

fn public_data<'py>(py: Python<'py>, instance: &Instance) -> PyResult<Bound<'py, PyDict>> {
    let (base, message) = (instance.base(), |party| instance.message(party).cloned().map(Element));
    Ok(result!(
        py,
        dict {
            s: base.s(),
            w: Element(base.w().clone()),
            alice: message(Party::Alice),
            bob: message(Party::Bob),
        }
    ))
}

/// Both sides of an exchange, as `thompson demo` runs it. The protocol is broken.
///
/// >>> seen = tg.exchange(3, 8, seed=1)
/// >>> seen.a1 * seen.w * seen.b1 == seen.alice
/// True
/// >>> seen.key.hex()[:16]
/// '1c05e543e18d657c'
#[pyfunction]
#[pyo3(signature = (s = None, m = None, *, seed = None))]
pub(crate) fn exchange(
    py: Python<'_>,
    s: Option<Int>,
    m: Option<Int>,
    seed: Option<Int>,
) -> PyResult<Bound<'_, PyAny>> {
    let (s, m) = (optional(s, "s")?, optional(m, "m")?);
    let seed =
        seed.map_or_else(|| random_number().map(SeededRng::short_seed), |seed| seed.to("seed"))?;
    let played = long::sized(py, size(s, m), move |watch| {
        Exchange::new_watched(seed, s, m, watch).or_raise(bad)
    })?;
    let (alice, bob) = (played.side(Party::Alice), played.side(Party::Bob));
    let fields = result!(
        py,
        dict {
            m: played.parameters().m(),
            seed: seed,
            a1: Element(alice.a.clone()),
            b1: Element(alice.b.clone()),
            a2: Element(bob.a.clone()),
            b2: Element(bob.b.clone()),
            shared_element: Element(alice.shared.element().clone()),
            key: alice.shared.key().as_ref(),
        }
    );
    fields.update(public_data(py, played.instance())?.as_mapping())?;
    convert::build("Exchange", &fields)
}

/// The exchange that an experiment with this seed gives the trial of this number, counted from 0.
///
/// >>> seen = tg.trial(3, 16, seed=1, number=5)
/// >>> tg.attack(seen.s, seen.w, seen.alice, seen.bob, method="beam").key == seen.key
/// True
#[pyfunction]
#[pyo3(signature = (s, m, *, seed, number = Int(0)))]
pub(crate) fn trial(
    py: Python<'_>,
    s: Int,
    m: Int,
    seed: Int,
    number: Int,
) -> PyResult<Bound<'_, PyAny>> {
    let (s, m, seed, number) = (s.to("s")?, m.to("m")?, seed.to("seed")?, number.to("number")?);
    let trial = long::sized(py, size(Some(s), Some(m)), move |watch| {
        Trial::new_watched(seed, s, m, number, watch).or_raise(bad)
    })?;
    let fields = public_data(py, trial.instance())?;
    fields.set_item("key", trial.key().as_ref())?;
    convert::build("Trial", &fields)
}
