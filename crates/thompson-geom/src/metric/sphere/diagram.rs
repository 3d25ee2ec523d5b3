//! The letters of a diagram that grows and shrinks at its right end.

use super::automaton::{Choice, Measure, State};
use thompson_nf::NormalForm;

/// The letters that one leaf gives, in the domain and in the range.
#[derive(Clone, Copy)]
pub(super) struct Leaf {
    carets: [u32; 2],
    /// Whether it starts a tree left of the pointer, which is a letter x0.
    zeros: [bool; 2],
}

impl Leaf {
    pub(super) fn of(state: State, choice: Choice) -> Self {
        let left = state.may_point() & !choice.pointers;
        Self { carets: choice.carets, zeros: [0, 1].map(|forest| left >> forest & 1 == 1) }
    }
}

#[derive(Clone)]
pub(super) struct Diagram {
    next_index: u32,
    /// In each forest, the index of every caret.
    carets: [Vec<u32>; 2],
    zeros: [usize; 2],
}

impl Diagram {
    pub(super) fn new(measure: Measure) -> Self {
        Self { next_index: measure.first_index(), carets: Default::default(), zeros: [0; 2] }
    }

    #[inline]
    pub(super) fn push(&mut self, leaf: Leaf) {
        for (forest, carets) in self.carets.iter_mut().enumerate() {
            (0..leaf.carets[forest]).for_each(|_| carets.push(self.next_index));
            self.zeros[forest] += usize::from(leaf.zeros[forest]);
        }
        self.next_index += 1;
    }

    /// Takes back the last leaf, which is this one.
    #[inline]
    pub(super) fn pop(&mut self, leaf: Leaf) {
        for (forest, carets) in self.carets.iter_mut().enumerate() {
            carets.truncate(carets.len() - leaf.carets[forest] as usize);
            self.zeros[forest] -= usize::from(leaf.zeros[forest]);
        }
        self.next_index -= 1;
    }

    pub(super) fn element(&self) -> NormalForm {
        let part = |forest: usize| {
            let mut part = Vec::with_capacity(self.zeros[forest] + self.carets[forest].len());
            part.resize(self.zeros[forest], 0);
            part.extend_from_slice(&self.carets[forest]);
            part
        };
        NormalForm::from_parts(part(1), part(0)).expect("the automaton reads reduced diagrams")
    }
}
