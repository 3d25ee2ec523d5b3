//! Stickel's exchange. A is one element a, and B one element b.
//!
//! Alice sends u = aⁱ w bʲ and Bob v = aᵏ w bˡ. They share aⁱ v bʲ = aᵏ u bˡ.
//!
//! The exponents are never needed. If l commutes with a, r with b, and l w r = u, then l v r is the
//! shared element.

use super::{A, B, Rules, Source};
use crate::sampler::{Rng, public_element};
use crate::{Error, Formulas, Lists, Party};
use thompson_kex::Subgroups;

pub(crate) struct Stickel;

impl Rules for Stickel {
    fn formulas(&self, party: Party) -> Formulas {
        match party {
            Party::Alice => Formulas {
                secrets: &["a^i", "b^j"],
                message: "a^i w b^j",
                shared: "a^i v b^j",
                possible: "A w B",
            },
            Party::Bob => Formulas {
                secrets: &["a^k", "b^l"],
                message: "a^k w b^l",
                shared: "a^k u b^l",
                possible: "A w B",
            },
        }
    }

    fn sources(&self, _: Party) -> [Source; 2] {
        [A, B]
    }

    fn lists(&self, subgroups: Subgroups, rng: &mut Rng<'_>) -> Result<Lists, Error> {
        loop {
            let (a, b) = (public_element(subgroups, 8, rng)?, public_element(subgroups, 8, rng)?);
            if &a * &b != &b * &a {
                return Lists::new(vec![a], vec![b]);
            }
        }
    }

    fn check(&self, lists: &Lists) -> Result<(), Error> {
        match (lists.a().len(), lists.b().len()) {
            (1, 1) => Ok(()),
            (a, b) => Err(Error::NotSingle(a, b)),
        }
    }
}
