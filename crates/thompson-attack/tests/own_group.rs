//! The search in a caller's own group: the permutations of seven points.

use std::num::NonZeroU32;
use thompson_attack::nf::{GroupElement, Packer, Unpacker};
use thompson_attack::{Finder, Problem, Stop, Strategy};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Permutation([u8; 7]);

/// A product with this on the left fails.
const POISON: Permutation = Permutation([9; 7]);

impl GroupElement for Permutation {
    type Error = ();

    fn identity() -> Self {
        Self([0, 1, 2, 3, 4, 5, 6])
    }

    fn inverse(&self) -> Self {
        let place = |image| self.0.iter().position(|&own| own == image).unwrap_or(9) as u8;
        Self(Self::identity().0.map(place))
    }

    fn try_mul(&self, right: &Self) -> Result<Self, ()> {
        if *self == POISON { Err(()) } else { Ok(Self(right.0.map(|t| self.0[usize::from(t)]))) }
    }

    fn pack(&self, packer: &mut Packer) {
        self.0.iter().for_each(|&image| packer.bits(image.into(), 4));
    }

    fn unpack(unpacker: &mut Unpacker<'_>) -> Self {
        Self([(); 7].map(|()| unpacker.bits(4) as u8))
    }
}

/// A 7-cycle and a 3-cycle, which generate the even permutations.
fn generators() -> Vec<Permutation> {
    vec![Permutation([1, 2, 3, 4, 5, 6, 0]), Permutation([1, 2, 0, 3, 4, 5, 6])]
}

#[test]
fn even_permutations_are_spelled() {
    let target = Permutation([6, 5, 4, 3, 2, 0, 1]);
    let misplaced = |g: &Permutation| (0..7).filter(|&t| usize::from(g.0[t]) != t).count() as f64;
    for strategy in [Strategy::Widening, Strategy::Paper, Strategy::Beam(NonZeroU32::MAX)] {
        for mut finder in
            [Finder::in_group(strategy), Finder::in_group(strategy).with_score(misplaced)]
        {
            let problem = Problem::membership_in_group(generators(), target.clone());
            let mut product = Permutation::identity();
            for &number in finder.run(&problem).result.unwrap().left() {
                let g = &generators()[number.unsigned_abs() as usize - 1];
                let factor = if number > 0 { g.clone() } else { g.inverse() };
                product = product.try_mul(&factor).unwrap();
            }
            assert_eq!(product, target);
        }
    }
}

#[test]
fn a_finite_group_is_searched_to_its_end() {
    let odd = Problem::membership_in_group(generators(), Permutation([1, 0, 2, 3, 4, 5, 6]));
    for strategy in [Strategy::Widening, Strategy::Paper] {
        assert_eq!(Finder::in_group(strategy).run(&odd).result, Err(Stop::Impossible));
    }
}

#[test]
fn a_product_that_fails_ends_the_search() {
    let problem = Problem::membership_in_group(vec![POISON], generators().remove(0));
    assert_eq!(Finder::in_group(Strategy::Paper).run(&problem).result, Err(Stop::TooLarge));
}
