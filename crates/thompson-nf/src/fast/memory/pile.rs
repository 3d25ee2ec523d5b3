//! The results that wait to be merged while a long word is normalised.
//!
//! A *pile* is a stack of forms. The positive parts lie one after another in one stretch of memory, and
//! the negative parts in a second. A merge reads the top two forms of one pile and writes to another.

use super::views::{Lengths, PartsMut, PartsRef};
use alloc::vec::Vec;

/// The memory of two piles, as one allocation that never grows.
///
/// The system clears each fresh page when it is first touched, which can take a quarter of a word's time.
/// Pages that a pile does not reach cost nothing. And an allocator that is given back one large block
/// tends to keep it for the next word, where it would return several smaller ones to the system.
pub(crate) struct Workspace {
    memory: Vec<u32>,
    room: Lengths,
}

impl Workspace {
    /// Each pile has this room.
    pub(crate) fn new(room: Lengths) -> Self {
        Self { memory: alloc::vec![0; 2 * room.sum()], room }
    }

    /// Two empty piles.
    pub(crate) fn piles(&mut self) -> [Pile<'_>; 2] {
        let room = self.room;
        let (first, second) = self.memory.split_at_mut(room.sum());
        [first, second].map(|half| Pile {
            memory: PartsMut::around(half, room.positive, room),
            top: Lengths::default(),
        })
    }

    /// The memory, and where in it the negative parts of the first pile start.
    #[cfg(feature = "rayon")]
    pub(crate) fn into_first_pile(self) -> (Vec<u32>, usize) {
        (self.memory, self.room.positive)
    }
}

pub(crate) struct Pile<'a> {
    memory: PartsMut<'a>,
    /// The letters in all forms of the pile.
    top: Lengths,
}

impl Pile<'_> {
    /// Where the next form will start.
    pub(crate) fn top(&self) -> Lengths {
        self.top
    }

    /// Room on top for the next form.
    #[inline(always)]
    pub(crate) fn room(&mut self, room: Lengths) -> PartsMut<'_> {
        PartsMut {
            positive: &mut self.memory.positive[self.top.positive..][..room.positive],
            negative: &mut self.memory.negative[self.top.negative..][..room.negative],
        }
    }

    /// Adds the form that has been written to the start of the [`room`](Self::room).
    #[inline(always)]
    pub(crate) fn keep(&mut self, written: Lengths) {
        self.top = self.top.plus(written);
    }

    pub(crate) fn push(&mut self, form: PartsRef<'_>) {
        let room = self.room(form.lengths());
        room.positive.copy_from_slice(form.positive);
        room.negative.copy_from_slice(form.negative);
        self.keep(form.lengths());
    }

    /// Removes the top two forms, which start at these places, and lends them in that order.
    pub(crate) fn pop_two(&mut self, first: Lengths, second: Lengths) -> [PartsRef<'_>; 2] {
        let end = core::mem::replace(&mut self.top, first);
        [self.between(first, second), self.between(second, end)]
    }

    /// Adds `by` to the indices of the forms from `start` on.
    #[inline(always)]
    pub(crate) fn shift_from(&mut self, start: Lengths, by: u32) {
        for index in &mut self.memory.positive[start.positive..self.top.positive] {
            *index += by;
        }
        for index in &mut self.memory.negative[start.negative..self.top.negative] {
            *index += by;
        }
    }

    /// All that the pile holds, as one form.
    pub(crate) fn contents(&self) -> PartsRef<'_> {
        self.between(Lengths::default(), self.top)
    }

    fn between(&self, start: Lengths, end: Lengths) -> PartsRef<'_> {
        PartsRef {
            positive: &self.memory.positive[start.positive..end.positive],
            negative: &self.memory.negative[start.negative..end.negative],
        }
    }
}
