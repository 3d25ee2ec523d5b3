//! An element of any group as a point.

use super::point::{Point, Shelf, Shelved};
use crate::Stop;
use crate::budget::{Meter, reserve};
use std::any::Any;
use std::hash::{Hash, Hasher};
use std::sync::Arc;
use thompson_nf::{GroupElement, Overflow};
use xxhash_rust::xxh3::xxh3_128;

/// What a search needs of a group. `==` and `Hash` must be those of the group.
pub(crate) trait Searchable: GroupElement + Eq + Hash + 'static {}

impl<G: GroupElement + Eq + Hash + 'static> Searchable for G {}

/// A product takes memory for its result, and up to twice as much again while it is made.
const COPIES_PER_PRODUCT: usize = 3;

/// A move: a product on the left, on the right, or on both sides.
pub(crate) struct Product<G> {
    left: Option<Arc<G>>,
    right: Option<Arc<G>>,
    words: usize,
}

impl<G: Searchable> Product<G> {
    pub(crate) fn new(left: Option<Arc<G>>, right: Option<Arc<G>>) -> Self {
        let words = left.iter().chain(&right).map(|factor| factor.words()).sum();
        Self { left, right, words }
    }

    pub(crate) fn applied_to(&self, point: &G, meter: &mut Meter<'_>) -> Result<G, Stop> {
        let words = point.words() + self.words;
        meter.work(words)?;
        meter.borrow(COPIES_PER_PRODUCT * G::BYTES_PER_WORD * words)?;
        match (&self.left, &self.right) {
            (Some(left), Some(right)) => product(&product(&**left, point)?, right),
            (Some(left), None) => product(&**left, point),
            (None, Some(right)) => product(point, right),
            (None, None) => Ok(point.clone()),
        }
    }
}

/// `left * right`. Only the error of F has a place of its own in a [`Stop`].
#[inline]
pub(crate) fn product<G: Searchable>(left: &G, right: &G) -> Result<G, Stop> {
    left.try_mul(right).map_err(|error| match (&error as &dyn Any).downcast_ref::<Overflow>() {
        Some(&overflow) => Stop::Overflow(overflow),
        None => Stop::TooLarge,
    })
}

impl<G: Searchable> Point for G {
    type Move = Product<G>;
    type Roots = ();

    const SPARES: usize = 0;

    fn blank() -> Self {
        Self::identity()
    }

    fn length(&self) -> u64 {
        self.search_length()
    }

    fn fingerprint(&self) -> [u64; 2] {
        let mut hasher = Fingerprinter::default();
        self.hash(&mut hasher);
        hasher.fingerprint()
    }

    fn find_roots(&self, _: [u32; 2], (): &mut ()) {}

    fn become_neighbour(
        &mut self,
        from: &Self,
        (): &(),
        by: &Product<G>,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        *self = by.applied_to(from, meter)?;
        Ok(())
    }

    fn apply(&mut self, by: &Product<G>, meter: &mut Meter<'_>) -> Result<(), Stop> {
        *self = by.applied_to(self, meter)?;
        Ok(())
    }
}

impl<G: Searchable> Shelved for G {
    type Shelf = Vec<G>;

    const BYTES_PER_WORD: usize = 4;
    const BYTES_PER_RANK: usize = 112;

    fn words(&self) -> usize {
        self.held_bytes().div_ceil(Self::BYTES_PER_WORD)
    }
}

impl<G: Searchable> Shelf<G> for Vec<G> {
    fn reserve(&mut self, points: usize, _: usize) -> Result<(), Stop> {
        reserve(self, points)
    }

    fn push(&mut self, point: &G) {
        Vec::push(self, point.clone());
    }

    fn load(&self, number: usize, point: &mut G) {
        point.clone_from(&self[number]);
    }
}

/// Hashes each piece in one call, which for short ones is much faster than a streaming hash.
#[derive(Default)]
pub(super) struct Fingerprinter(u128);

impl Fingerprinter {
    pub(super) fn fingerprint(&self) -> [u64; 2] {
        bytemuck::must_cast(self.0)
    }
}

impl Hasher for Fingerprinter {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        // Stirring what came before makes the order of the pieces count.
        const STIR: u128 = 0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835;
        self.0 = self.0.wrapping_mul(STIR).rotate_left(61) ^ xxh3_128(bytes);
    }

    fn finish(&self) -> u64 {
        self.fingerprint()[0]
    }
}
