//! Both parts of a form in one place, which for a short form is no allocation at all.

use super::scratch::{wipe, wipe_array};
use super::views::{Lengths, PartsRef};
use crate::parts::Parts;
use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

/// With their counts, this many indices are 64 bytes.
pub(crate) const INLINE: usize = 15;

/// The positive part, and after it the negative part. Equal forms are held alike.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Joined {
    /// Zeros follow the indices.
    Inline { positives: u8, len: u8, all: [u32; INLINE] },
    /// More than [`INLINE`] indices.
    Heap { positives: u32, all: Vec<u32> },
}

impl Joined {
    pub(crate) const EMPTY: Self = Self::Inline { positives: 0, len: 0, all: [0; INLINE] };

    /// Copies the form at the start of `source`, which must be longer than [`INLINE`]. Copying a fixed
    /// number spares a short form a loop, whose end no processor predicts.
    #[inline(always)]
    pub(crate) fn from_start(source: &[u32], lengths: Lengths) -> Self {
        let len = lengths.sum();
        if len > INLINE {
            return Self::Heap { positives: lengths.positive as u32, all: source[..len].to_vec() };
        }
        // Read from the right place on, this has all ones for `len` indices, and then zeros.
        static MASKS: [[u32; INLINE + 1]; 2] = [[u32::MAX; _], [0; _]];
        let masks = &MASKS.as_flattened()[INLINE + 1 - len..][..=INLINE];
        let mut padded = [0; INLINE + 1];
        for ((copy, index), mask) in padded.iter_mut().zip(&source[..=INLINE]).zip(masks) {
            *copy = index & mask;
        }
        Self::from_padded(padded, lengths)
    }

    /// From at most [`INLINE`] indices, and then zeros.
    #[inline(always)]
    pub(crate) fn from_padded([all @ .., _]: [u32; INLINE + 1], lengths: Lengths) -> Self {
        Self::Inline { positives: lengths.positive as u8, len: lengths.sum() as u8, all }
    }

    #[inline]
    pub(crate) fn copied(PartsRef { positive, negative }: PartsRef<'_>) -> Self {
        let len = positive.len() + negative.len();
        if len > INLINE {
            let mut all = Vec::with_capacity(len);
            all.extend_from_slice(positive);
            all.extend_from_slice(negative);
            return Self::Heap { positives: positive.len() as u32, all };
        }
        let mut all = [0; INLINE];
        all[..positive.len()].copy_from_slice(positive);
        all[positive.len()..len].copy_from_slice(negative);
        Self::Inline { positives: positive.len() as u8, len: len as u8, all }
    }

    /// From both parts in one vector. A long form keeps that allocation, and a short one wipes it.
    #[inline]
    pub(crate) fn from_all(mut all: Vec<u32>, positives: usize) -> Self {
        if all.len() > INLINE {
            return Self::Heap { positives: positives as u32, all };
        }
        let (positive, negative) = all.split_at(positives);
        let joined = Self::copied(PartsRef { positive, negative });
        wipe(&mut all);
        joined
    }

    /// Gives back the room that the indices do not fill. That may leave a copy of them behind.
    pub(crate) fn shrunk(mut self) -> Self {
        if let Self::Heap { all, .. } = &mut self {
            all.shrink_to_fit();
        }
        self
    }

    /// Like `From<Parts>`, but wipes whatever it frees.
    pub(crate) fn from_secret(mut parts: Parts) -> Self {
        let positives = parts.positive.len();
        let joined = if parts.positive.capacity() >= parts.len() {
            parts.positive.extend_from_slice(&parts.negative);
            Self::from_all(core::mem::take(&mut parts.positive), positives)
        } else {
            Self::copied(PartsRef::of(&parts))
        };
        wipe(&mut parts.positive);
        wipe(&mut parts.negative);
        joined
    }

    #[inline(always)]
    pub(crate) fn all(&self) -> &[u32] {
        match self {
            Self::Inline { len, all, .. } => &all[..usize::from(*len) & INLINE],
            Self::Heap { all, .. } => all,
        }
    }

    #[inline(always)]
    pub(crate) fn parts(&self) -> PartsRef<'_> {
        let positives = match *self {
            Self::Inline { positives, .. } => positives.into(),
            Self::Heap { positives, .. } => positives,
        };
        let (positive, negative) = self.all().split_at(positives as usize);
        PartsRef { positive, negative }
    }

    /// Leaves the empty form.
    #[cfg_attr(not(feature = "zeroize"), expect(dead_code))]
    pub(crate) fn wipe(&mut self) {
        match self {
            Self::Inline { all, .. } => wipe_array(all),
            Self::Heap { all, .. } => wipe(all),
        }
        *self = Self::EMPTY;
    }
}

impl Default for Joined {
    fn default() -> Self {
        Self::EMPTY
    }
}

/// The positive part grows where it lies, if the allocator can manage that.
impl From<Parts> for Joined {
    fn from(Parts { mut positive, negative }: Parts) -> Self {
        let positives = positive.len();
        positive.reserve_exact(negative.len());
        positive.extend_from_slice(&negative);
        positive.shrink_to_fit();
        Self::from_all(positive, positives)
    }
}

/// No form's bytes start with another's, so a keyed hasher stays as strong as it is.
impl Hash for Joined {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        if let Self::Inline { positives, len, all } = self
            && all.iter().fold(0, |bits, index| bits | index) <= u8::MAX.into()
        {
            let mut bytes = [len << 4 | positives; INLINE + 1];
            bytes[1..].copy_from_slice(&all.map(|index| index as u8));
            return state.write(&bytes);
        }
        // No short form starts with the byte 1, which would mean more positive letters than letters.
        let Lengths { positive, negative } = self.parts().lengths();
        state.write(&(1 | (positive as u128) << 32 | (negative as u128) << 64).to_le_bytes()[..12]);
        u32::hash_slice(self.all(), state);
    }
}
