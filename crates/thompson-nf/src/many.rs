//! Products of many elements.
//!
//! Short factors are not multiplied at all. Their letters are joined into one word, which the kernels
//! normalise many times faster.

use crate::element::Balanced;
use crate::{Halt, Letter, NormalForm, Overflow, Watch};
use alloc::vec::Vec;
use core::borrow::Borrow;

/// A factor with more letters is faster to multiply than to spell.
const LONGEST_SPELLED: usize = 64;
/// Bounds the memory for letters that wait.
const LONGEST_WORD: usize = 1 << 22;

impl NormalForm {
    /// The product of all `factors`, from left to right. O(n log n) for n letters in all.
    ///
    /// ```
    /// use thompson_nf::NormalForm;
    ///
    /// let factors: [NormalForm; 3] = ["x0^-1".parse()?, "x1".parse()?, "x0".parse()?];
    /// assert_eq!(NormalForm::try_product(&factors)?.to_string(), "x2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the result, or a product on the way to it, is too large.
    pub fn try_product(factors: impl IntoIterator<Item: Borrow<Self>>) -> Result<Self, Overflow> {
        Watch::without(|watch| Self::try_product_watched(factors, watch))
    }

    /// [`try_product`](Self::try_product) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`try_product`](Self::try_product), or if the watch stops it.
    pub fn try_product_watched(
        factors: impl IntoIterator<Item: Borrow<Self>>,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<Overflow>> {
        let mut product = Balanced::default();
        let mut waiting = Vec::new();
        for factor in factors {
            let factor: &Self = factor.borrow();
            let is_short = factor.len() <= LONGEST_SPELLED;
            if !waiting.is_empty() && (!is_short || waiting.len() >= LONGEST_WORD) {
                product.push(Self::from_word_watched(&waiting, watch)?, watch)?;
                waiting.clear();
            }
            watch.work(1)?;
            if is_short {
                waiting.extend(factor.letters());
            } else {
                product.push(factor.clone(), watch)?;
            }
        }
        product.push(Self::from_word_watched(&waiting, watch)?, watch)?;
        product.finish(watch)
    }
}

/// The element of a word whose letters are places in `alphabet`.
pub(crate) fn evaluate(
    alphabet: &[NormalForm],
    word: &[u32],
    watch: &mut Watch<'_>,
) -> Result<NormalForm, Halt<Overflow>> {
    if alphabet.len() <= word.len() && alphabet.iter().all(|g| g.len() == 1) {
        let letters: Vec<Letter> = alphabet.iter().flat_map(NormalForm::letters).collect();
        let spelled: Vec<Letter> = word.iter().map(|&place| letters[place as usize]).collect();
        return NormalForm::from_word_watched(spelled, watch);
    }
    NormalForm::try_product_watched(word.iter().map(|&place| &alphabet[place as usize]), watch)
}
