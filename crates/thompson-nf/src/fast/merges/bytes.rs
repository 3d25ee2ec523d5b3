//! Algorithm 3 for short forms, with the indices of the product as the bytes of two vectors.
//!
//! Short factors give [`graft`](super::graft) a few turns, and no processor predicts any of them. Here one
//! loop without a branch makes Algorithm 2, and inserts each letter that this leaves into its part.

use super::lanes::Eight;
use crate::fast::memory::{Lengths, PartsRef, wipe_array};
use core::hint::select_unpredictable as select;
use fearless_simd::{i8x16, i8x32, i16x16, prelude::*, u8x32, u64x4};

/// Each part of a factor has fewer letters than this, and each index is below [`INDICES`].
const LETTERS: usize = 16;
const INDICES: u32 = 64;

/// Above every index, shifted or not. It stands after a part, and inserting it changes nothing.
const END: i8 = i8::MAX;

/// Whether factors with these parts suit this kernel. `bits` has the bits of their highest indices.
#[inline(always)]
pub(super) fn suits(parts: [&[u32]; 4], bits: u32) -> bool {
    (bits < INDICES) & (parts.iter().fold(0, |bits, part| bits | part.len()) < LETTERS)
}

/// Writes a seminormal form of the product: its positive part, and straight after it the negative part.
#[inline(always)]
pub(super) fn product<S: Simd>(
    simd: S,
    left: PartsRef<'_>,
    right: PartsRef<'_>,
    out: &mut [u32; 4 * LETTERS],
) -> Lengths {
    // The two halves of a vector are the two parts, and the second vector continues the first.
    let mut outer = [as_bytes(simd, left.positive, right.negative), i8x32::splat(simd, END)];
    let mut inner: [u8; 2 * LETTERS] =
        as_bytes(simd, left.negative, right.positive).cast_unsigned().into();
    let (n, p) = inner.split_at(LETTERS);
    // This shuffle repeats the new positive index over one half, and the negative one over the other.
    let repeat = u8x32::from_fn(simd, |byte| if byte < LETTERS { 0 } else { 4 });
    let (mut n_taken, mut p_taken) = (0, 0);
    let (mut n_out, mut p_out) = (0, 0);
    while n_taken + p_taken < left.negative.len() + right.positive.len() {
        let j = u32::from(n[n_taken % LETTERS]) + p_out;
        let i = u32::from(p[p_taken % LETTERS]) + n_out;
        let new =
            u64::from(select(i < j, i, END as u32)) | u64::from(select(j < i, j, END as u32)) << 32;
        let new: i8x32<S> = u64x4::splat(simd, new).bitcast();
        outer = inserted(outer, new.swizzle_dyn_within_blocks(repeat));
        n_taken += usize::from(j <= i);
        p_taken += usize::from(i <= j);
        n_out += u32::from(j < i);
        p_out += u32::from(i < j);
    }
    wipe_array(&mut inner);

    let positive = left.positive.len() + p_out as usize;
    // The remainder changes nothing, and spares the bounds checks.
    let middle = positive % (2 * LETTERS);
    let (positive_low, negative_low) = outer[0].split();
    let (positive_high, negative_high) = outer[1].split();
    write_wide(positive_low, out);
    write_wide(positive_high, &mut out[LETTERS..]);
    write_wide(negative_low, &mut out[middle..]);
    write_wide(negative_high, &mut out[middle + LETTERS..]);
    Lengths { positive, negative: right.negative.len() + n_out as usize }
}

/// Puts an index into each part, and raises the higher ones. Each half of `new` repeats its index.
#[inline(always)]
fn inserted<S: Simd>([low, high]: [i8x32<S>; 2], new: i8x32<S>) -> [i8x32<S>; 2] {
    let zeros = i8x32::splat(low.simd, 0);
    [
        after_insertion(low, zeros.slide_within_blocks::<15>(low), new),
        after_insertion(high, low.slide_within_blocks::<15>(high), new),
    ]
}

/// A lane keeps its own index unless that is above the new one. Otherwise it takes the index of the lane
/// before, raised by 1, if that moves too, and else the new one.
#[inline(always)]
fn after_insertion<S: Simd>(own: i8x32<S>, before: i8x32<S>, new: i8x32<S>) -> i8x32<S> {
    let moved = before.max(new).saturating_sub(before.simd_gt(new).to_vector());
    own.simd_gt(new).select(moved, own)
}

/// Two parts, each filled up with [`END`].
#[inline(always)]
fn as_bytes<S: Simd>(simd: S, first: &[u32], second: &[u32]) -> i8x32<S> {
    as_halfwords(simd, first).saturating_narrow(as_halfwords(simd, second))
}

#[inline(always)]
fn as_halfwords<S: Simd>(simd: S, part: &[u32]) -> i16x16<S> {
    let low = Eight::load(simd, part, 0);
    let high = Eight::load(simd, part, 8);
    let end = i32::from(END);
    let low = low.indices | (!low.is_present).to_vector() & end;
    low.saturating_narrow(high.indices | (!high.is_present).to_vector() & end)
}

#[inline(always)]
fn write_wide<S: Simd>(bytes: i8x16<S>, out: &mut [u32]) {
    for (out, &byte) in out[..LETTERS].iter_mut().zip(bytes.as_slice()) {
        *out = u32::from(byte as u8);
    }
}
