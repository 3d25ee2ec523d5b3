//! The generic attacks: which pass runs when.

mod landscape;
mod pass;
mod point;
mod score;
mod settings;

pub use score::Score;
pub use settings::Search;

use crate::algorithm1::Pair;
use crate::budget::Meter;
use crate::equation::Equation;
use crate::{Instance, Solution, Stop, seeded_rng};
use landscape::Landscape;
use pass::{Ending, Pass, PassEnd};
use point::Point;
use thompson_kex::Subgroup;
use thompson_kex::rand_core::Rng;
use thompson_nf::NormalForm;

pub(crate) fn solve(
    instance: &Instance,
    search: Search,
    meter: &mut Meter<'_>,
) -> Result<Solution, Stop> {
    if search.score() != Score::Distance && suits_bits(instance) {
        solve_with::<Pair>(instance, search, meter)
    } else {
        solve_with::<NormalForm>(instance, search, meter)
    }
}

/// Whether a bit for each leaf takes no more memory than a search counts for the letters.
fn suits_bits(instance: &Instance) -> bool {
    let w = instance.base().w();
    instance.messages().all(|(_, y)| {
        let largest = w.max_index().max(y.max_index()).unwrap_or(0) + 2 * instance.base().s();
        // Bits do not check for overflow, so they keep far from it.
        largest as usize / 16 <= y.len() + 8 && w.len() + y.len() < 1 << 24
    })
}

fn solve_with<P: Point>(
    instance: &Instance,
    search: Search,
    meter: &mut Meter<'_>,
) -> Result<Solution, Stop> {
    let w = instance.base().w();
    let mut landscapes = Vec::new();
    for message in instance.messages() {
        for left in [Subgroup::A, Subgroup::B] {
            landscapes.push(Landscape::<P>::new(
                instance,
                Equation::new(w, message, left),
                search.score(),
                meter,
            )?);
        }
    }
    // A distance stays level for many moves that do make progress; a length does not.
    let ending = match search.restarts() && search.score() != Score::Distance {
        true => Ending::Stalled(2),
        false => Ending::Moves(2 * w.len().max(1)),
    };
    let held = landscapes.iter().map(Landscape::bytes).sum();
    let mut rng = seeded_rng([0; 4]);

    let mut climbs = Vec::new();
    for landscape in &landscapes {
        let pass = Pass { landscape, search, ending, held };
        match pass.run(landscape.start()?, &mut rng, meter)? {
            PassEnd::Solved(solution) => return Ok(*solution),
            PassEnd::Best(point) => climbs.push(Climb { pass, point, fruitless_steps: 0 }),
        }
    }

    // A walk of n letters strays about √n trees from where its generators reach.
    let longest_kick = 5 * instance.first_message().1.len().div_ceil(2).isqrt().max(1);
    while search.restarts()
        && let Some(climb) = climbs.iter_mut().min_by_key(|climb| climb.fruitless_steps)
    {
        if let Some(solution) = climb.restart(longest_kick, &mut rng, meter)? {
            return Ok(solution);
        }
    }
    Err(Stop::Exhausted)
}

/// The passes on one equation. The one that has gone the fewest steps without a record goes next.
struct Climb<'a, P: Point> {
    pass: Pass<'a, P>,
    /// The best point so far.
    point: P,
    fruitless_steps: u64,
}

impl<P: Point> Climb<'_, P> {
    /// Runs a pass from the best point times a random power of a random generator. Descent
    /// stalls where the rest of g lies out of the generators' reach; a power brings that part near,
    /// which a random word of the same length does not.
    fn restart(
        &mut self,
        longest_kick: usize,
        rng: &mut impl Rng,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Solution>, Stop> {
        let (landscape, steps_before) = (self.pass.landscape, meter.steps());
        let by = rng.next_u32() as usize % landscape.moves.len();
        let power = 1 + rng.next_u32() as usize % longest_kick;
        let mut start = self.point.clone();
        for done in 0..power {
            if done % landscape.moves.len() == 0 {
                meter.step()?;
            }
            landscape.apply(&mut start, by, meter)?;
        }
        let point = match self.pass.run(start, rng, meter)? {
            PassEnd::Solved(solution) => return Ok(Some(*solution)),
            PassEnd::Best(point) => point,
        };
        self.fruitless_steps += meter.steps() - steps_before;
        let (score, record) = (landscape.score(&point), landscape.score(&self.point));
        if score < record {
            self.fruitless_steps = 0;
        }
        if score <= record {
            self.point = point;
        }
        Ok(None)
    }
}
