//! Seeded exchanges with nothing hidden, for showing and for experiments.

use crate::{
    Choice, Error, Halt, Instance, NormalForm, Parameters, Party, Protocol, Secret, SharedSecret,
    Watch,
};
use thompson_kex::{Alice, Bob, SeededRng};

/// Both sides of the exchange that a seed gives. For the paper's protocol with A_s and B_s it is that of
/// `thompson-attack`.
#[derive(Clone, Debug)]
pub struct Exchange {
    parameters: Parameters,
    instance: Instance,
    sides: [Side; 2],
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

impl Exchange {
    /// The exchange of `thompson demo --seed`.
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
        let alice = Secret::random_watched(&parameters, &mut stream(Party::Alice), watch)?;
        let bob = Secret::random_watched(&parameters, &mut stream(Party::Bob), watch)?;
        Ok(Self::between(parameters, alice, bob)?)
    }

    /// The exchange with this number in an experiment. Every protocol meets the same w there.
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
        let alice = Secret::random_watched(&parameters, rng, watch)?;
        let bob = Secret::random_watched(&parameters, rng, watch)?;
        Ok(Self::between(parameters, alice, bob)?)
    }

    fn between(
        parameters: Parameters,
        alice: Secret<Alice>,
        bob: Secret<Bob>,
    ) -> Result<Self, Error> {
        let (u, v) = (alice.message().clone(), bob.message().clone());
        let secrets = [alice.elements().cloned().collect(), bob.elements().cloned().collect()];
        let ([alices, bobs], [from_alice, from_bob]) = (secrets, [u.elements(), v.elements()]);
        let sides = [
            Side { secrets: alices, message: from_alice.to_vec(), shared: alice.agree(&v)? },
            Side { secrets: bobs, message: from_bob.to_vec(), shared: bob.agree(&u)? },
        ];
        let setup = parameters.setup().clone();
        let instance = Instance::new(setup, Some(from_alice.to_vec()), Some(from_bob.to_vec()))?;
        Ok(Self { parameters, instance, sides })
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
        &self.sides[usize::from(party == Party::Bob)]
    }
}
