//! Finitely generated subgroups, after Guba and Sapir, and Golan.

mod automaton;
mod derived;
mod fold;
mod lattice;

pub use automaton::Core;

use super::roots::smallest_root;
use crate::shapes::leaves_of;
use crate::{Limit, TooLarge, TreePair, end_slopes_log2};
use derived::Germs;
use fold::{Folder, Folds};
use lattice::Lattice;
use num_integer::Integer;
use std::fmt;
use thompson_nf::{Halt, NormalForm, Watch};

const CARETS: TooLarge =
    TooLarge::new(Limit::Core, 30_000_000, "carets in the trees of all the generators");

/// The subgroup H that some elements generate, as far as its [`Core`] and its end slopes tell.
///
/// They decide the index of H in F, and what lies in the *closure* of H: the elements that agree
/// piece by piece with elements of H. What lies in H itself is [not always](Self::contains) decided.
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

        let fold = |folds, watch: &mut Watch<'_>| {
            let mut folder = Folder::new(carets as usize, folds);
            for generator in generators {
                folder.add(&TreePair::from_element(generator)?, watch)?;
            }
            Ok::<_, Halt<TooLarge>>(folder.into_core(watch)?)
        };
        let core = fold(Folds::BothWays, watch)?;
        for generator in generators {
            let pair = TreePair::from_element(generator)?;
            assert!(core.accepts(&pair, watch)?, "the core failed verification");
        }

        let (mut slopes, mut obstructions) = (Lattice::default(), Vec::new());
        generators.iter().for_each(|generator| slopes.add(end_slopes_log2(generator)));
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
            let orbits = fold(Folds::Downwards, watch)?;
            let mut germs = Germs::new(&orbits);
            for generator in generators {
                germs.add(&TreePair::from_element(generator)?, watch)?;
            }
            has_finite_index = germs.are_all();
        }
        Ok(Self { generators: generators.to_vec(), core, slopes, has_finite_index, obstructions })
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

    /// Whether `element` is in the subgroup, or `None` if that is not decided.
    ///
    /// It is always decided if the index is finite or the subgroup is cyclic. Otherwise the answer is
    /// no outside the closure or the span of the end slopes, and yes for 1, a generator or its inverse.
    /// For the rest, `Problem::membership` in `thompson-attack` searches for a word.
    ///
    /// # Errors
    /// If its trees have over 10^7 leaves, or as for [`highest_root`](crate::highest_root).
    pub fn contains(&self, element: &NormalForm) -> Result<Option<bool>, TooLarge> {
        Watch::without(|watch| self.contains_watched(element, watch))
    }

    /// [`contains`](Self::contains) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`contains`](Self::contains), or if the watch stops it.
    pub fn contains_watched(
        &self,
        element: &NormalForm,
        watch: &mut Watch<'_>,
    ) -> Result<Option<bool>, Halt<TooLarge>> {
        let has_slopes = self.slopes.contains(end_slopes_log2(element));
        if self.has_finite_index || !has_slopes {
            return Ok(Some(has_slopes));
        }
        if element.is_identity() || self.generators.iter().any(|g| is_or_undoes(g, element)) {
            return Ok(Some(true));
        }
        if !self.closure_contains_watched(element, watch)? {
            return Ok(Some(false));
        }
        // The subgroup is cyclic exactly when all its generators have the same smallest root.
        let ((root, degree), mut step) = (smallest_root(element, watch)?, 0);
        let mut shared: Option<NormalForm> = None;
        for generator in self.generators.iter().filter(|g| !g.is_identity()) {
            let (own, power) = smallest_root(generator, watch)?;
            if !is_or_undoes(shared.get_or_insert_with(|| own.clone()), &own) {
                return Ok(None);
            }
            step = step.gcd(&power);
        }
        Ok(Some(shared.is_some_and(|shared| is_or_undoes(&shared, &root) && degree % step == 0)))
    }

    /// Whether `other` lies in this subgroup, or `None` if that is not decided: see
    /// [`contains`](Self::contains).
    ///
    /// # Errors
    /// As for [`contains`](Self::contains).
    pub fn includes(&self, other: &Self) -> Result<Option<bool>, TooLarge> {
        Watch::without(|watch| self.includes_watched(other, watch))
    }

    /// [`includes`](Self::includes) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`contains`](Self::contains), or if the watch stops it.
    pub fn includes_watched(
        &self,
        other: &Self,
        watch: &mut Watch<'_>,
    ) -> Result<Option<bool>, Halt<TooLarge>> {
        if other.has_finite_index && !self.has_finite_index {
            return Ok(Some(false));
        }
        let mut is_decided = true;
        for generator in &other.generators {
            match self.contains_watched(generator, watch)? {
                Some(false) => return Ok(Some(false)),
                verdict => is_decided &= verdict.is_some(),
            }
        }
        Ok(is_decided.then_some(true))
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

fn is_or_undoes(g: &NormalForm, h: &NormalForm) -> bool {
    g == h || (g.positive(), g.negative()) == (h.negative(), h.positive())
}
