//! Bounds on untrusted encodings.

use super::DecodeError;
use crate::{Parameters, Subgroups};
use thompson_nf::Limits;

/// The largest values that decoding accepts. Each limit can be lowered and none raised. A low limit
/// on M keeps a peer's few bytes from ordering a long key generation.
///
/// ```
/// use thompson_kex::{DecodeLimits, Parameters};
///
/// let bytes = Parameters::new(3, 1_000_000, "x0".parse()?)?.to_bytes();
/// let limits = DecodeLimits::new().with_max_m(320);
/// assert!(Parameters::from_bytes_with(&bytes, limits).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DecodeLimits {
    s: u32,
    m: u32,
    words: Limits,
}

impl DecodeLimits {
    /// The defaults, which accept every valid value.
    #[must_use]
    pub const fn new() -> Self {
        Self { s: Subgroups::MAX_S, m: Parameters::MAX_M, words: Limits::new() }
    }

    /// Sets the largest s.
    #[must_use]
    pub const fn with_max_s(self, s: u32) -> Self {
        Self { s, ..self }
    }

    /// Sets the largest M.
    #[must_use]
    pub const fn with_max_m(self, m: u32) -> Self {
        Self { m, ..self }
    }

    /// Sets the limits on w and on messages.
    #[must_use]
    pub const fn with_word_limits(self, words: Limits) -> Self {
        Self { words, ..self }
    }

    pub(super) fn check(self, s: u32, m: u32) -> Result<(), DecodeError> {
        if s > self.s {
            return Err(DecodeError::Limit("s"));
        }
        if m > self.m {
            return Err(DecodeError::Limit("M"));
        }
        Ok(())
    }

    pub(super) fn for_w(self) -> Limits {
        self.words.with_max_letters(self.words.max_letters().min(Parameters::MAX_M as usize))
    }

    pub(super) fn for_message(self) -> Limits {
        self.words
    }
}

impl Default for DecodeLimits {
    fn default() -> Self {
        Self::new()
    }
}

/// The limits on the text of w or of a secret. Powers expand only to what a valid one can hold, while
/// letters that are written out have their memory already, and may cancel.
#[cfg(any(feature = "key-files", feature = "serde"))]
pub(crate) fn limits_for_text(text: &str) -> Limits {
    Limits::new().with_max_letters(text.len().max(Parameters::MAX_M as usize))
}
