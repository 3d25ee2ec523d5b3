//! Algorithm 3, a subtree at a time.
//!
//! The two inner forests are laid over each other, and the carets that they share cancel. Each subtree that
//! only one of them has is *grafted*: it is copied, whole, onto a leaf of the other factor's outer forest.
//! A *turn* grafts all subtrees up to the next caret of any other forest. A random element is a few large
//! trees, so its product takes a few turns, where [`merge`](super::merge) takes a step for each letter.

use super::erase::{bad_pairs_among, erase_and_join};
use super::lanes::{ENDLESS, SLACK, first, index_bits, last_or, move_run};
use super::runs::Below::{self, Fixed, Rising};
use crate::Watch;
use crate::fast::memory::{Joined, Lengths, PartsMut, PartsRef, wipe, wipe_array};
use fearless_simd::Simd;

/// The most letters: a few milliseconds, which need no watch.
pub(crate) const UNWATCHED: usize = 1 << 20;

/// A product of so many letters is made on the stack.
const SHORT: usize = 64;

/// The normal form of the product, unless the factors are huge or their subtrees alternate finely.
/// It is within all limits.
#[inline(always)]
pub(crate) fn graft(simd: impl Simd, left: PartsRef<'_>, right: PartsRef<'_>) -> Option<Joined> {
    let parts = [left.positive, left.negative, right.positive, right.negative];
    // This is below a power of 2 exactly when every index is.
    let bits = parts.into_iter().fold(0, |bits, part| bits | last_or(part, &[0]));
    let room = left.lengths().plus(right.lengths());
    if room.sum() > UNWATCHED || bits >= ENDLESS / 2 {
        return None;
    }
    if super::bytes::suits(parts, bits) {
        let mut all = [0; _];
        let lengths = super::bytes::product(simd, left, right, &mut all);
        let lengths = erase_quickly(simd, &mut all, lengths.positive, lengths)?;
        let product = Joined::from_start(&all, lengths);
        wipe_array(&mut all);
        return Some(product);
    }
    // Giving up after this many turns has cost less than half of a merge.
    let turns = 24 + room.sum() / 16;
    if has_more_trees(left.negative, turns) && has_more_trees(right.positive, turns) {
        return None;
    }
    let middle = room.positive + SLACK;
    if room.sum() <= SHORT {
        let mut all = [0; SHORT + 2 * SLACK];
        let product = if let Some(lengths) = overlay(simd, [left, right], turns, &mut all, middle)
            && let Some(lengths) = erase_quickly(simd, &mut all, middle, lengths)
        {
            Some(Joined::from_start(&all, lengths))
        } else {
            None
        };
        wipe_array(&mut all);
        return product;
    }
    let mut all = alloc::vec![0; room.sum() + 2 * SLACK];
    let Some(lengths) = overlay(simd, [left, right], turns, &mut all, middle) else {
        wipe(&mut all);
        return None;
    };
    let lengths = erase_quickly(simd, &mut all, middle, lengths)?;
    all.truncate(lengths.sum());
    Some(Joined::from_all(all, lengths.positive))
}

/// Writes a seminormal form of the product to `all`, with its negative part from `middle` on. Gives up
/// after so many turns.
#[inline(always)]
fn overlay(
    simd: impl Simd,
    [left, right]: [PartsRef<'_>; 2],
    mut turns: usize,
    all: &mut [u32],
    middle: usize,
) -> Option<Lengths> {
    let (first, second) = all.split_at_mut(middle);
    let mut positive = GrowingPart::new(left.positive, right.positive, first);
    let mut negative = GrowingPart::new(right.negative, left.negative, second);
    loop {
        let i = positive.next_leaf(negative.grafted);
        let j = negative.next_leaf(positive.grafted);
        if i.min(j) >= ENDLESS {
            break;
        }
        if i == j {
            positive.inner = &positive.inner[1..];
            negative.inner = &negative.inner[1..];
            continue;
        }
        turns = turns.checked_sub(1)?;
        if i < j {
            positive.graft(simd, i, j, negative.grafted);
        } else {
            negative.graft(simd, j, i, positive.grafted);
        }
    }
    Some(Lengths { positive: positive.finish(simd), negative: negative.finish(simd) })
}

/// Whether a forest has more than so many trees with carets. It is a guess, from how far the leaves that a forest spans outnumber its carets.
#[inline(always)]
fn has_more_trees(forest: &[u32], trees: usize) -> bool {
    forest.len() > trees && (forest[forest.len() - 1] - forest[0]) as usize > forest.len() + trees
}

/// One part of the product under way.
struct GrowingPart<'a> {
    /// What is left of the forest that is grafted onto, and of the one that gives the subtrees.
    outer: &'a [u32],
    inner: &'a [u32],
    /// Carets grafted so far. They shift the rest of both parts of the outer factor.
    grafted: u32,
    out: &'a mut [u32],
    len: usize,
}

impl<'a> GrowingPart<'a> {
    #[inline(always)]
    fn new(outer: &'a [u32], inner: &'a [u32], out: &'a mut [u32]) -> Self {
        Self { outer, inner, grafted: 0, out, len: 0 }
    }

    /// The leaf of the product at which the next inner caret starts.
    #[inline(always)]
    fn next_leaf(&self, shift: u32) -> u32 {
        first(self.inner) + shift
    }

    /// Grafts the subtree at `leaf`, and those after it that come before `rival` and the next outer
    /// caret.
    #[inline(always)]
    fn graft(&mut self, simd: impl Simd, leaf: u32, rival: u32, shift: u32) {
        self.take_outer(simd, Fixed(leaf + 1));
        let bound = rival.min(first(self.outer) + self.grafted);
        let count =
            move_run(simd, &mut self.inner, shift, Rising(bound), &mut self.out[self.len..]);
        self.grafted += count as u32;
        self.len += count;
    }

    #[inline(always)]
    fn take_outer(&mut self, simd: impl Simd, below: Below) {
        self.len += move_run(simd, &mut self.outer, self.grafted, below, &mut self.out[self.len..]);
    }

    #[inline(always)]
    fn finish(mut self, simd: impl Simd) -> usize {
        self.take_outer(simd, Fixed(ENDLESS));
        self.len
    }
}

/// Does what [`erase_and_join`] does. The indices of a short form fit the bits of two machine words, which
/// show its bad pairs at once.
#[inline(always)]
fn erase_quickly(
    simd: impl Simd,
    all: &mut [u32],
    middle: usize,
    mut lengths: Lengths,
) -> Option<Lengths> {
    let bits =
        last_or(&all[..lengths.positive], &[0]) | last_or(&all[middle..][..lengths.negative], &[0]);
    if bits >= u64::BITS || lengths.sum() > 128 {
        return erase_and_join(simd.level(), all, middle, lengths, &mut Watch::default()).ok();
    }
    loop {
        let PartsMut { positive, negative } = PartsMut::around(all, middle, lengths);
        let Some(index) =
            bad_pairs_among(index_bits(simd, positive), index_bits(simd, negative)).checked_ilog2()
        else {
            break;
        };
        for part in [positive, negative] {
            let place = part.iter().rposition(|&i| i == index)?;
            for later in place + 1..part.len() {
                part[later - 1] = part[later] - 1;
            }
        }
        lengths = Lengths { positive: lengths.positive - 1, negative: lengths.negative - 1 };
    }
    if middle > lengths.positive {
        all.copy_within(middle..middle + lengths.negative, lengths.positive);
    }
    Some(lengths)
}
