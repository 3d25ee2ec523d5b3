//! Whether a subgroup H contains [F, F], after Golan (arXiv 1608.02572). It does exactly when its
//! closure does, and its germs at a dyadic point are all of Z².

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
    /// A union-find forest of states, with the change of depths on the way to the parent.
    parents: Vec<(State, [i64; 2])>,
    loops: Lattice,
}

impl<'a> Germs<'a> {
    pub(super) fn new(orbits: &'a Core) -> Self {
        let parents = (0..orbits.state_count() as State).map(|state| (state, [0; 2])).collect();
        Self { orbits, parents, loops: Lattice::default() }
    }

    pub(super) fn add(
        &mut self,
        generator: &TreePair,
        watch: &mut Watch<'_>,
    ) -> Result<(), Interrupted> {
        let [domain, range] = [generator.domain(), generator.range()].map(|tree| self.gaps(tree));
        for ((from, before), (to, after)) in domain.into_iter().zip(range) {
            watch.work(8)?;
            let ((from, up), (to, down)) = (self.root(from), self.root(to));
            let change = [0, 1].map(|side| after[side] - before[side] - up[side] + down[side]);
            match from == to {
                true => self.loops.add(change.into()),
                false => self.parents[from as usize] = (to, change),
            }
        }
        Ok(())
    }

    pub(super) fn are_all(&self) -> bool {
        self.loops.index() == Some(1)
    }

    /// For each gap, the state of the caret over it, and how far below that its two leaves are.
    fn gaps(&self, tree: &Tree) -> Vec<(State, [i64; 2])> {
        let (mut gaps, mut state, mut depth) = (Vec::new(), ROOT, 0);
        let mut open: Vec<(State, i64)> = Vec::new();
        for &carets in tree.openings() {
            if let Some((top, above)) = open.pop() {
                gaps.push((top, [depth - above, 1 + i64::from(carets)]));
                (state, depth) = (self.orbits.children[top as usize][1], above + 1);
            }
            for _ in 0..carets {
                open.push((state, depth));
                (state, depth) = (self.orbits.children[state as usize][0], depth + 1);
            }
        }
        gaps
    }

    /// Halves the path as it goes.
    fn root(&mut self, mut state: State) -> (State, [i64; 2]) {
        let (mut total, plus) = ([0; 2], |a: [i64; 2], b: [i64; 2]| [a[0] + b[0], a[1] + b[1]]);
        loop {
            let (parent, first) = self.parents[state as usize];
            if parent == state {
                return (state, total);
            }
            let (grandparent, second) = self.parents[parent as usize];
            self.parents[state as usize] = (grandparent, plus(first, second));
            (state, total) = (grandparent, plus(total, plus(first, second)));
        }
    }
}
