//! The folded core, as an automaton that reads addresses.
//!
//! It reads a leaf's address from the root until that ends, or reaches a state without children. An
//! element lies in the closure exactly when both addresses of each leaf end in the same state, with the same
//! digits left unread.

use crate::{Tree, TreePair};
use std::collections::HashMap;
use std::fmt;
use thompson_nf::{Interrupted, Watch};

pub(super) type State = u32;
pub(super) const ROOT: State = 0;
/// In place of the children of a state that has none.
pub(super) const NONE: State = State::MAX;

/// The core of a [`Subgroup`](crate::Subgroup): the trees of its generators, glued at their roots
/// and leaves, and folded.
///
/// A state has a left and a right child, or none. The root is state 0, and the others are numbered
/// breadth first, so `==` is isomorphism.
///
/// ```
/// use thompson_geom::algebra::Subgroup;
///
/// let whole = Subgroup::new(&["x0".parse()?, "x1".parse()?])?;
/// assert_eq!(whole.core().state_count(), 4);
/// assert_eq!(whole.core().children(0), Some([1, 2]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Core {
    pub(super) children: Vec<[State; 2]>,
}

impl Core {
    /// The number of states: 4 for F, and 1 for the trivial group.
    #[must_use]
    pub fn state_count(&self) -> usize {
        self.children.len()
    }

    /// The left and the right child, or `None` if the state has none or does not exist.
    #[inline]
    #[must_use]
    pub fn children(&self, state: usize) -> Option<[usize; 2]> {
        let children = self.children.get(state).filter(|children| children[0] != NONE)?;
        Some(children.map(|child| child as usize))
    }

    /// The core as a Graphviz graph. An edge to a left child is solid and marked 0; one to a right
    /// child is dashed and marked 1. The root has two rings, and a state without children is a box.
    #[must_use]
    pub fn dot(&self) -> impl fmt::Display {
        fmt::from_fn(|f| {
            writeln!(f, "// thompson core, version 1\ndigraph core {{")?;
            writeln!(f, "  node [shape=circle];\n  edge [fontsize=10];\n  0 [peripheries=2];")?;
            for state in 0..self.state_count() {
                match self.children(state) {
                    Some([left, right]) => {
                        writeln!(f, "  {state} -> {left} [label=\" 0\"];")?;
                        writeln!(f, "  {state} -> {right} [label=\" 1\", style=dashed];")?;
                    }
                    None => writeln!(f, "  {state} [shape=square];")?,
                }
            }
            writeln!(f, "}}")
        })
    }

    /// Whether the two addresses of every leaf end in the same state, with the same rest.
    pub(super) fn accepts(
        &self,
        pair: &TreePair,
        watch: &mut Watch<'_>,
    ) -> Result<bool, Interrupted> {
        // A rest is read in new states, which both trees share. They are made two at a time.
        let known = self.children.len() as State;
        let mut left_of_known = HashMap::new();
        let mut left_of_new = Vec::new();
        let mut children = |state: State| {
            let next = known + left_of_new.len() as State;
            let left = match self.children.get(state as usize) {
                Some(&children) if children[0] != NONE => return children,
                Some(_) => left_of_known.entry(state).or_insert(NONE),
                None => &mut left_of_new[(state - known) as usize],
            };
            if *left != NONE {
                return [*left, *left + 1];
            }
            *left = next;
            left_of_new.extend([NONE; 2]);
            [next, next + 1]
        };
        let domain = leaf_states(pair.domain(), &mut children, watch)?;
        Ok(domain == leaf_states(pair.range(), &mut children, watch)?)
    }
}

/// The state at each leaf, when the tree is read from the root.
pub(super) fn leaf_states(
    tree: &Tree,
    mut children: impl FnMut(State) -> [State; 2],
    watch: &mut Watch<'_>,
) -> Result<Vec<State>, Interrupted> {
    let mut states = Vec::with_capacity(tree.leaf_count());
    let mut waiting = Vec::new();
    for &carets in tree.openings() {
        let mut state = waiting.pop().unwrap_or(ROOT);
        for _ in 0..carets {
            watch.work(1)?;
            let [left, right] = children(state);
            waiting.push(right);
            state = left;
        }
        states.push(state);
    }
    Ok(states)
}
