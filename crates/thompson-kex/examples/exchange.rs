//! An exchange in which only bytes pass between the parties. The protocol is broken: study only.

use rand_chacha::{ChaCha20Rng, rand_core::SeedableRng};
use thompson_kex::{Alice, Bob, Message, Parameters, Secret};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut rng = ChaCha20Rng::seed_from_u64(1);

    let parameters = Parameters::random(&mut rng);
    let alice = Secret::<Alice>::random(&parameters, &mut rng);
    let setup = parameters.to_bytes();
    let greeting = alice.message().to_bytes();
    println!("Alice sends {} + {} bytes", setup.len(), greeting.len());

    let bob = Secret::<Bob>::random(&Parameters::from_bytes(&setup)?, &mut rng);
    let reply = bob.message().to_bytes();
    println!("Bob answers with {} bytes", reply.len());

    println!("Bob's key:   {:x}", bob.agree(&Message::from_bytes(&greeting)?)?.key());
    println!("Alice's key: {:x}", alice.agree(&Message::from_bytes(&reply)?)?.key());
    Ok(())
}
