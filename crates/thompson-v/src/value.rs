//! The value at a point.

use crate::error::DEPTH;
use crate::pair::subtree_end;
use crate::{Element, TOrV, TooLarge};
use num_rational::BigRational;
use thompson_geom::Dyadic;
use thompson_geom::shapes::Point;

impl<G: TOrV> Element<G> {
    /// The image of a dyadic point. Where the map jumps, it is continuous from the right, as in
    /// Cannon, Floyd and Parry; at 1 it is the limit from the left, so that F keeps its values.
    ///
    /// # Errors
    /// If the image has more than 2^21 binary digits.
    #[expect(clippy::missing_panics_doc, reason = "a dyadic point lies in [0, 1]")]
    pub fn at(&self, t: &Dyadic) -> Result<Dyadic, TooLarge> {
        let image = self.at_rational(&t.to_rational()).expect("a point of [0, 1]");
        let exponent = image.denom().bits() - 1;
        Dyadic::new(image.numer().magnitude().clone(), exponent).ok_or(DEPTH)
    }

    /// The image of a rational point, as for [`at`](Self::at), or `None` outside [0, 1]. O(n), and a few
    /// divisions of numbers as long as the point and the domain's depth.
    #[must_use]
    pub fn at_rational(&self, t: &BigRational) -> Option<BigRational> {
        let mut point = Point::new(t)?;
        let [domain, range, images] = self.pair().parts();
        let (leaf, depth) = leaf_holding(domain, &mut point);
        Some(point.with_address(depth, &address_of(range, images[leaf] as usize)))
    }
}

/// The leaf whose interval holds the point, and its depth.
fn leaf_holding(openings: &[u32], point: &mut Point<'_>) -> (usize, u64) {
    let mut leaf = 0;
    let mut carets = openings[0];
    let mut depth = 0;
    while carets > 0 {
        carets -= 1;
        if point.is_one_at(depth) {
            leaf = subtree_end(openings, leaf, carets);
            carets = openings[leaf];
        }
        depth += 1;
    }
    (leaf, depth)
}

fn address_of(openings: &[u32], leaf: usize) -> Vec<u8> {
    let mut path = Vec::new();
    for &carets in &openings[..leaf] {
        path.resize(path.len() + carets as usize, 0);
        // The next leaf hangs to the right of the last turn to the left.
        while path.pop() == Some(1) {}
        path.push(1);
    }
    path.resize(path.len() + openings[leaf] as usize, 0);
    path
}
