//! The ends of simple random walks, in any group.

use crate::{GroupElement, Limit, TooLarge};
use rand_core::Rng;
use thompson_nf::{Balanced, Halt, Radix, Watch};

const WORK: TooLarge = TooLarge::new(
    Limit::Steps,
    100_000_000,
    "steps in a walk, times its longest generator's length",
);

/// The steps of all walks in a batch.
const BATCH: u64 = 1 << 18;
/// The random words whose steps are multiplied in one go. It bounds the memory of a long walk.
const STRETCH: usize = 1 << 15;

/// Draws the ends of simple random walks of one number of steps.
///
/// A walk starts at the identity. Each step multiplies on the right by one of the k generators or by one of
/// their k inverses, each with chance 1/2k. So the walk ends at the identity as often as
/// [`Cayley::returns`](crate::Cayley::returns) says.
///
/// It reads only `next_u64` of the caller's generator. The same words give the same elements on every
/// platform and in every release.
///
/// ```
/// use rand_chacha::ChaCha20Rng;
/// use thompson_geom::metric::{RandomWalk, word_length};
/// use thompson_geom::{NormalForm, rand_core::SeedableRng};
///
/// let walk = RandomWalk::<NormalForm>::new(["x0".parse()?, "x1".parse()?], 1000)?;
/// let end = walk.sample(&mut ChaCha20Rng::seed_from_u64(1))?;
/// assert!(word_length(&end) <= 1000 && word_length(&end) % 2 == 0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct RandomWalk<G> {
    /// Each generator, followed by its inverse.
    alphabet: Vec<G>,
    steps: u32,
    radix: Radix,
    work: u64,
}

/// The steps of one [`RandomWalk`], drawn and not yet multiplied. They can move to another thread.
#[derive(Clone, Debug)]
pub struct Steps<'a, G> {
    walk: &'a RandomWalk<G>,
    words: Vec<u64>,
}

impl<G: GroupElement> RandomWalk<G> {
    /// For walks of so many steps. Without generators, a walk stays at the identity.
    ///
    /// # Errors
    /// If the steps, times the [length](GroupElement::search_length) of the longest generator, pass 10^8.
    pub fn new(generators: impl IntoIterator<Item = G>, steps: u32) -> Result<Self, TooLarge> {
        let mut alphabet = Vec::new();
        for generator in generators {
            let inverse = generator.inverse();
            alphabet.extend([generator, inverse]);
        }
        if alphabet.is_empty() {
            alphabet.resize(2, G::identity());
        }
        let longest = alphabet.iter().map(G::search_length).fold(1, u64::max);
        let work = longest.saturating_mul(steps.into());
        WORK.check(work)?;
        let choices = u32::try_from(alphabet.len()).map_err(|_| WORK)?;
        Ok(Self { alphabet, steps, radix: Radix::new(choices), work })
    }

    /// A bound on the length of a walk's end, and about the work to find it.
    #[must_use]
    pub fn work(&self) -> u64 {
        self.work
    }

    /// The end of one walk. In F, T and V that takes O(n log n) time for n letters in all of its steps.
    ///
    /// # Errors
    /// If a product is too large for the group's type.
    pub fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> Result<G, G::Error> {
        self.steps(rng).end()
    }

    /// Draws the steps of one walk, which is a small part of the work of [`sample`](Self::sample).
    pub fn steps<R: Rng + ?Sized>(&self, rng: &mut R) -> Steps<'_, G> {
        let count = (self.steps as usize).div_ceil(self.radix.digits_per_word());
        let mut words = Vec::with_capacity(count);
        while words.len() < count {
            let word = rng.next_u64();
            if self.radix.accepts(word) {
                words.push(word);
            }
        }
        Steps { walk: self, words }
    }

    /// The steps of `count` walks, in batches of about a millisecond's work or of one walk, for
    /// [`in_order`](crate::in_order). They are those of as many calls of [`sample`](Self::sample).
    pub fn batches<R: Rng + ?Sized>(
        &self,
        rng: &mut R,
        mut count: u64,
    ) -> impl Iterator<Item = Vec<Steps<'_, G>>> {
        let most = BATCH.div_ceil(self.work + 64);
        std::iter::from_fn(move || {
            let len = count.min(most);
            count -= len;
            (len > 0).then(|| (0..len).map(|_| self.steps(rng)).collect())
        })
    }
}

impl<G: GroupElement> Steps<'_, G> {
    /// The element at which the walk ends.
    ///
    /// # Errors
    /// If a product is too large for the group's type.
    pub fn end(&self) -> Result<G, G::Error> {
        Watch::without(|watch| self.end_watched(watch))
    }

    /// [`end`](Self::end) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`end`](Self::end), or if the watch stops it.
    pub fn end_watched(&self, watch: &mut Watch<'_>) -> Result<G, Halt<G::Error>> {
        let RandomWalk { alphabet, steps, radix, .. } = self.walk;
        let mut steps_left = *steps as usize;
        let mut product = Balanced::default();
        for stretch in self.words.chunks(STRETCH) {
            let mut places = Vec::with_capacity(stretch.len() * radix.digits_per_word());
            for &word in stretch {
                places.extend(radix.digits(word));
            }
            places.truncate(steps_left);
            steps_left -= places.len();
            product.push(G::evaluate(alphabet, &places, watch)?, watch)?;
        }
        product.finish(watch)
    }
}
