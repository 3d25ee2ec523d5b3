//! The class `ConjugacyClass`.

use crate::errors::{Watched, too_large};
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use thompson_v::{Element, Member, NormalForm, T, V, Watch};

/// A class in one of the three groups.
#[derive(PartialEq, Eq, Hash)]
enum Class {
    F(thompson_geom::algebra::ConjugacyClass),
    T(thompson_v::ConjugacyClass<T>),
    V(thompson_v::ConjugacyClass<V>),
}

/// A class with its hash, which takes as long as the class is.
#[derive(PartialEq, Eq)]
pub(crate) struct Hashed {
    hash: u64,
    class: Class,
}

impl Hashed {
    fn of<E: Member>(g: &E, wrap: fn(E::Class) -> Class, watch: &mut Watch<'_>) -> PyResult<Self> {
        let class = wrap(g.conjugacy_class_watched(watch).or_raise(too_large)?);
        Ok(Self { hash: BuildHasherDefault::<DefaultHasher>::new().hash_one(&class), class })
    }

    pub(crate) fn in_f(g: &NormalForm, watch: &mut Watch<'_>) -> PyResult<Self> {
        Self::of(g, Class::F, watch)
    }

    pub(super) fn in_t(g: &Element<T>, watch: &mut Watch<'_>) -> PyResult<Self> {
        Self::of(g, Class::T, watch)
    }

    pub(super) fn in_v(g: &Element<V>, watch: &mut Watch<'_>) -> PyResult<Self> {
        Self::of(g, Class::V, watch)
    }
}

/// A conjugacy class of F, T or V, from an element's conjugacy_class().
///
/// Two are equal exactly when their elements are conjugate in the same group, so a set or a dict sorts
/// elements into classes. It pickles as its element.
///
/// >>> len({g.conjugacy_class() for g, _ in tg.ball(4)})
/// 51
#[pyclass(frozen, generic, module = "thompson_group")]
pub(crate) struct ConjugacyClass {
    /// The element that it was made from.
    #[pyo3(get)]
    representative: Py<PyAny>,
    hashed: Hashed,
}

impl ConjugacyClass {
    pub(crate) fn new(element: &Bound<'_, PyAny>, hashed: Hashed) -> Self {
        Self { representative: element.clone().unbind(), hashed }
    }
}

#[pymethods]
impl ConjugacyClass {
    fn __eq__(&self, other: &Self) -> bool {
        self.hashed == other.hashed
    }

    fn __hash__(&self) -> u64 {
        self.hashed.hash
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        Ok(format!("{}.conjugacy_class()", self.representative.bind(py).repr()?))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let restore = py.import("operator")?.call_method1("methodcaller", ("conjugacy_class",))?;
        (restore, (&self.representative,)).into_pyobject(py)
    }
}
