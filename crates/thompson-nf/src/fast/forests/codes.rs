//! Letters with small indices as bytes, less the neighbours that cancel at sight.
//!
//! In a random word in x0 and x1 those are over a third of the letters, and each spares a step.

use crate::fast::cpu::Cpu;
use core::hint::select_unpredictable as select;
use thompson_word::Letter;

/// Codes are looked at this many at a time. A buffer has that much room past the end of its word.
pub(super) const CHUNK: usize = 16;

/// 2i for x_i and 2i + 1 for its inverse.
pub(super) type Code = u8;

/// The codes of some word that equals δ_-base(`word`), whose indices are then below 128.
#[inline(always)]
pub(super) fn codes<'a>(
    cpu: Cpu,
    word: &[Letter],
    base: u32,
    buffer: &'a mut [Code],
) -> &'a [Code] {
    let buffer = &mut buffer[..word.len() + CHUNK];
    for (code, letter) in buffer.iter_mut().zip(word) {
        *code = ((letter.index() << 1 | u32::from(letter.is_negative())) - 2 * base) as Code;
    }
    let mut len = word.len();
    loop {
        let (before, buffer) = (len, &mut buffer[..len + CHUNK]);
        len = match cpu {
            Cpu::Portable => portable(&mut buffer[..before]),
            #[cfg(target_arch = "x86_64")]
            #[expect(unsafe_code, reason = "a call to safe code that is compiled for AVX2")]
            // SAFETY: the token proves that the features are present.
            Cpu::Avx2(_) => unsafe { avx2::cancel(buffer) },
        };
        // Where many pairs have gone, enough others have come together to repay another pass.
        if before - len <= 24 {
            break;
        }
    }
    &buffer[..len]
}

/// Drops pairs of neighbours that cancel, and returns how many codes are left.
fn portable(codes: &mut [Code]) -> usize {
    // On more than four generators, too few do to repay a loop over single letters.
    if codes.iter().fold(0, |bits, code| bits | code) >= 8 {
        return codes.len();
    }
    let (mut len, mut cancelling) = (0, Code::MAX);
    for place in 0..codes.len() {
        let code = codes[place];
        codes[len] = code;
        let cancels = code == cancelling;
        (len, cancelling) =
            (len + 1 - 2 * usize::from(cancels), select(cancels, Code::MAX, code ^ 1));
    }
    len
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use super::{CHUNK, Code};
    use crate::fast::forests::listing::SET_BITS;
    use bytemuck::must_cast;
    use core::arch::x86_64::*;

    /// It leaves the pairs that lie across two chunks, and of pairs that overlap all but the first.
    #[inline]
    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
    pub(super) fn cancel(buffer: &mut [Code]) -> usize {
        let (end, mut len) = (buffer.len() - CHUNK, 0);
        for start in (0..end.div_ceil(CHUNK)).map(|chunk| chunk * CHUNK) {
            let mut chunk = [0; CHUNK];
            chunk.copy_from_slice(&buffer[start..start + CHUNK]);
            let (chunk, present): (__m128i, u32) =
                (must_cast(chunk), (1 << CHUNK.min(end - start)) - 1);
            let inverses = _mm_xor_si128(chunk, _mm_set1_epi8(1));
            let pairs = _mm_movemask_epi8(_mm_cmpeq_epi8(inverses, _mm_srli_si128::<1>(chunk)));
            let pairs = pairs as u32 & present >> 1;
            let kept = present ^ (3 * (pairs & !(pairs << 1)));
            for (eight, kept) in
                [chunk, _mm_srli_si128::<8>(chunk)].into_iter().zip(kept.to_le_bytes())
            {
                let places = _mm_cvtsi64_si128(must_cast(SET_BITS[usize::from(kept)]));
                let picked = _mm_cvtsi128_si64(_mm_shuffle_epi8(eight, places));
                buffer[len..len + 8].copy_from_slice(&picked.to_le_bytes());
                len += kept.count_ones() as usize;
            }
        }
        len
    }
}
