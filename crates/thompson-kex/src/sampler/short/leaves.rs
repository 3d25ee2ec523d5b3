//! A reduced forest pair as a linked list of its leaves, with the carets that start at each.
//!
//! Those counts are the exponents of the normal form, so reading it takes one pass. A tree is named by
//! its first leaf, and a caret by the first leaf of its right child. Adding a caret saves the word of
//! the leaf where it starts, and removing the caret puts that word back.

use super::slots::{START, Slots, WINDOW};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::hint::select_unpredictable as select;

/// The first leaves of the range's roots are numbered from 0, and all other leaves from here.
const ROOTS: usize = 512;
const LEAVES: usize = 2 * ROOTS;

/// With no more carets, neither roots nor numbers run out.
pub(super) const MOST_CARETS: usize = ROOTS - WINDOW;

// A leaf is a word of four fields of 16 bits. These are their units.
/// The newest caret that starts here; one of the domain has [`LEAVES`] added.
const NEWEST: u64 = 1;
/// The next leaf to the right.
const NEXT: u64 = 1 << 16;
/// How many carets start here, in the range and in the domain.
const RANGE: u64 = 1 << 32;
const DOMAIN: u64 = 1 << 48;

/// What a letter does, as numbers, so that a step needs no branch.
#[derive(Clone, Copy)]
#[repr(align(128))]
struct Step {
    slots: Slots,
    joins: bool,
    /// It removes a caret if its right tree has none of these bits, and its left one is at least
    /// `lowest` and below `lowest + span`.
    forbidden: u64,
    lowest: u64,
    span: u64,
    /// Otherwise the left tree keeps these bits, names the new caret in these fields, and counts it.
    kept: u64,
    naming: u64,
    count: u64,
    /// The range carets that it then adds. A step that removes a caret adds one less.
    range_carets: usize,
    /// The roots that it adds, modulo 2^64.
    roots: usize,
}

impl Step {
    /// Removes the range caret over two leaves, or else adds a domain caret.
    const JOIN: Self = Self {
        slots: Slots::of(0, true),
        joins: true,
        forbidden: !(RANGE - 1),
        lowest: RANGE,
        span: DOMAIN - RANGE,
        kept: !(NEXT - 1),
        naming: NEWEST,
        count: DOMAIN,
        range_carets: 0,
        roots: usize::MAX,
    };

    /// Removes a domain caret, or else adds a range caret and a leaf.
    const SPLIT: Self = Self {
        slots: Slots::of(0, false),
        joins: false,
        forbidden: 0,
        lowest: DOMAIN,
        span: DOMAIN.wrapping_neg(),
        kept: !(RANGE - 1),
        naming: NEWEST + NEXT,
        count: RANGE,
        range_carets: 1,
        roots: 1,
    };
}

/// Step 2i is x_i, and 2i + 1 is its inverse.
static STEPS: [Step; 2 * WINDOW] = {
    let mut steps = [Step::SPLIT; _];
    let mut index = 0;
    while index < WINDOW - 1 {
        steps[2 * index] = Step { slots: Slots::of(index, false), ..Step::SPLIT };
        steps[2 * index + 1] = Step { slots: Slots::of(index, true), ..Step::JOIN };
        index += 1;
    }
    steps
};

/// If `MIRRORED`, roots are counted from the right, and the forests go on for ever to the left.
pub(super) struct Leaves<const MIRRORED: bool> {
    words: [u64; LEAVES],
    /// For each caret, the word that it replaced.
    saved: [u64; 2 * LEAVES],
    /// The domain's roots: the slots, and then a stack that ends at `top`.
    roots: [u16; LEAVES + 1],
    top: usize,
    order: u64,
    /// Unused numbers, after the place `range_carets`.
    free: [u16; ROOTS + 1],
    range_carets: usize,
}

impl<const MIRRORED: bool> Leaves<MIRRORED> {
    /// The identity. It is boxed, so that moving it leaves no copy.
    pub(super) fn new() -> Box<Self> {
        let mut leaves = Box::new(Self {
            words: [0; _],
            saved: [0; _],
            roots: [0; _],
            top: 0,
            order: 0,
            free: [0; _],
            range_carets: 0,
        });
        leaves.top = ROOTS - 1;
        leaves.order = START;
        for (word, leaf) in leaves.words[..ROOTS].iter_mut().zip(0_u16..) {
            *word = u64::from(if MIRRORED { leaf.wrapping_sub(1) } else { leaf + 1 }) * NEXT;
        }
        fill_with_leaves(&mut leaves.roots[..WINDOW], |slot| slot);
        fill_with_leaves(&mut leaves.roots[WINDOW..ROOTS], |height| ROOTS - 1 - height);
        fill_with_leaves(&mut leaves.free[1..], |place| ROOTS + place);
        leaves
    }

    /// The carets of the range and of the domain.
    pub(super) fn carets(&self) -> [usize; 2] {
        [self.range_carets, self.range_carets + (ROOTS - 1) - self.top]
    }

    /// Multiplies by letters with indices below 15: 2i is x_i, and 2i + 1 is its inverse.
    #[inline(never)]
    pub(super) fn push(&mut self, letters: impl Iterator<Item = usize>) {
        // The remainders change nothing, and spare bounds checks.
        let mut top = self.top % LEAVES;
        let mut range_carets = self.range_carets % ROOTS;
        for letter in letters {
            let step = &STEPS[letter % STEPS.len()];
            let (own, moving) = step.slots.pick(self.order);
            let [first, second, refill] = [own, moving, top].map(|at| usize::from(self.roots[at]));
            self.roots[top + 1] = second as u16;
            top = top.wrapping_add(step.roots) % LEAVES;
            let [left, right] =
                if MIRRORED { [select(step.joins, second, first), first] } else { [first, second] }
                    .map(|leaf| leaf % LEAVES);

            let word = self.words[left];
            let is_allowed = self.words[right] & step.forbidden == 0;
            let removes = select(is_allowed, word, 0).wrapping_sub(step.lowest) < step.span;

            // A leaf is made ready, and `right` is freed, whether or not that counts.
            let fresh = usize::from(self.free[range_carets + 1]) % LEAVES;
            self.free[range_carets] = right as u16;
            range_carets = (range_carets + step.range_carets - usize::from(removes)) % ROOTS;
            self.words[fresh] = word & (RANGE - NEXT);

            let old = word as usize % (2 * LEAVES);
            let new = select(step.joins, right + LEAVES, fresh);
            let right_half = select(removes, old % LEAVES, fresh);
            if MIRRORED {
                self.roots[own] = select(step.joins, left, right_half) as u16;
            }
            self.roots[moving] =
                select(step.joins, refill, if MIRRORED { left } else { right_half }) as u16;

            let with_new = (word & step.kept) + new as u64 * step.naming + step.count;
            self.words[left] = select(removes, self.saved[old], with_new);
            self.saved[new] = word;
            self.order = step.slots.reorder(self.order, moving);
        }
        self.top = top;
        self.range_carets = range_carets;
    }

    /// How many of the range's roots it takes to cover every caret, given that `most` do.
    pub(super) fn roots_with_carets(&self, most: usize) -> usize {
        let last = self.words[..most.min(ROOTS)].iter().rposition(|&word| word >= RANGE);
        last.map_or(0, |last| last + 1)
    }

    /// The positive and the negative indices, if the range's root `first_root` starts at the leaf
    /// `first_index`. Each part begins with as many zeros as bring it to its length in `lens`.
    pub(super) fn parts(
        &self,
        first_root: usize,
        first_index: u32,
        lens: [usize; 2],
    ) -> [Vec<u32>; 2] {
        /// So many letters are written whether a leaf has them or not, which saves a hard branch.
        const AHEAD: usize = 4;
        let mut parts = lens.map(|len| alloc::vec![0; len + AHEAD]);
        let mut done = [0, 1].map(|part| lens[part] - self.carets()[part]);
        let mut leaf = first_root;
        let mut index = first_index;
        while done != lens {
            let word = self.words[leaf % LEAVES];
            for (part, unit) in [RANGE, DOMAIN].into_iter().enumerate() {
                let rest = &mut parts[part][done[part]..];
                let carets = usize::from((word / unit) as u16);
                rest[..AHEAD].fill(index);
                if carets > AHEAD {
                    rest[..carets].fill(index);
                }
                done[part] += carets;
            }
            leaf = (word / NEXT) as usize;
            index += 1;
        }
        for (part, len) in parts.iter_mut().zip(lens) {
            part.truncate(len);
        }
        parts
    }
}

#[inline]
fn fill_with_leaves(places: &mut [u16], leaf: impl Fn(usize) -> usize) {
    places.iter_mut().enumerate().for_each(|(place, number)| *number = leaf(place) as u16);
}

impl<const MIRRORED: bool> Drop for Leaves<MIRRORED> {
    fn drop(&mut self) {
        self.words.fill(0);
        self.saved.fill(0);
        self.roots.fill(0);
        self.free.fill(0);
        self.top = 0;
        self.order = 0;
        self.range_carets = 0;
        zeroize::optimization_barrier(self);
    }
}
