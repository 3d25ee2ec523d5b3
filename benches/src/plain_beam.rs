//! `Search::beam()` with a general product, and a hash of the whole normal form, for each neighbour.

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

struct Run<R> {
    rng: R,
    most_steps: u64,
    steps: u64,
    vertices: u64,
}

/// Returns the steps and the vertices when it solves the instance or runs out of steps.
#[must_use]
pub fn plain_beam(instance: &Instance, most_steps: u64) -> (u64, u64) {
    let mut run = Run { rng: seeded_rng([0; 4]), most_steps, steps: 0, vertices: 0 };
    run.search(instance);
    (run.steps, run.vertices)
}

fn fingerprint(element: &NormalForm) -> u64 {
    let positive = xxh3_64(bytemuck::cast_slice(element.positive()));
    xxh3_64_with_seed(bytemuck::cast_slice(element.negative()), positive)
}

/// `None` ends the run.
impl<R: Rng> Run<R> {
    fn step(&mut self) -> Option<()> {
        (self.steps < self.most_steps).then(|| self.steps += 1)
    }

    fn search(&mut self, instance: &Instance) -> Option<()> {
        let (subgroups, mut climbs) = (instance.base().subgroups(), Vec::new());
        for party in [Party::Alice, Party::Bob] {
            for left in [Subgroup::A, Subgroup::B] {
                let [w, y] = [instance.base().w(), instance.message(party).unwrap()]
                    .map(|g| if party.left() == left { g.clone() } else { g.inverse() });
                let moves =
                    subgroups.generators(left).into_iter().flat_map(|g| [g.inverse(), g]).collect();
                let equation =
                    Equation { subgroups, right: left.other(), w_inverse: w.inverse(), w, moves };
                let best = self.pass(&equation, y * &equation.w_inverse)?;
                climbs.push((0, equation, best));
            }
        }
        let longest_kick =
            5 * instance.message(Party::Alice).unwrap().len().div_ceil(2).isqrt().max(1);
        loop {
            let (fruitless, equation, record) =
                climbs.iter_mut().min_by_key(|climb| climb.0).unwrap();
            let (before, mut start) = (self.steps, record.clone());
            let by = &equation.moves[self.rng.next_u32() as usize % equation.moves.len()];
            for done in 0..=self.rng.next_u32() as usize % longest_kick {
                if done % equation.moves.len() == 0 {
                    self.step()?;
                }
                start = by * start;
            }
            let best = self.pass(equation, start)?;
            *fruitless =
                if best.len() < record.len() { 0 } else { *fruitless + self.steps - before };
            if best.len() <= record.len() {
                *record = best;
            }
        }
    }

    /// The shortest point that a beam reaches before it stalls for two moves.
    fn pass(&mut self, equation: &Equation, start: NormalForm) -> Option<NormalForm> {
        let (mut best, mut stalled, mut seen) = (start.clone(), 0, HashSet::new());
        let mut beam = vec![(fingerprint(&start), start, None)];
        loop {
            for (print, point, _) in &beam {
                self.vertices += 1;
                seen.insert(*print);
                let complement = &equation.w_inverse * point * &equation.w;
                if equation.subgroups.contains(equation.right, &complement) {
                    return None;
                }
                if point.len() < best.len() {
                    (best, stalled) = (point.clone(), 0);
                }
            }
            if stalled == 2 || beam.is_empty() {
                return Some(best);
            }
            let (mut next, mut offered) = (Vec::new(), HashSet::new());
            for (_, from, back) in &beam {
                self.step()?;
                for by in (0..equation.moves.len()).filter(|&by| Some(by) != *back) {
                    let point = &equation.moves[by] * from;
                    let print = fingerprint(&point);
                    if !seen.contains(&print) && offered.insert(print) {
                        next.push((
                            (point.len(), self.rng.next_u32()),
                            (print, point, Some(by ^ 1)),
                        ));
                    }
                }
            }
            next.sort_by_key(|(rank, _)| *rank);
            beam = next.into_iter().take(WIDTH).map(|(_, kept)| kept).collect();
            stalled += 1;
        }
    }
}
