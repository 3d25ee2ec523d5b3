//! l w r = target, and its solutions.

use crate::Stop;
use thompson_nf::{NormalForm, Overflow, Word};

/// Asks for products l and r of listed elements with l w r = target.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    left: Vec<NormalForm>,
    pub(super) w: NormalForm,
    right: Vec<NormalForm>,
    pub(super) target: NormalForm,
    /// Whether l must be r⁻¹.
    is_conjugacy: bool,
}

/// A verified solution of a [`Problem`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factors {
    words: [Vec<i32>; 2],
    elements: [NormalForm; 2],
}

/// One edge: a product on the left, on the right, or on both sides.
pub(super) struct Move {
    /// The signed numbers of the factors, or 0 for none.
    numbers: [i32; 2],
    factors: [NormalForm; 2],
}

impl Problem {
    /// l is a product of the elements of `left` and their inverses, and r of those of `right`. Either
    /// list may be empty.
    #[must_use]
    pub fn new(
        left: &[NormalForm],
        w: NormalForm,
        right: &[NormalForm],
        target: NormalForm,
    ) -> Self {
        Self { left: left.to_vec(), w, right: right.to_vec(), target, is_conjugacy: false }
    }

    /// l = target.
    #[must_use]
    pub fn membership(generators: &[NormalForm], target: NormalForm) -> Self {
        Self::new(generators, NormalForm::identity(), &[], target)
    }

    /// r⁻¹ w r = target. Each move acts on both sides at once, and l is r⁻¹.
    #[must_use]
    pub fn conjugacy(generators: &[NormalForm], w: NormalForm, target: NormalForm) -> Self {
        Self { is_conjugacy: true, ..Self::new(generators, w, generators, target) }
    }

    /// Move k undoes move k ^ 1. The order is that of Algorithm 1.
    pub(super) fn moves(&self) -> Result<Vec<Move>, Stop> {
        let numbers = |list: &[NormalForm]| {
            let count = i32::try_from(list.len()).map_err(|_| Stop::Memory)?;
            Ok::<_, Stop>((1..=count).flat_map(|number| [-number, number]))
        };
        let pairs: Vec<[i32; 2]> = if self.is_conjugacy {
            numbers(&self.right)?.map(|number| [-number, number]).collect()
        } else {
            let on_the_left = numbers(&self.left)?.map(|number| [number, 0]);
            on_the_left.chain(numbers(&self.right)?.map(|number| [0, number])).collect()
        };
        let factors = |[l, r]: [i32; 2]| [listed(&self.left, l), listed(&self.right, r)];
        Ok(pairs.into_iter().map(|numbers| Move { numbers, factors: factors(numbers) }).collect())
    }

    /// With one list empty, the unknown factor is known as an element, and can be peeled from both of
    /// its ends. This is that problem, and the side of the factor.
    pub(super) fn peeled_from_both_ends(&self) -> Result<Option<(Self, usize)>, Overflow> {
        let (list, unknown, side) = match (&self.left[..], &self.right[..]) {
            (list, []) => (list, self.target.try_mul(&self.w.inverse())?, 0),
            ([], list) => (list, self.w.inverse().try_mul(&self.target)?, 1),
            _ => return Ok(None),
        };
        Ok(Some((Self::new(list, NormalForm::identity(), list, unknown), side)))
    }

    /// The only way to make [`Factors`]. It confirms, exactly, the meeting that fingerprints announced.
    pub(super) fn verified(&self, words: [Vec<i32>; 2]) -> Result<Factors, Stop> {
        let words = words.map(freely_reduced);
        let l = NormalForm::from_word(spelled(&self.left, &words[0]))?;
        let r = NormalForm::from_word(spelled(&self.right, &words[1]))?;
        if l.try_mul(&self.w)?.try_mul(&r)? != self.target {
            return Err(Stop::Unverified);
        }
        Ok(Factors { words, elements: [l, r] })
    }
}

impl Factors {
    /// l as signed numbers in the left list, from 1, from left to right: `[2, -1]` is g₂ g₁⁻¹.
    #[must_use]
    pub fn left(&self) -> &[i32] {
        &self.words[0]
    }

    /// r as signed numbers in the right list.
    #[must_use]
    pub fn right(&self) -> &[i32] {
        &self.words[1]
    }

    /// The element l.
    #[must_use]
    pub fn l(&self) -> &NormalForm {
        &self.elements[0]
    }

    /// The element r.
    #[must_use]
    pub fn r(&self) -> &NormalForm {
        &self.elements[1]
    }
}

impl Move {
    pub(super) fn applied_to(&self, point: &NormalForm) -> Result<NormalForm, Overflow> {
        let [left, right] = &self.factors;
        match self.numbers {
            [_, 0] => left.try_mul(point),
            [0, _] => point.try_mul(right),
            _ => left.try_mul(point)?.try_mul(right),
        }
    }

    pub(super) fn letters(&self) -> usize {
        self.factors.iter().map(NormalForm::len).sum()
    }
}

/// The words for l and r of a path from w.
pub(super) fn words_of(moves: &[Move], path: &[usize]) -> [Vec<i32>; 2] {
    let on = |side: usize| path.iter().map(move |&by| moves[by].numbers[side]).filter(|&n| n != 0);
    [on(0).rev().collect(), on(1).collect()]
}

/// The letters of a product of listed elements.
pub(crate) fn spelled(list: &[NormalForm], word: &[i32]) -> Word {
    word.iter().flat_map(|&number| listed(list, number).letters().collect::<Vec<_>>()).collect()
}

fn listed(list: &[NormalForm], number: i32) -> NormalForm {
    match number {
        0 => NormalForm::identity(),
        1.. => list[number as usize - 1].clone(),
        _ => list[number.unsigned_abs() as usize - 1].inverse(),
    }
}

fn freely_reduced(word: Vec<i32>) -> Vec<i32> {
    let mut reduced = Vec::with_capacity(word.len());
    for number in word {
        if reduced.pop_if(|last| *last == -number).is_none() {
            reduced.push(number);
        }
    }
    reduced
}
