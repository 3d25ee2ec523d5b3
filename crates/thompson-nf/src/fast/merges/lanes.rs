//! What [`graft`](super::graft) and [`letter`](super::letter) do to a part, a letter or eight letters
//! at a time.

use core::hint::select_unpredictable as select;

/// Indices, shifted or not, stay below this, so that they can be compared as `i32`.
pub(super) const ENDLESS: u32 = 1 << 30;

/// Room past the end of a part, which may be scribbled on.
pub(super) const SLACK: usize = 16;

/// Where a run stops.
#[derive(Clone, Copy)]
pub(crate) enum Below {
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

/// A caret over `leaf` comes or goes, at this place among the indices of both parts.
#[derive(Clone, Copy)]
pub(crate) struct Splice {
    pub(super) place: usize,
    pub(super) leaf: u32,
    pub(super) adds: bool,
    /// For the indices above `leaf`, as a leaf may come or go with the caret.
    pub(super) shift: i32,
}

impl Splice {
    #[inline(always)]
    pub(super) fn kept(self, all: &[u32]) -> [&[u32]; 2] {
        [&all[..self.place], &all[self.place + usize::from(!self.adds)..]]
    }

    #[inline(always)]
    pub(super) fn shifted(self, index: u32) -> u32 {
        index.wrapping_add_signed(self.shift & -i32::from(index as i32 > self.leaf as i32))
    }
}

/// The first index, or [`ENDLESS`].
#[inline(always)]
pub(super) fn first(part: &[u32]) -> u32 {
    select(part.is_empty(), &[ENDLESS][..], part)[0]
}

#[inline(always)]
pub(super) fn last_or(part: &[u32], default: &[u32; 1]) -> u32 {
    let part = select(part.is_empty(), &default[..], part);
    part[part.len() - 1]
}

/// Runs a copy of the body that is compiled for the processor, with its [`Lanes`].
macro_rules! with_lanes {
    ($cpu:ident, |$lanes:ident| $body:expr) => {
        match $cpu {
            Cpu::Portable => {
                let $lanes = $crate::fast::merges::lanes::OneLane;
                $crate::fast::cpu::apart(
                    #[inline(always)]
                    || $body,
                )
            }
            #[cfg(target_arch = "x86_64")]
            Cpu::Avx2($lanes) => $cpu.run(
                #[inline(always)]
                || $body,
            ),
        }
    };
}
pub(crate) use with_lanes;

pub(crate) trait Lanes: Copy {
    /// How many letters at the front of `part` are below the bound.
    fn count(self, part: &[u32], below: Below) -> usize;

    /// `all` after the splice, and then zeros. `N` is a multiple of 8, and leaves room for the result.
    fn spliced<const N: usize>(self, all: &[u32], splice: Splice) -> [u32; N];

    /// Moves letters from the front of `from` to `out`, with `shift` added, while they are then below
    /// the bound, and returns how many. `out` must have room for them and the [`SLACK`].
    fn run(self, from: &mut &[u32], shift: u32, below: Below, out: &mut [u32]) -> usize;

    /// A bit for each index, all of which are below 64.
    fn mask(self, part: &[u32]) -> u64;
}

#[derive(Clone, Copy)]
pub(crate) struct OneLane;

impl Lanes for OneLane {
    #[inline(always)]
    fn count(self, part: &[u32], below: Below) -> usize {
        match below {
            Below::Level(bound) => part.partition_point(|&index| index < bound),
            Below::Rising(start) => {
                part.iter().zip(start..).take_while(|&(&index, bound)| index < bound).count()
            }
        }
    }

    #[inline(always)]
    fn spliced<const N: usize>(self, all: &[u32], splice: Splice) -> [u32; N] {
        let (mut new, [before, after]) = ([0; N], splice.kept(all));
        new[..before.len()].copy_from_slice(before);
        new[splice.place.min(N - 1)] |= select(splice.adds, splice.leaf, 0);
        new[splice.place + usize::from(splice.adds)..][..after.len()].copy_from_slice(after);
        new.iter_mut().for_each(|index| *index = splice.shifted(*index));
        new
    }

    #[inline(always)]
    fn run(self, from: &mut &[u32], shift: u32, below: Below, out: &mut [u32]) -> usize {
        let ((start, slope), mut count) = (below.start_and_slope(), 0);
        for (index, out) in from.iter().zip(out) {
            *out = index + shift;
            if *out >= start + slope * count as u32 {
                break;
            }
            count += 1;
        }
        *from = &from[count..];
        count
    }

    #[inline(always)]
    fn mask(self, part: &[u32]) -> u64 {
        part.iter().fold(0, |mask, index| mask | 1 << index)
    }
}

/// Masked loads end a run without a loop over its last letters, whose length no processor
/// predicts.
#[cfg(target_arch = "x86_64")]
#[expect(unsafe_code, reason = "masked loads take pointers")]
pub(super) mod avx2 {
    use super::{Below, Lanes, SLACK, Splice};
    use crate::fast::cpu::Avx2;
    use bytemuck::must_cast;
    use core::arch::x86_64::*;

    const PLACES: __m256i = must_cast([0, 1, 2, 3, 4, 5, 6, 7]);

    impl Lanes for Avx2 {
        #[inline(always)]
        fn count(self, part: &[u32], below: Below) -> usize {
            // SAFETY: `self` proves that the features are present.
            unsafe { run(part, 0, below, |_, _| {}) }
        }

        #[inline(always)]
        fn spliced<const N: usize>(self, all: &[u32], splice: Splice) -> [u32; N] {
            // SAFETY: `self` proves that the features are present.
            unsafe { spliced(all, splice) }
        }

        #[inline(always)]
        fn run(self, from: &mut &[u32], shift: u32, below: Below, out: &mut [u32]) -> usize {
            // SAFETY: `self` proves that the features are present.
            let count = unsafe {
                run(from, shift, below, |at, indices| out[at..at + SLACK].copy_from_slice(&indices))
            };
            *from = &from[count..];
            count
        }

        #[inline(always)]
        fn mask(self, part: &[u32]) -> u64 {
            // SAFETY: `self` proves that the features are present.
            unsafe { mask(part) }
        }
    }

    /// Up to eight indices from `start` on, and all ones in the lanes that have one. The others are 0.
    #[inline]
    #[target_feature(enable = "avx2")]
    pub(crate) fn load(part: &[u32], start: usize) -> (__m256i, __m256i) {
        let places = _mm256_add_epi32(PLACES, _mm256_set1_epi32(start as i32));
        let present = _mm256_cmpgt_epi32(_mm256_set1_epi32(part.len() as i32), places);
        // SAFETY: only places below `part.len()` are read. Neither it nor `start` is near 2^31.
        (
            unsafe { _mm256_maskload_epi32(part.as_ptr().wrapping_add(start).cast(), present) },
            present,
        )
    }

    /// Counts a run, and hands it over in pieces that start at their first argument. With two vectors
    /// at a time, most short runs take one turn.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn run(
        part: &[u32],
        shift: u32,
        below: Below,
        mut take: impl FnMut(usize, [u32; SLACK]),
    ) -> usize {
        let ((start, slope), mut count) = (below.start_and_slope(), 0);
        let rises = _mm256_and_si256(PLACES, _mm256_set1_epi32(-(slope as i32)));
        let mut bounds = _mm256_add_epi32(_mm256_set1_epi32(start as i32), rises);
        loop {
            let (mut both, mut passing) = ([_mm256_setzero_si256(); 2], 0);
            for (half, indices) in both.iter_mut().enumerate() {
                let (loaded, present) = load(part, count + 8 * half);
                *indices = _mm256_add_epi32(loaded, _mm256_set1_epi32(shift as i32));
                let below = _mm256_and_si256(present, _mm256_cmpgt_epi32(bounds, *indices));
                passing |= _mm256_movemask_ps(_mm256_castsi256_ps(below)) << (8 * half);
                bounds = _mm256_add_epi32(bounds, _mm256_set1_epi32(8 * slope as i32));
            }
            take(count, must_cast(both));
            if passing != 0xffff {
                return part.len().min(count + passing.trailing_ones() as usize);
            }
            count += SLACK;
        }
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn spliced<const N: usize>(all: &[u32], splice: Splice) -> [u32; N] {
        let [before, after] = splice.kept(all).map(<[u32]>::len);
        let (start, mut new) = (before + usize::from(splice.adds), [0; N]);
        let moved = all.as_ptr().wrapping_add(all.len() - after).wrapping_sub(start);
        let [leaf, shift] =
            [_mm256_set1_epi32(splice.leaf as i32), _mm256_set1_epi32(splice.shift)];
        for (eighth, new) in new.as_chunks_mut::<8>().0.iter_mut().enumerate() {
            let places = _mm256_add_epi32(PLACES, _mm256_set1_epi32(8 * eighth as i32));
            let up_to = |end: usize| _mm256_cmpgt_epi32(_mm256_set1_epi32(end as i32), places);
            let (is_before, is_early) = (up_to(before), up_to(start));
            let is_after = _mm256_andnot_si256(is_early, up_to(start + after));
            // SAFETY: the lanes that are read are the first `before` of `all`, and its last `after`.
            let indices = unsafe {
                _mm256_or_si256(
                    _mm256_maskload_epi32(all.as_ptr().wrapping_add(8 * eighth).cast(), is_before),
                    _mm256_maskload_epi32(moved.wrapping_add(8 * eighth).cast(), is_after),
                )
            };
            let shifted = _mm256_add_epi32(
                indices,
                _mm256_and_si256(shift, _mm256_cmpgt_epi32(indices, leaf)),
            );
            let added = _mm256_and_si256(leaf, _mm256_xor_si256(is_before, is_early));
            *new = must_cast(_mm256_or_si256(shifted, added));
        }
        new
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn mask(part: &[u32]) -> u64 {
        let mut start = 0;
        let (mut low, mut high) = (_mm256_setzero_si256(), _mm256_setzero_si256());
        loop {
            // Two at a time, most short forms take one turn.
            for _ in 0..2 {
                let (indices, present) = load(part, start);
                let ones = _mm256_srli_epi32::<31>(present);
                let above = _mm256_sub_epi32(indices, _mm256_set1_epi32(32));
                low = _mm256_or_si256(low, _mm256_sllv_epi32(ones, indices));
                high = _mm256_or_si256(high, _mm256_sllv_epi32(ones, above));
                start += 8;
            }
            if start >= part.len() {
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
