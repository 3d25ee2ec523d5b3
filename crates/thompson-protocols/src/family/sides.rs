//! The two factors that a party puts around w.

use crate::error::widened;
use crate::{Halt, NormalForm, Party, Watch};
use thompson_kex::Overflow;
use thompson_kex::zeroize::Zeroizing;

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

    /// The a and b of a solution of the paper's exchange, each on its side.
    pub(crate) fn of_a_and_b(found: &thompson_attack::Solution) -> Self {
        match found.party() {
            Party::Alice => Self::new(found.a().clone(), found.b().clone()),
            Party::Bob => Self::new(found.b().clone(), found.a().clone()),
        }
    }

    /// Whether l is r⁻¹.
    pub(crate) fn are_inverses(&self) -> bool {
        self.l.positive() == self.r.negative() && self.l.negative() == self.r.positive()
    }

    /// The letters of l and r together.
    pub(crate) fn letter_count(&self) -> usize {
        self.l.len() + self.r.len()
    }

    /// l `middle` r.
    pub(crate) fn around<E: From<Overflow>>(
        &self,
        middle: &NormalForm,
        watch: &mut Watch<'_>,
    ) -> Result<NormalForm, Halt<E>> {
        let half = Zeroizing::new(self.l.try_mul_watched(middle, watch).map_err(widened)?);
        half.try_mul_watched(&self.r, watch).map_err(widened)
    }
}
