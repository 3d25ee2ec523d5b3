//! A rational point of [0, 1] as a string of binary digits.
//!
//! An element of F, T or V moves a point by replacing its first digits, the address of a leaf of one
//! tree, by the address of a leaf of the other.

use num_bigint::{BigInt, BigUint, Sign};
use num_rational::BigRational;

/// A point, whose digits are worked out as they are asked for. A dyadic point ends in zeros, but 1 is
/// all ones.
#[derive(Debug)]
pub struct Point<'a> {
    above: &'a BigUint,
    below: &'a BigUint,
    /// The first `known` digits, as a number.
    digits: BigUint,
    known: u64,
}

impl<'a> Point<'a> {
    /// The point, or `None` outside [0, 1].
    #[must_use]
    pub fn new(t: &'a BigRational) -> Option<Self> {
        let above = t.numer().magnitude();
        let below = t.denom().magnitude();
        let is_negative = t.numer().sign() * t.denom().sign() == Sign::Minus;
        let is_inside = !is_negative && above <= below && below.bits() > 0;
        is_inside.then_some(Self { above, below, digits: BigUint::ZERO, known: 0 })
    }

    /// Whether the digit at this place, counted from 0, is 1.
    pub fn is_one_at(&mut self, place: u64) -> bool {
        if place >= self.known {
            self.known = 2 * place + 64;
            self.digits = self.first_digits(self.known);
        }
        self.digits.bit(self.known - 1 - place)
    }

    fn first_digits(&self, count: u64) -> BigUint {
        if self.above == self.below {
            return (BigUint::from(1_u8) << count) - 1_u8;
        }
        (self.above << count) / self.below
    }

    /// The point whose first `dropped` digits are replaced by `address`, a string of the bytes 0 and 1.
    /// It is in lowest terms if this one is.
    #[must_use]
    pub fn with_address(&self, dropped: u64, address: &[u8]) -> BigRational {
        let inside = (self.above << dropped) - self.first_digits(dropped) * self.below;
        let start = BigUint::from_radix_be(address, 2).unwrap_or_default();
        let above = start * self.below + inside;
        let below = self.below << address.len();
        // Only twos can cancel, so no slow common divisor is needed.
        let twos = (&above | &below).trailing_zeros().unwrap_or(0);
        BigRational::new_raw(BigInt::from(above >> twos), BigInt::from(below >> twos))
    }
}
