//! Lays out a strand diagram, which runs downwards: the domain's carets split one strand into many, each
//! goes to its image, and the range's carets merge them again.

use super::forests::{Forest, MARGIN, NAMES, Span, UP, across, pen_for, step_for};
use super::{Ink, Picture, Point, Shape, WIDEST};
use crate::{Group, LabelledPair};

/// The strand that comes in, and the one that goes out.
const STEM: f64 = 0.7;
/// Straight pieces in a strand that bends.
const PIECES: u8 = 24;

pub(super) fn of_pair(pair: &LabelledPair) -> Picture {
    let leaves = pair.images().len();
    let step = step_for(leaves, WIDEST);
    let row = step * leaves as f64;
    let pen = pen_for(step);
    let group = pair.group();
    let gap = if group == Group::F { 0.25 } else { (0.2 * row).max(0.6) };
    let root = gap + 0.6 * (row - step);
    let middle = MARGIN + STEM + root;

    let mut shapes = Vec::new();
    for ((tree, name), up) in
        [(pair.domain(), "splits"), (pair.range(), "merges")].into_iter().zip(UP)
    {
        let point = |span: Span| {
            (across(span, step), middle + up * (gap + 0.6 * step * (span.1 - span.0) as f64))
        };
        shapes.push(Shape::Label((NAMES / 2.0, middle + up * (gap + root) / 2.0), name.into()));
        for caret in Forest::from(tree).carets {
            shapes.push(Shape::Line(caret.map(point).to_vec(), Ink::Plain));
            shapes.push(Shape::Dot(point(caret[1]), 3.0 * pen, Ink::Plain));
        }
        let (x, y) = point((0, leaves - 1));
        shapes.push(Shape::Line(vec![(x, y), (x, y + up * STEM)], Ink::Plain));
        let centre = y + up * STEM / 2.0;
        let head = vec![(x, centre - 0.1), (x - 0.08, centre + 0.1), (x + 0.08, centre + 0.1)];
        shapes.push(Shape::Filled(head, Ink::Plain));
    }

    let height = 2.0 * middle;
    let sides = [NAMES, NAMES + row];
    if group == Group::T {
        shapes.extend(
            sides.map(|x| Shape::Line(vec![(x, MARGIN), (x, height - MARGIN)], Ink::Guide)),
        );
    }
    let turn = shortest_turn(pair);
    for (leaf, &image) in pair.images().iter().enumerate() {
        let shift = if group == Group::T { turn } else { f64::from(image) - leaf as f64 };
        let strand = strand((across((leaf, leaf), step), middle + gap), step * shift, 2.0 * gap);
        shapes
            .extend(wrapped(&strand, sides).into_iter().map(|line| Shape::Line(line, Ink::Plain)));
    }
    let picture = Picture::new((NAMES + row + MARGIN, height), shapes, pen);
    if group == Group::T { picture.above_line("The grey sides are glued.") } else { picture }
}

/// By how many leaves a pair of T turns to the right, the shorter way round.
fn shortest_turn(pair: &LabelledPair) -> f64 {
    let leaves = pair.images().len() as f64;
    let turn = f64::from(pair.images()[0]);
    if 2.0 * turn > leaves { turn - leaves } else { turn }
}

/// Starts and ends straight down.
fn strand((x, y): Point, shift: f64, fall: f64) -> Vec<Point> {
    let pieces = if shift == 0.0 { 1 } else { PIECES };
    let point = |piece: u8| {
        let t = f64::from(piece) / f64::from(pieces);
        (x + shift * t * t * (3.0 - 2.0 * t), y - fall * t)
    };
    (0..=pieces).map(point).collect()
}

/// On a cylinder, a strand that leaves by one side comes back by the other.
fn wrapped(strand: &[Point], [left, right]: [f64; 2]) -> Vec<Vec<Point>> {
    let Some(outside) = strand.iter().position(|&(x, _)| x < left || x > right) else {
        return vec![strand.to_vec()];
    };
    let [last, next] = [strand[outside - 1], strand[outside]];
    let [exit, entry] = if next.0 < left { [left, right] } else { [right, left] };
    let y = last.1 + (next.1 - last.1) * (exit - last.0) / (next.0 - last.0);
    let before = strand[..outside].iter().copied().chain([(exit, y)]);
    let after = strand[outside..].iter().map(|&(x, y)| (x - exit + entry, y));
    vec![before.collect(), [(entry, y)].into_iter().chain(after).collect()]
}
