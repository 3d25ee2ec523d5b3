//! Powers, with and without limits.

use crate::parts::MAX_LEN;
use crate::{Halt, NormalForm, Watch};
use thompson_word::{Limits, Overflow};

/// A power that passes one of the given [`Limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PowerError {
    /// It has more than this many letters.
    #[error("the power would have more than {0} letters")]
    Letters(usize),
    /// It has an index above this one.
    #[error("the power would have an index above {0}")]
    Index(u32),
}

impl NormalForm {
    /// The power, by repeated squaring. O(n |exponent|), the most that the result can hold.
    ///
    /// It can ask for gigabytes, and Rust aborts where those are refused. For an exponent that is not
    /// trusted, use [`try_pow_within`](Self::try_pow_within).
    ///
    /// # Errors
    /// If the result, or a power on the way to it, passes 2^30 letters or [`Letter::MAX_INDEX`](crate::Letter::MAX_INDEX).
    pub fn try_pow(&self, exponent: i64) -> Result<Self, Overflow> {
        Watch::without(|watch| self.try_pow_watched(exponent, watch))
    }

    /// [`try_pow`](Self::try_pow) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`try_pow`](Self::try_pow), or if the watch stops it.
    pub fn try_pow_watched(
        &self,
        exponent: i64,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<Overflow>> {
        self.pow_by_squaring(exponent, MAX_LEN, watch)
    }

    /// The power, for an exponent that is not trusted. It never holds more than about three times the
    /// letters of the limit and of `self`, and an exponent above the limit is refused at once.
    ///
    /// ```
    /// use thompson_nf::{Limits, NormalForm, PowerError};
    ///
    /// let g = "x0 x1".parse::<NormalForm>()?;
    /// let limits = Limits::new().with_max_letters(1000);
    /// assert_eq!(g.try_pow_within(500, limits)?.len(), 1000);
    /// assert_eq!(g.try_pow_within(501, limits), Err(PowerError::Letters(1000)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the result passes a limit, or a power on the way to it has more letters than the limit and
    /// `self` together.
    pub fn try_pow_within(&self, exponent: i64, limits: Limits) -> Result<Self, PowerError> {
        Watch::without(|watch| self.try_pow_within_watched(exponent, limits, watch))
    }

    /// [`try_pow_within`](Self::try_pow_within) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`try_pow_within`](Self::try_pow_within), or if the watch stops it.
    pub fn try_pow_within_watched(
        &self,
        exponent: i64,
        limits: Limits,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<PowerError>> {
        let too_long = Halt::Failed(PowerError::Letters(limits.max_letters()));
        let too_high = Halt::Failed(PowerError::Index(limits.max_index()));
        match self.pow_by_squaring(exponent, limits.max_letters(), watch) {
            Ok(power) if power.len() > limits.max_letters() => Err(too_long),
            Ok(power) if power.max_index() > Some(limits.max_index()) => Err(too_high),
            Ok(power) => Ok(power),
            Err(Halt::Failed(Overflow::Index)) => Err(too_high),
            Err(Halt::Failed(_)) => Err(too_long),
            Err(Halt::Interrupted) => Err(Halt::Interrupted),
        }
    }

    /// Gives up on a power that is on its way to more than `most` letters.
    fn pow_by_squaring(
        &self,
        exponent: i64,
        most: usize,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<Overflow>> {
        let size = exponent.unsigned_abs();
        if self.is_identity() || size == 0 {
            return Ok(Self::identity());
        }
        // The k-th power has a slope of at least 2^k or at most 2^-k, which takes k letters.
        if size > most as u64 {
            return Err(Halt::Failed(Overflow::Length));
        }
        // One more factor may still cancel its own length.
        let bounded = |power: Self| {
            if power.len() > most + self.len() {
                Err(Halt::Failed(Overflow::Length))
            } else {
                Ok(power)
            }
        };
        let base = if exponent < 0 { &self.inverse() } else { self };
        let mut power = base.clone();
        for bit in (0..size.ilog2()).rev() {
            power = bounded(power.try_mul_watched(&power, watch)?)?;
            if size >> bit & 1 == 1 {
                power = bounded(power.try_mul_watched(base, watch)?)?;
            }
        }
        Ok(power)
    }
}
