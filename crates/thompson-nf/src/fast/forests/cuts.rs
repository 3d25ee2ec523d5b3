//! Cuts a word by its indices, into words that have nothing to do with each other.
//!
//! A gap between two roots moves as letters split and join the trees before it. If no letter ever joins
//! across it, the letters on its two sides commute, and their forests just stand side by side. So one pass
//! does the work of four levels of merges, wherever the indices are about as many as the letters or more.

use super::descend::{FAN_OUT, Route, Starts, descend};
use crate::fast::cpu::Cpu;
use crate::{Interrupted, Watch};
use alloc::vec::Vec;
use core::hint::select_unpredictable as select;
use thompson_word::Letter;

/// The letters that show where the indices lie.
const SAMPLES: usize = 32;

/// With more letters than this for each index, too few gaps last.
const DENSEST: usize = 2;

const BATCH: usize = 64;

/// The words between the gaps, each with its indices counted from the gap before it.
pub(crate) struct Cuts {
    /// Where the gaps stand before the first letter.
    starts: Starts,
    /// Where each word ends among the letters.
    ends: [usize; FAN_OUT],
    letters: Vec<Letter>,
}

impl Cuts {
    /// Cuts a word into pieces of at most half its length, or gives up after O(n) work.
    pub(crate) fn of(
        cpu: Cpu,
        word: &[Letter],
        watch: &mut Watch<'_>,
    ) -> Result<Option<Self>, Interrupted> {
        let Some(gaps) = even_gaps(word) else { return Ok(None) };
        let mut census =
            Census { gaps: Starts(gaps), before: Starts([0; _]), joined: Starts([0; _]) };
        for piece in word.chunks(1 << 16) {
            cpu.run(
                #[inline(always)]
                || census.follow(piece),
            );
            watch.work(piece.len())?;
        }
        // A gap that does not last becomes a copy of the one before, with no letters between them.
        let (mut starts, mut before) = (gaps, census.before.0);
        for gap in (1..FAN_OUT).filter(|&gap| census.joined.0[gap] != 0) {
            (starts[gap], before[gap]) = (starts[gap - 1], before[gap - 1]);
        }
        let ends =
            core::array::from_fn(|k| before.get(k + 1).map_or(word.len(), |&end| end as usize));
        let mut cuts = Self { starts: Starts(starts), ends, letters: Vec::new() };
        if cuts.ranges().any(|range| range.len() > word.len() / 2) {
            return Ok(None);
        }
        cuts.deal(cpu, word, watch).map(|()| Some(cuts))
    }

    /// Each word from left to right, and the number of its first root.
    pub(crate) fn words(&self) -> impl Iterator<Item = (&[Letter], u32)> {
        self.ranges().zip(self.starts.0).map(|(range, start)| (&self.letters[range], start as u32))
    }

    fn ranges(&self) -> impl Iterator<Item = core::ops::Range<usize>> {
        self.ends.iter().scan(0, |start, &end| Some(core::mem::replace(start, end)..end))
    }

    fn deal(
        &mut self,
        cpu: Cpu,
        word: &[Letter],
        watch: &mut Watch<'_>,
    ) -> Result<(), Interrupted> {
        let mut next = [0; FAN_OUT];
        next[1..].copy_from_slice(&self.ends[..FAN_OUT - 1]);
        self.letters = word.to_vec();
        let letters = &mut self.letters[..];
        let (mut gaps, mut routes) = ([self.starts], [Route::default(); BATCH]);
        for batch in word.chunks(BATCH) {
            let routes = &mut routes[..batch.len()];
            cpu.run(
                #[inline(always)]
                || {
                    for (route, letter) in routes.iter_mut().zip(batch) {
                        let change = 1 - 2 * i32::from(letter.is_negative());
                        *route = Route { node: 0, place: letter.index() as i32, change };
                    }
                    descend(cpu, &mut gaps, routes);
                    for (route, letter) in routes.iter().zip(batch) {
                        let next = &mut next[route.node as usize % FAN_OUT];
                        let local = Letter::positive(route.place as u32 & Letter::MAX_INDEX)
                            .unwrap_or(*letter);
                        letters[*next] = select(letter.is_negative(), local.inverse(), local);
                        *next += 1;
                    }
                },
            );
            watch.work(batch.len())?;
        }
        Ok(())
    }
}

/// Gaps at even distances, if the samples promise that they will last and share out the letters.
fn even_gaps(word: &[Letter]) -> Option<[i32; FAN_OUT]> {
    let stride = word.len() / SAMPLES;
    let samples: [u32; SAMPLES] = core::array::from_fn(|k| word[k * stride].index());
    let (low, high) =
        samples.iter().fold((u32::MAX, 0), |(low, high), &index| (low.min(index), high.max(index)));
    let width = (high - low) / FAN_OUT as u32;
    if word.len() / DENSEST > (high - low) as usize
        || high as usize + word.len() >= i32::MAX as usize
    {
        return None;
    }
    // Stretches in order, as a normal form is, merge by mere copying.
    let rises = samples.windows(2).map(|pair| u32::from(pair[0] < pair[1]));
    let turns: u32 = rises.clone().zip(rises.skip(1)).map(|(a, b)| a ^ b).sum();
    if turns < 6 {
        return None;
    }
    let gaps = core::array::from_fn(|k| if k == 0 { 0 } else { (low + width * k as u32) as i32 });
    let mut below = gaps[1..]
        .iter()
        .map(|&gap| samples.iter().map(|&index| u32::from((index as i32) < gap)).sum())
        .chain([SAMPLES as u32]);
    let is_even = below
        .try_fold(0, |before, below: u32| (below - before <= SAMPLES as u32 / 3).then_some(below));
    is_even.map(|_| gaps)
}

/// What the letters do to each gap. No gap affects another, so any of them can then be left out.
struct Census {
    /// The root after it.
    gaps: Starts,
    /// The letters before it.
    before: Starts,
    /// Not 0 once a letter has joined across it.
    joined: Starts,
}

impl Census {
    #[inline(always)]
    fn follow(&mut self, word: &[Letter]) {
        let Self { gaps: Starts(gaps), before: Starts(before), joined: Starts(joined) } = self;
        for letter in word {
            let (index, join) = (letter.index() as i32, -i32::from(letter.is_negative()));
            for k in 0..FAN_OUT {
                let is_later = -i32::from(gaps[k] > index);
                gaps[k] += is_later & (join | 1);
                before[k] -= is_later;
                joined[k] |= is_later & -i32::from(gaps[k] == index);
            }
        }
    }
}
