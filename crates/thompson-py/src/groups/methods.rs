//! The methods of `T` and `V`.

use super::class::{ConjugacyClass, Hashed};
use super::conjugacy::in_t;
use super::reading::read;
use super::{pictures, places};
use crate::classes::{Element, Pair, T, TOrV, object};
use crate::convert::{self, Int, One, fraction, named, point, result};
use crate::errors::{Watched, bad, no_caret, refused, too_large};
use crate::memory::{self, Growing};
use crate::reading::Options;
use pyo3::IntoPyObjectExt;
use pyo3::basic::CompareOp;
use pyo3::exceptions::{PyAttributeError, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyTuple, PyType};
use std::fmt::Write;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::Arc;
use thompson_v::{Action, BigInt, BigUint, Dynamics, Format, Group, Member, Orbit, TooLarge};

/// A `repr` of more leaves would only flood a screen.
const MOST_LEAVES_IN_REPR: usize = 1000;
const MOST_LEAVES_IN_NOTEBOOK: usize = 100;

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
        let address = orbit.point.to_string();
        let Orbit { period, slope_log2, .. } = orbit;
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
        let py = other.py();
        let other = read(self.group, other, &Options::default())?;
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

    /// The largest cones in which all points have one period, from left to right.
    ///
    /// >>> tg.V("00->01, 01->00, 1->1").periodic_cones()
    /// (PeriodicCone(address='0', period=2), PeriodicCone(address='1', period=1))
    fn periodic_cones<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        places::periodic_cones(py, self)
    }

    /// The FixedSet: the largest cones of fixed points, and the single ones that attract or repel.
    ///
    /// >>> tg.V("x1").fixed_set()
    /// FixedSet(cones=('0',), points=('1(0)', '(1)'))
    fn fixed_set<'py>(&self, py: Python<'py>) -> Object<'py> {
        places::fixed_set(py, self)
    }

    /// The closure of the points that move, as the addresses of its largest cones.
    ///
    /// >>> tg.V("pi0").support()
    /// ('0', '10')
    fn support<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        places::support(py, self)
    }

    /// A RevealingPair, which draw("revealing") shows.
    ///
    /// >>> tg.V("x0").revealing_pair()
    /// RevealingPair(rules='0->00, 10->01, 11->1', attractors=('00',), repellers=('11',))
    #[pyo3(signature = (*, action = "left"))]
    fn revealing_pair<'py>(&self, py: Python<'py>, action: &str) -> Object<'py> {
        places::revealing_pair(py, self, convert::action(action)?)
    }

    /// Its ConjugacyClass, in T for a T and in V for a V.
    ///
    /// >>> [group("c1").conjugacy_class() == group("c1^2").conjugacy_class() for group in (tg.T, tg.V)]
    /// [False, True]
    fn conjugacy_class(slf: &Bound<'_, Self>) -> PyResult<ConjugacyClass> {
        let own = slf.get();
        let group = own.group;
        let hashed = own.on(slf.py(), own.diagram(), move |g, watch| match group {
            Group::T => Hashed::in_t(&in_t(g)?, watch),
            _ => Hashed::in_v(g, watch),
        })?;
        Ok(ConjugacyClass::new(slf.as_any(), hashed))
    }

    /// A Picture of the "trees", with numbered leaves, the "graph", the "strands" or a "revealing" pair.
    /// With times=h, it shows how g*h is made.
    ///
    /// >>> "acts first" in tg.V("pi0").draw(times="x1").svg
    /// True
    #[pyo3(signature = (kind = "trees", *, action = "left", times = None))]
    fn draw<'py>(
        &self,
        py: Python<'py>,
        kind: &str,
        action: &str,
        times: Option<&Bound<'py, PyAny>>,
    ) -> Object<'py> {
        let drawing = pictures::drawing(kind)?;
        let action = convert::action(action)?;
        let times = times.map(|h| read(self.group, h, &Options::default())).transpose()?;
        let more = times.as_ref().map_or(0, |h| h.leaf_count());
        let picture = self.on_exponential(py, more, move |g, _| {
            pictures::draw(g, drawing, times.as_deref(), action)
        })?;
        pictures::object(py, &picture)
    }

    #[pyo3(signature = (t, *, action = "left"))]
    fn __call__<'py>(&self, t: &Bound<'py, PyAny>, action: &str) -> Object<'py> {
        let py = t.py();
        let t = point(t)?;
        let action = convert::action(action)?;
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

    fn _repr_latex_(&self, py: Python<'_>) -> PyResult<String> {
        match self.pair.leaf_count() {
            ..=MOST_LEAVES_IN_NOTEBOOK => Ok(format!("${}$", self._latex_(py)?)),
            leaves => Ok(format!(r"$\text{{an element of {} with {leaves} leaves}}$", self.group)),
        }
    }

    /// Says so where a method exists in F alone.
    fn __getattr__(&self, py: Python<'_>, name: &str) -> PyResult<()> {
        let message = if py.get_type::<Element>().hasattr(name)? {
            format!("{name} works only in F; Element(g) converts a T or a V that lies in F")
        } else {
            format!("'thompson_group.{}' object has no attribute '{name}'", self.group)
        };
        Err(PyAttributeError::new_err(message))
    }

    fn __reduce__<'py>(slf: &Bound<'py, Self>) -> PyResult<Bound<'py, PyTuple>> {
        let py = slf.py();
        let own = slf.get();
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
