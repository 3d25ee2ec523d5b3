//! Merge(+,+), tuned: the product of two positive words. With the sides swapped it is Merge(-,-).
//!
//! Each step puts out the lower of the next two letters, and on a tie the left one. A letter of the right
//! word that is put out has passed the rest of the left word, and raises it by 1. So a left letter's index
//! at its turn is the stored one, plus the number of right letters taken. The right letters never change.

use super::runs::Below::{Fixed, Rising};
use super::runs::{BURST, copy_run, copy_shifted};
use crate::{Interrupted, Watch};
use fearless_simd::Simd;

/// Letters between two looks at the watch.
const STRETCH: usize = 4096;

/// The merge under way. Its right word comes in pieces.
pub(super) struct SameSign<'a, S> {
    simd: S,
    left: &'a [u32],
    out: &'a mut [u32],
    /// The letters taken from each word so far.
    from_left: usize,
    from_right: usize,
}

impl<'a, S: Simd> SameSign<'a, S> {
    pub(super) fn new(simd: S, left: &'a [u32], out: &'a mut [u32]) -> Self {
        Self { simd, left, out, from_left: 0, from_right: 0 }
    }

    /// Takes a burst of steps if both sides have letters enough, and says whether they had.
    #[inline(always)]
    pub(super) fn burst(&mut self, right: &mut &[u32]) -> bool {
        let (Some(next_left), Some(next_right), Some(room)) = (
            self.left[self.from_left..].first_chunk::<BURST>(),
            right.first_chunk::<BURST>(),
            self.out[self.from_left + self.from_right..].first_chunk_mut::<BURST>(),
        ) else {
            return false;
        };
        let mut rights = 0;
        for (step, out) in room.iter_mut().enumerate() {
            let k = next_left[(step - rights) % BURST] + (self.from_right + rights) as u32;
            let i = next_right[rights];
            *out = k.min(i);
            rights += usize::from(i < k);
        }
        self.advance(BURST - rights, rights, right);
        true
    }

    /// Merges in the rest of a piece.
    #[inline(always)]
    pub(super) fn take_all(&mut self, mut right: &[u32]) {
        while self.burst(&mut right) {}
        while self.from_left < self.left.len() && !right.is_empty() {
            let left = &self.left[self.from_left..];
            let (mut lefts, mut rights) = (0, 0);
            for out in self.out[self.from_left + self.from_right..].iter_mut().take(BURST) {
                let (Some(k), Some(&i)) = (left.get(lefts), right.get(rights)) else { break };
                let k = k + (self.from_right + rights) as u32;
                *out = k.min(i);
                lefts += usize::from(i >= k);
                rights += usize::from(i < k);
            }
            self.advance(lefts, rights, &mut right);
        }
        self.from_right +=
            copy_shifted(right, 0, &mut self.out[self.from_left + self.from_right..]);
    }

    /// Counts the letters of a burst. If all came from one side, copies the rest of that run.
    #[inline(always)]
    fn advance(&mut self, lefts: usize, rights: usize, right: &mut &[u32]) {
        self.from_left += lefts;
        self.from_right += rights;
        *right = &right[rights..];
        let left = &self.left[self.from_left..];
        let out = &mut self.out[self.from_left + self.from_right..];
        if rights == 0 {
            self.from_left += copy_run(self.simd, left, self.from_right, Fixed(right[0] + 1), out);
        } else if lefts == 0 {
            let run = copy_run(self.simd, right, 0, Rising(left[0] + self.from_right as u32), out);
            self.from_right += run;
            *right = &right[run..];
        }
    }

    /// Copies the rest of the left word, and returns the length of the result.
    #[inline(always)]
    pub(super) fn finish(self, watch: &mut Watch<'_>) -> Result<usize, Interrupted> {
        let mut len = self.from_left + self.from_right;
        for piece in self.left[self.from_left..].chunks(STRETCH) {
            len += copy_shifted(piece, self.from_right, &mut self.out[len..]);
            watch.work(piece.len())?;
        }
        Ok(len)
    }
}
