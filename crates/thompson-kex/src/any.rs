//! Secrets and messages whose role is known only at run time.

use crate::{
    Alice, Bob, DecodeError, DecodeLimits, ExchangeError, Fingerprint, Message, Parameters, Party,
    Secret, SharedSecret,
};
use alloc::vec::Vec;
use rand_core::CryptoRng;
use thompson_nf::{Interrupted, NormalForm, Watch};
use zeroize::ZeroizeOnDrop;

/// Either party's [`Secret`].
#[derive(Debug)]
pub enum AnySecret {
    /// Alice's.
    Alice(Secret<Alice>),
    /// Bob's.
    Bob(Secret<Bob>),
}

/// Either party's [`Message`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum AnyMessage {
    /// Alice's.
    Alice(Message<Alice>),
    /// Bob's.
    Bob(Message<Bob>),
}

/// A message that an [`AnySecret`] cannot be used with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum AgreeError {
    /// Both are this party's.
    #[error("wrong role: the message and the secret are both {0}'s")]
    SameParty(Party),
    /// As for a secret of a known role.
    #[error(transparent)]
    Exchange(#[from] ExchangeError),
}

macro_rules! either {
    ($value:expr, $inner:ident => $result:expr) => {
        match $value {
            Self::Alice($inner) => $result,
            Self::Bob($inner) => $result,
        }
    };
}

impl AnySecret {
    /// [`Secret::random`] for this party.
    pub fn random<G: CryptoRng + ?Sized>(
        party: Party,
        parameters: &Parameters,
        rng: &mut G,
    ) -> Self {
        match party {
            Party::Alice => Self::Alice(Secret::random(parameters, rng)),
            Party::Bob => Self::Bob(Secret::random(parameters, rng)),
        }
    }

    /// [`Secret::random_watched`] for this party.
    ///
    /// # Errors
    /// If the watch stops it.
    pub fn random_watched<G: CryptoRng + ?Sized>(
        party: Party,
        parameters: &Parameters,
        rng: &mut G,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Interrupted> {
        match party {
            Party::Alice => Secret::random_watched(parameters, rng, watch).map(Self::Alice),
            Party::Bob => Secret::random_watched(parameters, rng, watch).map(Self::Bob),
        }
    }

    /// [`Secret::new`] for this party.
    ///
    /// # Errors
    /// As for [`Secret::new`].
    pub fn new(
        party: Party,
        parameters: &Parameters,
        a: NormalForm,
        b: NormalForm,
    ) -> Result<Self, ExchangeError> {
        match party {
            Party::Alice => Secret::new(parameters, a, b).map(Self::Alice),
            Party::Bob => Secret::new(parameters, a, b).map(Self::Bob),
        }
    }

    /// Whose it is.
    #[must_use]
    pub fn party(&self) -> Party {
        if matches!(self, Self::Alice(_)) { Party::Alice } else { Party::Bob }
    }

    /// The parameters.
    #[must_use]
    pub fn parameters(&self) -> &Parameters {
        either!(self, secret => secret.parameters())
    }

    /// The secret a. A copy of it is not wiped.
    #[must_use]
    pub fn a(&self) -> &NormalForm {
        either!(self, secret => secret.a())
    }

    /// The secret b. A copy of it is not wiped.
    #[must_use]
    pub fn b(&self) -> &NormalForm {
        either!(self, secret => secret.b())
    }

    /// A copy of the message for the peer.
    #[must_use]
    pub fn message(&self) -> AnyMessage {
        match self {
            Self::Alice(secret) => AnyMessage::Alice(secret.message().clone()),
            Self::Bob(secret) => AnyMessage::Bob(secret.message().clone()),
        }
    }

    /// Whether [`agree`](Self::agree) would take this message, found without using the secret up.
    ///
    /// # Errors
    /// If the message is from the same party, or for other parameters.
    pub fn check(&self, peer: &AnyMessage) -> Result<(), AgreeError> {
        if peer.party() == self.party() {
            return Err(AgreeError::SameParty(self.party()));
        }
        if peer.fingerprint() != self.parameters().fingerprint() {
            return Err(ExchangeError::OtherParameters.into());
        }
        Ok(())
    }

    /// Finishes the exchange. O(n).
    ///
    /// # Errors
    /// As for [`check`](Self::check).
    pub fn agree(self, peer: &AnyMessage) -> Result<SharedSecret, AgreeError> {
        match (self, peer) {
            (Self::Alice(secret), AnyMessage::Bob(message)) => Ok(secret.agree(message)?),
            (Self::Bob(secret), AnyMessage::Alice(message)) => Ok(secret.agree(message)?),
            _ => Err(AgreeError::SameParty(peer.party())),
        }
    }
}

impl ZeroizeOnDrop for AnySecret {}

impl AnyMessage {
    /// [`Message::new`] for this party.
    ///
    /// # Errors
    /// As for [`Message::new`].
    pub fn new(
        party: Party,
        parameters: &Parameters,
        element: NormalForm,
    ) -> Result<Self, ExchangeError> {
        match party {
            Party::Alice => Message::new(parameters, element).map(Self::Alice),
            Party::Bob => Message::new(parameters, element).map(Self::Bob),
        }
    }

    /// Who sent it.
    #[must_use]
    pub fn party(&self) -> Party {
        if matches!(self, Self::Alice(_)) { Party::Alice } else { Party::Bob }
    }

    /// The element of F.
    #[must_use]
    pub fn element(&self) -> &NormalForm {
        either!(self, message => message.element())
    }

    /// The name of the parameters that the message is for.
    #[must_use]
    pub fn fingerprint(&self) -> Fingerprint {
        either!(self, message => message.fingerprint())
    }

    /// [`Message::to_bytes`].
    #[must_use]
    pub fn to_bytes(&self) -> Vec<u8> {
        either!(self, message => message.to_bytes())
    }

    /// Reads either party's message. O(n).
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
    pub fn from_bytes_with(bytes: &[u8], limits: DecodeLimits) -> Result<Self, DecodeError> {
        match Message::from_bytes_with(bytes, limits) {
            Err(DecodeError::Role(_)) => Message::from_bytes_with(bytes, limits).map(Self::Bob),
            alices => alices.map(Self::Alice),
        }
    }
}
