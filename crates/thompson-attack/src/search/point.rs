//! The two ways to hold a point of a search. Both give the same steps and results.

use crate::algorithm1::{Move, Pair, Roots, engine};
use std::borrow::Cow;
use thompson_nf::{NormalForm, Overflow};
use xxhash_rust::xxh3::{xxh3_64, xxh3_64_with_seed};

/// An element that is multiplied on the left.
pub(super) trait Point: Clone + Default {
    type Move;
    /// What all neighbours of one point have in common.
    type Roots: Default;
    /// How many dropped points are worth keeping for their memory.
    const SPARES: usize;

    fn of(element: NormalForm) -> Self;
    fn element(&self) -> Cow<'_, NormalForm>;
    fn len(&self) -> usize;
    /// A collision only makes the search pass over one element.
    fn fingerprint(&self) -> u64;
    /// [`Pair::exponents`], where they are much cheaper than a product.
    fn exponents(&self) -> Option<[i64; 2]>;

    fn move_by(element: NormalForm) -> Self::Move;
    fn element_of(by: &Self::Move) -> &NormalForm;
    /// Prepares for moves whose indices are at most `last`.
    fn find_roots(&self, last: u32, roots: &mut Self::Roots);
    fn become_neighbour(
        &mut self,
        from: &Self,
        roots: &Self::Roots,
        by: &Self::Move,
    ) -> Result<(), Overflow>;
    fn apply(&mut self, by: &Self::Move) -> Result<(), Overflow>;
}

/// The plain way, for any element and any move.
impl Point for NormalForm {
    type Move = Self;
    type Roots = ();
    const SPARES: usize = 0;

    fn of(element: NormalForm) -> Self {
        element
    }

    fn element(&self) -> Cow<'_, NormalForm> {
        Cow::Borrowed(self)
    }

    fn len(&self) -> usize {
        self.len()
    }

    fn fingerprint(&self) -> u64 {
        let positive = xxh3_64(bytemuck::cast_slice(self.positive()));
        xxh3_64_with_seed(bytemuck::cast_slice(self.negative()), positive)
    }

    fn exponents(&self) -> Option<[i64; 2]> {
        None
    }

    fn move_by(element: NormalForm) -> Self {
        element
    }

    fn element_of(by: &Self) -> &NormalForm {
        by
    }

    fn find_roots(&self, _: u32, (): &mut ()) {}

    fn become_neighbour(&mut self, from: &Self, (): &(), by: &Self) -> Result<(), Overflow> {
        by.try_mul(from).map(|product| *self = product)
    }

    fn apply(&mut self, by: &Self) -> Result<(), Overflow> {
        by.try_mul(self).map(|product| *self = product)
    }
}

/// Two bits a letter, for small indices and moves that are generators.
impl Point for Pair {
    type Move = Move;
    type Roots = Roots;
    const SPARES: usize = 4;

    fn of(element: NormalForm) -> Self {
        Self::of(&element)
    }

    fn element(&self) -> Cow<'_, NormalForm> {
        Cow::Owned(self.to_element())
    }

    fn len(&self) -> usize {
        self.len as usize
    }

    fn fingerprint(&self) -> u64 {
        engine::Stored::fingerprint(self)[0]
    }

    fn exponents(&self) -> Option<[i64; 2]> {
        Some(self.exponents())
    }

    fn move_by(element: NormalForm) -> Move {
        Move::on_the_left(element)
    }

    fn element_of(by: &Move) -> &NormalForm {
        &by.generator
    }

    fn find_roots(&self, last: u32, roots: &mut Roots) {
        self.find_roots([last, 0], roots);
    }

    fn become_neighbour(&mut self, from: &Self, roots: &Roots, by: &Move) -> Result<(), Overflow> {
        self.become_neighbour(from, roots, by);
        Ok(())
    }

    fn apply(&mut self, by: &Move) -> Result<(), Overflow> {
        self.apply(by);
        Ok(())
    }
}
