//! Cuts a word by its indices, into words that commute with each other.
//!
//! A *gap* is the space between two neighbouring roots of the domain. Its number changes as letters split
//! and join the trees before it. It *lasts* if no letter of the word ever joins across it. Then the letters
//! on its two sides commute, and their forests just stand side by side.
//!
//! ```text
//! word     x0      x7      x1^-1   x5
//! gap at   4 → 5   5       5 → 4   4        left of it:  x0 x1^-1       right of it:  x2 x1
//! ```
//!
//! One pass follows 15 gaps, and a second deals the letters out between those that last. That does the work
//! of up to four depths of merges, wherever the indices are about as many as the letters, or more.

use crate::fast::simd::{Level, vectorized};
use crate::{Interrupted, Watch};
use alloc::vec::Vec;
use core::hint::select_unpredictable as select;
use fearless_simd::{i32x16, prelude::*};
use thompson_word::Letter;

/// The gaps that are followed. The first of them lies before every root.
const GAPS: usize = 16;

/// The letters that show where the indices lie.
const SAMPLES: usize = 32;

/// With more letters than this for each index, too few gaps last.
const DENSEST: usize = 2;

/// Letters between two looks at the watch.
const STRETCH: usize = 1 << 16;

/// The words between the gaps, each with its indices counted from the gap before it.
pub(crate) struct Cuts {
    /// Where the gaps stand before the first letter.
    starts: [i32; GAPS],
    /// Where each word ends among the letters.
    ends: [usize; GAPS],
    letters: Vec<Letter>,
}

impl Cuts {
    /// Cuts a word into pieces of at most half its length, or gives up after O(n) work.
    pub(crate) fn of(
        level: Level,
        word: &[Letter],
        watch: &mut Watch<'_>,
    ) -> Result<Option<Self>, Interrupted> {
        let Some(gaps) = even_gaps(word) else { return Ok(None) };
        let mut census = Census { gaps, before: [0; _], joined: [0; _] };
        for piece in word.chunks(STRETCH) {
            vectorized!(level, |simd| census.follow(simd, piece));
            watch.work(piece.len())?;
        }
        // A gap that does not last becomes a copy of the one before, with no letters between them.
        let mut starts = gaps;
        let mut before = census.before;
        for gap in (1..GAPS).filter(|&gap| census.joined[gap] != 0) {
            starts[gap] = starts[gap - 1];
            before[gap] = before[gap - 1];
        }
        let ends =
            core::array::from_fn(|k| before.get(k + 1).map_or(word.len(), |&end| end as usize));
        let mut cuts = Self { starts, ends, letters: Vec::new() };
        if cuts.ranges().any(|range| range.len() > word.len() / 2) {
            return Ok(None);
        }
        cuts.deal(level, word, watch)?;
        Ok(Some(cuts))
    }

    /// Each word from left to right, and the number of its first root.
    pub(crate) fn words(&self) -> impl Iterator<Item = (&[Letter], u32)> {
        self.ranges().zip(self.starts).map(|(range, start)| (&self.letters[range], start as u32))
    }

    fn ranges(&self) -> impl Iterator<Item = core::ops::Range<usize>> {
        let starts = [0].into_iter().chain(self.ends);
        starts.zip(self.ends).map(|(start, end)| start..end)
    }

    /// Sorts the letters into their words, and counts each index from the gap before it.
    fn deal(
        &mut self,
        level: Level,
        word: &[Letter],
        watch: &mut Watch<'_>,
    ) -> Result<(), Interrupted> {
        let mut next = [0; GAPS];
        next[1..].copy_from_slice(&self.ends[..GAPS - 1]);
        self.letters = word.to_vec();
        let letters = &mut self.letters[..];
        let mut gaps = self.starts;
        for piece in word.chunks(STRETCH) {
            vectorized!(level, |simd| {
                let mut moving = i32x16::simd_from(simd, gaps);
                for letter in piece {
                    let index = letter.index() as i32;
                    let is_later = moving.simd_gt(index);
                    moving += is_later.to_vector() & select(letter.is_negative(), -1, 1);
                    let (low, high) = simd.split_mask32x16(is_later);
                    let later = low.narrow(high).to_bitmask().count_ones() as usize;
                    // The remainder and the mask change nothing. They spare two checks.
                    let gap = (GAPS - 1 - later) % GAPS;
                    let local = (index - moving[gap]) as u32 & Letter::MAX_INDEX;
                    let local = Letter::positive(local).unwrap_or(*letter);
                    letters[next[gap]] = select(letter.is_negative(), local.inverse(), local);
                    next[gap] += 1;
                }
                gaps = moving.into();
            });
            watch.work(piece.len())?;
        }
        Ok(())
    }
}

/// Gaps at even distances, if the samples promise that they will last and share out the letters.
fn even_gaps(word: &[Letter]) -> Option<[i32; GAPS]> {
    let stride = word.len() / SAMPLES;
    let samples: [u32; SAMPLES] = core::array::from_fn(|k| word[k * stride].index());
    let (low, high) =
        samples.iter().fold((u32::MAX, 0), |(low, high), &index| (low.min(index), high.max(index)));
    let is_too_dense = word.len() / DENSEST > (high - low) as usize;
    let could_overflow = high as usize + word.len() >= i32::MAX as usize;
    if is_too_dense || could_overflow || is_nearly_in_order(&samples) {
        return None;
    }
    let width = (high - low) / GAPS as u32;
    let gaps = core::array::from_fn(|k| if k == 0 { 0 } else { (low + width * k as u32) as i32 });
    shares_out(&gaps, &samples).then_some(gaps)
}

/// A word of a few stretches in order, as a normal form is, merges by mere copying and needs no cut.
fn is_nearly_in_order(samples: &[u32; SAMPLES]) -> bool {
    let turns = samples.array_windows().filter(|[a, b, c]| (a < b) != (b < c));
    turns.count() < 6
}

/// Whether no word would get over a third of the samples.
fn shares_out(gaps: &[i32; GAPS], samples: &[u32; SAMPLES]) -> bool {
    const MOST: u32 = SAMPLES as u32 / 3;
    let mut before_last_gap = 0;
    for &gap in &gaps[1..] {
        let before: u32 = samples.iter().map(|&index| u32::from((index as i32) < gap)).sum();
        if before - before_last_gap > MOST {
            return false;
        }
        before_last_gap = before;
    }
    SAMPLES as u32 - before_last_gap <= MOST
}

/// What the letters do to each gap. No gap affects another, so any of them can then be left out.
struct Census {
    /// The number of the root after it.
    gaps: [i32; GAPS],
    /// How many letters have come to its left.
    before: [i32; GAPS],
    /// Not 0 once a letter has joined across it.
    joined: [i32; GAPS],
}

impl Census {
    #[inline(always)]
    fn follow<S: Simd>(&mut self, simd: S, word: &[Letter]) {
        let mut gaps = i32x16::simd_from(simd, self.gaps);
        let mut before = i32x16::simd_from(simd, self.before);
        let mut joined = i32x16::simd_from(simd, self.joined);
        for letter in word {
            let index = i32x16::splat(simd, letter.index() as i32);
            // A lane of a comparison is -1 where it holds, and otherwise 0.
            let is_later = gaps.simd_gt(index).to_vector();
            gaps += is_later & select(letter.is_negative(), -1, 1);
            before -= is_later;
            // Only a join across it brings a later gap down to the letter's own index.
            joined |= is_later & gaps.simd_eq(index).to_vector();
        }
        *self = Self { gaps: gaps.into(), before: before.into(), joined: joined.into() };
    }
}
