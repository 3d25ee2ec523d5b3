//! Algorithm 2, tuned: merges the inner parts of a product, a negative `n` and a positive `p`.
//!
//! Each step compares their next letters, x_j^-1 and x_i. The lower one is put out, and raises the rest of
//! the other side by 1. Equal ones cancel. So a letter's index at its turn is the stored one, plus the
//! number of letters that the other side has put out.

use super::runs::Below::Rising;
use super::runs::{BURST, copy_run, copy_shifted};
use crate::fast::memory::{Lengths, PartsMut, PartsRef};
use core::hint::select_unpredictable as select;
use fearless_simd::Simd;

/// The merge under way.
pub(super) struct Opposite<'a> {
    /// What is left of the two sides.
    n: &'a [u32],
    p: &'a [u32],
    /// The letters in the pieces so far.
    put_out: Lengths,
}

impl<'a> Opposite<'a> {
    pub(super) fn new(n: &'a [u32], p: &'a [u32]) -> Self {
        Self { n, p, put_out: Lengths::default() }
    }

    /// The next letters of the result. It goes on until one half of `middle` may be full.
    #[inline(always)]
    pub(super) fn next_piece<'m>(
        &mut self,
        simd: impl Simd,
        middle: &'m mut [u32],
    ) -> Option<PartsRef<'m>> {
        let (negative, positive) = middle.split_at_mut(middle.len() / 2);
        let [n, p] = [self.n, self.p].map(|side| &side[..side.len().min(negative.len())]);
        if n.is_empty() && p.is_empty() {
            return None;
        }
        let mut piece = Piece {
            n,
            p,
            earlier: self.put_out,
            out: PartsMut { positive, negative },
            taken: Lengths::default(),
            written: Lengths::default(),
        };
        if n.is_empty() || p.is_empty() {
            piece.copy_all();
        } else {
            piece.interleave(simd);
        }
        let Piece { taken, written, .. } = piece;
        self.n = &self.n[taken.negative..];
        self.p = &self.p[taken.positive..];
        self.put_out = self.put_out.plus(written);
        Some(PartsRef {
            positive: &positive[..written.positive],
            negative: &negative[..written.negative],
        })
    }
}

/// One piece under way. `out` has room for all of `n` and `p`.
struct Piece<'a> {
    n: &'a [u32],
    p: &'a [u32],
    /// The letters in the pieces before it.
    earlier: Lengths,
    out: PartsMut<'a>,
    taken: Lengths,
    written: Lengths,
}

impl Piece<'_> {
    /// How far the rest of `n` has been raised.
    #[inline(always)]
    fn n_shift(&self) -> usize {
        self.earlier.positive + self.written.positive
    }

    #[inline(always)]
    fn p_shift(&self) -> usize {
        self.earlier.negative + self.written.negative
    }

    /// For the last letters, where one side is empty.
    #[inline(always)]
    fn copy_all(&mut self) {
        self.taken = Lengths {
            positive: copy_shifted(self.p, self.p_shift(), self.out.positive),
            negative: copy_shifted(self.n, self.n_shift(), self.out.negative),
        };
        self.written = self.taken;
    }

    /// Merges until `n` or `p` ends.
    #[inline(always)]
    fn interleave(&mut self, simd: impl Simd) {
        while self.taken.negative < self.n.len() && self.taken.positive < self.p.len() {
            let before = self.taken;
            if !self.burst() {
                self.checked_burst();
            }
            if self.taken.positive == before.positive {
                self.copy_negative_run(simd);
            } else if self.taken.negative == before.negative {
                self.copy_positive_run(simd);
            }
        }
    }

    /// Takes a burst of steps if both sides have letters enough, and says whether they had.
    #[inline(always)]
    fn burst(&mut self) -> bool {
        let (n_shift, p_shift) = (self.n_shift(), self.p_shift());
        let (Some(n), Some(p), Some(n_room), Some(p_room)) = (
            self.n[self.taken.negative..].first_chunk::<{ BURST + 1 }>(),
            self.p[self.taken.positive..].first_chunk::<{ BURST + 1 }>(),
            self.out.negative[self.written.negative..].first_chunk_mut::<BURST>(),
            self.out.positive[self.written.positive..].first_chunk_mut::<BURST>(),
        ) else {
            return false;
        };
        let mut j = n[0] + n_shift as u32;
        let mut i = p[0] + p_shift as u32;
        let (mut from_n, mut from_p) = (0, 0);
        for step in 0..BURST {
            // Each step that took nothing from one side has put out a letter of the other.
            let n_written = step - from_p;
            let p_written = step - from_n;
            // Both letters are written, and one that does not count is overwritten later.
            n_room[n_written % BURST] = j;
            p_room[p_written % BURST] = i;
            // Loading the next letters before the comparison keeps them off its critical path.
            let next_j = n[from_n + 1] + (n_shift + p_written) as u32;
            let next_i = p[from_p + 1] + (p_shift + n_written) as u32;
            let (takes_j, takes_i) = (j <= i, i <= j);
            j = select(takes_j, next_j, j + 1);
            i = select(takes_i, next_i, i + 1);
            from_n += usize::from(takes_j);
            from_p += usize::from(takes_i);
        }
        self.taken = self.taken.plus(Lengths { positive: from_p, negative: from_n });
        self.written =
            self.written.plus(Lengths { positive: BURST - from_n, negative: BURST - from_p });
        true
    }

    /// A burst that stops where a side ends.
    #[inline(always)]
    fn checked_burst(&mut self) {
        for _ in 0..BURST {
            let (Some(j), Some(i)) =
                (self.n.get(self.taken.negative), self.p.get(self.taken.positive))
            else {
                break;
            };
            let j = j + self.n_shift() as u32;
            let i = i + self.p_shift() as u32;
            self.out.negative[self.written.negative] = j;
            self.out.positive[self.written.positive] = i;
            self.written.negative += usize::from(j < i);
            self.written.positive += usize::from(i < j);
            self.taken.negative += usize::from(j <= i);
            self.taken.positive += usize::from(i <= j);
        }
    }

    /// Puts out letters of `n` that come before the next of `p`, which each of them raises.
    #[inline(always)]
    fn copy_negative_run(&mut self, simd: impl Simd) {
        let below = Rising(self.p[self.taken.positive] + self.p_shift() as u32);
        let shift = self.n_shift();
        let out = &mut self.out.negative[self.written.negative..];
        let run = copy_run(simd, &self.n[self.taken.negative..], shift, below, out);
        self.taken.negative += run;
        self.written.negative += run;
    }

    #[inline(always)]
    fn copy_positive_run(&mut self, simd: impl Simd) {
        let below = Rising(self.n[self.taken.negative] + self.n_shift() as u32);
        let shift = self.p_shift();
        let out = &mut self.out.positive[self.written.positive..];
        let run = copy_run(simd, &self.p[self.taken.positive..], shift, below, out);
        self.taken.positive += run;
        self.written.positive += run;
    }
}
