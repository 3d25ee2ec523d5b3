//! What an eavesdropper sees.

use crate::family::Sent;
use crate::{Error, NormalForm, Party, Setup};

/// The public data of an exchange: a [`Setup`] and at least one message. It is all that an attack is
/// given.
///
/// ```
/// use thompson_protocols::{Attack, Instance, Lists, NormalForm, Protocol, Setup};
///
/// let lists = Lists::new(vec!["x0".parse()?], vec!["x1".parse()?])?;
/// let setup = Setup::new(Protocol::Stickel, lists, "x2".parse()?)?;
/// let u: NormalForm = "x0^3 x2 x1^-2".parse()?;
/// let seen = Instance::new(setup, Some(vec![u.clone()]), None)?;
/// let found = Attack::default().run(&seen).result?;
/// assert_eq!(found.l() * seen.setup().w() * found.r(), u);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Instance {
    setup: Setup,
    alice: Option<Vec<NormalForm>>,
    bob: Option<Vec<NormalForm>>,
}

impl Instance {
    /// Whichever messages were seen. With both, a solution has the key.
    ///
    /// # Errors
    /// If neither was, or one has another number of elements than the protocol sends.
    pub fn new(
        setup: Setup,
        alice: Option<Vec<NormalForm>>,
        bob: Option<Vec<NormalForm>>,
    ) -> Result<Self, Error> {
        let instance = Self { setup, alice, bob };
        if instance.alice.is_none() && instance.bob.is_none() {
            return Err(Error::NoMessage);
        }
        for sent in instance.seen() {
            instance.setup.check_length(sent.party, sent.message)?;
        }
        Ok(instance)
    }

    /// The protocol, the lists and w.
    #[must_use]
    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// A party's message, if it was seen: one element, or a list in the commutator protocol.
    #[must_use]
    pub fn message(&self, party: Party) -> Option<&[NormalForm]> {
        match party {
            Party::Alice => self.alice.as_deref(),
            Party::Bob => self.bob.as_deref(),
        }
    }

    /// A party's message, if it was seen and the protocol sends one element.
    #[must_use]
    pub fn element(&self, party: Party) -> Option<&NormalForm> {
        self.message(party).filter(|_| self.setup.protocol().has_w())?.first()
    }

    /// The same for `thompson-attack`, if this is the [exchange that it knows](Setup::base).
    #[must_use]
    pub fn standard(&self) -> Option<thompson_attack::Instance> {
        let [alice, bob] = [Party::Alice, Party::Bob].map(|party| self.element(party).cloned());
        thompson_attack::Instance::from_messages(self.setup.base()?, alice, bob)
    }

    pub(crate) fn sent_by(&self, party: Party) -> Option<Sent<'_>> {
        Some(Sent { setup: &self.setup, party, message: self.message(party)? })
    }

    /// The messages that were seen, Alice's first.
    pub(crate) fn seen(&self) -> impl Iterator<Item = Sent<'_>> {
        [Party::Alice, Party::Bob].into_iter().filter_map(|party| self.sent_by(party))
    }

    pub(crate) fn first_seen(&self) -> Sent<'_> {
        self.seen().next().expect("an instance has a message")
    }
}

impl From<&thompson_attack::Instance> for Instance {
    fn from(instance: &thompson_attack::Instance) -> Self {
        let sent = |party| instance.message(party).map(|element| vec![element.clone()]);
        Self { setup: instance.base().into(), alice: sent(Party::Alice), bob: sent(Party::Bob) }
    }
}
