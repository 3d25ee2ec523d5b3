//! The methods of `T` and `V`.

use super::reading::read;
use crate::classes::{Pair, T, TOrV, object};
use crate::convert::{self, Int, One, fraction, named, point, result};
use crate::errors::{Watched, bad, no_caret, refused, too_large};
use crate::memory::{self, Growing};
use crate::reading::Options;
use pyo3::IntoPyObjectExt;
use pyo3::basic::CompareOp;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyTuple, PyType};
use std::fmt::Write;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::Arc;
use thompson_v::{
    Action, BigInt, BigUint, Dynamics, Format, Group, LabelledPair, Member, Orbit, Picture,
    TooLarge,
};

/// A `repr` of more leaves would only flood a screen.
const MOST_LEAVES_IN_REPR: usize = 1000;

type Object<'py> = PyResult<Bound<'py, PyAny>>;

impl TOrV {
    fn combined<'py>(
        &self,
        py: Python<'py>,
        other: Arc<Pair>,
        work: fn(&Pair, &Pair) -> Result<Pair, TooLarge>,
    ) -> Object<'py> {
        let found = self.on(py, other.leaf_count(), move |g, _| work(g, &other).map_err(too_large));
        object(py, self.group, found?)
    }

    /// The other side of an operator, which converts nothing.
    fn operand(&self, other: &Self) -> PyResult<Arc<Pair>> {
        if other.group != self.group {
            return Err(PyTypeError::new_err("one is a T and the other a V; convert with V(g)"));
        }
        Ok(Arc::clone(&other.pair))
    }

    fn text(&self, py: Python<'_>, format: Format, action: Action) -> PyResult<String> {
        self.on(py, self.diagram(), move |g, _| {
            let mut text = Growing(String::new());
            write!(text, "{}", g.display(format, action))
                .map_err(|_| memory::refused(text.0.len(), 2))?;
            Ok(text.0)
        })
    }
}

fn orbits<'py>(py: Python<'py>, orbits: Vec<Orbit>) -> PyResult<Bound<'py, PyTuple>> {
    let orbit = |orbit: Orbit| {
        let point = orbit.point.to_rational().ok().map(|point| fraction(py, point)).transpose()?;
        let (address, Orbit { period, slope_log2, .. }) = (orbit.point.to_string(), orbit);
        result!(
            py,
            Orbit { address: address, point: point, period: period, slope_log2: slope_log2 }
        )
    };
    PyTuple::new(py, orbits.into_iter().map(orbit).collect::<PyResult<Vec<_>>>()?)
}

fn dynamics(py: Python<'_>, found: Dynamics) -> Object<'_> {
    result!(
        py,
        Dynamics {
            periods: PyTuple::new(py, found.periods)?,
            attractors: orbits(py, found.attractors)?,
            repellers: orbits(py, found.repellers)?,
        }
    )
}

#[pymethods]
impl TOrV {
    /// The element as "rules", as nvTrees' "trees", or as a word in "text", "flat", "latex" or "gap".
    /// Each reads back. f"{g:text}" does the same.
    ///
    /// >>> tg.T("c1^2").format("trees"), f"{tg.T('c1^2'):text}"
    /// ('{10100,10100,3 1 2}', 'c1^-1')
    #[pyo3(signature = (form = "rules", *, action = "left"))]
    fn format(&self, py: Python<'_>, form: &str, action: &str) -> PyResult<String> {
        self.text(py, named("form", form, Format::ALL, Format::name)?, convert::action(action)?)
    }

    /// Whether this is the identity.
    fn is_identity(&self) -> bool {
        self.pair.is_identity()
    }

    /// The leaves of each tree of the reduced pair.
    fn leaves(&self) -> usize {
        self.pair.leaf_count()
    }

    /// The first of "F", "T" and "V" that holds the element.
    fn smallest_group(&self) -> &'static str {
        self.pair.smallest_group().name()
    }

    /// The inverse, as ~g.
    fn inverse<'py>(&self, py: Python<'py>) -> Object<'py> {
        object(py, self.group, self.on(py, 0, |g, _| Ok(g.inverse()))?)
    }

    /// by^-1 g by, as g**by.
    fn conjugate<'py>(&self, by: &Bound<'py, PyAny>) -> Object<'py> {
        self.combined(by.py(), read(self.group, by, &Options::default())?, Pair::try_conjugate)
    }

    /// g^-1 other^-1 g other.
    fn commutator<'py>(&self, other: &Bound<'py, PyAny>) -> Object<'py> {
        let (py, other) = (other.py(), read(self.group, other, &Options::default())?);
        self.combined(py, other, Pair::try_commutator)
    }

    /// The order, or None if it is infinite.
    ///
    /// >>> tg.V("pi0 pi1").order(), tg.V("x1").order()
    /// (3, None)
    fn order(&self, py: Python<'_>) -> PyResult<Option<BigUint>> {
        self.on(py, self.diagram(), |g, watch| g.order_watched(watch).or_raise(too_large))
    }

    /// The rotation number, from 0 and below 1, or None for an element outside T.
    #[pyo3(signature = (*, action = "left"))]
    fn rotation_number<'py>(&self, py: Python<'py>, action: &str) -> Object<'py> {
        let action = convert::action(action)?;
        let found = self.on(py, self.diagram(), move |g, watch| {
            g.as_left(action).rotation_number_watched(watch).or_raise(too_large)
        })?;
        found.map(|number| fraction(py, number)).transpose()?.into_bound_py_any(py)
    }

    /// The Dynamics: the periods of whole intervals, and the attracting and repelling orbits.
    ///
    /// >>> tg.V("x2 pi0").dynamics().attractors
    /// (Orbit(address='11(0)', point=Fraction(3, 4), period=1, slope_log2=-1),)
    #[pyo3(signature = (*, action = "left"))]
    fn dynamics<'py>(&self, py: Python<'py>, action: &str) -> Object<'py> {
        let action = convert::action(action)?;
        let found = self.on(py, self.diagram(), move |g, watch| {
            g.as_left(action).dynamics_watched(watch).or_raise(too_large)
        })?;
        dynamics(py, found)
    }

    /// The Facts: all of the above at once. Past the limit of dynamics, it still has the rest.
    ///
    /// >>> tg.V("c1").facts().smallest_group, tg.V("c1").facts().order
    /// ('T', 3)
    #[pyo3(signature = (*, action = "left"))]
    fn facts<'py>(&self, py: Python<'py>, action: &str) -> Object<'py> {
        let action = convert::action(action)?;
        let facts = self.on(py, self.diagram(), move |g, watch| {
            g.as_left(action).facts_watched(watch).or_raise(too_large)
        })?;
        result!(
            py,
            Facts {
                leaves: facts.leaves,
                smallest_group: facts.smallest_group.name(),
                order: facts.order,
                rotation_number: facts.rotation_number.map(|t| fraction(py, t)).transpose()?,
                dynamics: facts.dynamics.ok().map(|found| dynamics(py, found)).transpose()?,
            }
        )
    }

    /// A Picture of the "trees", with numbered leaves, or of the "graph".
    #[pyo3(signature = (kind = "trees", *, action = "left"))]
    fn draw<'py>(&self, py: Python<'py>, kind: &str, action: &str) -> Object<'py> {
        type Draw = fn(&LabelledPair) -> Result<Picture, TooLarge>;
        let kinds: [(&str, Draw); 2] =
            [("trees", Picture::labelled_trees), ("graph", Picture::labelled_graph)];
        let ((_, draw), action) =
            (named("kind", kind, &kinds, |(name, _)| name)?, convert::action(action)?);
        let picture =
            self.on(py, 0, move |g, _| draw(g.as_left(action).pair()).map_err(too_large))?;
        result!(py, Picture { svg: picture.to_svg(), tikz: picture.to_tikz() })
    }

    #[pyo3(signature = (t, *, action = "left"))]
    fn __call__<'py>(&self, t: &Bound<'py, PyAny>, action: &str) -> Object<'py> {
        let (py, t, action) = (t.py(), point(t)?, convert::action(action)?);
        let image = self
            .on(py, t.denom().bits() as usize, move |g, _| Ok(g.as_left(action).at_rational(&t)))?;
        fraction(py, image.ok_or_else(|| bad("expected a number from 0 to 1"))?)
    }

    fn __mul__<'py>(&self, other: &Bound<'py, Self>) -> Object<'py> {
        self.combined(other.py(), self.operand(other.get())?, Pair::try_mul)
    }

    fn __rmul__<'py>(slf: &Bound<'py, Self>, _one: One) -> Bound<'py, Self> {
        slf.clone()
    }

    fn __rtruediv__<'py>(&self, py: Python<'py>, _one: One) -> Object<'py> {
        self.inverse(py)
    }

    fn __truediv__<'py>(&self, other: &Bound<'py, Self>) -> Object<'py> {
        self.combined(other.py(), self.operand(other.get())?, |g, h| g.try_mul(&h.inverse()))
    }

    fn __pow__<'py>(
        &self,
        exponent: &Bound<'py, PyAny>,
        modulo: Option<&Bound<'_, PyAny>>,
    ) -> Object<'py> {
        let py = exponent.py();
        if modulo.is_some() {
            return Err(PyTypeError::new_err("a power in a group has no modulus"));
        } else if let Ok(by) = exponent.cast::<Self>() {
            return self.combined(py, self.operand(by.get())?, Pair::try_conjugate);
        }
        let times = usize::try_from(exponent.extract::<Int>()?.clamped().unsigned_abs());
        let size = times.unwrap_or(usize::MAX).saturating_mul(self.pair.leaf_count());
        let exponent: BigInt = exponent.extract()?;
        let found = self.on(py, size.min(memory::MOST_LEAVES), move |g, watch| {
            g.try_big_pow_watched(&exponent, watch).or_raise(too_large)
        });
        object(py, self.group, found?)
    }

    fn __xor__(&self, _other: &Bound<'_, PyAny>) -> PyResult<()> {
        Err(no_caret())
    }

    fn __invert__<'py>(&self, py: Python<'py>) -> Object<'py> {
        self.inverse(py)
    }

    fn __richcmp__(&self, other: &Self, operator: CompareOp) -> bool {
        operator.matches((self.group, &self.pair).cmp(&(other.group, &other.pair)))
    }

    fn __hash__(&self) -> u64 {
        BuildHasherDefault::<DefaultHasher>::new().hash_one(&self.pair)
    }

    fn __str__(&self, py: Python<'_>) -> PyResult<String> {
        self.text(py, Format::Rules, Action::Left)
    }

    fn __format__<'py>(&self, py: Python<'py>, spec: &str) -> Object<'py> {
        let (format, padding) =
            Format::from_name(spec).map_or((Format::Rules, spec), |named| (named, ""));
        self.text(py, format, Action::Left)?
            .into_pyobject(py)?
            .call_method1("__format__", (padding,))
    }

    fn __repr__(&self) -> String {
        match self.pair.leaf_count() {
            ..=MOST_LEAVES_IN_REPR => format!("{}('{}')", self.group, self.pair),
            leaves => format!("<{} of {leaves} leaves>", self.group),
        }
    }

    fn _latex_(&self, py: Python<'_>) -> PyResult<String> {
        self.text(py, Format::Latex, Action::Left)
    }

    fn __reduce__<'py>(slf: &Bound<'py, Self>) -> PyResult<Bound<'py, PyTuple>> {
        let (py, own) = (slf.py(), slf.get());
        let bytes = PyBytes::new(py, &own.on(py, 0, |g, _| Ok(g.to_bytes()))?);
        (slf.get_type().getattr("_restore")?, (bytes,)).into_pyobject(py)
    }

    /// The bytes start with their version.
    #[classmethod]
    fn _restore<'py>(class: &Bound<'py, PyType>, bytes: &[u8]) -> Object<'py> {
        let group = if class.is_subclass_of::<T>()? { Group::T } else { Group::V };
        memory::need(bytes.len(), memory::TREES)?;
        let pair = Pair::from_bytes(bytes).map_err(refused)?;
        pair.check_in(group).map_err(bad)?;
        object(class.py(), group, pair)
    }
}
