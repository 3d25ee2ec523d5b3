//! Seeded exchanges for experiments.

use crate::Instance;
use crate::exchange::{agree, overheard};
use thompson_kex::rand_core::CryptoRng;
use thompson_kex::{
    Halt, Key, NormalForm, ParameterError, Parameters, Party, Secret, SeededRng, Watch,
};

/// The stream of [`SeededRng::new`].
#[must_use]
pub fn seeded_rng(numbers: [u64; 4]) -> impl CryptoRng + use<> {
    SeededRng::new(numbers)
}

/// An exchange that depends only on a seed, s, M and its number, so that every method, thread and
/// machine meets the same one.
///
/// ```
/// use thompson_attack::Trial;
///
/// let trial = Trial::new(2026, 3, 256, 17)?;
/// assert_eq!(trial.instance(), Trial::new(2026, 3, 256, 17)?.instance());
/// assert_eq!(trial.instance().base().w().len(), 256);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Trial {
    instance: Instance,
    key: Key,
    alices: [NormalForm; 2],
    bobs: [NormalForm; 2],
}

impl Trial {
    /// Draws w, Alice's secret and Bob's from [`SeededRng::for_trial`]. Expected time
    /// O(sM).
    ///
    /// # Errors
    /// If s or M is not valid.
    pub fn new(seed: u64, s: u32, m: u32, number: u64) -> Result<Self, ParameterError> {
        Watch::without(|watch| Self::new_watched(seed, s, m, number, watch))
    }

    /// [`new`](Self::new) under a [`Watch`].
    ///
    /// # Errors
    /// If s or M is not valid, or the watch stops it.
    pub fn new_watched(
        seed: u64,
        s: u32,
        m: u32,
        number: u64,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<ParameterError>> {
        let mut rng = SeededRng::for_trial(seed, s, m, number);
        let parameters = Parameters::random_with_watched(Some(s), Some(m), &mut rng, watch)?;
        let alice = Secret::random_watched(&parameters, &mut rng, watch)?;
        let bob = Secret::random_watched(&parameters, &mut rng, watch)?;
        let instance = overheard(&alice, &bob);
        let alices = [alice.a(), alice.b()].map(Clone::clone);
        let bobs = [bob.a(), bob.b()].map(Clone::clone);
        Ok(Self { instance, key: agree(alice, bob.message()).key().clone(), alices, bobs })
    }

    /// The public data, with both messages.
    #[must_use]
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// A party's own a ∈ A_s and b ∈ B_s, to compare with an attack's.
    #[must_use]
    pub fn secret(&self, party: Party) -> [&NormalForm; 2] {
        match party {
            Party::Alice => self.alices.each_ref(),
            Party::Bob => self.bobs.each_ref(),
        }
    }

    /// The key that the parties got, to compare with an attack's.
    #[must_use]
    pub fn key(&self) -> &Key {
        &self.key
    }
}
