//! A pair of forests on the heap, which takes any letters and gives their normal form.

use super::carets::Carets;
use super::counted_tree::{CountedTree, IndexRange};
use super::plan::MAX_INDEX;
use super::readout::{Listed, Readout};
use super::roots::Roots;
use super::window::{BATCH, Window};
use crate::fast::memory::{Joined, PartsMut, Pile};
use crate::fast::simd::{Level, vectorized};
use crate::parts::check_len;
use crate::{Halt, Interrupted, Watch};
use alloc::boxed::Box;
use thompson_word::{Letter, Overflow};

/// Letters between two looks at how many cells are unused.
const PIECE: usize = 32 * BATCH;

/// A shorter word does not repay setting up the window.
const FEW: usize = 4;

#[derive(Clone)]
pub(crate) struct Forest {
    level: Level,
    carets: Carets,
    roots: Roots,
    /// Boxed, so that moving a forest leaves no copy.
    window: Box<Window>,
}

impl Forest {
    pub(crate) fn new(level: Level, letters: usize) -> Self {
        let carets = Carets::with_capacity(letters.saturating_add(2 * BATCH));
        Self { level, carets, roots: Roots::new(), window: Box::new(Window::new()) }
    }

    pub(crate) fn clear(&mut self) {
        self.carets.clear();
        self.roots.clear();
    }

    pub(crate) fn len(&self) -> usize {
        self.carets.count()
    }

    fn used_cells(&self) -> usize {
        self.len() + self.roots.range_count()
    }

    /// Multiplies by any word, in memory that follows the length of the product.
    pub(crate) fn push(&mut self, word: &[Letter]) -> Result<(), Overflow> {
        // Nodes name 2^30 cells, which must cover the unused ones and the new letters' roots.
        check_len((self.used_cells() + word.len() + PIECE).saturating_mul(8))?;
        for piece in word.chunks(PIECE) {
            if self.carets.cells().len() > 2 * self.used_cells() + PIECE {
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
        let Self { level, carets, roots, window } = self;
        vectorized!(*level, |simd| {
            for batch in word.chunks(BATCH) {
                window.apply(simd, batch, base, roots, carets);
            }
        });
    }

    /// Tries to multiply by δ_-base(`word`), and says whether it got to the end.
    pub(crate) fn push_wide(
        &mut self,
        word: &[Letter],
        range: IndexRange,
        tree: &mut CountedTree,
        watch: &mut Watch<'_>,
    ) -> Result<bool, Interrupted> {
        let Self { level, carets, roots, .. } = self;
        tree.apply(*level, word, range, roots, carets, watch)
    }

    /// Puts δ_base of the normal form on the pile. The caller knows that its indices fit a `u32`.
    pub(crate) fn write_to(
        &self,
        pile: &mut Pile<'_>,
        base: u32,
        readout: &mut Readout,
        watch: &mut Watch<'_>,
    ) -> Result<(), Interrupted> {
        let listed = readout.list(self.level, &self.carets);
        let lengths = listed.lengths();
        self.write(listed, base, pile.room(lengths), watch)?;
        pile.keep(lengths);
        Ok(())
    }

    /// The normal form. It leaves no copy behind.
    pub(crate) fn to_form(&self, watch: &mut Watch<'_>) -> Result<Joined, Halt<Overflow>> {
        let mut readout = Readout::default();
        let listed = readout.list(self.level, &self.carets);
        let lengths = listed.lengths();
        let mut all = alloc::vec![0; lengths.sum()];
        let room = PartsMut::around(&mut all, lengths.positive, lengths);
        if self.write(listed, 0, room, watch)? > u64::from(Letter::MAX_INDEX) {
            return Err(Halt::Failed(Overflow::Index));
        }
        Ok(Joined::from_all(all, lengths.positive))
    }

    /// Returns the largest index, which is wrong in `out` if it passes `u32::MAX`.
    fn write(
        &self,
        listed: Listed<'_>,
        base: u32,
        out: PartsMut<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<u64, Interrupted> {
        listed
            .write(self.roots.range(), self.roots.domain(), base, out, |carets| watch.work(carets))
    }
}
