//! The value of a number or a formula.

use super::scanner::{Fault, Scanned};
use crate::{Dyadic, TooLarge};
use num_bigint::BigInt;
use num_integer::Integer;

pub(super) const IN_RANGE: &str = "a number from 0 to 1";

/// (slope · t + constant) / below. It is not in lowest terms, as that takes quadratic time.
#[derive(Clone)]
pub(super) struct Linear {
    pub(super) slope: BigInt,
    pub(super) constant: BigInt,
    /// Never 0.
    pub(super) below: BigInt,
}

impl Linear {
    pub(super) fn fraction(above: impl Into<BigInt>, below: impl Into<BigInt>) -> Self {
        Self { slope: BigInt::ZERO, constant: above.into(), below: below.into() }
    }

    pub(super) fn is_constant(&self) -> bool {
        self.slope == BigInt::ZERO
    }

    pub(super) fn bits(&self) -> u64 {
        self.slope.bits() + self.constant.bits() + self.below.bits()
    }

    pub(super) fn scaled(&self, above: &BigInt, below: &BigInt) -> Self {
        Self {
            slope: &self.slope * above,
            constant: &self.constant * above,
            below: &self.below * below,
        }
    }

    pub(super) fn at(&self, t: &Dyadic) -> Self {
        let above = &self.slope * BigInt::from(t.numerator().clone());
        Self::fraction(above + (&self.constant << t.exponent()), &self.below << t.exponent())
    }

    /// The largest integer that is at most the constant.
    pub(super) fn floor(&self) -> BigInt {
        self.constant.div_floor(&self.below)
    }

    pub(super) fn minus(&self, whole: &BigInt) -> Self {
        Self { constant: &self.constant - whole * &self.below, ..self.clone() }
    }

    /// The t at which the formula is 1, unless it is constant.
    pub(super) fn solved_for_one(&self) -> Option<Self> {
        let root = || Self::fraction(&self.below - &self.constant, self.slope.clone());
        (!self.is_constant()).then(root)
    }

    /// The constant, or what had to stand in its `place`.
    pub(super) fn to_dyadic<'a>(&self, place: &'a str) -> Scanned<'a, Dyadic> {
        let twos = self.below.trailing_zeros().unwrap_or(0);
        let (above, remainder) = self.constant.div_rem(&(&self.below >> twos));
        if remainder != BigInt::ZERO {
            return Err(Fault::Expected(place, "a dyadic number: its denominator is a power of 2"));
        }
        let number = above.to_biguint().map(|above| Dyadic::reduced(above, twos));
        TooLarge::DEPTH.check(number.as_ref().map_or(0, Dyadic::exponent))?;
        number.filter(|number| *number <= Dyadic::whole(1)).ok_or(Fault::Expected(place, IN_RANGE))
    }
}
