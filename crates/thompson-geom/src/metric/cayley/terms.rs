//! The three walks, a term at a time.

use super::code::DIGIT;
use super::gather::{Totals, pair_size};
use super::layer::{Layer, first_record};
use super::step::{Goal, Keep, step};
use super::{Cayley, Term, WatchedTerm};
use num_bigint::BigUint;
use std::fmt;
use std::iter::FusedIterator;
use std::ops::RangeInclusive;
use thompson_nf::{GroupElement, Halt, Packer, Unpacker, Watch};

/// What the walks share.
struct Walk<G> {
    graph: Cayley<G>,
    /// The last two spheres, or the last counts; or none, if the last did not fit.
    layers: Vec<Layer>,
    /// The terms to come.
    lengths: RangeInclusive<u32>,
}

impl<G: GroupElement> Walk<G> {
    fn new(graph: &Cayley<G>, last: u32, count: &[u64]) -> Self {
        let identity = Layer::of_one(Packer::empty().code(|to| G::identity().pack(to)), count);
        Self { graph: graph.clone(), layers: vec![identity], lengths: 0..=last }
    }

    fn next_length(&self) -> Option<u32> {
        self.lengths.clone().next()
    }

    fn end(&mut self) {
        self.layers.clear();
        // A range whose start is past its end has no terms.
        self.lengths = RangeInclusive::new(1, 0);
    }

    /// An interruption changes nothing, and a failure ends the walk.
    fn advance(&mut self, goal: Goal, watch: &mut Watch<'_>) -> WatchedTerm<Totals, G> {
        // The next sphere needs two before it, and the next counts only one.
        let is_sphere = goal.width == 0;
        let old_layers = if is_sphere { 1 } else { 0 };
        match step(&self.graph, &self.layers, goal, watch) {
            Ok((Some(layer), totals)) => {
                self.layers.drain(..self.layers.len() - old_layers);
                self.layers.push(layer);
                Ok(totals)
            }
            Ok((None, totals)) => {
                self.layers.clear();
                Ok(totals)
            }
            Err(Halt::Interrupted) => Err(Halt::Interrupted),
            Err(failure) => {
                self.end();
                Err(failure)
            }
        }
    }

    /// Goes on to the next sphere, and returns its radius and its size.
    fn next_sphere(
        &mut self,
        keep: Keep,
        watch: &mut Watch<'_>,
    ) -> WatchedTerm<Option<(u32, u64)>, G> {
        let size = match self.next_length() {
            None => return Ok(None),
            Some(0) => 1,
            Some(length) => self.advance(Goal { length, width: 0, keep }, watch)?.elements,
        };
        Ok(self.lengths.next().map(|radius| (radius, size)))
    }

    /// For a step that gives `terms` terms: its layer is needed only if more follow.
    fn keep_after(&self, terms: usize) -> Keep {
        if self.lengths.clone().nth(terms).is_some() { Keep::IfItFits } else { Keep::Never }
    }
}

/// The iterator of [`Cayley::sphere_sizes`].
pub struct SphereSizes<G>(Walk<G>);

impl<G: GroupElement> SphereSizes<G> {
    pub(super) fn new(graph: &Cayley<G>, radius: u32) -> Self {
        Self(Walk::new(graph, radius, &[]))
    }

    fn term(&mut self, watch: &mut Watch<'_>) -> WatchedTerm<Option<u64>, G> {
        Ok(self.0.next_sphere(self.0.keep_after(1), watch)?.map(|(_, size)| size))
    }
}

/// The iterator of [`Cayley::ball`].
pub struct Ball<G> {
    walk: Walk<G>,
    radius: u32,
    /// The elements of the last sphere that are still to come.
    left: u64,
    /// The shard of the last sphere that holds the next record.
    shard: usize,
    /// Where that record starts in it.
    start: usize,
    /// That of the element given last, if it is still to come.
    inverse: Option<G>,
    packer: Packer,
}

impl<G: GroupElement> Ball<G> {
    pub(super) fn new(graph: &Cayley<G>, radius: u32) -> Self {
        let mut walk = Walk::new(graph, radius, &[]);
        walk.lengths.next();
        Self {
            walk,
            radius: 0,
            left: 1,
            shard: 0,
            start: 0,
            inverse: None,
            packer: Packer::empty(),
        }
    }

    /// How many elements of the present sphere are still to come. They come at once; after them, the
    /// walk makes the whole next sphere.
    #[must_use]
    pub fn left_in_sphere(&self) -> u64 {
        self.left
    }

    fn term(&mut self, watch: &mut Watch<'_>) -> WatchedTerm<Option<(G, u32)>, G> {
        if self.left == 0 {
            let Some((radius, size @ 1..)) = self.walk.next_sphere(Keep::Always, watch)? else {
                self.walk.end();
                return Ok(None);
            };
            self.radius = radius;
            self.left = size;
            self.shard = 0;
            self.start = 0;
        }
        let element = match self.inverse.take() {
            Some(inverse) => inverse,
            None => self.next_record(watch)?,
        };
        self.left -= 1;
        Ok(Some((element, self.radius)))
    }

    fn next_record(&mut self, watch: &mut Watch<'_>) -> WatchedTerm<G, G> {
        let shards = &self.walk.layers.last().expect("a sphere is being listed").shards;
        while self.start == shards[self.shard].len() {
            self.shard += 1;
            self.start = 0;
        }
        let code = first_record(&shards[self.shard][self.start..]);
        watch.work(64 * code.len())?;
        let element = G::unpack(&mut Unpacker::new(code));
        self.inverse = (pair_size::<G>(code, &mut self.packer) == 2).then(|| element.inverse());
        self.start += code.len();
        Ok(element)
    }
}

/// The iterator of [`Cayley::returns`].
///
/// Let p_n(g) count the words of length n that equal g. Then p_n(g) = p_n(g⁻¹), so the terms 2n - 1
/// and 2n are the sums of p_n(g) p_{n-1}(g) and of p_n(g)².
pub struct Returns<G> {
    walk: Walk<G>,
    /// The number of all words of the last layer's length, which bounds its counts.
    words: BigUint,
    /// The next term of an even length.
    even: BigUint,
}

impl<G: GroupElement> Returns<G> {
    pub(super) fn new(graph: &Cayley<G>, steps: u32) -> Self {
        Self { walk: Walk::new(graph, steps, &[1]), words: 1_u8.into(), even: 1_u8.into() }
    }

    fn term(&mut self, watch: &mut Watch<'_>) -> WatchedTerm<Option<BigUint>, G> {
        let term = match self.walk.next_length() {
            None => return Ok(None),
            Some(length) if length % 2 == 0 => std::mem::take(&mut self.even),
            Some(length) => {
                let words = &self.words * self.walk.graph.letters.len();
                let width = words.bits().div_ceil(DIGIT.into()).max(1) as usize;
                let goal = Goal { length, width, keep: self.walk.keep_after(2) };
                let [odd, even] = self.walk.advance(goal, watch)?.products;
                self.words = words;
                self.even = even;
                odd
            }
        };
        self.walk.lengths.next();
        Ok(Some(term))
    }
}

macro_rules! iterators {
    ($($walk:ident gives $term:ty),*) => {$(
        impl<G: GroupElement> $walk<G> {
            /// [`next`](Iterator::next) under a [`Watch`], which is told how much of the present step
            /// is done. After an interruption the same term can be asked for again.
            pub fn next_watched(&mut self, watch: &mut Watch<'_>) -> Option<WatchedTerm<$term, G>> {
                self.term(watch).transpose()
            }
        }

        /// It ends after an error.
        impl<G: GroupElement> Iterator for $walk<G> {
            type Item = Term<$term, G>;

            fn next(&mut self) -> Option<Self::Item> {
                Watch::without(|watch| self.term(watch)).transpose()
            }
        }

        impl<G: GroupElement> FusedIterator for $walk<G> {}

        impl<G> fmt::Debug for $walk<G> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($walk)).finish_non_exhaustive()
            }
        }
    )*};
}
iterators!(SphereSizes gives u64, Ball gives (G, u32), Returns gives BigUint);
