//! The protocol of the paper's §2, steps 1 to 3.
//!
//! Alice sends a₁ w b₁ and Bob sends b₂ w a₂. Each then puts the same two secrets around the other's message.
//! Every a commutes with every b, so both get a₁ b₂ w a₂ b₁.

use crate::parameters::is_moderate;
use crate::{Message, Parameters, Party, Role, SharedSecret, Subgroup};
use core::convert::Infallible;
use core::fmt;
use rand_core::CryptoRng;
use thompson_nf::{Interrupted, NormalForm, Watch};
use zeroize::{ZeroizeOnDrop, Zeroizing};

/// A secret or a message that the exchange cannot use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ExchangeError {
    /// A given secret lies outside this subgroup.
    #[error("the secret element for {0} does not lie in that subgroup")]
    OutsideSubgroup(Subgroup),
    /// A given secret is too large.
    #[error("a secret element has more than 10^7 letters or an index above 10^8")]
    LargeSecret,
    /// A given message is too large.
    #[error("the message has more than 10^8 letters or an index above 10^9")]
    LargeMessage,
    /// The peer used another s, M or w.
    #[error("the message is for other parameters")]
    OtherParameters,
}

/// One party's secret a ∈ A_s and b ∈ B_s, waiting for the peer's message. It is wiped when dropped.
///
/// ```
/// use thompson_kex::{Alice, Bob, Parameters, Secret};
///
/// let parameters = Parameters::new(2, 2, "x2^-1 x0^-1".parse()?)?;
/// let alice = Secret::<Alice>::new(&parameters, "x0 x1^-1".parse()?, "x3 x4".parse()?)?;
/// assert_eq!(alice.message().element().to_string(), "x0 x6 x7 x3^-1 x1^-1 x0^-1");
///
/// let bob = Secret::<Bob>::new(&parameters, "x0 x2^-1".parse()?, "x4".parse()?)?;
/// let from_alice = alice.message().clone();
/// let shared = alice.agree(bob.message())?;
/// assert_eq!(shared.key(), bob.agree(&from_alice)?.key());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// It can be used once:
///
/// ```compile_fail,E0382
/// # use thompson_kex::{Alice, Bob, Message, Secret};
/// fn twice(secret: Secret<Alice>, from_bob: &Message<Bob>) {
///     let first = secret.agree(from_bob);
///     let second = secret.agree(from_bob);
/// }
/// ```
///
/// and only with the other party's message:
///
/// ```compile_fail,E0308
/// # use thompson_kex::{Alice, Message, Secret};
/// fn two_alices(secret: Secret<Alice>, from_alice: &Message<Alice>) {
///     let shared = secret.agree(from_alice);
/// }
/// ```
pub struct Secret<R: Role> {
    parameters: Parameters,
    a: Zeroizing<NormalForm>,
    b: Zeroizing<NormalForm>,
    message: Message<R>,
}

impl<R: Role> Secret<R> {
    /// Draws a and then b as in §3, each of length M. Expected time O(sM).
    pub fn random<G: CryptoRng + ?Sized>(parameters: &Parameters, rng: &mut G) -> Self {
        let Ok(secret) = Watch::without::<_, Infallible>(|watch| {
            Ok(Self::random_watched(parameters, rng, watch)?)
        });
        secret
    }

    /// [`random`](Self::random) under a [`Watch`]. It draws the same secret.
    ///
    /// # Errors
    /// If the watch stops it. What has been drawn by then is wiped.
    pub fn random_watched<G: CryptoRng + ?Sized>(
        parameters: &Parameters,
        rng: &mut G,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Interrupted> {
        let a = parameters.draw_watched(Subgroup::A, rng, watch)?;
        let b = parameters.draw_watched(Subgroup::B, rng, watch)?;
        watch.work(a.len() + b.len())?;
        Ok(Self::from_checked(parameters, a, b))
    }

    /// A known secret, for known-answer tests and key files. Its lengths need not be M. O(n).
    ///
    /// # Errors
    /// If an element lies outside its subgroup, or has over 10^7 letters or an index above 10^8.
    pub fn new(
        parameters: &Parameters,
        a: NormalForm,
        b: NormalForm,
    ) -> Result<Self, ExchangeError> {
        let (a, b) = (Zeroizing::new(a), Zeroizing::new(b));
        for (subgroup, element) in [(Subgroup::A, &a), (Subgroup::B, &b)] {
            if !is_moderate(element) {
                return Err(ExchangeError::LargeSecret);
            }
            if !parameters.base().subgroups().contains(subgroup, element) {
                return Err(ExchangeError::OutsideSubgroup(subgroup));
            }
        }
        Ok(Self::from_checked(parameters, a, b))
    }

    fn from_checked(
        parameters: &Parameters,
        a: Zeroizing<NormalForm>,
        b: Zeroizing<NormalForm>,
    ) -> Self {
        let message =
            Message::within_limits(parameters.fingerprint(), surround::<R>(&a, parameters.w(), &b));
        Self { parameters: parameters.clone(), a, b, message }
    }

    /// The parameters.
    #[must_use]
    pub fn parameters(&self) -> &Parameters {
        &self.parameters
    }

    /// The message for the peer.
    #[must_use]
    pub fn message(&self) -> &Message<R> {
        &self.message
    }

    /// The secret a. A copy of it is not wiped.
    #[must_use]
    pub fn a(&self) -> &NormalForm {
        &self.a
    }

    /// The secret b. A copy of it is not wiped.
    #[must_use]
    pub fn b(&self) -> &NormalForm {
        &self.b
    }

    /// Finishes the exchange. O(n).
    ///
    /// # Errors
    /// If the peer's message is for other parameters.
    pub fn agree(self, peer: &Message<R::Peer>) -> Result<SharedSecret, ExchangeError> {
        if peer.fingerprint() != self.parameters.fingerprint() {
            return Err(ExchangeError::OtherParameters);
        }
        let (alice, bob) = match R::PARTY {
            Party::Alice => (self.message.element(), peer.element()),
            Party::Bob => (peer.element(), self.message.element()),
        };
        let element = surround::<R>(&self.a, peer.element(), &self.b);
        Ok(SharedSecret::new(self.parameters.base(), alice, bob, element))
    }
}

fn surround<R: Role>(a: &NormalForm, middle: &NormalForm, b: &NormalForm) -> NormalForm {
    R::PARTY.surround(a, middle, b).expect("the limits on secrets and messages leave room")
}

/// The message is public, but it can hold long runs of the secret's letters as they stand.
impl<R: Role> Drop for Secret<R> {
    fn drop(&mut self) {
        self.message.wipe();
    }
}

impl<R: Role> ZeroizeOnDrop for Secret<R> {}

impl<R: Role> fmt::Debug for Secret<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Secret").field("party", &R::PARTY).finish_non_exhaustive()
    }
}
