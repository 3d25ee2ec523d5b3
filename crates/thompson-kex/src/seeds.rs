//! The random streams behind a seed.

use crate::Party;
use core::convert::Infallible;
use core::fmt;
use rand_chacha::ChaCha20Rng;
use rand_core::{SeedableRng, TryCryptoRng, TryRng};

/// ChaCha20 under a key of four numbers. A stream is the same on every platform and in every release,
/// and anyone who guesses the numbers has it too.
///
/// Each use has a stream of its own, so one seed can serve the parameters and both parties.
#[derive(Clone)]
pub struct SeededRng(ChaCha20Rng);

impl SeededRng {
    /// The largest seed that survives jq and JavaScript, which hold JSON's numbers as doubles.
    pub const MAX_PORTABLE_SEED: u64 = (1 << 53) - 1;

    /// The stream whose key is the four numbers, little-endian.
    #[must_use]
    pub fn new(numbers: [u64; 4]) -> Self {
        let key = core::array::from_fn(|byte| numbers[byte / 8].to_le_bytes()[byte % 8]);
        Self(ChaCha20Rng::from_seed(key))
    }

    /// A stream that nobody can repeat, keyed by four calls of `entropy`, such as `getrandom::u64`.
    ///
    /// # Errors
    /// Those of `entropy`.
    pub fn from_entropy<E>(mut entropy: impl FnMut() -> Result<u64, E>) -> Result<Self, E> {
        Ok(Self::new([entropy()?, entropy()?, entropy()?, entropy()?]))
    }

    /// Makes a random number a seed that is easy to type again, for results that are not secret.
    #[must_use]
    pub const fn short_seed(random: u64) -> u64 {
        random % 1_000_000_000
    }

    /// The stream for s, M and w.
    #[must_use]
    pub fn for_parameters(seed: u64) -> Self {
        Self::new([seed, 0, 0, 0])
    }

    /// The stream for a party's secret.
    #[must_use]
    pub fn for_party(seed: u64, party: Party) -> Self {
        Self::new([seed, 0, 0, if party == Party::Alice { 1 } else { 2 }])
    }

    /// The stream for uniform samples of the group.
    #[must_use]
    pub fn for_samples(seed: u64) -> Self {
        Self::new([seed, 0, 0, 3])
    }

    /// The stream for a whole exchange of an experiment.
    #[must_use]
    pub fn for_trial(seed: u64, s: u32, m: u32, number: u64) -> Self {
        Self::new([seed, s.into(), m.into(), number])
    }
}

impl TryRng for SeededRng {
    type Error = Infallible;

    #[inline]
    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        self.0.try_next_u32()
    }

    #[inline]
    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        self.0.try_next_u64()
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        self.0.try_fill_bytes(bytes)
    }
}

impl TryCryptoRng for SeededRng {}

impl fmt::Debug for SeededRng {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SeededRng").finish_non_exhaustive()
    }
}
