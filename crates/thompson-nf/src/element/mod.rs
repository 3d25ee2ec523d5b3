//! What a group must offer to be multiplied, walked or searched.

mod balanced;
mod code;
mod in_f;

pub use balanced::Balanced;
pub use code::{Packer, Unpacker};

use crate::{Halt, Watch};

/// An element of a group. `thompson-geom` walks the Cayley graph of any such group, and
/// `thompson-attack` searches it. F, T and V are three.
///
/// Five methods make a group. The others have defaults, and only make a walk or a search faster or
/// better. A walk of the Cayley graph holds no elements, only the bits that they [`pack`](Self::pack) into.
///
/// ```
/// use std::convert::Infallible;
/// use thompson_nf::{GroupElement, Packer, Unpacker};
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
/// assert_eq!(Hour(3).try_mul(&Hour(5).inverse())?.0, 10);
/// # Ok::<(), Infallible>(())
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

    /// The element that a word stands for, where each letter is a place in `alphabet`. The default
    /// multiplies in a balanced order.
    ///
    /// # Errors
    /// If a product fails, or the watch stops it.
    ///
    /// # Panics
    /// If a letter is no place in `alphabet`.
    fn evaluate(
        alphabet: &[Self],
        word: &[u32],
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<Self::Error>> {
        Balanced::product(word.iter().map(|&place| alphabet[place as usize].clone()), watch)
    }

    /// How long the element is: a product takes time in proportion, and Algorithm 1 expands the shortest
    /// element first. The default is the number of bits that it packs into. If that is the same for all
    /// elements, it gives a search no guidance, so a large group should replace it.
    fn search_length(&self) -> u64 {
        packed_bits(self)
    }

    /// What a beam search minimises, unless it is given a score. It should tend to grow with each
    /// further factor. The default is [`search_length`](Self::search_length).
    fn search_size(&self) -> u64 {
        self.search_length()
    }

    /// About how many bytes of the heap it holds, for a search's budget of memory. The default is the
    /// size of the type and that of the packed bits.
    fn held_bytes(&self) -> usize {
        size_of::<Self>() + packed_bits(self).div_ceil(8) as usize
    }

    /// The image under a homomorphism to Z², by which a search rules out an equation at once. The
    /// default is the trivial homomorphism, which rules out nothing.
    fn abelian_image(&self) -> [i64; 2] {
        [0, 0]
    }
}

fn packed_bits(element: &impl GroupElement) -> u64 {
    let mut packer = Packer::empty();
    element.pack(&mut packer);
    packer.bit_count()
}
