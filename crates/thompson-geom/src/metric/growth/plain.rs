//! Counts reduced diagrams by length, a leaf at a time, in the manner of Elder, Fusy and Rechnitzer.
//! The rest of a diagram depends only on a small [`State`] of what came before.

use crate::metric::formula::Label;
use crate::{Limit, TooLarge};
use num_bigint::BigUint;

const RADIUS: TooLarge = TooLarge::new(Limit::Radius, 300, "for the radius of the plain count");

/// The plain twin of [`growth`](super::growth), for tests and benchmarks. O(radius³) additions.
///
/// # Errors
/// If `radius` is above 300.
pub fn plain_growth(radius: u32) -> Result<Vec<BigUint>, TooLarge> {
    RADIUS.check(radius.into())?;
    let radius = radius as usize;
    let mut census =
        Census { radius, layers: Default::default(), spheres: vec![BigUint::ZERO; radius + 1] };
    census.layers.fill(vec![BigUint::ZERO; State::slots(radius)]);
    let nothing =
        State { waiting: [0; 2], past_pointer: [false; 2], phase: Phase::Done { in_both: false } };
    census.add_leaf(nothing, None, &1_u8.into());
    for length in 0..=radius {
        // A step that adds no length lowers `waiting` or moves on to a later phase.
        for waiting in
            (0..=length).rev().flat_map(|sum| (0..=sum).map(move |first| [first, sum - first]))
        {
            for (phase, past_pointer) in
                PHASES.into_iter().flat_map(|phase| CHOICES.map(|flags| (phase, flags)))
            {
                census.advance(State { waiting, past_pointer, phase }, length);
            }
        }
    }
    Ok(census.spheres)
}

/// A yes or no for each forest.
const CHOICES: [[bool; 2]; 4] = [[false, false], [false, true], [true, false], [true, true]];

/// The carets at a leaf are added one by one: the domain's, then the range's. `in_both` says whether
/// the leaf has carets in both forests.
#[derive(Clone, Copy)]
enum Phase {
    Domain { in_both: bool },
    Range { in_both: bool },
    Done { in_both: bool },
}

const PHASES: [Phase; 6] = [
    Phase::Domain { in_both: false },
    Phase::Domain { in_both: true },
    Phase::Range { in_both: false },
    Phase::Range { in_both: true },
    Phase::Done { in_both: false },
    Phase::Done { in_both: true },
];

#[derive(Clone, Copy)]
struct State {
    /// In each forest, the right children that have not started yet.
    waiting: [usize; 2],
    past_pointer: [bool; 2],
    phase: Phase,
}

impl State {
    fn slots(radius: usize) -> usize {
        (radius + 1) * (radius + 2) / 2 * CHOICES.len() * PHASES.len()
    }

    fn slot(self) -> usize {
        let sum = self.waiting[0] + self.waiting[1];
        let flags = 2 * usize::from(self.past_pointer[0]) + usize::from(self.past_pointer[1]);
        let phase = match self.phase {
            Phase::Domain { in_both } => usize::from(in_both),
            Phase::Range { in_both } => 2 + usize::from(in_both),
            Phase::Done { in_both } => 4 + usize::from(in_both),
        };
        ((sum * (sum + 1) / 2 + self.waiting[0]) * CHOICES.len() + flags) * PHASES.len() + phase
    }
}

struct Census {
    radius: usize,
    /// Unfinished diagrams by length modulo 5, as a leaf adds at most 4.
    layers: [Vec<BigUint>; 5],
    spheres: Vec<BigUint>,
}

impl Census {
    fn add(&mut self, state: State, length: usize, count: &BigUint) {
        if length <= self.radius {
            self.layers[length % 5][state.slot()] += count;
        }
    }

    fn advance(&mut self, state: State, length: usize) {
        let count = std::mem::take(&mut self.layers[length % 5][state.slot()]);
        let (forest, next) = match state.phase {
            _ if count == BigUint::ZERO => return,
            Phase::Done { .. } => return self.add_leaf(state, Some(length), &count),
            Phase::Domain { in_both: true } => (0, Phase::Range { in_both: true }),
            Phase::Domain { in_both } => (0, Phase::Done { in_both }),
            Phase::Range { in_both } => (1, Phase::Done { in_both }),
        };
        let mut higher = state;
        higher.waiting[forest] += 1;
        self.add(higher, length + 1, &count);
        self.add(State { phase: next, ..state }, length, &count);
    }

    /// Adds a leaf in every way. `length` is `None` for the first, which has no space before it.
    fn add_leaf(&mut self, before: State, length: Option<usize>, count: &BigUint) {
        let starts_tree = before.waiting.map(|waiting| waiting == 0);
        let can_point = |points: &[bool; 2]| {
            (0..2).all(|k| !points[k] || (starts_tree[k] && !before.past_pointer[k]))
        };
        for (carets, points) in
            CHOICES.into_iter().filter(can_point).flat_map(|p| CHOICES.map(|carets| (carets, p)))
        {
            let bare = carets == [false; 2];
            let idle = bare && points == [false; 2] && starts_tree == [true; 2];
            let bad_pair = bare && matches!(before.phase, Phase::Done { in_both: true });
            if bad_pair || (idle && length.is_none()) {
                continue;
            }
            let [domain, range] =
                [0, 1].map(|k| Label::of(starts_tree[k], before.past_pointer[k], carets[k]));
            let length = length.map_or(0, |length| length + domain.weight(range) as usize)
                + usize::from(carets[0])
                + usize::from(carets[1]);
            let after = State {
                waiting: [0, 1]
                    .map(|k| before.waiting[k].saturating_sub(1) + usize::from(carets[k])),
                past_pointer: [0, 1].map(|k| before.past_pointer[k] || points[k]),
                phase: match carets {
                    [true, in_both] => Phase::Domain { in_both },
                    [false, true] => Phase::Range { in_both: false },
                    [false, false] => Phase::Done { in_both: false },
                },
            };
            self.add(after, length, count);
            if !idle
                && after.waiting == [0; 2]
                && after.past_pointer == [true; 2]
                && length <= self.radius
            {
                self.spheres[length] += count;
            }
        }
    }
}
