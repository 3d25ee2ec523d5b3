//! What the protocols have in common. Each file beside this one has what a protocol does otherwise.
//!
//! A party draws l and r from two groups, sends l w r, and puts the same l and r around the peer's
//! message. That agrees because its left group commutes with the peer's, and so does its right one. So
//! any l and r that give its message and commute with the peer's groups serve as well, and
//! [`decomposition`](thompson_geom::decomposition) finds them. Such an l and r are called *stand-ins*.
//!
//! `docs/extending.md` shows how to add a protocol.

mod commutator;
mod decomposition;
mod ko_lee;
mod sent;
mod shpilrain_ushakov;
mod sides;
mod stickel;
mod twisted;

pub(crate) use commutator::{Commutator, product};
pub(crate) use decomposition::Decomposition;
pub(crate) use ko_lee::KoLee;
pub(crate) use sent::Sent;
pub(crate) use shpilrain_ushakov::ShpilrainUshakov;
pub(crate) use sides::Sides;
pub(crate) use stickel::Stickel;
pub(crate) use twisted::Twisted;

use crate::error::widened;
use crate::sampler::{Rng, Sampler};
use crate::source::{A, B, Source};
use crate::{Error, Failure, Formulas, Halt, Lists, NormalForm, Party, Setup, Watch};
use thompson_attack::Problem;
use thompson_geom::{decomposition_watched, simultaneous_conjugator_watched};
use thompson_kex::zeroize::Zeroizing;
use thompson_kex::{Overflow, Subgroups};

/// Reads l and r off a message in linear time, where the lists are A_s and B_s. They commute with the
/// peer's groups, but l need not be r⁻¹. `None` means that there are none.
pub(crate) type ReadOff = fn(Sent<'_>, Subgroups) -> Result<Option<Sides>, Failure>;

/// One party's l and r, or stand-ins for them, with the message that they give.
#[derive(Clone, Copy)]
pub(crate) struct Solved<'a> {
    pub(crate) sides: &'a Sides,
    pub(crate) message: &'a [NormalForm],
}

/// One protocol. The provided methods are those of a protocol that sends l w r.
pub(crate) trait Rules: Sync {
    /// What a party does, in symbols.
    fn formulas(&self, party: Party) -> Formulas;

    /// The groups of a party's l and r.
    fn sources(&self, party: Party) -> [Source; 2];

    /// Whether l is r⁻¹.
    fn conjugates(&self) -> bool {
        false
    }

    /// The lists of an exchange for which only s is given.
    fn lists(&self, subgroups: Subgroups, _: &mut Rng<'_>) -> Result<Lists, Error> {
        Ok(subgroups.into())
    }

    /// Refuses lists that the protocol is not defined for, beyond their having to commute.
    fn check(&self, _: &Lists) -> Result<(), Error> {
        Ok(())
    }

    /// A party's l and r.
    fn draw(&self, party: Party, sampler: &mut Sampler<'_, '_>) -> Result<Sides, Halt<Error>> {
        let [left, right] = self.sources(party);
        if self.conjugates() {
            return Ok(Sides::conjugating(sampler.element(right)?));
        }
        Ok(Sides { l: sampler.element(left)?, r: sampler.element(right)?, ..Sides::default() })
    }

    /// What a party puts l and r around, to make its message.
    fn middles<'a>(&self, setup: &'a Setup, _: Party) -> &'a [NormalForm] {
        std::slice::from_ref(setup.w())
    }

    /// The shared element, as a party finds it.
    fn shared(
        &self,
        _: Party,
        own: &Sides,
        peer: &[NormalForm],
        watch: &mut Watch<'_>,
    ) -> Result<NormalForm, Halt<Overflow>> {
        own.around(&peer[0], watch)
    }

    /// The shared element, for someone who has both sides, or `None` if they give different ones.
    /// Stand-ins may lie outside the lists, but in an honest exchange both parties' give its key.
    fn shared_by_both(
        &self,
        alice: Solved<'_>,
        bob: Solved<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<Option<NormalForm>, Halt<Overflow>> {
        let bobs = Zeroizing::new(self.shared(Party::Bob, bob.sides, alice.message, watch)?);
        let alices = self.shared(Party::Alice, alice.sides, bob.message, watch)?;
        Ok((alices == *bobs).then_some(alices))
    }

    /// Stand-ins that give this message, or `None` if none do, and so no secret does.
    fn solve(&self, sent: Sent<'_>, watch: &mut Watch<'_>) -> Result<Option<Sides>, Halt<Failure>> {
        let [left, right] = sent.peers_generators(watch)?;
        let w = sent.setup.w();
        let message = &sent.message[0];
        if self.conjugates() {
            let mut pairs: Vec<_> = right.iter().map(|g| (g.clone(), g.clone())).collect();
            pairs.push((w.clone(), message.clone()));
            let found = simultaneous_conjugator_watched(&pairs, watch).map_err(widened)?;
            return Ok(found.map(|c| Sides::conjugating(c.into())));
        }
        let found = decomposition_watched(w, message, &left, &right, watch);
        Ok(found.map_err(widened)?.map(|(l, r)| Sides::new(l, r)))
    }

    /// The formula for A_s and B_s, if the protocol has one.
    fn read_off(&self) -> Option<ReadOff> {
        None
    }

    /// This message's equation, for a search.
    fn problem(&self, sent: Sent<'_>, watch: &mut Watch<'_>) -> Result<Problem, Halt<Failure>> {
        let [left, right] = sent.own_generators(watch)?;
        let (w, u) = (sent.setup.w().clone(), sent.message[0].clone());
        if self.conjugates() {
            return Ok(Problem::conjugacy(&right, w, u));
        }
        Ok(Problem::new(&left, w, &right, u))
    }
}
