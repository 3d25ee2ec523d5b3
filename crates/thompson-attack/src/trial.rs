//! Seeded exchanges for experiments.

use crate::Instance;
use thompson_kex::rand_core::CryptoRng;
use thompson_kex::{Alice, Bob, Key, ParameterError, Parameters, Party, Secret, SeededRng};

/// The stream of [`SeededRng::new`].
#[must_use]
pub fn seeded_rng(numbers: [u64; 4]) -> impl CryptoRng + use<> {
    SeededRng::new(numbers)
}

/// An exchange that depends only on a seed, s, M and its number, so that every method, thread and
/// machine meets the same one.
#[derive(Clone, Debug)]
pub struct Trial {
    instance: Instance,
    key: Key,
}

impl Trial {
    /// Draws w, Alice's secret and Bob's from [`SeededRng::for_trial`]. Expected time
    /// O(sM).
    ///
    /// # Errors
    /// If s or M is not valid.
    #[expect(clippy::missing_panics_doc, reason = "both parties have the same parameters")]
    pub fn new(seed: u64, s: u32, m: u32, number: u64) -> Result<Self, ParameterError> {
        let mut rng = SeededRng::for_trial(seed, s, m, number);
        let parameters = Parameters::random_with(Some(s), Some(m), &mut rng)?;
        let alice = Secret::<Alice>::random(&parameters, &mut rng);
        let bob = Secret::<Bob>::random(&parameters, &mut rng);
        let instance = Instance::new(
            parameters.base().clone(),
            Party::Alice,
            alice.message().element().clone(),
        )
        .with_message(Party::Bob, bob.message().element().clone());
        let shared = alice.agree(bob.message()).expect("both parties have the same parameters");
        Ok(Self { instance, key: shared.key().clone() })
    }

    /// The public data, with both messages.
    #[must_use]
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// The key that the parties got, to compare with an attack's.
    #[must_use]
    pub fn key(&self) -> &Key {
        &self.key
    }
}
