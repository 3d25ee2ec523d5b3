//! Dyadic points of the unit interval.

use crate::TooLarge;
use num_bigint::BigUint;
use num_rational::BigRational;
use std::cmp::Ordering;
use std::fmt;

/// A number n / 2^k in [0, 1], in lowest terms. It reads from `3/8`, `3/2^3`, `0.375` or
/// `\frac{3}{8}`, and prints as the first.
///
/// ```
/// use thompson_geom::shapes::Dyadic;
///
/// let t: Dyadic = "0.375".parse()?;
/// assert_eq!(t.to_string(), "3/8");
/// assert_eq!(Dyadic::new(6_u8, 4), Some(t));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dyadic {
    numerator: BigUint,
    exponent: u64,
}

impl Dyadic {
    /// `numerator` / 2^`exponent`, or `None` if that is above 1 or `exponent` is above 2^21.
    #[must_use]
    pub fn new(numerator: impl Into<BigUint>, exponent: u64) -> Option<Self> {
        TooLarge::DEPTH.check(exponent).ok()?;
        let numerator = numerator.into();
        (numerator <= BigUint::from(1_u8) << exponent).then(|| Self::reduced(numerator, exponent))
    }

    pub(crate) fn reduced(numerator: BigUint, exponent: u64) -> Self {
        let twos = numerator.trailing_zeros().unwrap_or(exponent).min(exponent);
        Self { numerator: numerator >> twos, exponent: exponent - twos }
    }

    pub(crate) fn whole(number: u8) -> Self {
        Self { numerator: number.into(), exponent: 0 }
    }

    /// The n of n / 2^k.
    #[must_use]
    pub fn numerator(&self) -> &BigUint {
        &self.numerator
    }

    /// The k of n / 2^k.
    #[must_use]
    pub fn exponent(&self) -> u64 {
        self.exponent
    }

    /// The same number as a fraction.
    #[must_use]
    pub fn to_rational(&self) -> BigRational {
        BigRational::new_raw(
            self.numerator.clone().into(),
            (BigUint::from(1_u8) << self.exponent).into(),
        )
    }

    /// The numerator over 2^`exponent`, which is at least this number's own denominator.
    pub(crate) fn over(&self, exponent: u64) -> BigUint {
        &self.numerator << (exponent - self.exponent)
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        Self::reduced(self.over(exponent) + other.over(exponent), exponent)
    }

    pub(crate) fn distance(&self, other: &Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        let (own, other) = (self.over(exponent), other.over(exponent));
        Self::reduced(if own > other { own - other } else { other - own }, exponent)
    }

    /// Times 2^`power`. Inside the crate a result may leave the interval.
    pub(crate) fn scaled(&self, power: i64) -> Self {
        let up = power.max(0).unsigned_abs();
        Self::reduced(&self.numerator << up, self.exponent + power.min(0).unsigned_abs())
    }

    /// Rounded down to a multiple of 2^-52.
    pub(crate) fn to_f64(&self) -> f64 {
        let top = (&self.numerator << 52_u8) >> self.exponent;
        top.iter_u64_digits().next().unwrap_or(0) as f64 / (1_u64 << 52) as f64
    }
}

impl Ord for Dyadic {
    fn cmp(&self, other: &Self) -> Ordering {
        let exponent = self.exponent.max(other.exponent);
        self.over(exponent).cmp(&other.over(exponent))
    }
}

impl PartialOrd for Dyadic {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Dyadic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_rational().fmt(f)
    }
}
