//! Seminormal forms, on the paper's own algorithms.

use crate::NormalForm;
use crate::fast::PartsRef;
use crate::paper::algorithm3_merge::merge;
use crate::paper::algorithm4_seminormal_form::seminormal_form;
use crate::paper::algorithm5_erase_bad_pairs::{erase_bad_pairs, erase_pair, innermost_bad_pair};
use crate::parts::{FormError, Parts, check_len};
use alloc::vec::Vec;
use thompson_word::{Letter, Overflow};

/// A word that none of the paper's rewriting [rules](crate::Rule) R applies to: positive letters by rising index, then negative letters by
/// falling index (condition NF1).
///
/// An element has many seminormal forms, and `==` compares the letters. The methods are the paper's
/// algorithms untuned; [`NormalForm`] is the fast way to compute.
///
/// ```
/// use thompson_nf::SeminormalForm;
///
/// let form: SeminormalForm = "x1 x0 x2^-1".parse()?;
/// assert_eq!(form.to_string(), "x0 x2 x2^-1");
/// assert_eq!(form.erase_bad_pairs().to_string(), "x0");
/// # Ok::<(), thompson_nf::FormError>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct SeminormalForm(Parts);

impl SeminormalForm {
    /// Algorithm 4: exactly the word that R leaves. O(n log n).
    ///
    /// # Errors
    /// If the word has over 2^30 letters, or an index of the result passes [`Letter::MAX_INDEX`].
    pub fn from_word(word: impl AsRef<[Letter]>) -> Result<Self, Overflow> {
        check_len(word.as_ref().len())?;
        seminormal_form(word.as_ref()).within_limits().map(Self)
    }

    /// The form with these [`positive`](Self::positive) and [`negative`](Self::negative) indices.
    /// O(n).
    ///
    /// # Errors
    /// If a list does not ascend, or is too large.
    pub fn from_parts(positive: Vec<u32>, negative: Vec<u32>) -> Result<Self, FormError> {
        let parts = Parts { positive, negative };
        PartsRef::of(&parts).check()?;
        Ok(Self(parts))
    }

    /// The indices of the positive letters, ascending.
    #[must_use]
    pub fn positive(&self) -> &[u32] {
        &self.0.positive
    }

    /// The indices of the negative letters, ascending: the opposite of their written order.
    #[must_use]
    pub fn negative(&self) -> &[u32] {
        &self.0.negative
    }

    /// The number of letters.
    #[must_use]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there are no letters.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The letters, from left to right.
    #[must_use]
    pub fn letters(&self) -> impl DoubleEndedIterator<Item = Letter> + Clone {
        PartsRef::of(&self.0).letters()
    }

    /// Algorithm 3: the seminormal form of the product. O(n).
    ///
    /// # Errors
    /// If the result is too large.
    pub fn merge(&self, right: &Self) -> Result<Self, Overflow> {
        merge(&self.0, &right.0).within_limits().map(Self)
    }

    /// Algorithm 5: the normal form. O(n).
    #[must_use]
    pub fn erase_bad_pairs(self) -> NormalForm {
        NormalForm(erase_bad_pairs(self.0).into())
    }

    /// Erases only the innermost bad pair x_i, x_i^-1 and returns i, or `None` if the form is
    /// normal. O(n).
    pub fn erase_step(&mut self) -> Option<u32> {
        let index = innermost_bad_pair(&self.0)?;
        erase_pair(&mut self.0, index);
        Some(index)
    }
}

impl From<NormalForm> for SeminormalForm {
    fn from(form: NormalForm) -> Self {
        Self(form.0.parts().to_parts())
    }
}

impl From<SeminormalForm> for NormalForm {
    fn from(form: SeminormalForm) -> Self {
        form.erase_bad_pairs()
    }
}
