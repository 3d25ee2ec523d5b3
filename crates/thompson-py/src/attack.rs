//! The attacks.

use crate::classes::Element;
use crate::convert::{Int, named, one_or_many, optional, result};
use crate::errors::{Watched, bad, warn};
use crate::exchange::Message;
use crate::family::{self, Given, refusal};
use crate::long::{self, BRIEF};
use crate::reading::Options;
use crate::score::{Score, or_nan};
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};
use std::num::NonZeroU32;
use std::time::Duration;
use thompson_attack::Score as BuiltInScore;
use thompson_attack::{Budget, Equations, NormalForm, Party, Preset, Search, SearchOptions};
use thompson_protocols::{Attack, Instance, Lists, Note, Outcome, Protocol, Setup, Solution};

pub(crate) fn preset(name: &str) -> PyResult<Preset> {
    named("method", name, Preset::EVERY, Preset::name)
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

pub(crate) fn positive_width(given: Int) -> PyResult<NonZeroU32> {
    NonZeroU32::new(given.to("width")?).ok_or_else(|| bad("width must be at least 1"))
}

pub(crate) fn width(given: Option<Int>) -> PyResult<Option<NonZeroU32>> {
    given.map(positive_width).transpose()
}

pub(crate) fn lookahead(given: Int) -> PyResult<u8> {
    match given.to("lookahead")? {
        moves @ ..=Search::MAX_LOOKAHEAD => Ok(moves),
        _ => Err(bad(format_args!("lookahead must be at most {}", Search::MAX_LOOKAHEAD))),
    }
}

pub(crate) fn score(name: &str) -> PyResult<BuiltInScore> {
    named("score", name, BuiltInScore::ALL, BuiltInScore::name)
}

pub(crate) fn equations(given: &Bound<'_, PyAny>) -> PyResult<Vec<Equations>> {
    one_or_many(given, |name| {
        let name: String = name.extract()?;
        name.parse().map_err(|error| bad(format_args!("equation is {name:?}: {error}")))
    })
}

pub(crate) fn unused_options() -> PyErr {
    bad("score, width, lookahead, restarts and equation need the method distance or beam")
}

/// Finds a secret from public data, and with both messages the key. Returns an Outcome.
///
/// protocol is "shpilrain-ushakov", "decomposition", "ko-lee", "stickel", "twisted" or "commutator", which
/// has no w and whose messages are lists. a_generators and b_generators replace s.
///
/// The method is "structural" where that applies, and otherwise "algebraic"; both always succeed. "paper",
/// "widening", "distance" and "beam" are searches, which stop after a million steps or a minute unless
/// max_steps or timeout is given, and keep at most max_memory bytes (1 GiB). progress(steps, max_steps) is
/// called many times a second. form, generators and action are as for Element.
///
/// score, width, lookahead, restarts and equation adjust "distance" and "beam". score is "length",
/// "distance", "quotient", or a function from an Element to a number, which is given what the method's own
/// score looks at. equation is one or several of "u", "v", "u-inverse" and "v-inverse".
///
/// With secrets=True it solves the party whose own a and b the public data determine, and spells them.
///
/// >>> out = tg.attack(2, "x2^-1 x0^-1", alice="x0 x6 x7 x3^-1 x1^-1 x0^-1", bob="x3^2 x2^-1 x1^-1")
/// >>> out.solved, out.a, out.shared_element.format("flat")
/// (True, Element('x0 x1^-1'), 'x0x4x4x6x7x3^-1x1^-1x1^-1')
#[pyfunction]
#[pyo3(signature = (
    s = None, w = None, alice = None, bob = None, *, protocol = "shpilrain-ushakov", a_generators = None,
    b_generators = None, method = None, max_steps = None, timeout = None, max_memory = None, score = None,
    width = None, lookahead = None, restarts = None, form = "text", generators = None, action = "left",
    progress = None, equation = None, secrets = false
))]
#[expect(clippy::too_many_arguments, reason = "they are keywords")]
pub(crate) fn attack<'py>(
    py: Python<'py>,
    s: Option<Int>,
    w: Given<'_, 'py>,
    alice: Given<'_, 'py>,
    bob: Given<'_, 'py>,
    protocol: &str,
    a_generators: Given<'_, 'py>,
    b_generators: Given<'_, 'py>,
    method: Option<&str>,
    max_steps: Option<Int>,
    timeout: Option<f64>,
    max_memory: Option<Int>,
    score: Given<'_, 'py>,
    width: Option<Int>,
    lookahead: Option<Int>,
    restarts: Option<bool>,
    form: &str,
    generators: Given<'_, 'py>,
    action: &str,
    progress: Given<'_, 'py>,
    equation: Given<'_, 'py>,
    secrets: bool,
) -> PyResult<Bound<'py, PyAny>> {
    let method = method.map(preset).transpose()?;
    let reader = Options::new(form, generators, action)?;
    let mut options = SearchOptions::default();
    let mut own_score = None;
    match score {
        Some(name) if name.is_instance_of::<PyString>() => {
            options.score = Some(self::score(&name.extract::<String>()?)?);
        }
        function => own_score = function.map(Score::of).transpose()?,
    }
    options.width = self::width(width)?;
    options.lookahead = lookahead.map(self::lookahead).transpose()?;
    options.restarts = restarts;
    let chosen = equation.map(equations).transpose()?.unwrap_or_default();
    options.equations = chosen.into_iter().reduce(Equations::union);
    let has_options = options != SearchOptions::default() || own_score.is_some();
    if has_options && !method.is_some_and(Preset::takes_options) {
        return Err(unused_options());
    }
    if secrets && method.is_some_and(|method| method != Preset::Structural) {
        return Err(bad("secrets uses the method structural; leave out method"));
    }
    let budget = budget(Budget::default(), max_steps, timeout, max_memory)?;
    let protocol = family::protocol(protocol)?;
    let [a, b] = family::lists(&reader, [a_generators, b_generators])?;
    let lists = Lists::from_options(protocol, optional(s, "s")?, a, b).map_err(refusal)?;
    let w = match w.map(|w| reader.element(w)).transpose()? {
        None if protocol.has_w() => return Err(bad(format_args!("{protocol} needs w"))),
        Some(_) if !protocol.has_w() => return Err(bad(format_args!("{protocol} has no w"))),
        w => w.unwrap_or_default(),
    };
    let alice = alice.map(|given| message(&reader, protocol, Party::Alice, given)).transpose()?;
    let bob = bob.map(|given| message(&reader, protocol, Party::Bob, given)).transpose()?;
    if alice.is_none() && bob.is_none() {
        return Err(bad("give alice, bob or both"));
    }
    let letters =
        alice.iter().chain(&bob).flatten().chain([&w]).map(NormalForm::len).sum::<usize>();
    let size = if lists.s().is_some() { 0 } else { BRIEF };
    let setup = long::sized(py, size, move |watch| {
        Setup::new_watched(protocol, lists, w, watch).or_raise(refusal)
    })?;
    let method = method.unwrap_or_else(|| Attack::default_method(&setup));
    let attack = if secrets { Attack::secrets() } else { Attack::new(method) };
    let attack = attack.with_options(options).with_budget(budget);
    let instance = Instance::new(setup, alice, bob).map_err(refusal)?;
    attack.check_instance(&instance).map_err(bad)?;
    // Spelling a secret and testing a conjugate take time by the indices, not by the letters.
    let is_brief =
        method == Preset::Structural && letters < BRIEF && !secrets && protocol != Protocol::KoLee;
    let outcome = match own_score {
        Some(score) => long::here(py, progress, move |watch| {
            let mut raised = None;
            let score = |g: &NormalForm| or_nan(score.in_f(g), &mut raised);
            let outcome = attack.run_scored(&instance, score, budget.observer(watch));
            raised.map_or(Ok(outcome), Err)
        })?,
        None if is_brief => attack.run(&instance),
        None => long::reporting(py, progress, move |link| {
            Ok(attack.run_watched(&instance, &mut link.watch()))
        })?,
    };
    describe(py, protocol, method, &outcome)
}

fn message(
    reader: &Options,
    protocol: Protocol,
    party: Party,
    given: &Bound<'_, PyAny>,
) -> PyResult<Vec<NormalForm>> {
    match given.cast::<Message>() {
        Ok(message) if message.get().0.party() == party => {
            Ok(vec![message.get().0.element().clone()])
        }
        Ok(_) => Err(bad(format_args!(
            "wrong role: the message given as {party}'s is {}'s",
            party.peer()
        ))),
        Err(_) if protocol.has_w() => Ok(vec![reader.element(given)?]),
        Err(_) => reader.elements(given),
    }
}

fn describe<'py>(
    py: Python<'py>,
    protocol: Protocol,
    method: Preset,
    outcome: &Outcome,
) -> PyResult<Bound<'py, PyAny>> {
    let solution = outcome.result.as_ref().ok();
    let stop = outcome.result.as_ref().err();
    let shared = solution.and_then(|solution| solution.shared_secret());
    let element = |place: usize| Some(Element(solution?.a_and_b()?[place].clone()));
    let path = |place: usize| Some(solution?.paths()?[place].to_string());
    let spelling = |place: usize| Some(&solution?.spellings()?[place]);
    let notes = solution.map_or(&[][..], Solution::notes);
    // The others are about secrets that were asked for. This one is about the key.
    for note in notes.iter().filter(|note| matches!(note, Note::NotShownConjugate(_))) {
        warn(py, note.to_string())?;
    }
    result!(
        py,
        Outcome {
            solved: solution.is_some(),
            method: method.name(),
            steps: outcome.progress.steps,
            seconds: outcome.progress.elapsed.as_secs_f64(),
            party: solution.map(|solution| solution.party().name()),
            stopped: stop.map(|stop| stop.name()),
            reason: stop.map(ToString::to_string),
            a: element(0),
            b: element(1),
            shared_element: shared.map(|shared| Element(shared.element().clone())),
            key: shared.map(|shared| shared.key().as_ref()),
            a_path: path(0),
            b_path: path(1),
            protocol: protocol.name(),
            l: solution.map(|solution| Element(solution.l().clone())),
            r: solution.map(|solution| Element(solution.r().clone())),
            exact: solution.and_then(Solution::is_exact),
            a_spelling: spelling(0),
            b_spelling: spelling(1),
            equation: solution.and_then(Solution::equation).map(|equation| equation.name()),
            notes: PyTuple::new(py, notes.iter().map(ToString::to_string))?,
        }
    )
}
