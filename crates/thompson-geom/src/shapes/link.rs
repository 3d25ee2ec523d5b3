//! Jones's links.
//!
//! Each gap between two leaves lies under one caret of each tree. So the carets, which are the
//! crossings, are numbered by their gaps: first those of the range, and then those of the domain. Joining
//! their ports gives the diagram, and following each strand once round numbers the edges of its PD code.

use crate::{TooLarge, Tree, TreePair};
use std::fmt;
use thompson_nf::NormalForm;

/// The knot or link that Jones makes of an element, as a diagram for other programs.
///
/// The range tree stands on top, and the domain tree upside down below it. Their leaves are joined, so
/// are the two carets of each gap, and so are the roots, round the left. Each caret is then a crossing,
/// with the strand between its children on top.
///
/// It prints as its [PD code](Self::pd_code), a list of lists that SnapPy and Sage take.
///
/// ```
/// use thompson_geom::Link;
///
/// let trefoil = Link::from_element(&"x1 x2^-1 x0^-2".parse()?)?;
/// assert_eq!((trefoil.pd_code().len(), trefoil.components()), (8, 1));
/// assert!(!trefoil.is_oriented());
/// assert_eq!(Link::from_element(&"1".parse()?)?.to_string(), "[[1, 2, 2, 1]]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Link {
    crossings: Vec<[u32; 4]>,
    components: usize,
    is_oriented: bool,
}

/// A leaf, or the caret over the gap that follows this leaf.
#[derive(Clone, Copy)]
pub(super) enum Node {
    Leaf(usize),
    Caret(usize),
}

/// Gives each caret's gap and children to `visit`, children first, and returns the root.
pub(super) fn carets_by_gap(tree: &Tree, mut visit: impl FnMut(usize, [Node; 2])) -> Node {
    // For each open caret, its gap and its left child once that is complete.
    let mut open = Vec::new();
    let mut node = Node::Leaf(0);
    for (leaf, &carets) in tree.openings().iter().enumerate() {
        open.resize(open.len() + carets as usize, None);
        node = Node::Leaf(leaf);
        while let Some(Some((gap, left))) = open.pop_if(|left| left.is_some()) {
            visit(gap, [left, node]);
            node = Node::Caret(gap);
        }
        if let Some(left) = open.last_mut() {
            *left = Some((leaf, node));
        }
    }
    node
}

/// For each leaf, whether its address has an even number of ones.
fn even_leaves(tree: &Tree) -> impl Iterator<Item = bool> {
    let mut waiting = Vec::new();
    tree.openings().iter().map(move |&carets| {
        let is_even = waiting.pop().unwrap_or(true);
        waiting.resize(waiting.len() + carets as usize, !is_even);
        is_even
    })
}

/// In Jones's subgroup, whether each leaf points up.
pub(super) fn orientation(pair: &TreePair) -> Option<impl Iterator<Item = bool>> {
    even_leaves(pair.range()).eq(even_leaves(pair.domain())).then(|| even_leaves(pair.range()))
}

/// Crossing c has the ports 4c to 4c + 3, anticlockwise from the one towards the root. A strand goes
/// from port p to port p ^ 2, and the even one is below.
const PARENT: usize = 0;
const GAP: usize = 2;
/// The ports of the left and the right child, in the range and in the domain.
const CHILDREN: [[usize; 2]; 2] = [[1, 3], [3, 1]];

/// For each port, the one at the other end of its edge.
fn edges(pair: &TreePair) -> Vec<u32> {
    let gaps = pair.range().leaf_count() - 1;
    let mut across = vec![0; 8 * gaps];
    let mut above_leaves = vec![0; gaps + 1];
    let mut join = |one: usize, other: usize| {
        across[one] = other as u32;
        across[other] = one as u32;
    };
    for (half, tree) in [pair.range(), pair.domain()].into_iter().enumerate() {
        let port = |gap, side| 4 * (half * gaps + gap) + side;
        let mut hang = |node, from: usize| match node {
            Node::Caret(gap) => join(from, port(gap, PARENT)),
            Node::Leaf(leaf) if half == 0 => above_leaves[leaf] = from as u32,
            Node::Leaf(leaf) => join(from, above_leaves[leaf] as usize),
        };
        carets_by_gap(tree, |gap, children| {
            (0..2).for_each(|child| hang(children[child], port(gap, CHILDREN[half][child])));
        });
    }
    (0..gaps).for_each(|gap| join(4 * gap + GAP, 4 * (gaps + gap) + GAP));
    let [top, bottom] = [pair.range(), pair.domain()].map(root_gap);
    join(4 * top + PARENT, 4 * (gaps + bottom) + PARENT);
    across
}

fn root_gap(tree: &Tree) -> usize {
    let (Node::Caret(gap) | Node::Leaf(gap)) = carets_by_gap(tree, |_, _| {});
    gap
}

impl Link {
    /// The link of an element's reduced pair. O(n) for n leaves.
    ///
    /// # Errors
    /// If its trees have more than 10^7 leaves.
    pub fn from_element(element: &NormalForm) -> Result<Self, TooLarge> {
        if element.is_identity() {
            return Ok(Self { crossings: vec![[1, 2, 2, 1]], components: 1, is_oriented: true });
        }
        let pair = TreePair::from_element(element)?;
        let across = edges(&pair);
        let mut crossings = vec![[0; 4]; across.len() / 4];
        let mut enters_by_gap = vec![false; crossings.len()];
        let mut last_edge = 0;
        let mut components = 0;
        // Every component meets a caret of the range. One points up if the leaf after its gap does not.
        for (gap, points_down) in even_leaves(pair.range()).skip(1).enumerate() {
            for upwards in [GAP, CHILDREN[0][0]] {
                let mut port = 4 * gap + if points_down { upwards ^ 2 } else { upwards };
                if crossings[gap][port % 4] == 0 {
                    components += 1;
                }
                while crossings[port / 4][port % 4] == 0 {
                    last_edge += 1;
                    for end in [port, across[port] as usize] {
                        crossings[end / 4][end % 4] = last_edge;
                    }
                    enters_by_gap[port / 4] |= port % 4 == GAP;
                    port = across[port ^ 2] as usize;
                }
            }
        }
        for (crossing, enters_by_gap) in crossings.iter_mut().zip(enters_by_gap) {
            crossing.rotate_left(if enters_by_gap { GAP } else { PARENT });
        }
        Ok(Self { crossings, components, is_oriented: orientation(&pair).is_some() })
    }

    /// For each crossing its four edges, anticlockwise from the one that comes in below. The edges are
    /// numbered from 1 along each component in turn. Trees of n leaves give 2n − 2 crossings.
    ///
    /// The identity is the exception. Its link is a circle without crossings, which no PD code can show,
    /// so it gets one twist: `[[1, 2, 2, 1]]`.
    #[must_use]
    pub fn pd_code(&self) -> &[[u32; 4]] {
        &self.crossings
    }

    /// The number of components: 1 for a knot.
    #[must_use]
    pub fn components(&self) -> usize {
        self.components
    }

    /// Whether the element lies in Jones's subgroup. The PD code then has his orientation, in which a
    /// leaf points up if its address has an even number of ones. Otherwise its directions mean nothing.
    #[must_use]
    pub fn is_oriented(&self) -> bool {
        self.is_oriented
    }
}

impl fmt::Display for Link {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (place, [a, b, c, d]) in self.crossings.iter().enumerate() {
            write!(f, "{}[{a}, {b}, {c}, {d}]", if place == 0 { "[" } else { ", " })?;
        }
        f.write_str("]")
    }
}
