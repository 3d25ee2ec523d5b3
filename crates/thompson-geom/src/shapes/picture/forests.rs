//! Lays out two forests on a shared row of leaves. A caret's sides run straight to its outer leaves,
//! so no two lines cross at any size.

use super::{Ink, Picture, Point, Shape, WIDEST};
use crate::metric::Columns;
use crate::shapes::overlaps;
use crate::{Group, LabelledPair, Tree, TreePair};
use thompson_nf::NormalForm;

const LEAF_STEP: f64 = 0.55;
/// Room on the left for the forests' names.
pub(super) const NAMES: f64 = 1.6;
pub(super) const MARGIN: f64 = 0.25;
const POINTER: f64 = 0.4;
/// The way from the middle to the domain, and to the range.
pub(super) const UP: [f64; 2] = [1.0, -1.0];

/// A node as its first and last leaf.
pub(super) type Span = (usize, usize);

#[derive(Default)]
pub(super) struct Forest {
    /// Each caret's left child, itself and its right child.
    pub(super) carets: Vec<[Span; 3]>,
    /// Carets that are drawn again, in a way that stands out.
    marked: Vec<[Span; 3]>,
    pointer: Option<Span>,
    pub(super) widest: usize,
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

    /// A tree, with a mark on each caret that `other` lacks.
    pub(super) fn marked_beyond(tree: &Tree, other: &Tree) -> Self {
        // For each leaf, the first one that lies under the same leaf of `other`.
        let firsts =
            overlaps([tree, other]).flat_map(|[own, _]| std::iter::repeat_n(own.start, own.len()));
        let firsts = Vec::from_iter(firsts);
        let mut forest = Self::from(tree);
        let is_beyond = |&[_, (first, last), _]: &[Span; 3]| firsts[first] == firsts[last];
        forest.marked = forest.carets.iter().copied().filter(is_beyond).collect();
        forest
    }
}

impl From<&Tree> for Forest {
    fn from(tree: &Tree) -> Self {
        Self::new(tree.openings().iter().copied(), None)
    }
}

/// What stands between the two rows of leaves.
pub(super) enum Numbers {
    /// Where there is room, the numbers that the letters of the normal form give them, from this one.
    Shared(usize),
    /// A row for the domain and one for the range, from 0, however small they must be.
    Permuted([Vec<u32>; 2]),
}

impl Numbers {
    /// The domain's leaves in order, and the range's by their sources.
    pub(super) fn permuted(pair: &LabelledPair) -> Self {
        Self::Permuted([(0..pair.images().len() as u32).collect(), pair.sources()])
    }

    /// One row for a pair of F, and two for any other.
    pub(super) fn of(pair: &LabelledPair) -> Self {
        if pair.group() == Group::F { Self::Shared(0) } else { Self::permuted(pair) }
    }
}

/// Two forests, one above the other.
pub(super) struct Panel {
    pub(super) forests: [Forest; 2],
    pub(super) names: [&'static str; 2],
    pub(super) leaves: usize,
    pub(super) numbers: Numbers,
    /// From one leaf to the next.
    pub(super) step: f64,
}

/// The step at which this many leaves fit into a row.
pub(super) fn step_for(leaves: usize, row: f64) -> f64 {
    LEAF_STEP.min(row / leaves as f64)
}

/// The width of a line between leaves that are this far apart.
pub(super) fn pen_for(step: f64) -> f64 {
    (step / 6.0).min(0.022)
}

/// How far a node is from the left edge.
pub(super) fn across((first, last): Span, step: f64) -> f64 {
    NAMES + step * (first + last + 1) as f64 / 2.0
}

pub(super) fn of_trees(pair: &TreePair) -> Picture {
    let forests = [pair.domain(), pair.range()].map(Forest::from);
    Panel::new(forests, pair.domain().leaf_count(), Numbers::Shared(0)).draw()
}

pub(super) fn of_labelled(pair: &LabelledPair) -> Picture {
    let forests = [pair.domain(), pair.range()].map(Forest::from);
    Panel::new(forests, pair.images().len(), Numbers::permuted(pair)).draw()
}

pub(super) fn of_unreduced(pair: &LabelledPair) -> Picture {
    Panel::beyond(pair, &pair.reduced()).draw().above_line(what_cancels(pair))
}

pub(super) fn what_cancels(pair: &LabelledPair) -> &'static str {
    if pair.is_reduced() { "No caret cancels." } else { "The thick carets cancel." }
}

pub(super) fn of_diagram(element: &NormalForm) -> Picture {
    let columns: Vec<_> = Columns::new(element).collect();
    let forests = [0, 1].map(|side| {
        let pointer = columns.iter().position(|column| column[side].has_pointer);
        Forest::new(columns.iter().map(|column| column[side].carets), pointer)
    });
    Panel::new(forests, columns.len(), Numbers::Shared(1)).draw()
}

impl Panel {
    pub(super) fn new(forests: [Forest; 2], leaves: usize, numbers: Numbers) -> Self {
        Self {
            forests,
            names: ["domain", "range"],
            leaves,
            numbers,
            step: step_for(leaves, WIDEST),
        }
    }

    /// A pair, with a mark on each caret that a smaller one lacks.
    pub(super) fn beyond(pair: &LabelledPair, smaller: &LabelledPair) -> Self {
        let forests = [
            Forest::marked_beyond(pair.domain(), smaller.domain()),
            Forest::marked_beyond(pair.range(), smaller.range()),
        ];
        Self::new(forests, pair.images().len(), Numbers::of(pair))
    }

    fn has_room_for_numbers(&self) -> bool {
        self.step >= 0.42
    }

    /// The size of a number that must fit, against that of a label.
    fn scale(&self) -> f64 {
        (self.step / (0.1 + 0.18 * f64::from(self.leaves.ilog10() + 1))).min(1.0)
    }

    /// From the middle to either row of leaves.
    fn gap(&self) -> f64 {
        match self.numbers {
            Numbers::Permuted(_) => 0.1 + 0.5 * self.scale(),
            Numbers::Shared(_) if self.has_room_for_numbers() => 0.3,
            Numbers::Shared(_) => 0.08,
        }
    }

    /// From the middle to a node that spans this many steps.
    fn distance(&self, steps: usize) -> f64 {
        let rise = self.step * if self.has_room_for_numbers() { 0.6 } else { 0.45 };
        self.gap() + steps as f64 * rise
    }

    /// Above the middle, and below it.
    pub(super) fn heights(&self) -> [f64; 2] {
        self.forests.each_ref().map(|forest| {
            let pointer = forest.pointer.map_or(0.0, |_| POINTER + 0.1);
            (self.distance(forest.widest) + pointer).max(0.6) + MARGIN
        })
    }

    /// Where a node of the domain (0) or the range (1) is.
    pub(super) fn point(&self, side: usize, span: Span) -> Point {
        let middle = self.heights()[1];
        (across(span, self.step), middle + UP[side] * self.distance(span.1 - span.0))
    }

    pub(super) fn draw(&self) -> Picture {
        let [above, below] = self.heights();
        let size = (NAMES + self.step * self.leaves as f64 + MARGIN, above + below);
        let shapes = [self.draw_forest(0), self.draw_forest(1), self.draw_numbers()].concat();
        let picture = Picture::new(size, shapes, pen_for(self.step));
        match self.numbers {
            Numbers::Shared(_) => picture,
            Numbers::Permuted(_) => picture.enlarged(0.7 / self.scale()),
        }
    }

    fn draw_forest(&self, side: usize) -> Vec<Shape> {
        let forest = &self.forests[side];
        let point = |span| self.point(side, span);
        let name = (NAMES / 2.0, self.heights()[1] + UP[side] * 0.4);
        let mut shapes = vec![Shape::Label(name, self.names[side].into())];
        for (carets, ink) in [(&forest.carets, Ink::Plain), (&forest.marked, Ink::Marked)] {
            shapes.extend(carets.iter().map(|caret| Shape::Line(caret.map(point).to_vec(), ink)));
        }
        for leaf in 0..self.leaves {
            shapes.push(Shape::Dot(point((leaf, leaf)), 2.0 * pen_for(self.step), Ink::Plain));
        }
        if let Some((x, y)) = forest.pointer.map(point) {
            let [tip, neck, tail] = [0.1, 0.28, 0.1 + POINTER].map(|away| y + UP[side] * away);
            shapes.push(Shape::Line(vec![(x, neck), (x, tail)], Ink::Accent));
            shapes.push(Shape::Filled(
                vec![(x, tip), (x - 0.08, neck), (x + 0.08, neck)],
                Ink::Accent,
            ));
        }
        shapes
    }

    fn draw_numbers(&self) -> Vec<Shape> {
        let middle = self.heights()[1];
        let gap = self.gap();
        let mut shapes = Vec::new();
        for leaf in 0..self.leaves {
            let x = across((leaf, leaf), self.step);
            match &self.numbers {
                Numbers::Shared(first) if self.has_room_for_numbers() => {
                    shapes.push(Shape::Label((x, middle), (first + leaf).to_string()));
                }
                Numbers::Shared(_) => {
                    shapes
                        .push(Shape::Line(vec![(x, middle - gap), (x, middle + gap)], Ink::Guide));
                }
                Numbers::Permuted(rows) => {
                    let away = gap - 0.28 * self.scale();
                    for (row, up) in rows.iter().zip(UP) {
                        shapes.push(Shape::Number(
                            (x, middle + up * away),
                            row[leaf] + 1,
                            self.scale(),
                        ));
                    }
                }
            }
        }
        shapes
    }
}
