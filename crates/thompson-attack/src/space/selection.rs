//! One move of a beam: of all the neighbours that are offered, the best few are kept.

use super::point::Point;
use crate::Stop;
use crate::budget::Meter;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use std::collections::BTreeMap;
use std::mem::{replace, take};

/// A set of half fingerprints. A collision only makes a search pass over one element.
#[derive(Default)]
pub(crate) struct Fingerprints(HashTable<u64>);

impl Fingerprints {
    pub(crate) fn count(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn contains(&self, [half, _]: [u64; 2]) -> bool {
        self.0.find(half, |&known| known == half).is_some()
    }

    /// Says whether it was new.
    pub(crate) fn insert(&mut self, [half, _]: [u64; 2]) -> bool {
        let entry = self.0.entry(half, |&known| known == half, |&known| known);
        let is_new = matches!(entry, Entry::Vacant(_));
        entry.or_insert(half);
        is_new
    }
}

/// What a beam counts against the budget of memory. The numbers decide where a search stops, so those of
/// a released search do not change.
pub(crate) trait Cost<P> {
    /// For each point that has been offered, kept or not.
    const PER_OFFER: usize;

    /// For a point, while it is held.
    fn of(point: &P) -> usize;
}

pub(crate) struct Candidate<P, O> {
    pub(crate) point: P,
    pub(crate) fingerprint: [u64; 2],
    /// How the search came to it.
    pub(crate) origin: O,
}

/// The candidates of the lowest ranks `R`, and of equal ones the earliest. It is used again for each move.
pub(crate) struct Selection<P, O, R> {
    width: usize,
    /// Where the caller makes the point that it will offer.
    pub(crate) point: P,
    offered: Fingerprints,
    best: BTreeMap<(R, usize), Candidate<P, O>>,
    /// All that the search keeps, these candidates included.
    bytes: usize,
    spares: Vec<P>,
    has_dropped_any: bool,
}

impl<P: Point, O, R: Ord> Selection<P, O, R> {
    pub(crate) fn new(width: usize) -> Self {
        Self {
            width,
            point: P::blank(),
            offered: Fingerprints::default(),
            best: BTreeMap::new(),
            bytes: 0,
            spares: Vec::new(),
            has_dropped_any: false,
        }
    }

    /// Starts a move, while the search keeps so many bytes elsewhere.
    pub(crate) fn start(&mut self, other_bytes: usize) {
        self.offered.0.clear();
        self.bytes = other_bytes;
    }

    /// Whether this move meets the fingerprint for the first time. Only then is its point offered.
    pub(crate) fn is_new(&mut self, fingerprint: [u64; 2]) -> bool {
        self.offered.insert(fingerprint)
    }

    /// Keeps [`point`](Self::point) if it is among the best so far.
    pub(crate) fn offer<C: Cost<P>>(
        &mut self,
        rank: R,
        fingerprint: [u64; 2],
        origin: O,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        let point_bytes = C::of(&self.point);
        self.bytes += point_bytes + C::PER_OFFER;
        meter.keep(self.bytes)?;

        let key = (rank, self.offered.count());
        let spare = if self.best.len() == self.width
            && let Some(worst) = self.best.last_entry()
        {
            self.has_dropped_any = true;
            if key > *worst.key() {
                self.bytes -= point_bytes;
                return Ok(());
            }
            let dropped = worst.remove().point;
            self.bytes -= C::of(&dropped);
            dropped
        } else {
            self.spares.pop().unwrap_or_else(P::blank)
        };
        let point = replace(&mut self.point, spare);
        self.best.insert(key, Candidate { point, fingerprint, origin });
        Ok(())
    }

    /// Ends a move, and gives its candidates with their ranks, the best first.
    pub(crate) fn finish(&mut self) -> impl Iterator<Item = (R, Candidate<P, O>)> + use<P, O, R> {
        take(&mut self.best).into_iter().map(|((rank, _), candidate)| (rank, candidate))
    }

    /// Takes a point that is no longer needed, for the sake of its memory.
    pub(crate) fn recycle(&mut self, point: P) {
        if self.spares.len() < P::SPARES {
            self.spares.push(point);
        }
    }

    /// Whether any move so far had more candidates than the width.
    pub(crate) fn has_dropped_any(&self) -> bool {
        self.has_dropped_any
    }
}
