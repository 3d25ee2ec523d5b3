//! A product with one letter, which adds or removes one caret and leaves no bad pair.
//!
//! The letter splits a tree of the inner forest, or joins it with the next. On the right of a form,
//! the inner forest is the domain.

use super::lanes::{ENDLESS, Splice, count_run, first, last_or};
use super::runs::Below::{Fixed, Rising};
use crate::fast::memory::{INLINE, Joined, Lengths, PartsRef, wipe_array};
use alloc::vec::Vec;
use core::hint::select_unpredictable as select;
use fearless_simd::Simd;

/// Where the letter stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Right,
}

/// The product of `form` and the one letter of `letter`, unless either is huge.
#[inline(always)]
pub(crate) fn by_letter(
    simd: impl Simd,
    form: &Joined,
    letter: &Joined,
    side: Side,
) -> Option<Joined> {
    let (splice, lengths) = find(simd, form.parts(), letter, side)?;
    let (all, positives) = (form.all(), lengths.positive);
    Some(match lengths.sum() {
        ..=INLINE => Joined::from_padded(splice.apply(simd, all), lengths),
        len @ ..=32 => {
            let mut new = splice.apply::<32, _>(simd, all);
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
pub(crate) fn by_letter_in_place(simd: impl Simd, form: &mut Joined, letter: &Joined) -> bool {
    let found = find(simd, form.parts(), letter, Side::Right);
    let (Some((splice, lengths)), Joined::Heap { positives, all }) = (found, form) else {
        return false;
    };
    if lengths.sum() <= INLINE {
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
    *positives = lengths.positive as u32;
    true
}

/// What the letter does to the indices, and how many it leaves.
#[inline(always)]
fn find(
    simd: impl Simd,
    form: PartsRef<'_>,
    letter: &Joined,
    side: Side,
) -> Option<(Splice, Lengths)> {
    let (root, is_right) = (letter.all()[0], side == Side::Right);
    let bits = root | last_or(form.positive, &[0]) | last_or(form.negative, &[0]);
    if bits as usize | form.lengths().sum() >= ENDLESS as usize / 2 {
        return None;
    }
    let join = letter.parts().positive.is_empty() == is_right;
    let PartsRef { positive: outer, negative: inner } =
        if is_right { form } else { form.inverse() };
    let in_inner = count_run(simd, inner, Rising(root));
    let leaf = root + in_inner as u32;
    let in_outer = count_run(simd, outer, Fixed(leaf + 1));

    // A caret of the outer forest over `leaf` and the next, and no other caret at either.
    let (next_inner, next_outer) = (first(&inner[in_inner..]), first(&outer[in_outer..]));
    let has_caret = last_or(&outer[..in_outer], &[ENDLESS]) == leaf;
    let siblings = has_caret & (next_inner.min(next_outer) > leaf + 1);
    let is_outer = select(join, siblings, next_inner != leaf);
    let (adds, is_positive) = (join != is_outer, is_outer == is_right);

    let (Lengths { positive, negative }, change) = (form.lengths(), select(adds, 1, -1));
    let place = select(is_outer, in_outer.wrapping_sub(usize::from(!adds)), in_inner);
    let place = place + select(is_positive, 0, positive);
    let lengths = Lengths {
        positive: positive.wrapping_add_signed(select(is_positive, change, 0)),
        negative: negative.wrapping_add_signed(select(is_positive, 0, change)),
    };
    Some((Splice { place, leaf, adds, shift: select(is_outer, change as i32, 0) }, lengths))
}
