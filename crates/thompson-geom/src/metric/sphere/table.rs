//! The exact number of ways to finish a diagram from each state.
//!
//! The sums U, V and G are those of the census in `growth`, which keeps no table.

use super::automaton::{BOTH, Choice, Measure, State};
use num_bigint::BigUint;
use thompson_nf::{Interrupted, Watch};

pub(super) struct Table {
    pub(super) measure: Measure,
    pub(super) start: State,
    /// By budget. They hold the states that do not bar a plain leaf.
    layers: Vec<Layer>,
}

/// Numbers end to end, which takes a third of the memory of a `BigUint` each.
struct Layer {
    bounds: Vec<u32>,
    digits: Vec<u32>,
}

impl Layer {
    fn push(&mut self, number: &BigUint) {
        self.digits.extend(number.iter_u32_digits());
        self.bounds.push(self.digits.len() as u32);
    }

    fn get(&self, slot: usize) -> &[u32] {
        match self.bounds.get(slot..slot + 2) {
            Some(&[start, end]) => &self.digits[start as usize..end as usize],
            _ => &[],
        }
    }
}

/// The sums over the carets of a leaf, for one budget, by slot.
#[derive(Default)]
struct Sums {
    u: Vec<BigUint>,
    v: Vec<BigUint>,
    /// G - E: the ways with at least one caret.
    with_carets: Vec<BigUint>,
}

impl Table {
    pub(super) fn new(
        measure: Measure,
        size: u32,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Interrupted> {
        let mut table = Self { measure, start: measure.start(size), layers: Vec::new() };
        // Those of this budget and of the two below. The oldest lend their memory to the next.
        let mut sums: [Sums; 3] = Default::default();
        for budget in 0..=table.start.budget {
            let states = table.states(budget);
            sums.rotate_right(1);
            table.add_layer(&states, &sums, watch)?;
            table.sum_carets(&states, &mut sums, watch)?;
        }
        Ok(table)
    }

    /// The number of ways to finish.
    pub(super) fn ways(&self, state: State) -> BigUint {
        let all = BigUint::from_slice(self.digits(state));
        if state.bars_plain { all - BigUint::from_slice(self.after_plain(state)) } else { all }
    }

    /// The first choice from `first` on after which the diagram can be finished.
    pub(super) fn live_choice(&self, state: State, first: Choice) -> Option<Choice> {
        let is_live = |next: State| {
            let all = self.digits(next);
            if next.bars_plain { all != self.after_plain(next) } else { !all.is_empty() }
        };
        let mut choices = self.measure.choices(state, first);
        choices.find(|&choice| self.measure.step(state, choice).is_some_and(is_live))
    }

    /// The leaves of the element with `rank` others before it, each with the state before it. There
    /// must be more elements than that.
    pub(super) fn path(&self, mut rank: BigUint) -> impl Iterator<Item = (State, Choice)> {
        let mut state = self.start;
        std::iter::from_fn(move || {
            if state.budget == 0 {
                return None;
            }
            for choice in self.measure.choices(state, Choice::PLAIN) {
                let Some(next) = self.measure.step(state, choice) else { continue };
                let ways = self.ways(next);
                if rank < ways {
                    let before = state;
                    state = next;
                    return Some((before, choice));
                }
                rank -= ways;
            }
            unreachable!("the ways from a state are those of its choices")
        })
    }

    fn digits(&self, state: State) -> &[u32] {
        self.layers[state.budget as usize].get(self.slot(state))
    }

    /// The ways that start with a plain leaf, were it not barred.
    fn after_plain(&self, state: State) -> &[u32] {
        let next = self.measure.step(State { bars_plain: false, ..state }, Choice::PLAIN);
        next.map_or(&[], |next| self.digits(next))
    }

    /// A state shares its slot with its mirror image, and comes after those where fewer wait.
    fn slot(&self, state: State) -> usize {
        let State { waiting: [a, b], passed, .. } = state;
        let (more, fewer) = (a.max(b) as usize, a.min(b) as usize);
        let passed = if a < b { (passed >> 1 | passed << 1) & BOTH } else { passed };
        match self.measure {
            Measure::Length => 4 * ((more + fewer + 1).pow(2) / 4 + fewer) + usize::from(passed),
            Measure::Carets => more * (more + 1) / 2 + fewer,
        }
    }

    /// The states of a layer, by slot. Any others cannot be reached or cannot be finished.
    fn states(&self, budget: u32) -> Vec<State> {
        let state = |waiting, passed| State { waiting, passed, budget, bars_plain: false };
        match self.measure {
            Measure::Length => (0..=self.start.budget - budget)
                .flat_map(|sum| (0..=sum / 2).map(move |fewer| [sum - fewer, fewer]))
                .flat_map(|waiting| (0..=BOTH).map(move |passed| state(waiting, passed)))
                .collect(),
            Measure::Carets => (0..=budget)
                .flat_map(|more| (0..=more).map(move |fewer| state([more, fewer], BOTH)))
                .collect(),
        }
    }

    fn add_layer(
        &mut self,
        states: &[State],
        sums: &[Sums; 3],
        watch: &mut Watch<'_>,
    ) -> Result<(), Interrupted> {
        let budget = self.layers.len();
        self.layers.push(Layer { bounds: vec![0], digits: Vec::new() });
        // These keep their memory from one state to the next.
        let mut ways = BigUint::ZERO;
        let mut term = BigUint::ZERO;
        for &state in states {
            watch.work(8)?;
            let is_finished = budget == 0 && self.measure.accepts(state);
            ways.assign_from_slice(if is_finished { &[1] } else { &[] });
            let cost = self.measure.leaf_cost(state, true) as usize;
            for pointers in (0..=BOTH).filter(|set| budget > 0 && set & !state.may_point() == 0) {
                if let Some(next) = self.measure.step(state, Choice { carets: [0; 2], pointers }) {
                    term.assign_from_slice(self.digits(next));
                    ways += &term;
                }
                let waiting = state.waiting.map(|waiting| waiting.saturating_sub(1));
                let next = State { waiting, passed: state.passed | pointers, ..state };
                ways += entry(&sums[cost].with_carets, self.slot(next));
            }
            self.layers[budget].push(&ways);
        }
        self.layers[budget].bounds.shrink_to_fit();
        self.layers[budget].digits.shrink_to_fit();
        Ok(())
    }

    fn sum_carets(
        &self,
        states: &[State],
        sums: &mut [Sums; 3],
        watch: &mut Watch<'_>,
    ) -> Result<(), Interrupted> {
        let Sums { u, v, with_carets } = &mut sums[0];
        for numbers in [u, v, with_carets] {
            numbers.resize(states.len(), BigUint::ZERO);
        }
        // How much lower the budget is after one caret, and after one that the forests share.
        let (caret, shared) = match self.measure {
            Measure::Length => (1, 2),
            Measure::Carets => (0, 1),
        };
        let mut ways = BigUint::ZERO;
        let mut sum = BigUint::ZERO;
        for (slot, &state) in states.iter().enumerate().rev() {
            watch.work(8)?;
            let [a, b] = state.waiting;
            ways.assign_from_slice(self.digits(state));
            sum.clone_from(&ways);
            sum += entry(&sums[caret].u, self.slot(State { waiting: [a + 1, b], ..state }));
            sums[0].u[slot].clone_from(&sum);
            sum += entry(&sums[caret].v, self.slot(State { waiting: [a, b + 1], ..state }));
            sums[0].v[slot].clone_from(&sum);
            sum -= entry(&sums[shared].v, slot);
            sum -= &ways;
            sums[0].with_carets[slot].clone_from(&sum);
        }
        Ok(())
    }
}

fn entry(numbers: &[BigUint], slot: usize) -> &BigUint {
    static ZERO: BigUint = BigUint::ZERO;
    numbers.get(slot).unwrap_or(&ZERO)
}
