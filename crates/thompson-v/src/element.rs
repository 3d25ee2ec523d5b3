//! Elements, and moving them between the groups.

use crate::TooLarge;
use crate::error::{LEAVES, NotInGroup};
use crate::pair::{self, Pair};
use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt::Debug;
use std::hash::Hash;
use std::marker::PhantomData;
use thompson_geom::{Action, Group, LabelledPair, TreePair};
use thompson_nf::NormalForm;

/// Thompson's group T, of maps of the circle: the `G` of an [`Element`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum T {}

/// Thompson's group V, of maps of the Cantor set: the `G` of an [`Element`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum V {}

mod sealed {
    pub trait Sealed {}
    impl Sealed for super::T {}
    impl Sealed for super::V {}
}

/// [`T`] or [`V`], for code that serves both.
pub trait TOrV: sealed::Sealed + Copy + Debug + Eq + Hash + Send + Sync + 'static {
    /// Which of them.
    const GROUP: Group;
}

impl TOrV for T {
    const GROUP: Group = Group::T;
}

impl TOrV for V {
    const GROUP: Group = Group::V;
}

/// An element of [`T`] or of [`V`], held as its one reduced pair of trees, with at most 10^7 leaves.
/// Hence `==` and `Hash` are those of the group. The default is the identity.
///
/// It prints as its [`rules`](Self::rules), or, where those would pass their limit, as its
/// [`pair`](Self::pair). Either reads back with [`str::parse`].
///
/// ```
/// use thompson_v::{Element, Group, V};
///
/// let swap: Element<V> = "0->1, 1->0".parse()?;
/// let g = &swap * &"x0".parse::<Element<V>>()?;
/// assert_eq!(g.to_string(), "0->10, 10->11, 11->0");
/// assert_eq!(g.smallest_group(), Group::T);
/// assert!(g.pow(3).is_identity());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Element<G: TOrV> {
    pair: Pair,
    group: PhantomData<G>,
}

impl<G: TOrV> Element<G> {
    /// For a pair that is reduced, in the group and within the limit.
    pub(crate) fn new(pair: Pair) -> Self {
        Self { pair, group: PhantomData }
    }

    /// For a pair that is reduced and in the group.
    pub(crate) fn within_limit(pair: Pair) -> Result<Self, TooLarge> {
        LEAVES.check(pair::leaves(&pair) as u64).map(|()| Self::new(pair))
    }

    /// For a pair that is reduced and within the limit.
    pub(crate) fn in_group(pair: Pair) -> Result<Self, NotInGroup> {
        NotInGroup::check(pair.group(), G::GROUP).map(|()| Self::new(pair))
    }

    pub(crate) fn into_pair(self) -> Pair {
        self.pair
    }

    /// The identity, which has one leaf.
    #[must_use]
    pub fn identity() -> Self {
        Self::new(pair::identity())
    }

    /// The element of a pair of trees, which need not be reduced. O(n).
    ///
    /// # Errors
    /// In T, if the leaves lose their cyclic order.
    pub fn from_pair(pair: &LabelledPair) -> Result<Self, NotInGroup> {
        Self::in_group(pair.reduced())
    }

    /// An element of F, as one of this group. Linear in its leaves; x_i has i + 3.
    ///
    /// # Errors
    /// If it has more than 10^7.
    pub fn from_f(element: &NormalForm) -> Result<Self, TooLarge> {
        Ok(Self::new((&TreePair::from_element(element)?).into()))
    }

    /// The same element in F. O(n).
    ///
    /// # Errors
    /// If it moves the leaves out of their order.
    pub fn to_f(&self) -> Result<NormalForm, NotInGroup> {
        let refusal = |_| NotInGroup { wanted: Group::F, smallest: self.smallest_group() };
        Ok(self.pair.to_pair().map_err(refusal)?.to_element())
    }

    /// The same element in T or in V. O(n).
    ///
    /// # Errors
    /// If that is T, and the leaves lose their cyclic order.
    pub fn to_group<H: TOrV>(&self) -> Result<Element<H>, NotInGroup> {
        Element::in_group(self.pair.clone())
    }

    /// The first of F, T and V that holds this element. O(n).
    #[must_use]
    pub fn smallest_group(&self) -> Group {
        self.pair.group()
    }

    /// The reduced pair of trees. It prints in O(n log n) characters, whatever its depth.
    #[must_use]
    pub fn pair(&self) -> &LabelledPair {
        &self.pair
    }

    /// The leaves of each tree of the reduced pair: one more than its carets.
    #[must_use]
    pub fn leaf_count(&self) -> usize {
        pair::leaves(&self.pair)
    }

    /// Whether this is the identity.
    #[must_use]
    pub fn is_identity(&self) -> bool {
        self.leaf_count() == 1
    }

    /// The element whose rules, trees, values, dynamics and pictures in this crate are those of `self`
    /// under `action`. It undoes itself. Words and their products are the same under both actions.
    #[must_use]
    pub fn as_left(&self, action: Action) -> Cow<'_, Self> {
        match action {
            Action::Left => Cow::Borrowed(self),
            Action::Right => Cow::Owned(self.inverse()),
        }
    }
}

impl<G: TOrV> Default for Element<G> {
    fn default() -> Self {
        Self::identity()
    }
}

/// By the number of leaves, and then in an order of no meaning. The identity comes first. This serves
/// sorting and `BTreeMap`, and is no group order.
impl<G: TOrV> Ord for Element<G> {
    fn cmp(&self, other: &Self) -> Ordering {
        let [own, other] = [self, other].map(|g| (g.leaf_count(), g.pair.parts()));
        own.cmp(&other)
    }
}

impl<G: TOrV> PartialOrd for Element<G> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<Element<T>> for Element<V> {
    fn from(element: Element<T>) -> Self {
        Self::new(element.pair)
    }
}

impl TryFrom<Element<V>> for Element<T> {
    type Error = NotInGroup;

    fn try_from(element: Element<V>) -> Result<Self, NotInGroup> {
        Self::in_group(element.pair)
    }
}
