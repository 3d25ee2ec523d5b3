//! The formula of Belk and Brown for the word length.
//!
//! A word in x0 and x1 walks the pointer of a [forest diagram](super) to and fro, and builds or removes one
//! caret with each x1. So the length is the number of carets, plus the number of times that a shortest walk
//! crosses each *space* between two neighbouring leaves. That number, the space's *weight*, depends only on
//! its [`Label`] in the two forests. Only the *support* counts: the stretch from the first to the last leaf
//! that is under a caret or a pointer.

use thompson_nf::NormalForm;

/// What a space is in one forest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Label {
    /// Between trees, left of the pointer.
    Left,
    /// Not that, and just left of a caret.
    Necessary,
    /// Between trees, right of the pointer.
    Right,
    /// Inside a tree.
    Interior,
}

impl Label {
    /// The label of the space before a leaf.
    pub(super) fn of(starts_tree: bool, past_pointer: bool, has_carets: bool) -> Self {
        match (starts_tree, past_pointer, has_carets) {
            (true, false, _) => Self::Left,
            (_, _, true) => Self::Necessary,
            (true, ..) => Self::Right,
            (false, ..) => Self::Interior,
        }
    }

    /// How often a shortest path crosses a space with these two labels.
    pub(super) fn weight(self, other: Self) -> u32 {
        const WEIGHTS: [[u32; 4]; 4] = [[2, 1, 1, 1], [1, 2, 2, 2], [1, 2, 2, 0], [1, 2, 0, 0]];
        WEIGHTS[self as usize][other as usize]
    }
}

/// A leaf of one forest.
#[derive(Clone, Copy)]
pub(crate) struct Leaf {
    /// Carets whose leftmost leaf this is.
    pub(crate) carets: u32,
    pub(crate) starts_tree: bool,
    /// Whether it is the first leaf of the tree with the pointer.
    pub(crate) has_pointer: bool,
    /// Whether the pointer's tree started at an earlier leaf.
    pub(super) past_pointer: bool,
}

impl Leaf {
    pub(super) fn label(self) -> Label {
        Label::of(self.starts_tree, self.past_pointer, self.carets > 0)
    }
}

/// Reads one forest from left to right.
struct Reader<'a> {
    letters: &'a [u32],
    /// Right children that have not started yet.
    waiting: u32,
    /// Trees to start before the pointer's has.
    until_pointer: usize,
}

impl<'a> Reader<'a> {
    fn new(part: &'a [u32]) -> Self {
        let zeros = part.partition_point(|&index| index == 0);
        Self { letters: &part[zeros..], waiting: 0, until_pointer: zeros + 1 }
    }

    fn read(&mut self, index: u64) -> Leaf {
        let carets = self.letters.iter().take_while(|&&letter| u64::from(letter) == index).count();
        let starts_tree = self.waiting == 0;
        let past_pointer = self.until_pointer == 0;
        self.letters = &self.letters[carets..];
        self.waiting = self.waiting.saturating_sub(1) + carets as u32;
        if starts_tree && !past_pointer {
            self.until_pointer -= 1;
        }
        Leaf {
            carets: carets as u32,
            starts_tree,
            has_pointer: !past_pointer && self.until_pointer == 0,
            past_pointer,
        }
    }
}

/// The leaves of a diagram's support, each in the domain and in the range.
pub(crate) struct Columns<'a> {
    readers: [Reader<'a>; 2],
    index: u64,
}

impl<'a> Columns<'a> {
    pub(crate) fn new(element: &'a NormalForm) -> Self {
        Self { readers: [element.negative(), element.positive()].map(Reader::new), index: 1 }
    }

    /// Whether both forests are between trees and past their pointers.
    fn is_idle(&self) -> bool {
        self.readers.iter().all(|reader| reader.waiting == 0 && reader.until_pointer == 0)
    }

    fn next_letter(&self) -> Option<u32> {
        self.readers.iter().filter_map(|reader| reader.letters.first().copied()).min()
    }

    /// Skips the leaves that are whole trees in both forests and right of both pointers.
    fn skip_idle(&mut self) -> u64 {
        let next = self.next_letter().filter(|_| self.is_idle()).map_or(self.index, u64::from);
        let skipped = next - self.index;
        self.index = next;
        skipped
    }
}

impl Iterator for Columns<'_> {
    type Item = [Leaf; 2];

    fn next(&mut self) -> Option<[Leaf; 2]> {
        if self.is_idle() && self.next_letter().is_none() {
            return None;
        }
        self.index += 1;
        Some(self.readers.each_mut().map(|reader| reader.read(self.index - 1)))
    }
}

/// The length of a shortest word in x0 and x1. Linear in the normal form, whatever its indices.
///
/// ```
/// use thompson_geom::metric::word_length;
///
/// assert_eq!(word_length(&"x1^2 x2".parse()?), 5);
/// assert_eq!(word_length(&"x999999999".parse()?), 1_999_999_997);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use]
pub fn word_length(element: &NormalForm) -> u64 {
    length_by_masks(element).unwrap_or_else(|| length_by_columns(element))
}

fn length_by_columns(element: &NormalForm) -> u64 {
    let mut columns = Columns::new(element);
    let mut length = columns.readers.iter().map(|reader| reader.letters.len() as u64).sum();
    // No space of the support lies before the first leaf.
    columns.next();
    loop {
        length += u64::from(Label::Right.weight(Label::Right)) * columns.skip_idle();
        let Some([domain, range]) = columns.next() else { return length };
        length += u64::from(domain.label().weight(range.label()));
    }
}

/// One forest of fewer than 64 leaves, with a bit for each.
struct Masks {
    carets: u64,
    has_carets: u64,
    starts_tree: u64,
    /// The leaves with [`Label::Left`].
    left: u64,
    /// The last leaf that is under a caret or the pointer.
    last: u32,
}

impl Masks {
    #[inline]
    fn of(part: &[u32]) -> Option<Self> {
        if part.len() >= 64 {
            return None;
        }
        // Each caret puts one more leaf inside a tree. An x0 only moves the pointer, and marks bit 0.
        // The loop has no branch, as short words are measured by the million.
        let mut has_carets = 0;
        let mut inside = 1;
        let mut last = 0;
        let mut carets = 0;
        for &index in part {
            last = index.max(last) + u32::from(index > 0);
            carets += u64::from(index > 0);
            has_carets |= 1_u64.wrapping_shl(index);
            inside |= 1_u64.wrapping_shl(last);
        }
        // Each x0 clears the lowest bit that is left of those that start a tree.
        let from_pointer =
            (carets..part.len() as u64).fold(!inside, |starts, _| starts & starts.wrapping_sub(1));
        let left = !inside & (from_pointer ^ from_pointer.wrapping_sub(1));
        let last = last.max(from_pointer.trailing_zeros());
        (last < 64).then_some(Self { carets, has_carets, starts_tree: !inside, left, last })
    }
}

/// [`Label::weight`] for all spaces at once, if the diagram is that small.
fn length_by_masks(element: &NormalForm) -> Option<u64> {
    let a = Masks::of(element.negative())?;
    let b = Masks::of(element.positive())?;
    // The spaces before the leaves from 2 on.
    let support = u64::MAX >> (63 - a.last.max(b.last)) & !0b11;
    let once = a.left ^ b.left;
    // Left in both forests, right in both, or necessary in either.
    let twice = !once & (a.starts_tree & b.starts_tree | a.has_carets | b.has_carets);
    let crossings = (once & support).count_ones() + 2 * (twice & support).count_ones();
    Some(a.carets + b.carets + u64::from(crossings))
}

#[cfg(test)]
mod tests {
    use super::{NormalForm, length_by_columns, length_by_masks};
    use thompson_nf::Letter;

    #[test]
    fn masks_give_the_length_that_columns_do() {
        let mut state: u64 = 1;
        let mut below = |bound: u32| {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (state >> 33) as u32 % bound
        };
        let mut by_masks = 0;
        for _ in 0..20_000 {
            let (generators, negatives) = ([1, 2, 2, 5, 66][below(5) as usize], below(5));
            let word: Vec<Letter> = (0..below(if generators > 5 { 6 } else { 130 }))
                .map(|_| (Letter::positive(below(generators)).unwrap(), below(4) < negatives))
                .map(|(letter, negative)| if negative { letter.inverse() } else { letter })
                .collect();
            let element = NormalForm::from_word(word).unwrap();
            if let Some(length) = length_by_masks(&element) {
                assert_eq!(length, length_by_columns(&element), "{element}");
                by_masks += 1;
            }
        }
        assert!((10_000..20_000).contains(&by_masks));
    }
}
