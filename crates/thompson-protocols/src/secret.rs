//! The honest parties.

use crate::error::widened;
use crate::family::{Sides, Solved};
use crate::room::ensure_room;
use crate::sampler::Sampler;
use crate::{Error, Halt, NormalForm, Parameters, Party, Setup, SharedSecret, Watch};
use std::fmt;
use std::marker::PhantomData;
use thompson_kex::Role;
use thompson_kex::rand_core::CryptoRng;
use thompson_kex::zeroize::{Zeroize, ZeroizeOnDrop};

/// What a party sends: one element, or a list in the commutator protocol.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message<R: Role> {
    setup: Setup,
    elements: Vec<NormalForm>,
    role: PhantomData<R>,
}

impl<R: Role> Message<R> {
    /// A message that has been received. Whether some secret gives it is not checked.
    ///
    /// # Errors
    /// If the protocol sends another number of elements.
    pub fn new(setup: &Setup, elements: Vec<NormalForm>) -> Result<Self, Error> {
        setup.check_length(R::PARTY, &elements)?;
        Ok(Self { setup: setup.clone(), elements, role: PhantomData })
    }

    /// The elements.
    #[must_use]
    pub fn elements(&self) -> &[NormalForm] {
        &self.elements
    }
}

/// One party's secret, waiting for the peer's message. It is wiped when dropped, and so is its copy
/// of its own message.
///
/// ```
/// use thompson_protocols::kex::{Alice, Bob, SeededRng};
/// use thompson_protocols::{Choice, Parameters, Protocol, Secret};
///
/// let rng = &mut SeededRng::new([1, 2, 3, 4]);
/// let parameters = Parameters::random(Protocol::Stickel, &Choice::Drawn, None, rng)?;
/// let alice = Secret::<Alice>::random(&parameters, rng)?;
/// let bob = Secret::<Bob>::random(&parameters, rng)?;
/// let from_alice = alice.message().clone();
/// assert_eq!(alice.agree(bob.message())?.key(), bob.agree(&from_alice)?.key());
/// # Ok::<(), thompson_protocols::Error>(())
/// ```
///
/// It can be used once, and only with the other party's message:
///
/// ```compile_fail,E0382
/// # use thompson_protocols::{Message, Secret, kex::{Alice, Bob}};
/// fn twice(secret: Secret<Alice>, from_bob: &Message<Bob>) {
///     let first = secret.agree(from_bob);
///     let second = secret.agree(from_bob);
/// }
/// ```
pub struct Secret<R: Role> {
    sides: Sides,
    message: Message<R>,
}

impl<R: Role> Secret<R> {
    /// Draws a secret and makes its message.
    ///
    /// # Errors
    /// If a product is too large.
    pub fn random<G: CryptoRng + ?Sized>(
        parameters: &Parameters,
        rng: &mut G,
    ) -> Result<Self, Error> {
        Watch::without(|watch| Self::random_watched(parameters, rng, watch))
    }

    /// [`random`](Self::random) under a [`Watch`]. It draws the same secret.
    ///
    /// # Errors
    /// If a product is too large, or the watch stops it.
    pub fn random_watched<G: CryptoRng + ?Sized>(
        parameters: &Parameters,
        mut rng: &mut G,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<Error>> {
        let setup = parameters.setup();
        let rules = setup.protocol().rules();
        let sampler = &mut Sampler { stock: parameters.stock(), rng: &mut rng, watch };
        let sides = rules.draw(R::PARTY, sampler)?;
        let middles = rules.middles(setup, R::PARTY);
        // The message grows inside the secret, so that half of one is wiped too.
        let elements = Vec::with_capacity(middles.len());
        let message = Message { setup: setup.clone(), elements, role: PhantomData };
        let mut secret = Self { sides, message };
        for middle in middles {
            ensure_room(secret.sides.letter_count() + middle.len())?;
            let element = secret.sides.around::<Error>(middle, watch)?;
            secret.message.elements.push(element);
        }
        Ok(secret)
    }

    /// The message for the peer.
    #[must_use]
    pub fn message(&self) -> &Message<R> {
        &self.message
    }

    /// The secret elements, as [`Formulas::secrets`](crate::Formulas::secrets) names them. A copy of
    /// one is not wiped.
    pub fn elements(&self) -> impl Iterator<Item = &NormalForm> {
        let conjugates = self.message.setup.protocol().rules().conjugates();
        // There l is only the inverse of r.
        let l = if conjugates { None } else { Some(&*self.sides.l) };
        l.into_iter().chain([&*self.sides.r])
    }

    /// Finishes the exchange. That takes two products, except in the commutator protocol, where the time is
    /// quadratic in M.
    ///
    /// # Errors
    /// If the peer's message is for another setup, or a product is too large.
    pub fn agree(self, peer: &Message<R::Peer>) -> Result<SharedSecret, Error> {
        Watch::without(|watch| self.agree_watched(peer, watch))
    }

    /// [`agree`](Self::agree) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`agree`](Self::agree), or if the watch stops it.
    pub fn agree_watched(
        self,
        peer: &Message<R::Peer>,
        watch: &mut Watch<'_>,
    ) -> Result<SharedSecret, Halt<Error>> {
        let setup = &self.message.setup;
        if peer.setup != *setup {
            return Err(Error::OtherSetup.into());
        }
        ensure_room(self.sides.letter_count() + peer.elements[0].len())?;
        let element = setup.protocol().rules().shared(R::PARTY, &self.sides, &peer.elements, watch);
        let messages = match R::PARTY {
            Party::Alice => [self.message.elements(), peer.elements()],
            Party::Bob => [peer.elements(), self.message.elements()],
        };
        Ok(setup.shared_secret(messages, element.map_err(widened)?))
    }

    pub(crate) fn solved(&self) -> Solved<'_> {
        Solved { sides: &self.sides, message: &self.message.elements }
    }
}

impl<R: Role> Drop for Secret<R> {
    fn drop(&mut self) {
        self.message.elements.iter_mut().for_each(Zeroize::zeroize);
    }
}

impl<R: Role> ZeroizeOnDrop for Secret<R> {}

impl<R: Role> fmt::Debug for Secret<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Secret").field("party", &R::PARTY).finish_non_exhaustive()
    }
}
