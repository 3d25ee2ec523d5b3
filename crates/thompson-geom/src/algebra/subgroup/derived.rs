//! Whether a subgroup H contains [F, F].
//!
//! After Golan, it does exactly when two things hold. Its closure contains [F, F], which shows in the core.
//! And its *germs* at a dyadic point are all of Z², where a germ is the pair of log₂ of the slopes on both sides
//! of the point, for an element of H that fixes it.

use super::automaton::{Core, NONE, ROOT, State};
use super::lattice::Lattice;
use crate::{Tree, TreePair};
use thompson_nf::{Interrupted, Watch};

/// Whether every state has children, and all addresses with both a 0 and a 1 end in one state.
pub(super) fn is_in_closure(core: &Core) -> bool {
    let child = |state: State, digit: usize| core.children[state as usize][digit];
    if core.children.iter().any(|children| children[0] == NONE) {
        return false;
    }
    let inner = child(child(ROOT, 0), 1);
    // A spine has met all its states within this many steps.
    let leaves_for_inner = |digit: usize| {
        let spine = std::iter::successors(Some(child(ROOT, digit)), |&at| Some(child(at, digit)));
        spine.take(core.children.len()).all(|state| child(state, 1 - digit) == inner)
    };
    core.children[inner as usize] == [inner; 2] && leaves_for_inner(0) && leaves_for_inner(1)
}

/// The slopes, left and right, that elements of H have at a dyadic point that they fix.
///
/// In a core that is folded downwards only, two addresses have one state when an element of H takes
/// one to the other. So a state stands for the middles of its addresses, a generator joins two states
/// at each gap between its leaves, and the germs are the changes of depth around loops.
pub(super) struct Germs<'a> {
    orbits: &'a Core,
    /// A union-find forest of states: the way from each to its parent.
    parents: Vec<Way>,
    loops: Lattice,
}

/// A way to some state, and how the depths on the left and on the right change along it.
#[derive(Clone, Copy)]
struct Way {
    to: State,
    change: [i64; 2],
}

impl Way {
    fn staying_at(state: State) -> Self {
        Self { to: state, change: [0; 2] }
    }

    fn then(self, next: Self) -> Self {
        Self { to: next.to, change: [0, 1].map(|side| self.change[side] + next.change[side]) }
    }
}

/// The point between two neighbouring leaves.
struct Gap {
    /// The state of the caret whose middle it is.
    state: State,
    /// How far below that caret the two leaves are.
    depths: [i64; 2],
}

impl<'a> Germs<'a> {
    pub(super) fn new(orbits: &'a Core) -> Self {
        let parents = (0..orbits.state_count() as State).map(Way::staying_at).collect();
        Self { orbits, parents, loops: Lattice::default() }
    }

    pub(super) fn add(
        &mut self,
        generator: &TreePair,
        watch: &mut Watch<'_>,
    ) -> Result<(), Interrupted> {
        let [domain, range] = [generator.domain(), generator.range()].map(|tree| self.gaps(tree));
        for (gap, image) in domain.into_iter().zip(range) {
            watch.work(8)?;
            let from = self.way_to_root(gap.state);
            let to = self.way_to_root(image.state);
            let change = [0, 1].map(|side| {
                image.depths[side] - gap.depths[side] - from.change[side] + to.change[side]
            });
            if from.to == to.to {
                self.loops.add(change.into());
            } else {
                self.parents[from.to as usize] = Way { to: to.to, change };
            }
        }
        Ok(())
    }

    pub(super) fn are_all(&self) -> bool {
        self.loops.index() == Some(1)
    }

    /// From left to right.
    fn gaps(&self, tree: &Tree) -> Vec<Gap> {
        let mut gaps = Vec::new();
        let mut state = ROOT;
        let mut depth = 0;
        // The state and the depth of each caret whose right half has not begun.
        let mut open: Vec<(State, i64)> = Vec::new();
        for &carets in tree.openings() {
            if let Some((top, top_depth)) = open.pop() {
                gaps.push(Gap { state: top, depths: [depth - top_depth, 1 + i64::from(carets)] });
                state = self.orbits.children[top as usize][1];
                depth = top_depth + 1;
            }
            for _ in 0..carets {
                open.push((state, depth));
                state = self.orbits.children[state as usize][0];
                depth += 1;
            }
        }
        gaps
    }

    /// Halves the path as it goes.
    fn way_to_root(&mut self, start: State) -> Way {
        let mut way = Way::staying_at(start);
        loop {
            let to_parent = self.parents[way.to as usize];
            if to_parent.to == way.to {
                return way;
            }
            let to_grandparent = to_parent.then(self.parents[to_parent.to as usize]);
            self.parents[way.to as usize] = to_grandparent;
            way = way.then(to_grandparent);
        }
    }
}
