//! Exactly uniform elements of one size, and the ends of random walks. What a stream of words gives is a format, which
//! `docs/counting.md` specifies: nothing here may change the order or the number of draws.

mod pairs;
mod uniform;
mod walks;

pub use walks::{RandomWalk, Steps};

use crate::{Limit, Sphere, TooLarge};
use num_bigint::BigUint;
use rand_core::Rng;
use std::iter::FusedIterator;
use std::vec;
use thompson_nf::{Halt, Interrupted, NormalForm, Watch};

const CARETS: TooLarge = TooLarge::new(Limit::Carets, 1_000_000, "carets in a sampled tree pair");

/// The bits of all ranks in a batch, or the carets of all its elements.
const BATCH: u64 = 1 << 14;

/// For `thompson-v`, whose samples are made of the same draws.
pub mod draws {
    pub use super::pairs::{draw_expanded_pair, draw_tree};
    pub use super::uniform::below;
}

/// Draws elements of one word length, or of one number of carets, each exactly as often as any other.
///
/// It reads only `next_u64` of the caller's generator. The same words give the same elements on every
/// platform and in every release.
///
/// ```
/// use rand_chacha::ChaCha20Rng;
/// use thompson_geom::{Sampler, rand_core::SeedableRng, word_length};
///
/// let sampler = Sampler::by_length(40)?;
/// let mut rng = ChaCha20Rng::seed_from_u64(1);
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

    /// What `count` calls of [`sample`](Self::sample) give, in batches of a few milliseconds each, for
    /// [`in_order`](crate::in_order) or other threads. It reads the same words of `rng`.
    ///
    /// By length, only the ranks are drawn here, and a batch finds its elements as it is read. By carets,
    /// each draw decides where the next starts in the stream, so all are made here; a large one is
    /// a batch of its own, and is better made by [`sample_watched`](Self::sample_watched).
    pub fn batches<R: Rng + ?Sized>(
        &self,
        rng: &mut R,
        mut count: u64,
    ) -> impl Iterator<Item = Draws> {
        let size = match &self.0 {
            Source::Length(sphere) => sphere.size().bits(),
            Source::Carets(carets) => *carets as u64,
        };
        std::iter::from_fn(move || {
            let len = count.min(BATCH.div_ceil(size + 1));
            count -= len;
            (len > 0).then(|| match &self.0 {
                Source::Length(sphere) => {
                    let ranks = (0..len).map(|_| uniform::big_below(sphere.size(), rng));
                    Draws(Drawn::Ranks(sphere.clone(), Vec::from_iter(ranks).into_iter()))
                }
                Source::Carets(_) => {
                    let elements = (0..len).map(|_| self.sample(rng));
                    Draws(Drawn::Elements(Vec::from_iter(elements).into_iter()))
                }
            })
        })
    }
}

/// One of a [`Sampler`]'s [`batches`](Sampler::batches). It borrows nothing, and can move to another thread.
#[derive(Clone, Debug)]
pub struct Draws(Drawn);

#[derive(Clone, Debug)]
enum Drawn {
    Ranks(Sphere, vec::IntoIter<BigUint>),
    Elements(vec::IntoIter<NormalForm>),
}

impl Iterator for Draws {
    type Item = NormalForm;

    fn next(&mut self) -> Option<NormalForm> {
        match &mut self.0 {
            Drawn::Ranks(sphere, ranks) => sphere.get(&ranks.next()?),
            Drawn::Elements(elements) => elements.next(),
        }
    }
}

impl FusedIterator for Draws {}
