//! What peeling asks of a point beyond its moves, for each of the three ways to hold an element of F.

use super::ends::{self, Stretch};
use super::peeling::Goal;
use super::{Peeling, Score};
use crate::Stop;
use crate::budget::Meter;
use crate::space::{GeneratorMove, Labelled, Pair, Point, Product, Tree, exponents};
use std::borrow::Cow;
use std::sync::Arc;
use thompson_kex::{Subgroup, Subgroups};
use thompson_nf::NormalForm;

/// The element that stands for a guess g' in y = g w h. For each, a move is one product on the left.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Held {
    /// g'⁻¹ y.
    Rest,
    /// g'⁻¹ y w⁻¹.
    Quotient,
    /// w⁻¹ g'⁻¹ y.
    Complement,
}

impl Held {
    /// The element that a score is defined on.
    fn scored_by(score: Score) -> Self {
        match score {
            Score::Length => Self::Rest,
            Score::Quotient => Self::Quotient,
            Score::Distance => Self::Complement,
        }
    }
}

pub(super) trait InF: Point {
    /// What it works out once for an equation, to judge points without products.
    type Shortcut;

    /// For moves whose indices are at most `reach`.
    fn of(element: NormalForm, reach: u32) -> Self;
    fn element(&self) -> Cow<'_, NormalForm>;
    fn move_on_the_left(element: NormalForm) -> Self::Move;
    fn shortcut(equation: &Peeling, held: Held) -> Self::Shortcut;

    fn held_for(score: Score) -> Held {
        Held::scored_by(score)
    }

    /// A quick test that every solution passes.
    fn may_solve(&self, shortcut: &Self::Shortcut) -> bool;

    /// The distance from the complement to its goal.
    fn distance(
        &self,
        goal: &Goal,
        _: &Self::Shortcut,
        meter: &mut Meter<'_>,
    ) -> Result<u64, Stop> {
        goal.distance(&self.element(), meter)
    }
}

impl InF for NormalForm {
    type Shortcut = ();

    fn of(element: NormalForm, _: u32) -> Self {
        element
    }

    fn element(&self) -> Cow<'_, NormalForm> {
        Cow::Borrowed(self)
    }

    fn move_on_the_left(element: NormalForm) -> Product<Self> {
        Product::new(Some(Arc::new(element)), None)
    }

    fn shortcut(_: &Peeling, _: Held) {}

    fn may_solve(&self, (): &()) -> bool {
        true
    }
}

/// B_s has slope 1 at 0, and A_s at 1. So one of the [`exponents`] is the same for all solutions.
pub(super) struct WantedExponent {
    which: usize,
    value: i64,
}

impl WantedExponent {
    fn new(equation: &Peeling, held: Held) -> Self {
        let which = match standard_goal(equation) {
            (_, Subgroup::B) => 0,
            (_, Subgroup::A) => 1,
        };
        let value = match held {
            Held::Rest => exponents(&equation.w)[which],
            Held::Quotient | Held::Complement => 0,
        };
        Self { which, value }
    }

    fn is_in(&self, exponents: [i64; 2]) -> bool {
        exponents[self.which] == self.value
    }
}

impl InF for Pair {
    type Shortcut = WantedExponent;

    fn of(element: NormalForm, _: u32) -> Self {
        Self::of(&element)
    }

    fn element(&self) -> Cow<'_, NormalForm> {
        Cow::Owned(self.to_element())
    }

    fn move_on_the_left(element: NormalForm) -> GeneratorMove {
        GeneratorMove::on_the_left(element)
    }

    fn shortcut(equation: &Peeling, held: Held) -> WantedExponent {
        WantedExponent::new(equation, held)
    }

    fn may_solve(&self, wanted: &WantedExponent) -> bool {
        wanted.is_in(self.exponents())
    }
}

/// What a tree is compared with, at one end.
pub(super) enum End {
    OfQuotient(Stretch),
    OfRest { w: Tree, subgroups: Subgroups, target: Subgroup },
}

impl InF for Labelled {
    type Shortcut = (WantedExponent, End);

    fn of(element: NormalForm, reach: u32) -> Self {
        Self::of(&element, reach)
    }

    fn element(&self) -> Cow<'_, NormalForm> {
        Cow::Owned(self.to_element())
    }

    fn move_on_the_left(element: NormalForm) -> GeneratorMove {
        GeneratorMove::on_the_left(element)
    }

    fn shortcut(equation: &Peeling, held: Held) -> Self::Shortcut {
        let (subgroups, target) = standard_goal(equation);
        let end = match held {
            Held::Quotient => End::OfQuotient(Stretch::new(&equation.w, subgroups, target)),
            Held::Rest | Held::Complement => {
                End::OfRest { w: Tree::of(&equation.w), subgroups, target }
            }
        };
        (WantedExponent::new(equation, held), end)
    }

    /// A move on the complement would be a conjugate of a generator, as long as w.
    fn held_for(score: Score) -> Held {
        match Held::scored_by(score) {
            Held::Complement => Held::Rest,
            other => other,
        }
    }

    fn may_solve(&self, (wanted, end): &Self::Shortcut) -> bool {
        if !wanted.is_in(self.exponents()) {
            return false;
        }
        match end {
            End::OfQuotient(stretch) => stretch.is_fixed_by(&self.tree()),
            End::OfRest { w, subgroups, target } => {
                ends::distance(w, &self.tree(), *subgroups, *target) == 0
            }
        }
    }

    fn distance(
        &self,
        _: &Goal,
        (_, end): &Self::Shortcut,
        meter: &mut Meter<'_>,
    ) -> Result<u64, Stop> {
        let End::OfRest { w, subgroups, target } = end else {
            unreachable!("for the distance, a tree holds the rest")
        };
        // At worst it goes through all leaves.
        meter.work(self.length() as usize)?;
        Ok(ends::distance(w, &self.tree(), *subgroups, *target))
    }
}

fn standard_goal(equation: &Peeling) -> (Subgroups, Subgroup) {
    match equation.goal {
        Goal::In(subgroups, target) => (subgroups, target),
        Goal::CommutesWith(_) => unreachable!("other lists are searched on normal forms"),
    }
}
