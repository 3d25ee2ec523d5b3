//! One pass of beam search on one equation. A beam of 1 is the greedy search.

use super::landscape::{Landscape, bytes_of};
use super::point::Point;
use super::{Peeled, Search};
use crate::Stop;
use crate::budget::Meter;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use std::collections::BTreeMap;
use std::mem::replace;
use thompson_kex::rand_core::Rng;

#[derive(Clone, Copy)]
pub(super) enum Ending {
    /// After this many moves.
    Moves(usize),
    /// After this many moves in a row without a new best score.
    Stalled(usize),
}

pub(super) struct Pass<'a, P: Point> {
    pub(super) landscape: &'a Landscape<'a, P>,
    pub(super) search: Search,
    pub(super) ending: Ending,
    /// Bytes kept outside the pass.
    pub(super) held: usize,
}

pub(super) enum PassEnd<P> {
    Solved(Box<Peeled>),
    /// The best point that the pass reached.
    Best(P),
}

struct Candidate<P> {
    point: P,
    fingerprint: u64,
    came_by: Option<usize>,
}

/// A set of 8-byte entries at its emptiest, just as it doubles.
const BYTES_PER_SEEN: usize = 32;

/// What one move of the beam leaves for the next to reuse.
#[derive(Default)]
struct Workspace<P: Point> {
    offered: Fingerprints,
    roots: P::Roots,
    spares: Vec<P>,
}

/// A set whose members are their own hashes.
#[derive(Default)]
struct Fingerprints(HashTable<u64>);

impl Fingerprints {
    fn contains(&self, fingerprint: u64) -> bool {
        self.0.find(fingerprint, |&known| known == fingerprint).is_some()
    }

    /// Says whether it was new.
    fn insert(&mut self, fingerprint: u64) -> bool {
        let entry = self.0.entry(fingerprint, |&known| known == fingerprint, |&known| known);
        let is_new = matches!(entry, Entry::Vacant(_));
        entry.or_insert(fingerprint);
        is_new
    }
}

impl<P: Point> Pass<'_, P> {
    pub(super) fn run(
        &self,
        start: P,
        rng: &mut impl Rng,
        meter: &mut Meter<'_>,
    ) -> Result<PassEnd<P>, Stop> {
        let (mut best_score, mut best, mut best_at) =
            (self.landscape.score(&start, meter)?, start.clone(), 0);
        let mut beam =
            vec![Candidate { fingerprint: start.fingerprint(), point: start, came_by: None }];
        let (mut seen, mut work) = (Fingerprints::default(), Workspace::default());
        for moves in 0.. {
            for Candidate { point, fingerprint, .. } in &beam {
                meter.count_vertex();
                seen.insert(*fingerprint);
                if let Some(solution) = self.landscape.solution_at(point, meter)? {
                    return Ok(PassEnd::Solved(Box::new(solution)));
                }
                let score = self.landscape.score(point, meter)?;
                if score < best_score {
                    (best_score, best, best_at) = (score, point.clone(), moves);
                }
            }
            let ended = match self.ending {
                Ending::Moves(most) => moves >= most,
                Ending::Stalled(most) => moves - best_at >= most,
            };
            if ended || beam.is_empty() {
                break;
            }
            beam = self.advance(beam, &seen, &mut work, rng, meter)?;
        }
        Ok(PassEnd::Best(best))
    }

    /// The best neighbours that are new. Ties are broken at random.
    fn advance(
        &self,
        beam: Vec<Candidate<P>>,
        seen: &Fingerprints,
        work: &mut Workspace<P>,
        rng: &mut impl Rng,
        meter: &mut Meter<'_>,
    ) -> Result<Vec<Candidate<P>>, Stop> {
        let Workspace { offered, roots, spares } = work;
        let (mut next, mut point) = (BTreeMap::new(), spares.pop().unwrap_or_default());
        offered.0.clear();
        let mut bytes = self.held
            + seen.0.len() * BYTES_PER_SEEN
            + beam.iter().map(|kept| bytes_of(&kept.point)).sum::<usize>();
        for from in &beam {
            meter.step()?;
            self.landscape.find_roots(&from.point, roots);
            for by in self.moves_after(from.came_by) {
                self.landscape.neighbour((&from.point, roots), by, &mut point, meter)?;
                let fingerprint = point.fingerprint();
                if seen.contains(fingerprint) || !offered.insert(fingerprint) {
                    continue;
                }
                let score = self.landscape.score(&point, meter)?;
                let ahead =
                    score.min(self.best_beyond(&point, by, self.search.lookahead(), meter)?);
                bytes += bytes_of(&point) + BYTES_PER_SEEN;
                meter.keep(bytes)?;
                let rank = (ahead, score, rng.next_u32(), offered.0.len());
                let mut spare = None;
                if next.len() == self.search.width().get() as usize
                    && let Some(worst) = next.last_entry()
                {
                    if rank > *worst.key() {
                        bytes -= bytes_of(&point);
                        continue;
                    }
                    let Candidate { point: dropped, .. } = worst.remove();
                    bytes -= bytes_of(&dropped);
                    spare = Some(dropped);
                }
                let point = replace(&mut point, spare.or_else(|| spares.pop()).unwrap_or_default());
                next.insert(rank, Candidate { point, fingerprint, came_by: Some(by) });
            }
        }
        spares.push(point);
        spares.extend(beam.into_iter().map(|old| old.point).take(P::SPARES));
        spares.truncate(P::SPARES);
        Ok(next.into_values().collect())
    }

    fn moves_after(&self, came_by: Option<usize>) -> impl Iterator<Item = usize> {
        (0..self.landscape.moves.len()).filter(move |by| Some(by ^ 1) != came_by)
    }

    /// The best score that 1 to `moves` further moves reach.
    fn best_beyond(
        &self,
        point: &P,
        came_by: usize,
        moves: u8,
        meter: &mut Meter<'_>,
    ) -> Result<u64, Stop> {
        let mut best = u64::MAX;
        if moves > 0 {
            meter.step()?;
            let (mut roots, mut further) = Default::default();
            self.landscape.find_roots(point, &mut roots);
            for by in self.moves_after(Some(came_by)) {
                self.landscape.neighbour((point, &roots), by, &mut further, meter)?;
                let beyond = self.best_beyond(&further, by, moves - 1, meter)?;
                best = best.min(self.landscape.score(&further, meter)?).min(beyond);
            }
        }
        Ok(best)
    }
}
