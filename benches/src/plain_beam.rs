//! `Search::beam()` with a general product, and a hash of the whole normal form, for each neighbour.
//!
//! It takes the same steps as the library, so the ratio of their times is what the library's tuning gains.
//! A *pass* keeps the two shortest neighbours of its points, until it stops getting shorter. Then a *kick*
//! multiplies the best point so far by a random power of a move, and another pass starts from there.

use std::collections::HashSet;
use thompson_attack::{Instance, NormalForm, Party, Subgroup, seeded_rng};
use thompson_kex::Subgroups;
use thompson_kex::rand_core::Rng;
use xxhash_rust::xxh3::{xxh3_64, xxh3_64_with_seed};

const WIDTH: usize = 2;

/// y = g w h, searched from the point y w⁻¹.
struct Equation {
    subgroups: Subgroups,
    right: Subgroup,
    w: NormalForm,
    w_inverse: NormalForm,
    moves: Vec<NormalForm>,
}

/// The search of one equation.
struct Climb {
    equation: Equation,
    /// The shortest point so far.
    record: NormalForm,
    /// The steps since the record was last shortened.
    fruitless: u64,
}

/// A point in a beam.
struct Candidate {
    point: NormalForm,
    fingerprint: u64,
    /// The move that would undo its last one.
    back: Option<usize>,
}

/// How far a search came.
#[derive(Clone, Copy, Debug, Default)]
pub struct Counts {
    /// The points that it expanded, with a share for its kicks.
    pub steps: u64,
    /// The points that it tested.
    pub vertices: u64,
}

struct Run<R> {
    rng: R,
    most_steps: u64,
    counts: Counts,
}

/// Searches until it solves the instance or runs out of steps.
#[must_use]
pub fn plain_beam(instance: &Instance, most_steps: u64) -> Counts {
    let mut run = Run { rng: seeded_rng([0; 4]), most_steps, counts: Counts::default() };
    run.search(instance);
    run.counts
}

fn fingerprint(element: &NormalForm) -> u64 {
    let positive = xxh3_64(bytemuck::cast_slice(element.positive()));
    xxh3_64_with_seed(bytemuck::cast_slice(element.negative()), positive)
}

/// Each method returns `None` once the run is over, whether solved or out of steps.
impl<R: Rng> Run<R> {
    fn take_step(&mut self) -> Option<()> {
        if self.counts.steps == self.most_steps {
            return None;
        }
        self.counts.steps += 1;
        Some(())
    }

    fn search(&mut self, instance: &Instance) -> Option<()> {
        let subgroups = instance.base().subgroups();
        let mut climbs = Vec::new();
        for party in [Party::Alice, Party::Bob] {
            for left in [Subgroup::A, Subgroup::B] {
                let [w, y] = [instance.base().w(), instance.message(party).unwrap()]
                    .map(|g| if party.left() == left { g.clone() } else { g.inverse() });
                let moves =
                    subgroups.generators(left).into_iter().flat_map(|g| [g.inverse(), g]).collect();
                let equation =
                    Equation { subgroups, right: left.other(), w_inverse: w.inverse(), w, moves };
                let record = self.pass(&equation, y * &equation.w_inverse)?;
                climbs.push(Climb { equation, record, fruitless: 0 });
            }
        }
        let longest_kick =
            5 * instance.message(Party::Alice).unwrap().len().div_ceil(2).isqrt().max(1);
        loop {
            let Climb { equation, record, fruitless } =
                climbs.iter_mut().min_by_key(|climb| climb.fruitless).unwrap();
            let before = self.counts.steps;
            let mut start = record.clone();
            let by = &equation.moves[self.rng.next_u32() as usize % equation.moves.len()];
            for done in 0..=self.rng.next_u32() as usize % longest_kick {
                if done % equation.moves.len() == 0 {
                    self.take_step()?;
                }
                start = by * start;
            }
            let best = self.pass(equation, start)?;
            *fruitless =
                if best.len() < record.len() { 0 } else { *fruitless + self.counts.steps - before };
            if best.len() <= record.len() {
                *record = best;
            }
        }
    }

    /// The shortest point that a beam reaches before it stalls for two moves.
    fn pass(&mut self, equation: &Equation, start: NormalForm) -> Option<NormalForm> {
        let mut best = start.clone();
        let mut stalled = 0;
        let mut seen = HashSet::new();
        let mut beam =
            vec![Candidate { fingerprint: fingerprint(&start), point: start, back: None }];
        loop {
            for Candidate { point, fingerprint, .. } in &beam {
                self.counts.vertices += 1;
                seen.insert(*fingerprint);
                let complement = &equation.w_inverse * point * &equation.w;
                if equation.subgroups.contains(equation.right, &complement) {
                    return None;
                }
                if point.len() < best.len() {
                    best = point.clone();
                    stalled = 0;
                }
            }
            if stalled == 2 || beam.is_empty() {
                return Some(best);
            }
            let mut next = Vec::new();
            let mut offered = HashSet::new();
            for Candidate { point: from, back, .. } in &beam {
                self.take_step()?;
                for by in (0..equation.moves.len()).filter(|&by| Some(by) != *back) {
                    let point = &equation.moves[by] * from;
                    let fingerprint = fingerprint(&point);
                    if !seen.contains(&fingerprint) && offered.insert(fingerprint) {
                        // Ties are broken at random.
                        let rank = (point.len(), self.rng.next_u32());
                        next.push((rank, Candidate { point, fingerprint, back: Some(by ^ 1) }));
                    }
                }
            }
            next.sort_by_key(|(rank, _)| *rank);
            beam = next.into_iter().take(WIDTH).map(|(_, kept)| kept).collect();
            stalled += 1;
        }
    }
}
