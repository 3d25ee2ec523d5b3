//! Reads a reduced pair of forests a leaf at a time. Each path through the states is one element.
//!
//! Pairs are (domain, range), and in a set of forests bit 0 is the domain and bit 1 the range.

use crate::metric::formula::Label;

pub(super) const BOTH: u8 = 0b11;

/// What is fixed in a sphere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Measure {
    /// The word length. The forests have pointers, and their leaves are x1, x2, ….
    Length,
    /// The carets of each tree, which are as many as the leaves x0, x1, … under its right spine.
    Carets,
}

/// All that the rest of a diagram depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct State {
    /// The right children that have not started yet.
    pub(super) waiting: [u32; 2],
    /// The forests whose pointer lies behind.
    pub(super) passed: u8,
    /// What is left of the measure.
    pub(super) budget: u32,
    /// Whether [`Choice::PLAIN`] would leave the diagram unreduced.
    pub(super) bars_plain: bool,
}

/// What one leaf has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Choice {
    /// Carets whose leftmost leaf it is.
    pub(super) carets: [u32; 2],
    /// The forests whose pointer is on a tree that starts here.
    pub(super) pointers: u8,
}

impl Choice {
    /// The first choice in the order.
    pub(super) const PLAIN: Self = Self { carets: [0; 2], pointers: 0 };
}

impl State {
    /// The forests that may put their pointer on the next leaf.
    pub(super) fn may_point(self) -> u8 {
        (u8::from(self.waiting[0] == 0) | u8::from(self.waiting[1] == 0) << 1) & !self.passed
    }
}

impl Measure {
    pub(super) fn start(self, size: u32) -> State {
        match self {
            // The first leaf has no space before it, but is charged 2 for one like any other.
            Self::Length => {
                State { waiting: [0; 2], passed: 0, budget: size + 2, bars_plain: true }
            }
            Self::Carets => {
                State { waiting: [0; 2], passed: BOTH, budget: size, bars_plain: false }
            }
        }
    }

    /// The index of the first leaf's generator.
    pub(super) fn first_index(self) -> u32 {
        match self {
            Self::Length => 1,
            Self::Carets => 0,
        }
    }

    /// By carets, it is the leaves that are counted.
    pub(super) fn caret_cost(self) -> u32 {
        match self {
            Self::Length => 1,
            Self::Carets => 0,
        }
    }

    /// The cost of the next leaf, apart from its carets. Which forest has them makes no difference.
    pub(super) fn leaf_cost(self, state: State, has_carets: bool) -> u32 {
        let label = |forest: usize| {
            Label::of(state.waiting[forest] == 0, state.passed >> forest & 1 == 1, has_carets)
        };
        match self {
            Self::Length => label(0).weight(label(1)),
            Self::Carets => 1,
        }
    }

    /// Whether a state with no budget ends a diagram. Any leaves that it lacks are plain and free.
    pub(super) fn accepts(self, state: State) -> bool {
        match self {
            Self::Length => state.passed == BOTH && !state.bars_plain,
            Self::Carets => state.waiting == [0; 2],
        }
    }

    /// The state after one more leaf, if it is allowed.
    pub(super) fn step(self, state: State, choice: Choice) -> Option<State> {
        let Choice { carets, pointers } = choice;
        let total = carets[0] + carets[1];
        let cost = self.leaf_cost(state, total > 0) + self.caret_cost() * total;
        let budget = state.budget.checked_sub(cost)?;
        let ends_idly = budget == 0 && state.waiting == [0; 2];
        if choice == Choice::PLAIN && (state.bars_plain || ends_idly) {
            return None;
        }
        Some(State {
            waiting: [0, 1].map(|forest| state.waiting[forest].saturating_sub(1) + carets[forest]),
            passed: state.passed | pointers,
            budget,
            bars_plain: carets[0] > 0 && carets[1] > 0,
        })
    }

    /// No leaf after this state has more carets in the two forests together.
    pub(super) fn most_carets(self, state: State) -> u32 {
        match self {
            Self::Length => state.budget.saturating_sub(self.leaf_cost(state, true)),
            Self::Carets => {
                state.waiting.iter().map(|&waiting| state.budget - waiting.max(1)).sum()
            }
        }
    }

    /// The choices from `first` on, by all their carets, then the range's, then the pointers. This
    /// order is part of what a seed gives.
    pub(super) fn choices(self, state: State, first: Choice) -> impl Iterator<Item = Choice> {
        let most = self.most_carets(state);
        std::iter::successors(Some(first), move |choice| Some(choice.following(state)))
            .take_while(move |choice| choice.carets[0] + choice.carets[1] <= most)
    }
}

impl Choice {
    /// The next in the order, whatever it costs.
    pub(super) fn following(self, state: State) -> Self {
        let allowed = state.may_point();
        // The next subset of `allowed` in binary counting, which is empty again after the last.
        let pointers = self.pointers.wrapping_sub(allowed) & allowed;
        let carets = match self.carets {
            same if pointers != 0 => same,
            [0, range] => [range + 1, 0],
            [domain, range] => [domain - 1, range + 1],
        };
        Self { carets, pointers }
    }
}
