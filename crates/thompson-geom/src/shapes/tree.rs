//! Finite binary trees, flat in memory.
//!
//! A tree is held as its *openings*: for each leaf, the number of carets whose leftmost leaf it is. They are the
//! opening brackets just before that leaf in its text, and nothing has to recurse to walk them:
//!
//! ```text
//!   text       ((. .) (. .))
//!   openings     2 0   1 0
//! ```

use crate::{ShapeError, TooLarge};
use std::fmt::{self, Write};
use std::str::FromStr;
use thompson_word::lexer::{self, Blank};

/// A finite rooted binary tree, which cuts [0, 1] into one interval for each leaf.
///
/// In text a leaf is `.` and a caret is `(left right)`, as in `(.(..))`. Also read are `o`, `*` or `•`
/// for a leaf, square brackets, and the preorder code with 1 for a caret and 0 for a leaf: `10100`.
///
/// ```
/// use thompson_geom::shapes::Tree;
///
/// let tree: Tree = "(.(..))".parse()?;
/// assert!(tree.depths().eq([1, 2, 2]));
/// assert_eq!(Tree::from_depths([1, 2, 2])?, "10100".parse()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tree {
    /// For each leaf, the number of carets whose leftmost leaf it is.
    openings: Vec<u32>,
}

impl Tree {
    /// The tree whose leaves, from left to right, lie at these depths. O(n).
    ///
    /// # Errors
    /// If no tree has them, or there are more than 10^7.
    pub fn from_depths(depths: impl IntoIterator<Item = u32>) -> Result<Self, ShapeError> {
        let mut openings = Vec::new();
        // The depths of the subtrees that have not begun.
        let mut waiting = vec![0];
        for depth in depths {
            let start = waiting.pop().filter(|&start| start <= depth);
            let start = start.ok_or(ShapeError::Depths(openings.len() + 1))?;
            TooLarge::LEAVES
                .check((openings.len() + 1 + waiting.len()) as u64 + u64::from(depth - start))?;
            waiting.extend(start + 1..=depth);
            openings.push(depth - start);
        }
        if waiting.is_empty() {
            Ok(Self { openings })
        } else {
            Err(ShapeError::Depths(openings.len() + 1))
        }
    }

    /// The depth of each leaf, from left to right.
    pub fn depths(&self) -> impl Iterator<Item = u32> {
        let mut waiting = Vec::new();
        self.openings.iter().map(move |&carets| {
            let start = waiting.pop().unwrap_or(0);
            waiting.extend(start + 1..=start + carets);
            start + carets
        })
    }

    /// The number of leaves, one more than of carets.
    #[must_use]
    pub fn leaf_count(&self) -> usize {
        self.openings.len()
    }

    /// The caller answers for their being those of a tree.
    #[inline]
    pub(crate) fn from_openings(openings: Vec<u32>) -> Self {
        Self { openings }
    }

    #[inline]
    pub(crate) fn openings(&self) -> &[u32] {
        &self.openings
    }

    /// The leftmost leaf of each caret, in preorder.
    pub(crate) fn first_leaves(&self) -> impl Iterator<Item = u32> {
        let leaves = (0..).zip(&self.openings);
        leaves.flat_map(|(leaf, &carets)| std::iter::repeat_n(leaf, carets as usize))
    }

    /// The leaves that one part of a normal form needs: those of its last tree, and one for the rest
    /// of the interval.
    pub(crate) fn leaves_for(part: &[u32]) -> u64 {
        part.iter().fold(0, |end: u64, &index| end.max(u64::from(index) + 1) + 1) + 1
    }

    /// Hangs the forest of `part` from a right spine.
    pub(crate) fn from_part(part: &[u32], leaves: usize) -> Self {
        let mut openings = vec![0; leaves];
        part.iter().for_each(|&index| openings[index as usize] += 1);
        let mut waiting = 0;
        for carets in &mut openings[..leaves - 1] {
            // A leaf that starts a tree of the forest also opens a caret of the spine.
            *carets += u32::from(waiting == 0);
            waiting = waiting + *carets - 1;
        }
        Self { openings }
    }

    /// The forest under the right spine.
    pub(crate) fn to_part(&self) -> Vec<u32> {
        let mut part = Vec::new();
        let mut waiting = 1;
        for (index, &carets) in (0..).zip(&self.openings) {
            let is_under_spine = waiting == 1;
            let own = if is_under_spine { carets.saturating_sub(1) } else { carets };
            part.extend(std::iter::repeat_n(index, own as usize));
            waiting = waiting + carets - 1;
        }
        part
    }

    /// The tree whose carets are all the letters of `part`, which lie in its first tree.
    pub(crate) fn from_first_tree(part: &[u32]) -> Self {
        let mut openings = vec![0; part.len() + 1];
        part.iter().for_each(|&index| openings[index as usize] += 1);
        Self { openings }
    }

    /// Reads `piece`, a slice of `text`, whose blanks are all plain spaces.
    pub(crate) fn read(text: &str, piece: &str) -> Result<Self, ShapeError> {
        let (caret, close) = match piece.trim_start().chars().next() {
            Some('0' | '1') => ('1', None),
            Some('[') => ('[', Some(']')),
            _ => ('(', Some(')')),
        };
        let coded = close.is_none();
        let leaves = if coded { "0" } else { ".o*•∘·" };
        let expected = |offset: usize, what| ShapeError::syntax(text, &piece[offset..], what);
        let a_subtree = if coded {
            "1 for a caret or 0 for a leaf"
        } else {
            "`(` for a caret or `.` for a leaf"
        };
        let mut symbols = piece.char_indices().filter(|(_, symbol)| ![' ', ','].contains(symbol));
        let mut next = || {
            symbols.next().map_or((piece.len(), None), |(offset, symbol)| (offset, Some(symbol)))
        };

        let mut path = Vec::new();
        let mut openings = Vec::new();
        let mut carets = 0;
        while openings.is_empty() || !path.is_empty() {
            TooLarge::LEAVES.check(openings.len() as u64 + u64::from(carets) + 1)?;
            match next() {
                (_, Some(symbol)) if symbol == caret => {
                    path.push(0);
                    carets += 1;
                    continue;
                }
                (_, Some(symbol)) if leaves.contains(symbol) => {
                    openings.push(std::mem::take(&mut carets));
                }
                (offset, _) => return Err(expected(offset, a_subtree)),
            }
            for _ in 0..step_past_leaf(&mut path) {
                if !coded
                    && let (offset, symbol) = next()
                    && symbol != close
                {
                    return Err(expected(offset, "`)`: a caret has two children"));
                }
            }
        }
        match next() {
            (_, None) => Ok(Self { openings }),
            (offset, _) => Err(expected(offset, "the end of the tree")),
        }
    }
}

/// Turns the binary address of a leaf into that of the subtree that follows it, and returns the number of
/// carets that end with the leaf.
pub(super) fn step_past_leaf(path: &mut Vec<u8>) -> usize {
    let ended = path.iter().rev().take_while(|&&digit| digit == 1).count();
    path.truncate(path.len() - ended);
    if let Some(last) = path.last_mut() {
        *last = 1;
    }
    ended
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut path = Vec::new();
        for &carets in &self.openings {
            for _ in 0..carets {
                path.push(0);
                f.write_char('(')?;
            }
            f.write_char('.')?;
            for _ in 0..step_past_leaf(&mut path) {
                f.write_char(')')?;
            }
        }
        Ok(())
    }
}

impl FromStr for Tree {
    type Err = ShapeError;

    fn from_str(text: &str) -> Result<Self, ShapeError> {
        let text = &lexer::with_spaces(text, Blank::Line);
        Self::read(text, text)
    }
}
