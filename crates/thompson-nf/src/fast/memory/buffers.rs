//! Views of a positive and a negative part inside buffers that are reused.

use crate::parts::Parts;
use alloc::vec::Vec;

#[derive(Clone, Copy, Default)]
pub(crate) struct Lens {
    pub(crate) positive: usize,
    pub(crate) negative: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub(crate) positive: &'a [u32],
    pub(crate) negative: &'a [u32],
}

pub(crate) struct Output<'a> {
    pub(crate) positive: &'a mut [u32],
    pub(crate) negative: &'a mut [u32],
}

/// Forms piled one after another. Memory above the top stays initialised, so reusing it is free.
#[derive(Default)]
pub(crate) struct Pile {
    parts: Parts,
    pub(crate) top: Lens,
}

impl Lens {
    #[inline(always)]
    pub(crate) fn sum(self) -> usize {
        self.positive + self.negative
    }

    pub(crate) fn times(self, factor: usize) -> Self {
        Self { positive: self.positive * factor, negative: self.negative * factor }
    }

    pub(crate) fn plus(self, more: Self) -> Self {
        Self { positive: self.positive + more.positive, negative: self.negative + more.negative }
    }
}

impl<'a> Input<'a> {
    pub(crate) fn of(parts: &'a Parts) -> Self {
        Self { positive: &parts.positive, negative: &parts.negative }
    }

    #[inline(always)]
    pub(crate) fn lens(self) -> Lens {
        Lens { positive: self.positive.len(), negative: self.negative.len() }
    }

    #[inline(always)]
    pub(crate) fn inverse(self) -> Self {
        Self { positive: self.negative, negative: self.positive }
    }

    #[inline]
    pub(crate) fn max_index(self) -> Option<u32> {
        self.positive.last().max(self.negative.last()).copied()
    }

    pub(crate) fn to_parts(self) -> Parts {
        Parts { positive: self.positive.to_vec(), negative: self.negative.to_vec() }
    }
}

impl<'a> Output<'a> {
    /// Parts that lie in one buffer, with the negative one from `middle` on.
    #[inline(always)]
    pub(crate) fn around(all: &'a mut [u32], middle: usize, lens: Lens) -> Self {
        let (positive, negative) = all.split_at_mut(middle);
        Self { positive: &mut positive[..lens.positive], negative: &mut negative[..lens.negative] }
    }
}

impl Pile {
    /// Room on top for the next form.
    #[inline(always)]
    pub(crate) fn room(&mut self, room: Lens) -> Output<'_> {
        Output {
            positive: room_at(&mut self.parts.positive, self.top.positive, room.positive),
            negative: room_at(&mut self.parts.negative, self.top.negative, room.negative),
        }
    }

    /// Adds the form that has been written to the start of the [`room`](Self::room).
    #[inline(always)]
    pub(crate) fn keep(&mut self, written: Lens) {
        self.top = self.top.plus(written);
    }

    pub(crate) fn push(&mut self, form: Input<'_>) {
        let room = self.room(form.lens());
        room.positive.copy_from_slice(form.positive);
        room.negative.copy_from_slice(form.negative);
        self.keep(form.lens());
    }

    /// Adds `by` to the indices of the forms from `start` on.
    #[inline(always)]
    pub(crate) fn shift_from(&mut self, start: Lens, by: u32) {
        let Parts { positive, negative } = &mut self.parts;
        positive[start.positive..self.top.positive].iter_mut().for_each(|index| *index += by);
        negative[start.negative..self.top.negative].iter_mut().for_each(|index| *index += by);
    }

    /// Makes the pile ready to grow to this size in place. Memory that is not used is never touched.
    pub(crate) fn expect(&mut self, size: Lens) {
        let Parts { positive, negative } = &mut self.parts;
        for (part, size) in [(positive, size.positive), (negative, size.negative)] {
            part.reserve_exact(size.saturating_sub(part.len()));
        }
    }

    /// The memory, with whatever it holds, for a result to be written over.
    pub(crate) fn into_memory(self) -> Parts {
        self.parts
    }

    pub(crate) fn between(&self, start: Lens, end: Lens) -> Input<'_> {
        Input {
            positive: &self.parts.positive[start.positive..end.positive],
            negative: &self.parts.negative[start.negative..end.negative],
        }
    }

    pub(crate) fn into_parts(mut self) -> Parts {
        self.parts.positive.truncate(self.top.positive);
        self.parts.negative.truncate(self.top.negative);
        self.parts
    }
}

#[inline(always)]
fn room_at(part: &mut Vec<u32>, start: usize, len: usize) -> &mut [u32] {
    if part.capacity() == 0 {
        // Fresh pages are zero already, and are then first touched under the watch.
        *part = alloc::vec![0; len];
    } else if start + len > part.len() {
        // Doubling would waste up to 4 bytes a letter.
        if start + len > part.capacity() {
            part.reserve_exact(start + len - part.len() + start / 8);
        }
        part.resize(start + len, 0);
    }
    &mut part[start..start + len]
}
