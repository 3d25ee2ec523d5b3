//! l w r = target, and its solutions.

use super::lattice;
use crate::Stop;
use crate::space::{Moves, Product, Searchable, product};
use std::hash::Hash;
use std::sync::Arc;
use thompson_nf::{GroupElement, NormalForm};

/// Asks for products l and r of listed elements with l w r = target.
///
/// The constructors that end in `in_group` take any [`GroupElement`] whose `==` and `Hash` are those of
/// its group. The others are the same for F.
///
/// ```
/// use thompson_attack::{Finder, Problem};
///
/// // Which product of x0 and x1 conjugates x2 to x4?
/// let problem = Problem::conjugacy(&["x0".parse()?, "x1".parse()?], "x2".parse()?, "x4".parse()?);
/// let found = Finder::default().run(&problem).result?;
/// assert_eq!(found.right(), [1, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem<G = NormalForm> {
    left: Vec<Arc<G>>,
    pub(super) w: G,
    right: Vec<Arc<G>>,
    pub(super) target: G,
    /// Whether l must be r⁻¹.
    is_conjugacy: bool,
}

/// A verified solution of a [`Problem`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factors<G = NormalForm> {
    words: Words,
    l: G,
    r: G,
}

/// l and r as signed numbers in their lists.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Words {
    pub(super) left: Vec<i32>,
    pub(super) right: Vec<i32>,
}

/// The side of w that a factor stands on.
#[derive(Clone, Copy)]
pub(super) enum Side {
    Left,
    Right,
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
        Self::in_group(left.to_vec(), w, right.to_vec(), target)
    }

    /// l = target.
    #[must_use]
    pub fn membership(generators: &[NormalForm], target: NormalForm) -> Self {
        Self::membership_in_group(generators.to_vec(), target)
    }

    /// r⁻¹ w r = target. Each move acts on both sides at once, and l is r⁻¹.
    #[must_use]
    pub fn conjugacy(generators: &[NormalForm], w: NormalForm, target: NormalForm) -> Self {
        Self::conjugacy_in_group(generators.to_vec(), w, target)
    }
}

impl<G: GroupElement + Eq + Hash + 'static> Problem<G> {
    /// [`new`](Problem::new) in any group.
    #[must_use]
    pub fn in_group(left: Vec<G>, w: G, right: Vec<G>, target: G) -> Self {
        let [left, right] = [left, right].map(|list| list.into_iter().map(Arc::new).collect());
        Self { left, w, right, target, is_conjugacy: false }
    }

    /// [`membership`](Problem::membership) in any group.
    #[must_use]
    pub fn membership_in_group(generators: Vec<G>, target: G) -> Self {
        Self::in_group(generators, G::identity(), Vec::new(), target)
    }

    /// [`conjugacy`](Problem::conjugacy) in any group.
    #[must_use]
    pub fn conjugacy_in_group(generators: Vec<G>, w: G, target: G) -> Self {
        let problem = Self::in_group(Vec::new(), w, generators, target);
        Self { left: problem.right.clone(), is_conjugacy: true, ..problem }
    }

    /// The elements that moves are made of, each once. A conjugacy has the same list on both sides.
    fn generators(&self) -> impl Iterator<Item = &G> {
        let left = if self.is_conjugacy { &[][..] } else { &self.left };
        left.iter().chain(&self.right).map(Arc::as_ref)
    }

    /// Whether the equation fails already in Z², where each move adds the image of its factors.
    pub(super) fn is_ruled_out(&self) -> bool {
        let image = |g: &G| g.abelian_image().map(i128::from);
        let [from, to] = [&self.w, &self.target].map(image);
        if self.is_conjugacy {
            return from != to;
        }
        let gap = [to[0] - from[0], to[1] - from[1]];
        lattice::spans(self.generators().map(image), gap) == Some(false)
    }

    /// The bytes that a search needs before its first step: each generator and its inverse, and w and the
    /// target, of which it makes a quotient and a copy.
    pub(super) fn input_bytes(&self) -> usize {
        let generators: usize = self.generators().map(G::held_bytes).sum();
        2 * generators + 3 * (self.w.held_bytes() + self.target.held_bytes())
    }

    /// The order is that of Algorithm 1: the left list and then the right one, each inverse before its
    /// generator.
    pub(super) fn moves(&self) -> Result<Moves<G>, Stop> {
        // Words number the generators with an i32.
        i32::try_from(self.left.len().max(self.right.len())).map_err(|_| Stop::Memory)?;
        let both_ways = |list: &[Arc<G>]| -> Vec<Arc<G>> {
            list.iter().flat_map(|g| [Arc::new(g.inverse()), Arc::clone(g)]).collect()
        };
        let right = both_ways(&self.right);
        let list = if self.is_conjugacy {
            let factor = |by: usize| Some(Arc::clone(&right[by]));
            (0..right.len()).map(|by| Product::new(factor(by ^ 1), factor(by))).collect()
        } else {
            let has_one_list = self.left.len() == self.right.len()
                && self.left.iter().zip(&self.right).all(|(g, h)| Arc::ptr_eq(g, h));
            let left = if has_one_list { right.clone() } else { both_ways(&self.left) };
            let on_the_left = left.into_iter().map(|g| Product::new(Some(g), None));
            on_the_left.chain(right.into_iter().map(|g| Product::new(None, Some(g)))).collect()
        };
        Ok(Moves { list, reach: [0, 0] })
    }

    /// The words of a path of [`moves`](Self::moves) from w.
    pub(super) fn words_of(&self, path: &[usize]) -> Words {
        let number = |by: usize| {
            let place = (by / 2 + 1) as i32;
            if by.is_multiple_of(2) { -place } else { place }
        };
        let mut words = Words::default();
        for &by in path {
            if self.is_conjugacy {
                words.left.push(-number(by));
                words.right.push(number(by));
            } else if by < 2 * self.left.len() {
                words.left.push(number(by));
            } else {
                words.right.push(number(by - 2 * self.left.len()));
            }
        }
        // A later factor on the left stands further left.
        words.left.reverse();
        words
    }

    /// With one list empty, the unknown factor is known as an element, and can be peeled from both of
    /// its ends. This is that problem, and the side of the factor.
    pub(super) fn peeled_from_both_ends(&self) -> Result<Option<(Self, Side)>, Stop> {
        let (list, unknown, side) = match (&self.left[..], &self.right[..]) {
            (list, []) => (list, product(&self.target, &self.w.inverse())?, Side::Left),
            ([], list) => (list, product(&self.w.inverse(), &self.target)?, Side::Right),
            _ => return Ok(None),
        };
        let peeled = Self {
            left: list.to_vec(),
            w: G::identity(),
            right: list.to_vec(),
            target: unknown,
            is_conjugacy: false,
        };
        Ok(Some((peeled, side)))
    }

    /// The only way to make [`Factors`]. It confirms, exactly, the meeting that fingerprints announced.
    pub(super) fn verified(&self, words: Words) -> Result<Factors<G>, Stop> {
        let words = Words { left: freely_reduced(words.left), right: freely_reduced(words.right) };
        let l = multiplied_out(&self.left, &words.left)?;
        let r = multiplied_out(&self.right, &words.right)?;
        if product(&product(&l, &self.w)?, &r)? != self.target {
            return Err(Stop::Unverified);
        }
        Ok(Factors { words, l, r })
    }
}

impl<G> Factors<G> {
    /// l as signed numbers in the left list, from 1, from left to right: `[2, -1]` is g₂ g₁⁻¹.
    #[must_use]
    pub fn left(&self) -> &[i32] {
        &self.words.left
    }

    /// r as signed numbers in the right list.
    #[must_use]
    pub fn right(&self) -> &[i32] {
        &self.words.right
    }

    /// The element l.
    #[must_use]
    pub fn l(&self) -> &G {
        &self.l
    }

    /// The element r.
    #[must_use]
    pub fn r(&self) -> &G {
        &self.r
    }
}

/// By halves, so that no letter takes part in more than log n products.
fn multiplied_out<G: Searchable>(list: &[Arc<G>], word: &[i32]) -> Result<G, Stop> {
    match *word {
        [] => Ok(G::identity()),
        [number] if number > 0 => Ok(G::clone(&list[number as usize - 1])),
        [number] => Ok(list[number.unsigned_abs() as usize - 1].inverse()),
        _ => {
            let (first, second) = word.split_at(word.len() / 2);
            product(&multiplied_out(list, first)?, &multiplied_out(list, second)?)
        }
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
