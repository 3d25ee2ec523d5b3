//! Orders, rotation numbers and periodic points.
//!
//! All are read from the reduced [closed diagram](crate::closed). Its free loops are the intervals of periodic
//! points, its cycles of merges the attracting orbits, and its cycles of splits the repelling ones. The weight of
//! each is its period, and each vertex on a cycle is a factor 2 in the slope. The order is finite exactly when only
//! free loops are left, and is then the least common multiple of their weights.

use crate::closed::{self, Diagram};
use crate::error::{ADDRESSES, DEPTH, REPEATED};
use crate::pair::Parents;
use crate::{Element, TOrV, TooLarge};
use num_bigint::BigUint;
use num_rational::BigRational;
use std::fmt;
use thompson_geom::Group;
use thompson_nf::{Halt, Watch};

/// All the periodic points of an element on the Cantor set. Every other point comes from a repelling
/// orbit and tends to an attracting one.
///
/// ```
/// use thompson_v::{Element, V};
///
/// let dynamics = "x2 pi0".parse::<Element<V>>()?.dynamics()?;
/// assert_eq!(dynamics.periods, [2_u8.into()]);
/// let point = &dynamics.attractors[0].point;
/// assert_eq!(point.to_string(), "11(0)");
/// assert_eq!(point.to_rational()?.to_string(), "3/4");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Dynamics {
    /// The periods of the points that lie in whole intervals of periodic points, ascending.
    pub periods: Vec<BigUint>,
    /// The attracting orbits, ascending by their points.
    pub attractors: Vec<Orbit>,
    /// The repelling orbits, ascending by their points.
    pub repellers: Vec<Orbit>,
}

/// An attracting or a repelling periodic orbit.
///
/// Its points are infinite binary addresses, so the two sides of a dyadic number are two points, as they
/// may have different slopes: 1/2 is `0(1)` from the left and `1(0)` from the right.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Orbit {
    /// One of its points.
    pub point: Point,
    /// The number of its points.
    pub period: BigUint,
    /// log₂ of the slope there of the element's power `period`: negative if the orbit attracts.
    pub slope_log2: i64,
}

/// An infinite binary address that repeats from some place on. It prints in its shortest form, as
/// `1(10)` for 1101010….
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Point {
    start: Vec<u8>,
    repeated: Vec<u8>,
}

impl Point {
    /// In its shortest form: with the least period, which starts as early as it can.
    fn new(mut start: Vec<u8>, mut repeated: Vec<u8>) -> Self {
        let length = repeated.len();
        let repeats = |&part: &usize| {
            length.is_multiple_of(part) && repeated[part..] == repeated[..length - part]
        };
        repeated.truncate((1..length).find(repeats).unwrap_or(length));
        let backwards = start.iter().rev().zip(repeated.iter().rev().cycle());
        let shared = backwards.take_while(|(one, other)| one == other).count();
        start.truncate(start.len() - shared);
        let turn = shared % repeated.len();
        repeated.rotate_right(turn);
        Self { start, repeated }
    }

    /// The number in [0, 1] that has these binary digits. Quadratic in the repeated ones.
    ///
    /// # Errors
    /// If there are more than 2^14 of those.
    pub fn to_rational(&self) -> Result<BigRational, TooLarge> {
        REPEATED.check(self.repeated.len() as u64)?;
        let number = |digits: &[u8]| BigUint::from_radix_be(digits, 2).unwrap_or_default();
        let ones = (BigUint::from(1_u8) << self.repeated.len()) - 1_u8;
        let (above, odd) = num_rational::Ratio::new(number(&self.repeated), ones).into_raw();
        let above = number(&self.start) * &odd + above;
        let below = odd << self.start.len();
        let twos = (&above | &below).trailing_zeros().unwrap_or(0);
        Ok(BigRational::new_raw((above >> twos).into(), (below >> twos).into()))
    }

    fn digits(&self) -> impl Iterator<Item = &u8> {
        self.start.iter().chain(self.repeated.iter().cycle())
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [start, repeated] = [&self.start, &self.repeated]
            .map(|digits| String::from_iter(digits.iter().map(|digit| char::from(b'0' + digit))));
        f.pad(&format!("{start}({repeated})"))
    }
}

/// Each of these takes O(n) additions of periods. Those are nearly always small, but can have n binary
/// digits, for O(n²) time.
impl<G: TOrV> Element<G> {
    /// The order, or `None` if it is infinite.
    ///
    /// # Errors
    /// If the return times on the way have over 2^30 binary digits, which takes over 10,000 leaves.
    pub fn order(&self) -> Result<Option<BigUint>, TooLarge> {
        Watch::without(|watch| self.order_watched(watch))
    }

    /// [`order`](Self::order) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`order`](Self::order), or if the watch stops it.
    pub fn order_watched(&self, watch: &mut Watch<'_>) -> Result<Option<BigUint>, Halt<TooLarge>> {
        Ok(Diagram::reduced(self.pair(), watch)?.order(watch)?)
    }

    /// The rotation number, in [0, 1), or `None` for an element outside T.
    ///
    /// # Errors
    /// As for [`order`](Self::order).
    pub fn rotation_number(&self) -> Result<Option<BigRational>, TooLarge> {
        Watch::without(|watch| self.rotation_number_watched(watch))
    }

    /// [`rotation_number`](Self::rotation_number) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`order`](Self::order), or if the watch stops it.
    pub fn rotation_number_watched(
        &self,
        watch: &mut Watch<'_>,
    ) -> Result<Option<BigRational>, Halt<TooLarge>> {
        if self.smallest_group() == Group::V {
            return Ok(None);
        }
        closed::rotation_number(self.pair(), watch).map(Some)
    }

    /// The periods, and the attracting and repelling orbits.
    ///
    /// # Errors
    /// As for [`order`](Self::order), or if a point has over 2^21 binary digits, or all over 2^27.
    pub fn dynamics(&self) -> Result<Dynamics, TooLarge> {
        Watch::without(|watch| self.dynamics_watched(watch))
    }

    /// [`dynamics`](Self::dynamics) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`dynamics`](Self::dynamics), or if the watch stops it.
    pub fn dynamics_watched(&self, watch: &mut Watch<'_>) -> Result<Dynamics, Halt<TooLarge>> {
        let diagram = Diagram::reduced(self.pair(), watch)?;
        let [domain, range, _] = self.pair().parts();
        let [domain, range] = [domain, range].map(Parents::new);
        let cycles = diagram.cycles(watch)?;
        // A point that enters a cycle's caret with the cycle's turns for ever comes back to it.
        let address_backwards = |vertex: u32| match vertex.checked_sub(diagram.wiring.splits()) {
            None => domain.digits_up(domain.of_carets[vertex as usize]),
            Some(caret) => range.digits_up(range.of_carets[caret as usize]),
        };
        let mut all_digits = 0;
        for cycle in cycles.iter() {
            let digits = address_backwards(cycle[0]).count() + cycle.len();
            watch.work(digits)?;
            DEPTH.check(digits as u64)?;
            all_digits += digits as u64;
            ADDRESSES.check(all_digits)?;
        }

        let mut attractors = Vec::new();
        let mut repellers = Vec::new();
        for cycle in cycles.iter() {
            let mut start = Vec::from_iter(address_backwards(cycle[0]));
            start.reverse();
            watch.work(start.len() + cycle.len())?;
            let point = Point::new(start, diagram.turns(cycle).collect());
            let (_, period) = diagram.period(cycle).to_big().into_parts();
            let length = cycle.len() as i64;
            if diagram.wiring.is_split(cycle[0]) {
                repellers.push(Orbit { point, period, slope_log2: length });
            } else {
                attractors.push(Orbit { point, period, slope_log2: -length });
            }
        }
        for orbits in [&mut attractors, &mut repellers] {
            orbits.sort_by(|one, other| one.point.cmp(&other.point));
        }
        Ok(Dynamics { periods: diagram.loop_periods(), attractors, repellers })
    }
}

/// From left to right.
impl Ord for Point {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        // Two periodic strings that agree for both periods together agree for ever.
        let enough =
            self.start.len().max(other.start.len()) + self.repeated.len() + other.repeated.len();
        self.digits().take(enough).cmp(other.digits().take(enough))
    }
}

impl PartialOrd for Point {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}
