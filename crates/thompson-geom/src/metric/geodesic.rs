//! A shortest word for an element.
//!
//! Every element but the identity has a move that lowers the [length formula](super::formula) by 1: the domain's
//! pointer goes left or right, the tree under it is split, or a caret of the range cancels there. Which move
//! does is seen from the pointer's neighbours alone, so each takes constant time. The moves multiply the element
//! to 1, and so their inverses spell it backwards.

use super::formula::{Columns, Label, Leaf, word_length};
use crate::{Limit, TooLarge};
use thompson_nf::{Halt, Interrupted, Letter, NormalForm, Watch, Word};

const LETTERS: TooLarge = TooLarge::new(Limit::Geodesic, 100_000_000, "letters in a shortest word");

/// A shortest word in x0 and x1 for the element. Linear in that word.
///
/// # Errors
/// If it has more than 10^8 letters.
pub fn geodesic(element: &NormalForm) -> Result<Word, TooLarge> {
    Watch::without(|watch| geodesic_watched(element, watch))
}

/// [`geodesic`] under a [`Watch`].
///
/// # Errors
/// As for [`geodesic`], or if the watch stops it.
#[expect(clippy::missing_panics_doc, reason = "0 and 1 are indices")]
pub fn geodesic_watched(
    element: &NormalForm,
    watch: &mut Watch<'_>,
) -> Result<Word, Halt<TooLarge>> {
    let length = word_length(element);
    LETTERS.check(length)?;
    let [x0, x1] = [0, 1].map(|index| Letter::positive(index).expect("0 and 1 are indices"));
    let mut diagram = Diagram::new(element, watch)?;
    let mut letters = Vec::with_capacity(length as usize);
    for _ in 0..length {
        watch.work(1)?;
        letters.push(match diagram.shorten() {
            Move::Left => x0.inverse(),
            Move::Right => x0,
            Move::Split => x1.inverse(),
            Move::Cancel => x1,
        });
    }
    letters.reverse();
    Ok(letters.into())
}

enum Move {
    Left,
    Right,
    Split,
    Cancel,
}

/// A domain tree is named by its first leaf.
type LeafId = u32;

/// The first leaf is no right child.
const NO_CHILD: LeafId = 0;

struct Column {
    range: Leaf,
    /// The right child of the highest domain caret at this leaf.
    top: LeafId,
    /// In a right child, the `top` that it covers.
    below: LeafId,
}

struct Diagram {
    columns: Vec<Column>,
    pointer: LeafId,
    /// The domain trees of the support on each side of the pointer, nearest last.
    left: Vec<LeafId>,
    right: Vec<LeafId>,
}

impl Diagram {
    fn new(element: &NormalForm, watch: &mut Watch<'_>) -> Result<Self, Interrupted> {
        let mut diagram =
            Self { columns: Vec::new(), pointer: 0, left: Vec::new(), right: Vec::new() };
        let mut open: Vec<LeafId> = Vec::new();
        for (id, [domain, range]) in (0..).zip(Columns::new(element)) {
            watch.work(1)?;
            let mut below = NO_CHILD;
            match open.pop() {
                Some(parent) => {
                    below = std::mem::replace(&mut diagram.columns[parent as usize].top, id);
                }
                None if domain.has_pointer => diagram.pointer = id,
                None if domain.past_pointer => diagram.right.push(id),
                None => diagram.left.push(id),
            }
            open.resize(open.len() + domain.carets as usize, id);
            diagram.columns.push(Column { range, top: NO_CHILD, below });
        }
        diagram.right.reverse();
        Ok(diagram)
    }

    fn column(&self, leaf: LeafId) -> &Column {
        &self.columns[leaf as usize]
    }

    /// Whether this domain tree would be outside the support if it were at the end.
    fn is_idle(&self, tree: LeafId) -> bool {
        let Column { range, top, .. } = self.column(tree);
        *top == NO_CHILD && range.carets == 0 && range.starts_tree && !range.has_pointer
    }

    fn put_right(&mut self, tree: LeafId) {
        if !(self.right.is_empty() && self.is_idle(tree)) {
            self.right.push(tree);
        }
    }

    fn shorten(&mut self) -> Move {
        let here = self.pointer;
        let next = self.right.last().copied();
        let Column { range, top, .. } = *self.column(here);
        let is_bare =
            |leaf| self.column(leaf).top == NO_CHILD && self.column(leaf).range.carets == 0;
        if top != NO_CHILD {
            // Splitting first would open a space that has to be crossed twice.
            if !(is_bare(top) && self.column(top).range.label() == Label::Right && next.is_some()) {
                self.columns[here as usize].top = self.column(top).below;
                self.put_right(top);
                return Move::Split;
            }
        } else if range.carets > 0 && next.is_some_and(is_bare) {
            self.columns[here as usize].range.carets -= 1;
            self.right.pop();
            return Move::Cancel;
        } else if (matches!(range.label(), Label::Left | Label::Interior) || next.is_none())
            && let Some(previous) = self.left.pop()
        {
            self.put_right(here);
            self.pointer = previous;
            return Move::Left;
        }
        if !(self.left.is_empty() && self.is_idle(here)) {
            self.left.push(here);
        }
        self.pointer = self.right.pop().expect("some move shortens every element but the identity");
        Move::Right
    }
}
