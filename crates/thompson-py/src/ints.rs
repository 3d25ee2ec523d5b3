//! Words as lists and arrays of integers, in which x0 is 1, without a text in between.

use crate::errors::{ParseError, too_large};
use crate::memory;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyInt, PyList, PyMemoryView, PySlice, PyTuple};
use thompson_nf::{Letter, Limits, NormalForm, ParseErrorKind};

/// So many items are copied at a time: few enough to stay in the cache, and to let a Ctrl-C through.
const STRETCH: usize = 1 << 13;

/// Stands in where there is none. Its index is past the limit.
const NO_LETTER: Letter = Letter::from_int(1 << 31).expect("the largest index");

#[inline]
fn letter(number: i64) -> Option<Letter> {
    Letter::from_int(number).filter(|letter| letter.index() <= Limits::new().max_index())
}

fn room_for(count: usize) -> PyResult<Vec<Letter>> {
    let most = Limits::new().max_letters();
    if count > most {
        return Err(too_large(ParseErrorKind::LetterLimit(most)));
    }
    memory::need(count, memory::WORD)?;
    Ok(Vec::with_capacity(count))
}

/// The letters of a list or a tuple of valid `int`s, or of an array. Anything else is left to the
/// reader of texts, which takes more spellings and explains more mistakes.
pub(crate) fn letters(source: &Bound<'_, PyAny>) -> PyResult<Option<Vec<Letter>>> {
    // Reading a copy is faster, since a tuple lends its items and a list does not.
    if let Ok(list) = source.cast::<PyList>() {
        room_for(list.len())?;
        return of_tuple(&list.to_tuple());
    }
    if let Ok(tuple) = source.cast::<PyTuple>() {
        return of_tuple(tuple);
    }
    array_view(source)?.map(|view| of_array(&view)).transpose()
}

fn of_tuple(tuple: &Bound<'_, PyTuple>) -> PyResult<Option<Vec<Letter>>> {
    // Python has one object for each small number, so an address that was seen need not be asked again.
    const SLOTS: usize = 64;
    let mut seen = [(0, NO_LETTER); SLOTS];
    let mut letters = room_for(tuple.len())?;
    for item in tuple.iter_borrowed() {
        let address = item.as_ptr().addr();
        let (known, its_letter) = &mut seen[address / 32 % SLOTS];
        if *known != address {
            if !item.is_exact_instance_of::<PyInt>() {
                return Ok(None);
            }
            let Some(found) = item.extract().ok().and_then(letter) else { return Ok(None) };
            *known = address;
            *its_letter = found;
        }
        letters.push(*its_letter);
        if letters.len().is_multiple_of(STRETCH) {
            tuple.py().check_signals()?;
        }
    }
    Ok(Some(letters))
}

/// A view of an array of any package, by way of `memoryview`: the stable ABI of Python 3.10 has no buffers.
pub(crate) fn array_view<'py>(
    source: &Bound<'py, PyAny>,
) -> PyResult<Option<Bound<'py, PyMemoryView>>> {
    // These are more likely a text that was not decoded.
    if source.is_instance_of::<PyBytes>() || source.is_instance_of::<PyByteArray>() {
        return Ok(None);
    }
    if source.hasattr("harden_mask")? {
        return Err(PyTypeError::new_err("a masked array is no word; give its compressed()"));
    }
    match PyMemoryView::from(source) {
        Ok(view) => Ok(Some(view)),
        Err(_) if source.hasattr("__array__")? => {
            PyMemoryView::from(&source.call_method0("__array__")?).map(Some)
        }
        Err(_) => Ok(None),
    }
}

/// Appends the letters of some items' bytes, and stops at the first that is none.
type Decoder = fn(&[u8], &mut Vec<Letter>);

/// For items in the machine's byte order, or with `SWAPS` in the other.
fn decode<const SIZE: usize, const IS_SIGNED: bool, const SWAPS: bool>(
    bytes: &[u8],
    letters: &mut Vec<Letter>,
) {
    let number = |item: &[u8; SIZE]| {
        let mut wide = [0; 8];
        wide[..SIZE].copy_from_slice(item);
        if SWAPS != cfg!(target_endian = "big") {
            wide[..SIZE].reverse();
        }
        let unsigned = u64::from_le_bytes(wide);
        let spare_bits = 64 - 8 * SIZE;
        if IS_SIGNED {
            (unsigned << spare_bits).cast_signed() >> spare_bits
        } else {
            i64::try_from(unsigned).unwrap_or(i64::MAX)
        }
    };
    // A loop that cannot end early is faster.
    let start = letters.len();
    letters
        .extend(bytes.as_chunks().0.iter().map(|item| letter(number(item)).unwrap_or(NO_LETTER)));
    if letters[start..].iter().fold(false, |is_bad, x| is_bad | (*x == NO_LETTER)) {
        letters.truncate(start + letters[start..].iter().take_while(|x| **x != NO_LETTER).count());
    }
}

/// The decoder for a format of the module `struct`, if that is one of integers.
fn decoder(format: &str, size: usize) -> Option<Decoder> {
    fn of_size<const SIZE: usize>(is_signed: bool, swaps: bool) -> Decoder {
        match (is_signed, swaps) {
            (true, false) => decode::<SIZE, true, false>,
            (true, true) => decode::<SIZE, true, true>,
            (false, false) => decode::<SIZE, false, false>,
            (false, true) => decode::<SIZE, false, true>,
        }
    }
    let swaps = match format.as_bytes().first()? {
        b'<' => cfg!(target_endian = "big"),
        b'>' | b'!' => cfg!(target_endian = "little"),
        _ => false,
    };
    let is_signed = match format.trim_start_matches(['@', '=', '<', '>', '!']) {
        "b" | "h" | "i" | "l" | "q" | "n" => true,
        "B" | "H" | "I" | "L" | "Q" | "N" => false,
        _ => return None,
    };
    match size {
        1 => Some(of_size::<1>(is_signed, swaps)),
        2 => Some(of_size::<2>(is_signed, swaps)),
        4 => Some(of_size::<4>(is_signed, swaps)),
        8 => Some(of_size::<8>(is_signed, swaps)),
        _ => None,
    }
}

fn of_array(view: &Bound<'_, PyMemoryView>) -> PyResult<Vec<Letter>> {
    let py = view.py();
    let dimensions: usize = view.getattr("ndim")?.extract()?;
    if dimensions != 1 {
        return Err(PyTypeError::new_err(format!(
            "the array has {dimensions} dimensions, and a word has one; make an element of each row"
        )));
    }
    let count = view.len()?;
    // NumPy gives an empty array the type of floats.
    if count == 0 {
        return Ok(Vec::new());
    }
    let format: String = view.getattr("format")?.extract()?;
    let Some(decode) = decoder(&format, view.getattr("itemsize")?.extract()?) else {
        return Err(PyTypeError::new_err(format!(
            "the array's items have the format {format:?}, and are not integers; convert them, as with \
             astype(int)"
        )));
    };
    let mut letters = room_for(count)?;
    for start in (0..count).step_by(STRETCH) {
        py.check_signals()?;
        let end = count.min(start + STRETCH);
        let stretch = view.get_item(PySlice::new(py, start.cast_signed(), end.cast_signed(), 1))?;
        let bytes = stretch.call_method0("tobytes")?.cast_into::<PyBytes>()?;
        decode(bytes.as_bytes(), &mut letters);
        if letters.len() < end {
            let size = bytes.as_bytes().len() / (end - start);
            let item = &bytes.as_bytes()[(letters.len() - start) * size..][..size];
            return Err(no_letter(letters.len(), item));
        }
    }
    Ok(letters)
}

fn no_letter(place: usize, item: &[u8]) -> PyErr {
    if item.iter().all(|&byte| byte == 0) {
        return ParseError::new_err(format!("item {place} is 0: arrays count from 1, so x0 is 1"));
    }
    let limit = ParseErrorKind::IndexLimit(Limits::new().max_index());
    too_large(format_args!("item {place}: {limit}"))
}

/// The letters of a normal form as an `array.array` of 64-bit integers.
pub(crate) fn array<'py>(py: Python<'py>, g: &NormalForm) -> PyResult<Bound<'py, PyAny>> {
    let array = py.import("array")?.getattr("array")?.call1(("q",))?;
    let mut letters = g.letters();
    let mut stretch = Vec::with_capacity(g.len().min(STRETCH));
    loop {
        py.check_signals()?;
        stretch.clear();
        stretch.extend(letters.by_ref().take(STRETCH).map(|letter| letter.to_int().to_ne_bytes()));
        if stretch.is_empty() {
            return Ok(array);
        }
        array.call_method1("frombytes", (PyBytes::new(py, stretch.as_flattened()),))?;
    }
}
