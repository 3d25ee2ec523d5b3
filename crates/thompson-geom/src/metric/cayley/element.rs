//! What the walk asks of a group.

use super::code::{Packer, Unpacker};

/// An element of a group whose [`Cayley`](super::Cayley) graph can be walked.
///
/// The walk holds no elements, only the bits that they [`pack`](Self::pack) into.
///
/// ```
/// use std::convert::Infallible;
/// use thompson_geom::{Cayley, GroupElement, Packer, Unpacker};
///
/// #[derive(Clone)]
/// struct Hour(u64);
///
/// impl GroupElement for Hour {
///     type Error = Infallible;
///
///     fn identity() -> Self {
///         Hour(0)
///     }
///     fn inverse(&self) -> Self {
///         Hour((12 - self.0) % 12)
///     }
///     fn try_mul(&self, right: &Self) -> Result<Self, Infallible> {
///         Ok(Hour((self.0 + right.0) % 12))
///     }
///     fn pack(&self, packer: &mut Packer) {
///         packer.bits(self.0, 4);
///     }
///     fn unpack(unpacker: &mut Unpacker<'_>) -> Self {
///         Hour(unpacker.bits(4))
///     }
/// }
///
/// let sizes: Result<Vec<_>, _> = Cayley::new([Hour(3)]).sphere_sizes(3).collect();
/// assert_eq!(sizes, Ok(vec![1, 2, 1, 0]));
/// ```
pub trait GroupElement: Clone + Send + Sync {
    /// Why a product may fail.
    type Error: Send;

    /// The identity.
    fn identity() -> Self;

    /// The inverse.
    #[must_use]
    fn inverse(&self) -> Self;

    /// The product `self * right`.
    ///
    /// # Errors
    /// If it is too large.
    fn try_mul(&self, right: &Self) -> Result<Self, Self::Error>;

    /// Writes the element. Elements that are equal in the group must write the same bits.
    fn pack(&self, packer: &mut Packer);

    /// Reads what [`pack`](Self::pack) wrote. It is never given anything else.
    fn unpack(unpacker: &mut Unpacker<'_>) -> Self;

    /// A shortcut for [`inverse`](Self::inverse) on what `pack` writes, with the first bit lowest. The
    /// argument and the result are below 2^126. It may always decline, as it does by default.
    #[must_use]
    fn packed_inverse(_packed: u128) -> Option<u128> {
        None
    }

    /// A shortcut for [`try_mul`](Self::try_mul), as [`packed_inverse`](Self::packed_inverse) is one.
    /// It is of use only together with that.
    #[must_use]
    fn packed_mul(_packed: u128, _right: &Self) -> Option<u128> {
        None
    }
}
