//! An element as a pair of forests, which a letter changes in constant time once its root is found.
//!
//! A *forest* is a row of binary trees, and a *caret* is a node with its two children. The positive part of
//! a normal form is the *range* forest, and the negative part the *domain* forest. They have the same
//! leaves, and each letter x_i is a caret whose leftmost leaf is leaf i.
//!
//! Multiplying on the right touches only the roots of the domain. The letter x_i is a *split*: tree i loses
//! its top caret, or if it is a leaf, that leaf gains a caret in the range. Its inverse is a *join*: trees i
//! and i + 1 gain a caret above them, or if they are the two leaves of a range caret, that caret goes. So
//! the forests never share a caret, which would be a bad pair. `docs/kernels.md` has a worked figure.
//!
//! | files | job |
//! |---|---|
//! | `carets`, `roots` | hold the forests, and take one step |
//! | `codes`, `plan`, `window` | find the roots of letters whose indices span at most 15 values |
//! | `counted_tree` | finds those of letters whose indices run into the thousands |
//! | `listing`, `readout` | turn the forests into the normal form |
//! | `forest`, `small` | put those together, on the heap and on the stack |
//! | `cuts` | cuts a word that is too wide for a forest into narrower ones |

mod carets;
mod codes;
mod counted_tree;
mod cuts;
#[cfg(test)]
mod figure;
mod forest;
mod listing;
mod plan;
mod readout;
mod roots;
mod small;
mod window;

pub(super) use counted_tree::{CountedTree, IndexRange, WIDEST_SPREAD};
pub(super) use cuts::Cuts;
pub(crate) use forest::Forest;
pub(super) use readout::Readout;
pub(crate) use small::{MOST_CELLS as SMALL, small_normal_form};
