//! A broken exchange.

use crate::{Equation, Instance, Stop};
use thompson_kex::{Party, SharedSecret, Subgroup};
use thompson_nf::{NormalForm, Word};

/// Elements a ∈ A_s and b ∈ B_s that give one party's message. They need not be the party's own,
/// but they give the same key.
#[derive(Clone, Debug)]
pub struct Solution {
    party: Party,
    a: NormalForm,
    b: NormalForm,
    shared: Option<SharedSecret>,
    paths: Option<[Word; 2]>,
    equation: Option<Equation>,
}

impl Solution {
    /// The only way to make one. It has no key yet.
    pub(crate) fn verified(
        instance: &Instance,
        party: Party,
        a: NormalForm,
        b: NormalForm,
    ) -> Result<Self, Stop> {
        let base = instance.base();
        let subgroups = instance.base().subgroups();
        if !subgroups.contains(Subgroup::A, &a)
            || !subgroups.contains(Subgroup::B, &b)
            || Some(&party.surround(&a, base.w(), &b)?) != instance.message(party)
        {
            return Err(Stop::Unverified);
        }
        Ok(Self { party, a, b, shared: None, paths: None, equation: None })
    }

    /// Adds the key, if the instance has both messages. The peer's must be known to be possible.
    pub(crate) fn with_key(self, instance: &Instance) -> Result<Self, Stop> {
        let (Some(alice), Some(bob)) =
            (instance.message(Party::Alice), instance.message(Party::Bob))
        else {
            return Ok(self);
        };
        let from_peer = match self.party {
            Party::Alice => bob,
            Party::Bob => alice,
        };
        let element = self.party.surround(&self.a, from_peer, &self.b)?;
        Ok(Self { shared: Some(SharedSecret::new(instance.base(), alice, bob, element)), ..self })
    }

    pub(crate) fn with_equation(self, equation: Equation) -> Self {
        Self { equation: Some(equation), ..self }
    }

    pub(crate) fn with_paths(self, a: Word, b: Word) -> Self {
        Self { paths: Some([a, b]), ..self }
    }

    /// Whose message this is: Alice's is a w b and Bob's is b w a.
    #[must_use]
    pub fn party(&self) -> Party {
        self.party
    }

    /// The element of A_s.
    #[must_use]
    pub fn a(&self) -> &NormalForm {
        &self.a
    }

    /// The element of B_s.
    #[must_use]
    pub fn b(&self) -> &NormalForm {
        &self.b
    }

    /// The shared element and the key, if the instance has both messages.
    #[must_use]
    pub fn shared_secret(&self) -> Option<&SharedSecret> {
        self.shared.as_ref()
    }

    /// From a [`Search`](crate::Search): the equation that it solved.
    #[must_use]
    pub fn equation(&self) -> Option<Equation> {
        self.equation
    }

    /// From Algorithm 1 and the widening beams: a as a product of S_A^±1, two letters each, or b as a
    /// product of S_B^±1.
    #[must_use]
    pub fn path(&self, subgroup: Subgroup) -> Option<&Word> {
        self.paths.as_ref().map(|[a, b]| if subgroup == Subgroup::A { a } else { b })
    }
}
