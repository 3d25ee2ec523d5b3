//! What [`graft`](super::graft) does to a part, a letter or eight letters at a time.

use alloc::vec::Vec;

/// Indices, shifted or not, stay below this, so that they can be compared as `i32`.
pub(super) const ENDLESS: u32 = 1 << 30;

/// Where a run stops.
#[derive(Clone, Copy)]
pub(super) enum Below {
    Level(u32),
    /// A bound that rises by 1 with each letter. Each caret gives its tree one more leaf, so this
    /// takes whole trees.
    Rising(u32),
}

impl Below {
    #[inline(always)]
    fn start_and_slope(self) -> (u32, u32) {
        match self {
            Self::Level(start) => (start, 0),
            Self::Rising(start) => (start, 1),
        }
    }
}

pub(super) trait Lanes: Copy {
    /// Moves letters from the front of `from` to `out`, with `shift` added, while they are then below
    /// the bound, and returns how many. `out` must have room for all of `from`.
    fn run(self, from: &mut &[u32], shift: u32, below: Below, out: &mut Vec<u32>) -> u32;

    /// A bit for each index, all of which are below 64.
    fn mask(self, part: &[u32]) -> u64;
}

#[derive(Clone, Copy)]
pub(super) struct OneLane;

impl Lanes for OneLane {
    #[inline(always)]
    fn run(self, from: &mut &[u32], shift: u32, below: Below, out: &mut Vec<u32>) -> u32 {
        let (start, slope) = below.start_and_slope();
        let shifted = from.iter().map(|index| index.wrapping_add(shift));
        let count =
            shifted.clone().zip(0..).take_while(|&(index, k)| index < start + slope * k).count();
        out.extend(shifted.take(count));
        *from = &from[count..];
        count as u32
    }

    #[inline(always)]
    fn mask(self, part: &[u32]) -> u64 {
        part.iter().fold(0, |mask, index| mask | 1 << index)
    }
}

/// Masked loads and stores end a run without a loop over its last letters, whose length no processor
/// predicts.
#[cfg(target_arch = "x86_64")]
#[expect(unsafe_code, reason = "masked loads and stores take pointers")]
mod avx2 {
    use super::{Below, Lanes, Vec};
    use crate::fast::cpu::Avx2;
    use bytemuck::must_cast;
    use core::arch::x86_64::*;

    const PLACES: __m256i = must_cast([0, 1, 2, 3, 4, 5, 6, 7]);

    impl Lanes for Avx2 {
        #[inline(always)]
        fn run(self, from: &mut &[u32], shift: u32, below: Below, out: &mut Vec<u32>) -> u32 {
            let (start, slope) = below.start_and_slope();
            let (room, mut count) = (&mut out.spare_capacity_mut()[..from.len()], 0);
            // SAFETY: `self` proves that the features are present. `count` never passes `from.len()`,
            // as it only counts lanes that `load` found present. `room` is as long as `from`, and a
            // store writes only such lanes; together the stores fill `room[..count]`.
            unsafe {
                let rises = _mm256_and_si256(PLACES, _mm256_set1_epi32(-(slope as i32)));
                let mut bounds = _mm256_add_epi32(_mm256_set1_epi32(start as i32), rises);
                loop {
                    let (indices, present) = load(from.get_unchecked(count..));
                    let indices = _mm256_add_epi32(indices, _mm256_set1_epi32(shift as i32));
                    let passing = _mm256_and_si256(present, _mm256_cmpgt_epi32(bounds, indices));
                    let passing = _mm256_movemask_ps(_mm256_castsi256_ps(passing));
                    let to = room.as_mut_ptr().add(count);
                    if passing != 0xff {
                        _mm256_maskstore_epi32(to.cast(), present, indices);
                        count += passing.trailing_ones() as usize;
                        break;
                    }
                    _mm256_storeu_si256(to.cast(), indices);
                    count += 8;
                    bounds = _mm256_add_epi32(bounds, _mm256_set1_epi32(8 * slope as i32));
                }
                out.set_len(out.len() + count);
            }
            *from = &from[count..];
            count as u32
        }

        #[inline(always)]
        fn mask(self, part: &[u32]) -> u64 {
            // SAFETY: `self` proves that the features are present.
            unsafe { mask(part) }
        }
    }

    /// Up to eight indices, and all ones in the lanes that have one.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn load(part: &[u32]) -> (__m256i, __m256i) {
        let present = _mm256_cmpgt_epi32(_mm256_set1_epi32(part.len().min(8) as i32), PLACES);
        // SAFETY: only the lanes below `part.len()` are read.
        (unsafe { _mm256_maskload_epi32(part.as_ptr().cast(), present) }, present)
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn mask(mut part: &[u32]) -> u64 {
        let (mut low, mut high) = (_mm256_setzero_si256(), _mm256_setzero_si256());
        loop {
            // Two at a time, most short forms take one turn.
            for _ in 0..2 {
                let (indices, present) = load(part);
                let ones = _mm256_srli_epi32::<31>(present);
                let above = _mm256_sub_epi32(indices, _mm256_set1_epi32(32));
                low = _mm256_or_si256(low, _mm256_sllv_epi32(ones, indices));
                high = _mm256_or_si256(high, _mm256_sllv_epi32(ones, above));
                part = &part[part.len().min(8)..];
            }
            if part.is_empty() {
                let both = _mm256_or_si256(
                    _mm256_unpacklo_epi32(low, high),
                    _mm256_unpackhi_epi32(low, high),
                );
                return must_cast::<_, [u64; 4]>(both)
                    .into_iter()
                    .fold(0, |mask, bits| mask | bits);
            }
        }
    }
}
