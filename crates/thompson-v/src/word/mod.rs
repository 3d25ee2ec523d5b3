//! Words in the generators of Cannon, Floyd and Parry.

mod spines;

use crate::error::{LEAVES, widen};
use crate::{Element, ElementError, TOrV, TooLarge, V};
use spines::Spines;
use std::sync::LazyLock;
use thompson_nf::{Balanced, Halt, Interrupted, Watch};
use thompson_word::{Family, VLetter, VWord};

impl<G: TOrV> Element<G> {
    /// The element that a [`VWord`], or any slice of letters, stands for.
    ///
    /// O((n + m) log n) for n letters with indices up to m. Only c_i can add more leaves than that, up
    /// to i for each letter, and the time then follows the leaves that are added.
    ///
    /// # Errors
    /// If a generator, a stretch of the word or the result has over 10^7 leaves; or in T, if the word
    /// has letters π and the result lies outside T. Where the exponents of the x_i show that the result
    /// is too large, it is refused before any tree is built.
    pub fn from_word(word: impl AsRef<[VLetter]>) -> Result<Self, ElementError> {
        Watch::without(|watch| Self::from_word_watched(word, watch))
    }

    /// [`from_word`](Self::from_word) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`from_word`](Self::from_word), or if the watch stops it.
    pub fn from_word_watched(
        word: impl AsRef<[VLetter]>,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<ElementError>> {
        let element = evaluate(word.as_ref(), watch).map_err(widen)?;
        Self::in_group(element.into_pair()).map_err(|error| Halt::Failed(error.into()))
    }

    /// A word for this element, of fewer than 7n letters for n leaves, in O(n log n) time. For an
    /// element of F it is the normal form, and for one of T it is p c_i^k q⁻¹ with p and q positive.
    #[must_use]
    #[expect(clippy::missing_panics_doc, reason = "the default watch never stops")]
    pub fn to_word(&self) -> VWord {
        self.to_word_watched(&mut Watch::default()).expect("nobody is watching")
    }

    /// [`to_word`](Self::to_word) under a [`Watch`].
    ///
    /// # Errors
    /// If the watch stops it.
    pub fn to_word_watched(&self, watch: &mut Watch<'_>) -> Result<VWord, Interrupted> {
        self.pair().to_word_watched(watch)
    }
}

/// The element of a word whose letters are places in `alphabet`.
pub(crate) fn evaluate_in<G: TOrV>(
    alphabet: &[Element<G>],
    word: &[u32],
    watch: &mut Watch<'_>,
) -> Result<Element<G>, Halt<TooLarge>> {
    // A letter costs a small part of a product, so the standard generators are best spelled.
    let standard: Option<Vec<VLetter>> = alphabet.iter().map(standard_letter).collect();
    let Some(letters) = standard else {
        let factors = word.iter().map(|&place| alphabet[place as usize].clone());
        return Balanced::product(factors, watch);
    };
    let spelled: Vec<VLetter> = word.iter().map(|&place| letters[place as usize]).collect();
    Ok(Element::new(evaluate(&spelled, watch)?.into_pair()))
}

/// The letter of an element that is x0, x1, c1 or π0, or the inverse of one.
fn standard_letter<G: TOrV>(element: &Element<G>) -> Option<VLetter> {
    static KNOWN: LazyLock<Vec<(VLetter, Element<V>)>> = LazyLock::new(|| {
        let names = [(Family::X, 0), (Family::X, 1), (Family::C, 1), (Family::Pi, 0)];
        let letters = names.into_iter().filter_map(|(family, index)| VLetter::new(family, index));
        let both_signs = |(letter, g): (VLetter, Element<V>)| {
            let inverse = (letter.inverse(), g.inverse());
            [(letter, g), inverse]
        };
        letters.zip(Element::generators()).flat_map(both_signs).collect()
    });
    let (letter, _) = KNOWN.iter().find(|(_, known)| known.pair() == element.pair())?;
    Some(*letter)
}

/// In each tree of a generator.
fn carets(letter: VLetter) -> u64 {
    u64::from(letter.index()) + if letter.family() == Family::C { 1 } else { 2 }
}

/// A bound from below on the leaves of a word's element, in one pass.
///
/// A run of letters x_i is an element of F, whose slopes at 0 and 1 are sums of exponents. A slope of
/// 2^k takes k carets, and the letters outside the run cancel at most as many carets as they have.
fn fewest_leaves(word: &[VLetter], watch: &mut Watch<'_>) -> Result<u64, Interrupted> {
    let mut all_carets = 0;
    let mut best = 0;
    let is_x = |letter: &VLetter| letter.family() == Family::X;
    for run in word.chunk_by(|one, next| is_x(one) && is_x(next)) {
        watch.work(run.len())?;
        let mut own_carets = 0;
        let mut slopes = [0_i64; 2];
        for &letter in run {
            let exponent = if letter.is_negative() { -1 } else { 1 };
            own_carets += carets(letter);
            slopes[0] += if letter.index() == 0 { exponent } else { 0 };
            slopes[1] += exponent;
        }
        all_carets += own_carets;
        if is_x(&run[0]) {
            let steepest = slopes[0].unsigned_abs().max(slopes[1].unsigned_abs());
            best = best.max(steepest + own_carets);
        }
    }
    Ok(best.saturating_sub(all_carets) + 1)
}

fn evaluate(mut word: &[VLetter], watch: &mut Watch<'_>) -> Result<Element<V>, Halt<TooLarge>> {
    let widest = word.iter().map(|&letter| carets(letter) as usize + 1).max().unwrap_or(0);
    LEAVES.check(widest as u64)?;
    if word.len() as u64 > LEAVES.most() {
        LEAVES.check(fewest_leaves(word, watch)?)?;
    }
    // A stretch ends while it still fits the cache, but not before it has paid for its longest spine.
    let most = (1 << 15) + widest + widest / 2;
    let mut product = Balanced::default();
    while !word.is_empty() {
        let mut stretch = Spines::identity();
        while stretch.leaves() < most
            && let Some(&letter) = word.split_off_first()
        {
            let before = stretch.leaves();
            stretch.multiply(letter);
            watch.work(4 + stretch.leaves() - before)?;
        }
        product.push(Element::within_limit(stretch.into_pair())?, watch)?;
    }
    product.finish(watch)
}
