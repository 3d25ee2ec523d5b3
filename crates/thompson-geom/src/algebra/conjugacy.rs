//! Conjugacy of two elements.
//!
//! Conjugate elements have the same slopes at 0 and at 1, which rules out most pairs at once. The rest are
//! conjugate exactly when their [annular diagrams](super::annular) have the same code.

use super::annular::Annulus;
use super::products::times;
use crate::{Limit, TooLarge, end_slopes_log2};
use thompson_nf::{Halt, Interrupted, NormalForm, Watch};

pub(super) const LETTERS: TooLarge =
    TooLarge::new(Limit::Conjugator, 30_000_000, "letters on the way to a conjugator");

/// Whether some c has c⁻¹ g c = h. O(n log n) for trees of n leaves.
///
/// # Errors
/// If the trees have more than 10^7 leaves, and neither equality nor the end slopes decide.
pub fn are_conjugate(g: &NormalForm, h: &NormalForm) -> Result<bool, TooLarge> {
    Watch::without(|watch| are_conjugate_watched(g, h, watch))
}

/// [`are_conjugate`] under a [`Watch`].
///
/// # Errors
/// As for [`are_conjugate`], or if the watch stops it.
pub fn are_conjugate_watched(
    g: &NormalForm,
    h: &NormalForm,
    watch: &mut Watch<'_>,
) -> Result<bool, Halt<TooLarge>> {
    Ok(g == h || equal_diagrams(g, h, watch)?.is_some())
}

/// An element c with c⁻¹ g c = h, verified, or `None` if there is none. It need not be the shortest.
///
/// The time is that of [`are_conjugate`] plus linear in the letters that it takes to build c. That is
/// usually O(n), but can be quadratic.
///
/// ```
/// use thompson_geom::NormalForm;
/// use thompson_geom::algebra::conjugator;
///
/// let [g, h]: [NormalForm; 2] = ["x1^2 x2".parse()?, "x3^2 x4".parse()?];
/// let c = conjugator(&g, &h)?.ok_or("not conjugate")?;
/// assert_eq!(g.conjugate(&c), h);
/// assert_eq!(conjugator(&g, &g.inverse())?, None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As for [`are_conjugate`], or if the elements are conjugate and c takes over 3·10^7 letters.
pub fn conjugator(g: &NormalForm, h: &NormalForm) -> Result<Option<NormalForm>, TooLarge> {
    Watch::without(|watch| conjugator_watched(g, h, watch))
}

/// [`conjugator`] under a [`Watch`].
///
/// # Errors
/// As for [`conjugator`], or if the watch stops it.
#[expect(clippy::missing_panics_doc, reason = "a failed verification is a bug, not an outcome")]
pub fn conjugator_watched(
    g: &NormalForm,
    h: &NormalForm,
    watch: &mut Watch<'_>,
) -> Result<Option<NormalForm>, Halt<TooLarge>> {
    if g == h {
        return Ok(Some(NormalForm::identity()));
    }
    let c = match equal_diagrams(g, h, watch)? {
        Some([of_g, of_h]) => of_g.conjugator(&of_h, LETTERS, watch)?,
        None => return Ok(None),
    };
    assert!(conjugates(&c, g, h, watch)?, "the conjugator failed verification");
    Ok(Some(c))
}

/// Whether c⁻¹ g c = h. With h = g, whether c and g commute.
pub(super) fn conjugates(
    c: &NormalForm,
    g: &NormalForm,
    h: &NormalForm,
    watch: &mut Watch<'_>,
) -> Result<bool, Interrupted> {
    Ok(times(g, c, watch)? == times(c, h, watch)?)
}

/// Whether an element commutes with all the others.
pub(super) fn commutes(
    element: &NormalForm,
    others: &[NormalForm],
    watch: &mut Watch<'_>,
) -> Result<bool, Interrupted> {
    for other in others {
        if !conjugates(element, other, other, watch)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// What can be told without trees.
pub(super) fn may_be_conjugate(g: &NormalForm, h: &NormalForm) -> bool {
    end_slopes_log2(g) == end_slopes_log2(h) && g.is_identity() == h.is_identity()
}

/// The diagrams of both elements, if they are the same.
fn equal_diagrams(
    g: &NormalForm,
    h: &NormalForm,
    watch: &mut Watch<'_>,
) -> Result<Option<[Annulus; 2]>, Halt<TooLarge>> {
    if !may_be_conjugate(g, h) {
        return Ok(None);
    }
    let of_g = Annulus::of(g, watch)?;
    let of_h = Annulus::of(h, watch)?;
    Ok(of_g.has_the_code_of(&of_h).then_some([of_g, of_h]))
}
