//! The compound operations that are measured.

use thompson_attack::{Attack, Budget, Instance, Method, Outcome};
use thompson_kex::rand_core::CryptoRng;
use thompson_kex::{Alice, Bob, Parameters, Secret, SharedSecret};

/// Four secrets, two messages and both keys.
pub fn exchange(parameters: &Parameters, rng: &mut impl CryptoRng) -> [SharedSecret; 2] {
    let (alice, bob) =
        (Secret::<Alice>::random(parameters, rng), Secret::<Bob>::random(parameters, rng));
    let from_alice = alice.message().clone();
    [alice.agree(bob.message()).unwrap(), bob.agree(&from_alice).unwrap()]
}

/// An attack, limited only by steps.
#[must_use]
pub fn attack(method: Method, instance: &Instance, steps: u64) -> Outcome {
    Attack::new(method).with_budget(Budget::unlimited().with_max_steps(steps)).run(instance)
}

/// A pool of so many threads.
#[must_use]
pub fn pool(threads: usize) -> rayon::ThreadPool {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap()
}
