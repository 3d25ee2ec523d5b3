//! Shpilrain and Ushakov's later exchange, which hides two of the four groups.
//!
//! Alice has a secret p and publishes A, which commutes with it. Bob has q and publishes B likewise. She
//! sends u = p w b and he v = a w q. They share p v b = a u q.
//!
//! It rests on centralisers being hard to find, and in F they are not. If l commutes with A, r with the
//! centraliser of B, and l w r = u, then l v r is the shared element.
//!
//! Few elements of F commute with more than their powers. So here the lists come first, and p and q are
//! drawn from their centralisers.

use super::{A, B, Rules, Source};
use crate::sampler::{Rng, public_element};
use crate::{Error, Formulas, Lists, Party};
use thompson_kex::{Subgroup, Subgroups};

pub(crate) struct Twisted;

impl Rules for Twisted {
    fn formulas(&self, party: Party) -> Formulas {
        match party {
            Party::Alice => Formulas {
                secrets: &["p", "b"],
                message: "p w b",
                shared: "p v b",
                possible: "C(A) w B",
            },
            Party::Bob => Formulas {
                secrets: &["a", "q"],
                message: "a w q",
                shared: "a u q",
                possible: "A w C(B)",
            },
        }
    }

    fn sources(&self, party: Party) -> [Source; 2] {
        match party {
            Party::Alice => [Source::CentraliserOf(Subgroup::A), B],
            Party::Bob => [A, Source::CentraliserOf(Subgroup::B)],
        }
    }

    /// Conjugates of A_s and B_s, so that each centraliser is a copy of F.
    fn lists(&self, subgroups: Subgroups, rng: &mut Rng<'_>) -> Result<Lists, Error> {
        let mut hidden = |which| {
            let by = public_element(subgroups, 16, rng)?;
            Ok::<_, Error>(subgroups.generators(which).iter().map(|g| g.conjugate(&by)).collect())
        };
        Lists::new(hidden(Subgroup::A)?, hidden(Subgroup::B)?)
    }
}
