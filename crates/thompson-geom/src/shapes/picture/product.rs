//! Lays out a product in four panels: above, both factors over a common tree; below, the result before
//! and after it is reduced.

use super::forests::{MARGIN, NAMES, Numbers, Panel, step_for, what_cancels};
use super::{LINE, Picture, Shape};
use crate::{Group, LabelledPair, TooLarge};

/// Of a row of leaves, so that two panels fit into 12 cm.
const ROW: f64 = 4.1;
/// A panel has room for its caption.
const NARROWEST: f64 = 4.4;

/// `captions` are those of the pair that acts first, and of the other.
pub(super) fn of_pairs(
    first: &LabelledPair,
    second: &LabelledPair,
    captions: [&str; 2],
) -> Result<Picture, TooLarge> {
    let before = first.expanded_in_range(second.domain())?;
    let after = second.expanded(before.range())?;
    let leaves = before.images().len();
    TooLarge::PICTURE.check(leaves as u64)?;
    let images = before.images().iter().map(|&middle| after.images()[middle as usize]).collect();
    let product =
        LabelledPair::from_parts([before.parts()[0].to_vec(), after.parts()[1].to_vec(), images]);
    let reduced = product.reduced();

    let mut panels = [
        Panel { names: ["domain", "common"], ..Panel::beyond(&before, first) },
        Panel { names: ["common", "range"], ..Panel::beyond(&after, second) },
        Panel::beyond(&product, &reduced),
        Panel::beyond(&reduced, &reduced),
    ];
    if first.group().max(second.group()) > Group::F {
        // A leaf keeps its number through both factors.
        panels[0].numbers = Numbers::permuted(&before);
        panels[1].numbers = Numbers::Permuted([before.sources(), product.sources()]);
        panels[2].numbers = Numbers::permuted(&product);
        panels[3].numbers = Numbers::permuted(&reduced);
    }
    let step = step_for(leaves, ROW);
    panels.iter_mut().for_each(|panel| panel.step = step);

    let is_expanded = leaves > first.images().len().min(second.images().len());
    let new = if is_expanded { "The thick carets are new." } else { "No caret is new." };
    let column = NARROWEST.max(NAMES + step * leaves as f64 + MARGIN);
    let factors = row(&panels[..2], captions, column).above_line(new);
    let results =
        row(&panels[2..], ["gh", "gh, reduced"], column).above_line(what_cancels(&product));
    Ok(factors.above(results, LINE / 2.0))
}

/// Two panels side by side, with their leaves level and a caption over each.
fn row(panels: &[Panel], captions: [&str; 2], column: f64) -> Picture {
    let [above, below] =
        [0, 1].map(|side| panels[0].heights()[side].max(panels[1].heights()[side]));
    let mut row = Picture::new((2.0 * column, below + above + LINE), Vec::new(), f64::MAX);
    for ((panel, caption), left) in panels.iter().zip(captions).zip([0.0, column]) {
        row.take_in(panel.draw(), (left, below - panel.heights()[1]));
        let centre = left + NAMES + panel.step * panel.leaves as f64 / 2.0;
        row.shapes.push(Shape::Label((centre, below + above + LINE / 3.0), caption.into()));
    }
    row
}
