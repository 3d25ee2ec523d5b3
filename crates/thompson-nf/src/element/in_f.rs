//! Elements of F as bits, and their products with letters without unpacking them.
//!
//! The positive part of a normal form is a forest, the *range*, and the negative part another, the
//! *domain*; `docs/kernels.md` explains them. Write a forest in preorder, with 1 for a caret and 0 for a
//! leaf. Its letter number k, x_i, comes after i leaves and k carets, so it is the bit i + k:
//!
//! ```text
//! x0 x2 x2  is the forest  (0 1) ((2 3) 4)  and the bits  1 0 0  1 1 0 0 0,  lowest first
//! ```
//!
//! An element is *small* if each forest fits 62 bits. It packs into two digits, each of which has a zero,
//! 31 bits of the range and 31 of the domain. A letter adds or removes one caret, which only inserts or
//! removes a bit or two. Any other element starts with a one, and lists the gaps between its indices.

use super::GroupElement;
use super::code::{DIGIT, Packer, Unpacker};
use crate::{Halt, NormalForm, Overflow, Watch, many};
use alloc::vec::Vec;
use core::hint::select_unpredictable as select;

/// The bits of one forest in a digit. Those of two digits make a small forest.
const HALF: u32 = DIGIT / 2;
const HALF_MASK: u64 = (1 << HALF) - 1;

/// A letter adds at most two bits to a forest, so that below this it stays small.
const ROOMY: u32 = 2 * HALF - 2;

/// A longer factor is quicker in one general product than letter by letter.
const MOST_LETTERS: usize = 24;

impl GroupElement for NormalForm {
    type Error = Overflow;

    fn identity() -> Self {
        Self::identity()
    }

    fn inverse(&self) -> Self {
        self.inverse()
    }

    fn try_mul(&self, right: &Self) -> Result<Self, Overflow> {
        self.try_mul(right)
    }

    fn pack(&self, packer: &mut Packer) {
        if let Some(small) = Small::of(self) {
            for digit in small.digits() {
                packer.bits(digit, DIGIT);
            }
            return;
        }
        packer.bits(1, 1);
        for part in [self.positive(), self.negative()] {
            packer.number(part.len() as u32);
            let mut last = 0;
            for &index in part {
                packer.number(index - last);
                last = index;
            }
        }
    }

    fn unpack(unpacker: &mut Unpacker<'_>) -> Self {
        let element = if unpacker.bits(1) == 0 {
            let digits = [unpacker.bits(DIGIT - 1) << 1, unpacker.bits(DIGIT)];
            let Small { range, domain } = Small::from_digits(digits);
            Self::from_slices(indices_of(range, &mut [0; 64]), indices_of(domain, &mut [0; 64]))
        } else {
            let mut part = || {
                let mut index = 0;
                Vec::from_iter((0..unpacker.number()).map(|_| {
                    index += unpacker.number();
                    index
                }))
            };
            Self::from_slices(&part(), &part())
        };
        element.expect("a normal form was packed")
    }

    #[inline(always)]
    fn packed_inverse(packed: u128) -> Option<u128> {
        let Small { range, domain } = Small::unpacked(packed)?;
        Some(Small { range: domain, domain: range }.packed())
    }

    #[inline(always)]
    fn packed_mul(packed: u128, right: &Self) -> Option<u128> {
        let mut product = Small::unpacked(packed).filter(|_| right.len() <= MOST_LETTERS)?;
        for &root in right.positive() {
            product = product.split(root)?;
        }
        for &root in right.negative().iter().rev() {
            product = product.join(root)?;
        }
        Some(product.packed())
    }

    fn evaluate(
        alphabet: &[Self],
        word: &[u32],
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<Overflow>> {
        many::evaluate(alphabet, word, watch)
    }

    /// The letters of the normal form.
    #[inline]
    fn search_length(&self) -> u64 {
        self.len() as u64
    }

    /// The letters, plus the number of the last leaf under a caret. Length alone gives no reward for
    /// lowering the indices, which is often all that a right move does.
    fn search_size(&self) -> u64 {
        let last_leaf = |part: &[u32]| {
            part.iter().rev().zip(1_u32..).map(|(index, carets)| index + carets).max().unwrap_or(0)
        };
        self.len() as u64 + u64::from(last_leaf(self.positive()).max(last_leaf(self.negative())))
    }

    #[inline]
    fn held_bytes(&self) -> usize {
        size_of::<u32>() * self.len()
    }

    /// The exponent sum of x0, and that of all other letters: the image in F / [F, F].
    fn abelian_image(&self) -> [i64; 2] {
        let x0_count = |part: &[u32]| part.partition_point(|&index| index == 0) as i64;
        let of_x0 = x0_count(self.positive()) - x0_count(self.negative());
        let of_all = self.positive().len() as i64 - self.negative().len() as i64;
        [of_x0, of_all - of_x0]
    }
}

/// A reduced pair of small forests.
#[derive(Clone, Copy)]
struct Small {
    range: u64,
    domain: u64,
}

impl Small {
    fn of(element: &NormalForm) -> Option<Self> {
        let forest = |part: &[u32]| {
            let fits = part.last().is_none_or(|&last| last + part.len() as u32 <= 2 * HALF);
            fits.then(|| part.iter().zip(0..).fold(0, |bits, (index, k)| bits | 1 << (index + k)))
        };
        Some(Self { range: forest(element.positive())?, domain: forest(element.negative())? })
    }

    #[inline(always)]
    fn digits(self) -> [u64; 2] {
        let digit =
            |at| (self.range >> at & HALF_MASK | (self.domain >> at & HALF_MASK) << HALF) << 1;
        [digit(0), digit(HALF)]
    }

    #[inline(always)]
    fn from_digits([low, high]: [u64; 2]) -> Self {
        let forest = |at| low >> at & HALF_MASK | (high >> at & HALF_MASK) << HALF;
        Self { range: forest(1), domain: forest(1 + HALF) }
    }

    #[inline(always)]
    fn packed(self) -> u128 {
        let [low, high] = self.digits();
        u128::from(low) | u128::from(high) << DIGIT
    }

    #[inline(always)]
    fn unpacked(packed: u128) -> Option<Self> {
        (packed & 1 == 0).then(|| Self::from_digits([packed as u64, (packed >> DIGIT) as u64]))
    }

    /// Where tree `root` of the domain starts, and where its first leaf stands in the range, if a
    /// letter has room there.
    #[inline(always)]
    fn places(self, root: u32) -> Option<(u32, u32)> {
        if (self.range | self.domain) >> ROOMY != 0 || root >= ROOMY {
            return None;
        }
        let tree = TREES.skip(self.domain, root);
        // Each caret before it has one more leaf before it too.
        let leaf = LEAVES.skip(self.range, (tree + root) / 2 + 1) - 1;
        (tree.max(leaf) < ROOMY).then_some((tree, leaf))
    }

    /// Times x_root: the tree loses its top caret, or if it has none the range gains one.
    #[inline(always)]
    fn split(self, root: u32) -> Option<Self> {
        let Self { range, domain } = self;
        let (tree, leaf) = self.places(root)?;
        let has_caret = domain >> tree & 1 == 1;
        Some(Self {
            range: select(has_caret, range, insert_bits(range, leaf, 0b01, 2)),
            domain: select(
                has_caret,
                remove_bits(domain, tree, 1),
                insert_bits(domain, tree, 0, 1),
            ),
        })
    }

    /// Times x_root^-1: two trees gain a caret, unless they are the two leaves of one in the range.
    #[inline(always)]
    fn join(self, root: u32) -> Option<Self> {
        let Self { range, domain } = self;
        let (tree, leaf) = self.places(root)?;
        let are_siblings = (range << 1 >> leaf & 0b111 == 0b001) & (domain >> tree & 0b11 == 0);
        Some(Self {
            range: select(are_siblings, remove_bits(range, leaf.saturating_sub(1), 2), range),
            domain: select(
                are_siblings,
                remove_bits(domain, tree, 1),
                insert_bits(domain, tree, 1, 1),
            ),
        })
    }
}

/// The indices of a forest's letters, written to the start of `room`.
fn indices_of(mut forest: u64, room: &mut [u32; 64]) -> &[u32] {
    let indices = &mut room[..forest.count_ones() as usize];
    for (index, before) in indices.iter_mut().zip(0..) {
        *index = forest.trailing_zeros() - before;
        forest &= forest - 1;
    }
    indices
}

/// Inserts `count` bits at a place.
#[inline(always)]
fn insert_bits(forest: u64, place: u32, bits: u64, count: u32) -> u64 {
    forest & !(!0 << place) | (forest >> place << count | bits) << place
}

/// Removes `count` bits at a place.
#[inline(always)]
fn remove_bits(forest: u64, place: u32, count: u32) -> u64 {
    forest & !(!0 << place) | forest >> count & !0 << place
}

/// A table that skips leaves, or whole trees, in a forest a byte at a time. It has a row for each byte.
struct Skips([Row; 256]);

#[derive(Clone, Copy)]
struct Row {
    /// For each number of things still to skip, the bits that this takes, or [`NOT_ENOUGH`].
    bits_taken: [u8; 10],
    /// The things that the whole byte skips. For trees it is negative if the byte opens more than it ends.
    skipped: i8,
}

/// The byte ends first. It also stands for any number of things that is more than a byte can hold.
const NOT_ENOUGH: u8 = 9;

static LEAVES: Skips = Skips::new(0);
/// A caret needs one more leaf to end its tree.
static TREES: Skips = Skips::new(1);

impl Skips {
    const fn new(caret_costs: i8) -> Self {
        let mut table = [Row { bits_taken: [NOT_ENOUGH; 10], skipped: 0 }; 256];
        let mut byte = 0;
        while byte < 256 {
            let row = &mut table[byte];
            row.bits_taken[0] = 0;
            let mut taken = 0;
            while taken < 8 {
                row.skipped += if byte >> taken & 1 == 0 { 1 } else { -caret_costs };
                taken += 1;
                if row.skipped > 0 && row.bits_taken[row.skipped as usize] == NOT_ENOUGH {
                    row.bits_taken[row.skipped as usize] = taken;
                }
            }
            byte += 1;
        }
        Self(table)
    }

    /// The bits that the first `count` things take.
    #[inline(always)]
    fn skip(&self, mut forest: u64, mut count: u32) -> u32 {
        let mut place = 0;
        loop {
            let row = &self.0[usize::from(forest as u8)];
            let taken = row.bits_taken[count.min(NOT_ENOUGH.into()) as usize];
            if taken < NOT_ENOUGH {
                return place + u32::from(taken);
            }
            forest >>= 8;
            place += 8;
            count = count.wrapping_sub_signed(row.skipped.into());
        }
    }
}
