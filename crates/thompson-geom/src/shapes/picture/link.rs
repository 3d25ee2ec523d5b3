//! Lays out Jones's link on a grid. A caret is an arch, and the strand of its gap passes below it at a
//! right angle. The lower strand is really broken there, so the picture suits any background.

use super::{Ink, Picture, Point, Shape, WIDEST};
use crate::TreePair;
use crate::shapes::link::{Node, carets_by_gap, orientation};
use std::f64::consts::FRAC_PI_2;

/// The side of a square of the grid, in centimetres. All other lengths are in squares.
const LARGEST_SQUARE: f64 = 0.45;
const BREAK: f64 = 0.27;
const CORNER: f64 = 0.5;
const MARGIN: f64 = 0.6;

/// The way back from root to root is column 0.
fn column(node: Node) -> f64 {
    match node {
        Node::Leaf(leaf) => (2 * leaf + 1) as f64,
        Node::Caret(gap) => (2 * gap + 2) as f64,
    }
}

/// Up from `left`, across at `height`, and down to `right`.
fn arch(left: Point, height: f64, right: Point) -> Vec<Point> {
    const STEPS: u8 = 6;
    let corner = |centre: f64, from: f64| {
        (0..=STEPS).map(move |step| {
            let (up, back) = (FRAC_PI_2 * (from + f64::from(step) / f64::from(STEPS))).sin_cos();
            (centre - CORNER * back, height - CORNER + CORNER * up)
        })
    };
    let top = corner(left.0 + CORNER, 0.0).chain(corner(right.0 - CORNER, 1.0));
    [left].into_iter().chain(top).chain([right]).collect()
}

pub(super) fn of_pair(pair: &TreePair) -> Picture {
    let leaves = pair.range().leaf_count();
    let mut lines = Vec::new();
    let [above, below] = [(pair.range(), 1.0), (pair.domain(), -1.0)].map(|(tree, up)| {
        let mut heights = vec![0.0; leaves - 1];
        let first = lines.len();
        // Where the strand to its parent starts, and the height of a node.
        let top = |node, heights: &[f64]| match node {
            Node::Leaf(_) => ((column(node), 0.0), 0.0),
            Node::Caret(gap) => ((column(node), heights[gap] + BREAK), heights[gap]),
        };
        let root = carets_by_gap(tree, |gap, children| {
            let [left, right] = children.map(|child| top(child, &heights));
            let x = column(Node::Caret(gap));
            let height = left.1.max(right.1) + 1.0;
            lines.extend([arch(left.0, height, right.0), vec![(x, 0.0), (x, height - BREAK)]]);
            heights[gap] = height;
        });
        let (start, height) = top(root, &heights);
        lines.push(arch((0.0, 0.0), height + 1.0, start));
        lines[first..].iter_mut().flatten().for_each(|point| point.1 *= up);
        height + 1.0
    });

    let width = column(Node::Leaf(leaves - 1)) + 2.0 * MARGIN;
    let square = LARGEST_SQUARE.min(WIDEST / width);
    let place = |(x, y): Point| (square * (x + MARGIN), square * (y + below + MARGIN));
    let lines = lines.into_iter().map(|line| line.into_iter().map(place).collect());
    let mut shapes = Vec::from_iter(lines.map(|line| Shape::Line(line, Ink::Plain)));
    for (leaf, points_up) in orientation(pair).into_iter().flatten().enumerate() {
        let x = column(Node::Leaf(leaf));
        let up = if points_up { 0.3 } else { -0.3 };
        let head = [(x, up), (x - 0.24, -up), (x + 0.24, -up)];
        shapes.push(Shape::Filled(head.map(place).to_vec(), Ink::Accent));
    }
    Picture::new(place((width - MARGIN, above + MARGIN)), shapes, square / 10.0)
        .enlarged(0.25 / square)
}
