//! Algorithm 3 for short forms, with each part of the product as the bytes of a register.
//!
//! Short factors give [`graft`](super::graft) a few turns, and no processor predicts any of them. Here one
//! loop without a branch makes Algorithm 2, and inserts each letter that this leaves into its part.

use super::lanes::avx2::load;
use crate::fast::cpu::Avx2;
use crate::fast::memory::{Input, Lens, wipe_array};
use bytemuck::must_cast;
use core::arch::x86_64::*;
use core::hint::select_unpredictable as select;

/// Each part of a factor has fewer letters than this, and each index is below [`INDICES`].
const LETTERS: usize = 16;
const INDICES: u32 = 64;

/// Above every index, shifted or not. It stands after a part, and inserting it changes nothing.
const END: i8 = i8::MAX;

/// Whether factors suit this kernel. `bits` has those of their highest indices.
#[inline(always)]
pub(super) fn suits(parts: [&[u32]; 4], bits: u32) -> bool {
    (bits < INDICES) & (parts.iter().fold(0, |bits, part| bits | part.len()) < LETTERS)
}

/// Writes a seminormal form of the product: its positive part, and straight after it the negative part.
#[inline(always)]
#[expect(unsafe_code, reason = "a call to safe code that is compiled for AVX2")]
pub(super) fn product(
    _: Avx2,
    left: Input<'_>,
    right: Input<'_>,
    out: &mut [u32; 4 * LETTERS],
) -> Lens {
    // SAFETY: the token proves that the features are present.
    unsafe { merge(left, right, out) }
}

#[inline]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn merge(left: Input<'_>, right: Input<'_>, out: &mut [u32; 4 * LETTERS]) -> Lens {
    // The two halves of a register are the two parts, and the second register continues the first.
    let mut parts = [bytes(left.positive, right.negative), _mm256_set1_epi8(END)];
    let mut inner: [[u8; LETTERS]; 2] = must_cast(bytes(left.negative, right.positive));
    let ([n, p], halves) = (&inner, must_cast::<_, __m256i>([[0_u8; 16], [4; 16]]));
    let (mut a, mut b, mut p_out, mut n_out) = (0, 0, 0, 0);
    while a + b < left.negative.len() + right.positive.len() {
        let (j, i) = (u32::from(n[a % LETTERS]) + p_out, u32::from(p[b % LETTERS]) + n_out);
        let new =
            u64::from(select(i < j, i, END as u32)) | u64::from(select(j < i, j, END as u32)) << 32;
        parts = inserted(parts, _mm256_shuffle_epi8(_mm256_set1_epi64x(new as i64), halves));
        (a, b) = (a + usize::from(j <= i), b + usize::from(i <= j));
        (p_out, n_out) = (p_out + u32::from(i < j), n_out + u32::from(j < i));
    }
    wipe_array(inner.as_flattened_mut());

    let [p_low, n_low, p_high, n_high]: [__m128i; 4] = must_cast(parts);
    let positive = left.positive.len() + p_out as usize;
    let middle = positive % (2 * LETTERS);
    for (bytes, start) in
        [(p_low, 0), (p_high, LETTERS), (n_low, middle), (n_high, middle + LETTERS)]
    {
        let wide = [_mm256_cvtepu8_epi32(bytes), _mm256_cvtepu8_epi32(_mm_srli_si128::<8>(bytes))];
        out[start..start + LETTERS].copy_from_slice(&must_cast::<_, [u32; LETTERS]>(wide));
    }
    Lens { positive, negative: right.negative.len() + n_out as usize }
}

/// Puts an index into each part, and raises the higher ones.
#[inline]
#[target_feature(enable = "avx2")]
fn inserted([low, high]: [__m256i; 2], new: __m256i) -> [__m256i; 2] {
    let insert = |own, before| {
        let moved = _mm256_subs_epi8(_mm256_max_epi8(before, new), _mm256_cmpgt_epi8(before, new));
        _mm256_blendv_epi8(own, moved, _mm256_cmpgt_epi8(own, new))
    };
    [insert(low, _mm256_slli_si256::<1>(low)), insert(high, _mm256_alignr_epi8::<15>(high, low))]
}

/// Two parts, each followed by [`END`].
#[inline]
#[target_feature(enable = "avx2")]
fn bytes(first: &[u32], second: &[u32]) -> __m256i {
    let words = |part: &[u32]| {
        let eight = |start: usize| {
            let (indices, present) = load(part, start);
            _mm256_or_si256(indices, _mm256_andnot_si256(present, _mm256_set1_epi32(END.into())))
        };
        _mm256_packs_epi32(eight(0), eight(8))
    };
    let mixed = _mm256_packs_epi16(words(first), words(second));
    _mm256_permutevar8x32_epi32(mixed, must_cast([0, 4, 1, 5, 2, 6, 3, 7]))
}
