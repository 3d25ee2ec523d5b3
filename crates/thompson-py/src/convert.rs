//! Numbers, names and results, between Python and the libraries.

use crate::errors::bad;
use crate::long::{self, BRIEF};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyFloat, PyFrozenSet, PySet, PyString};
use std::num::NonZeroUsize;
use thompson_geom::{Action, BigInt, BigRational, Group, parse_point};
use thompson_kex::{Party, SeededRng};
use thompson_nf::Notation;

/// Any integer, Sage's and NumPy's included. One beyond 128 bits is out of every range, and saturates.
#[derive(Clone, Copy)]
pub(crate) struct Int(pub(crate) i128);

impl FromPyObject<'_, '_> for Int {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        if let Ok(small) = object.extract::<i64>() {
            return Ok(Self(small.into()));
        }
        let large: BigInt = object.extract()?;
        let bound = if large < BigInt::ZERO { i128::MIN } else { i128::MAX };
        Ok(Self(i128::try_from(large).unwrap_or(bound)))
    }
}

impl Int {
    pub(crate) fn to<T: TryFrom<i128>>(self, name: &str) -> PyResult<T> {
        let cause = if self.0 < 0 { "negative" } else { "too large" };
        T::try_from(self.0).map_err(|_| bad(format_args!("{name} is {cause}")))
    }

    /// For an exponent, which is past every limit long before it saturates.
    pub(crate) fn clamped(self) -> i64 {
        self.0.clamp(i64::MIN.into(), i64::MAX.into()) as i64
    }
}

/// The number 1 as the left side of an operator, where it is the identity. `math.prod` starts with it.
pub(crate) struct One;

impl FromPyObject<'_, '_> for One {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        match object.extract()? {
            Int(1) => Ok(Self),
            _ => Err(PyTypeError::new_err("only the number 1 is an element")),
        }
    }
}

/// Tells a missing argument from `None`, which a failed search returns and which is not the identity.
pub(crate) struct Source<'py>(pub(crate) Option<Bound<'py, PyAny>>);

impl<'py> FromPyObject<'_, 'py> for Source<'py> {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        Ok(Self(Some(object.to_owned())))
    }
}

pub(crate) fn optional<T: TryFrom<i128>>(number: Option<Int>, name: &str) -> PyResult<Option<T>> {
    number.map(|number| number.to(name)).transpose()
}

pub(crate) fn jobs(count: Option<Int>) -> PyResult<Option<NonZeroUsize>> {
    match optional::<usize>(count, "jobs")? {
        Some(0 | 1025..) => Err(bad("jobs must be from 1 to 1024")),
        count => Ok(count.and_then(NonZeroUsize::new)),
    }
}

/// One value, or an iterable of them.
pub(crate) fn one_or_many<'py, T>(
    object: &Bound<'py, PyAny>,
    each: impl Fn(&Bound<'py, PyAny>) -> PyResult<T>,
) -> PyResult<Vec<T>> {
    match object.try_iter() {
        Ok(items) if !object.is_instance_of::<PyString>() => {
            items.map(|item| object.py().check_signals().and_then(|()| each(&item?))).collect()
        }
        _ => Ok(vec![each(object)?]),
    }
}

/// Refuses a set where the order of the items decides the answer.
pub(crate) fn ordered<'a, 'py>(object: &'a Bound<'py, PyAny>) -> PyResult<&'a Bound<'py, PyAny>> {
    if object.is_instance_of::<PySet>() || object.is_instance_of::<PyFrozenSet>() {
        return Err(PyTypeError::new_err("a set has no order; give a list"));
    }
    Ok(object)
}

pub(crate) fn named<T: Copy>(
    what: &str,
    given: &str,
    all: &[T],
    name: impl Fn(T) -> &'static str,
) -> PyResult<T> {
    all.iter().copied().find(|&value| name(value) == given).ok_or_else(|| {
        let names: Vec<_> = all.iter().map(|&value| name(value)).collect();
        bad(format_args!("{what} is {given:?}, but must be one of {}", names.join(", ")))
    })
}

pub(crate) fn notation(name: &str) -> PyResult<Notation> {
    named("form", name, Notation::ALL, Notation::name)
}

pub(crate) fn action(name: &str) -> PyResult<Action> {
    named("action", name, &[Action::Left, Action::Right], Action::name)
}

pub(crate) fn group(name: &str) -> PyResult<Group> {
    Group::from_name(name).map_or_else(|| named("group", name, &Group::ALL, Group::name), Ok)
}

pub(crate) fn party(name: &str) -> PyResult<Party> {
    named("role", &name.to_lowercase(), &[Party::Alice, Party::Bob], Party::name)
}

pub(crate) fn random_number() -> PyResult<u64> {
    Ok(getrandom::u64().map_err(std::io::Error::from)?)
}

/// The stream that `of_seed` gives, or without a seed one that the system keys.
pub(crate) fn stream(
    seed: Option<Int>,
    of_seed: impl FnOnce(u64) -> SeededRng,
) -> PyResult<SeededRng> {
    match seed {
        Some(seed) => Ok(of_seed(seed.to("seed")?)),
        None => SeededRng::from_entropy(random_number),
    }
}

/// A point of [0, 1].
pub(crate) fn point(object: &Bound<'_, PyAny>) -> PyResult<BigRational> {
    if let Ok(text) = object.cast::<PyString>() {
        let text = text.to_cow()?.into_owned();
        return long::sized(object.py(), text.len(), move |_| parse_point(&text).map_err(bad));
    }
    rational(object).ok_or_else(|| {
        PyTypeError::new_err(if object.is_instance_of::<PyFloat>() {
            "a float is not exact; give a Fraction, or a string such as '0.7'"
        } else {
            "expected a Fraction, an integer, or a string such as '1/3'"
        })
    })
}

/// Python's rationals are in lowest terms, and checking that would take quadratic time. Sage's have
/// methods where Python's have attributes.
pub(crate) fn rational(object: &Bound<'_, PyAny>) -> Option<BigRational> {
    let part = |name: &str| -> PyResult<BigInt> {
        let part = object.getattr(name)?;
        if part.is_callable() { part.call0()? } else { part }.extract()
    };
    let above = part("numerator").ok()?;
    let below = part("denominator").ok()?;
    (below > BigInt::ZERO).then(|| BigRational::new_raw(above, below))
}

pub(crate) fn fraction(py: Python<'_>, number: BigRational) -> PyResult<Bound<'_, PyAny>> {
    py.check_signals()?;
    let (module, maker) = if number.denom().bits() < BRIEF as u64 {
        ("fractions", "Fraction")
    } else {
        ("thompson_group._numbers", "in_lowest_terms")
    };
    py.import(module)?.getattr(maker)?.call1(number.into_raw())
}

/// An instance of a class of `_results.py`, or with `dict` its fields alone.
macro_rules! result {
    ($py:expr, dict { $($name:ident: $value:expr),* $(,)? }) => {{
        let fields = pyo3::types::PyDict::new($py);
        $(fields.set_item(stringify!($name), $value)?;)*
        fields
    }};
    ($py:expr, $class:ident { $($fields:tt)* }) => {
        $crate::convert::build(stringify!($class), &result!($py, dict { $($fields)* }))
    };
}
pub(crate) use result;

pub(crate) fn build<'py>(class: &str, fields: &Bound<'py, PyDict>) -> PyResult<Bound<'py, PyAny>> {
    fields.py().import("thompson_group._results")?.getattr(class)?.call((), Some(fields))
}
