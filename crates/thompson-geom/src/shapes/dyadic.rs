//! Dyadic points of the unit interval.

use crate::{ShapeError, TooLarge};
use num_bigint::BigUint;
use num_integer::Integer;
use num_rational::BigRational;
use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

/// A number n / 2^k in [0, 1], in lowest terms. It reads from `3/8`, `3/2^3` or `0.375`, and prints
/// as the first.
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

    /// Reads `token`, a slice of `text`.
    pub(crate) fn read(text: &str, token: &str) -> Result<Self, ShapeError> {
        let error = |expected| ShapeError::syntax(text, token, expected);
        let number = |digits: &str| {
            // Converting digits takes quadratic time, so the length is checked first.
            TooLarge::DEPTH.check(3 * digits.len() as u64)?;
            let plain = digits.bytes().all(|byte| byte.is_ascii_digit());
            digits
                .parse::<BigUint>()
                .ok()
                .filter(|_| plain)
                .ok_or_else(|| error("a number such as 3/8, 3/2^3 or 0.375"))
        };
        let (numerator, denominator) = match (token.split_once('/'), token.split_once('.')) {
            (Some((above, below)), _) => match below.strip_prefix("2^") {
                Some(power) => {
                    let power = u64::try_from(number(power)?).unwrap_or(u64::MAX);
                    TooLarge::DEPTH.check(power)?;
                    (number(above)?, BigUint::from(1_u8) << power)
                }
                None => (number(above)?, number(below)?),
            },
            (_, Some((whole, places))) => {
                (number(&[whole, places].concat())?, BigUint::from(10_u8).pow(places.len() as u32))
            }
            _ => (number(token)?, 1_u8.into()),
        };
        let exponent =
            denominator.trailing_zeros().ok_or_else(|| error("a denominator other than 0"))?;
        TooLarge::DEPTH.check(exponent)?;
        let (numerator, remainder) = numerator.div_rem(&(denominator >> exponent));
        if remainder != BigUint::ZERO {
            return Err(error("a dyadic number: its denominator is a power of 2"));
        }
        Self::new(numerator, exponent).ok_or_else(|| error("a number from 0 to 1"))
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

impl FromStr for Dyadic {
    type Err = ShapeError;

    fn from_str(text: &str) -> Result<Self, ShapeError> {
        Self::read(text, text.trim())
    }
}

/// Reads a rational point of [0, 1], written as `1/3`, `0.7` or `3/2^3`.
///
/// # Errors
/// If the text is no such number.
pub fn parse_point(text: &str) -> Result<BigRational, ShapeError> {
    let text = text.trim();
    TooLarge::DEPTH.check(3 * text.len() as u64)?;
    let fraction = match text.split_once('.') {
        Some((whole, places)) => format!("{whole}{places}/1{}", "0".repeat(places.len())),
        None => text.to_owned(),
    };
    let point =
        fraction.parse().or_else(|_| text.parse().map(|point: Dyadic| point.to_rational()))?;
    let unit = Dyadic::whole(0).to_rational()..=Dyadic::whole(1).to_rational();
    Some(point)
        .filter(|point| unit.contains(point))
        .ok_or_else(|| ShapeError::syntax(text, text, "a number from 0 to 1"))
}
