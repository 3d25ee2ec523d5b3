//! The class `Subgroup`.

use crate::classes::{Element, Folded, Pair, Subgroup, object, tuple};
use crate::convert::{self, Int, one_or_many, optional, result};
use crate::errors::{Watched, bad, interrupted, too_large};
use crate::groups::{self, places};
use crate::long::{self, BRIEF, algebra_size, leaves};
use crate::{memory, reading};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString, PyTuple};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::Arc;
use thompson_geom::algebra::Subgroup as InF;
use thompson_v::{Action, Group, NormalForm};

fn leaves_of(generators: &[Pair]) -> usize {
    generators.iter().map(Pair::leaf_count).sum()
}

impl Subgroup {
    fn of_f(generators: &Bound<'_, PyAny>) -> PyResult<Self> {
        let py = generators.py();
        let generators = reading::elements(generators)?;
        long::sized(py, leaves(&generators), move |watch| {
            memory::need_trees(&generators)?;
            let folded = InF::new_watched(&generators, watch).or_raise(too_large)?;
            Ok(Self(Folded::InF(Arc::new(folded))))
        })
    }

    fn of_t_or_v(py: Python<'_>, group: Group, generators: Vec<Pair>) -> PyResult<Self> {
        long::sized(py, leaves_of(&generators), move |watch| {
            memory::need(leaves_of(&generators), 3 * memory::TREES)?;
            let folded =
                thompson_v::Subgroup::new_watched(&generators, watch).or_raise(too_large)?;
            Ok(Self(Folded::InTOrV(group, Arc::new(folded))))
        })
    }

    fn group(&self) -> Group {
        match self.0 {
            Folded::InF(_) => Group::F,
            Folded::InTOrV(group, _) => group,
        }
    }

    /// For a `method` that T and V lack.
    fn in_f(&self, method: &str) -> PyResult<Arc<InF>> {
        match &self.0 {
            Folded::InF(folded) => Ok(Arc::clone(folded)),
            Folded::InTOrV(..) => Err(PyTypeError::new_err(format!("{method} works only in F"))),
        }
    }
}

#[pymethods]
impl Subgroup {
    #[new]
    #[pyo3(signature = (generators, *, group = None))]
    fn new(generators: &Bound<'_, PyAny>, group: Option<&str>) -> PyResult<Self> {
        let py = generators.py();
        let mut given = reading::spanning(generators)?;
        let mut items = vec![given.clone()];
        // An iterator can be read only once. A word of SymPy's is iterable too, but is one element.
        if !given.is_instance_of::<PyString>() && !given.hasattr("array_form")? {
            items = one_or_many(&given, |item| Ok(item.clone()))?;
            given = PyTuple::new(py, &items)?.into_any();
        }
        match groups::group_of(&items, group)? {
            Group::F => Self::of_f(&given),
            group => Self::of_t_or_v(py, group, groups::generators(group, Some(&given))?),
        }
    }

    /// The generators, as given.
    #[getter]
    fn generators<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        match &self.0 {
            Folded::InF(folded) => tuple(py, folded.generators()),
            Folded::InTOrV(group, folded) => {
                let objects = folded.generators().iter().map(|g| object(py, *group, g.clone()));
                PyTuple::new(py, objects.collect::<PyResult<Vec<_>>>()?)
            }
        }
    }

    /// Whether it is all of F.
    fn is_whole_group(&self) -> PyResult<bool> {
        Ok(self.in_f("is_whole_group")?.is_whole_group())
    }

    /// Why it is not: "end_slopes" if those do not span Z^2, "closure" if that lacks x0 or x1.
    fn obstructions(&self) -> PyResult<Vec<&'static str>> {
        Ok(self.in_f("obstructions")?.obstructions().iter().map(|reason| reason.name()).collect())
    }

    /// The index of its image in Z^2, or None if that is infinite.
    fn abelian_index(&self) -> PyResult<Option<u64>> {
        Ok(self.in_f("abelian_index")?.abelian_index())
    }

    /// Its index in F, or None if that is infinite.
    ///
    /// >>> tg.Subgroup(["x0 x2", "x1 x2"]).index()
    /// 2
    fn index(&self) -> PyResult<Option<u64>> {
        Ok(self.in_f("index")?.index())
    }

    /// Whether an element is in it, or None if that is not decided; membership can search longer.
    ///
    /// It is decided for a finite index, for an abelian subgroup, outside the closure, and for short
    /// products of the generators.
    fn contains(&self, element: &Bound<'_, PyAny>) -> PyResult<Option<bool>> {
        let folded = self.in_f("contains")?;
        let g = reading::element(element)?;
        long::sized(
            element.py(),
            algebra_size(folded.generators().iter().chain([&g])),
            move |watch| folded.contains_watched(&g, watch).or_raise(too_large),
        )
    }

    /// The Membership of an element: what contains says, and a verified word wherever one is found.
    ///
    /// The search for it takes at most max_steps: by default 100,000, and up to 10^7.
    ///
    /// >>> tg.Subgroup(["x0 x1", "x1 x2", "x2 x3"]).membership("x0 x1^2 x2")
    /// Membership(is_member=True, word=[1, 2])
    #[pyo3(signature = (element, *, max_steps = None))]
    fn membership<'py>(
        &self,
        element: &Bound<'py, PyAny>,
        max_steps: Option<Int>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let py = element.py();
        let folded = self.in_f("membership")?;
        let g = reading::element(element)?;
        let steps = optional(max_steps, "max_steps")?.unwrap_or(InF::DEFAULT_STEPS);
        let least = if steps > InF::DEFAULT_STEPS { BRIEF } else { 0 };
        let size = algebra_size(folded.generators().iter().chain([&g])).max(least);
        let found = long::sized(py, size, move |watch| {
            folded.membership_watched(&g, steps, watch).or_raise(too_large)
        })?;
        result!(py, Membership { is_member: found.is_member(), word: found.word() })
    }

    /// Whether it lies in other, or None if that is not decided.
    ///
    /// >>> tg.Subgroup("x1^4").is_subgroup(tg.Subgroup("x1^2"))
    /// True
    fn is_subgroup(&self, py: Python<'_>, other: &Self) -> PyResult<Option<bool>> {
        let [own, other] = [self.in_f("is_subgroup")?, other.in_f("is_subgroup")?];
        let size = algebra_size(own.generators().iter().chain(other.generators()))
            .saturating_mul(own.generators().len());
        long::sized(py, size, move |watch| other.includes_watched(&own, watch).or_raise(too_large))
    }

    /// Whether the two are the same subgroup, or None if that is not decided.
    ///
    /// >>> tg.Subgroup("<x0, x1>").equals(tg.Subgroup("<x0, x2>"))
    /// True
    fn equals(&self, py: Python<'_>, other: &Self) -> PyResult<Option<bool>> {
        if self.group() != other.group() {
            return Ok(Some(false));
        }
        if self.group() != Group::F && self.generators(py)?.eq(other.generators(py)?)? {
            return Ok(Some(true));
        }
        self.in_f("comparing subgroups with different generators")?;
        Ok(match (self.is_subgroup(py, other)?, other.is_subgroup(py, self)?) {
            (Some(false), _) | (_, Some(false)) => Some(false),
            (forth, back) => forth.and(back),
        })
    }

    /// Whether it holds only the identity.
    fn is_trivial(&self) -> bool {
        match &self.0 {
            Folded::InF(folded) => folded.generators().iter().all(NormalForm::is_identity),
            Folded::InTOrV(_, folded) => folded.generators().iter().all(Pair::is_identity),
        }
    }

    /// Whether all its elements commute.
    fn is_abelian(&self, py: Python<'_>) -> PyResult<bool> {
        match self.0.clone() {
            Folded::InF(folded) => {
                let size = leaves(folded.generators()).saturating_mul(folded.generators().len());
                long::sized(py, size, move |watch| {
                    folded.is_abelian_watched(watch).map_err(interrupted)
                })
            }
            Folded::InTOrV(_, folded) => {
                let size = leaves_of(folded.generators()).saturating_mul(folded.generators().len());
                long::sized(py, size, move |watch| {
                    folded.is_abelian_watched(watch).map_err(interrupted)
                })
            }
        }
    }

    /// Whether it is finite. That is always decided; in F only the trivial subgroup is.
    fn is_finite(&self) -> bool {
        match &self.0 {
            Folded::InF(_) => self.is_trivial(),
            Folded::InTOrV(_, folded) => folded.is_finite(),
        }
    }

    /// The generators as Permutations of the leaves of one tree, or None if the subgroup is infinite.
    ///
    /// >>> found = tg.Subgroup([tg.V("c1"), tg.V("pi0")]).permutations()
    /// >>> found.leaves, found.images, found.to_sympy().order()
    /// (('0', '10', '11'), [[2, 0, 1], [1, 0, 2]], 6)
    #[pyo3(signature = (*, action = "left"))]
    fn permutations<'py>(
        &self,
        py: Python<'py>,
        action: &str,
    ) -> PyResult<Option<Bound<'py, PyAny>>> {
        let action = convert::action(action)?;
        if !self.is_finite() {
            return Ok(None);
        }
        let folded = self.0.clone();
        // The tree can be exponential in the leaves, so no size is surely brief.
        let found = long::sized(py, BRIEF, move |watch| {
            let generators = match folded {
                Folded::InF(trivial) => vec![Pair::identity(); trivial.generators().len()],
                Folded::InTOrV(_, folded) if action == Action::Left => {
                    return folded.permutations_watched(watch).or_raise(too_large);
                }
                Folded::InTOrV(_, folded) => {
                    folded.generators().iter().map(Pair::inverse).collect()
                }
            };
            let folded =
                thompson_v::Subgroup::new_watched(&generators, watch).or_raise(too_large)?;
            folded.permutations_watched(watch).or_raise(too_large)
        })?;
        let Some(found) = found else { return Ok(None) };
        let leaves = places::addresses(py, found.leaves())?;
        result!(
            py,
            Permutations { leaves: leaves, images: found.images(), gap: found.gap().to_string() }
        )
        .map(Some)
    }

    /// The subgroup by^-1 H by.
    ///
    /// >>> tg.Subgroup("x1").conjugate("x0")
    /// Subgroup([Element('x2')])
    fn conjugate(&self, by: &Bound<'_, PyAny>) -> PyResult<Self> {
        let py = by.py();
        let by = match self.group() {
            Group::F => Bound::new(py, Element(reading::element(by)?))?.into_any(),
            group => object(
                py,
                group,
                Arc::unwrap_or_clone(groups::read(group, by, &Default::default())?),
            )?,
        };
        let moved = self.generators(py)?.into_iter().map(|g| g.pow(&by, py.None()));
        let moved = PyTuple::new(py, moved.collect::<PyResult<Vec<_>>>()?)?;
        Self::new(moved.as_any(), Some(self.group().name()))
    }

    /// The number of states of its core.
    fn core_states(&self) -> PyResult<usize> {
        Ok(self.in_f("core_states")?.core().state_count())
    }

    /// The core, for Graphviz.
    fn core_dot(&self, py: Python<'_>) -> PyResult<String> {
        let folded = self.in_f("core_dot")?;
        long::sized(py, folded.core().state_count(), move |_| Ok(folded.core().dot().to_string()))
    }

    /// Whether an element is in the closure. If not, it is not in the subgroup; if so, it need not be.
    fn closure_contains(&self, element: &Bound<'_, PyAny>) -> PyResult<bool> {
        let folded = self.in_f("closure_contains")?;
        let g = reading::element(element)?;
        long::sized(element.py(), leaves([&g]), move |watch| {
            folded.closure_contains_watched(&g, watch).or_raise(too_large)
        })
    }

    fn __eq__(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        self.equals(py, other)?.ok_or_else(|| {
            bad("it is not decided whether these subgroups are equal; equals gives None for that, and \
                 membership may find the generators of each in the other with more steps")
        })
    }

    /// None of these depends on the choice of generators.
    fn __hash__(&self) -> u64 {
        let hasher = BuildHasherDefault::<DefaultHasher>::new();
        match &self.0 {
            Folded::InF(folded) => hasher.hash_one((
                folded.index(),
                folded.abelian_index(),
                folded.core().state_count(),
            )),
            Folded::InTOrV(group, folded) => hasher.hash_one((group, folded.is_finite())),
        }
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        let generators = self.generators(py)?.to_list();
        Ok(match self.group() {
            group if group != Group::F && generators.is_empty() => {
                format!("Subgroup([], group='{group}')")
            }
            _ => format!("Subgroup({})", generators.repr()?),
        })
    }

    /// Without generators, only the keyword tells the group.
    fn __reduce__<'py>(slf: &Bound<'py, Self>) -> PyResult<Bound<'py, PyTuple>> {
        let py = slf.py();
        let mut maker = slf.get_type().into_any();
        if slf.get().group() != Group::F {
            let keywords = PyDict::new(py);
            keywords.set_item("group", slf.get().group().name())?;
            maker = py.import("functools")?.call_method("partial", (maker,), Some(&keywords))?;
        }
        (maker, (slf.get().generators(py)?,)).into_pyobject(py)
    }
}
