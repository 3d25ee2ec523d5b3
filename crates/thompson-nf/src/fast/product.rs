//! The product of any two normal forms.

use super::memory::{Joined, PartsMut, PartsRef, Scratch};
use super::merges::erase::erase_into_form;
use super::merges::graft::graft;
use super::merges::letter::{Side, by_letter, by_letter_in_place};
use super::merges::merge::{merge, middle_len};
use super::simd::{Level, vectorized};
use crate::{Interrupted, Watch};

/// Gives the product to `done`, unless it has to be merged letter by letter. It is within all limits.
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
            return vectorized!(
                level,
                |simd| match graft(level, simd, left.parts(), right.parts()) {
                    Some(product) => done(product),
                    None => otherwise(),
                }
            );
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

pub(crate) fn product(
    level: Level,
    left: PartsRef<'_>,
    right: PartsRef<'_>,
    watch: &mut Watch<'_>,
) -> Result<Joined, Interrupted> {
    let room = left.lengths().plus(right.lengths());
    // Fresh pages are zero already, and are then first touched under the watch.
    let mut all = alloc::vec![0; room.sum()];
    let (middle, out) = (
        &mut Scratch::zeroed(middle_len(left, right)),
        PartsMut::around(&mut all, room.positive, room),
    );
    let lengths = merge(level, left, right, middle, out, watch)?;
    erase_into_form(level, all, room.positive, lengths, watch)
}
