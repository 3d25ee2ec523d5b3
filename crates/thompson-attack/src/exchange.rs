//! A whole exchange with nothing hidden, for showing.

use crate::Instance;
use thompson_kex::{
    Alice, Bob, Halt, Message, NormalForm, ParameterError, Parameters, Party, Role, Secret,
    SeededRng, SharedSecret, Watch,
};

/// Both sides of the exchange that a seed gives: the one of the command's demo.
///
/// ```
/// use thompson_attack::{Exchange, Party};
///
/// let exchange = Exchange::new(1, Some(3), Some(16))?;
/// let alice = exchange.side(Party::Alice);
/// assert_eq!(&alice.a * exchange.parameters().w() * &alice.b, alice.message);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Exchange {
    parameters: Parameters,
    instance: Instance,
    alice: Side,
    bob: Side,
}

/// What one party of an [`Exchange`] knows and sends.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Side {
    /// Its element of A_s.
    pub a: NormalForm,
    /// Its element of B_s.
    pub b: NormalForm,
    /// Its message.
    pub message: NormalForm,
    /// The shared element and the key, as it finds them.
    pub shared: SharedSecret,
}

pub(crate) fn overheard(alice: &Secret<Alice>, bob: &Secret<Bob>) -> Instance {
    Instance::new(
        alice.parameters().base().clone(),
        Party::Alice,
        alice.message().element().clone(),
    )
    .with_message(Party::Bob, bob.message().element().clone())
}

pub(crate) fn agree<R: Role>(secret: Secret<R>, peer: &Message<R::Peer>) -> SharedSecret {
    secret.agree(peer).expect("both parties have the same parameters")
}

fn side<R: Role>(secret: Secret<R>, peer: &Message<R::Peer>) -> Side {
    let [a, b, message] = [secret.a(), secret.b(), secret.message().element()].map(Clone::clone);
    Side { a, b, message, shared: agree(secret, peer) }
}

impl Exchange {
    /// Draws w, both secrets, and whichever of s and M is not given. Expected time O(sM).
    ///
    /// # Errors
    /// If s or M is not valid.
    pub fn new(seed: u64, s: Option<u32>, m: Option<u32>) -> Result<Self, ParameterError> {
        Watch::without(|watch| Self::new_watched(seed, s, m, watch))
    }

    /// [`new`](Self::new) under a [`Watch`].
    ///
    /// # Errors
    /// If s or M is not valid, or the watch stops it.
    pub fn new_watched(
        seed: u64,
        s: Option<u32>,
        m: Option<u32>,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<ParameterError>> {
        let parameters =
            Parameters::random_with_watched(s, m, &mut SeededRng::for_parameters(seed), watch)?;
        let stream = |party| SeededRng::for_party(seed, party);
        let alice = Secret::random_watched(&parameters, &mut stream(Party::Alice), watch)?;
        let bob = Secret::random_watched(&parameters, &mut stream(Party::Bob), watch)?;
        let instance = overheard(&alice, &bob);
        let from_alice = alice.message().clone();
        Ok(Self {
            parameters,
            instance,
            alice: side(alice, bob.message()),
            bob: side(bob, &from_alice),
        })
    }

    /// s, M and w.
    #[must_use]
    pub fn parameters(&self) -> &Parameters {
        &self.parameters
    }

    /// What an eavesdropper sees.
    #[must_use]
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// What a party knows.
    #[must_use]
    pub fn side(&self, party: Party) -> &Side {
        match party {
            Party::Alice => &self.alice,
            Party::Bob => &self.bob,
        }
    }
}
