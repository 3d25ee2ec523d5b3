//! Finitely generated subgroups, after Guba and Sapir, and Golan.
//!
//! Two things about a subgroup H are cheap to find. The *end slopes* of its generators span a lattice in Z²,
//! its image in the abelianisation. Its *core* is an automaton that accepts the *closure* of H, the elements
//! that agree piece by piece with elements of H. Together they decide whether H is all of F, and with the
//! slopes at one more point its index. Membership uses both, and then other means.
//!
//! | file | finds |
//! |---|---|
//! | `lattice.rs` | the span of the end slopes |
//! | `fold.rs`, `automaton.rs` | the core, and what it accepts |
//! | `derived.rs`, `downward.rs` | whether H contains [F, F], which gives the index |
//! | `membership.rs` | whether an element is in H, with `abelian.rs` and `search.rs` |

mod abelian;
mod automaton;
mod derived;
mod downward;
mod fold;
mod lattice;
mod membership;
mod search;

pub use automaton::Core;
pub use downward::fold_cones;
pub use membership::Membership;

use super::conjugacy::commutes;
use crate::shapes::leaves_of;
use crate::{TooLarge, TreePair, end_slopes_log2};
use derived::Germs;
use downward::DownwardFold;
use fold::{CARETS, Folder};
use lattice::Lattice;
use std::fmt;
use std::sync::OnceLock;
use thompson_nf::{Halt, Interrupted, NormalForm, Watch};

/// The subgroup H that some elements generate, as far as its [`Core`] and its end slopes tell.
///
/// They decide the index of H in F, and what lies in the *closure* of H: the elements that agree
/// piece by piece with elements of H. What lies in H itself is [not always](Self::membership) decided.
///
/// ```
/// use thompson_geom::Subgroup;
///
/// let jones = Subgroup::new(&["x0 x1".parse()?, "x1 x2".parse()?, "x2 x3".parse()?])?;
/// assert!(!jones.is_whole_group());
/// assert_eq!((jones.core().state_count(), jones.abelian_index()), (8, Some(2)));
/// assert!(!jones.closure_contains(&"x0".parse()?)?);
///
/// let even = Subgroup::new(&["x0 x2".parse()?, "x1 x2".parse()?])?;
/// assert_eq!((even.index(), jones.index()), (Some(2), None));
/// assert_eq!(even.contains(&"x5 x9".parse()?)?, Some(true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Subgroup {
    generators: Vec<NormalForm>,
    core: Core,
    slopes: Lattice,
    has_finite_index: bool,
    obstructions: Vec<Obstruction>,
    is_abelian: OnceLock<bool>,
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
            let pair = TreePair::from_element(generator)?;
            folder.add(pair.domain(), pair.range(), watch)?;
        }
        let core = folder.into_core(watch)?;
        for generator in generators {
            let pair = TreePair::from_element(generator)?;
            assert!(core.accepts(&pair, watch)?, "the core failed verification");
        }

        let mut slopes = Lattice::default();
        generators.iter().for_each(|generator| slopes.add(end_slopes_log2(generator)));
        let mut obstructions = Vec::new();
        if slopes.index() != Some(1) {
            obstructions.push(Obstruction::EndSlopes);
        }
        let mut accepts = |index| {
            let x = NormalForm::from_parts(vec![index], Vec::new()).expect("one letter");
            Ok::<_, Halt<TooLarge>>(core.accepts(&TreePair::from_element(&x)?, watch)?)
        };
        if !(accepts(0)? && accepts(1)?) {
            obstructions.push(Obstruction::Closure);
        }
        let mut has_finite_index = obstructions.is_empty();
        if !has_finite_index && slopes.index().is_some() && derived::is_in_closure(&core) {
            let mut fold = DownwardFold::new();
            for generator in generators {
                let pair = TreePair::from_element(generator)?;
                fold.add(pair.domain(), pair.range(), 0.., watch)?;
            }
            let orbits = fold.into_core(watch)?;
            let mut germs = Germs::new(&orbits);
            for generator in generators {
                germs.add(&TreePair::from_element(generator)?, watch)?;
            }
            has_finite_index = germs.are_all();
        }
        Ok(Self {
            generators: generators.to_vec(),
            core,
            slopes,
            has_finite_index,
            obstructions,
            is_abelian: OnceLock::new(),
        })
    }

    /// Whether the generators give all of F: their end slopes span Z², and the closure holds x0 and
    /// x1. That is enough, as Golan shows that every maximal subgroup of infinite index is closed.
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
        // It divides a determinant of slopes, which the limit on leaves keeps below 2^48.
        self.slopes.index().map(|index| index as u64)
    }

    /// The index in F, or `None` if that is infinite. It is finite exactly when the subgroup contains
    /// [F, F] and the [`abelian_index`](Self::abelian_index) is finite, and then they are equal.
    #[must_use]
    pub fn index(&self) -> Option<u64> {
        self.abelian_index().filter(|_| self.has_finite_index)
    }

    /// The generators, as they were given.
    #[must_use]
    pub fn generators(&self) -> &[NormalForm] {
        &self.generators
    }

    /// Whether all its elements commute. For k generators that takes up to k² products, once.
    #[must_use]
    #[expect(clippy::missing_panics_doc, reason = "the default watch never stops")]
    pub fn is_abelian(&self) -> bool {
        self.is_abelian_watched(&mut Watch::default()).expect("nobody is watching")
    }

    /// [`is_abelian`](Self::is_abelian) under a [`Watch`].
    ///
    /// # Errors
    /// If the watch stops it.
    pub fn is_abelian_watched(&self, watch: &mut Watch<'_>) -> Result<bool, Interrupted> {
        if let Some(&known) = self.is_abelian.get() {
            return Ok(known);
        }
        let mut is_abelian = true;
        let mut later = &self.generators[..];
        while is_abelian && let Some(generator) = later.split_off_first() {
            is_abelian = commutes(generator, later, watch)?;
        }
        Ok(*self.is_abelian.get_or_init(|| is_abelian))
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
    /// If its trees have over 10^7 leaves, and the end slopes do not decide.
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
        // An element of the closure agrees with some element of H near 0, and with some other near 1.
        // If H contains [F, F], nothing more is asked of it.
        let has_slopes = self.slopes.has_each_of(end_slopes_log2(element));
        if self.has_finite_index {
            return Ok(has_slopes);
        }
        match TreePair::from_element(element) {
            Ok(pair) => Ok(self.core.accepts(&pair, watch)?),
            Err(_) if !has_slopes => Ok(false),
            Err(limit) => Err(limit.into()),
        }
    }
}
