//! The window, the cells and the readout of a short word, all on the stack.
//!
//! The word is known in full, so its roots are counted beforehand and it is planned in one batch.
//! Like the rest of normalising a word, and unlike a product, it is not wiped.

use super::carets::{Cell, Stepper, first_child_in, settle_removals};
use super::codes::{CHUNK, Code, codes};
use super::listing::list_carets;
use super::plan::{MAX_INDEX, NOWHERE, PlannedStep, WIDTH, plan};
use super::readout::Listed;
use super::window::{self, Memory};
use crate::fast::memory::{Joined, Lengths, PartsMut};
use crate::fast::simd::{Level, vectorized};
use core::convert::Infallible;
use fearless_simd::Simd;
use thompson_word::Letter;

/// The cells on the stack, for roots and letters together.
pub(crate) const MOST_CELLS: usize = 320;

/// How far the stack of roots can shrink or grow.
pub(super) const REACH: usize = (NOWHERE as usize - WIDTH) / 2;

/// Root k is in cell k: the first in the slots, and the others down the stack.
pub(super) const UNTOUCHED: Memory = {
    let mut memory = [0; _];
    let mut root = 0;
    while root < WIDTH + REACH {
        let place = if root < WIDTH { root } else { 2 * WIDTH + REACH - 1 - root };
        memory[place] = first_child_in(root);
        root += 1;
    }
    memory
};

/// Gives the normal form to `done` if the word is short and its indices fit the window, and else calls
/// `otherwise`. The form is within all limits, and is not copied on its way out.
#[inline(always)]
pub(crate) fn small_normal_form<T>(
    level: Level,
    word: &[Letter],
    done: impl FnOnce(Joined) -> T,
    otherwise: impl FnOnce() -> T,
) -> T {
    if word.is_empty() || word.len() > MOST_CELLS {
        return otherwise();
    }
    vectorized!(level, |simd| {
        let Some(shape) = Shape::of(word) else { return otherwise() };
        let mut buffer = [0; MOST_CELLS + CHUNK];
        let word = codes(simd, word, shape.base, &mut buffer);
        // Clearing the memory costs as much as a tenth of the letters that it has room for.
        match shape.roots + word.len().next_multiple_of(8) {
            ..=40 => in_cells::<40, T>(simd, word, shape, done),
            41..=128 => in_cells::<128, T>(simd, word, shape, done),
            129..=MOST_CELLS => in_cells::<MOST_CELLS, T>(simd, word, shape, done),
            _ => otherwise(),
        }
    })
}

/// What a word needs of the window.
#[derive(Clone, Copy)]
struct Shape {
    /// The lowest index.
    base: u32,
    /// No letter reaches past this many range roots.
    roots: usize,
    /// Splits less joins.
    growth: isize,
}

impl Shape {
    #[inline(always)]
    fn of(word: &[Letter]) -> Option<Self> {
        let (base, highest) = word.iter().fold((u32::MAX, 0), |(low, high), letter| {
            (low.min(letter.index()), high.max(letter.index()))
        });
        if highest - base > MAX_INDEX || highest > Letter::MAX_INDEX - MOST_CELLS as u32 {
            return None;
        }
        // Bounds on the height of the stack, as if a chunk had its joins first, or its splits.
        let (mut least, mut most) = (0, 0);
        let mut growth = 0;
        let mut follow = |chunk: &[Letter]| {
            let joins = chunk.iter().map(|letter| u32::from(letter.is_negative())).sum::<u32>();
            let joins = joins as isize;
            let splits = chunk.len() as isize - joins;
            least = least.min(growth - joins);
            most = most.max(growth + splits);
            growth += splits - joins;
        };
        let (chunks, rest) = word.as_chunks::<8>();
        chunks.iter().for_each(|chunk| follow(chunk));
        follow(rest);
        let fits = most.max(-least) <= REACH as isize;
        let roots = (highest - base) as usize + 1 + least.unsigned_abs();
        fits.then_some(Self { base, roots, growth })
    }
}

/// Finds the normal form in arrays of this size.
#[inline(always)]
fn in_cells<const CELLS: usize, T>(
    simd: impl Simd,
    word: &[Code],
    shape: Shape,
    done: impl FnOnce(Joined) -> T,
) -> T {
    // A cell that no letter takes may as well be a root.
    let mut cells = [Cell::RANGE_ROOT; CELLS];
    let mut subtrees = [[0; 2]; CELLS];
    let mut steps = [[0; 4]; CELLS];
    let mut numbers = [[0; CELLS]; 3];
    let mut memory = UNTOUCHED;
    let [indices, range, domain] = &mut numbers;
    let used = (shape.roots + word.len().next_multiple_of(8)).next_multiple_of(8);
    let work = Work {
        cells: &mut cells[..used],
        subtrees: &mut subtrees[..used],
        steps: &mut steps[..word.len()],
        indices,
        lists: [range, domain],
        memory: &mut memory,
    };
    let lengths = work.normal_form(simd, word, shape);
    done(Joined::from_start(indices, lengths))
}

/// The arrays, cut down to what the word needs.
struct Work<'a> {
    cells: &'a mut [Cell],
    subtrees: &'a mut [[u64; 2]],
    steps: &'a mut [PlannedStep],
    /// The result.
    indices: &'a mut [u32],
    lists: [&'a mut [u32]; 2],
    memory: &'a mut Memory,
}

impl Work<'_> {
    #[inline(always)]
    fn normal_form(self, simd: impl Simd, word: &[Code], shape: Shape) -> Lengths {
        let Self { cells, subtrees, steps, indices, lists: [range, domain], memory } = self;
        let Shape { base, roots, growth } = shape;
        let order = plan(simd, word, (WIDTH + REACH) as u8, steps);
        let free = word.len().next_multiple_of(8);
        window::take_planned_steps(steps, memory, Stepper::new(cells, roots));
        settle_removals(simd, &mut cells[..roots + free], roots);

        let top = (WIDTH + REACH).wrapping_add_signed(growth);
        let domain_roots = (0..roots.wrapping_add_signed(growth)).map(|root| {
            let place_on_stack = (top + WIDTH - 1 - root) as u8;
            let place = order.get(root).copied().unwrap_or(place_on_stack);
            (root as u64, memory[usize::from(place)])
        });
        let range_roots = (0..roots).map(|root| (root as u64, first_child_in(root)));

        let lengths = list_carets(simd, cells, range, domain);
        let (range, domain) = (&range[..lengths.positive], &domain[..lengths.negative]);
        let (positive, negative) = indices[..range.len() + domain.len()].split_at_mut(range.len());
        let listed = Listed { cells, range, domain, subtrees };
        let out = PartsMut { positive, negative };
        let Ok(_) = listed.write(range_roots, domain_roots, base, out, |_| Ok::<_, Infallible>(()));
        lengths
    }
}
