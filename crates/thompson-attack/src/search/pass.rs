//! One pass of beam search on one equation. A beam of 1 is the greedy search.

use super::in_f::InF;
use super::landscape::{Landscape, bytes_of};
use super::{Peeled, Search};
use crate::Stop;
use crate::budget::Meter;
use crate::space::{Candidate, Cost, Fingerprints, Selection};
use thompson_kex::rand_core::Rng;

#[derive(Clone, Copy)]
pub(super) enum Ending {
    /// After this many moves.
    Moves(usize),
    /// After this many moves in a row without a new best score.
    Stalled(usize),
}

pub(super) struct Pass<'a, P: InF> {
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

/// The move that led to a point, unless it is the start.
type CameBy = Option<usize>;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    /// The best score within the look-ahead.
    ahead: u64,
    score: u64,
    /// Ties are broken at random.
    luck: u32,
}

/// A set of 8-byte entries at its emptiest, just as it doubles.
const BYTES_PER_SEEN: usize = 32;

impl<P: InF> Cost<P> for Pass<'_, P> {
    const PER_OFFER: usize = BYTES_PER_SEEN;

    fn of(point: &P) -> usize {
        bytes_of(point)
    }
}

/// What a pass carries from one move to the next.
struct State<P: InF> {
    beam: Vec<Candidate<P, CameBy>>,
    seen: Fingerprints,
    next: Selection<P, CameBy, Rank>,
    roots: P::Roots,
}

impl<P: InF> Pass<'_, P> {
    pub(super) fn run(
        &self,
        start: P,
        rng: &mut impl Rng,
        meter: &mut Meter<'_>,
    ) -> Result<PassEnd<P>, Stop> {
        let mut best = start.clone();
        let mut best_score = self.landscape.score(&start, meter)?;
        let mut best_at = 0;
        let mut state = State {
            beam: vec![Candidate { fingerprint: start.fingerprint(), point: start, origin: None }],
            seen: Fingerprints::default(),
            next: Selection::new(self.search.width().get() as usize),
            roots: P::Roots::default(),
        };
        for moves in 0.. {
            for Candidate { point, fingerprint, .. } in &state.beam {
                meter.count_vertex();
                state.seen.insert(*fingerprint);
                if let Some(solution) = self.landscape.solution_at(point, meter)? {
                    return Ok(PassEnd::Solved(Box::new(solution)));
                }
                let score = self.landscape.score(point, meter)?;
                if score < best_score {
                    best.clone_from(point);
                    best_score = score;
                    best_at = moves;
                }
            }
            let ended = match self.ending {
                Ending::Moves(most) => moves >= most,
                Ending::Stalled(most) => moves - best_at >= most,
            };
            if ended || state.beam.is_empty() {
                break;
            }
            self.advance(&mut state, rng, meter)?;
        }
        Ok(PassEnd::Best(best))
    }

    /// Replaces the beam by its best neighbours that are new.
    fn advance(
        &self,
        State { beam, seen, next, roots }: &mut State<P>,
        rng: &mut impl Rng,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        let moves = &self.landscape.moves;
        let beam_bytes: usize = beam.iter().map(|kept| bytes_of(&kept.point)).sum();
        next.start(self.held + seen.count() * BYTES_PER_SEEN + beam_bytes);
        for from in &*beam {
            meter.step()?;
            from.point.find_roots(moves.reach, roots);
            for by in moves.after(from.origin) {
                next.point.become_neighbour(&from.point, roots, &moves.list[by], meter)?;
                let fingerprint = next.point.fingerprint();
                if seen.contains(fingerprint) || !next.is_new(fingerprint) {
                    continue;
                }
                let score = self.landscape.score(&next.point, meter)?;
                let beyond = self.best_beyond(&next.point, by, self.search.lookahead(), meter)?;
                let rank = Rank { ahead: score.min(beyond), score, luck: rng.next_u32() };
                next.offer::<Self>(rank, fingerprint, Some(by), meter)?;
            }
        }
        for old in beam.drain(..) {
            next.recycle(old.point);
        }
        beam.extend(next.finish().map(|(_, candidate)| candidate));
        Ok(())
    }

    /// The best score that 1 to `depth` further moves reach.
    fn best_beyond(
        &self,
        point: &P,
        came_by: usize,
        depth: u8,
        meter: &mut Meter<'_>,
    ) -> Result<u64, Stop> {
        let mut best = u64::MAX;
        if depth == 0 {
            return Ok(best);
        }
        meter.step()?;
        let moves = &self.landscape.moves;
        let mut roots = P::Roots::default();
        let mut further = P::blank();
        point.find_roots(moves.reach, &mut roots);
        for by in moves.after(Some(came_by)) {
            further.become_neighbour(point, &roots, &moves.list[by], meter)?;
            let beyond = self.best_beyond(&further, by, depth - 1, meter)?;
            best = best.min(self.landscape.score(&further, meter)?).min(beyond);
        }
        Ok(best)
    }
}
