//! An element as two forests of bits, which multiply by a generator on either side.

use super::bits::Bits;
use super::engine::Stored;
use thompson_kex::{Subgroup, Subgroups};
use thompson_nf::{Letter, NormalForm};
use xxhash_rust::xxh3::xxh3_128;

/// Multiplying on the left changes the roots of the range forest, and on the right of the domain.
const RANGE: usize = 0;
const DOMAIN: usize = 1;

#[derive(Clone, Default, PartialEq, Eq, Debug)]
pub(crate) struct Pair {
    forests: [Bits; 2],
    /// The length of the normal form.
    pub(crate) len: u32,
}

/// Where the first trees of each forest start.
pub(crate) type Roots = [Vec<usize>; 2];

/// A generator or its inverse, on one side.
pub(crate) struct Move {
    side: usize,
    pub(crate) generator: NormalForm,
    /// The same, as letters acting on that side's roots. Only the first may lie far along.
    letters: Vec<Letter>,
}

impl Move {
    /// The edges of Algorithm 1: S_A^±1 on the left and S_B^±1 on the right. Move k undoes move k ^ 1.
    pub(super) fn all(subgroups: Subgroups) -> Vec<Self> {
        let with_inverses = |subgroup, side| {
            let generators = subgroups.generators(subgroup).into_iter();
            generators.flat_map(|g| [g.inverse(), g]).map(move |g| Self::new(side, g))
        };
        with_inverses(Subgroup::A, RANGE).chain(with_inverses(Subgroup::B, DOMAIN)).collect()
    }

    pub(crate) fn on_the_left(generator: NormalForm) -> Self {
        Self::new(RANGE, generator)
    }

    fn new(side: usize, generator: NormalForm) -> Self {
        let acting = if side == RANGE { generator.inverse() } else { generator.clone() };
        let mut letters: Vec<Letter> = acting.letters().collect();
        // x_0 x_i^-1 = x_{i-1}^-1 x_0 for i > 1.
        if let [first, second] = letters[..]
            && second.index() > 1
            && let Ok(lowered) = second.shifted(-1)
        {
            letters = vec![lowered, first];
        }
        Self { side, generator, letters }
    }

    pub(super) fn is_on_the_left(&self) -> bool {
        self.side == RANGE
    }
}

impl Pair {
    pub(crate) fn of(element: &NormalForm) -> Self {
        let forests = [element.positive(), element.negative()].map(Bits::of_part);
        Self { forests, len: element.len() as u32 }
    }

    pub(crate) fn to_element(&self) -> NormalForm {
        let [positive, negative] = self.forests.each_ref().map(Bits::to_part);
        NormalForm::from_parts(positive, negative).expect("every move keeps the pair reduced")
    }

    /// The exponent sum of x0, and that of all letters: the image in F / [F, F].
    pub(crate) fn exponents(&self) -> [i64; 2] {
        let [range, domain] = &self.forests;
        [Bits::first_carets, Bits::carets].map(|count| count(range) as i64 - count(domain) as i64)
    }

    /// Finds the roots of the range and of the domain, up to these.
    pub(crate) fn find_roots(&self, last: [u32; 2], roots: &mut Roots) {
        for (side, last) in last.into_iter().enumerate() {
            roots[side].clear();
            roots[side].push(0);
            for root in 0..last as usize {
                let end = self.forests[side].tree_end(roots[side][root]);
                roots[side].push(end);
            }
        }
    }

    /// Becomes the neighbour of `from`, whose roots are given.
    pub(crate) fn become_neighbour(&mut self, from: &Self, roots: &Roots, by: &Move) {
        for (own, other) in self.forests.iter_mut().zip(&from.forests) {
            own.load(other.words());
        }
        self.len = from.len;
        let first = by.letters[0];
        self.apply_at(by.side, first, roots[by.side][first.index() as usize]);
        self.apply_letters(by.side, &by.letters[1..]);
    }

    pub(crate) fn apply(&mut self, by: &Move) {
        self.apply_letters(by.side, &by.letters);
    }

    fn apply_letters(&mut self, side: usize, letters: &[Letter]) {
        for &letter in letters {
            let place = (0..letter.index()).fold(0, |place, _| self.forests[side].tree_end(place));
            self.apply_at(side, letter, place);
        }
    }

    /// x_i splits the tree at `place`, and x_i^-1 joins it with the next.
    fn apply_at(&mut self, side: usize, letter: Letter, place: usize) {
        let [range, domain] = &mut self.forests;
        let (own, other) = if side == RANGE { (range, domain) } else { (domain, range) };
        // Before a root, leaves outnumber carets by the number of trees.
        let leaf = (place + letter.index() as usize) / 2;
        if !letter.is_negative() {
            if own.is_caret(place) {
                own.remove(place);
                self.len -= 1;
            } else {
                let twin = other.leaf(leaf);
                other.insert(twin, false);
                other.insert(twin, true);
                own.insert(place, false);
                self.len += 1;
            }
        } else if !own.is_caret(place)
            && !own.is_caret(place + 1)
            && let Some(caret) = other.leaf(leaf).checked_sub(1)
            && other.is_caret(caret)
            && !other.is_caret(caret + 2)
        {
            other.remove(caret);
            other.remove(caret);
            own.remove(place);
            self.len -= 1;
        } else {
            own.insert(place, true);
            self.len += 1;
        }
    }
}

impl Stored for Pair {
    type Word = u64;
    const BYTES_PER_RANK: usize = 0;

    fn parts(&self) -> [&[u64]; 2] {
        self.forests.each_ref().map(Bits::words)
    }

    fn letters(&self) -> u32 {
        self.len
    }

    fn load(&mut self, [range, domain]: [&[u64]; 2], letters: u32) {
        self.forests[RANGE].load(range);
        self.forests[DOMAIN].load(domain);
        self.len = letters;
    }

    fn fingerprint(&self) -> [u64; 2] {
        fingerprint_of(self.parts().map(bytemuck::cast_slice))
    }
}

/// 128 bits of two parts.
pub(crate) fn fingerprint_of(parts: [&[u8]; 2]) -> [u64; 2] {
    let [range, domain] = parts.map(xxh3_128);
    bytemuck::must_cast(range.wrapping_mul(3).rotate_left(1) ^ domain)
}

#[cfg(test)]
mod tests {
    use super::{Move, Pair, Roots};
    use crate::{Trial, seeded_rng};
    use thompson_kex::rand_core::Rng;

    #[test]
    fn moves_are_products_of_normal_forms() {
        let mut rng = seeded_rng([1; 4]);
        for (s, m) in [(2, 2), (3, 60), (8, 320), (70, 10)] {
            let base = Trial::new(1, s, m, 0).unwrap().instance().base().clone();
            let (moves, mut element) = (Move::all(base.subgroups()), base.w().clone());
            let (mut pair, mut next, mut roots) =
                (Pair::of(&element), Pair::default(), Roots::default());
            let walk: Vec<usize> =
                (0..1500).map(|_| rng.next_u32() as usize % moves.len()).collect();
            for number in walk.iter().copied().chain(walk.iter().rev().map(|number| number ^ 1)) {
                let generator = &moves[number].generator;
                element = if moves[number].is_on_the_left() {
                    generator * element
                } else {
                    element * generator
                };
                pair.find_roots([s, 2 * s], &mut roots);
                next.become_neighbour(&pair, &roots, &moves[number]);
                pair.apply(&moves[number]);
                assert_eq!((&pair, &next), (&Pair::of(&element), &Pair::of(&element)));
                assert_eq!(pair.to_element(), element);
            }
            assert_eq!(&element, base.w());
        }
    }
}
