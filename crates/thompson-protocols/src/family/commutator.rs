//! The exchange of Anshel, Anshel and Goldfeld. There is no w, and nothing need commute.
//!
//! Alice sends a⁻¹ g a for each g in B, and Bob b⁻¹ g b for each g in A. She knows a as a product of A, so
//! his message gives her b⁻¹ a b. They share a⁻¹ b⁻¹ a b.
//!
//! Each message is a simultaneous conjugacy. Its solutions are z a and y b, where z commutes with B and y
//! with A, and their commutator is the shared element if z and y commute. They do if z a is made to
//! commute with the centraliser of A, as a does: Tsaban's double centraliser.

use super::{Decomposition, Group, Rules, Sides, formulas, of};
use crate::attack::Public;
use crate::error::widened;
use crate::sampler::{Rng, Sampler, public_element};
use crate::{Error, Failure, Formulas, Halt, Lists, NormalForm, Party, Setup, Watch};
use thompson_attack::Problem;
use thompson_geom::{side_by_side, simultaneous_conjugator_watched};
use thompson_kex::zeroize::Zeroizing;
use thompson_kex::{Overflow, Subgroups};

pub(crate) struct Commutator;

impl Rules for Commutator {
    fn formulas(&self, party: Party) -> Formulas {
        let alice = formulas(&["a"], "a^-1 B a", "a^-1 (b^-1 a b)", "the conjugates of B by A");
        of(
            party,
            alice,
            formulas(&["b"], "b^-1 A b", "(a^-1 b a)^-1 b", "the conjugates of A by B"),
        )
    }

    fn groups(&self, party: Party) -> [Group; 2] {
        Decomposition.groups(party)
    }

    fn conjugates(&self) -> bool {
        true
    }

    fn lists(&self, subgroups: Subgroups, rng: &mut Rng<'_>) -> Result<Lists, Error> {
        let mut list = || -> Result<_, Error> {
            (0..subgroups.s()).map(|_| public_element(subgroups, 8, rng)).collect()
        };
        Lists::new(list()?, list()?)
    }

    fn draw(&self, party: Party, sampler: &mut Sampler<'_, '_>) -> Result<Sides, Halt<Error>> {
        let (r, word) = sampler.product(self.groups(party)[1])?;
        Ok(Sides { word, ..Sides::conjugating(r) })
    }

    fn middles<'a>(&self, setup: &'a Setup, party: Party) -> &'a [NormalForm] {
        setup.lists().get(party.peer().left())
    }

    /// The peer's message is c⁻¹ g c for each g. Multiplying those out would take the length of c for
    /// every factor, so the halves are multiplied first, where c cancels.
    fn shared(
        &self,
        party: Party,
        own: &Sides,
        peer: &[NormalForm],
    ) -> Result<NormalForm, Overflow> {
        let conjugated = product(&own.word, peer)?;
        let commutator = Zeroizing::new(own.l.try_mul(&conjugated)?);
        Ok(of(party, (*commutator).clone(), commutator.inverse()))
    }

    fn solve(
        &self,
        public: Public<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<Option<Sides>, Halt<Failure>> {
        let centraliser = Group::CentraliserOf(public.party.left());
        let fixed = centraliser.generators(public.setup.lists(), watch).map_err(widened)?;
        Ok(conjugator(public, fixed, watch)?.map(|c| Sides::conjugating(c.into())))
    }

    fn shared_from_stand_ins(
        &self,
        own: &Sides,
        _: &[NormalForm],
        peer: Public<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<Option<NormalForm>, Halt<Failure>> {
        let Some(other) = conjugator(peer, Vec::new(), watch)? else { return Ok(None) };
        let (a, b) = of(peer.party, (&other, &*own.r), (&*own.r, &other));
        Ok(Some(a.try_commutator(b).map_err(Failure::from)?))
    }

    /// All the conjugacies as one, with the k-th on the k-th of some disjoint intervals.
    fn problem(&self, public: Public<'_>, watch: &mut Watch<'_>) -> Result<Problem, Halt<Failure>> {
        let middles = self.middles(public.setup, public.party);
        let mut joined = |elements: &[NormalForm]| -> Result<_, Halt<Failure>> {
            watch.work(elements.iter().map(NormalForm::len).sum())?;
            Ok(side_by_side(elements).map_err(Failure::from)?)
        };
        let own = public.setup.lists().get(public.party.left());
        let copies = own.iter().map(|g| joined(&vec![g.clone(); middles.len()]));
        let generators = copies.collect::<Result<Vec<_>, _>>()?;
        Ok(Problem::conjugacy(&generators, joined(middles)?, joined(public.message)?))
    }
}

fn conjugator(
    public: Public<'_>,
    fixed: Vec<NormalForm>,
    watch: &mut Watch<'_>,
) -> Result<Option<NormalForm>, Halt<Failure>> {
    let middles = Commutator.middles(public.setup, public.party).iter().cloned();
    let sent = middles.zip(public.message.iter().cloned());
    let pairs: Vec<_> = fixed.into_iter().map(|g| (g.clone(), g)).chain(sent).collect();
    simultaneous_conjugator_watched(&pairs, watch).map_err(widened)
}

/// A word of signed numbers in a list, multiplied out.
pub(crate) fn product(
    word: &[i32],
    list: &[NormalForm],
) -> Result<Zeroizing<NormalForm>, Overflow> {
    Ok(Zeroizing::new(match *word {
        [] => NormalForm::identity(),
        [number] if number > 0 => list[number as usize - 1].clone(),
        [number] => list[number.unsigned_abs() as usize - 1].inverse(),
        _ => {
            let (first, second) = word.split_at(word.len() / 2);
            product(first, list)?.try_mul(&*product(second, list)?)?
        }
    }))
}
