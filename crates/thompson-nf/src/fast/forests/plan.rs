//! Which slots of the [window](super::window) each letter works on.
//!
//! The first 16 roots of the domain sit in *slots*, and the others on a stack. The *order* says which slot
//! holds root 0, root 1 and so on. A letter changes the order in a way that depends on the letter alone:
//!
//! - A join frees the slot of its right tree. That slot takes a root from the stack, and becomes the last.
//! - A split puts the last root on the stack. That slot takes the right half, and moves to its place.
//!
//! So all steps can be planned before any is taken, with two shuffles of 16 bytes for each letter.

use super::codes::Code;
use fearless_simd::{prelude::*, u8x16, u32x4};

/// The number of slots.
pub(super) const WIDTH: usize = 16;

/// The highest index of a letter, which needs its own root and the next.
pub(super) const MAX_INDEX: u32 = WIDTH as u32 - 2;

/// The slot of each of the first roots.
pub(super) type Order = [u8; WIDTH];

/// Four places in the window's memory, which holds the slots and then the stack.
///
/// | byte | is | for a split | for a join |
/// |---|---|---|---|
/// | 0 | the letter's own root | its slot | its slot |
/// | 1 | from where a root moves | the last slot | the top of the stack |
/// | 2 | to where it moves | just above the stack | the slot of the right tree |
/// | 3 | where the right half goes | the last slot | [`NOWHERE`] |
///
/// Choosing places, and not values, keeps a step from waiting for results that it does not use.
pub(super) type PlannedStep = [u8; 4];

/// A place past the highest stack.
pub(super) const NOWHERE: u8 = u8::MAX;

/// Plans a step for each letter, and returns the final order. Before the first letter, slot k holds root
/// k, and the stack ends just below the place `top`.
#[inline(always)]
pub(super) fn plan<S: Simd>(simd: S, word: &[Code], top: u8, steps: &mut [PlannedStep]) -> Order {
    let mut order = u8x16::from_fn(simd, |root| root as u8);
    // The bytes of a step that are no slots, each in its place.
    let mut stack = u8x16::simd_from(simd, padded([0, top - 1, top, NOWHERE]));
    for (&code, step) in word.iter().zip(steps) {
        let effect = &EFFECTS[usize::from(code) % EFFECTS.len()];
        let slots = order.swizzle_dyn(effect.roots);
        // Every slot is a lower place than the stack.
        let planned = slots.max(stack & u8x16::simd_from(simd, effect.from_stack));
        *step = planned.bitcast::<u32x4<S>>()[0].to_ne_bytes();
        order = order.swizzle_dyn(effect.reorder);
        stack += u8x16::simd_from(simd, effect.move_top);
    }
    order.into()
}

/// What a letter does, as vectors of bytes.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Effect {
    /// For each root after the letter, the root whose slot it gets.
    reorder: [u8; WIDTH],
    /// For each byte of the step that is a slot, the root that has it.
    roots: [u8; WIDTH],
    /// All ones in the other bytes of the step.
    from_stack: [u8; WIDTH],
    /// What is added, modulo 256, to the places on the stack.
    move_top: [u8; WIDTH],
}

/// The effect of each code.
static EFFECTS: [Effect; 32] = {
    let mut table = [Effect::split(0); 32];
    let mut index = 0;
    while index <= MAX_INDEX as usize {
        table[2 * index] = Effect::split(index as u8);
        table[2 * index + 1] = Effect::join(index as u8);
        index += 1;
    }
    table
};

impl Effect {
    const LAST: u8 = WIDTH as u8 - 1;

    const fn split(own: u8) -> Self {
        Self {
            reorder: moving(Self::LAST, own + 1),
            roots: padded([own, Self::LAST, 0, Self::LAST]),
            from_stack: padded([0, 0, u8::MAX, 0]),
            move_top: padded([0, 1, 1, 0]),
        }
    }

    const fn join(own: u8) -> Self {
        Self {
            reorder: moving(own + 1, Self::LAST),
            roots: padded([own, 0, own + 1, 0]),
            from_stack: padded([0, u8::MAX, 0, u8::MAX]),
            move_top: padded([0, u8::MAX, u8::MAX, 0]),
        }
    }
}

/// The shuffle that takes one byte out at `from`, and puts it back in at `to`.
const fn moving(from: u8, to: u8) -> [u8; WIDTH] {
    let mut shuffle = [0; WIDTH];
    let mut place = 0;
    while place < WIDTH as u8 {
        shuffle[place as usize] = if place == to {
            from
        } else if from <= place && place < to {
            place + 1
        } else if to < place && place <= from {
            place - 1
        } else {
            place
        };
        place += 1;
    }
    shuffle
}

const fn padded(four: [u8; 4]) -> [u8; WIDTH] {
    (u32::from_le_bytes(four) as u128).to_le_bytes()
}
