//! Plays the Anshel-Anshel-Goldfeld key exchange over F, and breaks it by simultaneous conjugacy.
//!
//! Alice and Bob each publish some elements. Her secret A is a product of hers, and his secret B of
//! his. She sends his elements conjugated by A, and he sends hers conjugated by B. Both can then find
//! the commutator [A, B], which is the key. So can anyone who listens: never protect data with this.
//!
//! `cargo run --release -p thompson-geom --example commutator_attack [EXCHANGES]`

use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};
use std::error::Error;
use std::ops::Range;
use std::time::{Duration, Instant};
use thompson_geom::nf::Letter;
use thompson_geom::{NormalForm, TooLarge, Word, centraliser, simultaneous_conjugator};

/// Each party publishes `elements` random words of `letters` letters in the x_i with these `indices`,
/// and multiplies `factors` of them into a secret.
struct Setting {
    elements: usize,
    letters: usize,
    indices: Range<u32>,
    factors: usize,
}

const SETTINGS: [Setting; 7] = [
    Setting { elements: 5, letters: 1000, indices: 0..11, factors: 20 },
    Setting { elements: 20, letters: 10, indices: 0..11, factors: 100 },
    Setting { elements: 5, letters: 100, indices: 0..2, factors: 50 },
    Setting { elements: 5, letters: 10, indices: 0..2, factors: 50 },
    Setting { elements: 5, letters: 10, indices: 3..11, factors: 50 },
    Setting { elements: 2, letters: 10, indices: 0..11, factors: 50 },
    Setting { elements: 2, letters: 4, indices: 0..3, factors: 50 },
];

struct Party {
    public: Vec<NormalForm>,
    /// Which public element each factor of the secret is, and its exponent.
    recipe: Vec<(usize, i64)>,
}

impl Party {
    fn new(setting: &Setting, rng: &mut impl Rng) -> Result<Self, Box<dyn Error>> {
        let mut draw =
            |choices: usize| (rng.next_u32() as usize % choices, rng.next_u32().is_multiple_of(2));
        let mut public = Vec::new();
        for _ in 0..setting.elements {
            let letters = (0..setting.letters).map(|_| {
                let (place, inverted) = draw(setting.indices.len());
                let letter = Letter::positive(setting.indices.start + place as u32);
                letter.map(|letter| if inverted { letter.inverse() } else { letter })
            });
            public.push(NormalForm::from_word(letters.collect::<Result<Word, _>>()?)?);
        }
        let factors = (0..setting.factors).map(|_| draw(setting.elements));
        let recipe =
            factors.map(|(place, inverted)| (place, if inverted { -1 } else { 1 })).collect();
        Ok(Self { public, recipe })
    }

    /// The secret if `elements` are the public ones, and its conjugate if they are their conjugates.
    fn product(&self, elements: &[NormalForm]) -> NormalForm {
        self.recipe.iter().map(|&(place, exponent)| elements[place].pow(exponent)).product()
    }
}

fn conjugated(elements: &[NormalForm], by: &NormalForm) -> Vec<NormalForm> {
    elements.iter().map(|element| element.conjugate(by)).collect()
}

/// The whole attack on one party: an element that would have sent the same message.
fn working_secret(public: &[NormalForm], message: &[NormalForm]) -> Result<NormalForm, TooLarge> {
    let pairs: Vec<_> = public.iter().cloned().zip(message.iter().cloned()).collect();
    Ok(simultaneous_conjugator(&pairs)?.expect("the secret is a conjugator"))
}

#[derive(Default)]
struct Tally {
    keys: u32,
    both_secrets: u32,
    /// Exchanges in which one party's elements have a trivial centraliser.
    forced: u32,
    attacking: Duration,
}

fn play(setting: &Setting, rng: &mut impl Rng, tally: &mut Tally) -> Result<(), Box<dyn Error>> {
    let (alice, bob) = (Party::new(setting, rng)?, Party::new(setting, rng)?);
    let (a, b) = (alice.product(&alice.public), bob.product(&bob.public));
    let (from_alice, from_bob) = (conjugated(&bob.public, &a), conjugated(&alice.public, &b));
    let key = a.inverse() * alice.product(&from_bob);
    assert_eq!(key, bob.product(&from_alice).inverse() * &b);

    let start = Instant::now();
    let found_a = working_secret(&bob.public, &from_alice)?;
    let found_b = working_secret(&alice.public, &from_bob)?;
    let guess = found_a.commutator(&found_b);
    tally.attacking += start.elapsed();

    // The attack finds z A and y B, where z commutes with Bob's elements and y with Alice's. Then
    // [z A, y B] = A⁻¹ B⁻¹ [z, y] A B, which is the key exactly when z and y commute.
    let (z, y) = (&found_a * a.inverse(), &found_b * b.inverse());
    assert_eq!(guess == key, z.commutator(&y).is_identity());
    let is_trivial = |public| centraliser(public).map(|found| found.generators().next().is_none());
    tally.keys += u32::from(guess == key);
    tally.both_secrets += u32::from(z.is_identity() && y.is_identity());
    tally.forced += u32::from(is_trivial(&alice.public)? || is_trivial(&bob.public)?);
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let exchanges: u32 = std::env::args().nth(1).map_or(Ok(200), |count| count.parse())?;
    println!("Of {exchanges} exchanges:\n");
    println!(
        "| elements | letters | in | factors | keys | both secrets | a trivial centraliser | an attack |"
    );
    println!("|--:|--:|---|--:|--:|--:|--:|--:|");
    for (seed, setting) in (0..).zip(&SETTINGS) {
        let (mut rng, mut tally) = (ChaCha8Rng::seed_from_u64(seed), Tally::default());
        (0..exchanges).try_for_each(|_| play(setting, &mut rng, &mut tally))?;
        let Setting { elements, letters, indices, factors } = setting;
        let Tally { keys, both_secrets, forced, attacking } = tally;
        let (first, last, each) = (indices.start, indices.end - 1, attacking / exchanges.max(1));
        print!("| {elements} | {letters} | x{first} to x{last} | {factors} ");
        println!("| {keys} | {both_secrets} | {forced} | {each:.1?} |");
    }
    Ok(())
}
