//! What there is to say of one element.

use crate::{Dynamics, Element, TOrV, TooLarge};
use num_bigint::BigUint;
use num_rational::BigRational;
use thompson_geom::Group;
use thompson_nf::{Halt, Watch};

/// The facts on an element of T or V, as the command, Python and the page give them.
///
/// ```
/// use thompson_v::{Element, Group, V};
///
/// let facts = "c1".parse::<Element<V>>()?.facts()?;
/// assert_eq!(facts.smallest_group, Group::T);
/// assert_eq!(facts.order, Some(3_u8.into()));
/// assert_eq!(facts.dynamics?.attractors, []);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Facts {
    /// The leaves of each tree of the reduced pair.
    pub leaves: usize,
    /// The first of F, T and V that holds the element.
    pub smallest_group: Group,
    /// The order, or `None` if it is infinite.
    pub order: Option<BigUint>,
    /// The rotation number, or `None` for an element outside T.
    pub rotation_number: Option<BigRational>,
    /// The periodic points, or the limit that their digits would pass. The other facts hold either way.
    pub dynamics: Result<Dynamics, TooLarge>,
}

impl<G: TOrV> Element<G> {
    /// The order, the rotation number and the dynamics together.
    ///
    /// # Errors
    /// As for [`order`](Self::order).
    pub fn facts(&self) -> Result<Facts, TooLarge> {
        Watch::without(|watch| self.facts_watched(watch))
    }

    /// [`facts`](Self::facts) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`order`](Self::order), or if the watch stops it.
    pub fn facts_watched(&self, watch: &mut Watch<'_>) -> Result<Facts, Halt<TooLarge>> {
        Ok(Facts {
            leaves: self.leaf_count(),
            smallest_group: self.smallest_group(),
            order: self.order_watched(watch)?,
            rotation_number: self.rotation_number_watched(watch)?,
            dynamics: within_limits(self.dynamics_watched(watch))?,
        })
    }
}

/// A limit spoils only this one fact, and an interruption all of them.
fn within_limits<A>(
    found: Result<A, Halt<TooLarge>>,
) -> Result<Result<A, TooLarge>, Halt<TooLarge>> {
    match found {
        Ok(fact) => Ok(Ok(fact)),
        Err(Halt::Failed(limit)) => Ok(Err(limit)),
        Err(Halt::Interrupted) => Err(Halt::Interrupted),
    }
}
