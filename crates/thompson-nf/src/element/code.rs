//! An element as a string of bits, which is cut into digits of one machine word each.

use alloc::vec::Vec;

/// The bits of a digit. The word's last bit is left to whoever stores it.
pub(super) const DIGIT: u32 = 63;
const DIGIT_MASK: u64 = (1 << DIGIT) - 1;

/// Takes the bits that stand for a [`GroupElement`](super::GroupElement). Each 63 cost a machine word.
///
/// The example of that trait shows it at work, with an [`Unpacker`].
#[derive(Debug)]
pub struct Packer {
    digits: Vec<u64>,
    /// The bits that follow `digits`, and how many they are.
    pending: u64,
    filled: u32,
}

/// Gives back what a [`Packer`] took, in the same order, and then zeros.
#[derive(Debug)]
pub struct Unpacker<'a> {
    digits: &'a [u64],
    pending: u128,
    filled: u32,
}

impl Packer {
    /// The bits of a digit of a [`code`](Self::code).
    #[doc(hidden)]
    pub const DIGIT: u32 = DIGIT;

    /// For the walks of `thompson-geom`.
    #[doc(hidden)]
    #[must_use]
    #[inline]
    pub fn empty() -> Self {
        Self { digits: Vec::new(), pending: 0, filled: 0 }
    }

    /// How many bits it has taken.
    pub(super) fn bit_count(&self) -> u64 {
        self.digits.len() as u64 * u64::from(DIGIT) + u64::from(self.filled)
    }

    /// Appends `value` in `count` bits.
    ///
    /// # Panics
    /// If `count` is above 64, or `value` does not fit.
    #[inline]
    pub fn bits(&mut self, value: u64, count: u32) {
        assert!(count <= u64::BITS && value.unbounded_shr(count) == 0, "the value fits its bits");
        self.pending |= value << self.filled;
        self.filled += count;
        while self.filled >= DIGIT {
            self.digits.push(self.pending & DIGIT_MASK);
            self.filled -= DIGIT;
            self.pending = value.unbounded_shr(count - self.filled);
        }
    }

    /// Appends any number, in 2⌊log₂(value + 1)⌋ + 1 bits: Elias's gamma code.
    #[inline]
    pub fn number(&mut self, value: u32) {
        let successor = u64::from(value) + 1;
        let low = successor.ilog2();
        // After `low` zeros come a one, and the bits of the successor below its highest.
        let rest = (successor ^ 1 << low) << 1 | 1;
        if low < u32::BITS {
            self.bits(rest << low, 2 * low + 1);
        } else {
            self.bits(0, low);
            self.bits(rest, low + 1);
        }
    }

    /// The digits of what `write` appends, lowest first: at least one, and no needless zero.
    #[doc(hidden)]
    pub fn code(&mut self, write: impl FnOnce(&mut Self)) -> &[u64] {
        self.digits.clear();
        self.pending = 0;
        self.filled = 0;
        write(self);
        self.digits.push(self.pending);
        let last = self.digits.iter().rposition(|&digit| digit != 0);
        &self.digits[..=last.unwrap_or(0)]
    }
}

impl<'a> Unpacker<'a> {
    /// Reads a [`Packer::code`].
    #[doc(hidden)]
    #[must_use]
    #[inline]
    pub fn new(digits: &'a [u64]) -> Self {
        Self { digits, pending: 0, filled: 0 }
    }

    /// Reads what [`Packer::bits`] appended.
    ///
    /// # Panics
    /// If `count` is above 64.
    #[inline]
    pub fn bits(&mut self, count: u32) -> u64 {
        assert!(count <= u64::BITS, "the bits fit a word");
        self.fill(count);
        let value = self.pending & ((1 << count) - 1);
        self.pending >>= count;
        self.filled -= count;
        value as u64
    }

    /// Reads what [`Packer::number`] appended.
    #[inline]
    pub fn number(&mut self) -> u32 {
        self.fill(u32::BITS + 1);
        let low = (self.pending as u32).trailing_zeros();
        self.bits(low + 1);
        ((1 << low | self.bits(low)) - 1) as u32
    }

    #[inline]
    fn fill(&mut self, count: u32) {
        while self.filled < count {
            let digit = self.digits.split_off_first().map_or(0, |digit| digit & DIGIT_MASK);
            self.pending |= u128::from(digit) << self.filled;
            self.filled += DIGIT;
        }
    }
}
