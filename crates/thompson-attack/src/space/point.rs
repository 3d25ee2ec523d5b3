//! What a search asks of an element, however it is held.

use crate::Stop;
use crate::budget::Meter;

/// A vertex of a search's graph. Every way to hold an element gives the same steps and results.
pub(crate) trait Point: Clone {
    type Move;
    /// What all neighbours of one point have in common.
    type Roots: Default;

    /// How many dropped points are worth keeping for their memory.
    const SPARES: usize;

    /// Some point, to be overwritten.
    fn blank() -> Self;
    /// The letters of its normal form, or what another group has in their place.
    fn length(&self) -> u64;
    /// 128 bits that tell points apart. A solution is verified, so a collision cannot make a wrong one.
    fn fingerprint(&self) -> [u64; 2];

    /// Prepares for the moves of a graph with this [`reach`](Moves::reach).
    fn find_roots(&self, reach: [u32; 2], roots: &mut Self::Roots);
    fn become_neighbour(
        &mut self,
        from: &Self,
        roots: &Self::Roots,
        by: &Self::Move,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop>;
    fn apply(&mut self, by: &Self::Move, meter: &mut Meter<'_>) -> Result<(), Stop>;
}

/// A point that Algorithm 1 can keep by the million.
pub(crate) trait Shelved: Point {
    type Shelf: Shelf<Self>;

    /// The unit of [`words`](Self::words).
    const BYTES_PER_WORD: usize;
    /// What the queue of one rank counts for.
    const BYTES_PER_RANK: usize;

    /// The memory that it holds.
    fn words(&self) -> usize;
}

/// Points that are put away for good, numbered from 0.
pub(crate) trait Shelf<P>: Default {
    /// Makes room for so many points, of so many words in all.
    fn reserve(&mut self, points: usize, words: usize) -> Result<(), Stop>;
    fn push(&mut self, point: &P);
    fn load(&self, number: usize, point: &mut P);
}

/// The edges at each vertex. Move k undoes move k ^ 1.
pub(crate) struct Moves<P: Point> {
    pub(crate) list: Vec<P::Move>,
    /// The largest index in a generator on the left and on the right, for points that have roots.
    pub(crate) reach: [u32; 2],
}

impl<P: Point> Moves<P> {
    pub(crate) fn count(&self) -> usize {
        self.list.len()
    }

    /// All moves but the one that leads straight back.
    pub(crate) fn after(&self, came_by: Option<usize>) -> impl Iterator<Item = usize> + use<P> {
        (0..self.count()).filter(move |by| Some(by ^ 1) != came_by)
    }
}
