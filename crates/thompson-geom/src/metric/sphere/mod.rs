//! All elements of one size, in a fixed order, with no table of elements.
//!
//! An automaton reads a reduced [forest diagram](super) a leaf at a time, and each path through it is one
//! element. A table holds the number of ways to finish from each state. That gives the size of the sphere, and
//! leads straight to the element of any rank: at each leaf, skip the choices whose ways the rank exceeds.
//! Listing then walks depth first from there, and never enters a state that has no ways.

mod automaton;
mod diagram;
mod table;
mod walk;

use crate::{Limit, TooLarge};
use automaton::Measure;
use diagram::{Diagram, Leaf};
use num_bigint::BigUint;
use std::fmt;
use std::iter::FusedIterator;
use std::sync::Arc;
use table::Table;
use thompson_nf::{Halt, NormalForm, Watch};
use walk::Walk;

const RADIUS: TooLarge =
    TooLarge::new(Limit::Radius, 300, "for the word length of listed or sampled elements");
const CARETS: TooLarge = TooLarge::new(Limit::Carets, 300, "carets in listed tree pairs");

/// The sizes of all elements in a batch, together. Much fewer would not repay linking a new walk's edges.
const BATCH: u32 = 1 << 19;

/// The elements of one word length, or of one number of carets, in a fixed order.
///
/// It holds O(n³) counts of O(n) bits for size n, and no elements. Clones and iterators share them.
///
/// ```
/// use thompson_geom::{Sphere, word_length};
///
/// let sphere = Sphere::of_radius(5)?;
/// assert_eq!(*sphere.size(), 314_u32.into());
/// assert!(sphere.iter().all(|g| word_length(&g) == 5));
/// assert!(sphere.shard(1, 2)?.chain(sphere.shard(2, 2)?).eq(&sphere));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Sphere {
    table: Arc<Table>,
    size: BigUint,
}

/// A shard's number is not between 1 and the number of shards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no shard {number} of {count}: shards are numbered from 1 to their count")]
pub struct NoSuchShard {
    number: u32,
    count: u32,
}

impl Sphere {
    /// The elements of this word length in x0 and x1. O(radius³) additions.
    ///
    /// # Errors
    /// If `radius` is above 300.
    pub fn of_radius(radius: u32) -> Result<Self, TooLarge> {
        Watch::without(|watch| Self::of_radius_watched(radius, watch))
    }

    /// [`of_radius`](Self::of_radius) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`of_radius`](Self::of_radius), or if the watch stops it.
    pub fn of_radius_watched(radius: u32, watch: &mut Watch<'_>) -> Result<Self, Halt<TooLarge>> {
        RADIUS.check(radius.into())?;
        Ok(Self::from_table(Table::new(Measure::Length, radius, watch)?))
    }

    /// The elements whose reduced [`TreePair`](crate::TreePair) has this many carets in each tree.
    /// The identity has 0, and no element has 1. O(carets³) additions.
    ///
    /// # Errors
    /// If `carets` is above 300.
    pub fn of_carets(carets: u32) -> Result<Self, TooLarge> {
        Watch::without(|watch| Self::of_carets_watched(carets, watch))
    }

    /// [`of_carets`](Self::of_carets) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`of_carets`](Self::of_carets), or if the watch stops it.
    pub fn of_carets_watched(carets: u32, watch: &mut Watch<'_>) -> Result<Self, Halt<TooLarge>> {
        CARETS.check(carets.into())?;
        Ok(Self::from_table(Table::new(Measure::Carets, carets, watch)?))
    }

    fn from_table(table: Table) -> Self {
        Self { size: table.ways(table.start), table: Arc::new(table) }
    }

    /// The number of elements.
    #[must_use]
    pub fn size(&self) -> &BigUint {
        &self.size
    }

    /// The element with `rank` others before it, if there are that many. O(n²) subtractions, and
    /// O(n) on average.
    #[must_use]
    pub fn get(&self, rank: &BigUint) -> Option<NormalForm> {
        (*rank < self.size).then(|| {
            let mut diagram = Diagram::new(&self.table);
            self.table
                .path(rank.clone())
                .for_each(|(state, choice)| diagram.push(Leaf::of(state, choice)));
            diagram.element()
        })
    }

    /// Every element once, in O(n) time for each on average and memory that is polynomial in n.
    #[must_use]
    pub fn iter(&self) -> Elements {
        self.ranks(BigUint::ZERO, &self.size)
    }

    /// Part `number`, counted from 1, of `count` consecutive parts of [`iter`](Self::iter). Their
    /// sizes differ by at most 1. It starts as quickly as [`get`](Self::get).
    ///
    /// # Errors
    /// If `number` is 0 or above `count`.
    pub fn shard(&self, number: u32, count: u32) -> Result<Elements, NoSuchShard> {
        if !(1..=count).contains(&number) {
            return Err(NoSuchShard { number, count });
        }
        let [start, end] = [number - 1, number].map(|before| &self.size * before / count);
        Ok(self.ranks(start, &end))
    }

    fn ranks(&self, start: BigUint, end: &BigUint) -> Elements {
        // Nobody can take 2^128 elements, so more than that need not be told apart.
        let left = u128::try_from(end - &start).unwrap_or(u128::MAX);
        Elements::new(&self.table, start, left)
    }
}

impl IntoIterator for Sphere {
    type Item = NormalForm;
    type IntoIter = Elements;

    fn into_iter(self) -> Elements {
        self.iter()
    }
}

impl IntoIterator for &Sphere {
    type Item = NormalForm;
    type IntoIter = Elements;

    fn into_iter(self) -> Elements {
        self.iter()
    }
}

impl fmt::Debug for Sphere {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sphere").field("size", &self.size).finish_non_exhaustive()
    }
}

/// The elements of a [`Sphere`], or of one shard. It borrows nothing, and can move to another thread.
#[derive(Clone)]
pub struct Elements {
    /// At the next element, if any is left.
    walk: Option<Walk>,
    left: u128,
    /// The rank after the last.
    end: BigUint,
}

impl Elements {
    fn new(table: &Arc<Table>, start: BigUint, left: u128) -> Self {
        let end = &start + left;
        Self { walk: (left > 0).then(|| Walk::new(Arc::clone(table), start)), left, end }
    }

    /// The remaining elements in consecutive parts of a few milliseconds each, for
    /// [`in_order`](crate::in_order) or other threads. Each part starts as quickly as [`Sphere::get`].
    pub fn batches(self) -> impl Iterator<Item = Self> + Send {
        let Self { walk, mut left, end } = self;
        std::iter::from_fn(move || {
            let table = walk.as_ref().filter(|_| left > 0)?.table();
            let start = &end - left;
            let most = BATCH / (table.start.budget + 1);
            let len = left.min(most.into());
            left -= len;
            Some(Self::new(table, start, len))
        })
    }
}

impl Iterator for Elements {
    type Item = NormalForm;

    fn next(&mut self) -> Option<NormalForm> {
        self.left = self.left.checked_sub(1)?;
        let walk = self.walk.as_mut()?;
        let element = walk.element();
        if self.left > 0 {
            walk.advance();
        }
        Some(element)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = usize::try_from(self.left).ok();
        (left.unwrap_or(usize::MAX), left)
    }
}

impl FusedIterator for Elements {}

impl fmt::Debug for Elements {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Elements").finish_non_exhaustive()
    }
}
