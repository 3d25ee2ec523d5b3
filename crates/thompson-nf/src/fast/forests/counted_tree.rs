//! The root stack in buckets under a tree of counts, for letters with indices in the thousands.
//!
//! A letter finds its bucket by the counts and moves only that bucket's roots. The tree never splits
//! a node: when a bucket is full, all roots are dealt out again. That is rare unless the letters
//! crowd into one place, and then the caller does better with merges.

use super::carets::{Carets, Node};
use super::descend::{FAN_OUT, Route, Starts, descend};
use super::roots::Roots;
use crate::fast::cpu::Cpu;
use crate::{Interrupted, Watch};
use alloc::vec::Vec;
use core::hint::select_unpredictable as select;
use thompson_word::Letter;

const DEALT: usize = 28;
const FULL: usize = 48;

/// Letters routed together, a level at a time, so that their waits overlap.
const BATCH: usize = 64;

/// Dealing may move this many roots for each letter applied.
const ROOTS_PER_LETTER: usize = 16;

/// The start of a child that is not there. It stays out of reach, as a word has at most 2^30 letters
/// and a forest takes an eighth of it.
const ABSENT: i32 = 1 << 30;

/// Twice the room, so that the roots after any place can move by one copy of a fixed size.
#[derive(Clone, Copy)]
struct Bucket {
    len: u32,
    roots: [Node; 2 * FULL + 2],
}

/// Working memory, kept between forests.
#[derive(Default)]
pub(crate) struct CountedTree {
    /// From the lowest level to the top.
    levels: Vec<Vec<Starts>>,
    buckets: Vec<Bucket>,
}

impl CountedTree {
    /// Multiplies by δ_-base(`word`), whose indices are then at most `spread`, and says whether it
    /// got to the end.
    #[inline(always)]
    pub(super) fn apply(
        &mut self,
        cpu: Cpu,
        word: &[Letter],
        (base, spread): (u32, usize),
        roots: &mut Roots,
        carets: &mut Carets,
        watch: &mut Watch<'_>,
    ) -> Result<bool, Interrupted> {
        // The margin lets joins outnumber splits for a while.
        let count = (spread + spread / 16 + DEALT).next_multiple_of(DEALT);
        let (mut done, mut dealt) = (0, 0);
        while done < word.len() {
            if dealt > ROOTS_PER_LETTER * done + count {
                return Ok(false);
            }
            dealt += count;
            let near = roots.near(count, carets);
            let kept = near.len() - count;
            self.deal(&near[kept..]);
            for batch in word[done..].chunks(BATCH) {
                let applied = self.apply_batch(cpu, batch, base, carets);
                done += applied;
                watch.work(applied)?;
                if applied < batch.len() {
                    break;
                }
            }
            near.resize(
                kept + self.buckets.iter().map(|bucket| bucket.len as usize).sum::<usize>(),
            );
            let mut rest = &mut near[kept..];
            for bucket in &self.buckets {
                let to;
                (rest, to) = rest.split_at_mut(rest.len() - bucket.len as usize);
                to.iter_mut().rev().zip(&bucket.roots).for_each(|(to, root)| *to = *root);
            }
        }
        Ok(true)
    }

    #[inline(always)]
    fn deal(&mut self, stack: &[Node]) {
        let hands = stack.as_chunks::<DEALT>().0;
        self.buckets.resize(hands.len(), Bucket { len: 0, roots: [0; _] });
        for (bucket, hand) in self.buckets.iter_mut().zip(hands.iter().rev()) {
            bucket.len = DEALT as u32;
            bucket.roots.iter_mut().zip(hand.iter().rev()).for_each(|(to, root)| *to = *root);
        }
        let (mut children, mut size, mut height) = (hands.len(), DEALT, 0);
        while children > 1 {
            if self.levels.len() == height {
                self.levels.push(Vec::new());
            }
            self.levels[height].clear();
            self.levels[height].extend((0..children).step_by(FAN_OUT).map(|first| {
                let start =
                    |k: usize| if first + k < children { (k * size) as i32 } else { ABSENT };
                Starts(core::array::from_fn(start))
            }));
            (children, size, height) = (children.div_ceil(FAN_OUT), size * FAN_OUT, height + 1);
        }
        self.levels.truncate(height);
    }

    /// Returns the number of letters applied. If that is not all, the counts are spoilt.
    #[inline(always)]
    fn apply_batch(&mut self, cpu: Cpu, word: &[Letter], base: u32, carets: &mut Carets) -> usize {
        let mut routes = [Route::default(); BATCH];
        let routes = &mut routes[..word.len()];
        for (route, letter) in routes.iter_mut().zip(word) {
            let join = i32::from(letter.is_negative());
            *route = Route {
                node: 0,
                place: (letter.index() - base) as i32 + join,
                change: 1 - 2 * join,
            };
        }
        for level in self.levels.iter_mut().rev() {
            descend(cpu, level, routes);
        }
        let buckets = &mut self.buckets[..];
        carets.steps(
            &mut [0; BATCH][..word.len()],
            #[inline(always)]
            |carets| {
                for (done, route) in routes.iter().enumerate() {
                    let (node, place, join) =
                        (route.node as usize, route.place as usize, route.change < 0);
                    let bucket = &mut buckets[node];
                    if place >= bucket.len as usize || bucket.len as usize >= FULL {
                        return done;
                    }
                    bucket.len = bucket.len.wrapping_add_signed(route.change);
                    let (own, found) = (place.wrapping_sub(usize::from(join)), bucket.roots[place]);
                    let (next, to) = (place + 1, select(join, place, place + 2));
                    if own == usize::MAX {
                        bucket.roots.copy_within(1..=FULL, 0);
                        let left = last_root(&mut buckets[..node]);
                        *left = carets.step(*left, found, true).left;
                        continue;
                    }
                    let left = bucket.roots[own];
                    bucket.roots.copy_within(next..next + FULL, to);
                    let made = carets.step(left, found, join);
                    bucket.roots[own] = made.left;
                    // A join has no right half, and writes past the bucket's end.
                    bucket.roots[select(join, own + FULL + 1, next)] = made.right;
                }
                routes.len()
            },
        )
    }
}

fn last_root(buckets: &mut [Bucket]) -> &mut Node {
    let bucket = buckets.iter_mut().rfind(|bucket| bucket.len > 0);
    let bucket = bucket.expect("a join removes a root after the first");
    &mut bucket.roots[bucket.len as usize - 1]
}
