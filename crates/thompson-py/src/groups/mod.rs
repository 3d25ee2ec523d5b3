//! The classes `T` and `V`. Both hold an element of V, and their base knows which it stands for.

mod conjugacy;
mod methods;

pub(crate) use conjugacy::Comparison;

use crate::convert::one_or_many;
use crate::element::{Element, Source};
use crate::errors::{Watched, bad, too_large};
use crate::long::{self, leaves};
use crate::memory::{self, MOST_LEAVES, TREES};
use crate::reading::{Member, Options, spanning};
use pyo3::prelude::*;
use pyo3::types::PyString;
use std::sync::Arc;
use thompson_v::{ElementError, Group, NormalForm, VSource, Watch};

pub(crate) type Pair = thompson_v::Element<thompson_v::V>;

/// What T and V share. An element is immutable, hashable and picklable, and prints as its rules.
///
/// The operators are those of Element, between two of one class. T(g), V(g) and Element(g) convert,
/// and elements of different classes are never equal.
#[pyclass(frozen, subclass, module = "thompson_group")]
pub(crate) struct TOrV {
    group: Group,
    pair: Arc<Pair>,
}

/// An element of Thompson's group T, of maps of the circle.
///
/// source is a word in x0, x1, ... and c1, c2, ...; rules; a pair of nvTrees' or thompyson's; the text
/// of an .aut file; or an Element or a V. The keywords are those of Element.
///
/// >>> c = tg.T("c1")
/// >>> c, c.order(), c.rotation_number()
/// (T('0->11, 10->0, 11->10'), 3, Fraction(2, 3))
#[pyclass(frozen, extends = TOrV, module = "thompson_group")]
pub(crate) struct T;

/// An element of Thompson's group V, of maps of the Cantor set. It reads what T does, and pi0, pi1, ....
///
/// >>> tg.V("pi0") * tg.V(tg.T("c1"))
/// V('0->11, 10->10, 11->0')
#[pyclass(frozen, extends = TOrV, module = "thompson_group")]
pub(crate) struct V;

#[pymethods]
impl T {
    #[new]
    #[pyo3(signature = (source = Source(None), *, form = "text", generators = None, action = "left"))]
    fn new(
        source: Source<'_>,
        form: &str,
        generators: Option<&Bound<'_, PyAny>>,
        action: &str,
    ) -> PyResult<PyClassInitializer<Self>> {
        let base = TOrV::new(Group::T, source, &Options::new(form, generators, action)?)?;
        Ok(PyClassInitializer::from(base).add_subclass(Self))
    }
}

#[pymethods]
impl V {
    #[new]
    #[pyo3(signature = (source = Source(None), *, form = "text", generators = None, action = "left"))]
    fn new(
        source: Source<'_>,
        form: &str,
        generators: Option<&Bound<'_, PyAny>>,
        action: &str,
    ) -> PyResult<PyClassInitializer<Self>> {
        let base = TOrV::new(Group::V, source, &Options::new(form, generators, action)?)?;
        Ok(PyClassInitializer::from(base).add_subclass(Self))
    }
}

/// The `T` or the `V` of a pair that lies in that group.
pub(crate) fn object(py: Python<'_>, group: Group, pair: Pair) -> PyResult<Bound<'_, PyAny>> {
    let base = PyClassInitializer::from(TOrV { group, pair: Arc::new(pair) });
    match group {
        Group::T => Bound::new(py, base.add_subclass(T)).map(Bound::into_any),
        _ => Bound::new(py, base.add_subclass(V)).map(Bound::into_any),
    }
}

fn refused(error: ElementError) -> PyErr {
    if matches!(error, ElementError::TooLarge(_)) { too_large(error) } else { bad(error) }
}

impl Member for Pair {
    type Source = VSource;

    fn work(source: &VSource) -> usize {
        source.work()
    }

    fn of_source(source: VSource, watch: &mut Watch<'_>) -> PyResult<Self> {
        memory::need(source.work().min(MOST_LEAVES), TREES)?;
        Self::from_source_watched(&source, watch).or_raise(refused)
    }
}

fn check(pair: &Pair, group: Group) -> PyResult<()> {
    match pair.smallest_group() {
        smallest if smallest > group => {
            Err(bad(format_args!("this element is in {smallest}, not in {group}")))
        }
        _ => Ok(()),
    }
}

/// Whatever the constructors take, as an element of `group`.
fn read(group: Group, source: &Bound<'_, PyAny>, options: &Options) -> PyResult<Arc<Pair>> {
    let pair = if let Ok(own) = source.cast::<TOrV>() {
        Arc::clone(&own.get().pair)
    } else if let Ok(in_f) = source.cast::<Element>() {
        let held = in_f.clone().unbind();
        Arc::new(long::sized(source.py(), leaves([&in_f.get().0]), move |_| {
            memory::need_trees([&held.get().0])?;
            Pair::from_f(&held.get().0).map_err(too_large)
        })?)
    } else {
        Arc::new(options.spelt(source)?)
    };
    check(&pair, group).map(|()| pair)
}

/// The elements of a text that is a list, or of an iterable; without either, the standard generators.
pub(crate) fn generators(group: Group, given: Option<&Bound<'_, PyAny>>) -> PyResult<Vec<Pair>> {
    let (Some(given), options) = (given, Options::default()) else {
        return Ok(Pair::generators()
            .into_iter()
            .filter(|g| g.smallest_group() <= group)
            .collect());
    };
    let Ok(text) = given.cast::<PyString>() else {
        return one_or_many(&spanning(given)?, |each| {
            read(group, each, &options).map(Arc::unwrap_or_clone)
        });
    };
    let all = options.list(given.py(), text.to_cow()?.into_owned())?;
    all.iter().try_for_each(|pair| check(pair, group)).map(|()| all)
}

impl TOrV {
    fn new(group: Group, source: Source<'_>, options: &Options) -> PyResult<Self> {
        let pair = source.0.map(|source| read(group, &source, options)).transpose()?;
        Ok(Self { group, pair: pair.unwrap_or_default() })
    }

    pub(crate) fn in_f(own: &Bound<'_, Self>) -> PyResult<NormalForm> {
        own.get().on(own.py(), 0, |g, _| g.to_f().map_err(bad))
    }

    /// Runs work on the element, and on about so many other leaves.
    fn on<A: Send + 'static>(
        &self,
        py: Python<'_>,
        more: usize,
        work: impl FnOnce(&Pair, &mut Watch<'_>) -> PyResult<A> + Send + 'static,
    ) -> PyResult<A> {
        let (pair, size) = (Arc::clone(&self.pair), self.pair.leaf_count().saturating_add(more));
        long::sized(py, size / QUICK, move |watch| {
            memory::need(size.min(3 * MOST_LEAVES), TREES)?;
            work(&pair, watch)
        })
    }

    /// The leaves that stand for the memory of a closed diagram, beyond the element's own.
    fn diagram(&self) -> usize {
        3 * self.pair.leaf_count()
    }
}

/// A leaf takes so little that work is brief for this many times more of them.
const QUICK: usize = 8;
