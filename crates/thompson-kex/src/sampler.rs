//! The random walks of §3: multiply by uniform generators until the normal form has length M.

use crate::subgroups::x;
use alloc::vec::Vec;
use core::ops::Range;
use rand_core::CryptoRng;
use thompson_nf::{Halt, Interrupted, Letter, NormalForm, RunningProduct, Watch};
use zeroize::Zeroizing;

/// Choices drawn between two multiplications.
const BATCH: usize = 256;

/// Uniform numbers below a bound, many from each `next_u64`: they are the digits, highest first, of
/// one uniform number below bound^k.
struct Draws {
    bound: u64,
    /// The largest k with bound^k ≤ 2^56, which leaves few words to reject.
    digits: usize,
    /// 2^64 mod bound^k: rejecting that many words leaves all results equally likely.
    rejected: u64,
    choices: [u16; BATCH + 56],
    /// Where the choices lie that were drawn but not asked for.
    spare: Range<usize>,
}

impl Draws {
    fn below(bound: u32) -> Self {
        let bound = u64::from(bound);
        let digits = (1_u64 << 56).ilog(bound);
        let rejected = bound.pow(digits).wrapping_neg() % bound.pow(digits);
        Self { bound, digits: digits as usize, rejected, choices: [0; _], spare: 0..0 }
    }

    /// The next `count` choices, at most [`BATCH`].
    fn take<G: CryptoRng + ?Sized>(&mut self, count: usize, rng: &mut G) -> &[u16] {
        if self.spare.len() < count {
            self.choices.copy_within(self.spare.clone(), 0);
            self.spare = 0..self.spare.len();
        }
        while self.spare.len() < count {
            let mut fraction = rng.next_u64();
            for choice in &mut self.choices[self.spare.end..][..self.digits] {
                let scaled = u128::from(fraction) * u128::from(self.bound);
                (*choice, fraction) = ((scaled >> 64) as u16, scaled as u64);
            }
            if fraction >= self.rejected {
                self.spare.end += self.digits;
            }
        }
        self.spare.start += count;
        &self.choices[self.spare.start - count..self.spare.start]
    }
}

pub(crate) fn below<G: CryptoRng + ?Sized>(bound: u32, rng: &mut G) -> u32 {
    Draws::below(bound).take(1, rng)[0].into()
}

/// Choice 2i is x_i, and 2i + 1 is its inverse.
fn letter(choice: u32) -> [Letter; 1] {
    [if choice % 2 == 1 { x(choice / 2).inverse() } else { x(choice / 2) }]
}

/// Step 2. The paper says S_B here and means S_W = x_0, …, x_{s+2}.
pub(crate) fn base_element<G: CryptoRng + ?Sized>(
    s: u32,
    m: u32,
    rng: &mut G,
    watch: &mut Watch<'_>,
) -> Result<NormalForm, Interrupted> {
    walk(s + 3, m, rng, watch, letter)
}

/// Step 3.
pub(crate) fn element_of_a<G: CryptoRng + ?Sized>(
    s: u32,
    m: u32,
    rng: &mut G,
    watch: &mut Watch<'_>,
) -> Result<NormalForm, Interrupted> {
    walk(s, m, rng, watch, |choice| {
        let (first, second) = (x(0), x(choice / 2 + 1));
        if choice % 2 == 1 { [second, first.inverse()] } else { [first, second.inverse()] }
    })
}

/// Step 4. The shift by s + 1 is an isomorphism onto B_s, and smaller indices are faster.
pub(crate) fn element_of_b<G: CryptoRng + ?Sized>(
    s: u32,
    m: u32,
    rng: &mut G,
    watch: &mut Watch<'_>,
) -> Result<NormalForm, Interrupted> {
    let lowered = Zeroizing::new(walk(s, m, rng, watch, letter)?);
    Ok(lowered.shifted((s + 1).into()).expect("M and s are far below the largest index"))
}

/// A letter changes the length by 1, so a walk that is k short of M can take k letters
/// unchecked. It therefore draws exactly what a walk that looks after every step would.
fn walk<const LETTERS: usize, G: CryptoRng + ?Sized>(
    generators: u32,
    m: u32,
    rng: &mut G,
    watch: &mut Watch<'_>,
    spell: impl Fn(u32) -> [Letter; LETTERS],
) -> Result<NormalForm, Interrupted> {
    let m = m as usize;
    // A walk takes a few letters for each that stays; a long one lets the product grow by itself.
    let mut product = RunningProduct::with_capacity(5 * m.min(1024));
    let mut draws = Draws::below(2 * generators);
    let spellings: Vec<_> = (0..2 * generators).map(spell).collect();
    let mut buffer = [spellings[0]; BATCH];
    let mut going = Ok(());
    while product.len() < m && going.is_ok() {
        let steps = ((m - product.len()) / LETTERS).min(BATCH);
        for (step, &choice) in buffer.iter_mut().zip(draws.take(steps, rng)) {
            *step = spellings[usize::from(choice)];
        }
        product
            .push_word(buffer[..steps].as_flattened())
            .expect("M is far below the largest length");
        going = watch.work(steps * LETTERS);
    }
    buffer.fill(spellings[0]);
    draws.choices.fill(0);
    zeroize::optimization_barrier(&(&buffer, &draws.choices));
    going?;
    product.to_normal_form_watched(watch).map_err(|halt| match halt {
        Halt::Interrupted => Interrupted,
        Halt::Failed(_) => unreachable!("M and s are far below the largest index"),
    })
}

#[cfg(test)]
mod tests {
    use super::Draws;
    use rand_chacha::{ChaCha8Rng, rand_core::SeedableRng};

    #[test]
    fn the_words_that_are_kept_divide_evenly_among_the_results() {
        for bound in 4..=2054 {
            let draws = Draws::below(bound);
            let results = u128::from(bound).pow(draws.digits as u32);
            assert_eq!(u128::from(draws.rejected), (1 << 64) % results);
        }
    }

    #[test]
    fn pairs_of_draws_are_uniform() {
        let (mut draws, mut rng) = (Draws::below(6), ChaCha8Rng::seed_from_u64(1));
        let mut counts = [0.0_f64; 36];
        for _ in 0..360_000 {
            let pair = draws.take(2, &mut rng);
            counts[usize::from(6 * pair[0] + pair[1])] += 1.0;
        }
        let chi_squared: f64 = counts.iter().map(|count| (count - 1e4) * (count - 1e4) / 1e4).sum();
        // The 99.9th percentile for 35 degrees of freedom.
        assert!(chi_squared < 66.6);
    }
}
