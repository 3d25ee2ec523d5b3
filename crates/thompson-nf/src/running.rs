//! A product that grows on the right.

use crate::fast::{Forest, best_level};
use crate::{Halt, NormalForm, Watch};
use core::fmt;
use thompson_word::{Letter, Overflow};

/// A product that grows on the right and knows the length of its normal form after every letter.
///
/// The element is a reduced pair of forests, so x_i^±1 costs O(i), however long the product is, and
/// changes the length by exactly 1. Memory follows the number of letters. With the `zeroize`
/// feature it is wiped when it is outgrown or dropped; `Debug` shows only the length.
///
/// ```
/// use thompson_nf::{Letter, RunningProduct};
///
/// let mut product = RunningProduct::new();
/// product.push(Letter::positive(1)?)?;
/// product.push(Letter::positive(0)?)?;
/// assert_eq!(product.len(), 2);
/// product.push(Letter::negative(2)?)?;
/// assert_eq!(product.len(), 1);
/// assert_eq!(product.to_normal_form()?.to_string(), "x0");
/// # Ok::<(), thompson_nf::Overflow>(())
/// ```
#[derive(Clone)]
pub struct RunningProduct(Forest);

impl RunningProduct {
    /// The empty product.
    #[must_use]
    pub fn new() -> Self {
        Self::with_capacity(0)
    }

    /// The empty product, with room for `letters` letters to be pushed.
    ///
    /// # Panics
    /// If that room exceeds `isize::MAX` bytes.
    #[must_use]
    pub fn with_capacity(letters: usize) -> Self {
        Self(Forest::new(best_level(), letters))
    }

    /// Multiplies by a letter on the right. O(min(i, n)) for x_i^±1 after n letters, amortised.
    ///
    /// # Errors
    /// If the product could outgrow about 2^27 letters. The product is then unchanged.
    pub fn push(&mut self, letter: Letter) -> Result<(), Overflow> {
        self.0.push(&[letter])
    }

    /// Multiplies by each letter in turn. Several times faster than [`push`](Self::push) for
    /// indices below 15.
    ///
    /// # Errors
    /// If the product could outgrow about 2^27 letters. The product is then unchanged.
    pub fn push_word(&mut self, word: impl AsRef<[Letter]>) -> Result<(), Overflow> {
        self.0.push(word.as_ref())
    }

    /// The length of the normal form. O(1).
    #[must_use]
    #[expect(clippy::len_without_is_empty, reason = "a group says `is_identity`")]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether the product is the identity. O(1).
    #[must_use]
    pub fn is_identity(&self) -> bool {
        self.len() == 0
    }

    /// The product so far. Linear in the number of letters pushed.
    ///
    /// # Errors
    /// If an index passes [`Letter::MAX_INDEX`].
    pub fn to_normal_form(&self) -> Result<NormalForm, Overflow> {
        Watch::without(|watch| self.to_normal_form_watched(watch))
    }

    /// [`to_normal_form`](Self::to_normal_form) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`to_normal_form`](Self::to_normal_form), or if the watch stops it.
    pub fn to_normal_form_watched(
        &self,
        watch: &mut Watch<'_>,
    ) -> Result<NormalForm, Halt<Overflow>> {
        self.0.to_form(watch).map(NormalForm)
    }
}

impl Default for RunningProduct {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for RunningProduct {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RunningProduct").field("len", &self.len()).finish_non_exhaustive()
    }
}
