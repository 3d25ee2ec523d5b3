//! An element as text, as lists and in a pickle.

use super::work::on;
use crate::classes::Element;
use crate::errors::bad;
use crate::memory::{self, Growing};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList, PyTuple};
use std::fmt::Write;
use thompson_nf::{Limits, NormalForm, Notation};

/// Version 1 is the two parts, as little-endian u32.
const PICKLE_VERSION: u64 = 1;

/// A `repr` with more powers than this would only flood a screen.
const MOST_POWERS_IN_REPR: usize = 10_000;
const MOST_POWERS_IN_NOTEBOOK: usize = 200;
const LETTERS_AT_EACH_END: usize = 8;

pub(super) fn text(g: &Bound<'_, Element>, notation: Notation) -> PyResult<String> {
    on(
        g,
        |g| g.len() / 16,
        move |g, _| {
            let mut text = Growing(String::new());
            write!(text, "{}", g.display(notation))
                .map_err(|_| memory::refused(text.0.len(), 2))?;
            Ok(text.0)
        },
    )
}

/// A list, which may be long enough for a Ctrl-C.
pub(crate) fn list<'py>(
    py: Python<'py>,
    items: impl Iterator<Item: IntoPyObject<'py>>,
) -> PyResult<Bound<'py, PyList>> {
    let list = PyList::empty(py);
    for item in items {
        py.check_signals()?;
        list.append(item)?;
    }
    Ok(list)
}

pub(super) fn pairs(g: &NormalForm) -> impl Iterator<Item = (u32, i64)> {
    let positive = g.positive().chunk_by(u32::eq).map(|run| (run[0], run.len() as i64));
    let negative = g.negative().chunk_by(u32::eq).map(|run| (run[0], -(run.len() as i64)));
    positive.chain(negative.rev())
}

/// Both ends, with `gap` between them, if there are more than `most` powers.
fn shortened(g: &NormalForm, most: usize, notation: Notation, gap: &str) -> Option<String> {
    pairs(g).nth(most).map(|_| {
        let mut end: Vec<_> = g.letters().rev().take(LETTERS_AT_EACH_END).collect();
        end.reverse();
        let start = g.letters().take(LETTERS_AT_EACH_END);
        format!("{} {gap} {}", notation.display(start), notation.display(end))
    })
}

pub(super) fn repr(g: &NormalForm) -> String {
    match shortened(g, MOST_POWERS_IN_REPR, Notation::Text, "...") {
        Some(ends) => format!("<Element of {} letters: {ends}>", g.len()),
        // No text reads back as such an index.
        None if g.max_index() > Some(Limits::new().max_index()) => format!("<Element {g}>"),
        None => format!("Element('{g}')"),
    }
}

pub(super) fn for_notebook(g: &NormalForm) -> String {
    let ends = shortened(g, MOST_POWERS_IN_NOTEBOOK, Notation::Latex, r"\cdots");
    format!("${}$", ends.unwrap_or_else(|| g.display(Notation::Latex).to_string()))
}

pub(super) fn pickled<'py>(g: &Bound<'py, Element>) -> PyResult<Bound<'py, PyTuple>> {
    memory::need(g.get().0.len(), 2 * memory::COPY)?;
    let [positive, negative] = [g.get().0.positive(), g.get().0.negative()].map(|part| {
        PyBytes::new(
            g.py(),
            part.iter().map(|index| index.to_le_bytes()).collect::<Vec<_>>().as_flattened(),
        )
    });
    (g.get_type().getattr("_restore")?, (PICKLE_VERSION, positive, negative)).into_pyobject(g.py())
}

pub(super) fn unpickled(version: u64, positive: &[u8], negative: &[u8]) -> PyResult<NormalForm> {
    if version != PICKLE_VERSION {
        return Err(bad(format_args!(
            "the pickle has version {version}; this release reads {PICKLE_VERSION}"
        )));
    }
    let part = |bytes: &[u8]| match bytes.as_chunks() {
        (indices, []) => Ok(indices.iter().copied().map(u32::from_le_bytes).collect()),
        _ => Err(bad("the pickle is cut short")),
    };
    NormalForm::from_parts(part(positive)?, part(negative)?).map_err(bad)
}
