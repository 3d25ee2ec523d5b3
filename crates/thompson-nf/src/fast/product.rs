//! The product of any two normal forms.

use super::cpu::Cpu;
use super::memory::{Input, Joined, Output, Scratch};
use super::merges::erase::erase_and_join;
use super::merges::graft::graft;
use super::merges::lanes::with_lanes;
use super::merges::letter::{Side, by_letter, by_letter_in_place};
use super::merges::merge::{merge, middle_len};
use crate::{Interrupted, Watch};

/// Gives the product to `done`, unless it has to be merged letter by letter. It is within all limits.
///
/// With a result of the caller's own type, nothing copies a form that has only just been written, which
/// would stall the processor.
#[inline(always)]
pub(crate) fn quick_product<T>(
    cpu: Cpu,
    [left, right]: [&Joined; 2],
    done: impl FnOnce(Joined) -> T,
    otherwise: impl FnOnce() -> T,
) -> T {
    let (form, letter, side) = match (left.all().len(), right.all().len()) {
        (_, 1) => (left, right, Side::Right),
        (1, _) => (right, left, Side::Left),
        _ => {
            return with_lanes!(
                cpu,
                |lanes| match graft(cpu, lanes, left.parts(), right.parts()) {
                    Some(product) => done(product),
                    None => otherwise(),
                }
            );
        }
    };
    with_lanes!(cpu, |lanes| match by_letter(lanes, form, letter, side) {
        Some(product) => done(product),
        None => otherwise(),
    })
}

/// Says whether it could write the product over `left`.
#[inline]
pub(crate) fn product_in_place(cpu: Cpu, left: &mut Joined, right: &Joined) -> bool {
    right.all().len() == 1
        && matches!(left, Joined::Heap { .. })
        && with_lanes!(cpu, |lanes| by_letter_in_place(lanes, left, right))
}

pub(crate) fn product(
    cpu: Cpu,
    left: Input<'_>,
    right: Input<'_>,
    watch: &mut Watch<'_>,
) -> Result<Joined, Interrupted> {
    let room = left.lens().plus(right.lens());
    // Fresh pages are zero already, and are then first touched under the watch.
    let mut all = alloc::vec![0; room.sum()];
    let (middle, out) = (
        &mut Scratch::zeroed(middle_len(left, right)),
        Output::around(&mut all, room.positive, room),
    );
    let lens = merge(cpu, left, right, middle, out, watch)?;
    let lens = erase_and_join(cpu, &mut all, room.positive, lens, watch)?;
    all.truncate(lens.sum());
    Ok(Joined::from_all(all, lens.positive))
}
