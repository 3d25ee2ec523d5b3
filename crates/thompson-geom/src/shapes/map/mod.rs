//! Elements as piecewise-linear maps of [0, 1].

mod fixed;
mod trees;

pub(crate) use trees::{Segment, pair_of};

use super::Effort;
use crate::{Dyadic, ShapeError, TooLarge, TreePair};
use num_bigint::{BigInt, Sign};
use num_rational::BigRational;
use std::fmt;
use thompson_nf::NormalForm;

/// An increasing piecewise-linear map of [0, 1] with dyadic breakpoints and slopes that are powers
/// of 2. In text it is its breakpoints: `(0, 0) (1/2, 1/4) (3/4, 1/2) (1, 1)`, with any brackets.
///
/// ```
/// use thompson_geom::shapes::Map;
///
/// let x0 = Map::from_element(&"x0".parse()?)?;
/// assert_eq!(x0.slopes_log2(), [-1, 0, 1]);
/// assert_eq!(x0.at(&"5/8".parse()?).to_string(), "3/8");
/// assert_eq!(x0, "(0, 0) (1/2, 1/4) (3/4, 1/2) (1, 1)".parse()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Map {
    breakpoints: Vec<(Dyadic, Dyadic)>,
    /// log₂ of the slope after each breakpoint but the last. Neighbours differ.
    slopes: Vec<i64>,
}

/// log₂ of the slopes at 0 and at 1: the element's image in the abelianisation Z². O(log n).
#[must_use]
pub fn end_slopes_log2(element: &NormalForm) -> (i64, i64) {
    let [positive, negative] = [element.positive(), element.negative()];
    let zeros = |part: &[u32]| part.partition_point(|&index| index == 0) as i64;
    (zeros(negative) - zeros(positive), positive.len() as i64 - negative.len() as i64)
}

/// log₂ of the slope of the line that takes `ends` to `images`, if that is a whole number.
pub(crate) fn slope_log2(ends: [&Dyadic; 2], images: [&Dyadic; 2]) -> Option<i64> {
    let run = ends[1].distance(ends[0]);
    let rise = images[1].distance(images[0]);
    let is_power = images[0] < images[1] && run.numerator() == rise.numerator();
    is_power.then(|| run.exponent() as i64 - rise.exponent() as i64)
}

impl Map {
    /// The map through these points (t, f(t)). Points where the slope does not change are dropped.
    /// Linear in their digits.
    ///
    /// # Errors
    /// Names the first point that keeps the map from being in F.
    pub fn from_breakpoints(
        points: impl IntoIterator<Item = (Dyadic, Dyadic)>,
    ) -> Result<Self, ShapeError> {
        let mut points = points.into_iter();
        let corner = |at| (Dyadic::whole(at), Dyadic::whole(at));
        let origin = points.next().filter(|first| *first == corner(0)).ok_or(ShapeError::Ends)?;
        let mut map = Self { breakpoints: vec![origin], slopes: Vec::new() };
        let mut digits = 0;
        for ((x, y), number) in points.zip(2..) {
            digits += x.exponent() + y.exponent();
            TooLarge::DIGITS.check(digits)?;
            let (last_x, last_y) = &map.breakpoints[map.slopes.len()];
            if x <= *last_x || y <= *last_y {
                return Err(ShapeError::Order(number));
            }
            let slope = slope_log2([last_x, &x], [last_y, &y]).ok_or(ShapeError::Slope(number))?;
            if map.slopes.last() == Some(&slope) {
                map.slopes.pop();
                map.breakpoints.pop();
            }
            map.slopes.push(slope);
            map.breakpoints.push((x, y));
        }
        if map.breakpoints.last() == Some(&corner(1)) { Ok(map) } else { Err(ShapeError::Ends) }
    }

    /// The map of an element. Linear in its leaves and in the digits of the result.
    ///
    /// # Errors
    /// If its trees have over 10^7 leaves, a breakpoint over 2^21 binary digits, or all over 2^27.
    pub fn from_element(element: &NormalForm) -> Result<Self, TooLarge> {
        trees::map_of(&TreePair::from_element(element)?)
    }

    /// The element. Linear in the digits and in the leaves of its trees.
    ///
    /// # Errors
    /// If that takes more than 10^7 leaves. A shift by 2^-k can take 2^k.
    pub fn to_element(&self) -> Result<NormalForm, TooLarge> {
        self.to_element_within(Effort::Full)
    }

    pub(crate) fn to_element_within(&self, effort: Effort) -> Result<NormalForm, TooLarge> {
        trees::element_of_map(self, effort)
    }

    /// The points (t, f(t)) at which the slope changes, and both ends.
    #[must_use]
    pub fn breakpoints(&self) -> &[(Dyadic, Dyadic)] {
        &self.breakpoints
    }

    /// log₂ of the slope between each breakpoint and the next.
    #[must_use]
    pub fn slopes_log2(&self) -> &[i64] {
        &self.slopes
    }

    /// The image of a dyadic point, by O(log n) comparisons.
    #[must_use]
    pub fn at(&self, t: &Dyadic) -> Dyadic {
        let (x, y, slope) = self.piece(|x| x <= t);
        y.plus(&t.distance(x).scaled(slope))
    }

    /// The image of a rational point, or `None` outside [0, 1], by O(log n) products. It is in lowest
    /// terms if the point is.
    #[must_use]
    pub fn at_rational(&self, t: &BigRational) -> Option<BigRational> {
        let (above, below) = (t.numer().magnitude(), t.denom().magnitude());
        if t.numer().sign() * t.denom().sign() == Sign::Minus || above > below {
            return None;
        }
        // Times the point's denominator everything is dyadic, so no common factor is left to search for.
        let times_below = |x: &Dyadic| Dyadic::reduced(x.numerator() * below, x.exponent());
        let point = Dyadic::reduced(above.clone(), 0);
        let (x, y, slope) = self.piece(|x| times_below(x) <= point);
        let image = times_below(y).plus(&point.distance(&times_below(x)).scaled(slope));
        let twos = below.trailing_zeros()?;
        let (above, power) = image.scaled(-twos.cast_signed()).to_rational().into_raw();
        Some(BigRational::new_raw(above, power * BigInt::from(below >> twos)))
    }

    /// The start and the slope of the last piece whose start is `reached`.
    fn piece(&self, reached: impl Fn(&Dyadic) -> bool) -> (&Dyadic, &Dyadic, i64) {
        let piece = self.breakpoints[1..self.slopes.len()].partition_point(|(x, _)| reached(x));
        (&self.breakpoints[piece].0, &self.breakpoints[piece].1, self.slopes[piece])
    }
}

impl fmt::Display for Map {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (number, (x, y)) in self.breakpoints.iter().enumerate() {
            write!(f, "{}({x}, {y})", if number == 0 { "" } else { " " })?;
        }
        Ok(())
    }
}
