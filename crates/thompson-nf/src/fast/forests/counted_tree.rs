//! The roots of the domain under a tree of counts, for letters whose indices run into the thousands.
//!
//! As in the [window](super::window), a root stays in one *slot*, and only the order of the slots changes.
//! That order is *dealt* into buckets of equal size. Above them stand up to three layers of nodes. A node
//! stands for a row of roots, and keeps the place in that row at which each of its 16 children starts.
//!
//! ```text
//! node       starts  0          28          57      ...      x30 enters the child that starts at 28,
//!                    |          |           |                with the place 2, and 57 becomes 58
//! buckets    [ 28 slots ]  [ 29 slots ]  [ 27 slots ]
//! ```
//!
//! One comparison of vectors finds the children that start after a letter's root. Their number gives the
//! letter's child, and they are just those whose starts the letter moves. In its bucket, a split inserts a
//! fresh slot and a join removes one. A batch of letters goes down one layer at a time, so that their
//! waits for memory overlap.
//!
//! The tree never splits a node. When a bucket is full, all roots are dealt again. That is rare unless the
//! letters crowd into one place; then the tree gives up, and the caller does better with merges.

use super::carets::{Carets, Node};
use super::plan::MAX_INDEX;
use super::roots::Roots;
use crate::fast::simd::{Level, vectorized};
use crate::{Interrupted, Watch};
use alloc::vec::Vec;
use core::hint::select_unpredictable as select;
use core::ops::Range;
use fearless_simd::{i16x16, prelude::*};
use thompson_word::Letter;

/// The widest range of indices that the tree takes. It leaves over 13,000 slots for the letters.
pub(crate) const WIDEST_SPREAD: usize = 48 << 10;

/// The roots that a bucket is dealt, and the most that it can hold.
const DEALT: usize = 28;
const FULL: usize = 48;

const FAN_OUT: usize = 16;
const LAYERS: usize = 3;

/// The letters that go down each layer together.
const BATCH: usize = 64;

/// Dealing may move this many roots for each letter applied.
const ROOTS_PER_LETTER: usize = 16;

/// With 16 bits for slots and places, a node is two vectors of 128 bits, and a bucket six.
type Slot = u16;

/// The place at which each child of a node starts. A child that is not there has no roots.
///
/// The row of the top node can be longer than `i16::MAX`, so its places are counted from `i16::MIN`.
#[derive(Clone, Copy)]
#[repr(align(32))]
struct Starts([i16; FAN_OUT]);

/// It has twice the room, so that the slots after any place can move by one copy of a fixed size.
#[derive(Clone, Copy)]
struct Bucket {
    len: u16,
    slots: [Slot; 2 * FULL + 1],
}

/// The indices of a word, which run from `base` to `base + spread`.
#[derive(Clone, Copy)]
pub(crate) struct IndexRange {
    pub(crate) base: u32,
    pub(crate) spread: usize,
}

impl IndexRange {
    /// Whether the [window](super::window) can take such a word, which is faster than this tree.
    pub(crate) fn fits_window(self) -> bool {
        self.spread <= MAX_INDEX as usize
    }
}

/// Working memory, kept between forests.
#[derive(Default)]
pub(crate) struct CountedTree {
    /// The root in each slot. Each letter since the deal has a slot, which only a split uses.
    roots: Vec<Node>,
    /// The roots in all buckets.
    held: usize,
    /// The first slot that no letter has yet.
    fresh: usize,
    buckets: Vec<Bucket>,
    /// From the bottom up. Those that the tree does not need are empty.
    layers: [Vec<Starts>; LAYERS],
}

/// A batch of letters on their way down. A letter is routed to the root that it splits, or to the right
/// one of the two that it joins.
struct Routes {
    len: usize,
    /// The number of its node within the layer, or of its bucket.
    nodes: [u16; BATCH],
    /// The place of its root there.
    places: [i16; BATCH],
    /// What it does to the number of roots: 1 for a split, and -1 for a join.
    changes: [i16; BATCH],
}

impl CountedTree {
    /// Multiplies by δ_-base(`word`), and says whether it got to the end. The spread is at most
    /// [`WIDEST_SPREAD`].
    pub(super) fn apply(
        &mut self,
        level: Level,
        word: &[Letter],
        range: IndexRange,
        roots: &mut Roots,
        carets: &mut Carets,
        watch: &mut Watch<'_>,
    ) -> Result<bool, Interrupted> {
        // With so many roots, no letter of a batch lies past the last one, even if all are joins.
        let needed = range.spread + 1 + BATCH;
        // The margin lets joins outnumber splits for a while.
        let count = (needed + range.spread / 16 + DEALT).next_multiple_of(DEALT);
        let mut done = 0;
        let mut dealt = 0;
        while done < word.len() {
            if dealt > ROOTS_PER_LETTER * done + count {
                return Ok(false);
            }
            dealt += count;
            let stack = roots.near(count, carets);
            let kept = stack.len() - count;
            let letters = &word[done..word.len().min(done + usize::from(Slot::MAX) - count)];
            vectorized!(level, |_| self.deal(&stack[kept..], letters.len()));
            for batch in letters.chunks(BATCH) {
                let applied =
                    vectorized!(level, |simd| self.apply_batch(simd, batch, range.base, carets));
                done += applied;
                watch.work(applied)?;
                if applied < batch.len() || self.held < needed {
                    break;
                }
            }
            stack.resize(kept + self.held);
            self.gather(&mut stack[kept..]);
        }
        Ok(true)
    }

    /// Takes the roots from a stack, which has the first on top, and makes room for so many letters.
    #[inline(always)]
    fn deal(&mut self, stack: &[Node], letters: usize) {
        self.roots.resize(self.roots.len().max(stack.len() + letters), 0);
        self.roots[..stack.len()].copy_from_slice(stack);
        self.held = stack.len();
        self.fresh = stack.len();

        self.buckets.resize(stack.len() / DEALT, Bucket { len: 0, slots: [0; _] });
        let mut first = stack.len() as Slot;
        for bucket in &mut self.buckets {
            bucket.len = DEALT as u16;
            for (slot, place) in bucket.slots[..DEALT].iter_mut().zip(1..) {
                *slot = first - place;
            }
            first -= DEALT as Slot;
        }

        let mut child_size = DEALT;
        for layer in &mut self.layers {
            layer.clear();
            if child_size >= stack.len() {
                continue;
            }
            let node_size = FAN_OUT * child_size;
            let origin = if node_size >= stack.len() { i16::MIN } else { 0 };
            for first_root in (0..stack.len()).step_by(node_size) {
                let start =
                    |child: usize| (child * child_size).min(stack.len() - first_root) as u16;
                layer.push(Starts(core::array::from_fn(|child| {
                    origin.wrapping_add_unsigned(start(child))
                })));
            }
            child_size = node_size;
        }
    }

    /// Puts the roots back on a stack of just their number.
    fn gather(&self, stack: &mut [Node]) {
        let mut end = stack.len();
        for bucket in &self.buckets {
            let start = end - usize::from(bucket.len);
            for (root, &slot) in stack[start..end].iter_mut().rev().zip(&bucket.slots) {
                *root = self.roots[usize::from(slot)];
            }
            end = start;
        }
    }

    /// Returns the number of letters applied. If that is not all, the layers are spoilt.
    #[inline(always)]
    fn apply_batch(
        &mut self,
        simd: impl Simd,
        word: &[Letter],
        base: u32,
        carets: &mut Carets,
    ) -> usize {
        let mut routes = Routes::at_top(word, base);
        for layer in self.layers.iter_mut().rev().filter(|layer| !layer.is_empty()) {
            routes.descend(simd, layer);
        }
        let buckets = &mut self.buckets[..];
        let roots = &mut self.roots[..];
        let first_fresh = self.fresh;
        let applied = carets.steps(
            simd,
            word.len(),
            #[inline(always)]
            |stepper| {
                stepper.step_while(
                    routes.letters(),
                    #[inline(always)]
                    |letter, step| {
                        let fresh = (first_fresh + letter) as Slot;
                        let Some(slots) = routes.move_slots(letter, buckets, fresh) else {
                            return false;
                        };
                        let [left, right] = slots.map(usize::from);
                        let made = step([roots[left], roots[right]], routes.changes[letter] < 0);
                        roots[left] = made.left;
                        roots[right] = made.right;
                        true
                    },
                )
            },
        );
        self.fresh += applied;
        let growth: i16 = routes.changes[..applied].iter().sum();
        self.held = self.held.wrapping_add_signed(growth.into());
        applied
    }
}

fn last_slot(buckets: &[Bucket]) -> Slot {
    let last = buckets.iter().rev().find_map(|bucket| bucket.slots[..bucket.len.into()].last());
    *last.expect("a join has a root on its left")
}

impl Routes {
    #[inline(always)]
    fn at_top(word: &[Letter], base: u32) -> Self {
        let mut routes = Self { len: word.len(), nodes: [0; _], places: [0; _], changes: [0; _] };
        for ((letter, place), change) in
            word.iter().zip(&mut routes.places).zip(&mut routes.changes)
        {
            let join = u16::from(letter.is_negative());
            *place = i16::MIN.wrapping_add_unsigned((letter.index() - base) as u16 + join);
            *change = 1 - 2 * join as i16;
        }
        routes
    }

    /// The numbers of the letters. The minimum changes nothing, and spares the bounds checks.
    #[inline(always)]
    fn letters(&self) -> Range<usize> {
        0..self.len.min(BATCH)
    }

    /// Takes each letter down from this layer to the next.
    #[inline(always)]
    fn descend(&mut self, simd: impl Simd, layer: &mut [Starts]) {
        // A lone node can stay in registers. Through memory, each letter would wait for the last one's store.
        if let [top] = layer {
            let mut starts = *top;
            for letter in self.letters() {
                self.nodes[letter] = self.enter(simd, letter, &mut starts);
            }
            *top = starts;
        } else {
            for letter in self.letters() {
                let node = self.nodes[letter];
                let child = self.enter(simd, letter, &mut layer[usize::from(node)]);
                self.nodes[letter] = node * FAN_OUT as u16 + child;
            }
        }
    }

    /// Counts a letter's change in its node, finds its place in the child that holds its root, and
    /// returns that child.
    #[inline(always)]
    fn enter<S: Simd>(&mut self, simd: S, letter: usize, starts: &mut Starts) -> u16 {
        let old = i16x16::simd_from(simd, starts.0);
        let is_later = old.simd_gt(self.places[letter]);
        starts.0 = (old + (is_later.to_vector() & self.changes[letter])).into();
        // The first child is never later. The remainder only spares a bounds check.
        let child = (FAN_OUT as u32 - 1 - is_later.to_bitmask().count_ones()) % FAN_OUT as u32;
        self.places[letter] -= starts.0[child as usize];
        child as u16
    }

    /// Changes the bucket that a letter has reached, unless that is full. Returns the slots of the two
    /// trees that the letter joins, or those of the two halves that it splits the left one into.
    #[inline(always)]
    fn move_slots(&self, letter: usize, buckets: &mut [Bucket], fresh: Slot) -> Option<[Slot; 2]> {
        let number = usize::from(self.nodes[letter]);
        let place = self.places[letter] as usize;
        let join = self.changes[letter] < 0;
        let bucket = &mut buckets[number];
        // The first test holds only where the second does, and spares the bounds checks.
        if place >= FULL - 1 || usize::from(bucket.len) >= FULL {
            return None;
        }
        bucket.len = bucket.len.wrapping_add_signed(self.changes[letter]);
        let found = bucket.slots[place];
        let Some(left_place) = place.checked_sub(usize::from(join)) else {
            // The left tree of this join lies in an earlier bucket.
            bucket.slots.copy_within(1..=FULL, 0);
            return Some([last_slot(&buckets[..number]), found]);
        };
        let slots = [bucket.slots[left_place], select(join, found, fresh)];
        let next = place + 1;
        bucket.slots.copy_within(next..next + FULL, select(join, place, next + 1));
        // A join inserts nothing, and writes past the bucket's end.
        bucket.slots[select(join, 2 * FULL, next)] = fresh;
        Some(slots)
    }
}
