//! The bumps of several elements, placed on one tree.
//!
//! A *bump* of an element lies between two of its dyadic fixed points, and has none inside; a fixed point
//! such as 1/3 does not end it. Outside its bumps the element is the identity. Conjugation takes bumps to
//! bumps in order, so questions about several elements split into questions about single bumps.
//!
//! The *frame* is the smallest tree in which every bump of every element is a run of leaves. Its leaves give
//! the ends of all the bumps small numbers, however many binary digits they have:
//!
//! ```text
//!                  0          1/2    3/4    1
//!   x0 x1⁻¹        (-----------------)            leaves 0..2
//!   x1                         (-----------)      leaves 1..3
//!   frame          |     0     |  1  |  2  |
//! ```

use super::carets::{CaretPair, Carets};
use super::strip::{Cutter, Top, hang, unhang};
use crate::shapes::leaves_of;
use crate::{TooLarge, TreePair};
use std::ops::Range;
use thompson_nf::{Halt, Interrupted, NormalForm, Watch};

pub(super) struct Bump {
    /// Which of the elements it belongs to.
    pub(super) owner: usize,
    /// Its leaves of the frame.
    pub(super) span: Range<u32>,
    /// The element on this bump, stretched to [0, 1] by taking those leaves to a right spine's.
    pub(super) element: NormalForm,
}

pub(super) struct Bumps {
    pub(super) frame: Top,
    pub(super) frame_carets: Carets,
    /// By their starts, and then by their owners.
    pub(super) all: Vec<Bump>,
}

impl Bumps {
    /// `limit` bounds the leaves of all the elements, with those of the frame once for each.
    pub(super) fn of(
        elements: &[&NormalForm],
        limit: TooLarge,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<TooLarge>> {
        let mut leaves = 0;
        for element in elements {
            TooLarge::LEAVES.check(leaves_of(element))?;
            leaves += leaves_of(element);
        }
        limit.check(leaves)?;

        let mut union = Union::default();
        let mut ends = Vec::new();
        for element in elements {
            let pair = CaretPair::new(element, watch)?;
            ends.push(union.add(&pair.domain, pair.bumps(watch)?.as_flattened(), watch)?);
            limit.check(leaves + union.halves.len() as u64 * elements.len() as u64)?;
        }
        let (frame, preorder) = union.into_tree(watch)?;
        let frame_carets = Carets::new(&frame.tree(), watch)?;
        let frame_leaves = frame_carets.root().end;

        let mut all = Vec::new();
        for (owner, (element, ends)) in elements.iter().zip(ends).enumerate() {
            let strip = unhang(element, &frame, &frame, watch)?;
            let mut cutter = Cutter::new(&strip);
            let mut done = 0;
            let leaf_at = |caret: u32| frame_carets.middle(preorder[caret as usize]);
            for ends in ends.chunks_exact(2) {
                let span = ends[0].map_or(0, leaf_at)..ends[1].map_or(frame_leaves, leaf_at);
                cutter.take([(done..span.start).len(); 2]);
                done = span.end;
                let spine = Top::spine(span.len());
                let element = hang(&cutter.take([span.len(); 2]), &spine, &spine, watch)?;
                all.push(Bump { owner, span, element });
            }
        }
        all.sort_by_key(|bump| bump.span.start);
        Ok(Self { frame, frame_carets, all })
    }

    pub(super) fn frame_leaves(&self) -> u32 {
        self.frame_carets.root().end
    }
}

/// log₂ of the element's slope on each leaf of its domain.
pub(super) fn leaf_slopes(element: &NormalForm) -> Result<Vec<i64>, TooLarge> {
    let pair = TreePair::from_element(element)?;
    let depths = pair.domain().depths().zip(pair.range().depths());
    Ok(depths.map(|(from, to)| i64::from(from) - i64::from(to)).collect())
}

/// Where a bump starts, and how.
pub(super) struct Start {
    /// A number for the point, which is the same for every element that starts a bump there.
    pub(super) point: u32,
    /// log₂ of the slope just after it, which is not 0.
    pub(super) slope: i64,
}

/// The starts of the bumps of each element. Unlike [`Bumps`], this is linear however many there are.
pub(super) fn starts<'a>(
    elements: impl Iterator<Item = &'a NormalForm>,
    watch: &mut Watch<'_>,
) -> Result<Vec<Vec<Start>>, Halt<TooLarge>> {
    let mut union = Union::default();
    let mut all = Vec::new();
    for element in elements {
        let pair = CaretPair::new(element, watch)?;
        let slopes = leaf_slopes(element)?;
        let leaves = Vec::from_iter(pair.bumps(watch)?.into_iter().map(|[first, _]| first));
        let carets = union.add(&pair.domain, &leaves, watch)?;
        let starts = carets.into_iter().zip(leaves).map(|(caret, leaf)| Start {
            point: caret.map_or(0, |caret| caret + 1),
            slope: slopes[leaf as usize],
        });
        all.push(starts.collect());
    }
    Ok(all)
}

/// A tree that grows by whole paths. Caret 0 is its root.
#[derive(Default)]
struct Union {
    halves: Vec<[u32; 2]>,
}

const LEAF: u32 = u32::MAX;

impl Union {
    /// Adds the points at which these ascending leaves of `tree` start. Returns the caret whose
    /// middle each is, or `None` for 0 and 1.
    fn add(
        &mut self,
        tree: &Carets,
        leaves: &[u32],
        watch: &mut Watch<'_>,
    ) -> Result<Vec<Option<u32>>, Interrupted> {
        // Of the places `within` the list, the first whose leaf does not come before this one.
        let before = |leaf: u32, within: &Range<usize>| {
            within.start + leaves[within.clone()].partition_point(|&other| other < leaf)
        };
        let mut carets = vec![None; leaves.len()];
        let all = 0..leaves.len();
        let inner = before(1, &all)..before(tree.root().end, &all);
        if inner.is_empty() {
            return Ok(carets);
        }
        if self.halves.is_empty() {
            self.halves.push([LEAF; 2]);
        }
        let mut waiting = vec![(tree.root(), 0, inner)];
        while let Some((subtree, caret, inner)) = waiting.pop() {
            watch.work(1)?;
            let halves = tree.halves(subtree).expect("a leaf starts inside it");
            let middle = before(halves[0].end, &inner)..before(halves[0].end + 1, &inner);
            carets[middle.clone()].fill(Some(caret));
            for (side, inner) in [(0, inner.start..middle.start), (1, middle.end..inner.end)] {
                if !inner.is_empty() {
                    waiting.push((halves[side], self.half(caret, side), inner));
                }
            }
        }
        Ok(carets)
    }

    /// Makes a caret of this half, if it is a leaf.
    fn half(&mut self, caret: u32, side: usize) -> u32 {
        if self.halves[caret as usize][side] == LEAF {
            self.halves[caret as usize][side] = self.halves.len() as u32;
            self.halves.push([LEAF; 2]);
        }
        self.halves[caret as usize][side]
    }

    /// The tree, and the number in preorder of each caret.
    fn into_tree(self, watch: &mut Watch<'_>) -> Result<(Top, Vec<u32>), Interrupted> {
        let mut first_leaves = Vec::new();
        let mut preorder = vec![0; self.halves.len()];
        let mut waiting = vec![0];
        let mut leaves = 0;
        while let Some(caret) = waiting.pop() {
            watch.work(1)?;
            if let Some(&[left, right]) = self.halves.get(caret as usize) {
                preorder[caret as usize] = first_leaves.len() as u32;
                first_leaves.push(leaves);
                waiting.extend([right, left]);
            } else {
                leaves += 1;
            }
        }
        Ok((Top::new(first_leaves), preorder))
    }
}
