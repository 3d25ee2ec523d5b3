//! An element that is multiplied on the right by one generator after another.
//!
//! A generator only rearranges the subtrees that hang from the right spine of the domain, and c_n also
//! cuts that spine and puts another in its place. So every spine is a splay tree of its carets, and a
//! letter takes O(log n) time, amortised, whatever its index. Where the domain is too shallow, a leaf
//! is split in both trees. Nothing cancels until the end.

use crate::pair::{self, Pair};
use thompson_geom::algebra::strands::{GrowingTree, Node};
use thompson_word::{Family, VLetter};

/// A place in `carets`. The first is no caret, and has size 0.
type Link = u32;
const NONE: Link = 0;

/// A subtree of the domain: the carets of its right spine, and the leaf of the range that its last leaf
/// goes to.
#[derive(Clone, Copy, Default)]
struct Subtree {
    spine: Link,
    tip: Node,
}

#[derive(Clone, Copy, Default)]
struct Caret {
    /// What hangs from it, on the left.
    hanging: Subtree,
    /// In the splay tree, the carets above it on the spine and those below.
    sides: [Link; 2],
    size: u32,
}

pub(super) struct Spines {
    range: GrowingTree,
    domain: Subtree,
    carets: Vec<Caret>,
    spare: Vec<Link>,
    path: Vec<(Link, usize)>,
}

impl Spines {
    pub(super) fn identity() -> Self {
        Self {
            range: GrowingTree::default(),
            domain: Subtree { spine: NONE, tip: GrowingTree::ROOT },
            carets: vec![Caret::default()],
            spare: Vec::new(),
            path: Vec::new(),
        }
    }

    pub(super) fn leaves(&self) -> usize {
        self.range.leaves()
    }

    pub(super) fn multiply(&mut self, letter: VLetter) {
        let index = letter.index();
        self.domain = match (letter.family(), letter.is_negative()) {
            (Family::C, false) => {
                let (top, rest) = self.cut(self.domain, index);
                let [last, tail] = self.halves(rest);
                let turned = self.attach(top, last);
                self.join(tail, turned)
            }
            (Family::C, true) => {
                let [first, rest] = self.halves(self.domain);
                let (top, tail) = self.cut(rest, index);
                let turned = self.join(tail, first);
                self.attach(top, turned)
            }
            (family, is_negative) => {
                let (top, rest) = self.cut(self.domain, index);
                let [left, right] = self.halves(rest);
                let [one, other] = if family == Family::X && !is_negative {
                    let [first, second] = self.halves(left);
                    [first, self.join(second, right)]
                } else {
                    let [second, tail] = self.halves(right);
                    match family {
                        Family::X => [self.join(left, second), tail],
                        _ => [second, self.join(left, tail)],
                    }
                };
                let changed = self.join(one, other);
                self.attach(top, changed)
            }
        };
    }

    fn join(&mut self, left: Subtree, right: Subtree) -> Subtree {
        let top = self.spare.pop().unwrap_or_else(|| {
            self.carets.push(Caret::default());
            self.carets.len() as Link - 1
        });
        self.carets[top as usize] = Caret { hanging: left, sides: [NONE; 2], size: 1 };
        self.attach(top, right)
    }

    fn halves(&mut self, tree: Subtree) -> [Subtree; 2] {
        if tree.spine == NONE {
            return self.range.split(tree.tip).map(|tip| Subtree { spine: NONE, tip });
        }
        let (top, right) = self.cut(tree, 1);
        self.spare.push(top);
        [self.carets[top as usize].hanging, right]
    }

    /// The first `count` carets of a spine, with the last of them at the root, and the tree below.
    fn cut(&mut self, tree: Subtree, count: u32) -> (Link, Subtree) {
        let held = self.size(tree.spine).min(count);
        let mut top = NONE;
        let mut rest = tree;
        if held > 0 {
            top = self.splay(tree.spine, held - 1);
            rest.spine = std::mem::replace(&mut self.carets[top as usize].sides[1], NONE);
            self.carets[top as usize].size = held;
        }
        for size in held + 1..=count {
            let [left, right] = self.halves(rest);
            let lower = self.join(left, right).spine;
            self.carets[lower as usize] = Caret { hanging: left, sides: [top, NONE], size };
            top = lower;
            rest = right;
        }
        (top, rest)
    }

    /// Undoes a [`cut`](Self::cut).
    fn attach(&mut self, top: Link, rest: Subtree) -> Subtree {
        if top == NONE {
            return rest;
        }
        self.carets[top as usize].sides[1] = rest.spine;
        self.carets[top as usize].size += self.size(rest.spine);
        Subtree { spine: top, ..rest }
    }

    fn size(&self, link: Link) -> u32 {
        self.carets[link as usize].size
    }

    /// Makes the caret with `rank` others above it the root, and returns it.
    fn splay(&mut self, mut found: Link, mut rank: u32) -> Link {
        loop {
            let sides = self.carets[found as usize].sides;
            let above = self.size(sides[0]);
            if rank == above {
                break;
            }
            let mut side = 0;
            if rank > above {
                side = 1;
                rank -= above + 1;
            }
            self.path.push((found, side));
            found = sides[side];
        }
        while let Some((parent, side)) = self.path.pop() {
            match self.path.pop() {
                Some((grandparent, same)) if same == side => {
                    self.lift(parent, grandparent, side);
                    self.lift(found, parent, side);
                }
                Some((grandparent, other)) => {
                    self.lift(found, parent, side);
                    self.lift(found, grandparent, other);
                }
                None => self.lift(found, parent, side),
            }
        }
        found
    }

    /// Rotates `child`, which stands on that side of `parent`, above it.
    fn lift(&mut self, child: Link, parent: Link, side: usize) {
        let inner = std::mem::replace(&mut self.carets[child as usize].sides[1 - side], parent);
        let whole = self.size(parent);
        self.carets[parent as usize].sides[side] = inner;
        self.carets[parent as usize].size = whole - self.size(child) + self.size(inner);
        self.carets[child as usize].size = whole;
    }

    /// The reduced pair.
    pub(super) fn into_pair(self) -> Pair {
        enum Waiting {
            Spine(Link),
            Caret(Subtree),
            Leaf(Node),
        }
        let (range, places) = self.range.read_out();
        let [mut domain, mut images] = [0, 1].map(|_| Vec::with_capacity(range.len()));
        let mut waiting = vec![Waiting::Leaf(self.domain.tip), Waiting::Spine(self.domain.spine)];
        let mut carets = 0;
        while let Some(next) = waiting.pop() {
            match next {
                Waiting::Spine(NONE) => {}
                Waiting::Spine(link) => {
                    let Caret { hanging, sides: [above, below], .. } = self.carets[link as usize];
                    waiting.extend([
                        Waiting::Spine(below),
                        Waiting::Caret(hanging),
                        Waiting::Spine(above),
                    ]);
                }
                Waiting::Caret(hanging) => {
                    carets += 1;
                    waiting.extend([Waiting::Leaf(hanging.tip), Waiting::Spine(hanging.spine)]);
                }
                Waiting::Leaf(tip) => {
                    domain.push(std::mem::take(&mut carets));
                    images.push(places[tip as usize]);
                }
            }
        }
        drop(self);
        pair::reduced([domain, range, images])
    }
}
