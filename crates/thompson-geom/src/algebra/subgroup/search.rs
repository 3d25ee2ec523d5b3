//! A short search for an element as a product of generators.
//!
//! One end starts at the element, and multiplies it by generators on either side. The other starts at 1.
//! Each goes on from the smallest element that it has not yet used, and they take turns until they meet.
//! Nothing depends on a clock or on the order of a hash table, so the same budget gives the same answer.

use crate::shapes::leaves_of;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};
use std::rc::Rc;
use thompson_nf::{Halt, Interrupted, NormalForm, Watch};

/// A product takes one step, and one more for each so many letters. The budget then bounds the memory.
const LETTERS_IN_A_STEP: usize = 64;

#[derive(Clone, Copy)]
enum Side {
    Left,
    Right,
}

/// How an element was first reached.
struct Move {
    from: Rc<NormalForm>,
    number: i32,
    side: Side,
}

struct End {
    sides: &'static [Side],
    /// The start has no move.
    reached: HashMap<Rc<NormalForm>, Option<Move>>,
    /// By size.
    unused: BinaryHeap<Reverse<(u64, Rc<NormalForm>)>>,
}

impl End {
    fn new(start: NormalForm, sides: &'static [Side]) -> Self {
        let mut end = Self { sides, reached: HashMap::new(), unused: BinaryHeap::new() };
        end.reach(Rc::new(start), None);
        end
    }

    fn reach(&mut self, element: Rc<NormalForm>, by: Option<Move>) {
        if !self.reached.contains_key(&element) {
            let size = element.len() as u64 + leaves_of(&element);
            self.unused.push(Reverse((size, Rc::clone(&element))));
            self.reached.insert(element, by);
        }
    }

    /// The moves that lead to an element, from the last back to the first.
    fn moves_to(&self, element: &NormalForm) -> impl Iterator<Item = &Move> {
        std::iter::successors(self.reached[element].as_ref(), |last| {
            self.reached[&last.from].as_ref()
        })
    }
}

/// The element as signed numbers of generators, from 1, if the search meets it within the budget.
pub(super) fn word_for(
    element: &NormalForm,
    generators: &[NormalForm],
    max_steps: u64,
    watch: &mut Watch<'_>,
) -> Result<Option<Vec<i32>>, Interrupted> {
    let mut factors = Vec::new();
    for (number, generator) in (1..).zip(generators).filter(|(_, g)| !g.is_identity()) {
        factors.extend([(number, generator.clone()), (-number, generator.inverse())]);
    }
    let mut ends = [
        End::new(element.clone(), &[Side::Left, Side::Right]),
        End::new(NormalForm::identity(), &[Side::Right]),
    ];
    let mut steps = 0;
    for (own, other) in [(0, 1), (1, 0)].into_iter().cycle() {
        let Some(Reverse((_, from))) = ends[own].unused.pop() else { break };
        for &side in ends[own].sides {
            for &(number, ref factor) in &factors {
                let letters = from.len() + factor.len();
                steps += 1 + (letters / LETTERS_IN_A_STEP) as u64;
                if steps > max_steps {
                    return Ok(None);
                }
                watch.work(LETTERS_IN_A_STEP + letters)?;
                let product = match side {
                    Side::Left => factor.try_mul_watched(&from, watch),
                    Side::Right => from.try_mul_watched(factor, watch),
                };
                let product = match product {
                    Ok(product) => Rc::new(product),
                    Err(Halt::Failed(_)) => continue,
                    Err(Halt::Interrupted) => return Err(Interrupted),
                };
                let by = Move { from: Rc::clone(&from), number, side };
                ends[own].reach(Rc::clone(&product), Some(by));
                if ends[other].reached.contains_key(&product) {
                    return Ok(Some(word_through(&product, &ends)));
                }
            }
        }
    }
    Ok(None)
}

/// The first end has l g r = m, and the second a word for m. So g is l⁻¹ m r⁻¹.
fn word_through(meeting: &NormalForm, [from_element, from_one]: &[End; 2]) -> Vec<i32> {
    let mut left = Vec::new();
    let mut right = Vec::new();
    for undone in from_element.moves_to(meeting) {
        match undone.side {
            Side::Left => left.push(-undone.number),
            Side::Right => right.push(-undone.number),
        }
    }
    let middle = Vec::from_iter(from_one.moves_to(meeting).map(|made| made.number));

    let mut word = Vec::new();
    for number in left.into_iter().rev().chain(middle.into_iter().rev()).chain(right) {
        if word.last() == Some(&-number) {
            word.pop();
        } else {
            word.push(number);
        }
    }
    word
}
