//! The exchange of Ko, Lee, Cheon, Han, Kang and Park. A and B commute.
//!
//! Alice sends u = a⁻¹ w a and Bob v = b⁻¹ w b. They share a⁻¹ v a = b⁻¹ u b.
//!
//! Any c that takes w to u and each element of B to itself serves for a, and that is one simultaneous
//! conjugacy. An attacker need not even conjugate: this is a case of the decomposition protocol.

use super::{Decomposition, Group, Rules, Sides, formulas, of};
use crate::attack::Public;
use crate::error::widened;
use crate::{Failure, Formulas, Halt, Party, Watch};
use thompson_geom::simultaneous_conjugator_watched;
use thompson_kex::Subgroups;

pub(crate) struct KoLee;

impl Rules for KoLee {
    fn formulas(&self, party: Party) -> Formulas {
        let alice = formulas(&["a"], "a^-1 w a", "a^-1 v a", "the conjugates of w by A");
        of(party, alice, formulas(&["b"], "b^-1 w b", "b^-1 u b", "the conjugates of w by B"))
    }

    fn groups(&self, party: Party) -> [Group; 2] {
        Decomposition.groups(party)
    }

    fn conjugates(&self) -> bool {
        true
    }

    fn solve(
        &self,
        public: Public<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<Option<Sides>, Halt<Failure>> {
        let fixed = public.setup.lists().get(public.party.peer().left());
        let mut pairs: Vec<_> = fixed.iter().map(|g| (g.clone(), g.clone())).collect();
        pairs.push((public.setup.w().clone(), public.message[0].clone()));
        let found = simultaneous_conjugator_watched(&pairs, watch).map_err(widened)?;
        Ok(found.map(|c| Sides::conjugating(c.into())))
    }

    fn read_off(&self, public: Public<'_>, subgroups: Subgroups) -> Result<Option<Sides>, Failure> {
        Decomposition.read_off(public, subgroups)
    }
}
