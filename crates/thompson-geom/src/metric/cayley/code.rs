//! The code of an element: its packed bits, in digits of one machine word each.

use thompson_nf::Packer;

/// The bits of a digit. The word's last bit is left to [`layer`](super::layer).
pub(super) const DIGIT: u32 = Packer::DIGIT;
pub(super) const DIGIT_MASK: u64 = (1 << DIGIT) - 1;

/// A code of one or two digits as a number.
#[inline]
pub(super) fn as_number(code: &[u64]) -> Option<u128> {
    match *code {
        [low] => Some((low & DIGIT_MASK).into()),
        [low, high] => Some(u128::from(low & DIGIT_MASK) | u128::from(high & DIGIT_MASK) << DIGIT),
        _ => None,
    }
}
