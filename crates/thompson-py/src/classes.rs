//! What the classes of elements and subgroups hold. Their methods are in `element`, `groups` and
//! `subgroup`, which all read arguments of these classes.

use pyo3::prelude::*;
use pyo3::types::PyTuple;
use std::sync::Arc;
use thompson_v::{Group, NormalForm};

/// What a `T` and a `V` both hold.
pub(crate) type Pair = thompson_v::Element<thompson_v::V>;

/// An element of F, held as its normal form. It is immutable, hashable and picklable.
///
/// source is a word in any notation, a word of a SymPy or Sage free group, or a T or V that lies in
/// F; without it this is the identity.
/// With form "ints", "pairs", "trees" or "breakpoints" it is a text or a list of that form, and with
/// "ints" also any array of integers.
/// generators names x0, x1, ... in the source. action="right" is for trees and maps that compose from
/// left to right.
///
/// >>> tg.Element("x1 x0 x2^-1") == tg.Element("(.(..)) -> ((..).)", form="trees") == tg.x(0)
/// True
/// >>> tg.Element("aBAb", generators="a,b")
/// Element('x0 x3 x1^-1 x0^-1')
/// >>> tg.Element([(1, 2), (0, 1)], form="pairs")
/// Element('x0 x2^2')
///
/// The operators are g*h, g/h, ~g, g**n and g**h, which is h^-1 g h. g(t) is the image of a point.
/// 1*g is g and 1/g is ~g, so math.prod works.
/// Elements can be sorted, but that order is not one of the group.
///
/// >>> x0, x1 = tg.x(0), tg.x(1)
/// >>> x1**x0, ~x0 * x1**-2, x0(Fraction(1, 3))
/// (Element('x2'), Element('x2^-2 x0^-1'), Fraction(1, 6))
#[pyclass(frozen, eq, ord, module = "thompson_group")]
#[derive(PartialEq, Eq, PartialOrd)]
pub(crate) struct Element(pub(crate) NormalForm);

/// What T and V share. An element is immutable, hashable and picklable, and prints as its rules.
///
/// The operators are those of Element, between two of one class. T(g), V(g) and Element(g) convert,
/// and elements of different classes are never equal.
#[pyclass(frozen, subclass, module = "thompson_group")]
pub(crate) struct TOrV {
    pub(crate) group: Group,
    pub(crate) pair: Arc<Pair>,
}

/// An element of Thompson's group T, of maps of the circle.
///
/// source is a word in x0, x1, ... and c1, c2, ...; rules, as a text, a dict or a list of pairs; cycles of
/// addresses; a pair of nvTrees' or thompyson's; the text of an .aut file; or an Element or a V. The
/// keywords are those of Element.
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

/// The subgroup that some elements of F, T or V generate. The group is that of their class, or is named.
///
/// In F it is seen through its core. Membership is not decided for every subgroup, so contains,
/// is_subgroup and equals may give None. In that case == raises Error rather than guess.
///
/// >>> jones = tg.Subgroup(["x0 x1", "x1 x2", "x2 x3"])
/// >>> jones.is_whole_group(), jones.abelian_index(), jones.core_states()
/// (False, 2, 8)
/// >>> jones.closure_contains("x0")
/// False
///
/// In T and V it has generators, is_trivial, is_abelian, is_finite, permutations and conjugate.
///
/// >>> tg.Subgroup("<c1, pi0>", group="V").is_finite()
/// True
#[pyclass(frozen, generic, module = "thompson_group")]
pub(crate) struct Subgroup(pub(crate) Folded);

#[derive(Clone)]
pub(crate) enum Folded {
    InF(Arc<thompson_geom::Subgroup>),
    InTOrV(Group, Arc<thompson_v::Subgroup<thompson_v::V>>),
}

/// The `T` or the `V` of a pair that lies in that group.
pub(crate) fn object(py: Python<'_>, group: Group, pair: Pair) -> PyResult<Bound<'_, PyAny>> {
    let base = PyClassInitializer::from(TOrV { group, pair: Arc::new(pair) });
    match group {
        Group::T => Bound::new(py, base.add_subclass(T)).map(Bound::into_any),
        _ => Bound::new(py, base.add_subclass(V)).map(Bound::into_any),
    }
}

pub(crate) fn tuple<'py, 'a>(
    py: Python<'py>,
    elements: impl IntoIterator<Item = &'a NormalForm>,
) -> PyResult<Bound<'py, PyTuple>> {
    PyTuple::new(py, elements.into_iter().cloned().map(Element).collect::<Vec<_>>())
}
