//! The choices of a walk, from the words of a generator.

use core::ops::Range;
use rand_core::CryptoRng;

/// Choices drawn between two multiplications.
pub(super) const BATCH: usize = 256;

/// Uniform numbers below a bound, many from each `next_u64`: they are the digits, highest first, of
/// one uniform number below bound^k.
pub(super) struct Draws {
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
    pub(super) fn below(bound: u32) -> Self {
        let bound = u64::from(bound);
        let digits = (1_u64 << 56).ilog(bound);
        let rejected = bound.pow(digits).wrapping_neg() % bound.pow(digits);
        Self { bound, digits: digits as usize, rejected, choices: [0; _], spare: 0..0 }
    }

    /// The next `count` choices, at most [`BATCH`].
    pub(super) fn take<G: CryptoRng + ?Sized>(&mut self, count: usize, rng: &mut G) -> &[u16] {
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

impl Drop for Draws {
    fn drop(&mut self) {
        self.choices.fill(0);
        zeroize::optimization_barrier(&self.choices);
    }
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
