//! Copies a *run*: letters that a merge takes from one side, with none from the other between them.

use fearless_simd::{prelude::*, u32x8};

/// The steps of a merge between two looks for a run.
pub(super) const BURST: usize = 8;

const LANES: usize = 8;

/// Where a run stops.
#[derive(Clone, Copy)]
pub(super) enum Below {
    Fixed(u32),
    /// A bound that rises by 1 with each letter. Each caret gives its tree one more leaf, so this
    /// takes whole trees.
    Rising(u32),
}

impl Below {
    /// The bound for the rest of a run, after so many letters.
    #[inline(always)]
    pub(super) fn after(self, letters: usize) -> Self {
        match self {
            Self::Fixed(bound) => Self::Fixed(bound),
            Self::Rising(bound) => Self::Rising(bound + letters as u32),
        }
    }

    /// The bounds of the first eight letters, and how much higher those of the next eight are.
    #[inline(always)]
    pub(super) fn lanes<S: Simd>(self, simd: S) -> (u32x8<S>, u32) {
        match self {
            Self::Fixed(bound) => (u32x8::splat(simd, bound), 0),
            Self::Rising(bound) => (u32x8::from_fn(simd, |lane| lane as u32) + bound, LANES as u32),
        }
    }
}

/// Copies letters, with `shift` added, while they are then below the bound, and returns how many. It stops
/// early where fewer than eight are left, and may overwrite more of `out` than it counts.
#[inline(always)]
pub(super) fn copy_run<S: Simd>(
    simd: S,
    from: &[u32],
    shift: usize,
    below: Below,
    out: &mut [u32],
) -> usize {
    let (mut bounds, rise) = below.lanes(simd);
    let mut done = 0;
    for (chunk, out) in from.as_chunks::<LANES>().0.iter().zip(out.as_chunks_mut::<LANES>().0) {
        let shifted = u32x8::simd_from(simd, *chunk) + shift as u32;
        *out = shifted.into();
        let stops = shifted.simd_ge(bounds).to_bitmask();
        if stops != 0 {
            return done + stops.trailing_zeros() as usize;
        }
        bounds += rise;
        done += LANES;
    }
    done
}

/// Copies all letters, with `shift` added, and returns how many.
#[inline(always)]
pub(super) fn copy_shifted(from: &[u32], shift: usize, out: &mut [u32]) -> usize {
    for (out, index) in out[..from.len()].iter_mut().zip(from) {
        *out = index + shift as u32;
    }
    from.len()
}
