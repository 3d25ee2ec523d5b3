//! Finitely generated subgroups, after Guba and Sapir, and Golan.

mod automaton;
mod fold;

pub use automaton::Core;

use crate::shapes::leaves_of;
use crate::{Limit, TooLarge, TreePair, end_slopes_log2};
use fold::Folder;
use num_integer::Integer;
use std::fmt;
use thompson_nf::{Halt, NormalForm, Watch};

const CARETS: TooLarge =
    TooLarge::new(Limit::Core, 30_000_000, "carets in the trees of all the generators");

/// The subgroup H that some elements generate, as far as its [`Core`] and its end slopes tell.
///
/// They decide whether H is all of F, and what lies in the *closure* of H: the elements that agree
/// piece by piece with elements of H. They do not decide what lies in H.
///
/// ```
/// use thompson_geom::Subgroup;
///
/// let jones = Subgroup::new(&["x0 x1".parse()?, "x1 x2".parse()?, "x2 x3".parse()?])?;
/// assert!(!jones.is_whole_group());
/// assert_eq!((jones.core().state_count(), jones.abelian_index()), (8, Some(2)));
/// assert!(!jones.closure_contains(&"x0".parse()?)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Subgroup {
    core: Core,
    abelian_index: Option<u64>,
    obstructions: Vec<Obstruction>,
}

/// A reason why a [`Subgroup`] is not all of F. It prints as a clause for people.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Obstruction {
    /// The end slopes of the generators do not span Z²: see [`Subgroup::abelian_index`].
    EndSlopes,
    /// The closure lacks x0 or x1.
    Closure,
}

impl Obstruction {
    /// `end_slopes` or `closure`.
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::EndSlopes => "end_slopes",
            Self::Closure => "closure",
        }
    }
}

impl fmt::Display for Obstruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::EndSlopes => "the end slopes do not span Z^2",
            Self::Closure => "the closure is not all of F",
        })
    }
}

impl Subgroup {
    /// Folds the core, and checks that it accepts every generator. O(n log n) for n carets in all.
    ///
    /// # Errors
    /// If a tree has over 10^7 leaves, or all of them over 3·10^7 carets.
    pub fn new(generators: &[NormalForm]) -> Result<Self, TooLarge> {
        Watch::without(|watch| Self::new_watched(generators, watch))
    }

    /// [`new`](Self::new) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`new`](Self::new), or if the watch stops it.
    #[expect(clippy::missing_panics_doc, reason = "a failed verification is a bug, not an outcome")]
    pub fn new_watched(
        generators: &[NormalForm],
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<TooLarge>> {
        let mut carets = 0;
        for leaves in generators.iter().map(leaves_of) {
            TooLarge::LEAVES.check(leaves)?;
            carets += 2 * (leaves - 1);
        }
        CARETS.check(carets)?;

        let mut folder = Folder::new(carets as usize);
        for generator in generators {
            folder.add(&TreePair::from_element(generator)?, watch)?;
        }
        let core = folder.into_core(watch)?;
        for generator in generators {
            let pair = TreePair::from_element(generator)?;
            assert!(core.accepts(&pair, watch)?, "the core failed verification");
        }

        let (abelian_index, mut obstructions) = (abelian_index(generators), Vec::new());
        if abelian_index != Some(1) {
            obstructions.push(Obstruction::EndSlopes);
        }
        let mut accepts = |index| {
            let x = NormalForm::from_parts(vec![index], Vec::new()).expect("one letter");
            Ok::<_, Halt<TooLarge>>(core.accepts(&TreePair::from_element(&x)?, watch)?)
        };
        if !(accepts(0)? && accepts(1)?) {
            obstructions.push(Obstruction::Closure);
        }
        Ok(Self { core, abelian_index, obstructions })
    }

    /// Whether the generators give all of F: their end slopes span Z², and the closure holds x0 and
    /// x1. That is enough, as every maximal subgroup of infinite index is closed (Golan, arXiv
    /// 2209.03244).
    #[must_use]
    pub fn is_whole_group(&self) -> bool {
        self.obstructions.is_empty()
    }

    /// Which conditions of [`is_whole_group`](Self::is_whole_group) fail.
    #[must_use]
    pub fn obstructions(&self) -> &[Obstruction] {
        &self.obstructions
    }

    /// The index of the image in the abelianisation Z², or `None` if that is infinite.
    #[must_use]
    pub fn abelian_index(&self) -> Option<u64> {
        self.abelian_index
    }

    /// The core.
    #[must_use]
    pub fn core(&self) -> &Core {
        &self.core
    }

    /// Whether `element` is in the closure. If not, it is not in the subgroup; **if so, it need not
    /// be**. Linear in its leaves.
    ///
    /// # Errors
    /// If its trees have over 10^7 leaves.
    pub fn closure_contains(&self, element: &NormalForm) -> Result<bool, TooLarge> {
        Watch::without(|watch| self.closure_contains_watched(element, watch))
    }

    /// [`closure_contains`](Self::closure_contains) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`closure_contains`](Self::closure_contains), or if the watch stops it.
    pub fn closure_contains_watched(
        &self,
        element: &NormalForm,
        watch: &mut Watch<'_>,
    ) -> Result<bool, Halt<TooLarge>> {
        Ok(self.core.accepts(&TreePair::from_element(element)?, watch)?)
    }
}

/// Keeps a basis (a, b), (0, d) of the lattice of end slopes, whose index is a d.
fn abelian_index(generators: &[NormalForm]) -> Option<u64> {
    let (mut a, mut b, mut d) = (0_i128, 0_i128, 0_i128);
    for (left, right) in generators.iter().map(end_slopes_log2) {
        let (mut x, mut y) = (i128::from(left), i128::from(right));
        while x != 0 {
            let times = a / x;
            (a, b, x, y) = (x, y, a - times * x, b - times * y);
        }
        d = d.gcd(&y);
        b = b.checked_rem(d).unwrap_or(b);
    }
    // It divides a determinant of slopes, which the limit on leaves keeps below 2^48.
    Some((a * d).unsigned_abs() as u64).filter(|&index| index != 0)
}
