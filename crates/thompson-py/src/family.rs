//! Exchanges of any protocol to try attacks on: seeded ones, and transcripts.

use crate::classes::{Element, tuple};
use crate::convert::{self, Int, optional, random_number, result};
use crate::errors::{Watched, bad, too_large, warn_of_reading};
use crate::exchange::size;
use crate::long::{self, BRIEF};
use crate::reading::Options;
use pyo3::exceptions::{PyMemoryError, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyMapping, PyString};
use thompson_attack::{Field, NormalForm, Party, Transcript};
use thompson_kex::SeededRng;
use thompson_protocols::{Choice, Error, Exchange, Instance, Lists, Protocol, Setup};

/// An optional argument.
pub(crate) type Given<'a, 'py> = Option<&'a Bound<'py, PyAny>>;

pub(crate) fn refusal(error: Error) -> PyErr {
    match error {
        Error::Overflow(_) | Error::TooLarge(_) => too_large(error),
        Error::Memory(_) => PyMemoryError::new_err(error.to_string()),
        _ => bad(error),
    }
}

/// M follows s, which lists replace, so Python cannot require it.
pub(crate) fn needed_m<M>(given: Option<M>) -> PyResult<M> {
    given.ok_or_else(|| PyTypeError::new_err("missing required argument: 'm'"))
}

pub(crate) fn protocol(name: &str) -> PyResult<Protocol> {
    name.parse().map_err(bad)
}

pub(crate) fn lists(
    reader: &Options,
    given: [Given<'_, '_>; 2],
) -> PyResult<[Option<Vec<NormalForm>>; 2]> {
    let [a, b] = given.map(|list| list.map(|list| reader.elements(list)).transpose());
    Ok([a?, b?])
}

pub(crate) fn choice(s: Option<u32>, given: [Given<'_, '_>; 2]) -> PyResult<Choice> {
    let [a, b] = lists(&Options::default(), given)?;
    Choice::from_options(s, a, b).map_err(refusal)
}

/// The fields of an Instance.
pub(crate) fn public_data<'py>(
    py: Python<'py>,
    instance: &Instance,
) -> PyResult<Bound<'py, PyDict>> {
    let setup = instance.setup();
    let has_w = instance.setup().protocol().has_w();
    let message = |party| match instance.message(party).filter(|_| !has_w) {
        Some(list) => tuple(py, list).map(Bound::into_any),
        None => instance.element(party).cloned().map(Element).into_pyobject(py),
    };
    Ok(result!(
        py,
        dict {
            s: setup.lists().s(),
            w: has_w.then(|| Element(setup.w().clone())),
            alice: message(Party::Alice)?,
            bob: message(Party::Bob)?,
            protocol: setup.protocol().name(),
            a_generators: tuple(py, setup.lists().a())?,
            b_generators: tuple(py, setup.lists().b())?,
        }
    ))
}

/// The reverse of [`public_data`], for an Instance that a user has made. Its lists count, and not its s.
pub(crate) fn instance_of(given: &Bound<'_, PyAny>) -> PyResult<Instance> {
    let reader = Options::default();
    let protocol = protocol(&given.getattr("protocol")?.extract::<String>()?)?;
    let list = |name: &str| reader.elements(&given.getattr(name)?);
    let lists = Lists::new(list("a_generators")?, list("b_generators")?).map_err(refusal)?;
    let field = |name: &str| match given.getattr(name)? {
        value if value.is_none() => Err(bad(format_args!("the Instance needs {name}"))),
        value => Ok(value),
    };
    let message = |name| {
        let sent = field(name)?;
        if protocol.has_w() { Ok(vec![reader.element(&sent)?]) } else { reader.elements(&sent) }
    };
    let w = if protocol.has_w() { reader.element(&field("w")?)? } else { NormalForm::identity() };
    let setup = Setup::new(protocol, lists, w).map_err(refusal)?;
    Instance::new(setup, Some(message("alice")?), Some(message("bob")?)).map_err(refusal)
}

/// Carries either error through `Instance::from_transcript`.
struct Raised(PyErr);

impl From<Error> for Raised {
    fn from(error: Error) -> Self {
        Self(refusal(error))
    }
}

/// A text as it is, and a dict as JSON with its elements as words.
fn as_text(transcript: &Bound<'_, PyAny>) -> PyResult<String> {
    let py = transcript.py();
    if transcript.cast::<PyMapping>().is_err() {
        return transcript.extract();
    }
    let fields = py.get_type::<PyDict>().call1((transcript,))?;
    let options = result!(py, dict { default: py.get_type::<PyString>(), skipkeys: true });
    py.import("json")?.call_method("dumps", (fields,), Some(&options))?.extract()
}

/// The arguments of attack, from the text of `name = value` lines or of one object, or from a dict.
///
/// The names are s; w; alice, public_A or u; bob, public_B or v; and protocol, a_generators and
/// b_generators, which the result has too unless the exchange is the paper's. The keywords s, w and
/// protocol add or replace a value. form, generators and action are as for Element.
///
/// >>> text = "w = x2^-1x0^-1\npublic_A = x0x6x7x3^-1x1^-1x0^-1\nciphertext = 00ff"
/// >>> tg.attack(**tg.read_transcript(text, s=2)).b
/// Element('x3 x4')
#[pyfunction]
#[pyo3(signature = (text, *, s = None, w = None, protocol = None, form = "text", generators = None, action = "left"))]
#[expect(clippy::too_many_arguments, reason = "they are keywords")]
pub(crate) fn read_transcript<'py>(
    py: Python<'py>,
    text: &Bound<'py, PyAny>,
    s: Option<Int>,
    w: Option<String>,
    protocol: Option<&str>,
    form: &str,
    generators: Given<'_, 'py>,
    action: &str,
) -> PyResult<Bound<'py, PyDict>> {
    let options = Options::new(form, generators, action)?;
    let text = as_text(text)?;
    let mut transcript: Transcript =
        long::sized(py, text.len() / 64, move |_| text.parse().map_err(bad))?;
    let s = optional::<u32>(s, "s")?.map(|s| s.to_string());
    let protocol = protocol.map(self::protocol).transpose()?.map(|name| name.to_string());
    for (field, text) in [(Field::S, s), (Field::W, w), (Field::Protocol, protocol)] {
        if let Some(text) = text {
            transcript.set(field, text);
        }
    }
    let transcript = std::sync::Arc::new(transcript);
    let word = |field, text: &str| {
        options.within(&transcript, field).text(py, text.into()).map_err(Raised)
    };
    let list = |field, text: &str| {
        options.within(&transcript, field).list(py, text.into()).map_err(Raised)
    };
    let instance =
        Instance::from_transcript(&transcript, word, list).map_err(|Raised(error)| error)?;
    if let Some(warning) = transcript.doubt() {
        warn_of_reading(py, warning)?;
    }
    let fields = public_data(py, &instance)?;
    if instance.setup().base().is_some() {
        for key in ["protocol", "a_generators", "b_generators"] {
            fields.del_item(key)?;
        }
    }
    Ok(fields)
}

/// Only the paper's lists make an exchange whose size s and M tell.
fn cost(protocol: Protocol, choice: &Choice, m: Option<u32>) -> usize {
    let has_papers_lists = protocol.needs_commuting_lists() && !matches!(choice, Choice::Lists(_));
    if has_papers_lists { size(choice.s(protocol), m) } else { BRIEF }
}

/// The fields that an Exchange and a Trial share.
fn played<'py>(py: Python<'py>, played: &Exchange) -> PyResult<Bound<'py, PyDict>> {
    let fields = public_data(py, played.instance())?;
    fields.set_item("s", played.parameters().s())?;
    let shared = &played.side(Party::Alice).shared;
    fields.set_item("key", shared.key().as_ref())?;
    fields.set_item("shared_element", Element(shared.element().clone()))?;
    let secrets = PyDict::new(py);
    for (name, secret) in played.secrets(Party::Alice).chain(played.secrets(Party::Bob)) {
        secrets.set_item(name, Element(secret.clone()))?;
    }
    fields.set_item("secrets", secrets)?;
    Ok(fields)
}

/// Both sides of an exchange, as `thompson demo` runs it. Every protocol is broken.
///
/// protocol, a_generators and b_generators are as for attack.
///
/// >>> seen = tg.exchange(3, 8, seed=1)
/// >>> seen.a1 * seen.w * seen.b1 == seen.alice
/// True
/// >>> seen.key.hex()[:16]
/// '1c05e543e18d657c'
/// >>> seen = tg.exchange(protocol="ko-lee")
/// >>> seen.w ** seen.secrets["a"] == seen.alice
/// True
#[pyfunction]
#[pyo3(signature = (s = None, m = None, *, seed = None, protocol = "shpilrain-ushakov", a_generators = None, b_generators = None))]
pub(crate) fn exchange<'py>(
    py: Python<'py>,
    s: Option<Int>,
    m: Option<Int>,
    seed: Option<Int>,
    protocol: &str,
    a_generators: Given<'_, 'py>,
    b_generators: Given<'_, 'py>,
) -> PyResult<Bound<'py, PyAny>> {
    let choice = choice(optional(s, "s")?, [a_generators, b_generators])?;
    let m = optional(m, "m")?;
    let protocol = self::protocol(protocol)?;
    let seed =
        seed.map_or_else(|| random_number().map(SeededRng::short_seed), |seed| seed.to("seed"))?;
    let exchange = long::sized(py, cost(protocol, &choice, m), move |watch| {
        Exchange::new_watched(seed, protocol, &choice, m, watch).or_raise(refusal)
    })?;
    let fields = played(py, &exchange)?;
    let secrets = fields.as_any().get_item("secrets")?;
    for name in ["a1", "b1", "a2", "b2"] {
        fields.set_item(name, secrets.call_method1("get", (name,))?)?;
    }
    fields.set_item("m", exchange.parameters().m())?;
    fields.set_item("seed", seed)?;
    convert::build("Exchange", &fields)
}

/// The exchange that an experiment with this seed gives the trial of this number, counted from 0.
///
/// a_generators and b_generators replace s. The result has the parties' secrets too, which an attack in an
/// experiment is never given.
///
/// >>> seen = tg.trial(3, 16, seed=1, number=5)
/// >>> tg.attack(seen.s, seen.w, seen.alice, seen.bob, method="beam").key == seen.key
/// True
/// >>> seen.secrets["a1"] * seen.w * seen.secrets["b1"] == seen.alice
/// True
#[pyfunction]
#[pyo3(signature = (s = None, m = None, *, seed, number = Int(0), protocol = "shpilrain-ushakov", a_generators = None, b_generators = None))]
#[expect(clippy::too_many_arguments, reason = "they are keywords")]
pub(crate) fn trial<'py>(
    py: Python<'py>,
    s: Option<Int>,
    m: Option<Int>,
    seed: Int,
    number: Int,
    protocol: &str,
    a_generators: Given<'_, 'py>,
    b_generators: Given<'_, 'py>,
) -> PyResult<Bound<'py, PyAny>> {
    let choice = choice(optional(s, "s")?, [a_generators, b_generators])?;
    let protocol = self::protocol(protocol)?;
    if choice == Choice::Drawn {
        return Err(refusal(Error::NoLists));
    }
    let m = needed_m(m)?.to("m")?;
    let seed = seed.to("seed")?;
    let number = number.to("number")?;
    let exchange = long::sized(py, cost(protocol, &choice, Some(m)), move |watch| {
        Exchange::trial_watched(seed, protocol, &choice, m, number, watch).or_raise(refusal)
    })?;
    convert::build("Trial", &played(py, &exchange)?)
}
