//! The paper's exchange (§2). A and B commute.
//!
//! Alice sends u = a₁ w b₁ and Bob v = b₂ w a₂. They share a₁ v b₁ = b₂ u a₂.
//!
//! It falls because the stand-ins need not lie in the subgroups. If l commutes with B, r with A, and
//! l w r = u, then l v r = b₂ (l w r) a₂ is the shared element.

use super::{A, B, ReadOff, Rules, Sent, Sides, Source};
use crate::sampler::Sampler;
use crate::{Error, Failure, Formulas, Halt, Party, Stop};
use std::ops::ControlFlow;
use thompson_attack::{Attack, Instance};
use thompson_kex::{Base, Subgroups};

pub(crate) struct ShpilrainUshakov;

impl Rules for ShpilrainUshakov {
    fn formulas(&self, party: Party) -> Formulas {
        match party {
            Party::Alice => Formulas {
                secrets: &["a1", "b1"],
                message: "a1 w b1",
                shared: "a1 v b1",
                possible: "A w B",
            },
            Party::Bob => Formulas {
                secrets: &["b2", "a2"],
                message: "b2 w a2",
                shared: "b2 u a2",
                possible: "B w A",
            },
        }
    }

    fn sources(&self, party: Party) -> [Source; 2] {
        match party {
            Party::Alice => [A, B],
            Party::Bob => [B, A],
        }
    }

    /// Bob too draws from A first.
    fn draw(&self, party: Party, sampler: &mut Sampler<'_, '_>) -> Result<Sides, Halt<Error>> {
        let a = sampler.element(A)?;
        let b = sampler.element(B)?;
        Ok(match party {
            Party::Alice => Sides { l: a, r: b, ..Sides::default() },
            Party::Bob => Sides { l: b, r: a, ..Sides::default() },
        })
    }

    fn read_off(&self) -> Option<ReadOff> {
        Some(structural)
    }
}

fn structural(sent: Sent<'_>, subgroups: Subgroups) -> Result<Option<Sides>, Failure> {
    let base = Base::new(subgroups.s(), sent.setup.w().clone()).expect("s is valid");
    let alone = Instance::new(base, sent.party, sent.message[0].clone());
    match Attack::default().run_unchecked(&alone, None, &mut |_| ControlFlow::Continue(())).result {
        Ok(found) => Ok(Some(Sides::of_a_and_b(&found))),
        Err(Stop::Impossible) => Ok(None),
        Err(stop) => Err(stop.into()),
    }
}
