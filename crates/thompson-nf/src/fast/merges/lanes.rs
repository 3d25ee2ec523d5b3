//! What [`graft`](super::graft) and [`letter`](super::letter) do to a part, eight indices at a time.
//!
//! The parts are often short, and no processor predicts where a loop over a short part ends. So these
//! functions take whole vectors, and mask out the lanes that lie past the end. AVX2 has a load that does
//! that. Elsewhere such a vector is put together lane by lane, and for some jobs a plain loop is faster.

use super::runs::{Below, copy_run};
use core::hint::select_unpredictable as select;
use fearless_simd::{i32x8, mask32x8, prelude::*, u32x8, u64x4};

/// Indices, shifted or not, stay below this, so that they can be compared as `i32`.
pub(super) const ENDLESS: u32 = 1 << 30;

/// Room past the end of a part, which may be overwritten.
pub(super) const SLACK: usize = 16;

/// A caret over `leaf` comes or goes, at this place among the indices of both parts.
#[derive(Clone, Copy)]
pub(super) struct Splice {
    pub(super) place: usize,
    pub(super) leaf: u32,
    pub(super) adds: bool,
    /// What is added to the indices above `leaf`, as a leaf may come or go with the caret.
    pub(super) shift: i32,
}

impl Splice {
    /// The indices that stay: those before the place, and those after it.
    #[inline(always)]
    pub(super) fn kept(self, all: &[u32]) -> [&[u32]; 2] {
        [&all[..self.place], &all[self.place + usize::from(!self.adds)..]]
    }

    #[inline(always)]
    pub(super) fn shifted(self, index: u32) -> u32 {
        index.wrapping_add_signed(self.shift & -i32::from(index as i32 > self.leaf as i32))
    }

    /// `all` after the splice, and then zeros. `N` is a multiple of 8, and leaves room for the result.
    #[inline(always)]
    pub(super) fn apply<const N: usize, S: Simd>(self, simd: S, all: &[u32]) -> [u32; N] {
        let [before, after] = self.kept(all);
        let after_start = before.len() + usize::from(self.adds);
        let mut new = [0; N];
        if !has_masked_loads(simd) {
            new[..before.len()].copy_from_slice(before);
            // Without a branch. Where a caret goes, this changes nothing.
            new[self.place.min(N - 1)] |= select(self.adds, self.leaf, 0);
            new[after_start..][..after.len()].copy_from_slice(after);
            for index in &mut new {
                *index = self.shifted(*index);
            }
            return new;
        }
        for (new, start) in new.as_chunks_mut::<8>().0.iter_mut().zip((0..).step_by(8)) {
            let early = Eight::load(simd, before, start);
            let late = Eight::load(simd, after, start - after_start as i32);
            let indices = early.indices | late.indices;
            let shifted = indices + (indices.simd_gt(self.leaf as i32).to_vector() & self.shift);
            let is_added = places(simd, start).simd_lt(after_start as i32) ^ early.is_present;
            *new = (shifted | is_added.to_vector() & self.leaf as i32).cast_unsigned().into();
        }
        new
    }
}

/// The first index, or [`ENDLESS`].
#[inline(always)]
pub(super) fn first(part: &[u32]) -> u32 {
    select(part.is_empty(), &[ENDLESS][..], part)[0]
}

/// The last index, or the default. That is a reference so that the choice needs no branch.
#[inline(always)]
pub(super) fn last_or(part: &[u32], default: &[u32; 1]) -> u32 {
    let part = select(part.is_empty(), &default[..], part);
    part[part.len() - 1]
}

/// How many letters at the front of `part` are below the bound.
#[inline(always)]
pub(super) fn count_run(simd: impl Simd, part: &[u32], below: Below) -> usize {
    if has_masked_loads(simd) {
        return scan_run(simd, part, 0, below, None);
    }
    match below {
        Below::Fixed(bound) => part.partition_point(|&index| index < bound),
        Below::Rising(start) => {
            part.iter().zip(start..).take_while(|&(&index, bound)| index < bound).count()
        }
    }
}

/// Moves letters from the front of `from` to `out`, with `shift` added, while they are then below
/// the bound, and returns how many. `out` must have room for them and the [`SLACK`].
#[inline(always)]
pub(super) fn move_run(
    simd: impl Simd,
    from: &mut &[u32],
    shift: u32,
    below: Below,
    out: &mut [u32],
) -> usize {
    let mut count = 0;
    if from.len() > 2 * SLACK {
        count = copy_run(simd, from, shift as usize, below, out);
    }
    // Only the end of a part needs masks.
    if from.len() - count <= 2 * SLACK {
        count += scan_run(simd, &from[count..], shift, below.after(count), Some(&mut out[count..]));
    }
    *from = &from[count..];
    count
}

/// Counts a run, and copies it if there is an `out`. With two vectors at a time, most runs take one turn.
#[inline(always)]
fn scan_run<S: Simd>(
    simd: S,
    part: &[u32],
    shift: u32,
    below: Below,
    mut out: Option<&mut [u32]>,
) -> usize {
    let (mut bounds, rise) = below.lanes(simd);
    let mut count = 0;
    loop {
        let mut passing = 0;
        let mut both = [[0; 8]; 2];
        for (half, copy) in both.iter_mut().enumerate() {
            let Eight { indices, is_present } = Eight::load(simd, part, (count + 8 * half) as i32);
            let shifted = indices + shift as i32;
            *copy = shifted.cast_unsigned().into();
            let passes = is_present & shifted.simd_lt(bounds.cast_signed());
            passing |= passes.to_bitmask() << (8 * half);
            bounds += rise;
        }
        if let Some(out) = &mut out {
            out[count..count + SLACK].copy_from_slice(both.as_flattened());
        }
        if passing != 0xffff {
            return part.len().min(count + passing.trailing_ones() as usize);
        }
        count += SLACK;
    }
}

/// A bit for each index, all of which are below 64.
#[inline(always)]
pub(super) fn index_bits<S: Simd>(simd: S, part: &[u32]) -> u64 {
    if !has_masked_loads(simd) {
        return part.iter().fold(0, |bits, index| bits | 1 << index);
    }
    let mut low = i32x8::splat(simd, 0);
    let mut high = low;
    let mut start = 0;
    loop {
        // With two vectors at a time, most parts take one turn.
        for _ in 0..2 {
            let Eight { indices, is_present } = Eight::load(simd, part, start as i32);
            let bits = -is_present.to_vector() << (indices & 31);
            let high_bits = bits & indices.simd_gt(31).to_vector();
            low |= bits ^ high_bits;
            high |= high_bits;
            start += 8;
        }
        if start >= part.len() {
            let pairs = low.zip_low(high) | low.zip_high(high);
            return pairs.bitcast::<u64x4<S>>().iter().fold(0, |all, bits| all | bits);
        }
    }
}

#[inline(always)]
fn places<S: Simd>(simd: S, start: i32) -> i32x8<S> {
    i32x8::simd_from(simd, [0, 1, 2, 3, 4, 5, 6, 7]) + start
}

#[inline(always)]
fn has_masked_loads(simd: impl Simd) -> bool {
    cfg_select! {
        target_arch = "x86_64" => simd.level().as_avx2().is_some(),
        _ => {
            let _ = simd;
            false
        }
    }
}

/// Eight neighbouring places, which may reach past either end of a part.
pub(super) struct Eight<S: Simd> {
    /// 0 outside the part.
    pub(super) indices: i32x8<S>,
    pub(super) is_present: mask32x8<S>,
}

impl<S: Simd> Eight<S> {
    /// The places from `start` on.
    #[inline(always)]
    pub(super) fn load(simd: S, part: &[u32], start: i32) -> Self {
        let places = places(simd, start);
        // The cast can only lower a length, and so only hide places.
        let is_present = places.simd_lt(part.len() as i32) & places.simd_gt(-1);

        // Without this load, a product of short forms takes a third longer, and one with a letter a half.
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = simd.level().as_avx2() {
            let first = part.as_ptr().wrapping_offset(start as isize).cast();
            let mask = i32x8::simd_from(avx2, is_present.to_vector().to_array());
            #[expect(unsafe_code, reason = "a masked load takes a pointer")]
            // SAFETY: `avx2` proves that the processor has the instruction. It reads only the lanes that
            // are present, and those lie within `part`.
            let loaded = unsafe { core::arch::x86_64::_mm256_maskload_epi32(first, mask.into()) };
            let indices = i32x8::simd_from(avx2, loaded).to_array().simd_into(simd);
            return Self { indices, is_present };
        }

        let part = select(part.is_empty(), &[0][..], part);
        let mut lanes = [0; 8];
        for (lane, place) in lanes.iter_mut().zip(start..) {
            *lane = part[(place as u32 as usize).min(part.len() - 1)];
        }
        let indices = u32x8::simd_from(simd, lanes).cast_signed() & is_present.to_vector();
        Self { indices, is_present }
    }
}
