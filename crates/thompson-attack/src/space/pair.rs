//! An element as two forests of bits, which multiply by a generator on either side.
//!
//! The positive part of a normal form is the range forest, and the negative part the domain forest. A letter
//! splits one root of a forest, or joins two. It thereby adds or removes one caret, of that forest if it can,
//! and otherwise at the same leaf of the other one, the *twin*. That is a shift of a few machine words.

use super::bits::Bits;
use super::element::Fingerprinter;
use super::point::{Moves, Point, Shelf, Shelved};
use crate::Stop;
use crate::budget::{Meter, reserve};
use std::hash::Hasher;
use thompson_kex::{Subgroup, Subgroups};
use thompson_nf::{Letter, NormalForm};

/// Multiplying on the left changes the roots of the range forest, and on the right of the domain.
const RANGE: usize = 0;
const DOMAIN: usize = 1;

#[derive(Clone, Default, PartialEq, Eq, Debug)]
pub(crate) struct Pair {
    forests: [Bits; 2],
    /// The length of the normal form.
    len: u32,
}

/// Where the first trees of each forest start.
type Roots = [Vec<usize>; 2];

/// A generator or its inverse, on one side.
pub(crate) struct GeneratorMove {
    side: usize,
    pub(crate) generator: NormalForm,
    /// The same, as letters acting on that side's roots. Only the first may lie far along.
    letters: Vec<Letter>,
}

impl Moves<Pair> {
    /// The edges of Algorithm 1: S_A^±1 on the left and S_B^±1 on the right.
    pub(crate) fn of_the_paper(subgroups: Subgroups) -> Self {
        let with_inverses = |subgroup, side| {
            let generators = subgroups.generators(subgroup).into_iter();
            generators.flat_map(|g| [g.inverse(), g]).map(move |g| GeneratorMove::new(side, g))
        };
        let all = with_inverses(Subgroup::A, RANGE).chain(with_inverses(Subgroup::B, DOMAIN));
        Self { list: all.collect(), reach: [subgroups.s(), 2 * subgroups.s()] }
    }
}

impl GeneratorMove {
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

    pub(super) fn letters(&self) -> &[Letter] {
        &self.letters
    }

    pub(crate) fn is_on_the_left(&self) -> bool {
        self.side == RANGE
    }
}

impl Pair {
    pub(crate) fn of(element: &NormalForm) -> Self {
        let forests = [element.positive(), element.negative()].map(Bits::of_part);
        Self { forests, len: element.len() as u32 }
    }

    /// The [`words`](Shelved::words) that an element would take, found without making it.
    pub(crate) fn words_for(element: &NormalForm) -> usize {
        Bits::words_for(element.positive()) + Bits::words_for(element.negative())
    }

    pub(crate) fn to_element(&self) -> NormalForm {
        let [positive, negative] = self.forests.each_ref().map(Bits::to_part);
        NormalForm::from_parts(positive, negative).expect("every move keeps the pair reduced")
    }

    /// The [`exponents`](super::exponents) of its element.
    pub(crate) fn exponents(&self) -> [i64; 2] {
        let [range, domain] = &self.forests;
        [Bits::first_carets, Bits::carets].map(|count| count(range) as i64 - count(domain) as i64)
    }

    fn load(&mut self, [range, domain]: [&[u64]; 2], len: u32) {
        self.forests[RANGE].load(range);
        self.forests[DOMAIN].load(domain);
        self.len = len;
    }

    fn parts(&self) -> [&[u64]; 2] {
        self.forests.each_ref().map(Bits::words)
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

/// For small indices, and moves that are the paper's generators.
impl Point for Pair {
    type Move = GeneratorMove;
    type Roots = Roots;

    const SPARES: usize = 4;

    fn blank() -> Self {
        Self::default()
    }

    fn length(&self) -> u64 {
        self.len.into()
    }

    fn fingerprint(&self) -> [u64; 2] {
        let mut hasher = Fingerprinter::default();
        for part in self.parts() {
            hasher.write(bytemuck::cast_slice(part));
        }
        hasher.fingerprint()
    }

    fn find_roots(&self, reach: [u32; 2], roots: &mut Roots) {
        for (side, last) in reach.into_iter().enumerate() {
            roots[side].clear();
            roots[side].push(0);
            for root in 0..last as usize {
                let end = self.forests[side].tree_end(roots[side][root]);
                roots[side].push(end);
            }
        }
    }

    #[inline]
    fn become_neighbour(
        &mut self,
        from: &Self,
        roots: &Roots,
        by: &GeneratorMove,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        meter.work(from.words())?;
        self.load(from.parts(), from.len);
        let first = by.letters[0];
        self.apply_at(by.side, first, roots[by.side][first.index() as usize]);
        self.apply_letters(by.side, &by.letters[1..]);
        Ok(())
    }

    fn apply(&mut self, by: &GeneratorMove, meter: &mut Meter<'_>) -> Result<(), Stop> {
        meter.work(self.words())?;
        self.apply_letters(by.side, &by.letters);
        Ok(())
    }
}

impl Shelved for Pair {
    type Shelf = Pairs;

    const BYTES_PER_WORD: usize = size_of::<u64>();
    /// The ranks are lengths, which are too few to count.
    const BYTES_PER_RANK: usize = 0;

    fn words(&self) -> usize {
        self.parts().iter().map(|part| part.len()).sum()
    }
}

/// The words of many pairs, end to end.
#[derive(Default)]
pub(crate) struct Pairs {
    entries: Vec<PairEntry>,
    words: Vec<u64>,
}

/// A pair's words end where those of the next start.
struct PairEntry {
    start: usize,
    range_words: u32,
    len: u32,
}

impl Shelf<Pair> for Pairs {
    fn reserve(&mut self, points: usize, words: usize) -> Result<(), Stop> {
        reserve(&mut self.entries, points)?;
        reserve(&mut self.words, words)
    }

    fn push(&mut self, point: &Pair) {
        let [range, domain] = point.parts();
        let start = self.words.len();
        self.entries.push(PairEntry { start, range_words: range.len() as u32, len: point.len });
        self.words.extend_from_slice(range);
        self.words.extend_from_slice(domain);
    }

    fn load(&self, number: usize, point: &mut Pair) {
        let entry = &self.entries[number];
        let end = self.entries.get(number + 1).map_or(self.words.len(), |next| next.start);
        let parts = self.words[entry.start..end].split_at(entry.range_words as usize);
        point.load(parts.into(), entry.len);
    }
}

#[cfg(test)]
mod tests {
    use super::{Meter, Moves, Pair, Point, Roots};
    use crate::{Budget, Trial, seeded_rng};
    use std::ops::ControlFlow;
    use thompson_kex::rand_core::Rng;

    #[test]
    fn moves_are_products_of_normal_forms() {
        let mut rng = seeded_rng([1; 4]);
        let mut observer = |_: &_| ControlFlow::Continue(());
        let meter = &mut Meter::start(Budget::unlimited(), &mut observer);
        for (s, m) in [(2, 2), (3, 60), (8, 320), (70, 10)] {
            let base = Trial::new(1, s, m, 0).unwrap().instance().base().clone();
            let moves = Moves::of_the_paper(base.subgroups()).list;
            let mut element = base.w().clone();
            let mut pair = Pair::of(&element);
            let mut next = Pair::default();
            let mut roots = Roots::default();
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
                next.become_neighbour(&pair, &roots, &moves[number], meter).unwrap();
                pair.apply(&moves[number], meter).unwrap();
                assert_eq!((&pair, &next), (&Pair::of(&element), &Pair::of(&element)));
                assert_eq!(pair.to_element(), element);
            }
            assert_eq!(&element, base.w());
        }
    }
}
