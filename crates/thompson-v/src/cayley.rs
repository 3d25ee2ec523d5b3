//! Elements as the vertices of a Cayley graph, and as the points of a search.

use crate::pair::{self, Pair};
use crate::{Element, TOrV, TooLarge};
use thompson_geom::{Group, GroupElement, Halt, Packer, Unpacker, Watch};

impl<G: TOrV> Element<G> {
    /// The generators of Cannon, Floyd and Parry: x0, x1 and c1, and in V also π0.
    #[must_use]
    pub fn generators() -> Vec<Self> {
        let all: [[&[u32]; 3]; 4] = [
            [&[1, 1, 0], &[2, 0, 0], &[0, 1, 2]],
            [&[1, 1, 1, 0], &[1, 2, 0, 0], &[0, 1, 2, 3]],
            [&[1, 1, 0], &[1, 1, 0], &[2, 0, 1]],
            [&[1, 1, 0], &[1, 1, 0], &[1, 0, 2]],
        ];
        let pairs = all.into_iter().map(|parts| Pair::from_parts(parts.map(<[u32]>::to_vec)));
        pairs.filter_map(|pair| Self::in_group(pair).ok()).collect()
    }
}

impl<G: TOrV> GroupElement for Element<G> {
    type Error = TooLarge;

    fn identity() -> Self {
        Self::identity()
    }

    fn inverse(&self) -> Self {
        self.inverse()
    }

    fn try_mul(&self, right: &Self) -> Result<Self, TooLarge> {
        self.try_mul(right)
    }

    /// The last leaf of a tree has no openings, and one image tells a whole rotation.
    fn pack(&self, packer: &mut Packer) {
        let [domain, range, images] = self.pair().parts();
        let last = self.leaf_count() - 1;
        packer.number(last as u32);
        domain[..last].iter().chain(&range[..last]).for_each(|&carets| packer.number(carets));
        let is_permuted = self.smallest_group() == Group::V;
        let width = pair::width(self.leaf_count());
        packer.bits(is_permuted.into(), 1);
        let images = if is_permuted { images } else { &images[..1] };
        images.iter().for_each(|&image| packer.bits(image.into(), width));
    }

    fn unpack(unpacker: &mut Unpacker<'_>) -> Self {
        let leaves = unpacker.number() as usize + 1;
        let [domain, range] =
            [0, 1].map(|_| (1..leaves).map(|_| unpacker.number()).chain([0]).collect());
        let is_permuted = unpacker.bits(1) == 1;
        let width = pair::width(leaves);
        let images = if is_permuted {
            (0..leaves).map(|_| unpacker.bits(width) as u32).collect()
        } else {
            pair::rotation(leaves, unpacker.bits(width) as usize)
        };
        Self::new(Pair::from_parts([domain, range, images]))
    }

    fn evaluate(
        alphabet: &[Self],
        word: &[u32],
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<TooLarge>> {
        crate::word::evaluate_in(alphabet, word, watch)
    }

    /// The leaves of the reduced pair.
    fn search_length(&self) -> u64 {
        self.leaf_count() as u64
    }

    fn held_bytes(&self) -> usize {
        size_of::<Self>() + 3 * size_of::<u32>() * self.leaf_count()
    }
}
