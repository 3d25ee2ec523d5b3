//! Seeded inputs. Each benchmark takes several in turn, so that the branch predictor cannot learn one.

use thompson_attack::{Trial, seeded_rng};
use thompson_kex::Parameters;
use thompson_kex::rand_core::{CryptoRng, Rng};
use thompson_nf::{Letter, NormalForm, Word};

/// The smallest and the largest (s, M) of the paper.
pub const PAPER: [(u32, u32); 2] = [(3, 256), (8, 320)];

/// The stream for one seed.
#[must_use]
pub fn rng(seed: u64) -> impl CryptoRng {
    seeded_rng([seed, 0, 0, 0])
}

/// Makes `count` inputs, and then gives them in turn for ever.
pub fn in_turn<T>(count: u64, make: impl FnMut(u64) -> T) -> InTurn<T> {
    InTurn { inputs: (0..count).map(make).collect(), next: 0 }
}

/// See [`in_turn`].
#[derive(Debug)]
pub struct InTurn<T> {
    inputs: Vec<T>,
    next: usize,
}

impl<T> InTurn<T> {
    /// The next input.
    pub fn take(&mut self) -> &T {
        self.next = (self.next + 1) % self.inputs.len();
        &self.inputs[self.next]
    }
}

fn x(index: usize) -> Letter {
    Letter::positive(index as u32).unwrap()
}

/// Uniform letters on the first `generators` and their inverses.
#[must_use]
pub fn word(seed: u64, len: usize, generators: u32) -> Word {
    let mut rng = rng(seed);
    let letter = |_| {
        let letter = x((rng.next_u64() % u64::from(generators)) as usize);
        if rng.next_u32().is_multiple_of(2) { letter } else { letter.inverse() }
    };
    (0..len).map(letter).collect()
}

/// The element of a random [`word`].
#[must_use]
pub fn element(seed: u64, len: usize, generators: u32) -> NormalForm {
    NormalForm::from_word(word(seed, len, generators)).unwrap()
}

/// Uniform numbers to sort.
#[must_use]
pub fn numbers(seed: u64, len: usize) -> Vec<u32> {
    let mut rng = rng(seed);
    (0..len).map(|_| rng.next_u32()).collect()
}

/// Parameters with a drawn w.
#[must_use]
pub fn parameters(seed: u64, (s, m): (u32, u32)) -> Parameters {
    Parameters::random_with(Some(s), Some(m), &mut rng(seed)).unwrap()
}

/// An exchange to attack.
#[must_use]
pub fn trial(seed: u64, (s, m): (u32, u32)) -> Trial {
    Trial::new(seed, s, m, 0).unwrap()
}

/// A random element and a random conjugate of it, from words of `len` letters.
#[must_use]
pub fn conjugates(seed: u64, len: usize) -> (NormalForm, NormalForm) {
    let g = element(2 * seed, len, 11);
    (g.conjugate(&element(2 * seed + 1, len, 11)), g)
}

/// Makes a word from a seed and a length.
pub type Shape = fn(u64, usize) -> Word;

/// Words that could be slow.
pub const AWKWARD: [(&str, Shape); 7] = [
    ("sorted", sorted),
    ("reversed", |seed, len| sorted(seed, len).into_iter().rev().collect()),
    ("w w^-1", |seed, len| with_inverse(word(seed, len / 2, 100_000), None)),
    ("x0^n x1 x0^-n", |_, len| with_inverse(vec![x(0); len / 2].into(), Some(x(1)))),
    ("all bad pairs", |_, len| with_inverse((0..len / 2).map(|k| x(2 * k)).collect(), None)),
    ("1 in 1,000 huge", |seed, len| with_huge(seed, len, 1000)),
    ("1 in 100 huge", |seed, len| with_huge(seed, len, 100)),
];

fn sorted(seed: u64, len: usize) -> Word {
    let mut letters = Vec::from(word(seed, len, 100_000));
    letters.sort_by_key(|letter| letter.index());
    letters.into()
}

/// The word, then the middle letter if there is one, and then the inverse of the word.
fn with_inverse(mut word: Word, middle: Option<Letter>) -> Word {
    word.extend(middle.into_iter().chain(word.inverse()));
    word
}

/// A word on 11 generators, in which one letter in so many has a huge index.
fn with_huge(seed: u64, len: usize, one_in: u32) -> Word {
    let mut rng = rng(!seed);
    let raise = |letter: Letter| match rng.next_u32() % one_in {
        0 => letter.shifted((rng.next_u32() % 1_000_000_000).into()).unwrap(),
        _ => letter,
    };
    word(seed, len, 11).into_iter().map(raise).collect()
}
