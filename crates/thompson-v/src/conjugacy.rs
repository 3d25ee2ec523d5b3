//! Conjugacy in T and in V: two elements are conjugate exactly when their [closed diagrams](crate::closed) have
//! the same code.

use crate::closed::{self, canonical_code, equal_diagrams};
use crate::pair::product;
use crate::{Element, TOrV, TooLarge};
use std::fmt;
use std::marker::PhantomData;
use thompson_nf::{Halt, Watch};

/// A conjugacy class of T or of V. Two are equal exactly when their elements are conjugate in that
/// group, so a set or a map sorts n elements into classes without comparing n² pairs.
///
/// It is no stored format, and its hash may change with the release. To keep a class, keep an element.
///
/// ```
/// use thompson_v::{Element, T, V};
///
/// let c: Element<T> = "c1".parse()?;
/// assert_ne!(c.conjugacy_class()?, c.inverse().conjugacy_class()?);
/// let c = Element::<V>::from(c);
/// assert_eq!(c.conjugacy_class()?, c.inverse().conjugacy_class()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct ConjugacyClass<G: TOrV> {
    code: Box<[u32]>,
    group: PhantomData<G>,
}

impl<G: TOrV> fmt::Debug for ConjugacyClass<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ConjugacyClass").field("group", &G::GROUP).finish_non_exhaustive()
    }
}

impl<G: TOrV> Element<G> {
    /// The class in this group. It takes half the work of [`is_conjugate_to`](Self::is_conjugate_to),
    /// also in the worst case.
    ///
    /// # Errors
    /// As for [`is_conjugate_to`](Self::is_conjugate_to).
    pub fn conjugacy_class(&self) -> Result<ConjugacyClass<G>, TooLarge> {
        Watch::without(|watch| self.conjugacy_class_watched(watch))
    }

    /// [`conjugacy_class`](Self::conjugacy_class) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`is_conjugate_to`](Self::is_conjugate_to), or if the watch stops it.
    pub fn conjugacy_class_watched(
        &self,
        watch: &mut Watch<'_>,
    ) -> Result<ConjugacyClass<G>, Halt<TooLarge>> {
        let code = canonical_code(self.pair(), G::GROUP, watch)?;
        Ok(ConjugacyClass { code, group: PhantomData })
    }

    /// Whether some c *in this group* has c⁻¹ `self` c = `other`.
    ///
    /// It takes O(n log n) additions of periods for trees of n leaves, however many components are
    /// equal. The worst case is O(n²), for a component that looks the same from many vertices along
    /// every path and still has few symmetries.
    ///
    /// # Errors
    /// If the return times on the way have over 2^30 binary digits, which takes over 10,000 leaves.
    pub fn is_conjugate_to(&self, other: &Self) -> Result<bool, TooLarge> {
        Watch::without(|watch| self.is_conjugate_to_watched(other, watch))
    }

    /// [`is_conjugate_to`](Self::is_conjugate_to) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`is_conjugate_to`](Self::is_conjugate_to), or if the watch stops it.
    pub fn is_conjugate_to_watched(
        &self,
        other: &Self,
        watch: &mut Watch<'_>,
    ) -> Result<bool, Halt<TooLarge>> {
        Ok(self == other || equal_diagrams([self.pair(), other.pair()], G::GROUP, watch)?.is_some())
    }

    /// An element c of this group with c⁻¹ `self` c = `other`, verified, or `None` if there is none.
    /// It need not be the smallest.
    ///
    /// The time is that of [`is_conjugate_to`](Self::is_conjugate_to), plus linear in the carets that
    /// it takes to build c. That is usually O(n), but grows with the periods, which can be exponential.
    ///
    /// # Errors
    /// As for [`is_conjugate_to`](Self::is_conjugate_to); or if the elements are conjugate, and c takes
    /// over 3·10^7 carets to build or has over 10^7 leaves.
    pub fn conjugator(&self, other: &Self) -> Result<Option<Self>, TooLarge> {
        Watch::without(|watch| self.conjugator_watched(other, watch))
    }

    /// [`conjugator`](Self::conjugator) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`conjugator`](Self::conjugator), or if the watch stops it.
    #[expect(clippy::missing_panics_doc, reason = "a failed verification is a bug, not an outcome")]
    pub fn conjugator_watched(
        &self,
        other: &Self,
        watch: &mut Watch<'_>,
    ) -> Result<Option<Self>, Halt<TooLarge>> {
        if self == other {
            return Ok(Some(Self::identity()));
        }
        let [g, h] = [self.pair(), other.pair()];
        let Some(both) = equal_diagrams([g, h], G::GROUP, watch)? else { return Ok(None) };
        let c = Self::within_limit(closed::conjugator(both, G::GROUP, watch)?)?;
        assert!(
            c.smallest_group() <= G::GROUP && product(g, c.pair()) == product(c.pair(), h),
            "the conjugator failed verification"
        );
        Ok(Some(c))
    }
}
