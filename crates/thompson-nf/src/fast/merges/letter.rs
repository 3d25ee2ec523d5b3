//! A product with one letter, which adds or removes one caret and leaves no bad pair.
//!
//! The *inner* forest of the form is the one next to the letter: the domain if the letter stands on the
//! right, and otherwise the range. The letter splits a tree of that forest, or joins it with the next.
//!
//! | letter | if | then |
//! |---|---|---|
//! | split | the tree has a caret | that inner caret goes |
//! | split | it is a leaf | the outer forest gains a caret there, and both gain a leaf |
//! | join | the trees are the two leaves of an outer caret | that caret goes, and both lose a leaf |
//! | join | they are not | the inner forest gains a caret |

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
    let (splice, lengths) = find_splice(simd, form.parts(), letter, side)?;
    let all = form.all();
    let positives = lengths.positive;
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
    let Some((splice, lengths)) = find_splice(simd, form.parts(), letter, Side::Right) else {
        return false;
    };
    let Joined::Heap { positives, all } = form else { return false };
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

/// What the letter does to the indices, and how many it leaves. No processor could predict its cases, so
/// it chooses among them without a branch.
#[inline(always)]
fn find_splice(
    simd: impl Simd,
    form: PartsRef<'_>,
    letter: &Joined,
    side: Side,
) -> Option<(Splice, Lengths)> {
    let root = letter.all()[0];
    let is_right = side == Side::Right;
    let bits = root | last_or(form.positive, &[0]) | last_or(form.negative, &[0]);
    if bits as usize | form.lengths().sum() >= ENDLESS as usize / 2 {
        return None;
    }
    let join = letter.parts().positive.is_empty() == is_right;
    let PartsRef { positive: outer, negative: inner } =
        if is_right { form } else { form.inverse() };
    // Each caret in the trees before the root has added a leaf.
    let in_inner = count_run(simd, inner, Rising(root));
    let leaf = root + in_inner as u32;
    let in_outer = count_run(simd, outer, Fixed(leaf + 1));

    // Siblings have an outer caret over `leaf` and the next, and no other caret at either.
    let (next_inner, next_outer) = (first(&inner[in_inner..]), first(&outer[in_outer..]));
    let has_caret = last_or(&outer[..in_outer], &[ENDLESS]) == leaf;
    let siblings = has_caret & (next_inner.min(next_outer) > leaf + 1);
    let is_outer = select(join, siblings, next_inner != leaf);
    let adds = join != is_outer;
    let is_positive = is_outer == is_right;

    let Lengths { positive, negative } = form.lengths();
    let change = select(adds, 1, -1);
    let place = select(is_outer, in_outer.wrapping_sub(usize::from(!adds)), in_inner);
    let place = place + select(is_positive, 0, positive);
    let lengths = Lengths {
        positive: positive.wrapping_add_signed(select(is_positive, change, 0)),
        negative: negative.wrapping_add_signed(select(is_positive, 0, change)),
    };
    Some((Splice { place, leaf, adds, shift: select(is_outer, change as i32, 0) }, lengths))
}
