//! A reduced forest pair under multiplication on the right, which only touches domain roots.

use super::carets::Carets;
use super::counted_tree::CountedTree;
use super::plan::MAX_INDEX;
use super::readout::Readout;
use super::roots::Roots;
use super::window::{BATCH, Window};
use crate::fast::cpu::Cpu;
use crate::fast::memory::Pile;
use crate::parts::{Parts, check_len};
use crate::{Halt, Interrupted, Watch};
use alloc::boxed::Box;
use thompson_word::{Letter, Overflow};

/// Letters between two looks at how many cells are unused.
const PIECE: usize = 32 * BATCH;

/// A shorter word does not repay setting up the window.
const FEW: usize = 4;

#[derive(Clone)]
pub(crate) struct Forest {
    cpu: Cpu,
    carets: Carets,
    roots: Roots,
    /// Boxed, so that moving a forest leaves no copy.
    window: Box<Window>,
}

impl Forest {
    pub(crate) fn new(cpu: Cpu, letters: usize) -> Self {
        let carets = Carets::with_capacity(letters.saturating_add(2 * BATCH));
        Self { cpu, carets, roots: Roots::new(), window: Box::new(Window::new()) }
    }

    pub(crate) fn clear(&mut self) {
        self.carets.clear();
        self.roots.clear();
    }

    pub(crate) fn len(&self) -> usize {
        self.carets.count()
    }

    /// Multiplies by any word, in memory that follows the length of the product.
    pub(crate) fn push(&mut self, word: &[Letter]) -> Result<(), Overflow> {
        // Nodes name 2^30 cells, which must cover the unused ones and the new letters' roots.
        let used = |forest: &Self| forest.len() + forest.roots.range_count();
        check_len((used(self) + word.len() + PIECE).saturating_mul(8))?;
        for piece in word.chunks(PIECE) {
            if self.carets.cells().len() > 2 * used(self) + PIECE {
                self.roots.rename(self.carets.compact());
            }
            // Adding 1 first makes the test one of bits, which compiles to vector instructions.
            let bits = piece.iter().fold(0, |bits, letter| bits | (letter.index() + 1));
            if piece.len() >= FEW && bits <= MAX_INDEX + 1 {
                self.push_narrow(piece, 0);
            } else {
                for letter in piece {
                    self.roots.apply(
                        letter.index() as usize,
                        letter.is_negative(),
                        &mut self.carets,
                    );
                }
            }
        }
        Ok(())
    }

    /// Multiplies by δ_-base(`word`), whose indices then fit the window.
    pub(crate) fn push_narrow(&mut self, word: &[Letter], base: u32) {
        let Self { cpu, carets, roots, window } = self;
        cpu.run(
            #[inline(always)]
            || {
                for batch in word.chunks(BATCH) {
                    window.apply(*cpu, batch, base, roots, carets);
                }
            },
        );
    }

    /// Tries to multiply by δ_-base(`word`), whose indices are then at most `spread`.
    pub(crate) fn push_wide(
        &mut self,
        word: &[Letter],
        range: (u32, usize),
        tree: &mut CountedTree,
        watch: &mut Watch<'_>,
    ) -> Result<bool, Interrupted> {
        let Self { cpu, carets, roots, .. } = self;
        cpu.run(
            #[inline(always)]
            || tree.apply(*cpu, word, range, roots, carets, watch),
        )
    }

    /// Appends δ_base of the normal form to `out`. Returns the largest index, which is wrong in
    /// `out` if it passes `u32::MAX`.
    pub(crate) fn write(
        &self,
        base: u32,
        readout: &mut Readout,
        out: &mut Pile,
        watch: &mut Watch<'_>,
    ) -> Result<u64, Interrupted> {
        readout.write(self.cpu, &self.carets, &self.roots, base, out, watch)
    }

    pub(crate) fn to_parts(&self, watch: &mut Watch<'_>) -> Result<Parts, Halt<Overflow>> {
        let mut pile = Pile::default();
        if self.write(0, &mut Readout::default(), &mut pile, watch)? > u64::from(Letter::MAX_INDEX)
        {
            return Err(Halt::Failed(Overflow::Index));
        }
        Ok(pile.into_parts())
    }
}
