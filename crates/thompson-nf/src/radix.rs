//! Many uniform numbers below a bound, from one random word of 64 bits.
//!
//! Let k be the largest with n^k ≤ 2^56, for the bound n. Write x·n^k as q·2^64 + r for a word x. Each q
//! below n^k comes from equally many words once those with r < 2^64 mod n^k are rejected.
//! So the k digits of q in base n are uniform and independent. Seeds depend on this, and it never changes.

/// The rule for one bound.
#[derive(Clone, Copy, Debug)]
pub struct Radix {
    bound: u64,
    digits_per_word: usize,
    /// The bound to that power.
    power: u64,
    rejected: u64,
}

impl Radix {
    /// For numbers below `bound`, which is at least 2.
    #[must_use]
    pub const fn new(bound: u32) -> Self {
        let bound = bound as u64;
        let digits = (1_u64 << 56).ilog(bound);
        let power = bound.pow(digits);
        let rejected = power.wrapping_neg() % power;
        Self { bound, digits_per_word: digits as usize, power, rejected }
    }

    /// How many numbers a word gives.
    #[inline]
    #[must_use]
    pub const fn digits_per_word(self) -> usize {
        self.digits_per_word
    }

    /// Whether a word may be used. At most one in 256 may not.
    #[inline]
    #[must_use]
    pub const fn accepts(self, word: u64) -> bool {
        word.wrapping_mul(self.power) >= self.rejected
    }

    /// The numbers of a word: the digits of q, highest first.
    #[inline]
    pub fn digits(self, word: u64) -> impl Iterator<Item = u32> {
        let mut fraction = word;
        (0..self.digits_per_word).map(move |_| {
            let scaled = u128::from(fraction) * u128::from(self.bound);
            fraction = scaled as u64;
            (scaled >> 64) as u32
        })
    }
}

#[cfg(test)]
mod tests {
    use super::Radix;

    #[test]
    fn the_words_that_are_kept_divide_evenly_among_the_results() {
        for bound in 2..=2054 {
            let radix = Radix::new(bound);
            let results = u128::from(bound).pow(radix.digits_per_word as u32);
            assert_eq!(u128::from(radix.rejected), (1 << 64) % results);
        }
    }
}
