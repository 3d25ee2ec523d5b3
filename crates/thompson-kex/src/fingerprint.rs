//! The name of a set of parameters.

use core::fmt;
use core::str::FromStr;

/// Names a set of parameters in a message: the first 16 bytes of the SHA-256 of their encoding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fingerprint(pub(crate) [u8; 16]);

/// A text that is not a [`Fingerprint`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a fingerprint is 32 hexadecimal digits")]
#[non_exhaustive]
pub struct FingerprintError;

impl Fingerprint {
    /// The bytes.
    #[must_use]
    pub fn as_bytes(&self) -> &[u8; 16] {
        &self.0
    }
}

/// Lower-case hexadecimal.
impl fmt::Display for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:032x}", u128::from_be_bytes(self.0))
    }
}

/// Reads 32 hexadecimal digits, in either case.
///
/// ```
/// use thompson_kex::Fingerprint;
///
/// let fingerprint: Fingerprint = "00B43D85EAAE73766885271257E38120".parse()?;
/// assert_eq!(fingerprint.as_bytes()[..2], [0x00, 0xb4]);
/// assert!("+0b43d85eaae73766885271257e38120".parse::<Fingerprint>().is_err());
/// # Ok::<(), thompson_kex::FingerprintError>(())
/// ```
impl FromStr for Fingerprint {
    type Err = FingerprintError;

    fn from_str(text: &str) -> Result<Self, FingerprintError> {
        let is_plain = text.len() == 32 && text.bytes().all(|byte| byte.is_ascii_hexdigit());
        let number = u128::from_str_radix(text, 16).ok().filter(|_| is_plain);
        number.map(|number| Self(number.to_be_bytes())).ok_or(FingerprintError)
    }
}
