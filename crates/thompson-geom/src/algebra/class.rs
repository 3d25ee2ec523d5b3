//! Conjugacy classes as values: a class is the code of an [annular diagram](super::annular).

use super::annular::Annulus;
use crate::TooLarge;
use std::fmt;
use thompson_nf::{Halt, NormalForm, Watch};

/// A conjugacy class of F. Two are equal exactly when their elements are conjugate, so a set or a map
/// sorts n elements into classes without comparing n² pairs.
///
/// It is no stored format, and its hash may change with the release. To keep a class, keep an element.
///
/// ```
/// use std::collections::HashSet;
/// use thompson_geom::algebra::conjugacy_class;
///
/// let mut classes = HashSet::new();
/// for word in ["x0", "x1", "x2", "x1^-1", "x1^-1 x0 x1"] {
///     classes.insert(conjugacy_class(&word.parse()?)?);
/// }
/// assert_eq!(classes.len(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct ConjugacyClass {
    code: Box<[u8]>,
}

impl fmt::Debug for ConjugacyClass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ConjugacyClass").finish_non_exhaustive()
    }
}

/// The class of an element. For trees of n leaves it takes O(n log n) time, and holds at most about
/// 6n bytes.
///
/// # Errors
/// If the trees have more than 10^7 leaves.
pub fn conjugacy_class(g: &NormalForm) -> Result<ConjugacyClass, TooLarge> {
    Watch::without(|watch| conjugacy_class_watched(g, watch))
}

/// [`conjugacy_class`] under a [`Watch`].
///
/// # Errors
/// As for [`conjugacy_class`], or if the watch stops it.
pub fn conjugacy_class_watched(
    g: &NormalForm,
    watch: &mut Watch<'_>,
) -> Result<ConjugacyClass, Halt<TooLarge>> {
    Ok(ConjugacyClass { code: Annulus::of(g, watch)?.into_code().into() })
}
