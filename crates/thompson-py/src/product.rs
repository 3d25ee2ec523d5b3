//! The product of many elements.

use crate::classes::{self, Element, TOrV};
use crate::convert::{self, ordered};
use crate::errors::{Watched, too_large};
use crate::{long, memory};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyString;
use pyo3::{IntoPyObjectExt, PyTypeCheck};
use thompson_nf::{Limits, NormalForm, PowerError};
use thompson_v::Group;

/// The product of any number of elements of one class, from left to right.
///
/// It takes O(n log n) time for n letters in all, where math.prod takes quadratic time. The group is that
/// of the first factor. If that is a string, or there is none, it is "F" unless group is given.
///
/// >>> tg.product([~tg.x(0), tg.x(1), tg.x(0)])
/// Element('x2')
/// >>> tg.product([tg.T("c1")] * 3).is_identity()
/// True
#[pyfunction]
#[pyo3(signature = (elements, *, group = None))]
pub(crate) fn product<'py>(
    elements: &Bound<'py, PyAny>,
    group: Option<&str>,
) -> PyResult<Bound<'py, PyAny>> {
    let py = elements.py();
    if elements.is_instance_of::<PyString>() {
        return Err(PyTypeError::new_err("product takes elements; Element reads a text"));
    }
    let mut items = ordered(elements)?.try_iter()?.peekable();
    let of_first = items.peek().and_then(|first| group_of(first.as_ref().ok()?));
    match group.map(convert::group).transpose()?.or(of_first).unwrap_or(Group::F) {
        Group::F => in_f(py, factors(Group::F, items)?)?.into_bound_py_any(py),
        larger => classes::object(py, larger, in_t_or_v(py, factors(larger, items)?)?),
    }
}

fn read<'py>(group: Group, text: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    let py = text.py();
    let class = match group {
        Group::F => py.get_type::<Element>(),
        Group::T => py.get_type::<classes::T>(),
        Group::V => py.get_type::<classes::V>(),
    };
    class.call1((text,))
}

#[inline]
fn group_of(item: &Bound<'_, PyAny>) -> Option<Group> {
    if item.is_exact_instance_of::<Element>() {
        return Some(Group::F);
    }
    item.cast::<TOrV>().ok().map(|g| g.get().group)
}

fn factors<'py, C: PyTypeCheck>(
    group: Group,
    items: impl Iterator<Item = PyResult<Bound<'py, PyAny>>>,
) -> PyResult<Vec<Py<C>>> {
    const BETWEEN_LOOKS: usize = 1 << 13;
    let mut factors = Vec::new();
    for (place, item) in items.enumerate() {
        let item = item?;
        if place.is_multiple_of(BETWEEN_LOOKS) {
            item.py().check_signals()?;
            let has_room = factors.try_reserve(BETWEEN_LOOKS.min(place));
            has_room.map_err(|_| memory::refused(place, size_of::<Py<C>>()))?;
        }
        let item = if item.is_instance_of::<PyString>() { read(group, &item)? } else { item };
        if group_of(&item) != Some(group) {
            let class = if group == Group::F { "Element" } else { group.name() };
            let found = item.get_type().name()?;
            return Err(PyTypeError::new_err(format!(
                "factor {place} is of the class {found}, and not {class}; convert it with {class}(g)"
            )));
        }
        factors.push(item.cast_into::<C>()?.unbind());
    }
    Ok(factors)
}

/// Runs work on the factors, and lets go of them on the caller's thread, where that is cheap.
fn working_on<C: 'static, T: Send + 'static>(
    py: Python<'_>,
    factors: Vec<Py<C>>,
    size: usize,
    work: fn(&[Py<C>], &mut thompson_nf::Watch<'_>) -> PyResult<T>,
) -> PyResult<T> {
    let (product, factors) =
        long::sized(py, size, move |watch| Ok((work(&factors, watch), factors)))?;
    for factor in factors {
        factor.drop_ref(py);
    }
    product
}

fn in_f(py: Python<'_>, factors: Vec<Py<Element>>) -> PyResult<Element> {
    let most = Limits::new().max_letters();
    let letters = factors.iter().map(|g| g.get().0.len() + 1).fold(0, usize::saturating_add);
    memory::need(letters.min(1 << 30), memory::PRODUCT)?;
    let product = working_on(py, factors, letters, |factors, watch| {
        let forms = factors.iter().map(|g| &g.get().0);
        NormalForm::try_product_watched(forms, watch).or_raise(too_large)
    })?;
    if product.len() > most {
        return Err(too_large(PowerError::Letters(most)));
    }
    Ok(Element(product))
}

fn in_t_or_v(py: Python<'_>, factors: Vec<Py<TOrV>>) -> PyResult<classes::Pair> {
    let leaves = factors.iter().map(|g| g.get().pair.leaf_count()).fold(0, usize::saturating_add);
    memory::need(leaves.min(3 * memory::MOST_LEAVES), memory::TREES)?;
    working_on(py, factors, leaves, |factors, watch| {
        let pairs = factors.iter().map(|g| classes::Pair::clone(&g.get().pair));
        classes::Pair::try_product_watched(pairs, watch).or_raise(too_large)
    })
}
