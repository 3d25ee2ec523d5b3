//! Dyadic points, and their orbits under one element.
//!
//! An element replaces the address of a leaf at the start of a point's digits by another. So a step costs
//! the depth of that leaf, however long the point has grown, and needs no arithmetic.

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
        let mut tree = from.root();
        let mut taken = 0;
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
        if rest == 0 {
            // The address ends the point, and zeros at the end are not kept.
            while self.0.last() == Some(&0) {
                self.0.pop();
            }
        }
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
    let is_forwards = image.compare(&point) == target.compare(&point);
    let [from, to] = if is_forwards {
        [&element.domain, &element.range]
    } else {
        [&element.range, &element.domain]
    };
    let mut steps = 0;
    let mut last_leaf = None;
    while point != *target {
        let Step { leaf, taken, given } = point.carry(from, to);
        let is_caught = last_leaf == Some(leaf) && given > taken;
        last_leaf = Some(leaf);
        if is_caught && point.0.len() > target.0.len() {
            return Ok(None);
        }
        POWER.check(point.0.len() as u64)?;
        watch.work(taken + given)?;
        steps += 1;
    }
    Ok(Some(if is_forwards { steps } else { -steps }))
}
