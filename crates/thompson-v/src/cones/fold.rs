//! The folded automaton, its cycles, and the trees that it unfolds to.

use crate::error::LEAVES;
use crate::pair::Pair;
use crate::{TooLarge, Tree};
use thompson_geom::algebra::{Core, fold_cones};
use thompson_nf::{Halt, Watch};

pub(crate) type State = usize;
pub(super) const ROOT: State = 0;

#[derive(Clone, Debug)]
pub(crate) struct Fold {
    core: Core,
    /// Each state after its children, except for a child that is an entrance.
    upwards: Vec<u32>,
    /// Whether a search in depth came back to the state from below. Every cycle has such a state.
    is_entrance: Vec<bool>,
}

/// A tree, and the state of each of its leaves.
pub(crate) struct Unfolded {
    pub(crate) tree: Tree,
    pub(super) states: Vec<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Visit {
    NotYet,
    Open,
    Done,
}

impl Fold {
    /// Nearly linear in the leaves of all the pairs.
    pub(crate) fn of(pairs: &[&Pair], watch: &mut Watch<'_>) -> Result<Self, Halt<TooLarge>> {
        let core = fold_cones(pairs, watch)?;
        let mut visits = vec![Visit::NotYet; core.state_count()];
        let mut is_entrance = vec![false; core.state_count()];
        let mut upwards = Vec::with_capacity(core.state_count());
        // A search would meet the states without children in no order of memory, so they go first.
        for state in (0..core.state_count()).filter(|&state| core.children(state).is_none()) {
            visits[state] = Visit::Done;
            upwards.push(state as u32);
        }
        // Each open state, and how many of its children have been looked at.
        let mut path = Vec::new();
        if visits[ROOT] == Visit::NotYet {
            visits[ROOT] = Visit::Open;
            path.push((ROOT as u32, 0_u8));
        }
        while let Some((state, looked_at)) = path.pop() {
            watch.work(1)?;
            let Some(children) = core.children(state as State).filter(|_| looked_at < 2) else {
                visits[state as State] = Visit::Done;
                upwards.push(state);
                continue;
            };
            path.push((state, looked_at + 1));
            let child = children[usize::from(looked_at)];
            match visits[child] {
                Visit::NotYet => {
                    visits[child] = Visit::Open;
                    path.push((child as u32, 0));
                }
                Visit::Open => is_entrance[child] = true,
                Visit::Done => {}
            }
        }
        Ok(Self { core, upwards, is_entrance })
    }

    pub(super) fn state_count(&self) -> usize {
        self.core.state_count()
    }

    pub(super) fn children(&self, state: State) -> Option<[State; 2]> {
        self.core.children(state)
    }

    pub(super) fn upwards(&self) -> impl DoubleEndedIterator<Item = State> {
        self.upwards.iter().map(|&state| state as State)
    }

    pub(super) fn is_entrance(&self, state: State) -> bool {
        self.is_entrance[state]
    }

    pub(crate) fn has_cycle(&self) -> bool {
        self.is_entrance.contains(&true)
    }

    /// The tree of all addresses down to the first state that is an entrance, has no children, or
    /// satisfies `is_leaf`. Its leaves are counted first, so a refusal is quick.
    pub(crate) fn unfold(
        &self,
        is_leaf: impl Fn(State) -> bool,
        watch: &mut Watch<'_>,
    ) -> Result<Unfolded, Halt<TooLarge>> {
        let halves = |state| {
            if self.is_entrance(state) || is_leaf(state) { None } else { self.children(state) }
        };
        let mut leaves = vec![1_u32; self.state_count()];
        for state in self.upwards() {
            watch.work(1)?;
            if let Some([left, right]) = halves(state) {
                leaves[state] = leaves[left].saturating_add(leaves[right]);
            }
        }
        LEAVES.check(leaves[ROOT].into())?;

        let mut depths = Vec::with_capacity(leaves[ROOT] as usize);
        let mut states = Vec::with_capacity(leaves[ROOT] as usize);
        let mut waiting = vec![(ROOT, 0)];
        while let Some((state, depth)) = waiting.pop() {
            watch.work(1)?;
            if let Some([left, right]) = halves(state) {
                waiting.extend([(right, depth + 1), (left, depth + 1)]);
            } else {
                depths.push(depth);
                states.push(state as u32);
            }
        }
        let tree = Tree::from_depths(depths).expect("the leaves of a tree within the limit");
        Ok(Unfolded { tree, states })
    }
}
