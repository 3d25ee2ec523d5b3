//! Which slots of the window each letter works on. That follows from the letters alone.
//!
//! A join frees the slot after its own; that slot takes a root from the stack and moves to the last
//! place. A split puts the last root on the stack; that slot moves to the place after its own.

use super::codes::Code;
use crate::fast::cpu::Cpu;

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

/// Finds the slots of each letter, and returns the final order. The stack
/// ends at `top` before the first letter.
#[inline(always)]
pub(super) fn plan(cpu: Cpu, word: &[Code], top: u8, steps: &mut [PlannedStep]) -> Order {
    match cpu {
        Cpu::Portable => portable(word, top, steps),
        #[cfg(target_arch = "x86_64")]
        #[expect(unsafe_code, reason = "a call to safe code that is compiled for AVX2")]
        // SAFETY: the token proves that the features are present.
        Cpu::Avx2(_) => unsafe { avx2::plan(word, top, steps) },
    }
}

/// What a letter does to an order of 16 nibbles, and how its step is put together.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Nibbles {
    stay: u64,
    /// The slots after the letter's own, and the one that moves: how far left they turn, and where to.
    turns: [(u32, u64); 2],
    /// Where the letter's own slot is, and the one that moves.
    shifts: [u8; 2],
    /// These put the slot that moves, and the top, into their bytes of the step.
    factors: [u32; 2],
    rest: u32,
}

static NIBBLES: [Nibbles; 32] = {
    let mut table =
        [Nibbles { stay: 0, turns: [(0, 0); 2], shifts: [0; 2], factors: [0; 2], rest: 0 }; 32];
    let mut own = 0;
    while own <= MAX_INDEX {
        let (next, code) = (4 * own + 4, 2 * own as usize);
        let (stay, after) = (!(!0 << next), !0_u64 << next);
        table[code] = Nibbles {
            stay,
            turns: [(4, after << 4), (next + 4, 15 << next)],
            shifts: [next as u8 - 4, 60],
            factors: [1 << 8 | 1 << 24, 1 << 16],
            rest: 0,
        };
        table[code + 1] = Nibbles {
            stay,
            turns: [(60, after & !0 >> 4), (60 - next, 15 << 60)],
            shifts: [next as u8 - 4, next as u8],
            factors: [1 << 16, 1 << 8],
            rest: ((NOWHERE as u32) << 24) - (1 << 8),
        };
        own += 1;
    }
    table
};

fn portable(word: &[Code], top: u8, steps: &mut [PlannedStep]) -> Order {
    let (mut order, mut top) = (0xfedc_ba98_7654_3210_u64, u32::from(top));
    for (&code, step) in word.iter().zip(steps) {
        let Nibbles { stay, turns, shifts, factors, rest } = &NIBBLES[usize::from(code) % 32];
        let [own, moving] = shifts.map(|shift| (order >> shift) as u32 & 15);
        *step = (own + moving * factors[0] + top * factors[1] + rest).to_le_bytes();
        top = top + 1 - 2 * u32::from(code & 1);
        order =
            turns.iter().fold(order & stay, |new, &(turn, to)| new | order.rotate_left(turn) & to);
    }
    core::array::from_fn(|place| (order >> (4 * place)) as u8 & 15)
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use super::{Code, MAX_INDEX, NOWHERE, Order, PlannedStep};
    use bytemuck::must_cast;
    use core::arch::x86_64::*;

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
    pub(super) fn plan(word: &[Code], top: u8, steps: &mut [PlannedStep]) -> Order {
        let mut order = _mm_set_epi64x(0x0f0e_0d0c_0b0a_0908, 0x0706_0504_0302_0100);
        let mut top = _mm_cvtsi32_si128(i32::from_le_bytes([top, top - 1, NOWHERE, 0]));
        for (&code, step) in word.iter().zip(steps) {
            let effect = &EFFECTS[usize::from(code) % 32];
            let slots = _mm_shuffle_epi8(order, must_cast(effect.pick));
            let planned = _mm_or_si128(slots, _mm_shuffle_epi8(top, must_cast(effect.pick_top)));
            *step = _mm_cvtsi128_si32(planned).to_le_bytes();
            order = _mm_shuffle_epi8(order, must_cast(effect.reorder));
            top = _mm_add_epi8(top, must_cast(effect.move_top));
        }
        must_cast(order)
    }
}
