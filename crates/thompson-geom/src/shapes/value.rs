//! The value of an element of F at a point, read off its normal form in one pass.
//!
//! Each part of a normal form is a forest. Tree k hangs at the address 1^k 0 of [0, 1], and letter number
//! j of the part, x_i, is the j-th caret in preorder, with leaf i as the first leaf under it. The element
//! sends each leaf of the negative part's forest to the same leaf of the positive part's.
//!
//! The *level* of a node is the number of leaves before it in preorder, less the number of carets before
//! it. So caret j has the level i - j. A whole subtree has one more leaf than carets, which gives three
//! rules. Root k has level k. A left child is one level below its parent. A right child is on its parent's
//! level, and is the first node after the parent that is. With these, a scan to the right finds the leaf
//! that holds a point, and a scan to the left finds a leaf's address.

use super::point::Point;
use num_rational::BigRational;
use thompson_nf::NormalForm;

/// The image of a rational point, or `None` outside [0, 1]. It is in lowest terms if the point is.
///
/// It builds neither trees nor a [`Map`](super::Map), and takes time linear in the letters, whatever
/// their indices, besides one division. For very many points of one element a map is faster.
///
/// ```
/// use thompson_geom::shapes::{parse_point, value_at};
///
/// let image = value_at(&"x0".parse()?, &parse_point("1/3")?);
/// assert_eq!(image, Some(parse_point("1/6")?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use]
pub fn value_at(element: &NormalForm, t: &BigRational) -> Option<BigRational> {
    let mut point = Point::new(t)?;
    // 1 lies in no tree, and stays.
    if t.numer() == t.denom() {
        return Some(t.clone());
    }
    let (leaf, depth) = leaf_holding(element.negative(), &mut point);
    Some(point.with_address(depth, &address_of(element.positive(), leaf)))
}

fn level(part: &[u32], caret: usize) -> i64 {
    i64::from(part[caret]) - caret as i64
}

/// The number of carets before the first node at the level `wanted` that comes after `start` of them.
fn carets_before_level(part: &[u32], start: usize, wanted: i64) -> usize {
    const LEAP: usize = 16;
    let mut caret = start;
    // Indices ascend, so the last of a stretch bounds all of its levels.
    while part.get(caret + LEAP).is_some_and(|&last| i64::from(last) - (caret as i64) < wanted) {
        caret += LEAP;
    }
    while caret < part.len() && level(part, caret) < wanted {
        caret += 1;
    }
    caret
}

/// The number of the leaf whose interval holds the point, and the length of its address.
fn leaf_holding(part: &[u32], point: &mut Point<'_>) -> (i64, u64) {
    let mut root = 0;
    while point.is_one_at(root) {
        root += 1;
    }
    let mut depth = root + 1;
    let mut node_level = root as i64;
    let mut carets_before = carets_before_level(part, 0, node_level);
    while carets_before < part.len() && level(part, carets_before) == node_level {
        if point.is_one_at(depth) {
            carets_before = carets_before_level(part, carets_before + 1, node_level);
        } else {
            carets_before += 1;
            node_level -= 1;
        }
        depth += 1;
    }
    (node_level + carets_before as i64, depth)
}

fn address_of(part: &[u32], leaf: i64) -> Vec<u8> {
    let carets_before = part.partition_point(|&index| i64::from(index) <= leaf);
    let mut node_level = leaf - carets_before as i64;
    let mut upwards = Vec::new();
    for caret in (0..carets_before).rev() {
        let parent_level = level(part, caret);
        if parent_level >= node_level {
            let is_right_child = parent_level == node_level;
            upwards.push(u8::from(is_right_child));
            node_level = parent_level;
        }
    }
    let root = node_level as usize;
    upwards.push(0);
    upwards.resize(upwards.len() + root, 1);
    upwards.reverse();
    upwards
}
