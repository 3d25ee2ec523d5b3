//! Seeded exchanges with nothing hidden, for showing and for experiments.

use crate::error::widened;
use crate::room::ensure_room;
use crate::{
    Choice, Error, Halt, Instance, NormalForm, Parameters, Party, Protocol, Secret, Setup,
    SharedSecret, Solution, Watch,
};
use thompson_kex::{Alice, Bob, Role, SeededRng};

/// Both sides of the exchange that a seed gives. For the paper's protocol with A_s and B_s it is that of
/// `thompson-attack`.
///
/// ```
/// use thompson_protocols::{Choice, Exchange, Party, Protocol};
///
/// let exchange = Exchange::new(1, Protocol::KoLee, &Choice::S(3), Some(16))?;
/// let alice = exchange.side(Party::Alice);
/// assert_eq!(alice.message, [exchange.instance().setup().w().conjugate(&alice.secrets[0])]);
/// assert_eq!(alice.shared.key(), exchange.side(Party::Bob).shared.key());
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
    /// Its secrets, as [`Formulas::secrets`](crate::Formulas::secrets) names them.
    pub secrets: Vec<NormalForm>,
    /// Its message.
    pub message: Vec<NormalForm>,
    /// The shared element and the key, as it finds them.
    pub shared: SharedSecret,
}

/// A [`Side`] before the key is found, which uses the secret up.
struct Known {
    secrets: Vec<NormalForm>,
    message: Vec<NormalForm>,
}

impl Known {
    fn of<R: Role>(secret: &Secret<R>) -> Result<Self, Error> {
        let message = secret.message().elements();
        ensure_room(message.iter().map(NormalForm::len).sum())?;
        Ok(Self { secrets: secret.elements().cloned().collect(), message: message.to_vec() })
    }

    fn with(self, shared: SharedSecret) -> Side {
        Side { secrets: self.secrets, message: self.message, shared }
    }
}

fn shared_by_both(
    setup: &Setup,
    alice: &Secret<Alice>,
    bob: &Secret<Bob>,
    watch: &mut Watch<'_>,
) -> Result<SharedSecret, Halt<Error>> {
    let (alice, bob) = (alice.solved(), bob.solved());
    // Alice's element is made while Bob's is held.
    ensure_room((alice.sides.letter_count() + bob.message[0].len()) * 4 / 3)?;
    let element = setup.protocol().rules().shared_by_both(alice, bob, watch).map_err(widened)?;
    let element = element.expect("honest parties agree");
    Ok(setup.shared_secret([alice.message, bob.message], element))
}

impl Exchange {
    /// The exchange of the command's demo. Each party finds the key as it would on its own.
    ///
    /// # Errors
    /// As for [`Parameters::random`].
    pub fn new(
        seed: u64,
        protocol: Protocol,
        choice: &Choice,
        m: Option<u32>,
    ) -> Result<Self, Error> {
        Watch::without(|watch| Self::new_watched(seed, protocol, choice, m, watch))
    }

    /// [`new`](Self::new) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`Parameters::random`], or if the watch stops it.
    pub fn new_watched(
        seed: u64,
        protocol: Protocol,
        choice: &Choice,
        m: Option<u32>,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<Error>> {
        let rng = &mut SeededRng::for_parameters(seed);
        let parameters = Parameters::random_watched(protocol, choice, m, rng, watch)?;
        let stream = |party| SeededRng::for_party(seed, party);
        let alice = Secret::<Alice>::random_watched(&parameters, &mut stream(Party::Alice), watch)?;
        let bob = Secret::<Bob>::random_watched(&parameters, &mut stream(Party::Bob), watch)?;
        let known = [Known::of(&alice)?, Known::of(&bob)?];
        let from_alice = alice.message().clone();
        let alices = alice.agree_watched(bob.message(), watch)?;
        let bobs = bob.agree_watched(&from_alice, watch)?;
        Ok(Self::finished(parameters, known, [alices, bobs])?)
    }

    /// The exchange with this number in an experiment. Every protocol meets the same w there.
    ///
    /// The key comes from both secrets together, so the time is linear in M for every protocol.
    ///
    /// # Errors
    /// As for [`Parameters::random`].
    pub fn trial(
        seed: u64,
        protocol: Protocol,
        choice: &Choice,
        m: u32,
        number: u64,
    ) -> Result<Self, Error> {
        Watch::without(|watch| Self::trial_watched(seed, protocol, choice, m, number, watch))
    }

    /// [`trial`](Self::trial) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`Parameters::random`], or if the watch stops it.
    pub fn trial_watched(
        seed: u64,
        protocol: Protocol,
        choice: &Choice,
        m: u32,
        number: u64,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<Error>> {
        let rng = &mut SeededRng::for_trial(seed, choice.s(protocol).unwrap_or(0), m, number);
        let parameters = Parameters::random_watched(protocol, choice, Some(m), rng, watch)?;
        let alice = Secret::<Alice>::random_watched(&parameters, rng, watch)?;
        let bob = Secret::<Bob>::random_watched(&parameters, rng, watch)?;
        let known = [Known::of(&alice)?, Known::of(&bob)?];
        let shared = shared_by_both(parameters.setup(), &alice, &bob, watch)?;
        Ok(Self::finished(parameters, known, [shared.clone(), shared])?)
    }

    /// Each pair is Alice's and then Bob's.
    fn finished(
        parameters: Parameters,
        [alice, bob]: [Known; 2],
        [alices, bobs]: [SharedSecret; 2],
    ) -> Result<Self, Error> {
        ensure_room(alice.message.iter().map(NormalForm::len).sum())?;
        let setup = parameters.setup().clone();
        let instance =
            Instance::new(setup, Some(alice.message.clone()), Some(bob.message.clone()))?;
        Ok(Self { parameters, instance, alice: alice.with(alices), bob: bob.with(bobs) })
    }

    /// Whether a solution is its party's own secret, and not one that only works as that does.
    #[must_use]
    pub fn is_own_secret(&self, solution: &Solution) -> bool {
        let (l, r) = (solution.l(), solution.r());
        match &self.side(solution.party()).secrets[..] {
            [conjugator] => r == conjugator && *l == conjugator.inverse(),
            both => both.iter().eq([l, r]),
        }
    }

    /// The setup and M.
    #[must_use]
    pub fn parameters(&self) -> &Parameters {
        &self.parameters
    }

    /// What an eavesdropper sees.
    #[must_use]
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// A party's secrets, each with its name.
    pub fn secrets(&self, party: Party) -> impl Iterator<Item = (&'static str, &NormalForm)> {
        let names = self.instance.setup().protocol().formulas(party).secrets;
        names.iter().copied().zip(&self.side(party).secrets)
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
