//! The decomposition problem, for centralisers.
//!
//! We look for l w r = u, where l commutes with one list and r with another. Any l decides r = w⁻¹ l⁻¹ u,
//! and that r commutes with t exactly when l⁻¹ (u t u⁻¹) l = w t w⁻¹. So l is one simultaneous conjugator:
//! of those pairs for each t of the right list, and of each element of the left list to itself.

use super::conjugacy::commutes;
use super::products::product;
use super::simultaneous::simultaneous_conjugator_watched;
use crate::TooLarge;
use crate::shapes::leaves_of;
use thompson_nf::{Halt, NormalForm, Watch};

/// Elements l and r with l w r = u, where l commutes with all of `left` and r with all of `right`. They
/// are verified, and `None` means that there are none.
///
/// The time and the limits are those of a [`simultaneous_conjugator`](crate::simultaneous_conjugator)
/// for both lists, with `right` conjugated by w and by u.
///
/// ```
/// use thompson_geom::{NormalForm, decomposition};
///
/// let [x0, x1, x2]: [NormalForm; 3] = ["x0".parse()?, "x1".parse()?, "x2".parse()?];
/// let u = "x0^3 x2 x1^-2".parse()?;
/// let (left, right) = ([x0.clone()], [x1.clone()]);
/// assert_eq!(decomposition(&x2, &u, &left, &right)?, Some((x0.pow(3), x1.pow(-2))));
/// assert_eq!(decomposition(&x2, &u, &left, &left)?, None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As for [`simultaneous_conjugator`](crate::simultaneous_conjugator).
pub fn decomposition(
    w: &NormalForm,
    u: &NormalForm,
    left: &[NormalForm],
    right: &[NormalForm],
) -> Result<Option<(NormalForm, NormalForm)>, TooLarge> {
    Watch::without(|watch| decomposition_watched(w, u, left, right, watch))
}

/// [`decomposition`] under a [`Watch`].
///
/// # Errors
/// As for [`decomposition`], or if the watch stops it.
#[expect(clippy::missing_panics_doc, reason = "a failed verification is a bug, not an outcome")]
pub fn decomposition_watched(
    w: &NormalForm,
    u: &NormalForm,
    left: &[NormalForm],
    right: &[NormalForm],
    watch: &mut Watch<'_>,
) -> Result<Option<(NormalForm, NormalForm)>, Halt<TooLarge>> {
    for element in [w, u].into_iter().chain(left).chain(right) {
        TooLarge::LEAVES.check(leaves_of(element))?;
    }
    let w_inverse = w.inverse();
    let u_inverse = u.inverse();
    let mut pairs: Vec<_> = left.iter().map(|s| (s.clone(), s.clone())).collect();
    // A pair from `right` is long, and checking it is much cheaper than solving for it. Two
    // usually imply the rest, so the others come in only if they must.
    let (mut wanted, mut unused) = match right {
        [first, middle @ .., last] => (vec![first, last], middle),
        few => (few.iter().collect(), &[][..]),
    };
    loop {
        for t in wanted {
            let from = product(&[u, t, &u_inverse], watch)?;
            pairs.push((from, product(&[w, t, &w_inverse], watch)?));
        }
        let Some(l) = simultaneous_conjugator_watched(&pairs, watch)? else { return Ok(None) };
        let r = product(&[&w_inverse, &l.inverse(), u], watch)?;
        if commutes(&r, right, watch)? {
            assert!(commutes(&l, left, watch)?, "the decomposition failed verification");
            return Ok(Some((l, r)));
        }
        assert!(!unused.is_empty(), "the decomposition failed verification");
        wanted = std::mem::take(&mut unused).iter().collect();
    }
}
