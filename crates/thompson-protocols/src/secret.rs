//! The honest parties.

use crate::error::failed;
use crate::family::Sides;
use crate::sampler::Sampler;
use crate::{Error, Halt, NormalForm, Parameters, Party, Setup, SharedSecret, Watch};
use std::fmt;
use std::marker::PhantomData;
use thompson_kex::Role;
use thompson_kex::rand_core::CryptoRng;
use thompson_kex::zeroize::ZeroizeOnDrop;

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

/// One party's secret, waiting for the peer's message. It is wiped when dropped.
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
        let (setup, rules) = (parameters.setup(), parameters.setup().protocol().rules());
        let sides = rules.draw(R::PARTY, &mut Sampler { parameters, rng: &mut rng, watch })?;
        let mut elements = Vec::new();
        for middle in rules.middles(setup, R::PARTY) {
            watch.work(sides.l.len() + middle.len() + sides.r.len())?;
            elements.push(sides.around(middle).map_err(failed)?);
        }
        Ok(Self { sides, message: Message::new(setup, elements)? })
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
        [&*self.sides.l, &*self.sides.r].into_iter().skip(usize::from(conjugates))
    }

    /// Finishes the exchange.
    ///
    /// # Errors
    /// If the peer's message is for another setup, or a product is too large.
    pub fn agree(self, peer: &Message<R::Peer>) -> Result<SharedSecret, Error> {
        let setup = &self.message.setup;
        if peer.setup != *setup {
            return Err(Error::OtherSetup);
        }
        let element = setup.protocol().rules().shared(R::PARTY, &self.sides, &peer.elements)?;
        let mut messages = [self.message.elements(), peer.elements()];
        messages.rotate_left(usize::from(R::PARTY == Party::Bob));
        Ok(setup.shared_secret(messages, element))
    }
}

impl<R: Role> ZeroizeOnDrop for Secret<R> {}

impl<R: Role> fmt::Debug for Secret<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Secret").field("party", &R::PARTY).finish_non_exhaustive()
    }
}
