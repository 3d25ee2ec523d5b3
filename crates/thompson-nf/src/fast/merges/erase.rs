//! Algorithm 5 for the usual case, in which bad pairs are few.
//!
//! It has three stages. [`suspects`] lists, without a branch for each letter, some indices among which are
//! those of all bad pairs. Erasing a pair can make only the pair just outside it bad, so the pairs that go
//! form *nests*, each around a suspect, and [`find_nests`] finds those. Then [`close_up`] moves the other letters
//! in bulk.
//!
//! ```text
//! x0 x3 x4 x9 x4^-1 x3^-1      The suspect is 4. Its pair goes, and then that of 3, which leaves x0 x7.
//! ```

use crate::fast::memory::{Joined, Lengths, PartsMut, PartsRef, Scratch, wipe_array};
use crate::fast::simd::{Level, vectorized};
use crate::{Interrupted, Watch};
use alloc::vec::Vec;
use core::convert::Infallible;

/// Indices looked at together; their marks are compared with vector instructions.
const WINDOW: usize = 512;

/// With this many indices for each letter, a window holds too few to repay its marks.
const SPARSE: usize = 32;

/// `count` nested pairs, which start at these places in the two parts.
#[derive(Clone, Copy, Default)]
pub(crate) struct Nest {
    pub(crate) positive: usize,
    pub(crate) negative: usize,
    count: usize,
}

/// [`erase_and_join`], with the memory then made the result's.
pub(crate) fn erase_into_form(
    level: Level,
    mut all: Vec<u32>,
    middle: usize,
    lengths: Lengths,
    watch: &mut Watch<'_>,
) -> Result<Joined, Interrupted> {
    let lengths = erase_and_join(level, &mut all, middle, lengths, watch)?;
    all.truncate(lengths.sum());
    Ok(Joined::from_all(all, lengths.positive))
}

/// Algorithm 5 on a form whose negative part lies from `middle` on. That then follows the positive part.
pub(crate) fn erase_and_join(
    level: Level,
    all: &mut [u32],
    middle: usize,
    lengths: Lengths,
    watch: &mut Watch<'_>,
) -> Result<Lengths, Interrupted> {
    let PartsMut { positive, negative } = PartsMut::around(all, middle, lengths);
    let suspects = suspects(level, positive, negative, watch)?;
    let nests = find_nests(positive, negative, suspects.iter().rev().copied());
    let positive = close_up(level, positive, 0, &nests, |nest| nest.positive);
    let rest = &mut all[positive..middle + lengths.negative];
    let negative = close_up(level, rest, middle - positive, &nests, |nest| nest.negative);
    Ok(Lengths { positive, negative })
}

/// Whether a seminormal form has a bad pair.
pub(crate) fn has_bad_pair(level: Level, parts: PartsRef<'_>) -> bool {
    let PartsRef { positive, negative } = parts;
    if parts.max_index() < Some(u64::BITS) {
        let bits = |part: &[u32]| part.iter().fold(0, |bits, index| bits | 1 << index);
        return bad_pairs_among(bits(positive), bits(negative)) != 0;
    }
    let Ok(suspects) =
        Watch::without::<_, Infallible>(|watch| Ok(suspects(level, positive, negative, watch)?));
    !find_nests(positive, negative, suspects.iter().rev().copied()).is_empty()
}

/// The bad pairs of a form whose indices are the bits of two words.
#[inline(always)]
pub(super) fn bad_pairs_among(positive: u64, negative: u64) -> u64 {
    positive & negative & !((positive | negative) >> 1)
}

/// For each index of a window, 1 if a part has it. The last place is always 0.
type Marks = [u8; WINDOW + 1];

/// Ascending indices that include every bad pair: those that both parts have, where neither has the
/// next. The end of a window can add a harmless one, and so can a sparse form.
pub(crate) fn suspects<'a>(
    level: Level,
    mut positive: &'a [u32],
    mut negative: &'a [u32],
    watch: &mut Watch<'_>,
) -> Result<Scratch<u32>, Interrupted> {
    let span = PartsRef { positive, negative }.max_index().unwrap_or(0) as usize;
    if span / SPARSE > positive.len() + negative.len() {
        return shared_indices(positive, negative, watch);
    }
    let mut found = Scratch::default();
    let mut marks = [[0; WINDOW + 1]; 2];
    while let (Some(&i), Some(&j)) = (positive.first(), negative.first()) {
        let start = i.max(j) & !(WINDOW as u32 - 1);
        if i.min(j) < start {
            // One part has nothing before this window, so no pair lies there.
            let lower = if i < j { &mut positive } else { &mut negative };
            *lower = &lower[lower.iter().take_while(|&&index| index < start).count()..];
            continue;
        }
        let before = positive.len() + negative.len();
        let last = start | (WINDOW as u32 - 1);
        positive = mark(positive, last, &mut marks[0]);
        negative = mark(negative, last, &mut marks[1]);
        vectorized!(level, |_| {
            let [p, n] = &marks;
            let is_bad = |k: usize| p[k] & n[k] & !(p[k + 1] | n[k + 1]);
            for first in (0..WINDOW / 64).map(|chunk| 64 * chunk) {
                if (0..64).fold(0, |any, k| any | is_bad(first + k)) != 0 {
                    let bad = (first..first + 64).filter(|&k| is_bad(k) != 0);
                    bad.for_each(|k| found.push(start + k as u32));
                }
            }
            wipe_array(marks.as_flattened_mut());
        });
        watch.work(before - positive.len() - negative.len())?;
    }
    Ok(found)
}

/// The indices that both parts have, each once.
fn shared_indices(
    mut positive: &[u32],
    mut negative: &[u32],
    watch: &mut Watch<'_>,
) -> Result<Scratch<u32>, Interrupted> {
    let mut found = Scratch::default();
    while let steps @ 1.. = positive.len().min(negative.len()).min(WINDOW) {
        let (mut a, mut b) = (0, 0);
        for _ in 0..steps {
            let (i, j) = (positive[a], negative[b]);
            if i == j && found.last() != Some(&i) {
                found.push(i);
            }
            a += usize::from(i <= j);
            b += usize::from(j <= i);
        }
        positive = &positive[a..];
        negative = &negative[b..];
        watch.work(steps)?;
    }
    Ok(found)
}

/// Marks the indices up to `last`, and returns the others.
#[inline(never)]
fn mark<'a>(mut part: &'a [u32], last: u32, marks: &mut Marks) -> &'a [u32] {
    while let Some((chunk, rest)) =
        part.split_first_chunk::<16>().filter(|(chunk, _)| chunk[15] <= last)
    {
        chunk.iter().for_each(|&index| marks[index as usize % WINDOW] = 1);
        part = rest;
    }
    while let Some((&index, rest)) = part.split_first().filter(|(index, _)| **index <= last) {
        marks[index as usize % WINDOW] = 1;
        part = rest;
    }
    part
}

/// The nests to erase, innermost first, from descending suspects.
pub(crate) fn find_nests(
    positive: &[u32],
    negative: &[u32],
    suspects: impl Iterator<Item = u32>,
) -> Scratch<Nest> {
    let mut nests = Scratch::default();
    // The letters of each part that lie outside the pairs looked at so far.
    let (mut a, mut b) = (positive.len(), negative.len());
    for suspect in suspects {
        a = count_up_to(&positive[..a], suspect);
        b = count_up_to(&negative[..b], suspect);
        let next = |part: &[u32], place: usize| part.get(place).copied().unwrap_or(u32::MAX);
        let lowest_inside = next(positive, a).min(next(negative, b));
        let mut count = 0;
        while a > 0 && b > 0 && positive[a - 1] == negative[b - 1] {
            if lowest_inside - count as u32 <= positive[a - 1] + 1 {
                break;
            }
            a -= 1;
            b -= 1;
            count += 1;
        }
        if count > 0 {
            nests.push(Nest { positive: a, negative: b, count });
        }
    }
    nests
}

/// How many indices are at most `bound`, in time logarithmic in how many are not.
fn count_up_to(part: &[u32], bound: u32) -> usize {
    let mut reach = 8;
    while reach < part.len() && part[part.len() - reach] > bound {
        reach *= 2;
    }
    let start = part.len().saturating_sub(reach);
    start + part[start..].partition_point(|&index| index <= bound)
}

/// Removes one part's side of the pairs, lowering each letter by the number removed before it. The part
/// comes after a `gap`, which is closed too. Returns its new length.
pub(crate) fn close_up(
    level: Level,
    memory: &mut [u32],
    gap: usize,
    nests: &[Nest],
    start: impl Fn(&Nest) -> usize,
) -> usize {
    let len = memory.len() - gap;
    if gap > 0 {
        memory.copy_within(gap..gap + nests.last().map_or(len, &start), 0);
    }
    let mut removed = 0;
    vectorized!(level, |_| {
        for (place, nest) in nests.iter().enumerate().rev() {
            let end = nests[..place].last().map_or(len, &start);
            let from = start(nest) + nest.count;
            removed += nest.count;
            memory.copy_within(gap + from..gap + end, from - removed);
            memory[from - removed..end - removed]
                .iter_mut()
                .for_each(|index| *index -= removed as u32);
        }
    });
    len - removed
}
