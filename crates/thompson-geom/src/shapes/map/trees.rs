//! Between maps and trees, with big numbers only at the breakpoints.
//!
//! A leaf is a *standard interval*, [k/2ⁿ, (k + 1)/2ⁿ] for its depth n, and its two depths give its slope. In
//! the other direction, each linear piece is cut into standard intervals whose images are standard too.

use super::Map;
use crate::shapes::tree::step_past_leaf;
use crate::shapes::{Effort, element_of};
use crate::{Dyadic, LabelledPair, TooLarge, Tree, TreePair};
use num_bigint::BigUint;
use std::iter::repeat_n;
use thompson_nf::NormalForm;

pub(super) fn map_of(pair: &TreePair) -> Result<Map, TooLarge> {
    let mut bends = Vec::new();
    let mut slopes = Vec::new();
    let mut digits = 0;
    for (leaf, (from, to)) in pair.domain().depths().zip(pair.range().depths()).enumerate() {
        let slope = i64::from(from) - i64::from(to);
        if slopes.last() != Some(&slope) {
            digits += u64::from(from) + u64::from(to);
            TooLarge::DEPTH.check(from.max(to).into())?;
            TooLarge::DIGITS.check(digits)?;
            bends.push(leaf);
            slopes.push(slope);
        }
    }
    let [xs, ys] =
        [pair.domain(), pair.range()].map(|tree| starts(tree, &bends).chain([Dyadic::whole(1)]));
    Ok(Map { breakpoints: xs.zip(ys).collect(), slopes })
}

/// Where each of these ascending leaves starts. The path to a leaf is its binary digits.
fn starts(tree: &Tree, leaves: &[usize]) -> impl Iterator<Item = Dyadic> {
    let mut path = Vec::new();
    let mut wanted = leaves.iter().peekable();
    tree.openings().iter().enumerate().filter_map(move |(leaf, &carets)| {
        let start = wanted.next_if_eq(&&leaf).map(|_| {
            Dyadic::reduced(BigUint::from_radix_be(&path, 2).unwrap_or_default(), path.len() as u64)
        });
        path.resize(path.len() + carets as usize, 0);
        step_past_leaf(&mut path);
        start
    })
}

/// A part of a map on which it is linear.
pub(crate) struct Segment<'a> {
    pub(crate) ends: [&'a Dyadic; 2],
    /// The image of its start.
    pub(crate) image: &'a Dyadic,
    pub(crate) slope_log2: i64,
}

/// Leaves in a row that have the same depths.
struct Run {
    count: usize,
    in_domain: u32,
    in_range: u32,
}

/// The pair of segments that cover [0, 1] from left to right, and whose images cover it in any order.
pub(crate) fn pair_of(segments: &[Segment<'_>], effort: Effort) -> Result<LabelledPair, TooLarge> {
    let mut runs = Vec::with_capacity(segments.len());
    let mut leaves = 0;
    for &Segment { ends: [start, end], image, slope_log2 } in segments {
        // An interval lands on a standard one only if it is as fine as the segment's shift.
        let shallowest = start.scaled(slope_log2).distance(image).exponent() as i64 + slope_log2;
        let mut own = Vec::new();
        for depth in standard_intervals(start, end) {
            let cut_to = depth.max(shallowest);
            let count = 1_u64 << (cut_to - depth).min(32);
            leaves += count;
            effort.leaves().check(leaves)?;
            let in_range = (cut_to - slope_log2) as u32;
            own.push(Run { count: count as usize, in_domain: cut_to as u32, in_range });
        }
        runs.push(own);
    }

    let mut by_image = Vec::from_iter(0..segments.len());
    by_image.sort_by_key(|&segment| segments[segment].image);
    let mut images = vec![0..0; segments.len()];
    let mut next = 0;
    for &segment in &by_image {
        let count: usize = runs[segment].iter().map(|run| run.count).sum();
        images[segment] = next..next + count as u32;
        next += count as u32;
    }

    let domain = runs.iter().flatten().flat_map(|run| repeat_n(run.in_domain, run.count));
    let range = by_image.iter().flat_map(|&segment| &runs[segment]);
    let range = range.flat_map(|run| repeat_n(run.in_range, run.count));
    let pair = Tree::from_depths(domain).and_then(|domain| {
        LabelledPair::new(domain, Tree::from_depths(range)?, images.into_iter().flatten().collect())
    });
    Ok(pair.expect("standard intervals that cover [0, 1], within the limit"))
}

pub(super) fn element_of_map(map: &Map, effort: Effort) -> Result<NormalForm, TooLarge> {
    let segments = map.breakpoints.array_windows().zip(&map.slopes);
    let segments = segments.map(|([(start, image), (end, _)], &slope_log2)| Segment {
        ends: [start, end],
        image,
        slope_log2,
    });
    let pair = pair_of(&Vec::from_iter(segments), effort)?;
    Ok(element_of(pair.domain(), pair.range()))
}

/// The depths of the fewest standard intervals that make up [start, end]. They grow up to the
/// roundest number in it, and shrink after.
fn standard_intervals(start: &Dyadic, end: &Dyadic) -> impl Iterator<Item = i64> {
    let exponent = start.exponent().max(end.exponent());
    let (start, end) = (start.over(exponent), end.over(exponent));
    let differs_at = (&start ^ &end).bits() - 1;
    let roundest = &end >> differs_at << differs_at;
    let set_bits = |number: BigUint| (0..number.bits()).filter(move |&bit| number.bit(bit));
    let growing = set_bits(&roundest - start);
    let shrinking = set_bits(end - roundest).rev();
    growing.chain(shrinking).map(move |bit| (exponent - bit) as i64)
}
