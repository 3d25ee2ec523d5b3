//! The structural attack, after the idea of Matucci: y = a w b is solved by a few products.
//!
//! Let φ = 1 - 2^-(s+1). A_s is all that fixes [φ, 1] pointwise, and B_s all that fixes [0, φ]. So y agrees
//! with a w on [0, φ]. Conversely, take any a' ∈ A_s for which a' w agrees with y there. Then
//! b' = w⁻¹ a'⁻¹ y fixes [0, φ], so it lies in B_s, and a' w b' = y.
//!
//! Such an a' can be read off the normal forms. The trees 0 to s of an element's domain forest cover [0, φ].
//! Its *head* keeps the letters whose indices are leaves of those trees, and so agrees with it on [0, φ].
//! Hence head(y) x_{s+1}^k head(w)⁻¹ takes w(t) to y(t) for each t ≤ φ, whatever k is. With the k that
//! brings its exponent sum to 0, it lies in A_s if any a' does.
//!
//! `docs/attacks.md` has a picture and a worked example.

use crate::oriented::Oriented;
use crate::{Cause, Instance, Solution, Stop};
use thompson_kex::{Party, Subgroup, Subgroups};
use thompson_nf::{NormalForm, Overflow};

/// Values of s on each side of the given one that a diagnosis tries.
const NEARBY: u32 = 16;

pub(crate) fn solve(instance: &Instance) -> Result<Solution, Stop> {
    let equation = Oriented::new(instance.base().w(), instance.first_message(), Subgroup::A);
    let a = left_factor(instance.base().subgroups(), &equation)?.ok_or(Stop::Impossible)?;
    let b = a.try_mul(&equation.w)?.inverse().try_mul(&equation.y)?;
    equation.solved_by(instance, a, b)
}

/// Whether some secret of this party gives the message.
pub(crate) fn is_possible(
    subgroups: Subgroups,
    w: &NormalForm,
    sent: (Party, &NormalForm),
) -> Result<bool, Overflow> {
    Ok(left_factor(subgroups, &Oriented::new(w, sent, Subgroup::A))?.is_some())
}

/// Whether a message of this party has only one solution, which is then the party's own secret. That
/// holds for Alice if w(φ) ≥ φ and for Bob if w(φ) ≤ φ, so always for one of them.
///
/// Two solutions of a w b = u differ by an element of A_s that w conjugates into B_s. Such an element
/// moves only points between w(φ) and φ, so there is none but 1 exactly when w(φ) ≥ φ. O(n).
#[must_use]
pub fn is_determined(subgroups: Subgroups, w: &NormalForm, party: Party) -> bool {
    // φ ends a leaf in both forests, and w takes the leaves of the domain to those of the range.
    let in_domain = carets_before_phi(w.negative(), subgroups.s());
    let in_range = carets_before_phi(w.positive(), subgroups.s());
    match party {
        Party::Alice => in_domain >= in_range,
        Party::Bob => in_domain <= in_range,
    }
}

/// The carets of the trees 0 to s in the forest of a part.
pub(crate) fn carets_before_phi(part: &[u32], s: u32) -> usize {
    part.iter().zip(s..).take_while(|&(&index, last_leaf)| index <= last_leaf).count()
}

/// An a ∈ A_s such that a w and y agree on [0, φ], if there is one.
///
/// head(y) head(w)⁻¹ does that. If w(φ) ≥ φ it is the sender's own a. Otherwise the two heads reach
/// φ again after different numbers of trees, and a power of x_{s+1} joins or splits trees to even
/// that out: the middle piece.
fn left_factor(
    subgroups: Subgroups,
    equation: &Oriented<'_>,
) -> Result<Option<NormalForm>, Overflow> {
    let [y, w] = [&equation.y, &equation.w].map(|element| head(element, subgroups.s()));
    let exponent_sum = |g: &NormalForm| g.positive().len() as i64 - g.negative().len() as i64;
    let middle = match exponent_sum(&w) - exponent_sum(&y) {
        0 => y,
        power => y.try_mul(&generator_power(subgroups.s() + 1, power))?,
    };
    let a = middle.try_mul(&w.inverse())?;
    Ok(subgroups.contains(Subgroup::A, &a).then_some(a))
}

fn generator_power(index: u32, exponent: i64) -> NormalForm {
    let run = vec![index; exponent.unsigned_abs() as usize];
    let (positive, negative) = if exponent > 0 { (run, Vec::new()) } else { (Vec::new(), run) };
    NormalForm::from_parts(positive, negative).expect("one run of letters is a normal form")
}

/// The element that agrees with `g` on [0, φ] and has no other carets: the letters of `g` whose
/// indices are leaves of the domain trees 0 to s.
fn head(g: &NormalForm, s: u32) -> NormalForm {
    let last_leaf = s + carets_before_phi(g.negative(), s) as u32;
    let kept = |part: &[u32]| part[..part.partition_point(|&index| index <= last_leaf)].to_vec();
    NormalForm::from_parts(kept(g.positive()), kept(g.negative()))
        .expect("no domain caret starts at the last leaf, so no pair has lost what kept it")
}

/// Which mistake would explain an impossible message.
pub(crate) fn diagnose(instance: &Instance) -> Result<Cause, Overflow> {
    let fits = |subgroups: Subgroups, role: fn(Party) -> Party| -> Result<bool, Overflow> {
        for (party, message) in instance.messages() {
            if !is_possible(subgroups, instance.base().w(), (role(party), message))? {
                return Ok(false);
            }
        }
        Ok(true)
    };
    let given = instance.base().subgroups();
    if fits(given, Party::peer)? {
        return Ok(Cause::SwappedParties);
    }
    let nearby = (1..=NEARBY).flat_map(|away| [given.s().saturating_sub(away), given.s() + away]);
    for subgroups in nearby.filter_map(|s| Subgroups::new(s).ok()) {
        if fits(subgroups, |party| party)? {
            return Ok(Cause::OtherS(subgroups.s()));
        }
    }
    Ok(Cause::Unknown)
}
