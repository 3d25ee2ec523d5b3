//! The value at a point.

use crate::error::DEPTH;
use crate::pair::subtree_end;
use crate::{Element, TOrV, TooLarge};
use num_bigint::{BigInt, BigUint, Sign};
use num_rational::BigRational;
use thompson_geom::Dyadic;

impl<G: TOrV> Element<G> {
    /// The image of a dyadic point. Where the map jumps, it is continuous from the right, as in
    /// Cannon, Floyd and Parry; at 1 it is the limit from the left, so that F keeps its values.
    ///
    /// # Errors
    /// If the image has more than 2^21 binary digits.
    pub fn at(&self, t: &Dyadic) -> Result<Dyadic, TooLarge> {
        let (above, below) = self.image(t.numerator(), &(BigUint::from(1_u8) << t.exponent()));
        Dyadic::new(above, below.bits() - 1).ok_or(DEPTH)
    }

    /// The image of a rational point, as for [`at`](Self::at), or `None` outside [0, 1]. O(n), and one
    /// division of numbers as long as the point and the domain's depth.
    #[must_use]
    pub fn at_rational(&self, t: &BigRational) -> Option<BigRational> {
        let [above, below] = [t.numer(), t.denom()].map(BigInt::to_biguint);
        let (above, below) = above.zip(below).filter(|(above, below)| above <= below)?;
        let (above, below) = self.image(&above, &below);
        let [above, below] = [above, below].map(|part| BigInt::from_biguint(Sign::Plus, part));
        Some(BigRational::new_raw(above, below))
    }

    /// Fractions in lowest terms. Only twos can cancel, so no slow common divisor is needed.
    fn image(&self, above: &BigUint, below: &BigUint) -> (BigUint, BigUint) {
        let [domain, range, images] = self.pair().parts();
        let deepest = self.pair().domain().depths().max().unwrap_or(0);
        let last = (BigUint::from(1_u8) << deepest) - 1_u8;
        let digits = ((above << deepest) / below).min(last);
        let (leaf, depth) = leaf_at(domain, |place| digits.bit((deepest - 1 - place).into()));
        let (start, image_depth) = start_of(range, images[leaf] as usize);

        let inside = (above << depth) - (digits >> (deepest - depth)) * below;
        let (above, below) = (start * below + inside, below << image_depth);
        let twos = (&above | &below).trailing_zeros().unwrap_or(0);
        (above >> twos, below >> twos)
    }
}

/// The leaf that a string of digits leads to, and its depth.
fn leaf_at(openings: &[u32], digit: impl Fn(u32) -> bool) -> (usize, u32) {
    let (mut leaf, mut carets, mut depth) = (0, openings[0], 0);
    while carets > 0 {
        carets -= 1;
        if digit(depth) {
            leaf = subtree_end(openings, leaf, carets);
            carets = openings[leaf];
        }
        depth += 1;
    }
    (leaf, depth)
}

/// The address of a leaf as a number, and its length.
fn start_of(openings: &[u32], leaf: usize) -> (BigUint, usize) {
    let mut path = Vec::new();
    for &carets in &openings[..leaf] {
        path.resize(path.len() + carets as usize, 0);
        while path.pop_if(|digit| std::mem::replace(digit, 1) == 1).is_some() {}
    }
    let depth = path.len() + openings[leaf] as usize;
    (BigUint::from_radix_be(&path, 2).unwrap_or_default() << openings[leaf], depth)
}
