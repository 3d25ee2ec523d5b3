//! The Cayley graph of any generators, walked a layer at a time.
//!
//! A *layer* is a sphere, or the ends of all words of one length with their counts. A *step* multiplies a layer by
//! every letter to make the next. An edge changes the length by at most 1, so a new sphere is those products less
//! the two spheres before it. Four things keep a step small and quick:
//!
//! - An element is packed into as few machine words as it needs, and a letter multiplies it in that form.
//! - g and g⁻¹ have the same length and equally many words, so a layer holds only one of them.
//! - The products are sorted into *shards* by their hashes. Each shard then meets its duplicates in the cache, on a
//!   thread of its own, and no step waits on a large table.
//! - If the products do not fit the memory, the step takes several *passes*, each for some of the shards.
//!
//! Each file uses only those before it in this order: `code`; `layer`; `scatter`, `gather`;
//! `step`; `terms`.

mod code;
mod gather;
mod layer;
mod scatter;
mod step;
mod terms;

pub use terms::{Ball, Returns, SphereSizes};
pub use thompson_nf::{GroupElement, Packer, Unpacker};

use std::sync::Arc;
use thompson_nf::{Halt, Letter, NormalForm};

/// The memory budget of a [`Cayley`] graph that is given no other, in bytes.
pub const DEFAULT_WALK_MEMORY: u64 = 4_000_000_000;

/// The Cayley graph of the group that some elements generate. The default is F with x0 and x1.
///
/// Its walks give a term at a time, so that a refusal loses none of those before it. With the `rayon`
/// feature they run on the threads of the current pool. Neither the terms, nor their order, nor the
/// place of a refusal depends on the number of threads. The group may be any [`GroupElement`].
///
/// ```
/// use thompson_geom::{Cayley, NormalForm};
///
/// let graph = Cayley::<NormalForm>::new(["x0".parse()?, "x1".parse()?, "x2".parse()?]);
/// assert_eq!(graph.sphere_sizes(3).collect::<Result<Vec<_>, _>>()?, [1, 6, 26, 104]);
/// assert_eq!(graph.ball(3).collect::<Result<Vec<_>, _>>()?.len(), 137);
/// assert_eq!(Cayley::default().returns(10).last(), Some(Ok(19_884_u32.into())));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Cayley<G = NormalForm> {
    /// Each generator, and then its inverse.
    letters: Arc<[G]>,
    memory: u64,
}

/// Why a walk of a [`Cayley`] graph ends early. `E` is the error of the group's product.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WalkError<E> {
    /// The next term does not fit the memory budget.
    #[error("length {length} needs more memory than the budget of {budget} bytes")]
    #[non_exhaustive]
    Budget {
        /// The first radius, or number of steps, that has no term.
        length: u32,
        /// The budget, in bytes.
        budget: u64,
    },
    /// The system refused memory that the budget allows.
    #[error("length {length} needs more memory than the system gives")]
    #[non_exhaustive]
    Memory {
        /// The first radius, or number of steps, that has no term.
        length: u32,
    },
    /// A product is too large for the group's type.
    #[error(transparent)]
    Product(E),
}

/// A term, or why there is none.
type Term<T, G> = Result<T, WalkError<<G as GroupElement>::Error>>;
type WatchedTerm<T, G> = Result<T, Halt<WalkError<<G as GroupElement>::Error>>>;

impl<G: GroupElement> Cayley<G> {
    /// The graph with an edge from each g to g s and to g s⁻¹, for each generator s.
    pub fn new(generators: impl IntoIterator<Item = G>) -> Self {
        let letters = generators.into_iter().flat_map(|g| {
            let inverse = g.inverse();
            [g, inverse]
        });
        Self { letters: letters.collect(), memory: DEFAULT_WALK_MEMORY }
    }

    /// Limits the bytes in which a walk holds elements. Each thread's working memory comes on top: a
    /// few megabytes, or about 1% of a large budget.
    ///
    /// A step that has little room is made in several passes, each of which takes all products again.
    #[must_use]
    pub fn with_memory(self, bytes: u64) -> Self {
        Self { memory: bytes, ..self }
    }

    /// The number of elements at each distance from 1, from 0 to `radius`.
    ///
    /// It takes a product for each edge, and holds three spheres, of which the last is only counted.
    #[must_use]
    pub fn sphere_sizes(&self, radius: u32) -> SphereSizes<G> {
        SphereSizes::new(self, radius)
    }

    /// Each element within `radius` of 1, once, with its distance, the nearest first. The order within
    /// a sphere is the same on every platform, but another release may change it.
    ///
    /// It takes a product for each edge, and holds three spheres.
    #[must_use]
    pub fn ball(&self, radius: u32) -> Ball<G> {
        Ball::new(self, radius)
    }

    /// The number of words of each length from 0 to `steps` that equal 1: the cogrowth series.
    ///
    /// k generators always make 2k letters, even if some are equal or are their own inverses. It walks
    /// half as far as `steps`, and holds the ends of the words of two lengths.
    #[must_use]
    pub fn returns(&self, steps: u32) -> Returns<G> {
        Returns::new(self, steps)
    }
}

impl Default for Cayley {
    fn default() -> Self {
        Self::new([0, 1].into_iter().flat_map(Letter::positive).map(NormalForm::from))
    }
}
