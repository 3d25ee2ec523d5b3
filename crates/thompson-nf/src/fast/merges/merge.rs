//! Algorithms 2 and 3, tuned.
//!
//! A merge alternates between its inputs in runs. Where they interleave finely, a branch would be
//! mispredicted at every other letter, so steps use arithmetic instead, in bursts that need no bounds
//! checks. Where a whole burst took from one side, the run is copied with vector instructions.
//!
//! Algorithm 2 hands its result to the other two merges in pieces, which stay in the cache.

use super::runs::Below::{Fixed, Rising};
use super::runs::{copy_run, copy_shifted};
use crate::fast::memory::{Lengths, PartsMut, PartsRef};
use crate::fast::simd::{Level, vectorized};
use crate::{Interrupted, Watch};
use core::hint::select_unpredictable as select;
use fearless_simd::Simd;

/// The steps between two looks for a run.
const BURST: usize = 8;

const MIDDLE: usize = 4096;

/// The working memory that [`merge`] needs, in letters.
pub(crate) fn middle_len(left: PartsRef<'_>, right: PartsRef<'_>) -> usize {
    MIDDLE.min(2 * left.negative.len().max(right.positive.len()))
}

/// Algorithm 3, into room for all letters of both factors.
pub(crate) fn merge(
    level: Level,
    left: PartsRef<'_>,
    right: PartsRef<'_>,
    middle: &mut [u32],
    room: PartsMut<'_>,
    watch: &mut Watch<'_>,
) -> Result<Lengths, Interrupted> {
    let lengths = vectorized!(level, |simd| {
        let mut inner = Opposite::new(left.negative, right.positive);
        let mut positive = SameSign::new(simd, left.positive, room.positive);
        let mut negative = SameSign::new(simd, right.negative, room.negative);
        while let Some(PartsRef { positive: mut p, negative: mut n }) =
            inner.next_piece(simd, middle)
        {
            watch.work(MIDDLE.min(left.negative.len() + right.positive.len()))?;
            // Each step waits for the one before; the processor overlaps the two merges.
            while positive.burst(&mut p) & negative.burst(&mut n) {}
            positive.take_all(p);
            negative.take_all(n);
        }
        Ok(Lengths { positive: positive.finish(watch)?, negative: negative.finish(watch)? })
    })?;
    watch.work(lengths.sum()).map(|()| lengths)
}

/// Writes only the positive part of [`merge`], and returns its length.
#[cfg(feature = "rayon")]
pub(crate) fn merge_positive_part(
    level: Level,
    left: PartsRef<'_>,
    right: PartsRef<'_>,
    room: &mut [u32],
    watch: &mut Watch<'_>,
) -> Result<usize, Interrupted> {
    vectorized!(level, |simd| {
        let mut middle = [0; MIDDLE];
        let mut inner = Opposite::new(left.negative, right.positive);
        let mut positive = SameSign::new(simd, left.positive, room);
        while let Some(piece) = inner.next_piece(simd, &mut middle) {
            watch.work(MIDDLE)?;
            positive.take_all(piece.positive);
        }
        positive.finish(watch)
    })
}

/// Algorithm 2 under way. Each side is shifted by the number of letters that the other has put out.
struct Opposite<'a> {
    n: &'a [u32],
    p: &'a [u32],
    done: Lengths,
}

impl<'a> Opposite<'a> {
    fn new(n: &'a [u32], p: &'a [u32]) -> Self {
        Self { n, p, done: Lengths::default() }
    }

    /// Goes on until one half of `middle` may be full.
    #[inline(always)]
    fn next_piece<'m>(&mut self, simd: impl Simd, middle: &'m mut [u32]) -> Option<PartsRef<'m>> {
        let (negative, positive) = middle.split_at_mut(middle.len() / 2);
        let [n, p] = [self.n, self.p].map(|side| &side[..side.len().min(negative.len())]);
        let (taken, lengths) = match (n, p) {
            ([], []) => return None,
            ([], _) | (_, []) => {
                let lengths = Lengths {
                    positive: copy_shifted(p, self.done.negative, positive),
                    negative: copy_shifted(n, self.done.positive, negative),
                };
                (lengths, lengths)
            }
            _ => interleave(simd, n, p, self.done, PartsMut { positive, negative }),
        };
        *self = Self {
            n: &self.n[taken.negative..],
            p: &self.p[taken.positive..],
            done: self.done.plus(lengths),
        };
        Some(PartsRef {
            positive: &positive[..lengths.positive],
            negative: &negative[..lengths.negative],
        })
    }
}

/// Merges until `n` or `p` ends. Returns how many letters it took, and how many it put out.
#[inline(always)]
fn interleave(
    simd: impl Simd,
    n: &[u32],
    p: &[u32],
    done: Lengths,
    out: PartsMut<'_>,
) -> (Lengths, Lengths) {
    let (mut a, mut b, mut n_out, mut p_out) = (0, 0, 0, 0);
    while a < n.len() && b < p.len() {
        let before = (a, b);
        if let (Some(n_next), Some(p_next), Some(n_room), Some(p_room)) = (
            n[a..].first_chunk::<{ BURST + 1 }>(),
            p[b..].first_chunk::<{ BURST + 1 }>(),
            out.negative[n_out..].first_chunk_mut::<BURST>(),
            out.positive[p_out..].first_chunk_mut::<BURST>(),
        ) {
            let (n_shift, p_shift) = (done.positive + p_out, done.negative + n_out);
            let (mut j, mut i) = (n_next[0] + n_shift as u32, p_next[0] + p_shift as u32);
            let (mut da, mut db) = (0, 0);
            for step in 0..BURST {
                // A step that takes from only one side puts that letter out.
                let (n_done, p_done) = (step - db, step - da);
                n_room[n_done % BURST] = j;
                p_room[p_done % BURST] = i;
                let next_j = n_next[da + 1] + (n_shift + p_done) as u32;
                let next_i = p_next[db + 1] + (p_shift + n_done) as u32;
                let (take_j, take_i) = (j <= i, i <= j);
                (j, i) = (select(take_j, next_j, j + 1), select(take_i, next_i, i + 1));
                da += usize::from(take_j);
                db += usize::from(take_i);
            }
            (a, b, n_out, p_out) = (a + da, b + db, n_out + BURST - db, p_out + BURST - da);
        } else {
            for _ in 0..BURST {
                let (Some(j), Some(i)) = (n.get(a), p.get(b)) else { break };
                let (j, i) =
                    (j + (done.positive + p_out) as u32, i + (done.negative + n_out) as u32);
                out.negative[n_out] = j;
                out.positive[p_out] = i;
                n_out += usize::from(j < i);
                p_out += usize::from(i < j);
                a += usize::from(j <= i);
                b += usize::from(i <= j);
            }
        }
        let (n_shift, p_shift) = (done.positive + p_out, done.negative + n_out);
        if b == before.1 {
            let run = copy_run(
                simd,
                &n[a..],
                n_shift,
                Rising(p[b] + p_shift as u32),
                &mut out.negative[n_out..],
            );
            (a, n_out) = (a + run, n_out + run);
        } else if a == before.0 {
            let run = copy_run(
                simd,
                &p[b..],
                p_shift,
                Rising(n[a] + n_shift as u32),
                &mut out.positive[p_out..],
            );
            (b, p_out) = (b + run, p_out + run);
        }
    }
    (Lengths { positive: b, negative: a }, Lengths { positive: p_out, negative: n_out })
}

/// Merge(+,+) under way, with its right side coming in pieces. With the sides swapped it is Merge(-,-).
struct SameSign<'a, S> {
    simd: S,
    left: &'a [u32],
    out: &'a mut [u32],
    /// Letters taken from the left, and from the right; the latter shift the rest of the left.
    a: usize,
    b: usize,
}

impl<'a, S: Simd> SameSign<'a, S> {
    fn new(simd: S, left: &'a [u32], out: &'a mut [u32]) -> Self {
        Self { simd, left, out, a: 0, b: 0 }
    }

    /// Says whether both sides had letters enough.
    #[inline(always)]
    fn burst(&mut self, right: &mut &[u32]) -> bool {
        let (Some(left_next), Some(right_next), Some(room)) = (
            self.left[self.a..].first_chunk::<BURST>(),
            right.first_chunk::<BURST>(),
            self.out[self.a + self.b..].first_chunk_mut::<BURST>(),
        ) else {
            return false;
        };
        let mut db = 0;
        for (step, out) in room.iter_mut().enumerate() {
            let (k, i) = (left_next[(step - db) % BURST] + (self.b + db) as u32, right_next[db]);
            *out = k.min(i);
            db += usize::from(i < k);
        }
        self.advance(BURST - db, db, right);
        true
    }

    /// Counts the letters taken, and follows up a run.
    #[inline(always)]
    fn advance(&mut self, da: usize, db: usize, right: &mut &[u32]) {
        (self.a, self.b, *right) = (self.a + da, self.b + db, &right[db..]);
        let out = &mut self.out[self.a + self.b..];
        if db == 0 {
            self.a += copy_run(self.simd, &self.left[self.a..], self.b, Fixed(right[0] + 1), out);
        } else if da == 0 {
            let run = copy_run(self.simd, right, 0, Rising(self.left[self.a] + self.b as u32), out);
            (self.b, *right) = (self.b + run, &right[run..]);
        }
    }

    #[inline(always)]
    fn take_all(&mut self, mut right: &[u32]) {
        while self.burst(&mut right) {}
        while self.a < self.left.len() && !right.is_empty() {
            let (left, out) = (&self.left[self.a..], &mut self.out[self.a + self.b..]);
            let (mut da, mut db) = (0, 0);
            for out in out.iter_mut().take(BURST) {
                let (Some(k), Some(&i)) = (left.get(da), right.get(db)) else { break };
                let k = k + (self.b + db) as u32;
                *out = k.min(i);
                da += usize::from(i >= k);
                db += usize::from(i < k);
            }
            self.advance(da, db, &mut right);
        }
        self.b += copy_shifted(right, 0, &mut self.out[self.a + self.b..]);
    }

    /// Returns the length of the result.
    #[inline(always)]
    fn finish(self, watch: &mut Watch<'_>) -> Result<usize, Interrupted> {
        let mut len = self.a + self.b;
        for piece in self.left[self.a..].chunks(MIDDLE) {
            len += copy_shifted(piece, self.b, &mut self.out[len..]);
            watch.work(piece.len())?;
        }
        Ok(len)
    }
}
