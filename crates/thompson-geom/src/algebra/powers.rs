//! Conjugate powers of two elements.
//!
//! The *first slope* of an element is log₂ of its slope just after the point at which it starts to move.
//! Conjugation keeps it, and a power multiplies it. So if g^a is conjugate to h^b, the first slopes force
//! the ratio of a to b: let it be r : s in lowest terms.
//!
//! Roots in F are unique, so g^r is then conjugate to h^s already. For the same reason, two elements with
//! a common power commute, and so are powers of one root. Hence the answer is yes exactly when g has a
//! root of degree s, h has one of degree r, and those are conjugate. No power is ever built.

use super::bumps::leaf_slopes;
use super::conjugacy::conjugator_watched;
use super::roots::root_watched;
use crate::{TooLarge, end_slopes_log2};
use num_bigint::BigInt;
use num_integer::Integer;
use thompson_nf::{Halt, NormalForm, Watch};

/// Exponents a and b, neither of them 0, and an element c with c⁻¹ g^a c = h^b.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ConjugatePowers<E = NormalForm> {
    /// a, which is positive, and b.
    pub exponents: [BigInt; 2],
    /// c.
    pub conjugator: E,
}

impl<E> ConjugatePowers<E> {
    /// For `thompson-v`.
    #[doc(hidden)]
    pub fn new(exponents: [BigInt; 2], conjugator: E) -> Self {
        Self { exponents, conjugator }
    }
}

/// The least powers of g and h that are conjugate, with a verified conjugator, or `None` if there are
/// none. All other such exponents are multiples of these, unless both elements are the identity.
///
/// The time is that of two [roots](super::root) and one [conjugator](super::conjugator), however large
/// the powers are.
///
/// ```
/// use thompson_geom::algebra::conjugate_powers;
///
/// let found = conjugate_powers(&"x1^4".parse()?, &"x3^-6".parse()?)?.ok_or("none")?;
/// assert_eq!(found.exponents, [3.into(), (-2).into()]);
/// assert_eq!(found.conjugator.to_string(), "x0^2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As for [`root`](super::root) and [`conjugator`](super::conjugator).
pub fn conjugate_powers(
    g: &NormalForm,
    h: &NormalForm,
) -> Result<Option<ConjugatePowers>, TooLarge> {
    Watch::without(|watch| conjugate_powers_watched(g, h, watch))
}

/// [`conjugate_powers`] under a [`Watch`].
///
/// # Errors
/// As for [`conjugate_powers`], or if the watch stops it.
pub fn conjugate_powers_watched(
    g: &NormalForm,
    h: &NormalForm,
    watch: &mut Watch<'_>,
) -> Result<Option<ConjugatePowers>, Halt<TooLarge>> {
    if g == h {
        return Ok(Some(ConjugatePowers::new([1.into(), 1.into()], NormalForm::identity())));
    }
    if !have_parallel_end_slopes(g, h) {
        return Ok(None);
    }
    let (Some(of_g), Some(of_h)) = (first_slope(g)?, first_slope(h)?) else { return Ok(None) };
    let common = of_g.gcd(&of_h) * of_h.signum();
    let [r, s] = [of_h / common, of_g / common];

    let Some(g_root) = root_watched(g, s, watch)? else { return Ok(None) };
    let Some(h_root) = root_watched(h, r, watch)? else { return Ok(None) };
    // Both roots and their conjugator are verified, which verifies it for every power of the roots.
    let conjugator = conjugator_watched(&g_root, &h_root, watch)?;
    Ok(conjugator.map(|c| ConjugatePowers::new([r.into(), s.into()], c)))
}

/// What can be told without trees.
fn have_parallel_end_slopes(g: &NormalForm, h: &NormalForm) -> bool {
    let (g_left, g_right) = end_slopes_log2(g);
    let (h_left, h_right) = end_slopes_log2(h);
    (g_left == 0) == (h_left == 0)
        && (g_right == 0) == (h_right == 0)
        && g_left * h_right == g_right * h_left
}

/// `None` for the identity.
fn first_slope(g: &NormalForm) -> Result<Option<i64>, TooLarge> {
    Ok(leaf_slopes(g)?.into_iter().find(|&slope| slope != 0))
}
