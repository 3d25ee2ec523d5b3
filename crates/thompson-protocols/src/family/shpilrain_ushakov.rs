//! The paper's exchange (§2). A and B commute.
//!
//! Alice sends u = a₁ w b₁ and Bob v = b₂ w a₂. They share a₁ v b₁ = b₂ u a₂.
//!
//! It falls because the stand-ins need not lie in the subgroups. If l commutes with B, r with A, and
//! l w r = u, then l v r = b₂ (l w r) a₂ is the shared element.

use super::{A, B, Group, Rules, Sides, formulas, of};
use crate::attack::Public;
use crate::sampler::Sampler;
use crate::{Error, Failure, Formulas, Halt, Party, Stop};
use thompson_attack::{Attack, Instance};
use thompson_kex::{Base, Subgroups};

pub(crate) struct ShpilrainUshakov;

impl Rules for ShpilrainUshakov {
    fn formulas(&self, party: Party) -> Formulas {
        let alice = formulas(&["a1", "b1"], "a1 w b1", "a1 v b1", "A w B");
        of(party, alice, formulas(&["b2", "a2"], "b2 w a2", "b2 u a2", "B w A"))
    }

    fn groups(&self, party: Party) -> [Group; 2] {
        of(party, [A, B], [B, A])
    }

    /// Bob too draws from A first.
    fn draw(&self, party: Party, sampler: &mut Sampler<'_, '_>) -> Result<Sides, Halt<Error>> {
        let (a, b) = (sampler.element(A)?, sampler.element(B)?);
        let (l, r) = if party == Party::Alice { (a, b) } else { (b, a) };
        Ok(Sides { l, r, ..Sides::default() })
    }

    fn read_off(&self, public: Public<'_>, subgroups: Subgroups) -> Result<Option<Sides>, Failure> {
        let base = Base::new(subgroups.s(), public.setup.w().clone()).expect("s is valid");
        let alone = Instance::new(base, public.party, public.message[0].clone());
        match Attack::default().run(&alone).result {
            Ok(found) => Ok(Some(Sides::of_released(&found))),
            Err(Stop::NoSolution { .. }) => Ok(None),
            Err(stop) => Err(stop.into()),
        }
    }
}

impl Sides {
    pub(crate) fn of_released(found: &thompson_attack::Solution) -> Self {
        let (a, b) = (found.a(), found.b());
        let (l, r) = of(found.party(), (a, b), (b, a));
        Self::new(l.clone(), r.clone())
    }
}
