//! The cones of periodic points, the fixed set and the support.
//!
//! In the [fold](super) of one element, counting the paths to each state gives the periods. Going back up, a
//! state whose two children hold the same period throughout holds it too. Unfolding down to such states gives
//! the largest cones.

use super::fold::{Fold, ROOT, State};
use super::set::Cones;
use crate::closed::{Weight, Weights};
use crate::error::{ADDRESSES, PERIODS};
use crate::{Dynamics, Element, Point, TOrV, TooLarge};
use num_bigint::BigUint;
use std::collections::HashMap;
use std::fmt;
use thompson_nf::{Halt, Watch};

/// The largest cones in which all points have one period, from left to right. The only other periodic
/// points are those of the attracting and repelling [orbits](Dynamics).
#[derive(Clone)]
pub struct PeriodicCones {
    cones: Cones,
    /// For each cone, a place in `periods`.
    places: Vec<u32>,
    periods: Vec<BigUint>,
}

impl PeriodicCones {
    /// The cones, without their periods.
    #[must_use]
    pub fn cones(&self) -> &Cones {
        &self.cones
    }

    /// The address of each cone, and the period of its points.
    pub fn iter(&self) -> impl Iterator<Item = (String, &BigUint)> {
        self.cones.addresses().zip(self.places.iter().map(|&place| &self.periods[place as usize]))
    }
}

impl PartialEq for PeriodicCones {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl Eq for PeriodicCones {}

impl fmt::Debug for PeriodicCones {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}

/// The points of the Cantor set that an element fixes.
///
/// ```
/// use thompson_v::{Element, V};
///
/// let fixed = "x1".parse::<Element<V>>()?.fixed_set()?;
/// assert!(fixed.cones.addresses().eq(["0"]));
/// assert!(fixed.points.iter().map(ToString::to_string).eq(["1(0)", "(1)"]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FixedSet {
    /// The largest cones of fixed points.
    pub cones: Cones,
    /// The others, which attract or repel, from left to right.
    pub points: Vec<Point>,
}

/// The fold of one element, with the periods of its states.
struct Periods {
    fold: Fold,
    is_endless: Vec<bool>,
    /// For each state that has no children and is not endless, a place in `distinct`.
    places: Vec<Option<u32>>,
    distinct: Vec<BigUint>,
}

impl Periods {
    /// Counts the paths to each state.
    fn of<G: TOrV>(g: &Element<G>, watch: &mut Watch<'_>) -> Result<Self, Halt<TooLarge>> {
        let fold = Fold::of(&[g.pair()], watch)?;
        let mut is_endless = vec![false; fold.state_count()];
        let mut places = vec![None; fold.state_count()];
        let mut distinct = Vec::new();
        let mut place_of = HashMap::new();
        let mut kept_digits = 0;
        let mut paths = Weights::zero(fold.state_count());
        paths.add(ROOT as u32, &Weight::ONE);
        for state in fold.upwards().rev() {
            let count = paths.take(state as u32);
            watch.work(1 + count.heap_digits() as usize / 64)?;
            is_endless[state] |= fold.is_entrance(state);
            match (fold.children(state), is_endless[state]) {
                (Some(children), true) => {
                    children.into_iter().for_each(|child| is_endless[child] = true);
                }
                (Some(children), false) => {
                    children.into_iter().for_each(|child| paths.add(child as u32, &count));
                }
                (None, true) => {}
                (None, false) => {
                    let place = place_of.entry(count).or_insert_with_key(|count| {
                        kept_digits += count.heap_digits();
                        distinct.push(count.to_big().into_parts().1);
                        distinct.len() as u32 - 1
                    });
                    places[state] = Some(*place);
                }
            }
            PERIODS.check(paths.heap_digits + kept_digits)?;
        }
        Ok(Self { fold, is_endless, places, distinct })
    }

    /// The largest cones on which `label` is constant and not `None`, and their labels. It is given the
    /// place of a point's period, or `None` if the point lies in no periodic cone.
    fn largest<L: Copy + Eq>(
        &self,
        label: impl Fn(Option<u32>) -> Option<L>,
        watch: &mut Watch<'_>,
    ) -> Result<(Cones, Vec<L>), Halt<TooLarge>> {
        let mut contents = vec![Content::Mixed; self.fold.state_count()];
        for state in self.fold.upwards() {
            watch.work(1)?;
            contents[state] = match self.fold.children(state) {
                Some([left, right]) if !self.is_endless[state] => {
                    contents[left].beside(contents[right])
                }
                _ => label(self.places[state]).map_or(Content::Nothing, Content::Only),
            };
        }
        let unfolded = self.fold.unfold(|state| contents[state] != Content::Mixed, watch)?;
        let mut leaves = Vec::new();
        let mut labels = Vec::new();
        for (leaf, state) in (0..).zip(unfolded.states) {
            if let Content::Only(label) = contents[state as State] {
                leaves.push(leaf);
                labels.push(label);
            }
        }
        Ok((Cones::new(unfolded.tree, leaves)?, labels))
    }

    /// The largest cones that consist of fixed cones, or those that meet none.
    fn cones_where_fixed_is(
        &self,
        wanted: bool,
        watch: &mut Watch<'_>,
    ) -> Result<Cones, Halt<TooLarge>> {
        let one = BigUint::from(1_u8);
        let is_fixed =
            |place: Option<u32>| place.is_some_and(|place| self.distinct[place as usize] == one);
        Ok(self.largest(|place| (is_fixed(place) == wanted).then_some(()), watch)?.0)
    }
}

/// The labels of the points in the cones of a state.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Content<L> {
    Nothing,
    Only(L),
    Mixed,
}

impl<L: Eq> Content<L> {
    fn beside(self, other: Self) -> Self {
        if self == other { self } else { Self::Mixed }
    }
}

/// Each of these takes nearly linear time, with O(n) additions of periods as for the
/// [`order`](Self::order), and then linear time in the tree that holds the answer.
impl<G: TOrV> Element<G> {
    /// The largest cones in which all points have one period. There can be exponentially many.
    ///
    /// ```
    /// use thompson_v::{Element, V};
    ///
    /// let swap: Element<V> = "00->01, 01->00, 1->1".parse()?;
    /// assert_eq!(format!("{:?}", swap.periodic_cones()?), r#"{"0": 2, "1": 1}"#);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As for [`order`](Self::order); or if the tree of the cones has over 10^7 leaves, or their addresses
    /// and periods over 2^27 binary digits.
    pub fn periodic_cones(&self) -> Result<PeriodicCones, TooLarge> {
        Watch::without(|watch| self.periodic_cones_watched(watch))
    }

    /// [`periodic_cones`](Self::periodic_cones) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`periodic_cones`](Self::periodic_cones), or if the watch stops it.
    pub fn periodic_cones_watched(
        &self,
        watch: &mut Watch<'_>,
    ) -> Result<PeriodicCones, Halt<TooLarge>> {
        let periods = Periods::of(self, watch)?;
        let (cones, places) = periods.largest(|place| place, watch)?;
        let periods = periods.distinct;
        let digits: u64 = places.iter().map(|&place| periods[place as usize].bits()).sum();
        ADDRESSES.check(cones.digits() + digits)?;
        Ok(PeriodicCones { cones, places, periods })
    }

    /// The fixed points: whole cones, and single points that attract or repel.
    ///
    /// # Errors
    /// As for [`dynamics`](Self::dynamics), or if the addresses of the cones have over 2^27 digits.
    pub fn fixed_set(&self) -> Result<FixedSet, TooLarge> {
        Watch::without(|watch| self.fixed_set_watched(watch))
    }

    /// [`fixed_set`](Self::fixed_set) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`fixed_set`](Self::fixed_set), or if the watch stops it.
    pub fn fixed_set_watched(&self, watch: &mut Watch<'_>) -> Result<FixedSet, Halt<TooLarge>> {
        let cones = Periods::of(self, watch)?.cones_where_fixed_is(true, watch)?;
        let Dynamics { attractors, repellers, .. } = self.dynamics_watched(watch)?;
        let fixed =
            attractors.into_iter().chain(repellers).filter(|orbit| orbit.period == 1_u8.into());
        let mut points = Vec::from_iter(fixed.map(|orbit| orbit.point));
        points.sort();
        Ok(FixedSet { cones, points })
    }

    /// The closure of the set of points that move, as its largest cones. It is all that lies outside
    /// the cones of the [`fixed_set`](Self::fixed_set), and so holds that set's single points.
    ///
    /// # Errors
    /// As for [`order`](Self::order), or if the addresses have over 2^27 digits.
    pub fn support(&self) -> Result<Cones, TooLarge> {
        Watch::without(|watch| self.support_watched(watch))
    }

    /// [`support`](Self::support) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`support`](Self::support), or if the watch stops it.
    pub fn support_watched(&self, watch: &mut Watch<'_>) -> Result<Cones, Halt<TooLarge>> {
        Periods::of(self, watch)?.cones_where_fixed_is(false, watch)
    }
}
