//! The exchange of Anshel, Anshel and Goldfeld. There is no w, and nothing need commute.
//!
//! Alice sends a⁻¹ g a for each g in B, and Bob b⁻¹ g b for each g in A. She knows a as a product of A, so
//! his message gives her b⁻¹ a b. They share a⁻¹ b⁻¹ a b.
//!
//! Each message is a simultaneous conjugacy. Its solutions are z a and y b, where z commutes with B and y
//! with A, and their commutator is the shared element if z and y commute. They do if z a is made to
//! commute with the centraliser of A, as a does: Tsaban's double centraliser. The same is asked of y b, so
//! that either message is held to the same test.

use super::{Decomposition, Rules, Sent, Sides, Solved, Source};
use crate::error::widened;
use crate::sampler::{Product, Rng, Sampler, public_element};
use crate::{Error, Failure, Formulas, Halt, Lists, NormalForm, Party, Setup, Watch};
use thompson_attack::Problem;
use thompson_geom::{side_by_side, simultaneous_conjugator_watched};
use thompson_kex::zeroize::Zeroizing;
use thompson_kex::{Overflow, Subgroups};

pub(crate) struct Commutator;

impl Rules for Commutator {
    fn formulas(&self, party: Party) -> Formulas {
        match party {
            Party::Alice => Formulas {
                secrets: &["a"],
                message: "a^-1 B a",
                shared: "a^-1 (b^-1 a b)",
                possible: "the conjugates of B by A",
            },
            Party::Bob => Formulas {
                secrets: &["b"],
                message: "b^-1 A b",
                shared: "(a^-1 b a)^-1 b",
                possible: "the conjugates of A by B",
            },
        }
    }

    fn sources(&self, party: Party) -> [Source; 2] {
        Decomposition.sources(party)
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
        let Product { element, word } = sampler.product(self.sources(party)[1])?;
        Ok(Sides { word, ..Sides::conjugating(element) })
    }

    fn middles<'a>(&self, setup: &'a Setup, party: Party) -> &'a [NormalForm] {
        setup.lists().get(party.peer().left())
    }

    /// The peer's message is c⁻¹ g c for each g, and the party multiplies those out. That handles the
    /// letters of c once for each factor of its secret, so it takes quadratic time.
    fn shared(
        &self,
        party: Party,
        own: &Sides,
        peer: &[NormalForm],
        watch: &mut Watch<'_>,
    ) -> Result<NormalForm, Halt<Overflow>> {
        let conjugated = product(&own.word, peer, watch)?;
        match party {
            Party::Alice => own.l.try_mul_watched(&conjugated, watch),
            Party::Bob => Zeroizing::new(conjugated.inverse()).try_mul_watched(&own.r, watch),
        }
    }

    /// With both secrets it is three products.
    fn shared_by_both(
        &self,
        alice: Solved<'_>,
        bob: Solved<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<Option<NormalForm>, Halt<Overflow>> {
        let conjugated = bob.sides.around::<Overflow>(&alice.sides.r, watch)?;
        alice.sides.l.try_mul_watched(&conjugated, watch).map(Some)
    }

    fn solve(&self, sent: Sent<'_>, watch: &mut Watch<'_>) -> Result<Option<Sides>, Halt<Failure>> {
        let centraliser = Source::CentraliserOf(sent.party.left());
        let fixed = centraliser.generators(sent.setup.lists(), watch).map_err(widened)?;
        let middles = self.middles(sent.setup, sent.party).iter().cloned();
        let conjugates = middles.zip(sent.message.iter().cloned());
        let pairs: Vec<_> = fixed.into_iter().map(|g| (g.clone(), g)).chain(conjugates).collect();
        let found = simultaneous_conjugator_watched(&pairs, watch).map_err(widened)?;
        Ok(found.map(|c| Sides::conjugating(c.into())))
    }

    /// All the conjugacies as one, with the k-th on the k-th of some disjoint intervals.
    fn problem(&self, sent: Sent<'_>, watch: &mut Watch<'_>) -> Result<Problem, Halt<Failure>> {
        let middles = self.middles(sent.setup, sent.party);
        let mut joined = |elements: &[NormalForm]| -> Result<_, Halt<Failure>> {
            watch.work(elements.iter().map(NormalForm::len).sum())?;
            Ok(side_by_side(elements).map_err(Failure::from)?)
        };
        let own = sent.setup.lists().get(sent.party.left());
        let copies = own.iter().map(|g| joined(&vec![g.clone(); middles.len()]));
        let generators = copies.collect::<Result<Vec<_>, _>>()?;
        Ok(Problem::conjugacy(&generators, joined(middles)?, joined(sent.message)?))
    }
}

/// A word of signed numbers in a list, multiplied out by halves. Every product on the way is wiped.
pub(crate) fn product(
    word: &[i32],
    list: &[NormalForm],
    watch: &mut Watch<'_>,
) -> Result<Zeroizing<NormalForm>, Halt<Overflow>> {
    Ok(Zeroizing::new(match *word {
        [] => NormalForm::identity(),
        [number] if number > 0 => list[number as usize - 1].clone(),
        [number] => list[number.unsigned_abs() as usize - 1].inverse(),
        _ => {
            let (first, second) = word.split_at(word.len() / 2);
            let first = product(first, list, watch)?;
            first.try_mul_watched(&*product(second, list, watch)?, watch)?
        }
    }))
}
