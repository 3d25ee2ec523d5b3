//! The distance and the test for a complement h, read off one end of a [`Tree`], without making h.
//!
//! A move changes a few nodes of g'⁻¹ y, but most letters of h = w⁻¹ g'⁻¹ y. Yet little of h matters:
//!
//! - Its distance to B_s counts the carets that start at its first s + 1 leaves.
//! - Its distance to A_s depends on its exponent sum, and on which tree of each forest is the last to have
//!   a caret. In the formula of [`distance_to`](super::distance_to), i_k - k + 1 is largest at the top caret
//!   of that tree, and is the tree's number.
//!
//! So the leaves of h are made one by one from the left or from the right, until the answer is known.

use crate::space::{Place, Side, Tree};
use crate::structural::carets_before_phi;
use std::collections::VecDeque;
use thompson_kex::{Subgroup, Subgroups};
use thompson_nf::NormalForm;

/// The distance from w⁻¹ `rest` to a subgroup.
pub(super) fn distance(w: &Tree, rest: &Tree, subgroups: Subgroups, target: Subgroup) -> u64 {
    match target {
        Subgroup::A => distance_to_a(Leaves::new(w, rest, Side::Right), subgroups.s()),
        Subgroup::B => distance_to_b(Leaves::new(w, rest, Side::Left), subgroups.s()),
    }
}

fn distance_to_b(leaves: Leaves, s: u32) -> u64 {
    let weights = (1..=u64::from(s) + 1).rev();
    let letters = leaves.map(|[range, domain]| range.carets_above() + domain.carets_above());
    weights.zip(letters).map(|(weight, letters)| weight * letters as u64).sum()
}

fn distance_to_a(mut leaves: Leaves, s: u32) -> u64 {
    // The last leaf is the spine after each forest's trees. With equally many leaves, the forest with more
    // carets has fewer trees.
    let last = leaves.next().expect("a tree has a leaf");
    let [range_trees, domain_trees] = last.map(|label| match label.place() {
        Place::Spine(unit) | Place::Unit(unit) | Place::InUnit(unit) => u64::from(unit),
    });

    // For each forest, how far beyond tree s its last caret lies.
    let mut overshoots = [None, None];
    while overshoots.contains(&None)
        && let Some(leaf) = leaves.next()
    {
        for (overshoot, label) in overshoots.iter_mut().zip(leaf) {
            *overshoot = overshoot.or(match label.place() {
                Place::InUnit(unit) => Some(unit.saturating_sub(s)),
                Place::Spine(unit) | Place::Unit(unit) => (unit <= s).then_some(0),
            });
        }
    }
    let [m_p, m_n] = overshoots.map(|overshoot| u64::from(overshoot.unwrap_or(0)));
    m_p + m_n + (domain_trees + m_p).abs_diff(range_trees + m_n)
}

/// The leaves of the reduced pair of w⁻¹ `rest`, from one end. Each is its interval in the range and in the
/// domain.
///
/// w and `rest` are split alike until both are leaves. The two labels there are a leaf of the product, which
/// may still merge with its neighbours.
struct Leaves {
    /// The end that comes first.
    near: Side,
    /// The next subtrees of w and of `rest`, until the first leaf is made.
    start: Option<[Tree; 2]>,
    /// Subtrees whose far halves are still to come, the next one last.
    unfinished: Vec<[Tree; 2]>,
    /// The leaves that have been made and not given out.
    made: VecDeque<[Tree; 2]>,
    /// Whether none of those can merge any more.
    are_final: bool,
}

impl Leaves {
    fn new(w: &Tree, rest: &Tree, near: Side) -> Self {
        let start = Some([w.clone(), rest.clone()]);
        Self { near, start, unfinished: Vec::new(), made: VecDeque::new(), are_final: false }
    }

    /// The next leaf before any merging.
    fn split_next(&mut self) -> Option<[Tree; 2]> {
        let halves = |pair: &[Tree; 2], side| [pair[0].half(side), pair[1].half(side)];
        let mut pair = match self.start.take() {
            Some(start) => start,
            None => halves(&self.unfinished.pop()?, self.near.other()),
        };
        while pair.iter().any(|tree| tree.children().is_some()) {
            let nearer = halves(&pair, self.near);
            self.unfinished.push(pair);
            pair = nearer;
        }
        Some(pair)
    }

    fn add(&mut self, mut leaf: [Tree; 2]) {
        while let Some(before) = self.made.back()
            && let Some(range) = before[0].merged_with(self.near, &leaf[0])
            && let Some(domain) = before[1].merged_with(self.near, &leaf[1])
        {
            leaf = [range.clone(), domain.clone()];
            self.made.pop_back();
        }
        // Only a leaf that is a near half on both sides can merge with a later one. Any other stays for
        // good, and stands between the earlier leaves and all that is to come.
        self.are_final = leaf.iter().any(|label| label.whole_of(self.near).is_none());
        self.made.push_back(leaf);
    }
}

impl Iterator for Leaves {
    type Item = [Tree; 2];

    fn next(&mut self) -> Option<[Tree; 2]> {
        while self.made.is_empty() || !self.are_final {
            let leaf = self.split_next()?;
            self.add(leaf);
        }
        self.made.pop_front()
    }
}

/// All points on one side of w(φ). The quotient g'⁻¹ y w⁻¹ is w h w⁻¹. So it fixes those on the left exactly
/// when h is in B_s, and those on the right exactly when h is in A_s.
pub(super) struct Stretch {
    side: Side,
    /// The way from the root down to an interval of the stretch that ends at w(φ).
    turns: Vec<Turn>,
}

struct Turn {
    to: Side,
    /// The hashes that the identity has at both halves.
    identity: [u64; 2],
}

impl Stretch {
    pub(super) fn new(w: &NormalForm, subgroups: Subgroups, target: Subgroup) -> Self {
        let s = subgroups.s();
        let last_leaf_before_phi = s + carets_before_phi(w.negative(), s) as u32;
        let (side, leaf) = match target {
            Subgroup::A => (Side::Right, last_leaf_before_phi + 1),
            Subgroup::B => (Side::Left, last_leaf_before_phi),
        };
        let mut interval = Tree::whole();
        let mut turns = Vec::new();
        for to in address(w.positive(), leaf) {
            let identity = [Side::Left, Side::Right].map(|side| interval.half(side).hash());
            turns.push(Turn { to, identity });
            interval = interval.half(to);
        }
        Self { side, turns }
    }

    /// In a reduced tree, an interval that is fixed pointwise is a leaf with its own label, or lies in one.
    pub(super) fn is_fixed_by(&self, mut tree: &Tree) -> bool {
        let side = self.side as usize;
        let mut wanted = None;
        for &Turn { to, identity } in &self.turns {
            let Some(children) = tree.children() else { break };
            if to != self.side && children[side].hash() != identity[side] {
                return false;
            }
            tree = &children[to as usize];
            wanted = Some(identity[to as usize]);
        }
        // A tree that is one leaf is the identity.
        wanted.is_none_or(|wanted| tree.hash() == wanted)
    }
}

/// The way from the root down to a leaf of the forest of a part.
fn address(part: &[u32], leaf: u32) -> Vec<Side> {
    let mut carets = part.iter().peekable();
    let mut unit = 0;
    let mut in_unit = Vec::new();
    for number in 0..=leaf {
        if number > 0 {
            while in_unit.pop_if(|last| *last == Side::Right).is_some() {}
            match in_unit.last_mut() {
                Some(last) => *last = Side::Right,
                None => unit += 1,
            }
        }
        while carets.next_if_eq(&&number).is_some() {
            in_unit.push(Side::Left);
        }
    }
    [vec![Side::Right; unit], vec![Side::Left], in_unit].concat()
}

#[cfg(test)]
mod tests {
    use super::{NormalForm, Stretch, Subgroup, Subgroups, Tree, distance};
    use crate::{distance_to, seeded_rng};
    use thompson_kex::rand_core::Rng;
    use thompson_nf::Letter;

    #[test]
    fn the_ends_tell_what_the_whole_complement_does() {
        let mut rng = seeded_rng([3; 4]);
        let mut element = |letters: u32, indices: u32| -> NormalForm {
            let mut letter = || {
                let x = NormalForm::from(Letter::positive(rng.next_u32() % indices).unwrap());
                if rng.next_u32().is_multiple_of(2) { x } else { x.inverse() }
            };
            (0..letters).map(|_| letter()).product()
        };
        let mut inside = [0, 0];
        for round in 0..6000 {
            let subgroups = Subgroups::new(2 + round % 3).unwrap();
            let w = element(round % 29, 1 + round % 7);
            let h = element(round % 11, 1 + round % 13);
            let rest = &w * &h;
            let quotient = Tree::of(&(&rest * w.inverse()));
            for (count, target) in inside.iter_mut().zip([Subgroup::A, Subgroup::B]) {
                let found = distance(&Tree::of(&w), &Tree::of(&rest), subgroups, target);
                assert_eq!(found, distance_to(&h, subgroups, target), "{w}, {h}, {target}");
                let is_fixed = Stretch::new(&w, subgroups, target).is_fixed_by(&quotient);
                assert_eq!(is_fixed, subgroups.contains(target, &h), "{w}, {h}, {target}");
                *count += u32::from(is_fixed && !h.is_identity());
            }
        }
        assert!(inside[0] > 50 && inside[1] > 50, "{inside:?}");
    }
}
