//! The letters of a diagram that grows and shrinks at its right end.

use super::automaton::{Choice, State};
use super::table::Table;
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
    parts: [Part; 2],
}

/// One forest's indices, in the middle of a buffer: x0 is added on the left and the rest on the right.
#[derive(Clone)]
struct Part {
    buffer: Vec<u32>,
    start: usize,
    end: usize,
}

/// So many letters are written whether a leaf has them or not, which saves a hard branch.
const AHEAD: usize = 4;

impl Diagram {
    pub(super) fn new(table: &Table) -> Self {
        // A forest has no more carets than the budget, and no more trees before its pointer.
        let most = table.start.budget as usize;
        let part = Part { buffer: vec![0; 2 * most + AHEAD], start: most, end: most };
        Self { next_index: table.measure.first_index(), parts: [part.clone(), part] }
    }

    #[inline]
    pub(super) fn push(&mut self, leaf: Leaf) {
        for (forest, part) in self.parts.iter_mut().enumerate() {
            let carets = leaf.carets[forest] as usize;
            part.buffer[part.end..][..AHEAD].fill(self.next_index);
            if carets > AHEAD {
                part.buffer[part.end..][..carets].fill(self.next_index);
            }
            part.start -= usize::from(leaf.zeros[forest]);
            part.end += carets;
        }
        self.next_index += 1;
    }

    /// Takes back the last leaf, which is this one.
    #[inline]
    pub(super) fn pop(&mut self, leaf: Leaf) {
        for (forest, part) in self.parts.iter_mut().enumerate() {
            part.start += usize::from(leaf.zeros[forest]);
            part.end -= leaf.carets[forest] as usize;
        }
        self.next_index -= 1;
    }

    pub(super) fn element(&self) -> NormalForm {
        let [domain, range] = self.parts.each_ref().map(|part| &part.buffer[part.start..part.end]);
        let element = NormalForm::from_slices(range, domain);
        element.expect("the automaton reads reduced diagrams")
    }
}
