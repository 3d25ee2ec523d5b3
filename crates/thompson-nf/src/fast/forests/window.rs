//! The top of the stack of domain roots, for letters with small indices.
//!
//! Moving roots in memory would stall every letter on the one before. So the first 16 roots stay in fixed
//! *slots*, and a letter only permutes the order of the slots, which fits in one vector. The *window* is
//! those slots and the part of the stack below them that a batch of letters can reach.
//!
//! A batch is turned into [codes](super::codes), then [planned](super::plan), and then its steps are taken.

use super::carets::{Carets, Node, Stepper};
use super::codes::{CHUNK, Code, codes};
use super::plan::{NOWHERE, PlannedStep, WIDTH, plan};
use super::roots::Roots;
use crate::fast::memory::wipe_array;
use fearless_simd::Simd;
use thompson_word::Letter;

/// Letters planned together: the stack then moves within the range of a byte.
pub(super) const BATCH: usize = 112;

/// The slots, then the stack. An index that is a byte needs no bounds check.
pub(super) type Memory = [Node; 256];

/// Working memory, kept between words and wiped at the end.
#[derive(Clone)]
pub(super) struct Window {
    codes: [Code; BATCH + CHUNK],
    steps: [PlannedStep; BATCH],
    memory: Memory,
}

impl Drop for Window {
    fn drop(&mut self) {
        wipe_array(&mut self.codes);
        wipe_array(&mut self.steps);
        wipe_array(&mut self.memory);
    }
}

impl Window {
    pub(super) fn new() -> Self {
        Self { codes: [0; _], steps: [[0; 4]; BATCH], memory: [0; 256] }
    }

    /// Multiplies by δ_-base(`word`), of at most [`BATCH`] letters whose indices then fit the window.
    #[inline(always)]
    pub(super) fn apply(
        &mut self,
        simd: impl Simd,
        word: &[Letter],
        base: u32,
        roots: &mut Roots,
        carets: &mut Carets,
    ) {
        let word = codes(simd, word, base, &mut self.codes);
        let steps = &mut self.steps[..word.len()];
        let mut order = plan(simd, word, (WIDTH + word.len()) as u8, steps);

        // Each letter can take one root from the stack, so that many are brought into the window.
        let near = roots.near(WIDTH + word.len(), carets);
        let untouched = near.len() - WIDTH - word.len();
        let (below, top) = near[untouched..].split_last_chunk::<WIDTH>().expect("enough roots");
        for (slot, root) in self.memory.iter_mut().zip(top.iter().rev()) {
            *slot = *root;
        }
        self.memory[WIDTH..][..below.len()].copy_from_slice(below);

        carets.steps(simd, word.len(), |stepper| {
            take_planned_steps(steps, &mut self.memory, stepper)
        });

        // The last step shows where the stack now ends.
        let depth = match *steps {
            [] => 0,
            [.., [_, from, _, NOWHERE]] => usize::from(from) - WIDTH,
            [.., [_, _, to, _]] => usize::from(to) + 1 - WIDTH,
        };
        near.resize(untouched + depth + WIDTH);
        let (below, top) = near[untouched..].split_last_chunk_mut::<WIDTH>().expect("enough roots");
        below.copy_from_slice(&self.memory[WIDTH..][..depth]);
        for (root, slot) in top.iter_mut().rev().zip(order) {
            *root = self.memory[usize::from(slot)];
        }
        wipe_array(&mut order);
    }
}

/// Takes the planned steps. On its own, the loop fits the registers.
#[inline(never)]
pub(super) fn take_planned_steps(
    steps: &[PlannedStep],
    memory: &mut Memory,
    stepper: Stepper<'_>,
) -> usize {
    stepper.step_while(steps, |planned, step| {
        let own = usize::from(planned[0]);
        let from = usize::from(planned[1]);
        let to = usize::from(planned[2]);
        let right = memory[to];
        memory[to] = memory[from];
        // Of all slots and `NOWHERE`, only that has the top bit.
        let made = step([memory[own], right], planned[3] >> 7 == 1);
        memory[own] = made.left;
        memory[usize::from(planned[3])] = made.right;
        true
    })
}
