//! Which cells hold carets, and of which forest.

use super::carets::Cell;
use crate::fast::cpu::Cpu;
use crate::fast::memory::Lens;

/// Room past the end of a list, which may be scribbled on.
pub(super) const SLACK: usize = 8;

/// For each byte, the places of its set bits.
#[cfg(target_arch = "x86_64")]
pub(super) static SET_BITS: [[u8; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut byte: usize = 0;
    while byte < 256 {
        let (mut rest, mut count) = (byte, 0);
        while rest != 0 {
            table[byte][count] = rest.trailing_zeros() as u8;
            (rest, count) = (rest & (rest - 1), count + 1);
        }
        byte += 1;
    }
    table
};

/// Lists the cells of the range carets and of the domain carets.
#[inline(always)]
pub(super) fn list_carets(cpu: Cpu, cells: &[Cell], range: &mut [u32], domain: &mut [u32]) -> Lens {
    match cpu {
        Cpu::Portable => portable(cells, 0, range, domain),
        #[cfg(target_arch = "x86_64")]
        #[expect(unsafe_code, reason = "a call to safe code that is compiled for AVX2")]
        // SAFETY: the token proves that the features are present.
        Cpu::Avx2(_) => unsafe { avx2::list_carets(cells, range, domain) },
    }
}

/// The cells are numbered from `first`.
fn portable(cells: &[Cell], first: u32, range: &mut [u32], domain: &mut [u32]) -> Lens {
    let mut lens = Lens::default();
    for (cell, number) in cells.iter().zip(first..) {
        (range[lens.positive], domain[lens.negative]) = (number, number);
        lens.positive += usize::from(cell.is_range_caret());
        lens.negative += usize::from(cell.is_domain_caret());
    }
    lens
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use super::{Cell, Lens, SET_BITS, SLACK, portable};
    use bytemuck::must_cast;
    use core::arch::x86_64::*;

    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
    pub(super) fn list_carets(cells: &[Cell], range: &mut [u32], domain: &mut [u32]) -> Lens {
        let (eights, rest) = cells.as_chunks::<8>();
        let (mut lens, mut first) = (Lens::default(), _mm256_setzero_si256());
        for eight in eights {
            let [low, high]: [__m256; 2] = must_cast(eight.map(|cell| [cell.left, cell.right]));
            let in_order =
                |halves| _mm256_permute4x64_epi64::<0b11_01_10_00>(_mm256_castps_si256(halves));
            let left = in_order(_mm256_shuffle_ps::<0b10_00_10_00>(low, high));
            let right = in_order(_mm256_shuffle_ps::<0b11_01_11_01>(low, high));
            let first_child = _mm256_or_si256(
                _mm256_and_si256(left, _mm256_set1_epi32(!3)),
                _mm256_set1_epi32(1),
            );
            let is_right = |nodes| {
                _mm256_movemask_ps(_mm256_castsi256_ps(_mm256_cmpeq_epi32(nodes, right))) as u8
            };
            let append = |list: &mut [u32], len: &mut usize, bits: u8| {
                let places = _mm_cvtsi64_si128(i64::from_le_bytes(SET_BITS[usize::from(bits)]));
                let numbers: [u32; 8] =
                    must_cast(_mm256_add_epi32(first, _mm256_cvtepu8_epi32(places)));
                list[*len..][..SLACK].copy_from_slice(&numbers);
                *len += bits.count_ones() as usize;
            };
            append(range, &mut lens.positive, is_right(first_child));
            append(domain, &mut lens.negative, !(is_right(first_child) | is_right(left)));
            first = _mm256_add_epi32(first, _mm256_set1_epi32(8));
        }
        let (range, domain) = (&mut range[lens.positive..], &mut domain[lens.negative..]);
        lens.plus(portable(rest, 8 * eights.len() as u32, range, domain))
    }
}
