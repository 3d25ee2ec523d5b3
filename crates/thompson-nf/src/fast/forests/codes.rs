//! Letters with small indices as bytes, without the neighbours that cancel at sight.
//!
//! In a random word in x0 and x1, over a third of the letters stand next to their inverse. Dropping those
//! takes a few instructions for 16 letters, and spares each of them a step.

use fearless_simd::{i8x16, mask8x16, prelude::*, u8x16};
use thompson_word::Letter;

/// Codes are looked at this many at a time. A buffer has that much room past the end of its word.
pub(super) const CHUNK: usize = 16;

/// 2i for x_i, and 2i + 1 for its inverse.
pub(super) type Code = u8;

/// It fills up the last chunk, and cancels with nothing.
const FILLER: Code = Code::MAX;

/// If a pass drops more codes than this, enough others have come together to repay another.
const WORTH_ANOTHER_PASS: usize = 24;

/// The codes of some word that equals δ_-base(`word`), whose indices are then below 127.
#[inline(always)]
pub(super) fn codes<'a, S: Simd>(
    simd: S,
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
        buffer[len..len + CHUNK].fill(FILLER);
        let dropped = drop_cancelling(simd, &mut buffer[..len + CHUNK]);
        len -= dropped;
        if dropped <= WORTH_ANOTHER_PASS {
            return &buffer[..len];
        }
    }
}

/// Drops pairs of neighbours that cancel, closes the gaps, and returns how many codes have gone. It
/// leaves the pairs that lie across two chunks, and of pairs that overlap all but the first.
#[inline(always)]
fn drop_cancelling<S: Simd>(simd: S, buffer: &mut [Code]) -> usize {
    let mut dropped = 0;
    for start in (0..(buffer.len() - 1) / CHUNK).map(|chunk| chunk * CHUNK) {
        let chunk = u8x16::from_slice(simd, &buffer[start..start + CHUNK]);
        let cancels_next = (chunk ^ 1).simd_eq(chunk.shift_elements_left::<1>(FILLER));
        let first_of_pair = cancels_next & !one_place_later(cancels_next);
        let kept = !(first_of_pair | one_place_later(first_of_pair));
        chunk.compress(kept).store_slice(&mut buffer[start - dropped..][..CHUNK]);
        dropped += CHUNK - kept.to_bitmask().count_ones() as usize;
    }
    dropped
}

#[inline(always)]
fn one_place_later<S: Simd>(mask: mask8x16<S>) -> mask8x16<S> {
    let lanes: i8x16<S> = mask.to_vector();
    mask8x16::from_vector(lanes.shift_elements_right::<1>(0))
}
