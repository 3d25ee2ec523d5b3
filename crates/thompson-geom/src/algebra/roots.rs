//! Roots of elements.
//!
//! The [annular diagram](super::annular) of rⁿ goes n times round that of r. So g has a root of degree n
//! exactly when n divides the number of turns that leave each of its components the same. Roots in F are
//! unique, so all are powers of the one of the highest degree, which we call the *smallest* root.

use super::annular::Annulus;
use super::products::power;
use crate::{Limit, TooLarge, end_slopes_log2};
use num_integer::Integer;
use thompson_nf::{Halt, NormalForm, Watch};

const LETTERS: TooLarge = TooLarge::new(Limit::Root, 30_000_000, "letters on the way to a root");

/// The element r with r^`degree` = g, verified, or `None` if there is none.
///
/// Roots in F are unique. A negative degree gives the inverse, and for degree 0 only the identity has
/// a root, which is given as itself.
///
/// Deciding is O(n log n) for trees of n leaves. Building r is usually O(n), but can be quadratic.
///
/// ```
/// use thompson_geom::{NormalForm, root};
///
/// let g: NormalForm = "(x0 x2^-1)^6".parse()?;
/// assert_eq!(root(&g, 3)?, Some("(x0 x2^-1)^2".parse()?));
/// assert_eq!(root(&g, 4)?, None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the trees have more than 10^7 leaves and the end slopes do not decide, or if r exists and takes
/// over 3·10^7 letters to build.
pub fn root(g: &NormalForm, degree: i64) -> Result<Option<NormalForm>, TooLarge> {
    Watch::without(|watch| root_watched(g, degree, watch))
}

/// [`root`] under a [`Watch`].
///
/// # Errors
/// As for [`root`], or if the watch stops it.
pub fn root_watched(
    g: &NormalForm,
    degree: i64,
    watch: &mut Watch<'_>,
) -> Result<Option<NormalForm>, Halt<TooLarge>> {
    let size = degree.unsigned_abs();
    let root = if g.is_identity() || size == 1 {
        g.clone()
    } else if size == 0 || !slope_divisor(g).is_multiple_of(size) {
        return Ok(None);
    } else {
        let annulus = Annulus::of(g, watch)?;
        if !u64::from(annulus.symmetries()).is_multiple_of(size) {
            return Ok(None);
        }
        verified_root(g, &annulus, size as u32, watch)?
    };
    Ok(Some(if degree < 0 { root.inverse() } else { root }))
}

/// The root of the highest degree, verified, and that degree. It is g and 1 if g is no proper power.
/// The identity has a root of every degree, and gives `None`.
///
/// Every root of g is a power of this one. The time is that of [`root`].
///
/// ```
/// use thompson_geom::{NormalForm, highest_root};
///
/// let g: NormalForm = "(x0 x2^-1)^6".parse()?;
/// assert_eq!(highest_root(&g)?, Some(("x0 x2^-1".parse()?, 6)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As for [`root`].
pub fn highest_root(g: &NormalForm) -> Result<Option<(NormalForm, u32)>, TooLarge> {
    Watch::without(|watch| highest_root_watched(g, watch))
}

/// [`highest_root`] under a [`Watch`].
///
/// # Errors
/// As for [`root`], or if the watch stops it.
pub fn highest_root_watched(
    g: &NormalForm,
    watch: &mut Watch<'_>,
) -> Result<Option<(NormalForm, u32)>, Halt<TooLarge>> {
    if g.is_identity() {
        return Ok(None);
    }
    smallest_root(g, watch).map(Some)
}

/// [`highest_root`] of an element other than the identity.
pub(super) fn smallest_root(
    g: &NormalForm,
    watch: &mut Watch<'_>,
) -> Result<(NormalForm, u32), Halt<TooLarge>> {
    if slope_divisor(g) == 1 {
        return Ok((g.clone(), 1));
    }
    let annulus = Annulus::of(g, watch)?;
    match annulus.symmetries() {
        1 => Ok((g.clone(), 1)),
        degree => Ok((verified_root(g, &annulus, degree, watch)?, degree)),
    }
}

/// The degree of a root divides this.
fn slope_divisor(g: &NormalForm) -> u64 {
    let (left, right) = end_slopes_log2(g);
    left.gcd(&right).unsigned_abs()
}

fn verified_root(
    g: &NormalForm,
    annulus: &Annulus,
    degree: u32,
    watch: &mut Watch<'_>,
) -> Result<NormalForm, Halt<TooLarge>> {
    let root = annulus.root(degree, LETTERS, watch)?;
    assert!(power(&root, degree.into(), watch)? == *g, "the root failed verification");
    Ok(root)
}
