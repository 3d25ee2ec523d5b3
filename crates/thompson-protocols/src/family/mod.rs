//! What the protocols have in common. Each file beside this one has what a protocol does otherwise.
//!
//! A party draws l and r from two groups, sends l w r, and puts the same l and r around the peer's
//! message. That agrees because its left group commutes with the peer's, and so does its right one. So
//! any l and r that give its message and commute with the peer's groups serve as well, and
//! [`decomposition`](thompson_geom::decomposition) finds them.

mod commutator;
mod decomposition;
mod ko_lee;
mod shpilrain_ushakov;
mod stickel;
mod twisted;

pub(crate) use commutator::{Commutator, product};
pub(crate) use decomposition::Decomposition;
pub(crate) use ko_lee::KoLee;
pub(crate) use shpilrain_ushakov::ShpilrainUshakov;
pub(crate) use stickel::Stickel;
pub(crate) use twisted::Twisted;

use crate::attack::Public;
use crate::error::widened;
use crate::sampler::{Rng, Sampler};
use crate::{Error, Failure, Formulas, Halt, Lists, NormalForm, Party, Setup, Watch};
use thompson_attack::{Factors, Problem};
use thompson_geom::{TooLarge, centraliser_watched, decomposition_watched};
use thompson_kex::zeroize::Zeroizing;
use thompson_kex::{Overflow, Subgroup, Subgroups};

/// Where a factor comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Group {
    Listed(Subgroup),
    CentraliserOf(Subgroup),
}

pub(crate) const A: Group = Group::Listed(Subgroup::A);
pub(crate) const B: Group = Group::Listed(Subgroup::B);

impl Group {
    pub(crate) fn generators(
        self,
        lists: &Lists,
        watch: &mut Watch<'_>,
    ) -> Result<Vec<NormalForm>, Halt<TooLarge>> {
        Ok(match self {
            Self::Listed(which) => lists.get(which).to_vec(),
            Self::CentraliserOf(which) => {
                centraliser_watched(lists.get(which), watch)?.generators().cloned().collect()
            }
        })
    }
}

/// A party's l and r, or an attacker's stand-ins for them.
#[derive(Clone, Default)]
pub(crate) struct Sides {
    pub(crate) l: Zeroizing<NormalForm>,
    pub(crate) r: Zeroizing<NormalForm>,
    /// r as signed numbers in its list, where the protocol needs that.
    pub(crate) word: Zeroizing<Vec<i32>>,
}

impl Sides {
    pub(crate) fn new(l: NormalForm, r: NormalForm) -> Self {
        Self { l: l.into(), r: r.into(), ..Self::default() }
    }

    /// r⁻¹ and r.
    pub(crate) fn conjugating(r: Zeroizing<NormalForm>) -> Self {
        Self { l: r.inverse().into(), r, ..Self::default() }
    }

    pub(crate) fn around(&self, middle: &NormalForm) -> Result<NormalForm, Overflow> {
        Zeroizing::new(self.l.try_mul(middle)?).try_mul(&self.r)
    }
}

impl From<Factors> for Sides {
    fn from(found: Factors) -> Self {
        Self {
            word: found.right().to_vec().into(),
            ..Self::new(found.l().clone(), found.r().clone())
        }
    }
}

pub(crate) trait Rules: Sync {
    fn formulas(&self, party: Party) -> Formulas;

    /// The groups of a party's l and r.
    fn groups(&self, party: Party) -> [Group; 2];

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

    fn draw(&self, party: Party, sampler: &mut Sampler<'_, '_>) -> Result<Sides, Halt<Error>> {
        let [left, right] = self.groups(party);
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
    fn shared(&self, _: Party, own: &Sides, peer: &[NormalForm]) -> Result<NormalForm, Overflow> {
        own.around(&peer[0])
    }

    /// Stand-ins that give this message, or `None` if none do, and so no secret does.
    fn solve(
        &self,
        public: Public<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<Option<Sides>, Halt<Failure>> {
        let [s, t] = public.peers_generators(watch)?;
        let found = decomposition_watched(public.setup.w(), &public.message[0], &s, &t, watch);
        Ok(found.map_err(widened)?.map(|(l, r)| Sides::new(l, r)))
    }

    /// The same in linear time, for the protocols that have such a formula on A_s and B_s.
    fn read_off(&self, _: Public<'_>, _: Subgroups) -> Result<Option<Sides>, Failure> {
        unreachable!("only protocols with commuting lists are asked")
    }

    /// The shared element from [`solve`](Self::solve)'s stand-ins for the message `sent`, or `None` if the
    /// peer's message is impossible.
    fn shared_from_stand_ins(
        &self,
        own: &Sides,
        sent: &[NormalForm],
        peer: Public<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<Option<NormalForm>, Halt<Failure>> {
        let Some(peers) = peer.stand_ins(watch)? else { return Ok(None) };
        let shared = self.shared(peer.party.peer(), own, peer.message).map_err(Failure::from)?;
        // Stand-ins may lie outside the lists, but in an honest exchange both parties' give its key.
        match self.shared(peer.party, &peers, sent).map_err(Failure::from)? == shared {
            true => Ok(Some(shared)),
            false => Err(Failure::TwoKeys.into()),
        }
    }

    /// This message's equation, for a search.
    fn problem(&self, public: Public<'_>, watch: &mut Watch<'_>) -> Result<Problem, Halt<Failure>> {
        let [left, right] = public.own_generators(watch)?;
        let (w, u) = (public.setup.w().clone(), public.message[0].clone());
        Ok(match self.conjugates() {
            true => Problem::conjugacy(&right, w, u),
            false => Problem::new(&left, w, &right, u),
        })
    }
}

/// Alice's of two, or Bob's.
fn of<T>(party: Party, alices: T, bobs: T) -> T {
    if party == Party::Alice { alices } else { bobs }
}

const fn formulas(
    secrets: &'static [&'static str],
    message: &'static str,
    shared: &'static str,
    possible: &'static str,
) -> Formulas {
    Formulas { secrets, message, shared, possible }
}
