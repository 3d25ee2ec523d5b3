//! Refusals and limits.

use thompson_geom::{Group, Limit, ReadError, TooLarge};
use thompson_nf::Halt;

pub(crate) const LEAVES: TooLarge = TooLarge::new(Limit::Leaves, 10_000_000, "leaves in a tree");
pub(crate) const DEPTH: TooLarge =
    TooLarge::new(Limit::Depth, 1 << 21, "binary digits in a number");
pub(crate) const ADDRESSES: TooLarge =
    TooLarge::new(Limit::Digits, 1 << 27, "binary digits in all the addresses");
pub(crate) const REPEATED: TooLarge =
    TooLarge::new(Limit::Depth, 1 << 14, "repeated binary digits in a fraction");
pub(crate) const PERIODS: TooLarge =
    TooLarge::new(Limit::Digits, 1 << 30, "binary digits in all the return times");
pub(crate) const MOVES: TooLarge =
    TooLarge::new(Limit::Conjugator, 30_000_000, "carets on the way to a conjugator");
pub(crate) const IMAGES: TooLarge =
    TooLarge::new(Limit::Leaves, 100_000_000, "images in all the permutations");
pub(crate) const CARETS: TooLarge =
    TooLarge::new(Limit::Carets, 1_000_000, "carets in a sampled tree pair");

/// An element that lies outside the group that was asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("this element is in {smallest}, not in {wanted}")]
#[non_exhaustive]
pub struct NotInGroup {
    /// The group that was asked for.
    pub wanted: Group,
    /// The smallest group that holds the element.
    pub smallest: Group,
}

impl NotInGroup {
    pub(crate) fn check(smallest: Group, wanted: Group) -> Result<(), Self> {
        if smallest > wanted { Err(Self { wanted, smallest }) } else { Ok(()) }
    }
}

/// Why a text, a word or a string of bytes gives no element.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ElementError {
    /// The text does not read.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// The element lies in a larger group.
    #[error(transparent)]
    NotInGroup(#[from] NotInGroup),
    /// A limit is passed.
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
    /// The bytes have this version, which a later release may read.
    #[error("these bytes have version {0}, and this release reads version 1")]
    Version(u8),
    /// The bytes are damaged, for this reason in words for people.
    #[error("these bytes are no element: {0}")]
    Damaged(&'static str),
}

/// The same halt, with a wider error.
pub(crate) fn widen<E, F: From<E>>(halt: Halt<E>) -> Halt<F> {
    match halt {
        Halt::Interrupted => Halt::Interrupted,
        Halt::Failed(error) => Halt::Failed(error.into()),
    }
}
