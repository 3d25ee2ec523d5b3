//! Shares of a job.

use std::str::FromStr;

/// Share I of N, written `I/N` and counted from 1. The default is the whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shard {
    number: u32,
    count: u32,
}

/// Numbers or a text that name no [`Shard`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected I/N with I from 1 to N, such as 1/4")]
#[non_exhaustive]
pub struct ShardError;

impl Shard {
    /// Share `number` of `count`.
    ///
    /// # Errors
    /// Unless `number` is from 1 to `count`.
    pub fn new(number: u32, count: u32) -> Result<Self, ShardError> {
        (1..=count).contains(&number).then_some(Self { number, count }).ok_or(ShardError)
    }

    /// The I of I/N.
    #[must_use]
    pub fn number(self) -> u32 {
        self.number
    }

    /// The N of I/N.
    #[must_use]
    pub fn count(self) -> u32 {
        self.count
    }
}

impl Default for Shard {
    fn default() -> Self {
        Self { number: 1, count: 1 }
    }
}

impl FromStr for Shard {
    type Err = ShardError;

    fn from_str(text: &str) -> Result<Self, ShardError> {
        let (number, count) = text.split_once('/').ok_or(ShardError)?;
        Self::new(number.parse().or(Err(ShardError))?, count.parse().or(Err(ShardError))?)
    }
}
