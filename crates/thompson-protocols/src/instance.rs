//! What an eavesdropper sees.

use crate::family::Sent;
use crate::{Error, NormalForm, Party, Setup};

/// The public data of an exchange: a [`Setup`] and at least one message. It is all that an attack is
/// given.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Instance {
    setup: Setup,
    messages: [Option<Vec<NormalForm>>; 2],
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
        let instance = Self { setup, messages: [alice, bob] };
        instance.seen().next().ok_or(Error::NoMessage)?;
        instance
            .seen()
            .try_for_each(|seen| instance.setup.check_length(seen.party, seen.message))?;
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
        self.messages[usize::from(party == Party::Bob)].as_deref()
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
        Self { setup: instance.base().into(), messages: [Party::Alice, Party::Bob].map(sent) }
    }
}
