//! Factors that are given as maps, such as `(0->1, 1->0)` or the cycle `(00 01)`.
//!
//! This crate knows no trees, so `thompson-geom` reads these and spells them as words.

use super::error::ParseErrorKind;
use crate::VWord;

/// Reads the factors that are maps.
pub trait Shapes {
    /// Whether a text starts with one.
    fn starts(&self, text: &str) -> bool;

    /// The one that a text [`starts`](Self::starts) with.
    ///
    /// # Errors
    /// If it is malformed.
    fn spell(&self, text: &str) -> Result<Spelled, Unspelled>;
}

/// A map as a word.
#[derive(Debug)]
pub struct Spelled {
    /// The bytes of its text.
    pub length: usize,
    /// Its letters.
    pub word: VWord,
}

/// Why a text is no map.
#[derive(Debug)]
pub struct Unspelled {
    /// The byte at fault.
    pub offset: usize,
    /// The cause.
    pub kind: ParseErrorKind,
}
