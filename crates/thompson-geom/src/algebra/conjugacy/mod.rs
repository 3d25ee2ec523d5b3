//! Conjugacy, on the annular strand diagrams of Belk and Matucci.
//!
//! Gluing the roots of a tree pair gives a diagram in an annulus, and two elements are conjugate
//! exactly when theirs reduce to the same one. The gluing leaves a cut across the annulus. Moving the
//! cut over a vertex conjugates by one letter, so bringing both cuts to one place finds a conjugator.

mod components;
mod cut;
mod diagram;

use crate::shapes::element_of;
use crate::{Limit, TooLarge, Tree, TreePair, end_slopes_log2};
use components::{Matching, matching};
use diagram::Diagram;
use thompson_nf::NormalForm;

const LETTERS: TooLarge =
    TooLarge::new(Limit::Conjugator, 30_000_000, "letters on the way to a conjugator");

/// Whether some c has c⁻¹ g c = h. O(n log n) for trees of n leaves.
///
/// # Errors
/// If the trees have more than 10^7 leaves, and neither equality nor the end slopes decide.
pub fn are_conjugate(g: &NormalForm, h: &NormalForm) -> Result<bool, TooLarge> {
    Ok(g == h || compare(g, h)?.is_some())
}

/// An element c with c⁻¹ g c = h, verified, or `None` if there is none. It need not be the shortest.
///
/// The time is that of [`are_conjugate`] plus linear in the letters that it takes to build c. That is
/// usually O(n), but can be quadratic.
///
/// # Errors
/// As for [`are_conjugate`], or if the elements are conjugate and c takes over 3·10^7 letters.
#[expect(clippy::missing_panics_doc, reason = "a failed verification is a bug, not an outcome")]
pub fn conjugator(g: &NormalForm, h: &NormalForm) -> Result<Option<NormalForm>, TooLarge> {
    if g == h {
        return Ok(Some(NormalForm::identity()));
    }
    let Some((pairs, matching)) = compare(g, h)? else { return Ok(None) };
    LETTERS.check(matching.letters)?;
    let [to_g, to_h] = [0, 1].map(|side| {
        let mut diagram = Diagram::reduced(&pairs[side], true);
        diagram.move_cut(&matching.moves[side]);
        diagram.into_conjugator(&matching.free_loops[side])
    });
    // Each takes the common cut into the first tree of a forest, which stands for all of [0, 1].
    let inside = to_g * to_h.inverse();
    let [domain, range] = [inside.negative(), inside.positive()].map(Tree::from_first_tree);
    let c = element_of(&domain, &range);
    assert!(g * &c == &c * h, "the conjugator failed verification");
    Ok(Some(c))
}

fn compare(g: &NormalForm, h: &NormalForm) -> Result<Option<([TreePair; 2], Matching)>, TooLarge> {
    if end_slopes_log2(g) != end_slopes_log2(h) || g.is_identity() != h.is_identity() {
        return Ok(None);
    }
    let pairs = [TreePair::from_element(g)?, TreePair::from_element(h)?];
    let found = matching(&pairs.each_ref().map(|pair| Diagram::reduced(pair, false)));
    Ok(found.map(|matching| (pairs, matching)))
}
