//! Algorithm 3 a subtree at a time.
//!
//! The domain forest of the left factor and the range forest of the right one are laid over each
//! other. The carets that they share cancel. Each subtree that only one of them has is grafted, whole,
//! onto a leaf of the other factor's outer forest. A random element is a few large trees, so that
//! takes a few runs, where [`merge`](super::merge) takes a step for each letter.

use super::erase::{bad_pairs_among, erase_bad_pairs};
use super::lanes::Below::{Level, Rising};
use super::lanes::{ENDLESS, Lanes, OneLane};
use crate::Watch;
use crate::fast::cpu::Cpu;
use crate::fast::memory::wipe;
use crate::paper::algorithm5_erase_bad_pairs::erase_pair;
use crate::parts::Parts;
use alloc::vec::Vec;
use core::hint::select_unpredictable as select;

/// The most letters: a few milliseconds, which need no watch.
const LONGEST: usize = 1 << 20;

/// The normal form of the product, unless the factors are huge or their subtrees alternate finely.
/// It is within all limits.
#[inline]
pub(crate) fn graft(cpu: Cpu, left: &Parts, right: &Parts) -> Option<Parts> {
    let parts = [&left.positive, &left.negative, &right.positive, &right.negative];
    let bits = parts.into_iter().fold(0, |bits, part| bits | last_or(part, &[0]));
    if left.len() + right.len() > LONGEST || bits >= ENDLESS / 2 {
        return None;
    }
    match cpu {
        Cpu::Portable => product(cpu, OneLane, left, right),
        #[cfg(target_arch = "x86_64")]
        Cpu::Avx2(lanes) => cpu.run(
            #[inline(always)]
            || product(cpu, lanes, left, right),
        ),
    }
}

#[inline(always)]
fn product(cpu: Cpu, lanes: impl Lanes, left: &Parts, right: &Parts) -> Option<Parts> {
    let [p1, n1, p2, n2] = [&left.positive, &left.negative, &right.positive, &right.negative];
    let [p1, n1, p2, n2] = [mapped(p1), mapped(n1), mapped(p2), mapped(n2)];
    if right.len() == 1 {
        let (negative, positive) =
            by_letter(lanes, [n1, p1], first(p2).min(first(n2)), p2.is_empty());
        return Some(Parts { positive, negative });
    }
    if left.len() == 1 {
        let (positive, negative) =
            by_letter(lanes, [p2, n2], first(p1).min(first(n1)), n1.is_empty());
        return Some(Parts { positive, negative });
    }

    // Giving up after this many turns has cost less than half of a merge.
    let mut turns = 24 + (left.len() + right.len()) / 16;
    if has_more_trees(n1, turns) && has_more_trees(p2, turns) {
        return None;
    }
    let (mut positive, mut negative) = (Side::new(p1, p2), Side::new(n2, n1));
    loop {
        let (i, j) = (positive.next(negative.grafted), negative.next(positive.grafted));
        if i.min(j) >= ENDLESS {
            break;
        }
        if i == j {
            (positive.inner, negative.inner) = (&positive.inner[1..], &negative.inner[1..]);
            continue;
        }
        if turns == 0 {
            wipe(&mut positive.out);
            wipe(&mut negative.out);
            return None;
        }
        turns -= 1;
        if i < j {
            positive.graft(lanes, i, j, negative.grafted);
        } else {
            negative.graft(lanes, j, i, positive.grafted);
        }
    }
    let mut product = Parts { positive: positive.finish(lanes), negative: negative.finish(lanes) };
    erase(cpu, lanes, &mut product)?;
    Some(product)
}

/// A guess, from how far the leaves that a forest spans outnumber its carets.
#[inline(always)]
fn has_more_trees(forest: &[u32], trees: usize) -> bool {
    forest.len() > trees && (forest[forest.len() - 1] - forest[0]) as usize > forest.len() + trees
}

/// One part of the product under way.
struct Side<'a> {
    /// What is left of the forest that is grafted onto, and of the one that gives the subtrees.
    outer: &'a [u32],
    inner: &'a [u32],
    /// Carets grafted so far. They shift the rest of both parts of the outer factor.
    grafted: u32,
    out: Vec<u32>,
}

impl<'a> Side<'a> {
    #[inline(always)]
    fn new(outer: &'a [u32], inner: &'a [u32]) -> Self {
        Self {
            outer,
            inner,
            grafted: 0,
            out: Vec::with_capacity((outer.len() + inner.len()).max(1)),
        }
    }

    /// The leaf of the product at which the next inner caret starts.
    #[inline(always)]
    fn next(&self, shift: u32) -> u32 {
        first(self.inner) + shift
    }

    /// Grafts the subtree at `leaf`, and those after it that come before `rival` and the next outer
    /// caret.
    #[inline(always)]
    fn graft(&mut self, lanes: impl Lanes, leaf: u32, rival: u32, shift: u32) {
        lanes.run(&mut self.outer, self.grafted, Level(leaf + 1), &mut self.out);
        let bound = rival.min(first(self.outer) + self.grafted);
        self.grafted += lanes.run(&mut self.inner, shift, Rising(bound), &mut self.out);
    }

    #[inline(always)]
    fn finish(mut self, lanes: impl Lanes) -> Vec<u32> {
        lanes.run(&mut self.outer, self.grafted, Level(ENDLESS), &mut self.out);
        self.out
    }
}

/// Splits the tree `root` of the inner forest, or joins it with the next. That adds or removes one
/// caret and leaves no bad pair. Returns the new inner and outer forests.
#[inline(always)]
fn by_letter(
    lanes: impl Lanes,
    [mut inner, mut outer]: [&[u32]; 2],
    root: u32,
    join: bool,
) -> (Vec<u32>, Vec<u32>) {
    let (mut new_inner, mut new_outer) =
        (Vec::with_capacity(inner.len() + 1), Vec::with_capacity(outer.len() + 1));
    let leaf = root + lanes.run(&mut inner, 0, Rising(root), &mut new_inner);
    let whole_outer = outer;
    let before = lanes.run(&mut outer, 0, Level(leaf + 1), &mut new_outer) as usize;

    // A caret of the outer forest over `leaf` and the next, and no other caret at either.
    let outer_caret = last_or(&whole_outer[..before], &[ENDLESS]) == leaf;
    let siblings = outer_caret & (first(outer).min(first(inner)) > leaf + 1);
    let (removes_outer, removes_inner) = (join & siblings, !join & (first(inner) == leaf));
    let (adds_inner, adds_outer) = (join & !siblings, !join & !removes_inner);

    // Both take the letter, and give it back if it is not theirs, which needs no branch.
    new_inner.push(leaf);
    new_inner.truncate(new_inner.len() - usize::from(!adds_inner));
    new_outer.push(leaf);
    new_outer.truncate(before + usize::from(adds_outer) - usize::from(removes_outer));
    let shift = u32::from(adds_outer).wrapping_sub(u32::from(removes_outer));
    lanes.run(&mut &inner[usize::from(removes_inner)..], shift, Level(ENDLESS), &mut new_inner);
    lanes.run(&mut outer, shift, Level(ENDLESS), &mut new_outer);
    (new_inner, new_outer)
}

/// Algorithm 5. The indices of a short form are the bits of two words, which show its bad pairs.
#[inline(always)]
fn erase(cpu: Cpu, lanes: impl Lanes, product: &mut Parts) -> Option<()> {
    let bits = last_or(&product.positive, &[0]) | last_or(&product.negative, &[0]);
    if bits >= u64::BITS || product.len() > 128 {
        return erase_bad_pairs(cpu, product, &mut Watch::default()).ok();
    }
    loop {
        match bad_pairs_among(lanes.mask(&product.positive), lanes.mask(&product.negative)) {
            0 => return Some(()),
            bad => erase_pair(product, bad.ilog2()),
        }
    }
}

/// The first index, or [`ENDLESS`].
#[inline(always)]
fn first(part: &[u32]) -> u32 {
    select(part.is_empty(), &[ENDLESS][..], part)[0]
}

#[inline(always)]
fn last_or(part: &[u32], default: &[u32; 1]) -> u32 {
    let part = select(part.is_empty(), &default[..], part);
    part[part.len() - 1]
}

/// A masked load of nothing is slow where no memory is, and that is where an empty `Vec` points.
#[inline(always)]
fn mapped(part: &[u32]) -> &[u32] {
    static SOMEWHERE: [u32; 8] = [0; 8];
    select(part.is_empty(), &SOMEWHERE[..0], part)
}
