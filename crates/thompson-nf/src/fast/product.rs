//! The product of any two normal forms, by the fastest kernel that applies.
//!
//! [`quick_product`] tries the kernels that copy whole subtrees or change one caret. They may decline.
//! [`product`] is Algorithms 3 and 5, which take linear time on any factors.

use super::memory::{Joined, PartsMut, PartsRef, Scratch};
use super::merges::erase::erase_into_form;
use super::merges::graft::graft;
use super::merges::letter::{Side, by_letter, by_letter_in_place};
use super::merges::merge::{merge, middle_len};
use super::simd::{Level, vectorized};
use crate::{Interrupted, Watch};

/// Gives the product, which is then within all limits, to `done`. If it has to be merged letter by letter,
/// calls `otherwise`.
///
/// With a result of the caller's own type, nothing copies a form that has only just been written, which
/// would stall the processor.
#[inline(always)]
pub(crate) fn quick_product<T>(
    level: Level,
    [left, right]: [&Joined; 2],
    done: impl FnOnce(Joined) -> T,
    otherwise: impl FnOnce() -> T,
) -> T {
    let (form, letter, side) = match (left.all().len(), right.all().len()) {
        (_, 1) => (left, right, Side::Right),
        (1, _) => (right, left, Side::Left),
        _ => {
            return vectorized!(level, |simd| match graft(simd, left.parts(), right.parts()) {
                Some(product) => done(product),
                None => otherwise(),
            });
        }
    };
    vectorized!(level, |simd| match by_letter(simd, form, letter, side) {
        Some(product) => done(product),
        None => otherwise(),
    })
}

/// Says whether it could write the product over `left`.
#[inline]
pub(crate) fn product_in_place(level: Level, left: &mut Joined, right: &Joined) -> bool {
    right.all().len() == 1
        && matches!(left, Joined::Heap { .. })
        && vectorized!(level, |simd| by_letter_in_place(simd, left, right))
}

/// The normal form of the product of two seminormal forms. The caller checks its limits.
pub(crate) fn product(
    level: Level,
    left: PartsRef<'_>,
    right: PartsRef<'_>,
    watch: &mut Watch<'_>,
) -> Result<Joined, Interrupted> {
    let room = left.lengths().plus(right.lengths());
    // Fresh pages are zero already, and are then first touched under the watch.
    let mut all = alloc::vec![0; room.sum()];
    let out = PartsMut::around(&mut all, room.positive, room);
    let mut middle = Scratch::zeroed(middle_len(left, right));
    let lengths = merge(level, left, right, &mut middle, out, watch)?;
    erase_into_form(level, all, room.positive, lengths, watch)
}
