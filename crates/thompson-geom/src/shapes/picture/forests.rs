//! Lays out two forests on a shared row of leaves. A caret's sides run straight to its outer leaves,
//! so no two lines cross at any size.

use super::{Ink, Picture, Shape, WIDEST};
use crate::metric::Columns;
use crate::{LabelledPair, Tree, TreePair};
use thompson_nf::NormalForm;

const LEAF_STEP: f64 = 0.55;
/// Room on the left for the forests' names.
const NAMES: f64 = 1.6;
const MARGIN: f64 = 0.25;
const POINTER: f64 = 0.4;

/// A node as its first and last leaf.
type Span = (usize, usize);

#[derive(Default)]
struct Forest {
    /// Each caret's left child, itself and its right child.
    carets: Vec<[Span; 3]>,
    pointer: Option<Span>,
    widest: usize,
}

impl Forest {
    fn new(openings: impl Iterator<Item = u32>, pointer: Option<usize>) -> Self {
        let mut forest = Self::default();
        // For each open caret, its left child once that is complete.
        let mut open: Vec<Option<Span>> = Vec::new();
        for (leaf, carets) in openings.enumerate() {
            open.resize(open.len() + carets as usize, None);
            let mut node = (leaf, leaf);
            while let Some(Some(left)) = open.pop_if(|left| left.is_some()) {
                forest.carets.push([left, (left.0, node.1), node]);
                node.0 = left.0;
            }
            match open.last_mut() {
                Some(left) => *left = Some(node),
                None if pointer == Some(node.0) => forest.pointer = Some(node),
                None => {}
            }
            forest.widest = forest.widest.max(node.1 - node.0);
        }
        forest
    }
}

impl From<&Tree> for Forest {
    fn from(tree: &Tree) -> Self {
        Self::new(tree.openings().iter().copied(), None)
    }
}

/// What stands between the two rows of leaves.
enum Numbers {
    /// Where there is room, the numbers that the letters of the normal form give them, from this one.
    Shared(usize),
    /// A row for each forest, however small it must be. These are the range's, from 0.
    Permuted(Vec<u32>),
}

pub(super) fn of_trees(pair: &TreePair) -> Picture {
    let forests = [pair.domain(), pair.range()].map(Forest::from);
    lay_out(&forests, pair.domain().leaf_count(), &Numbers::Shared(0))
}

pub(super) fn of_labelled(pair: &LabelledPair) -> Picture {
    let forests = [pair.domain(), pair.range()].map(Forest::from);
    lay_out(&forests, pair.images().len(), &Numbers::Permuted(pair.sources()))
}

pub(super) fn of_diagram(element: &NormalForm) -> Picture {
    let columns: Vec<_> = Columns::new(element).collect();
    let forests = [0, 1].map(|side| {
        let pointer = columns.iter().position(|column| column[side].has_pointer);
        Forest::new(columns.iter().map(|column| column[side].carets), pointer)
    });
    lay_out(&forests, columns.len(), &Numbers::Shared(1))
}

fn lay_out(forests: &[Forest; 2], leaves: usize, numbers: &Numbers) -> Picture {
    let step = LEAF_STEP.min(WIDEST / leaves as f64);
    let numbered = step >= 0.42;
    let scale = (step / (0.1 + 0.18 * f64::from(leaves.ilog10() + 1))).min(1.0);
    let gap = match numbers {
        Numbers::Permuted(_) => 0.1 + 0.5 * scale,
        Numbers::Shared(_) if numbered => 0.3,
        Numbers::Shared(_) => 0.08,
    };
    let rise = step * if numbered { 0.6 } else { 0.45 };
    let heights = forests.each_ref().map(|forest| {
        let pointer = forest.pointer.map_or(0.0, |_| POINTER + 0.1);
        (gap + forest.widest as f64 * rise + pointer).max(0.6) + MARGIN
    });
    let (middle, pen) = (heights[1], (step / 6.0).min(0.022));
    let x = |(first, last): Span| NAMES + step * (first + last + 1) as f64 / 2.0;

    let mut shapes = Vec::new();
    for ((forest, up), name) in forests.iter().zip([1.0, -1.0]).zip(["domain", "range"]) {
        let point = |span: Span| (x(span), middle + up * (gap + (span.1 - span.0) as f64 * rise));
        shapes.push(Shape::Label((NAMES / 2.0, middle + up * 0.4), name.into()));
        shapes.extend(
            forest.carets.iter().map(|caret| Shape::Line(caret.map(point).to_vec(), Ink::Plain)),
        );
        shapes
            .extend((0..leaves).map(|leaf| Shape::Dot(point((leaf, leaf)), 2.0 * pen, Ink::Plain)));
        if let Some((x, y)) = forest.pointer.map(point) {
            let [tip, neck, tail] = [0.1, 0.28, 0.1 + POINTER].map(|away| y + up * away);
            shapes.push(Shape::Line(vec![(x, neck), (x, tail)], Ink::Accent));
            shapes.push(Shape::Filled(
                vec![(x, tip), (x - 0.08, neck), (x + 0.08, neck)],
                Ink::Accent,
            ));
        }
    }
    let places = (0..leaves).map(|leaf| (leaf, x((leaf, leaf))));
    let size = (NAMES + step * leaves as f64 + MARGIN, heights[0] + heights[1]);
    match numbers {
        Numbers::Shared(first) => {
            shapes.extend(places.map(|(leaf, x)| match numbered {
                true => Shape::Label((x, middle), (first + leaf).to_string()),
                false => Shape::Line(vec![(x, middle - gap), (x, middle + gap)], Ink::Guide),
            }));
            Picture::new(size, shapes, pen)
        }
        Numbers::Permuted(sources) => {
            let away = gap - 0.28 * scale;
            for (leaf, x) in places {
                shapes.push(Shape::Number((x, middle + away), leaf as u32 + 1, scale));
                shapes.push(Shape::Number((x, middle - away), sources[leaf] + 1, scale));
            }
            Picture::new(size, shapes, pen).enlarged(0.7 / scale)
        }
    }
}
