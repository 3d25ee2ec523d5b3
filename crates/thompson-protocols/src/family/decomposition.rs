//! The plain decomposition protocol, which the paper modifies. A and B commute.
//!
//! Alice sends u = a₁ w a₂ and Bob v = b₁ w b₂. They share a₁ v a₂ = b₁ u b₂.
//!
//! Any l and r that commute with B and have l w r = u give that as l v r. For A_s and B_s one of them
//! can be 1. Let φ be the point that parts them. If w(φ) ≤ φ, then w A_s w⁻¹ lies in A_s, so u w⁻¹ does,
//! and the shared element is u w⁻¹ v. Otherwise w⁻¹ u lies in A_s, and it is v w⁻¹ u.

use super::{A, B, ReadOff, Rules, Sent, Sides, Source};
use crate::{Failure, Formulas, NormalForm, Party};
use thompson_kex::Subgroups;

pub(crate) struct Decomposition;

impl Rules for Decomposition {
    fn formulas(&self, party: Party) -> Formulas {
        match party {
            Party::Alice => Formulas {
                secrets: &["a1", "a2"],
                message: "a1 w a2",
                shared: "a1 v a2",
                possible: "A w A",
            },
            Party::Bob => Formulas {
                secrets: &["b1", "b2"],
                message: "b1 w b2",
                shared: "b1 u b2",
                possible: "B w B",
            },
        }
    }

    fn sources(&self, party: Party) -> [Source; 2] {
        match party {
            Party::Alice => [A, A],
            Party::Bob => [B, B],
        }
    }

    fn read_off(&self) -> Option<ReadOff> {
        Some(with_one_factor_trivial)
    }
}

fn with_one_factor_trivial(sent: Sent<'_>, subgroups: Subgroups) -> Result<Option<Sides>, Failure> {
    let u = &sent.message[0];
    let w_inverse = sent.setup.w().inverse();
    let is_own = |g: &NormalForm| subgroups.contains(sent.party.left(), g);
    let l = u.try_mul(&w_inverse)?;
    if is_own(&l) {
        return Ok(Some(Sides::new(l, NormalForm::identity())));
    }
    let r = w_inverse.try_mul(u)?;
    Ok(is_own(&r).then(|| Sides::new(NormalForm::identity(), r)))
}
