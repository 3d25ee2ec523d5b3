//! Refusals and limits.

use num_rational::BigRational;
use thompson_nf::Halt;
use thompson_word::lexer::MOST_NESTED;

/// A quantity that this crate limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// Leaves in one tree.
    Leaves,
    /// Binary digits in all the breakpoints of a map.
    Digits,
    /// Binary digits in one number.
    Depth,
    /// Letters in a shortest word.
    Geodesic,
    /// The work to build a conjugator.
    Conjugator,
    /// The work to build a root.
    Root,
    /// Letters in a power on the way to a root or a conjugator.
    Power,
    /// The work to build the generators of a centraliser.
    Centraliser,
    /// Carets in all the generators of a subgroup.
    Core,
    /// The word length up to which elements are counted, listed or sampled.
    Radius,
    /// The carets of the elements that are listed or sampled.
    Carets,
    /// Leaves in a picture.
    Picture,
    /// Brackets inside each other in a text, or the work to read them.
    Nesting,
    /// Steps in a search for a word.
    Search,
    /// Steps in a random walk.
    Steps,
}

/// A result that would pass one of this crate's limits.
///
/// ```
/// use thompson_geom::Limit;
/// use thompson_geom::shapes::TreePair;
///
/// let refusal = TreePair::from_element(&"x999999999".parse()?).unwrap_err();
/// assert_eq!((refusal.limit(), refusal.most()), (Limit::Leaves, 10_000_000));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("too large: the limit is {most} {what}")]
pub struct TooLarge {
    limit: Limit,
    most: u64,
    what: &'static str,
}

impl TooLarge {
    pub(crate) const LEAVES: Self = Self::new(Limit::Leaves, 10_000_000, "leaves in a tree");
    pub(crate) const DIGITS: Self =
        Self::new(Limit::Digits, 1 << 27, "binary digits in all the breakpoints");
    pub(crate) const DEPTH: Self = Self::new(Limit::Depth, 1 << 21, "binary digits in a number");
    pub(crate) const PICTURE: Self = Self::new(Limit::Picture, 2000, "leaves in a picture");
    pub(crate) const NESTING: Self =
        Self::new(Limit::Nesting, MOST_NESTED as u64, "brackets inside each other");

    /// For `thompson-v`, whose limits are of the same kind.
    #[doc(hidden)]
    #[must_use]
    pub const fn new(limit: Limit, most: u64, what: &'static str) -> Self {
        Self { limit, most, what }
    }

    /// Which limit it was.
    #[must_use]
    pub const fn limit(self) -> Limit {
        self.limit
    }

    /// The most that the limit allows.
    #[must_use]
    pub const fn most(self) -> u64 {
        self.most
    }

    /// For `thompson-v`.
    #[doc(hidden)]
    pub fn check(self, size: u64) -> Result<(), Self> {
        if size > self.most { Err(self) } else { Ok(()) }
    }
}

impl From<TooLarge> for Halt<TooLarge> {
    fn from(error: TooLarge) -> Self {
        Self::Failed(error)
    }
}

/// Why a text or a list is not a number, a tree, a tree pair or a map in F. Places count from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ShapeError {
    /// The text is malformed.
    #[error("character {place}: expected {expected}")]
    #[non_exhaustive]
    Syntax {
        /// The place in the text.
        place: usize,
        /// What had to stand there, in words for people.
        expected: &'static str,
    },
    /// The depths do not fit a binary tree, from this leaf on.
    #[error("leaf {0}: the depths are not those of a binary tree")]
    Depths(usize),
    /// The domain tree and the range tree have these numbers of leaves.
    #[error("the domain tree has {0} leaves and the range tree {1}")]
    LeafCounts(usize, usize),
    /// The breakpoints do not start at (0, 0) and end at (1, 1).
    #[error("the breakpoints must start with (0, 0) and end with (1, 1)")]
    Ends,
    /// This breakpoint is not to the right of and above the one before.
    #[error("breakpoint {0}: both coordinates must increase")]
    Order(usize),
    /// The slope up to this breakpoint is not a power of 2.
    #[error("breakpoint {0}: the slope up to it is not a power of 2")]
    Slope(usize),
    /// The leaves are rotated, so the element lies in Thompson's group T.
    #[error("the leaves are rotated: this element is in T, not in F")]
    InT,
    /// The leaves are permuted in another way, so the element lies in Thompson's group V.
    #[error("the leaves are permuted: this element is in V, not in F")]
    InV,
    /// The formulas on both sides of this point have different values at it.
    #[error("the pieces do not meet at {0}, as they must in F")]
    Jump(Box<BigRational>),
    /// No case holds between these points.
    #[error("no case covers the interval from {0} to {1}")]
    Gap(Box<BigRational>, Box<BigRational>),
    /// Two cases hold just after this point.
    #[error("two cases overlap from {0} on")]
    Overlap(Box<BigRational>),
    /// This leaf of the domain has no leaf of the range to itself.
    #[error("leaf {0}: the leaves are not matched one to one")]
    Images(usize),
    /// A limit is passed.
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
    /// An interval does not start before its end.
    #[error("the interval must start before it ends")]
    EmptyInterval,
}

impl ShapeError {
    /// A syntax error at `rest`, which is a slice of `text`.
    pub(crate) fn syntax(text: &str, rest: &str, expected: &'static str) -> Self {
        let offset = rest.as_ptr() as usize - text.as_ptr() as usize;
        Self::Syntax { place: text[..offset].chars().count() + 1, expected }
    }
}
