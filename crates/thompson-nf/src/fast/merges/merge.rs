//! Algorithm 3, tuned: the seminormal form of any product, in linear time.
//!
//! A merge takes letters from its two sides in turn. Where they interleave finely, a branch would be
//! mispredicted at every other letter. So steps use arithmetic instead, in *bursts* of eight that need no
//! bounds checks. Where a whole burst took from one side, the rest of that run is copied as vectors.
//!
//! [Algorithm 2](super::opposite) hands its result to the [other two merges](super::same_sign) in pieces,
//! through the buffer `middle`, so that it stays in the cache.

use super::opposite::Opposite;
use super::same_sign::SameSign;
use crate::fast::memory::{Lengths, PartsMut, PartsRef};
use crate::fast::simd::{Level, vectorized};
use crate::{Interrupted, Watch};

/// The most letters in a piece, of both signs together.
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
            // A step waits for the one before it. Taking turns lets the processor overlap the two merges.
            while positive.burst(&mut p) & negative.burst(&mut n) {}
            positive.take_all(p);
            negative.take_all(n);
        }
        Ok(Lengths { positive: positive.finish(watch)?, negative: negative.finish(watch)? })
    })?;
    watch.work(lengths.sum())?;
    Ok(lengths)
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
