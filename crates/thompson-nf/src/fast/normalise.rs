//! The normal form of any word, in O(n log n) time.
//!
//! This is Algorithm 4, which halves a word and merges the seminormal forms of its halves, with two
//! short cuts. A piece whose indices lie close together is multiplied out as one [`Forest`]. A piece whose
//! indices lie far apart is cut by index into words that commute ([`Cuts`]), and their forms need no merge.
//!
//! Each short cut takes time linear in its piece, and so does giving up on it, and no cut word is longer
//! than half of its piece. So every depth of the recursion takes O(n), and there are at most log₂ n.

use super::forests::{
    CountedTree, Cuts, Forest, IndexRange, Readout, WIDEST_SPREAD, small_normal_form,
};
use super::memory::{Joined, Lengths, PartsRef, Pile, Workspace};
use super::merges::erase::erase_into_form;
use super::merges::merge::{merge, middle_len};
use super::product::product;
use super::short::{self, SHORT};
use super::simd::{Level, vectorized};
use crate::{Interrupted, Watch};
use alloc::vec::Vec;
use thompson_word::Letter;

/// A forest of this many letters stays in the cache.
pub(super) const BLOCK: usize = 1 << 16;

/// A shorter word would be cut into too many words of one or two letters.
const SHORTEST_CUT: usize = 64;

pub(crate) fn normal_form(
    level: Level,
    word: &[Letter],
    watch: &mut Watch<'_>,
) -> Result<Joined, Interrupted> {
    // Shrinking may copy the form, so it waits until the workspace is gone.
    let form = roomy_normal_form(level, word, watch)?;
    Ok(form.shrunk())
}

/// The normal form, in an allocation that may be larger than it needs.
fn roomy_normal_form(
    level: Level,
    word: &[Letter],
    watch: &mut Watch<'_>,
) -> Result<Joined, Interrupted> {
    let mut workspace = workspace_for(level, word);
    let [mut out, mut spare] = workspace.piles();
    // The last merge writes straight to the result, once the forest's memory has been given back.
    let mut halving = Halving::new(level, word, watch);
    if halving.push_unhalved(word, &mut out, &mut spare)? {
        drop(halving);
        let PartsRef { positive, negative } = out.contents();
        let all = [positive, negative].concat();
        return erase_into_form(level, all, positive.len(), out.top(), watch);
    }
    let [left, right] = halving.halves(word, &mut out, &mut spare)?;
    drop(halving);
    product(level, left, right, watch)
}

/// Some seminormal form, which lies in the workspace. Forests erase bad pairs as they go, so it need
/// not be the one that the rules R give.
#[cfg(any(test, feature = "rayon"))]
pub(super) fn seminormal_form<'w>(
    level: Level,
    word: &[Letter],
    workspace: &'w mut Workspace,
    watch: &mut Watch<'_>,
) -> Result<Pile<'w>, Interrupted> {
    let [mut out, mut spare] = workspace.piles();
    Halving::new(level, word, watch).push(word, &mut out, &mut spare)?;
    Ok(out)
}

/// Room enough, since no step adds a letter of either sign.
pub(super) fn workspace_for(level: Level, word: &[Letter]) -> Workspace {
    let inverses: u32 =
        vectorized!(level, |_| word.iter().map(|letter| u32::from(letter.is_negative())).sum());
    let inverses = inverses as usize;
    Workspace::new(Lengths { positive: word.len() - inverses + SHORT, negative: inverses + SHORT })
}

/// The recursion's limits, and working memory that is kept from piece to piece.
struct Halving<'a, 'w> {
    level: Level,
    watch: &'a mut Watch<'w>,
    /// The most letters in a forest.
    longest_block: usize,
    /// The cells that the forest starts with. Growing piece by piece would leave holes in the heap.
    first_cells: usize,
    forest: Option<Forest>,
    tree: CountedTree,
    readout: Readout,
    middle: Vec<u32>,
}

impl<'a, 'w> Halving<'a, 'w> {
    fn new(level: Level, whole: &[Letter], watch: &'a mut Watch<'w>) -> Self {
        Self {
            level,
            watch,
            // This keeps a forest within 8 bytes for each letter of the whole.
            longest_block: BLOCK.max(whole.len().div_ceil(8)),
            first_cells: if whole.len() > BLOCK { BLOCK } else { 0 },
            forest: None,
            tree: CountedTree::default(),
            readout: Readout::default(),
            middle: Vec::new(),
        }
    }

    /// Puts a seminormal form of `word` on `out`, and leaves `spare` as it was.
    fn push(
        &mut self,
        word: &[Letter],
        out: &mut Pile<'_>,
        spare: &mut Pile<'_>,
    ) -> Result<(), Interrupted> {
        if self.push_unhalved(word, out, spare)? {
            return Ok(());
        }
        let [left, right] = self.halves(word, spare, out)?;
        self.middle.resize(self.middle.len().max(middle_len(left, right)), 0);
        let room = out.room(left.lengths().plus(right.lengths()));
        let written = merge(self.level, left, right, &mut self.middle, room, self.watch)?;
        out.keep(written);
        Ok(())
    }

    /// Seminormal forms of the two halves of `word`, which lie just above the top of `pile`.
    fn halves<'p>(
        &mut self,
        word: &[Letter],
        pile: &'p mut Pile<'_>,
        spare: &mut Pile<'_>,
    ) -> Result<[PartsRef<'p>; 2], Interrupted> {
        let (left, right) = word.split_at(word.len() / 2);
        let left_start = pile.top();
        self.push(left, pile, spare)?;
        let right_start = pile.top();
        self.push(right, pile, spare)?;
        Ok(pile.pop_two(left_start, right_start))
    }

    /// Does what [`push`](Self::push) does if a short cut applies, and says whether one did.
    fn push_unhalved(
        &mut self,
        word: &[Letter],
        out: &mut Pile<'_>,
        spare: &mut Pile<'_>,
    ) -> Result<bool, Interrupted> {
        if word.len() <= SHORT {
            let room = out.room(Lengths { positive: word.len(), negative: word.len() });
            let written = short::seminormal_form(self.level, word, room);
            out.keep(written);
            Ok(true)
        } else if word.len() <= BLOCK / 2 {
            Ok(self.push_by_forest(word, out)? || self.push_by_cuts(word, out, spare)?)
        } else {
            // A word that can be cut has about as many roots as letters, which would crowd the cache.
            Ok(self.push_by_cuts(word, out, spare)? || self.push_by_forest(word, out)?)
        }
    }

    /// Pushes a seminormal form if the word can be cut by its indices, and says whether it could.
    fn push_by_cuts(
        &mut self,
        word: &[Letter],
        out: &mut Pile<'_>,
        spare: &mut Pile<'_>,
    ) -> Result<bool, Interrupted> {
        if word.len() < SHORTEST_CUT {
            return Ok(false);
        }
        let Some(cuts) = Cuts::of(self.level, word, self.watch)? else { return Ok(false) };
        let first = out.top();
        for (word, root) in cuts.words() {
            let start = out.top();
            self.push(word, out, spare)?;
            // Each caret of the range to the left has added a leaf.
            let leaf = root + (start.positive - first.positive) as u32;
            vectorized!(self.level, |_| out.shift_from(start, leaf));
        }
        Ok(true)
    }

    /// Pushes the normal form if one forest is the fast way to it, and says whether it was.
    fn push_by_forest(&mut self, word: &[Letter], out: &mut Pile<'_>) -> Result<bool, Interrupted> {
        let Some(range) = self.range_for_forest(word) else { return Ok(false) };
        if range.fits_window()
            && let Some(form) = on_the_stack(self.level, word)
        {
            out.push(form.parts());
            self.watch.work(word.len())?;
            return Ok(true);
        }
        let forest = self.forest.get_or_insert_with(|| {
            let cells = self.first_cells.max(word.len() + range.spread + range.spread / 8);
            self.readout = Readout::with_capacity(self.first_cells);
            Forest::new(self.level, cells)
        });
        forest.clear();
        if range.fits_window() {
            forest.push_narrow(word, range.base);
            self.watch.work(word.len())?;
        } else if !forest.push_wide(word, range, &mut self.tree, self.watch)? {
            return Ok(false);
        }
        forest.write_to(out, range.base, &mut self.readout, self.watch)?;
        Ok(true)
    }

    /// The range of a word's indices, if the word suits a forest.
    ///
    /// A forest has a root for every index of the range, so it needs at least as many letters. It may
    /// outgrow the cache only if it has few letters for each root, since merges are slow just there.
    fn range_for_forest(&self, word: &[Letter]) -> Option<IndexRange> {
        if word.len() > self.longest_block {
            return None;
        }
        let widest = word.len().min(WIDEST_SPREAD);
        vectorized!(self.level, |_| {
            let (mut low, mut high) = (u32::MAX, 0);
            for chunk in word.chunks(256) {
                for letter in chunk {
                    low = low.min(letter.index());
                    high = high.max(letter.index());
                }
                let spread = (high - low) as usize;
                if spread > widest || word.len() > BLOCK.max(8 * spread) {
                    return None;
                }
            }
            Some(IndexRange { base: low, spread: (high - low) as usize })
        })
    }
}

/// Not inlined, so that the recursion's frames do not hold the arrays of a small forest.
#[inline(never)]
fn on_the_stack(level: Level, word: &[Letter]) -> Option<Joined> {
    small_normal_form(level, word, Some, || None)
}
