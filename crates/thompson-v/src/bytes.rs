//! Elements as bytes, in the format that `docs/t-and-v.md` specifies.

use crate::error::LEAVES;
use crate::pair::{self, Pair, width};
use crate::{Element, ElementError, TOrV};
use thompson_geom::Group;

const VERSION: u8 = 1;

impl<G: TOrV> Element<G> {
    /// The element in a versioned format that every later release reads: about n/2 bytes for n leaves
    /// in T, and (n log₂ n)/8 more outside it. Equal elements have equal bytes, whichever their
    /// type, so these also serve as compact keys. O(n).
    #[must_use]
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.write_bytes(&mut bytes);
        bytes
    }

    /// Appends [`to_bytes`](Self::to_bytes) to a buffer.
    pub fn write_bytes(&self, bytes: &mut Vec<u8>) {
        let [domain, range, images] = self.pair().parts();
        let is_permuted = self.smallest_group() == Group::V;
        let width = width(images.len());
        // One image tells a whole rotation.
        let images = if is_permuted { images } else { &images[..1] };
        bytes.reserve(2 + domain.len() / 2 + images.len() * width as usize / 8);
        bytes.push(VERSION);
        let mut writer = Writer { bytes, pending: 0, count: 0 };
        // A 0 for each caret and then a 1 for the leaf, at most 16 bits at a time.
        for &carets in domain.iter().chain(range) {
            (0..carets / 16).for_each(|_| writer.put(0, 16));
            writer.put(1 << (carets % 16), carets % 16 + 1);
        }
        writer.put(is_permuted.into(), 1);
        images.iter().for_each(|&image| writer.put(image, width));
        writer.finish();
    }

    /// Reads exactly what [`to_bytes`](Self::to_bytes) writes. O(n).
    ///
    /// # Errors
    /// If the bytes are of another version, damaged, too many, or of an element outside the group.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, ElementError> {
        let mut reader = Reader { bytes, place: 0 };
        match reader.take(8)? as u8 {
            VERSION => {}
            other => return Err(ElementError::Version(other)),
        }
        let domain = reader.tree()?;
        let range = reader.tree()?;
        let leaves = domain.len();
        let width = width(leaves);
        ensure(range.len() == leaves, "the trees have different numbers of leaves")?;
        let is_permuted = reader.take(1)? == 1;
        let mut is_free = vec![true; leaves];
        let mut image = || {
            let image = reader.take(width)?;
            let is_new = is_free.get(image as usize) == Some(&true);
            ensure(is_new, "the leaves are not matched one to one")?;
            is_free[image as usize] = false;
            Ok::<_, ElementError>(image)
        };
        let images = if is_permuted {
            (0..leaves).map(|_| image()).collect::<Result<_, _>>()?
        } else {
            pair::rotation(leaves, image()? as usize)
        };
        let spare = 8 * bytes.len() - reader.place;
        ensure(spare < 8 && reader.take(spare as u32)? == 0, "more follows the element")?;

        let pair = Pair::from_parts([domain, range, images]);
        ensure(pair.is_reduced(), "the pair is not reduced")?;
        ensure(is_permuted == (pair.group() == Group::V), "a rotation is written in full")?;
        Ok(Self::in_group(pair)?)
    }
}

fn ensure(holds: bool, otherwise: &'static str) -> Result<(), ElementError> {
    if holds { Ok(()) } else { Err(ElementError::Damaged(otherwise)) }
}

/// Fills each byte from its lowest bit.
struct Writer<'a> {
    bytes: &'a mut Vec<u8>,
    pending: u64,
    count: u32,
}

impl Writer<'_> {
    fn put(&mut self, value: u32, bits: u32) {
        self.pending |= u64::from(value) << self.count;
        self.count += bits;
        if self.count >= 32 {
            self.bytes.extend((self.pending as u32).to_le_bytes());
            self.pending >>= 32;
            self.count -= 32;
        }
    }

    fn finish(self) {
        self.bytes.extend(&self.pending.to_le_bytes()[..self.count.div_ceil(8) as usize]);
    }
}

struct Reader<'a> {
    bytes: &'a [u8],
    /// In bits.
    place: usize,
}

impl Reader<'_> {
    /// At least the next 25 bits, with zeros past the end.
    fn peek(&self) -> u32 {
        let rest = &self.bytes[self.place / 8..];
        let short = || rest.iter().rfold(0, |word, &byte| word << 8 | u32::from(byte));
        rest.first_chunk().map_or_else(short, |&four| u32::from_le_bytes(four)) >> (self.place % 8)
    }

    fn take(&mut self, bits: u32) -> Result<u32, ElementError> {
        let value = self.peek() & ((1 << bits) - 1);
        self.place += bits as usize;
        ensure(self.place <= 8 * self.bytes.len(), "they end too soon").map(|()| value)
    }

    fn tree(&mut self) -> Result<Vec<u32>, ElementError> {
        let mut openings = Vec::with_capacity(16);
        let mut leaves = 1;
        let mut carets = 0;
        while openings.len() < leaves {
            let zeros = self.peek().trailing_zeros().min(16);
            leaves += zeros as usize;
            carets += zeros;
            LEAVES.check(leaves as u64)?;
            self.take((zeros + 1).min(16))?;
            if zeros < 16 {
                openings.push(std::mem::take(&mut carets));
            }
        }
        Ok(openings)
    }
}
