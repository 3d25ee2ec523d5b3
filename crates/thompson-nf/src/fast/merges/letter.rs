//! A product with one letter, which adds or removes one caret and leaves no bad pair.
//!
//! The letter splits a tree of the inner forest, or joins it with the next. On the right of a form,
//! the inner forest is the domain.

use super::lanes::Below::{Level, Rising};
use super::lanes::{ENDLESS, Lanes, Splice, first, last_or};
use crate::fast::memory::{INLINE, Input, Joined, Lens, wipe_array};
use alloc::vec::Vec;
use core::hint::select_unpredictable as select;

/// Where the letter stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Right,
}

/// The product of `form` and the one letter of `letter`, unless either is huge.
#[inline(always)]
pub(crate) fn by_letter(
    lanes: impl Lanes,
    form: &Joined,
    letter: &Joined,
    side: Side,
) -> Option<Joined> {
    let (splice, lens) = find(lanes, form.parts(), letter, side)?;
    let (all, positives) = (form.all(), lens.positive);
    Some(match lens.sum() {
        ..=INLINE => Joined::from_padded(lanes.spliced(all, splice), lens),
        len @ ..=32 => {
            let mut new = lanes.spliced::<32>(all, splice);
            let all = new[..len].to_vec();
            wipe_array(&mut new);
            Joined::Heap { positives: positives as u32, all }
        }
        len => {
            let mut new = Vec::with_capacity(len);
            let [before, after] = splice.kept(all);
            new.extend(before.iter().map(|&index| splice.shifted(index)));
            new.extend(splice.adds.then_some(splice.leaf));
            new.extend(after.iter().map(|&index| splice.shifted(index)));
            Joined::Heap { positives: positives as u32, all: new }
        }
    })
}

/// Says whether it could multiply `form` by `letter` within its allocation, which may grow.
#[inline(always)]
pub(crate) fn by_letter_in_place(lanes: impl Lanes, form: &mut Joined, letter: &Joined) -> bool {
    let found = find(lanes, form.parts(), letter, Side::Right);
    let (Some((splice, lens)), Joined::Heap { positives, all }) = (found, form) else {
        return false;
    };
    if lens.sum() <= INLINE {
        return false;
    }
    if splice.adds {
        all.insert(splice.place, splice.leaf);
    } else {
        all.remove(splice.place);
    }
    if splice.shift != 0 {
        all.iter_mut().for_each(|index| *index = splice.shifted(*index));
    }
    *positives = lens.positive as u32;
    true
}

/// What the letter does to the indices, and how many it leaves.
#[inline(always)]
fn find(lanes: impl Lanes, form: Input<'_>, letter: &Joined, side: Side) -> Option<(Splice, Lens)> {
    let (root, is_right) = (letter.all()[0], side == Side::Right);
    let bits = root | last_or(form.positive, &[0]) | last_or(form.negative, &[0]);
    if bits as usize | form.lens().sum() >= ENDLESS as usize / 2 {
        return None;
    }
    let join = letter.parts().positive.is_empty() == is_right;
    let Input { positive: outer, negative: inner } = if is_right { form } else { form.inverse() };
    let in_inner = lanes.count(inner, Rising(root));
    let leaf = root + in_inner as u32;
    let in_outer = lanes.count(outer, Level(leaf + 1));

    // A caret of the outer forest over `leaf` and the next, and no other caret at either.
    let (next_inner, next_outer) = (first(&inner[in_inner..]), first(&outer[in_outer..]));
    let has_caret = last_or(&outer[..in_outer], &[ENDLESS]) == leaf;
    let siblings = has_caret & (next_inner.min(next_outer) > leaf + 1);
    let is_outer = select(join, siblings, next_inner != leaf);
    let (adds, is_positive) = (join != is_outer, is_outer == is_right);

    let (Lens { positive, negative }, change) = (form.lens(), select(adds, 1, -1));
    let place = select(is_outer, in_outer.wrapping_sub(usize::from(!adds)), in_inner);
    let place = place + select(is_positive, 0, positive);
    let lens = Lens {
        positive: positive.wrapping_add_signed(select(is_positive, change, 0)),
        negative: negative.wrapping_add_signed(select(is_positive, 0, change)),
    };
    Some((Splice { place, leaf, adds, shift: select(is_outer, change as i32, 0) }, lens))
}
