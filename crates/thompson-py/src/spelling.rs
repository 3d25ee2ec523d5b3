//! Python's numbers, lists and dicts as the texts that the libraries read.

use crate::errors::{bad, too_large};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyInt, PyList, PyString, PyTuple};
use thompson_geom::BigInt;

pub(crate) fn is_list_or_tuple(object: &Bound<'_, PyAny>) -> bool {
    object.is_instance_of::<PyList>() || object.is_instance_of::<PyTuple>()
}

/// A list of numbers or of pairs, or any other object as it prints.
pub(crate) fn spelled(object: &Bound<'_, PyAny>) -> PyResult<String> {
    let mut text = String::new();
    spell(object, 0, &mut text)?;
    Ok(text)
}

/// An `int` or a `Fraction` as text, as `str` refuses more than a few thousand digits.
fn spell_number(object: &Bound<'_, PyAny>) -> PyResult<Option<String>> {
    // No reader takes more, and writing digits takes more than linear time.
    const MOST_BITS: u64 = (1 << 21) + 1;
    let part = |name: &str| object.getattr(name).ok()?.extract::<BigInt>().ok();
    let parts = if object.is_instance_of::<PyBool>() {
        None
    } else if object.is_instance_of::<PyInt>() {
        Some((object.extract()?, BigInt::from(1)))
    } else {
        part("numerator").zip(part("denominator"))
    };
    let Some((above, below)) = parts else { return Ok(None) };
    if above.bits().max(below.bits()) > MOST_BITS {
        return Err(too_large("a number has more than the limit of 2^21 binary digits"));
    }
    Ok(Some(if below == BigInt::from(1) { above.to_string() } else { format!("{above}/{below}") }))
}

/// `str` would show a `Fraction` inside it as a call.
fn spell(object: &Bound<'_, PyAny>, depth: usize, text: &mut String) -> PyResult<()> {
    if depth == 2 || !is_list_or_tuple(object) {
        match spell_number(object)? {
            Some(number) => text.push_str(&number),
            None => text.push_str(&object.str()?.to_cow()?),
        }
        return object.py().check_signals();
    }
    text.push('[');
    for (place, item) in object.try_iter()?.enumerate() {
        text.push_str(if place == 0 { "" } else { ", " });
        spell(&item?, depth + 1, text)?;
    }
    text.push(']');
    Ok(())
}

/// A dict from addresses to addresses, or a list of pairs of them, as the text of rules.
pub(crate) fn spell_rules(object: &Bound<'_, PyAny>) -> PyResult<Option<String>> {
    let is_address = |text: &String| text.chars().all(|c| "01LR".contains(c));
    let is_dict = object.is_instance_of::<PyDict>();
    let items = if is_dict { &object.call_method0("items")? } else { object };
    if !(is_dict || is_list_or_tuple(object)) {
        return Ok(None);
    }
    // A string of two digits is a sequence of two strings too.
    let rule = |item: Bound<'_, PyAny>| -> Option<[String; 2]> {
        if item.is_instance_of::<PyString>() { None } else { item.extract().ok() }
    };
    let rules: Option<Vec<_>> = items.try_iter()?.map(|item| rule(item.ok()?)).collect();
    let rules = match rules {
        None if is_dict => {
            return Err(PyTypeError::new_err(
                "a dict of rules has strings, as in {'0': '1', '1': '0'}",
            ));
        }
        rules => rules.unwrap_or_default(),
    };
    if rules.is_empty() || !(is_dict || rules.iter().flatten().all(is_address)) {
        return Ok(None);
    }
    if let Some(other) = rules.iter().flatten().find(|text| !is_address(text)) {
        return Err(bad(format_args!("{other:?} is no address: those are strings of 0 and 1")));
    }
    Ok(Some(Vec::from_iter(rules.iter().map(|[from, to]| format!("{from}->{to}"))).join(", ")))
}
