//! Between maps and trees, with big numbers only at the breakpoints.

use super::Map;
use crate::shapes::element_of;
use crate::{Dyadic, TooLarge, Tree, TreePair};
use num_bigint::BigUint;
use thompson_nf::NormalForm;

pub(super) fn map_of(pair: &TreePair) -> Result<Map, TooLarge> {
    let (mut bends, mut slopes, mut digits) = (Vec::new(), Vec::new(), 0);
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
    let (mut path, mut wanted) = (Vec::new(), leaves.iter().peekable());
    tree.openings().iter().enumerate().filter_map(move |(leaf, &carets)| {
        let start = wanted.next_if_eq(&&leaf).map(|_| {
            Dyadic::reduced(BigUint::from_radix_be(&path, 2).unwrap_or_default(), path.len() as u64)
        });
        path.resize(path.len() + carets as usize, 0);
        while path.pop_if(|digit| std::mem::replace(digit, 1) == 1).is_some() {}
        start
    })
}

pub(super) fn element_of_map(map: &Map) -> Result<NormalForm, TooLarge> {
    // Runs of leaves: their number, and their depths in the domain and the range.
    let (mut runs, mut leaves) = (Vec::new(), 0);
    for (ends, &slope) in map.breakpoints.windows(2).zip(&map.slopes) {
        let (x, y) = &ends[0];
        // An interval lands on a standard one only if it is as fine as the piece's shift.
        let shallowest = x.scaled(slope).distance(y).exponent() as i64 + slope;
        for depth in standard_intervals(x, &ends[1].0) {
            let cut_to = depth.max(shallowest);
            let count = 1_u64 << (cut_to - depth).min(32);
            leaves += count;
            TooLarge::LEAVES.check(leaves)?;
            runs.push((count as usize, [cut_to as u32, (cut_to - slope) as u32]));
        }
    }
    let [domain, range] = [0, 1].map(|side| {
        let depths =
            runs.iter().flat_map(|&(count, depths)| std::iter::repeat_n(depths[side], count));
        Tree::from_depths(depths).expect("standard intervals that cover [0, 1], within the limit")
    });
    Ok(element_of(&domain, &range))
}

/// The depths of the fewest standard intervals that make up [start, end]. They grow up to the
/// roundest number in it, and shrink after.
fn standard_intervals(start: &Dyadic, end: &Dyadic) -> impl Iterator<Item = i64> {
    let exponent = start.exponent().max(end.exponent());
    let (start, end) = (start.over(exponent), end.over(exponent));
    let differs_at = (&start ^ &end).bits() - 1;
    let roundest = &end >> differs_at << differs_at;
    let set_bits = |number: BigUint| (0..number.bits()).filter(move |&bit| number.bit(bit));
    let (growing, shrinking) = (set_bits(&roundest - start), set_bits(end - roundest).rev());
    growing.chain(shrinking).map(move |bit| (exponent - bit) as i64)
}
