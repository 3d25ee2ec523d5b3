//! Where a map meets the diagonal.
//!
//! A linear piece that ends on the diagonal ends in a fixed point, or is fixed throughout if it also starts
//! there. One that starts on one side and ends on the other crosses once, at a point that need not be dyadic.

use super::Map;
use crate::Dyadic;
use num_bigint::BigUint;
use num_integer::Integer;
use num_rational::BigRational;
use std::ops::{Range, RangeInclusive};

impl Map {
    /// The fixed points, as closed intervals from left to right. A lone point starts and ends at
    /// itself, and need not be dyadic.
    #[must_use]
    pub fn fixed_set(&self) -> Vec<RangeInclusive<BigRational>> {
        let point = |t: BigRational| t.clone()..=t;
        let mut fixed = vec![point(Dyadic::whole(0).to_rational())];
        for (ends, &slope) in self.breakpoints.windows(2).zip(&self.slopes) {
            let [(x, y), (end_x, end_y)] = [&ends[0], &ends[1]];
            if end_x == end_y {
                let end = end_x.to_rational();
                match fixed.last_mut() {
                    Some(last) if x == y => *last = last.start().clone()..=end,
                    _ => fixed.push(point(end)),
                }
            } else if x.cmp(y) == end_y.cmp(end_x) {
                fixed.push(point(if slope > 0 {
                    crossing(x, y, slope)
                } else {
                    crossing(y, x, -slope)
                }));
            }
        }
        fixed
    }

    /// The points that move, as intervals from left to right. They are open at both ends.
    #[must_use]
    pub fn support(&self) -> Vec<Range<BigRational>> {
        self.fixed_set()
            .windows(2)
            .map(|pair| pair[0].end().clone()..pair[1].start().clone())
            .collect()
    }
}

/// (2^k x - y) / (2^k - 1), where the line of slope 2^k through (x, y) meets the diagonal. The twos
/// are kept out of the greatest common divisor, which is slow on long numbers.
fn crossing(x: &Dyadic, y: &Dyadic, k: i64) -> BigRational {
    let above = x.scaled(k).distance(y);
    let odd = (BigUint::from(1_u8) << k) - 1_u8;
    let common = (above.numerator() % &odd).gcd(&odd);
    BigRational::new_raw(
        (above.numerator() / &common).into(),
        ((odd / common) << above.exponent()).into(),
    )
}
