//! Normal forms: making them and looking inside.

use crate::fast::{self, Joined, Level, PartsRef, best_level};
use crate::paper::algorithm5_erase_bad_pairs::innermost_bad_pair;
use crate::parts::{FormError, Parts, check_len};
use crate::{Halt, Watch};
use alloc::vec::Vec;
use core::cmp::Ordering;
use thompson_word::{Letter, Overflow, ShiftError};

/// An element of F, held as its one normal form x_{i_1} ⋯ x_{i_s} x_{j_t}^-1 ⋯ x_{j_1}^-1.
///
/// Both lists of indices ascend (NF1), and where x_i and x_i^-1 both occur, so does x_{i+1} or its
/// inverse (NF2). Hence `==` and `Hash` are those of the group. The default is the identity.
///
/// ```
/// use thompson_nf::NormalForm;
///
/// let g: NormalForm = "x1 x0 x4^-1".parse()?;
/// assert_eq!(g.to_string(), "x0 x2 x4^-1");
/// assert_eq!((g.positive(), g.negative()), (&[0, 2][..], &[4][..]));
///
/// // Two words for one element give equal values.
/// assert_eq!("x0^-1 x1 x0".parse::<NormalForm>()?, "x2".parse()?);
/// assert!((&g * g.inverse()).is_identity());
/// # Ok::<(), thompson_nf::FormError>(())
/// ```
///
/// It takes 64 bytes, which hold up to 15 letters. A longer form has one allocation, of 4 bytes a letter.
///
/// `*`, [`pow`](Self::pow), [`conjugate`](Self::conjugate) and [`commutator`](Self::commutator)
/// panic where an index would pass 2^31 - 1 or the factors have over 2^30 letters. Each has a `try_`
/// twin that returns [`Overflow`] instead.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct NormalForm(pub(crate) Joined);

impl NormalForm {
    /// The identity, which has no letters.
    #[must_use]
    pub const fn identity() -> Self {
        Self(Joined::EMPTY)
    }

    /// The element that a [`Word`](crate::Word), or any slice of letters, stands for.
    ///
    /// O(n log n) time and O(n) memory on every word. Stretches whose indices lie close together
    /// take linear time.
    ///
    /// # Errors
    /// If the word has over 2^30 letters, or an index of the result passes [`Letter::MAX_INDEX`].
    pub fn from_word(word: impl AsRef<[Letter]>) -> Result<Self, Overflow> {
        Self::from_letters(word.as_ref())
    }

    /// It is not generic, so the kernels are compiled once, in this crate.
    fn from_letters(word: &[Letter]) -> Result<Self, Overflow> {
        let by_halving = || Watch::without(|watch| Self::by_halving(best_level(), word, watch));
        fast::small_normal_form(best_level(), word, |form| Ok(Self(form)), by_halving)
    }

    /// [`from_word`](Self::from_word) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`from_word`](Self::from_word), or if the watch stops it.
    pub fn from_word_watched(
        word: impl AsRef<[Letter]>,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<Overflow>> {
        let word = word.as_ref();
        if word.len() > fast::SMALL {
            return Self::by_halving(best_level(), word, watch);
        }
        watch.work(word.len())?;
        Self::from_letters(word).map_err(Halt::Failed)
    }

    #[inline]
    pub(crate) fn within_limits(form: Joined) -> Result<Self, Overflow> {
        form.parts().check_limits()?;
        Ok(Self(form))
    }

    /// [`from_word`](Self::from_word) for a long word, with vectors of 128 bits, as a processor
    /// without AVX2 runs it. It is for the benchmarks.
    #[doc(hidden)]
    pub fn from_word_portable(word: &[Letter]) -> Result<Self, Overflow> {
        Watch::without(|watch| Self::by_halving(fast::level_of_128_bits(), word, watch))
    }

    fn by_halving(
        level: Level,
        word: &[Letter],
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<Overflow>> {
        check_len(word.len()).map_err(Halt::Failed)?;
        Self::within_limits(fast::normal_form(level, word, watch)?).map_err(Halt::Failed)
    }

    /// [`from_word`](Self::from_word) on the threads of the current rayon pool. A word of up to
    /// 2^17 letters is not split, and does not start or touch any pool.
    ///
    /// # Errors
    /// As for [`from_word`](Self::from_word).
    #[cfg(feature = "rayon")]
    pub fn par_from_word(word: impl AsRef<[Letter]>) -> Result<Self, Overflow> {
        Watch::without(|watch| Self::par_from_word_watched(word, watch))
    }

    /// [`par_from_word`](Self::par_from_word) under a [`Watch`], whose observer is called on this
    /// thread alone.
    ///
    /// # Errors
    /// As for [`from_word`](Self::from_word), or if the watch stops it.
    #[cfg(feature = "rayon")]
    pub fn par_from_word_watched(
        word: impl AsRef<[Letter]>,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<Overflow>> {
        let word = word.as_ref();
        if word.len() <= fast::UNSPLIT {
            return Self::from_word_watched(word, watch);
        }
        check_len(word.len()).map_err(Halt::Failed)?;
        Self::within_limits(fast::par_normal_form(best_level(), word, watch)?).map_err(Halt::Failed)
    }

    /// The form with these [`positive`](Self::positive) and [`negative`](Self::negative) indices.
    /// O(n). To have bad pairs erased instead, go through
    /// [`SeminormalForm::from_parts`](crate::SeminormalForm::from_parts).
    ///
    /// # Errors
    /// If the lists are not those of a normal form, or are too large.
    pub fn from_parts(positive: Vec<u32>, negative: Vec<u32>) -> Result<Self, FormError> {
        let parts = Parts { positive, negative };
        check_form(PartsRef::of(&parts))?;
        Ok(Self(Joined::from_secret(parts)))
    }

    /// [`from_parts`](Self::from_parts) for lists that the caller keeps.
    ///
    /// # Errors
    /// As for [`from_parts`](Self::from_parts).
    pub fn from_slices(positive: &[u32], negative: &[u32]) -> Result<Self, FormError> {
        let parts = PartsRef { positive, negative };
        check_form(parts)?;
        Ok(Self(Joined::copied(parts)))
    }

    /// The indices of the positive letters, ascending.
    #[must_use]
    #[inline]
    pub fn positive(&self) -> &[u32] {
        self.0.parts().positive
    }

    /// The indices of the negative letters, ascending: the opposite of their written order.
    #[must_use]
    #[inline]
    pub fn negative(&self) -> &[u32] {
        self.0.parts().negative
    }

    /// The number of letters: the paper's length. It is not the word length in x0 and x1.
    #[must_use]
    #[expect(clippy::len_without_is_empty, reason = "a group says `is_identity`")]
    #[inline]
    pub fn len(&self) -> usize {
        self.0.all().len()
    }

    /// Whether this is the identity.
    #[must_use]
    pub fn is_identity(&self) -> bool {
        self.len() == 0
    }

    /// The largest index, or `None` for the identity.
    #[must_use]
    pub fn max_index(&self) -> Option<u32> {
        self.0.parts().max_index()
    }

    /// The letters, from left to right.
    #[must_use]
    pub fn letters(&self) -> impl DoubleEndedIterator<Item = Letter> + Clone {
        self.0.parts().letters()
    }

    /// δ_by: adds `by` to every index. O(n).
    ///
    /// # Errors
    /// If an index would be negative or above [`Letter::MAX_INDEX`].
    pub fn shifted(&self, by: i64) -> Result<Self, ShiftError> {
        for letter in self.0.parts().extreme_letters() {
            letter.shifted(by)?;
        }
        let all = self.0.all().iter().map(|&i| (i64::from(i) + by) as u32).collect();
        Ok(Self(Joined::from_all(all, self.positive().len())))
    }
}

fn check_form(parts: PartsRef<'_>) -> Result<(), FormError> {
    parts.check()?;
    // The kernel only says whether there is one. The paper's algorithm then finds it.
    if fast::has_bad_pair(best_level(), parts)
        && let Some(index) = innermost_bad_pair(&parts.to_parts())
    {
        return Err(FormError::BadPair(index));
    }
    Ok(())
}

/// By [`len`](Self::len), then by [`positive`](Self::positive) and then by
/// [`negative`](Self::negative) as slices compare. The identity comes first. O(n).
///
/// This serves sorting and `BTreeMap`, and will not change. It is no group order: `g < h` says
/// nothing about `f * g` and `f * h`.
impl Ord for NormalForm {
    fn cmp(&self, other: &Self) -> Ordering {
        let [own, other] = [self, other].map(|form| (form.len(), form.positive(), form.negative()));
        own.cmp(&other)
    }
}

impl PartialOrd for NormalForm {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<Letter> for NormalForm {
    fn from(letter: Letter) -> Self {
        let mut all = [0; _];
        all[0] = letter.index();
        Self(Joined::Inline { positives: u8::from(!letter.is_negative()), len: 1, all })
    }
}

/// Overwrites the letters and leaves the identity.
#[cfg(feature = "zeroize")]
impl zeroize::Zeroize for NormalForm {
    fn zeroize(&mut self) {
        self.0.wipe();
    }
}
