//! Exactly uniform elements of one size. What a stream of words gives is a format, which
//! `docs/counting.md` specifies: nothing here may change the order or the number of draws.

mod pairs;
mod uniform;

use crate::{Limit, Sphere, TooLarge};
use rand_core::Rng;
use thompson_nf::{Halt, Interrupted, NormalForm, Watch};

const CARETS: TooLarge = TooLarge::new(Limit::Carets, 1_000_000, "carets in a sampled tree pair");

/// Draws elements of one word length, or of one number of carets, each exactly as often as any other.
///
/// It reads only `next_u64` of the caller's generator. The same words give the same elements on every
/// platform and in every release.
///
/// ```
/// use rand_chacha::ChaCha20Rng;
/// use thompson_geom::{Sampler, rand_core::SeedableRng, word_length};
///
/// let (sampler, mut rng) = (Sampler::by_length(40)?, ChaCha20Rng::seed_from_u64(1));
/// assert_eq!(word_length(&sampler.sample(&mut rng)), 40);
/// # Ok::<(), thompson_geom::TooLarge>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sampler(Source);

#[derive(Clone, Debug)]
enum Source {
    Length(Sphere),
    Carets(usize),
}

/// Why no element with some number of carets can be drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SampleError {
    /// There is none.
    #[error("no reduced tree pair has 1 caret in each tree: the identity has 0, and x0 has 2")]
    OneCaret,
    /// A limit is passed.
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
}

impl Sampler {
    /// For the elements of this word length in x0 and x1. It builds the table of a [`Sphere`], with
    /// O(length³) additions, and a draw then takes O(length) subtractions on average.
    ///
    /// # Errors
    /// If `length` is above 300.
    pub fn by_length(length: u32) -> Result<Self, TooLarge> {
        Watch::without(|watch| Self::by_length_watched(length, watch))
    }

    /// [`by_length`](Self::by_length) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`by_length`](Self::by_length), or if the watch stops it.
    pub fn by_length_watched(length: u32, watch: &mut Watch<'_>) -> Result<Self, Halt<TooLarge>> {
        Ok(Self(Source::Length(Sphere::of_radius_watched(length, watch)?)))
    }

    /// For the elements whose reduced [`TreePair`](crate::TreePair) has this many carets in each
    /// tree. There is no table; a draw takes O(carets) memory, and O(carets^1.5) time on average.
    ///
    /// # Errors
    /// If `carets` is 1 or above 10^6.
    pub fn by_carets(carets: u32) -> Result<Self, SampleError> {
        CARETS.check(carets.into())?;
        if carets == 1 {
            Err(SampleError::OneCaret)
        } else {
            Ok(Self(Source::Carets(carets as usize)))
        }
    }

    /// One element. It rejects some draws, so a generator that is not random may keep it for ever.
    #[expect(clippy::missing_panics_doc, reason = "the default watch never stops")]
    pub fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> NormalForm {
        self.sample_watched(rng, &mut Watch::default()).expect("nobody is watching")
    }

    /// [`sample`](Self::sample) under a [`Watch`], which may serve many draws.
    ///
    /// # Errors
    /// If the watch stops it.
    #[expect(clippy::missing_panics_doc, reason = "the rank is drawn below the size")]
    pub fn sample_watched<R: Rng + ?Sized>(
        &self,
        rng: &mut R,
        watch: &mut Watch<'_>,
    ) -> Result<NormalForm, Interrupted> {
        match &self.0 {
            Source::Length(sphere) => {
                watch.work(64 * sphere.size().bits() as usize)?;
                Ok(sphere.get(&uniform::big_below(sphere.size(), rng)).expect("a rank in range"))
            }
            Source::Carets(carets) => pairs::reduced_pair(*carets, rng, watch),
        }
    }
}
