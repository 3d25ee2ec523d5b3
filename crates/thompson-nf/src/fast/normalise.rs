//! Algorithm 4 with forests as its leaves, and cuts by index in place of merges where it can.

use super::cpu::Cpu;
use super::forests::{CountedTree, Cuts, Forest, NARROW, Readout, small_normal_form};
use super::memory::{Joined, Lens, Pile};
use super::merges::erase::erased;
use super::merges::merge::{merge, middle_len};
use super::short::{self, SHORT};
use crate::parts::Parts;
use crate::{Interrupted, Watch};
use alloc::vec::Vec;
use thompson_word::Letter;

/// A forest of this many letters stays in the cache.
pub(super) const BLOCK: usize = 1 << 16;

/// The shortest word whose result is worth guessing.
pub(super) const FORESEEN: usize = 8 * BLOCK;

/// A shorter word would be cut into too many words of one or two letters.
const SHORTEST_CUT: usize = 64;

pub(crate) fn normal_form(
    cpu: Cpu,
    word: &[Letter],
    watch: &mut Watch<'_>,
) -> Result<Joined, Interrupted> {
    let parts = seminormal_form(cpu, word, 1, watch)?.0;
    erased(cpu, parts, watch).map(Joined::from)
}

/// Some seminormal form. Forests erase bad pairs as they go, so it need not be the one that R gives.
///
/// Also returns working memory that can be reused, at best for `reuse` such forms.
pub(super) fn seminormal_form(
    cpu: Cpu,
    word: &[Letter],
    reuse: usize,
    watch: &mut Watch<'_>,
) -> Result<(Parts, Parts), Interrupted> {
    let whole = word.len();
    let mut halving = Halving {
        cpu,
        watch,
        // These keep a forest's letters and roots within 8 bytes for each letter of the whole.
        longest_block: BLOCK.max(whole.div_ceil(8)),
        widest_spread: BLOCK.max(whole / 16),
        forest: None,
        tree: CountedTree::default(),
        readout: Readout::default(),
        middle: Vec::new(),
    };
    let (mut out, mut spare) = (Pile::default(), Pile::default());
    // A pile that grows step by step is copied to fresh pages each time, and those cost much.
    if whole > BLOCK {
        let size = likely_size(cpu, word).unwrap_or_else(|| largest_size(word));
        out.expect(size);
        spare.expect(size.times(reuse));
    }
    halving.reduce(word, &mut out, &mut spare)?;
    Ok((out.into_parts(), spare.into_memory()))
}

fn largest_size(word: &[Letter]) -> Lens {
    let negative = word.iter().map(|letter| u32::from(letter.is_negative())).sum::<u32>() as usize;
    Lens { positive: word.len() - negative + SHORT, negative: negative + SHORT }
}

/// Judges a very long word with small indices by a few samples, as much of it cancels.
fn likely_size(cpu: Cpu, word: &[Letter]) -> Option<Lens> {
    const SAMPLE: usize = 256;
    const SAMPLES: usize = 8;
    if word.len() < FORESEEN {
        return None;
    }
    let mut samples = word.chunks_exact(word.len() / SAMPLES).map(|chunk| &chunk[..SAMPLE]);
    let sum = samples.try_fold(Lens::default(), |sum, sample| {
        Some(sum.plus(on_the_stack(cpu, sample)?.parts().lens()))
    })?;
    // A short piece keeps more of its letters than a long one, which leaves a margin.
    Some(sum.times(word.len() / (SAMPLE * SAMPLES)))
}

#[inline(never)]
fn on_the_stack(cpu: Cpu, word: &[Letter]) -> Option<Joined> {
    small_normal_form(cpu, word, Some, || None)
}

struct Halving<'a, 'w> {
    cpu: Cpu,
    watch: &'a mut Watch<'w>,
    longest_block: usize,
    widest_spread: usize,
    forest: Option<Forest>,
    tree: CountedTree,
    readout: Readout,
    middle: Vec<u32>,
}

impl Halving<'_, '_> {
    /// Appends a seminormal form of `word` to `out`. The two piles swap roles at each level.
    fn reduce(
        &mut self,
        word: &[Letter],
        out: &mut Pile,
        spare: &mut Pile,
    ) -> Result<(), Interrupted> {
        if word.len() <= SHORT {
            let room = Lens { positive: word.len(), negative: word.len() };
            let lens = short::seminormal_form(self.cpu, word, out.room(room));
            out.keep(lens);
            return Ok(());
        }
        // A forest that outgrows the cache is the second choice.
        let is_done = match word.len() > BLOCK {
            true => self.by_cuts(word, out, spare)? || self.by_forest(word, out)?,
            false => self.by_forest(word, out)? || self.by_cuts(word, out, spare)?,
        };
        if is_done {
            return Ok(());
        }
        let (left, right) = word.split_at(word.len() / 2);
        let start = spare.top;
        self.reduce(left, spare, out)?;
        let between = spare.top;
        self.reduce(right, spare, out)?;
        let left = spare.between(start, between);
        let right = spare.between(between, spare.top);
        self.middle.resize(self.middle.len().max(middle_len(left, right)), 0);
        let room = out.room(left.lens().plus(right.lens()));
        let lens = merge(self.cpu, left, right, &mut self.middle, room, self.watch)?;
        out.keep(lens);
        spare.top = start;
        Ok(())
    }

    /// Appends a seminormal form, if the word can be cut by its indices.
    fn by_cuts(
        &mut self,
        word: &[Letter],
        out: &mut Pile,
        spare: &mut Pile,
    ) -> Result<bool, Interrupted> {
        if word.len() < SHORTEST_CUT {
            return Ok(false);
        }
        let Some(cuts) = Cuts::of(self.cpu, word, self.watch)? else { return Ok(false) };
        let first = out.top;
        for (word, root) in cuts.words() {
            let start = out.top;
            self.reduce(word, out, spare)?;
            // Each caret of the range has added a leaf.
            let leaf = root + (start.positive - first.positive) as u32;
            self.cpu.run(
                #[inline(always)]
                || out.shift_from(start, leaf),
            );
        }
        Ok(true)
    }

    /// Appends the normal form, if one forest is the fast way to it. Giving up costs O(n).
    fn by_forest(&mut self, word: &[Letter], out: &mut Pile) -> Result<bool, Interrupted> {
        let Some((base, spread)) = self.index_range(word) else { return Ok(false) };
        if spread <= NARROW as usize
            && let Some(form) = on_the_stack(self.cpu, word)
        {
            out.push(form.parts());
            return self.watch.work(word.len()).map(|()| true);
        }
        let forest = self
            .forest
            .get_or_insert_with(|| Forest::new(self.cpu, word.len() + spread + spread / 8));
        forest.clear();
        if spread <= NARROW as usize {
            forest.push_narrow(word, base);
            self.watch.work(word.len())?;
        } else if !forest.push_wide(word, (base, spread), &mut self.tree, self.watch)? {
            return Ok(false);
        }
        forest.write(base, &mut self.readout, out, self.watch)?;
        Ok(true)
    }

    /// The lowest index and the distance to the highest, if they suit a forest. It has a root for
    /// every index between them, so it needs as many letters; and it may outgrow the cache only where
    /// merges would interleave finely.
    fn index_range(&self, word: &[Letter]) -> Option<(u32, usize)> {
        if word.len() > self.longest_block {
            return None;
        }
        self.cpu.run(
            #[inline(always)]
            || {
                let (mut low, mut high) = (u32::MAX, 0);
                for chunk in word.chunks(256) {
                    for letter in chunk {
                        (low, high) = (low.min(letter.index()), high.max(letter.index()));
                    }
                    let spread = (high - low) as usize;
                    if spread > word.len().min(self.widest_spread)
                        || word.len() > BLOCK.max(8 * spread)
                    {
                        return None;
                    }
                }
                Some((low, (high - low) as usize))
            },
        )
    }
}
