//! What an eavesdropper sees.

use thompson_kex::{Base, Party};
use thompson_nf::NormalForm;

/// The public data of an exchange: s, w and at least one message. It is all that an attack is given.
///
/// ```
/// use thompson_attack::{Attack, Base, Instance, Party};
///
/// let base = Base::new(2, "x2^-1 x0^-1".parse()?)?;
/// let seen = Instance::new(base, Party::Alice, "x0 x6 x7 x3^-1 x1^-1 x0^-1".parse()?);
/// let found = Attack::default().run(&seen).result?;
/// assert_eq!(format!("{}, {}", found.a(), found.b()), "x0 x1^-1, x3 x4");
/// assert!(found.shared_secret().is_none(), "the key takes both messages");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    base: Base,
    alice: Option<NormalForm>,
    bob: Option<NormalForm>,
}

impl Instance {
    /// One party's message, which is enough to find a secret that works as theirs does.
    #[must_use]
    pub fn new(base: Base, party: Party, message: NormalForm) -> Self {
        Self { base, alice: None, bob: None }.with_message(party, message)
    }

    /// Whichever messages were seen, or `None` if neither was.
    #[must_use]
    pub fn from_messages(
        base: Base,
        alice: Option<NormalForm>,
        bob: Option<NormalForm>,
    ) -> Option<Self> {
        (alice.is_some() || bob.is_some()).then_some(Self { base, alice, bob })
    }

    /// Adds or replaces a party's message. With both, a solution has the key.
    #[must_use]
    pub fn with_message(self, party: Party, message: NormalForm) -> Self {
        match party {
            Party::Alice => Self { alice: Some(message), ..self },
            Party::Bob => Self { bob: Some(message), ..self },
        }
    }

    /// s and w.
    #[must_use]
    pub fn base(&self) -> &Base {
        &self.base
    }

    /// A party's message, if it was seen.
    #[must_use]
    pub fn message(&self, party: Party) -> Option<&NormalForm> {
        match party {
            Party::Alice => self.alice.as_ref(),
            Party::Bob => self.bob.as_ref(),
        }
    }

    /// The messages that were seen, Alice's first.
    pub(crate) fn messages(&self) -> impl Iterator<Item = (Party, &NormalForm)> {
        [Party::Alice, Party::Bob]
            .into_iter()
            .filter_map(|party| Some((party, self.message(party)?)))
    }

    pub(crate) fn first_message(&self) -> (Party, &NormalForm) {
        self.messages().next().expect("an instance is made with a message")
    }
}
