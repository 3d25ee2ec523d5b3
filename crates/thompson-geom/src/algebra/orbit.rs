//! Dyadic points, and their orbits under one element.

use super::carets::{CaretPair, Carets};
use super::products::POWER;
use crate::TooLarge;
use std::cmp::Ordering;
use thompson_nf::{Halt, Watch};

/// A dyadic point of [0, 1), as its binary digits from the last 1 back to the first digit. An
/// element changes only the first digits, so in this order it works at the end of the list.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Point(Vec<u8>);

impl Point {
    /// The start of this leaf of a right spine.
    pub(super) fn on_spine(leaf: u32) -> Self {
        Self(vec![1; leaf as usize])
    }

    pub(super) fn start_of(tree: &Carets, leaf: u32) -> Self {
        let mut point = Self(Vec::new());
        point.prefix(tree, leaf);
        point
    }

    /// Maps the point from a leaf of one tree to the same leaf of the other.
    pub(super) fn carry(&mut self, from: &Carets, to: &Carets) -> Step {
        let (mut tree, mut taken) = (from.root(), 0);
        while let Some(halves) = from.halves(tree) {
            tree = halves[usize::from(self.0.pop().unwrap_or(0))];
            taken += 1;
        }
        Step { leaf: tree.first_leaf, taken, given: self.prefix(to, tree.first_leaf) }
    }

    /// Puts the address of a leaf in front, and returns its length.
    fn prefix(&mut self, tree: &Carets, leaf: u32) -> usize {
        let rest = self.0.len();
        self.0.extend(tree.address(leaf));
        let given = self.0.len() - rest;
        while rest == 0 && self.0.pop_if(|digit| *digit == 0).is_some() {}
        self.0[rest..].reverse();
        given
    }

    fn compare(&self, other: &Self) -> Ordering {
        self.0.iter().rev().cmp(other.0.iter().rev())
    }
}

/// A point's way through a leaf, which has `taken` digits in one tree and `given` in the other.
pub(super) struct Step {
    leaf: u32,
    taken: usize,
    given: usize,
}

/// The k for which the k-th power of an element takes `point` to `target`, if there is one. The
/// element moves `point`.
///
/// The orbit goes one way, so it never returns to a leaf that it has left. It ends in a leaf that
/// shrinks into itself, where every step adds digits; it is given up there when it has too many.
pub(super) fn steps_between(
    element: &CaretPair,
    mut point: Point,
    target: &Point,
    watch: &mut Watch<'_>,
) -> Result<Option<i64>, Halt<TooLarge>> {
    let mut image = point.clone();
    image.carry(&element.domain, &element.range);
    let (from, to, sign) = if image.compare(&point) == target.compare(&point) {
        (&element.domain, &element.range, 1)
    } else {
        (&element.range, &element.domain, -1)
    };
    let (mut steps, mut last_leaf) = (0, None);
    while point != *target {
        let Step { leaf, taken, given } = point.carry(from, to);
        let is_caught = last_leaf.replace(leaf) == Some(leaf) && given > taken;
        if is_caught && point.0.len() > target.0.len() {
            return Ok(None);
        }
        POWER.check(point.0.len() as u64)?;
        watch.work(taken + given)?;
        steps += sign;
    }
    Ok(Some(steps))
}
