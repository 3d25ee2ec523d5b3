//! The canonical bytes of parameters and messages.

mod element;
mod limits;

pub use limits::DecodeLimits;
#[cfg(any(feature = "key-files", feature = "serde"))]
pub(crate) use limits::limits_for_text;

use crate::{Fingerprint, Message, ParameterError, Parameters, Party, Role};
use alloc::vec::Vec;
use thompson_nf::FormError;

const MAGIC: [u8; 3] = *b"ThF";
const VERSION: u8 = 1;
const PARAMETERS: u8 = b'P';

/// Bytes that are not the encoding of the value asked for.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DecodeError {
    /// The bytes are in another format.
    #[error("not a thompson-kex encoding: it does not start with \"ThF\"")]
    Magic,
    /// A version that this release does not know.
    #[error("the encoding has version {0}, and this release reads version {VERSION}")]
    Version(u8),
    /// Parameters where a message was asked for, or the other way round.
    #[error("the encoding is of another kind of value")]
    Kind,
    /// The message is this party's, and the other's was asked for.
    #[error("the message is {0}'s, and the other party's is needed")]
    Role(Party),
    /// The bytes end too soon.
    #[error("the encoding is cut short")]
    Truncated,
    /// Bytes, or bits other than 0, follow the value.
    #[error("there is more data after the encoded value")]
    Trailing,
    /// A quantity is above its limit. Its name is for people and may be reworded.
    #[error("{0} is above its limit")]
    Limit(&'static str),
    /// The element is not a normal form.
    #[error(transparent)]
    Form(#[from] FormError),
    /// The parameters are not valid.
    #[error(transparent)]
    Parameters(#[from] ParameterError),
}

const fn kind_of(party: Party) -> u8 {
    match party {
        Party::Alice => b'A',
        Party::Bob => b'B',
    }
}

fn header(kind: u8) -> Vec<u8> {
    [&MAGIC[..], &[VERSION, kind]].concat()
}

fn take<const N: usize>(bytes: &mut &[u8]) -> Result<[u8; N], DecodeError> {
    let (taken, rest) = bytes.split_first_chunk().ok_or(DecodeError::Truncated)?;
    *bytes = rest;
    Ok(*taken)
}

fn take_kind(bytes: &mut &[u8]) -> Result<u8, DecodeError> {
    if bytes.iter().zip(MAGIC).any(|(&found, magic)| found != magic) {
        return Err(DecodeError::Magic);
    }
    match take(bytes)? {
        [_, _, _, VERSION, kind] => Ok(kind),
        [_, _, _, version, _] => Err(DecodeError::Version(version)),
    }
}

impl Parameters {
    /// The one encoding of these parameters. O(n).
    #[must_use]
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = header(PARAMETERS);
        bytes.extend([self.s(), self.m()].map(u32::to_le_bytes).as_flattened());
        element::write(self.w(), &mut bytes);
        bytes
    }

    /// Reads what [`to_bytes`](Self::to_bytes) wrote. O(n).
    ///
    /// # Errors
    /// For any other bytes.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, DecodeError> {
        Self::from_bytes_with(bytes, DecodeLimits::new())
    }

    /// [`from_bytes`](Self::from_bytes) under lower limits.
    ///
    /// # Errors
    /// Also if a limit is passed, which is found before anything is allocated for it.
    pub fn from_bytes_with(mut bytes: &[u8], limits: DecodeLimits) -> Result<Self, DecodeError> {
        if take_kind(&mut bytes)? != PARAMETERS {
            return Err(DecodeError::Kind);
        }
        let (s, m) = (u32::from_le_bytes(take(&mut bytes)?), u32::from_le_bytes(take(&mut bytes)?));
        Self::check(s, m)?;
        limits.check(s, m)?;
        Ok(Self::new(s, m, element::read(bytes, limits.for_w())?)?)
    }
}

impl<R: Role> Message<R> {
    /// The one encoding of this message: at most 512 bytes at the paper's parameters. O(n).
    #[must_use]
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = header(kind_of(R::PARTY));
        bytes.extend(self.fingerprint().as_bytes());
        element::write(self.element(), &mut bytes);
        bytes
    }

    /// Reads what [`to_bytes`](Self::to_bytes) wrote. O(n).
    ///
    /// # Errors
    /// For any other bytes, the other party's message included.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, DecodeError> {
        Self::from_bytes_with(bytes, DecodeLimits::new())
    }

    /// [`from_bytes`](Self::from_bytes) under lower limits.
    ///
    /// # Errors
    /// Also if a limit is passed, which is found before anything is allocated for it.
    pub fn from_bytes_with(mut bytes: &[u8], limits: DecodeLimits) -> Result<Self, DecodeError> {
        match take_kind(&mut bytes)? {
            kind if kind == kind_of(R::PARTY) => {}
            kind if kind == kind_of(R::PARTY.peer()) => {
                return Err(DecodeError::Role(R::PARTY.peer()));
            }
            _ => return Err(DecodeError::Kind),
        }
        let fingerprint = Fingerprint(take(&mut bytes)?);
        Ok(Self::within_limits(fingerprint, element::read(bytes, limits.for_message())?))
    }
}
