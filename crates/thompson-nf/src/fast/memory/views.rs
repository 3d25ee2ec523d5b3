//! Views of a positive and a negative part, wherever their indices lie.

use crate::parts::Parts;

/// A number of letters for each part.
#[derive(Clone, Copy, Default)]
pub(crate) struct Lengths {
    pub(crate) positive: usize,
    pub(crate) negative: usize,
}

/// The ascending indices of both parts.
#[derive(Clone, Copy)]
pub(crate) struct PartsRef<'a> {
    pub(crate) positive: &'a [u32],
    pub(crate) negative: &'a [u32],
}

/// Two parts that may be changed, or room to write them.
pub(crate) struct PartsMut<'a> {
    pub(crate) positive: &'a mut [u32],
    pub(crate) negative: &'a mut [u32],
}

impl Lengths {
    #[inline(always)]
    pub(crate) fn sum(self) -> usize {
        self.positive + self.negative
    }

    #[inline(always)]
    pub(crate) fn plus(self, more: Self) -> Self {
        Self { positive: self.positive + more.positive, negative: self.negative + more.negative }
    }
}

impl<'a> PartsRef<'a> {
    pub(crate) fn of(parts: &'a Parts) -> Self {
        Self { positive: &parts.positive, negative: &parts.negative }
    }

    #[inline(always)]
    pub(crate) fn lengths(self) -> Lengths {
        Lengths { positive: self.positive.len(), negative: self.negative.len() }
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

impl<'a> PartsMut<'a> {
    /// Parts that lie in one buffer, with the negative one from `middle` on.
    #[inline(always)]
    pub(crate) fn around(all: &'a mut [u32], middle: usize, lengths: Lengths) -> Self {
        let (positive, negative) = all.split_at_mut(middle);
        Self {
            positive: &mut positive[..lengths.positive],
            negative: &mut negative[..lengths.negative],
        }
    }
}
