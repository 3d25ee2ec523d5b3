//! Finitely generated subgroups of T and V: which are finite, and as which permutations.
//!
//! [Folding](crate::cones) the trees of all the generators gives an automaton. A cycle in it is an element of
//! infinite order. Without one, it unfolds to a finite tree whose leaves every generator permutes.

use crate::cones::{Cones, Fold};
use crate::error::IMAGES;
use crate::pair::product;
use crate::{Element, TOrV, TooLarge};
use std::fmt;
use thompson_nf::{Halt, Interrupted, Watch};

/// The subgroup of T or V that some elements generate.
///
/// It is finite exactly when the generators all permute the leaves of one tree. That is decided without
/// building the tree, which can be exponentially large.
///
/// ```
/// use thompson_v::{Element, Subgroup, V};
///
/// let [c1, pi0, pi1]: [Element<V>; 3] = ["c1".parse()?, "pi0".parse()?, "pi1".parse()?];
/// let found = Subgroup::new(&[c1.clone(), pi0])?.permutations()?.ok_or("infinite")?;
/// assert!(found.leaves().addresses().eq(["0", "10", "11"]));
/// assert_eq!(found.images(), [[2, 0, 1], [1, 0, 2]]);
/// assert!(!Subgroup::new(&[c1, pi1])?.is_finite());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Subgroup<G: TOrV> {
    generators: Vec<Element<G>>,
    fold: Fold,
}

impl<G: TOrV> Subgroup<G> {
    /// Folds the trees of the generators. For n leaves in all that is O(n) operations on disjoint sets,
    /// so the time is nearly linear in every case.
    ///
    /// # Errors
    /// If all the trees have over 3·10^7 carets.
    pub fn new(generators: &[Element<G>]) -> Result<Self, TooLarge> {
        Watch::without(|watch| Self::new_watched(generators, watch))
    }

    /// [`new`](Self::new) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`new`](Self::new), or if the watch stops it.
    pub fn new_watched(
        generators: &[Element<G>],
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<TooLarge>> {
        let fold = Fold::of(&Vec::from_iter(generators.iter().map(Element::pair)), watch)?;
        Ok(Self { generators: generators.to_vec(), fold })
    }

    /// The generators, as they were given.
    #[must_use]
    pub fn generators(&self) -> &[Element<G>] {
        &self.generators
    }

    /// Whether it is finite. If not, it has an element of infinite order.
    #[must_use]
    pub fn is_finite(&self) -> bool {
        !self.fold.has_cycle()
    }

    /// Whether all its elements commute. For k generators that takes up to k² products.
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
        let mut later = &self.generators[..];
        while let Some(g) = later.split_off_first() {
            for h in later {
                watch.work(g.leaf_count() + h.leaf_count())?;
                if product(g.pair(), h.pair()) != product(h.pair(), g.pair()) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// The generators as permutations of the leaves of the smallest tree that they all permute, or
    /// `None` if the subgroup is infinite. Linear in the result, which is verified.
    ///
    /// # Errors
    /// If that tree has over 10^7 leaves, their addresses over 2^27 digits, or all the permutations over
    /// 10^8 images.
    pub fn permutations(&self) -> Result<Option<Permutations>, TooLarge> {
        Watch::without(|watch| self.permutations_watched(watch))
    }

    /// [`permutations`](Self::permutations) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`permutations`](Self::permutations), or if the watch stops it.
    #[expect(clippy::missing_panics_doc, reason = "a failed verification is a bug, not an outcome")]
    pub fn permutations_watched(
        &self,
        watch: &mut Watch<'_>,
    ) -> Result<Option<Permutations>, Halt<TooLarge>> {
        if !self.is_finite() {
            return Ok(None);
        }
        let tree = self.fold.unfold(|_| false, watch)?.tree;
        let count = tree.leaf_count();
        IMAGES.check(count as u64 * self.generators.len() as u64)?;
        let leaves = Cones::new(tree.clone(), (0..count as u32).collect())?;
        let mut images = Vec::new();
        for generator in &self.generators {
            watch.work(count)?;
            let pair = generator.pair().expanded(&tree)?;
            assert!(
                *pair.domain() == tree && *pair.range() == tree,
                "the tree failed verification"
            );
            images.push(pair.images().to_vec());
        }
        Ok(Some(Permutations { leaves, images }))
    }
}

/// A finite [`Subgroup`], as a group of permutations. Its order and its structure are then questions for
/// GAP or SymPy.
///
/// ```
/// use thompson_v::{Element, Subgroup, T};
///
/// let c1: Element<T> = "c1".parse()?;
/// let found = Subgroup::new(&[c1])?.permutations()?.ok_or("infinite")?;
/// assert_eq!(found.gap().to_string(), "Group([PermList([3, 1, 2])], ())");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Permutations {
    leaves: Cones,
    images: Vec<Vec<u32>>,
}

impl Permutations {
    /// What is permuted.
    #[must_use]
    pub fn leaves(&self) -> &Cones {
        &self.leaves
    }

    /// For each generator, the leaf that each leaf goes to, from 0.
    #[must_use]
    pub fn images(&self) -> &[Vec<u32>] {
        &self.images
    }

    /// An expression for GAP, which counts from 1: `Group([PermList([2, 1])], ())`.
    #[must_use]
    pub fn gap(&self) -> impl fmt::Display {
        fmt::from_fn(|f| write!(f, "Group([{}], ())", self.listed("PermList", 1)))
    }

    /// An expression for `sympy.combinatorics`, which counts from 0:
    /// `PermutationGroup([Permutation([1, 0])])`.
    #[must_use]
    pub fn sympy(&self) -> impl fmt::Display {
        fmt::from_fn(|f| write!(f, "PermutationGroup([{}])", self.listed("Permutation", 0)))
    }

    fn listed(&self, function: &'static str, first: u32) -> impl fmt::Display {
        let comma = |place: usize| if place == 0 { "" } else { ", " };
        fmt::from_fn(move |f| {
            for (place, images) in self.images.iter().enumerate() {
                write!(f, "{}{function}([", comma(place))?;
                for (leaf, image) in images.iter().enumerate() {
                    write!(f, "{}{}", comma(leaf), image + first)?;
                }
                f.write_str("])")?;
            }
            Ok(())
        })
    }
}
