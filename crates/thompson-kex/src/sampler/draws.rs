//! The choices of a walk, from the words of a generator.

use core::ops::Range;
use rand_core::CryptoRng;
use thompson_nf::Radix;

/// Choices drawn between two multiplications.
pub(super) const BATCH: usize = 256;

/// Uniform numbers below a bound, many from each `next_u64`.
pub(super) struct Draws {
    radix: Radix,
    choices: [u16; BATCH + 56],
    /// Where the choices lie that were drawn but not asked for.
    spare: Range<usize>,
}

impl Draws {
    pub(super) fn below(bound: u32) -> Self {
        Self { radix: Radix::new(bound), choices: [0; _], spare: 0..0 }
    }

    /// The next `count` choices, at most [`BATCH`].
    pub(super) fn take<G: CryptoRng + ?Sized>(&mut self, count: usize, rng: &mut G) -> &[u16] {
        if self.spare.len() < count {
            self.choices.copy_within(self.spare.clone(), 0);
            self.spare = 0..self.spare.len();
        }
        while self.spare.len() < count {
            let word = rng.next_u64();
            if !self.radix.accepts(word) {
                continue;
            }
            let room = &mut self.choices[self.spare.end..];
            for (choice, digit) in room.iter_mut().zip(self.radix.digits(word)) {
                *choice = digit as u16;
            }
            self.spare.end += self.radix.digits_per_word();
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
    fn pairs_of_draws_are_uniform() {
        let mut draws = Draws::below(6);
        let mut rng = ChaCha8Rng::seed_from_u64(1);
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
