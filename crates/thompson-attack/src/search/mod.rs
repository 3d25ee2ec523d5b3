//! `distance` and `beam`: the generic attacks on an equation y = g w h.
//!
//! A search builds a *guess* g' from the generators of g, one at a time. It has won when the *complement*
//! w⁻¹ g'⁻¹ y passes the test for h. A *score* says how near a guess seems. A *pass* is one descent by that
//! score, and a *restart* begins another pass near the best guess so far.
//!
//! | file | has |
//! |---|---|
//! | this one | which pass runs when, and how elements are held |
//! | `pass.rs` | one pass |
//! | `landscape.rs` | one equation's guesses, with their neighbours and scores |
//! | `in_f.rs`, `ends.rs` | what depends on how elements are held |

mod ends;
mod in_f;
mod landscape;
mod pass;
mod peeling;
mod score;
mod settings;

pub use peeling::{Peeled, Peeling};
pub(crate) use score::OwnScore;
pub use score::{Score, distance_to};
pub use settings::Search;

use crate::budget::Meter;
use crate::oriented::Oriented;
use crate::space::{Labelled, Pair};
use crate::{Budget, Instance, Outcome, Progress, Solution, Stop, seeded_rng};
use in_f::InF;
use landscape::{Landscape, SharedScore};
use pass::{Ending, Pass, PassEnd};
use std::cell::RefCell;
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
        Outcome { result: peel(equations, self, None, &mut meter), progress: meter.progress() }
    }

    /// [`peel`](Self::peel) with a score, as in [`Attack::run_scored`](crate::Attack::run_scored).
    pub fn peel_scored(
        self,
        equations: &[Peeling],
        budget: Budget,
        mut score: impl FnMut(&NormalForm) -> f64,
        mut observer: impl FnMut(&Progress) -> ControlFlow<()>,
    ) -> Outcome<Peeled> {
        let mut meter = Meter::start(budget, &mut observer);
        let result = peel(equations, self, Some(&mut score), &mut meter);
        Outcome { result, progress: meter.progress() }
    }
}

pub(crate) fn solve(
    instance: &Instance,
    search: Search,
    own_score: Option<&mut OwnScore<'_>>,
    meter: &mut Meter<'_>,
) -> Result<Solution, Stop> {
    let base = instance.base();
    let both = |sent| [Subgroup::A, Subgroup::B].map(|left| Oriented::new(base.w(), sent, left));
    let mut equations: Vec<_> = instance.messages().flat_map(both).collect();
    equations.retain(|equation| search.equations().contains(equation.name()));
    let peeling = |Oriented { left, w, y, .. }: &Oriented<'_>| {
        Peeling::standard(base.subgroups(), [*left, left.other()], (**w).clone(), (**y).clone())
    };
    let peelings: Vec<_> = equations.iter().map(peeling).collect();
    let found = peel(&peelings, search, own_score, meter)?;
    let solved = &equations[found.equation];
    Ok(solved.solved_by(instance, found.g, found.h)?.with_equation(solved.name()))
}

fn peel(
    equations: &[Peeling],
    search: Search,
    own_score: Option<&mut OwnScore<'_>>,
    meter: &mut Meter<'_>,
) -> Result<Peeled, Stop> {
    meter.hold_input(equations.iter().map(Peeling::held_bytes).sum())?;
    if let Some(score) = own_score {
        let score = RefCell::new(score);
        let shared = |element: &NormalForm| score.borrow_mut()(element);
        return peel_with::<NormalForm>(equations, search, Some(&shared), meter);
    }
    // All three take the same steps. Bits are faster than normal forms only for a score that is a length.
    if equations.iter().all(Peeling::suits_trees) && trees_fit(equations, search, meter) {
        peel_with::<Labelled>(equations, search, None, meter)
    } else if search.score() != Score::Distance && equations.iter().all(Peeling::suits_bits) {
        peel_with::<Pair>(equations, search, None, meter)
    } else {
        peel_with::<NormalForm>(equations, search, None, meter)
    }
}

/// Trees take more memory than a search counts for its points. They are used only where the budget is far
/// from both, so that it stops a search at the same step in any case.
fn trees_fit(equations: &[Peeling], search: Search, meter: &Meter<'_>) -> bool {
    const COUNTED_PER_LEAF_AND_CANDIDATE: u64 = 16;
    let leaves: u64 = equations.iter().map(|equation| equation.leaves() as u64).sum();
    let counted = COUNTED_PER_LEAF_AND_CANDIDATE * u64::from(search.width().get());
    leaves.saturating_mul(Labelled::BYTES_PER_LEAF as u64 + counted) <= meter.spare_bytes()
}

fn peel_with<P: InF>(
    equations: &[Peeling],
    search: Search,
    own_score: Option<SharedScore<'_>>,
    meter: &mut Meter<'_>,
) -> Result<Peeled, Stop> {
    let Peeling { w, y, .. } = equations.first().ok_or(Stop::Exhausted)?;
    let mut landscapes = Vec::new();
    for (number, equation) in equations.iter().enumerate() {
        landscapes.push(Landscape::<P>::new(number, equation, search.score(), own_score, meter)?);
    }
    // A distance stays level for many moves that do make progress; a length does not.
    let ending = if search.restarts() && search.score() != Score::Distance {
        Ending::Stalled(2)
    } else {
        Ending::Moves(2 * w.len().max(1))
    };
    let held = landscapes.iter().map(|landscape| landscape.bytes).sum();
    let mut rng = seeded_rng([0; 4]);

    let mut climbs = Vec::new();
    for landscape in &landscapes {
        let pass = Pass { landscape, search, ending, held };
        match pass.run(landscape.start()?, &mut rng, meter)? {
            PassEnd::Solved(solution) => return Ok(*solution),
            PassEnd::Best(_) if landscape.moves.count() == 0 => {}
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
struct Climb<'a, P: InF> {
    pass: Pass<'a, P>,
    /// The best point so far.
    point: P,
    fruitless_steps: u64,
}

impl<P: InF> Climb<'_, P> {
    /// Runs a pass from the best point times a random power of a random generator. Descent
    /// stalls where the rest of g lies out of the generators' reach; a power brings that part near,
    /// which a random word of the same length does not.
    fn restart(
        &mut self,
        longest_kick: usize,
        rng: &mut impl Rng,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Peeled>, Stop> {
        let landscape = self.pass.landscape;
        let steps_before = meter.steps();
        let by = rng.next_u32() as usize % landscape.moves.count();
        let power = 1 + rng.next_u32() as usize % longest_kick;
        let mut start = self.point.clone();
        for done in 0..power {
            if done % landscape.moves.count() == 0 {
                meter.step()?;
            }
            start.apply(&landscape.moves.list[by], meter)?;
        }
        let point = match self.pass.run(start, rng, meter)? {
            PassEnd::Solved(solution) => return Ok(Some(*solution)),
            PassEnd::Best(point) => point,
        };
        self.fruitless_steps += meter.steps() - steps_before;
        let score = landscape.score(&point, meter)?;
        let record = landscape.score(&self.point, meter)?;
        if score < record {
            self.fruitless_steps = 0;
        }
        if score <= record {
            self.point = point;
        }
        Ok(None)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Party, Trial};

    fn run<P: InF>(equations: &[Peeling], search: Search) -> (Result<Peeled, Stop>, u64, u64) {
        let mut observer = |_: &_| ControlFlow::Continue(());
        let mut meter = Meter::start(Budget::unlimited().with_max_steps(1500), &mut observer);
        let result = peel_with::<P>(equations, search, None, &mut meter);
        (result, meter.steps(), meter.progress().vertices)
    }

    #[test]
    fn trees_take_the_steps_of_normal_forms() {
        let mut solved = 0;
        for (number, (s, m)) in (0..20).zip([(2, 8), (3, 32), (8, 40), (3, 200)].iter().cycle()) {
            let trial = Trial::new(1, *s, *m, number).unwrap();
            let base = trial.instance().base();
            let equation = |(party, sides): (Party, _)| {
                let y = trial.instance().message(party).unwrap().clone();
                Peeling::standard(base.subgroups(), sides, base.w().clone(), y)
            };
            let equations = [
                (Party::Alice, [Subgroup::A, Subgroup::B]),
                (Party::Bob, [Subgroup::B, Subgroup::A]),
            ]
            .map(equation);
            for &score in Score::ALL {
                let search = Search::beam().with_score(score).with_lookahead(u8::from(number == 1));
                let on_trees = run::<Labelled>(&equations, search);
                assert_eq!(on_trees, run::<NormalForm>(&equations, search), "{number} {score:?}");
                solved += u32::from(on_trees.0.is_ok());
            }
        }
        assert!((20..60).contains(&solved), "{solved}");
    }
}
