//! The generic attacks: which pass runs when.

mod landscape;
mod pass;
mod peeling;
mod point;
mod score;
mod settings;

pub use peeling::{Peeled, Peeling};
pub use score::Score;
pub use settings::Search;

use crate::algorithm1::Pair;
use crate::budget::Meter;
use crate::equation::Equation;
use crate::{Budget, Instance, Outcome, Progress, Solution, Stop, seeded_rng};
use landscape::Landscape;
use pass::{Ending, Pass, PassEnd};
use point::Point;
use std::ops::ControlFlow;
use thompson_kex::Subgroup;
use thompson_kex::rand_core::Rng;
use thompson_nf::NormalForm;

impl Search {
    /// Works on all these equations in turn, until one is solved. `observer` is that of
    /// [`Attack::run_with`](crate::Attack::run_with).
    pub fn peel(
        self,
        equations: &[Peeling],
        budget: Budget,
        mut observer: impl FnMut(&Progress) -> ControlFlow<()>,
    ) -> Outcome<Peeled> {
        let mut meter = Meter::start(budget, &mut observer);
        Outcome { result: peel(equations, self, &mut meter), progress: meter.progress() }
    }
}

pub(crate) fn solve(
    instance: &Instance,
    search: Search,
    meter: &mut Meter<'_>,
) -> Result<Solution, Stop> {
    let (w, subgroups) = (instance.base().w(), instance.base().subgroups());
    let both = |message| [Subgroup::A, Subgroup::B].map(|left| Equation::new(w, message, left));
    let equations: Vec<_> = instance.messages().flat_map(both).collect();
    let peeling = |Equation { left, w, y, .. }: &Equation<'_>| {
        Peeling::standard(subgroups, [*left, left.other()], (**w).clone(), (**y).clone())
    };
    let found = peel(&equations.iter().map(peeling).collect::<Vec<_>>(), search, meter)?;
    equations[found.equation].solved_by(instance, found.g, found.h)
}

fn peel(equations: &[Peeling], search: Search, meter: &mut Meter<'_>) -> Result<Peeled, Stop> {
    if search.score() != Score::Distance && equations.iter().all(Peeling::suits_bits) {
        peel_with::<Pair>(equations, search, meter)
    } else {
        peel_with::<NormalForm>(equations, search, meter)
    }
}

fn peel_with<P: Point>(
    equations: &[Peeling],
    search: Search,
    meter: &mut Meter<'_>,
) -> Result<Peeled, Stop> {
    let Peeling { w, y, .. } = equations.first().ok_or(Stop::Exhausted)?;
    let landscape = |equation| Landscape::<P>::new(equation, search.score(), meter);
    let landscapes = equations.iter().enumerate().map(landscape).collect::<Result<Vec<_>, _>>()?;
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
            PassEnd::Best(_) if landscape.moves.is_empty() => {}
            PassEnd::Best(point) => climbs.push(Climb { pass, point, fruitless_steps: 0 }),
        }
    }

    // A walk of n letters strays about √n trees from where its generators reach.
    let longest_kick = 5 * y.len().div_ceil(2).isqrt().max(1);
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
    ) -> Result<Option<Peeled>, Stop> {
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
        let (score, record) =
            (landscape.score(&point, meter)?, landscape.score(&self.point, meter)?);
        if score < record {
            self.fruitless_steps = 0;
        }
        if score <= record {
            self.point = point;
        }
        Ok(None)
    }
}
