//! Which slots of the window each letter works on. That follows from the letters alone.
//!
//! A join frees the slot after its own; that slot takes a root from the stack and moves to the last
//! place. A split puts the last root on the stack; that slot moves to the place after its own.

use crate::fast::cpu::Cpu;
use core::hint::select_unpredictable as select;
use thompson_word::Letter;

pub(super) const WIDTH: usize = 16;

/// A letter needs its own root and the next.
pub(crate) const MAX_INDEX: u32 = WIDTH as u32 - 2;

/// The slot at each place.
pub(super) type Order = [u8; WIDTH];

/// Four places in the window's memory: a letter's own slot; from where and to where a root moves between the
/// slots and the stack; and where the right half of a split goes, or [`NOWHERE`] for a join.
///
/// Choosing places, not values, keeps a step from waiting for results that it does not use.
pub(super) type PlannedStep = [u8; 4];

/// Past the highest stack.
pub(super) const NOWHERE: u8 = u8::MAX;

/// Finds the slots of each letter of δ_-base(`word`), and returns the final order. The stack
/// ends at `top` before the first letter.
#[inline(always)]
pub(super) fn plan(
    cpu: Cpu,
    word: &[Letter],
    base: u32,
    top: u8,
    steps: &mut [PlannedStep],
) -> Order {
    match cpu {
        Cpu::Portable => portable(word, base, top, steps),
        #[cfg(target_arch = "x86_64")]
        #[expect(unsafe_code, reason = "a call to safe code that is compiled for AVX2")]
        // SAFETY: the token proves that the features are present.
        Cpu::Avx2(_) => unsafe { avx2::plan(word, base, top, steps) },
    }
}

/// Keeps the order as 16 nibbles.
fn portable(word: &[Letter], base: u32, mut top: u8, steps: &mut [PlannedStep]) -> Order {
    let mut order: u64 = 0xfedc_ba98_7654_3210;
    for (letter, step) in word.iter().zip(steps) {
        let join = letter.is_negative();
        let shift = 4 * (letter.index() - base);
        let (own, moves) = (order >> shift, !15 << shift);
        let moving = select(join, own >> 4 & 15, order >> 60);
        let (own_slot, slot) = (own as u8 & 15, moving as u8);
        *step = select(join, [own_slot, top - 1, slot, NOWHERE], [own_slot, slot, top, slot]);
        top = select(join, top - 1, top + 1);
        let joined = (order >> 4 & moves) | moving << 60;
        let split = (order & moves) << 4 | (moving << 4) << shift;
        order = (order & !moves) | select(join, joined, split);
    }
    core::array::from_fn(|place| (order >> (4 * place)) as u8 & 15)
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use super::{Letter, MAX_INDEX, NOWHERE, Order, PlannedStep};
    use bytemuck::must_cast;
    use core::arch::x86_64::*;

    /// 2i for x_i and 2i + 1 for its inverse, after δ_-base.
    #[inline(always)]
    fn code(letter: Letter, base: u32) -> usize {
        ((letter.index() << 1 | u32::from(letter.is_negative())) - 2 * base) as usize % 32
    }

    /// What a letter does, as byte shuffles and byte sums. A shuffle gives 0 where it says `SKIP`.
    #[derive(Clone, Copy)]
    #[repr(align(16))]
    struct Effect {
        reorder: [u8; 16],
        /// Picks the slots of a planned step from the order.
        pick: [u8; 16],
        /// Picks its place on the stack from the top, which is kept as the bytes `[top, top - 1, NOWHERE]`.
        pick_top: [u8; 16],
        move_top: [u8; 16],
    }

    static EFFECTS: [Effect; 32] = {
        const SKIP: u8 = 0x80;
        const fn widen(four: [u8; 4]) -> [u8; 16] {
            (u32::from_le_bytes(four) as u128).to_le_bytes()
        }
        let mut table =
            [Effect { reorder: [0; 16], pick: [0; 16], pick_top: [0; 16], move_top: [0; 16] }; 32];
        let mut code = 0;
        while code < 2 * (MAX_INDEX as usize + 1) {
            let (own, join, effect) = (code as u8 / 2, code % 2 == 1, &mut table[code]);
            let (source, target) = if join { (own + 1, 15) } else { (15, own + 1) };
            let mut place = 0;
            while place < 16 {
                effect.reorder[place as usize] = match place {
                    _ if place <= own => place,
                    _ if place == target => source,
                    _ if join => place + 1,
                    _ => place - 1,
                };
                place += 1;
            }
            effect.pick =
                widen(if join { [own, SKIP, source, SKIP] } else { [own, source, SKIP, source] });
            effect.pick_top = widen(if join { [SKIP, 1, SKIP, 2] } else { [SKIP, SKIP, 0, SKIP] });
            effect.move_top = widen(if join { [u8::MAX, u8::MAX, 0, 0] } else { [1, 1, 0, 0] });
            code += 1;
        }
        table
    };

    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
    pub(super) fn plan(word: &[Letter], base: u32, top: u8, steps: &mut [PlannedStep]) -> Order {
        let mut order = _mm_set_epi64x(0x0f0e_0d0c_0b0a_0908, 0x0706_0504_0302_0100);
        let mut top = _mm_cvtsi32_si128(i32::from_le_bytes([top, top - 1, NOWHERE, 0]));
        for (&letter, step) in word.iter().zip(steps) {
            let effect = &EFFECTS[code(letter, base)];
            let slots = _mm_shuffle_epi8(order, must_cast(effect.pick));
            let planned = _mm_or_si128(slots, _mm_shuffle_epi8(top, must_cast(effect.pick_top)));
            *step = _mm_cvtsi128_si32(planned).to_le_bytes();
            order = _mm_shuffle_epi8(order, must_cast(effect.reorder));
            top = _mm_add_epi8(top, must_cast(effect.move_top));
        }
        must_cast(order)
    }
}
