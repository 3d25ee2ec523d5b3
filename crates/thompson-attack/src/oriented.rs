//! An [`Equation`] with its elements, as y = g w' h.

use crate::{Equation, Instance, Solution, Stop};
use std::borrow::Cow;
use thompson_kex::{Party, Subgroup};
use thompson_nf::{NormalForm, Word};

/// y = g w h, with g in `left` and h in the other subgroup.
pub(crate) struct Oriented<'a> {
    pub(crate) left: Subgroup,
    pub(crate) w: Cow<'a, NormalForm>,
    pub(crate) y: Cow<'a, NormalForm>,
    party: Party,
}

impl<'a> Oriented<'a> {
    /// The equation of a party's message or of its inverse, whichever has `left` on the left.
    pub(crate) fn new(
        w: &'a NormalForm,
        (party, message): (Party, &'a NormalForm),
        left: Subgroup,
    ) -> Self {
        let [w, y] = [w, message].map(|element| {
            if party.left() == left {
                Cow::Borrowed(element)
            } else {
                Cow::Owned(element.inverse())
            }
        });
        Self { left, w, y, party }
    }

    /// The solution that g and h give, once it is verified.
    pub(crate) fn solved_by(
        &self,
        instance: &Instance,
        g: NormalForm,
        h: NormalForm,
    ) -> Result<Solution, Stop> {
        let (a, b) = if self.left == Subgroup::A { (g, h) } else { (h, g) };
        let (a, b) = if self.is_inverted() { (a.inverse(), b.inverse()) } else { (a, b) };
        Solution::verified(instance, self.party, a, b)
    }

    /// The same for an equation with A_s on the left, and products of the generators.
    pub(crate) fn solved_by_paths(
        &self,
        instance: &Instance,
        g: Word,
        h: Word,
    ) -> Result<Solution, Stop> {
        let solution =
            self.solved_by(instance, NormalForm::from_word(&g)?, NormalForm::from_word(&h)?)?;
        if self.is_inverted() {
            return Ok(solution.with_paths(g.inverse(), h.inverse()));
        }
        Ok(solution.with_paths(g, h))
    }

    pub(crate) fn name(&self) -> Equation {
        if self.is_inverted() {
            Equation::of_inverse(self.party)
        } else {
            Equation::of_message(self.party)
        }
    }

    fn is_inverted(&self) -> bool {
        self.party.left() != self.left
    }
}
