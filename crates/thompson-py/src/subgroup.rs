//! The class `Subgroup`.

pub(crate) use crate::classes::Subgroup;
use crate::classes::{Element, tuple};
use crate::errors::{Watched, bad, interrupted, too_large};
use crate::long::{self, algebra_size, leaves};
use crate::{memory, reading};
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::Arc;
use thompson_geom::NormalForm;

#[pymethods]
impl Subgroup {
    #[new]
    fn new(generators: &Bound<'_, PyAny>) -> PyResult<Self> {
        let (py, generators) = (generators.py(), reading::elements(generators)?);
        long::sized(py, leaves(&generators), move |watch| {
            memory::need_trees(&generators)?;
            let folded =
                thompson_geom::Subgroup::new_watched(&generators, watch).or_raise(too_large)?;
            Ok(Self { folded: Arc::new(folded) })
        })
    }

    /// The generators, as given.
    #[getter]
    fn generators<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(py, self.folded.generators())
    }

    /// Whether it is all of F.
    fn is_whole_group(&self) -> bool {
        self.folded.is_whole_group()
    }

    /// Why it is not: "end_slopes" if those do not span Z^2, "closure" if that lacks x0 or x1.
    fn obstructions(&self) -> Vec<&'static str> {
        self.folded.obstructions().iter().map(|reason| reason.name()).collect()
    }

    /// The index of its image in Z^2, or None if that is infinite.
    fn abelian_index(&self) -> Option<u64> {
        self.folded.abelian_index()
    }

    /// Its index in F, or None if that is infinite.
    ///
    /// >>> tg.Subgroup(["x0 x2", "x1 x2"]).index()
    /// 2
    fn index(&self) -> Option<u64> {
        self.folded.index()
    }

    /// Whether an element is in it, or None if that is not decided; search may then find it as a product.
    ///
    /// It is decided for a finite index, for a cyclic subgroup, and outside the closure.
    fn contains(&self, element: &Bound<'_, PyAny>) -> PyResult<Option<bool>> {
        let (py, g, folded) = (element.py(), reading::element(element)?, Arc::clone(&self.folded));
        long::sized(py, algebra_size(self.folded.generators().iter().chain([&g])), move |watch| {
            folded.contains_watched(&g, watch).or_raise(too_large)
        })
    }

    /// Whether it lies in other, or None if that is not decided.
    ///
    /// >>> tg.Subgroup("x1^4").is_subgroup(tg.Subgroup("x1^2"))
    /// True
    fn is_subgroup(&self, py: Python<'_>, other: &Self) -> PyResult<Option<bool>> {
        let [own, other] = [self, other].map(|each| Arc::clone(&each.folded));
        let size = algebra_size(own.generators().iter().chain(other.generators()))
            .saturating_mul(own.generators().len());
        long::sized(py, size, move |watch| other.includes_watched(&own, watch).or_raise(too_large))
    }

    /// Whether the two are the same subgroup, or None if that is not decided.
    ///
    /// >>> tg.Subgroup("<x0, x1>").equals(tg.Subgroup("<x0, x2>"))
    /// True
    fn equals(&self, py: Python<'_>, other: &Self) -> PyResult<Option<bool>> {
        Ok(match (self.is_subgroup(py, other)?, other.is_subgroup(py, self)?) {
            (Some(false), _) | (_, Some(false)) => Some(false),
            (forth, back) => forth.and(back),
        })
    }

    /// Whether it holds only the identity.
    fn is_trivial(&self) -> bool {
        self.folded.generators().iter().all(NormalForm::is_identity)
    }

    /// Whether all its elements commute.
    fn is_abelian(&self, py: Python<'_>) -> PyResult<bool> {
        let (folded, generators) = (Arc::clone(&self.folded), self.folded.generators());
        long::sized(py, leaves(generators).saturating_mul(generators.len()), move |watch| {
            let mut later = folded.generators();
            while let Some(g) = later.split_off_first() {
                for h in later {
                    watch.work(g.len() + h.len()).map_err(interrupted)?;
                    if !g.try_commutator(h).map_err(too_large)?.is_identity() {
                        return Ok(false);
                    }
                }
            }
            Ok(true)
        })
    }

    /// The subgroup by^-1 H by.
    ///
    /// >>> tg.Subgroup("x1").conjugate("x0")
    /// Subgroup([Element('x2')])
    fn conjugate(&self, by: &Bound<'_, PyAny>) -> PyResult<Self> {
        let (py, by) = (by.py(), Bound::new(by.py(), Element(reading::element(by)?))?);
        let moved = self.generators(py)?.into_iter().map(|g| g.pow(&by, py.None()));
        Self::new(PyTuple::new(py, moved.collect::<PyResult<Vec<_>>>()?)?.as_any())
    }

    /// The number of states of its core.
    fn core_states(&self) -> usize {
        self.folded.core().state_count()
    }

    /// The core, for Graphviz.
    fn core_dot(&self, py: Python<'_>) -> PyResult<String> {
        let folded = Arc::clone(&self.folded);
        long::sized(py, self.core_states(), move |_| Ok(folded.core().dot().to_string()))
    }

    /// Whether an element is in the closure. If not, it is not in the subgroup; if so, it need not be.
    fn closure_contains(&self, element: &Bound<'_, PyAny>) -> PyResult<bool> {
        let (py, g, folded) = (element.py(), reading::element(element)?, Arc::clone(&self.folded));
        long::sized(py, leaves([&g]), move |watch| {
            folded.closure_contains_watched(&g, watch).or_raise(too_large)
        })
    }

    fn __eq__(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        self.equals(py, other)?.ok_or_else(|| {
            bad("it is not decided whether these subgroups are equal; equals gives None for that, and \
                 search may find the generators of each in the other")
        })
    }

    /// None of these depends on the choice of generators.
    fn __hash__(&self) -> u64 {
        let invariants = (self.index(), self.abelian_index(), self.core_states());
        BuildHasherDefault::<DefaultHasher>::new().hash_one(invariants)
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        Ok(format!("Subgroup({})", self.generators(py)?.to_list().repr()?))
    }

    fn __reduce__<'py>(slf: &Bound<'py, Self>) -> PyResult<Bound<'py, PyTuple>> {
        (slf.get_type(), (slf.get().generators(slf.py())?,)).into_pyobject(slf.py())
    }
}
