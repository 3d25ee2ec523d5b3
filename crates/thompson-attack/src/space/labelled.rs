//! An element of F as one tree with labelled leaves, which its neighbours share nearly all of.
//!
//! An element takes the leaves of its domain tree to those of its range tree, in order. So it is known from
//! its range tree alone, if each leaf carries as its *label* the interval of the domain that goes there. A
//! label is written as its address: 0 for a left half and 1 for a right half. This is x0:
//!
//! ```text
//!       .
//!      / \
//!     .   11
//!    / \
//!   0   10
//! ```
//!
//! Two rules keep such a tree reduced. A leaf d may stand for the caret over d0 and d1, and that caret is
//! always written as the leaf d. A product with x_i on the left then only regroups the subtrees that hang
//! at the i-th node of the right edge. It makes at most three new nodes, whatever the size of the element,
//! and shares all others. Each node has a hash of all that is under it, so a fingerprint costs nothing more.
//!
//! The right edge of the domain is its *spine*: the addresses 1…1. Its left halves 1…10 are the *units*,
//! numbered from 0. They are the roots of the forest whose carets are the letters of the normal form.

use super::pair::GeneratorMove;
use super::point::Point;
use crate::Stop;
use crate::budget::Meter;
use std::iter::repeat_n;
use std::mem::take;
use std::rc::Rc;
use thompson_nf::NormalForm;
use xxhash_rust::xxh3::xxh3_64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Right,
}

impl Side {
    pub(crate) fn other(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }
}

/// Where a label lies, by the number of a unit.
#[derive(Clone, Copy)]
pub(crate) enum Place {
    /// It is this unit and all later ones.
    Spine(u32),
    Unit(u32),
    /// It is a proper part of this unit.
    InUnit(u32),
}

/// A leaf or a caret. It never changes, and a clone shares it.
#[derive(Clone)]
pub(crate) struct Tree(Rc<Node>);

struct Node {
    hash: u64,
    shape: Shape,
}

#[derive(Default)]
enum Shape {
    /// The leaf whose label is the whole domain.
    #[default]
    Whole,
    /// The leaf whose label is one half of another's.
    Half {
        of: Tree,
        side: Side,
        place: Place,
    },
    Caret([Tree; 2]),
}

fn hash_of_pair(first: u64, second: u64) -> u64 {
    xxh3_64(bytemuck::bytes_of(&[first, second]))
}

impl Tree {
    fn new(hash: u64, shape: Shape) -> Self {
        Self(Rc::new(Node { hash, shape }))
    }

    /// The identity.
    pub(crate) fn whole() -> Self {
        Self::new(u64::MAX, Shape::Whole)
    }

    pub(crate) fn hash(&self) -> u64 {
        self.0.hash
    }

    /// The children of a caret.
    pub(crate) fn children(&self) -> Option<&[Self; 2]> {
        match &self.0.shape {
            Shape::Caret(children) => Some(children),
            Shape::Whole | Shape::Half { .. } => None,
        }
    }

    /// The first rule: a child of a caret, or a half of a leaf.
    pub(crate) fn half(&self, side: Side) -> Self {
        if let Some(children) = self.children() {
            return children[side as usize].clone();
        }
        let place = match (self.place(), side) {
            (Place::Spine(unit), Side::Left) => Place::Unit(unit),
            (Place::Spine(unit), Side::Right) => Place::Spine(unit + 1),
            (Place::Unit(unit) | Place::InUnit(unit), _) => Place::InUnit(unit),
        };
        let hash = hash_of_pair(self.hash(), side as u64);
        Self::new(hash, Shape::Half { of: self.clone(), side, place })
    }

    fn halves(&self) -> [Self; 2] {
        [self.half(Side::Left), self.half(Side::Right)]
    }

    /// The leaf that this leaf is this half of.
    pub(crate) fn whole_of(&self, wanted: Side) -> Option<&Self> {
        match &self.0.shape {
            Shape::Half { of, side, .. } if *side == wanted => Some(of),
            _ => None,
        }
    }

    /// The leaf that this one and its neighbour are the halves of. Both halves in one element come from one
    /// node, so pointers tell.
    pub(crate) fn merged_with(&self, side: Side, neighbour: &Self) -> Option<&Self> {
        let whole = self.whole_of(side)?;
        Rc::ptr_eq(&whole.0, &neighbour.whole_of(side.other())?.0).then_some(whole)
    }

    /// The second rule: the caret over two trees, or the leaf that stands for it.
    fn joined(left: Self, right: Self) -> Self {
        match left.merged_with(Side::Left, &right) {
            Some(whole) => whole.clone(),
            None => Self::new(hash_of_pair(left.hash(), right.hash()), Shape::Caret([left, right])),
        }
    }

    /// The place of a leaf's label.
    pub(crate) fn place(&self) -> Place {
        match self.0.shape {
            Shape::Half { place, .. } => place,
            Shape::Whole | Shape::Caret(_) => Place::Spine(0),
        }
    }

    /// The carets of the domain forest whose first leaf is this one: the negative letters with its number.
    pub(crate) fn carets_above(&self) -> usize {
        let mut count = 0;
        let mut label = self;
        while let (Place::InUnit(_), Some(whole)) = (label.place(), label.whole_of(Side::Left)) {
            count += 1;
            label = whole;
        }
        count
    }

    /// The tree of an element. O(n + the largest index).
    pub(crate) fn of(element: &NormalForm) -> Self {
        // The leaves of the domain from left to right, as far as either forest has carets.
        let mut leaves = Vec::new();
        let mut spine = Self::whole();
        let mut unvisited = Vec::new();
        let mut negative = element.negative().iter().peekable();
        while !unvisited.is_empty() || Some(leaves.len() as u32) <= element.max_index() {
            let mut leaf = unvisited.pop().unwrap_or_else(|| spine.take_first_root());
            while negative.next_if_eq(&&(leaves.len() as u32)).is_some() {
                unvisited.push(leaf.half(Side::Right));
                leaf = leaf.half(Side::Left);
            }
            leaves.push(leaf);
        }

        // The trees of the range from right to left.
        let mut roots = Vec::new();
        let mut positive = element.positive().iter().rev().peekable();
        while let Some(mut tree) = leaves.pop() {
            while positive.next_if_eq(&&(leaves.len() as u32)).is_some() {
                tree = Self::joined(tree, roots.pop().unwrap_or_else(|| spine.take_first_root()));
            }
            roots.push(tree);
        }
        roots.into_iter().fold(spine, |later, root| Self::joined(root, later))
    }

    fn take_first_root(&mut self) -> Self {
        let [first, later] = self.halves();
        *self = later;
        first
    }

    fn to_element(&self) -> NormalForm {
        let mut positive = Vec::new();
        let mut negative = Vec::new();
        let mut leaves = 0;
        let mut edge = self;
        while let Some([root, later]) = edge.children() {
            let mut unvisited = vec![root];
            while let Some(tree) = unvisited.pop() {
                if let Some([left, right]) = tree.children() {
                    positive.push(leaves);
                    unvisited.extend([right, left]);
                } else {
                    negative.extend(repeat_n(leaves, tree.carets_above()));
                    leaves += 1;
                }
            }
            edge = later;
        }
        NormalForm::from_parts(positive, negative).expect("the two rules keep the pair reduced")
    }
}

/// Trees can be deeper than the stack, so the nodes that go with this one are freed in a loop.
impl Drop for Node {
    #[inline]
    fn drop(&mut self) {
        if matches!(self.shape, Shape::Whole) {
            return;
        }
        let mut later = Vec::new();
        let mut shape = take(&mut self.shape);
        let freed = |tree: Tree| Rc::into_inner(tree.0).map(|mut node| take(&mut node.shape));
        loop {
            let next = match shape {
                Shape::Whole => None,
                Shape::Half { of, .. } => freed(of),
                Shape::Caret([left, right]) => match [freed(left), freed(right)] {
                    [Some(left), Some(right)] => {
                        later.push(right);
                        Some(left)
                    }
                    [left, right] => left.or(right),
                },
            };
            let Some(next) = next.or_else(|| later.pop()) else { return };
            shape = next;
        }
    }
}

/// An element as a point for moves on the left. It is a [`Tree`], taken apart as far as the moves reach.
pub(crate) struct Labelled {
    /// The first subtrees that hang from the right edge. All points of a search have equally many.
    roots: Vec<Tree>,
    /// The rest of that edge.
    later: Tree,
    /// The length of the normal form.
    len: u32,
    exponents: [i64; 2],
}

impl Labelled {
    /// About what each leaf takes: a caret and two labels.
    pub(crate) const BYTES_PER_LEAF: usize = 192;

    /// For moves whose indices are at most `reach`.
    pub(crate) fn of(element: &NormalForm, reach: u32) -> Self {
        let mut later = Tree::of(element);
        let roots = (0..reach + 2).map(|_| later.take_first_root()).collect();
        Self { roots, later, len: element.len() as u32, exponents: exponents(element) }
    }

    pub(crate) fn tree(&self) -> Tree {
        let joined = |later, root: &Tree| Tree::joined(root.clone(), later);
        self.roots.iter().rev().fold(self.later.clone(), joined)
    }

    pub(crate) fn to_element(&self) -> NormalForm {
        self.tree().to_element()
    }

    /// The [`exponents`] of its element.
    pub(crate) fn exponents(&self) -> [i64; 2] {
        self.exponents
    }

    /// Multiplies by x_index⁻¹. The range loses a caret, or else the domain gains one.
    fn split(&mut self, index: usize) {
        let root = &self.roots[index];
        self.len = if root.children().is_some() { self.len - 1 } else { self.len + 1 };
        let [left, right] = root.halves();
        self.roots[index] = left;
        let last = self.roots.pop().expect("a root follows each that a move reaches");
        self.roots.insert(index + 1, right);
        self.later = Tree::joined(last, self.later.clone());
    }

    /// Multiplies by x_index. The range gains a caret, or else the domain loses one.
    fn join(&mut self, index: usize) {
        let right = self.roots.remove(index + 1);
        let both = Tree::joined(self.roots[index].clone(), right);
        self.len = if both.children().is_some() { self.len + 1 } else { self.len - 1 };
        self.roots[index] = both;
        self.roots.push(self.later.take_first_root());
    }
}

/// The exponent sum of x0, and that of all letters: the image in F / [F, F].
pub(crate) fn exponents(element: &NormalForm) -> [i64; 2] {
    let positive = element.positive();
    let negative = element.negative();
    let zeros = |part: &[u32]| part.partition_point(|&index| index == 0) as i64;
    [zeros(positive) - zeros(negative), positive.len() as i64 - negative.len() as i64]
}

/// By hand, so that `clone_from` keeps the list's memory.
impl Clone for Labelled {
    fn clone(&self) -> Self {
        Self { roots: self.roots.clone(), later: self.later.clone(), ..*self }
    }

    fn clone_from(&mut self, source: &Self) {
        self.roots.clone_from(&source.roots);
        self.later.clone_from(&source.later);
        self.len = source.len;
        self.exponents = source.exponents;
    }
}

impl Point for Labelled {
    type Move = GeneratorMove;
    type Roots = ();

    const SPARES: usize = 4;

    fn blank() -> Self {
        Self { roots: Vec::new(), later: Tree::whole(), len: 0, exponents: [0, 0] }
    }

    fn length(&self) -> u64 {
        self.len.into()
    }

    /// A beam looks only at the first half. The roots' hashes are unrelated, so a polynomial mixes enough.
    fn fingerprint(&self) -> [u64; 2] {
        const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
        let add = |hash: u64, root: &Tree| hash.wrapping_mul(ODD).wrapping_add(root.hash());
        [self.roots.iter().fold(self.later.hash(), add), 0]
    }

    fn find_roots(&self, _: [u32; 2], (): &mut ()) {}

    fn become_neighbour(
        &mut self,
        from: &Self,
        (): &(),
        by: &GeneratorMove,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        self.clone_from(from);
        self.apply(by, meter)
    }

    fn apply(&mut self, by: &GeneratorMove, meter: &mut Meter<'_>) -> Result<(), Stop> {
        for letter in by.letters() {
            if letter.is_negative() {
                self.join(letter.index() as usize);
            } else {
                self.split(letter.index() as usize);
            }
        }
        let [of_x0, of_all] = exponents(&by.generator);
        self.exponents[0] += of_x0;
        self.exponents[1] += of_all;
        meter.work(self.roots.len())
    }
}

#[cfg(test)]
mod tests {
    use super::{GeneratorMove, Labelled, Meter, NormalForm, Point};
    use crate::{Budget, seeded_rng};
    use std::ops::ControlFlow;
    use thompson_kex::rand_core::Rng;

    #[test]
    fn moves_are_products_of_normal_forms() {
        let mut rng = seeded_rng([2; 4]);
        let mut observer = |_: &_| ControlFlow::Continue(());
        let meter = &mut Meter::start(Budget::unlimited(), &mut observer);
        let generators = ["x0 x1^-1", "x0 x3^-1", "x4", "x5", "x0"].map(str::parse::<NormalForm>);
        let both_ways = generators.into_iter().flatten().flat_map(|g| [g.inverse(), g]);
        let moves: Vec<_> = both_ways.map(GeneratorMove::on_the_left).collect();
        for start in ["1", "x9", "x0^-3", "x0 x2^3 x7 x12^-1 x1^-2"] {
            let mut element: NormalForm = start.parse().unwrap();
            let mut point = Labelled::of(&element, 5);
            let walk: Vec<usize> =
                (0..300).map(|_| rng.next_u32() as usize % moves.len()).collect();
            for number in walk.iter().copied().chain(walk.iter().rev().map(|number| number ^ 1)) {
                element = &moves[number].generator * element;
                point.apply(&moves[number], meter).unwrap();
                assert_eq!(point.to_element(), element);
                assert_eq!(point.length(), element.len() as u64);
                let fresh = Labelled::of(&element, 5);
                assert_eq!(point.fingerprint(), fresh.fingerprint());
                assert_eq!(point.exponents(), fresh.exponents());
            }
        }
    }

    #[test]
    fn a_deep_tree_is_built_and_freed_without_recursion() {
        for text in ["x0^200000", "x1^-200000", "x200000"] {
            let element: NormalForm = text.parse().unwrap();
            assert_eq!(Labelled::of(&element, 5).to_element(), element);
        }
    }
}
