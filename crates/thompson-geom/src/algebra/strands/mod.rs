//! What the strand diagrams of F, in `annular/`, share with those of T and V, in `thompson-v`.
//!
//! A pair of trees becomes a directed graph. Each caret of the domain is a *split*, each caret of the
//! range a *merge*, and each leaf an edge from a split to a merge. One more edge leads from the root of
//! the range back to that of the domain, and so closes the diagram. A point that runs along the edges
//! loses a binary digit at each split and gains one at each merge, and once round is one step of the
//! element. To count the steps, a line called the *cut* is drawn across the closing edge.
//!
//! Two vertices *cancel* if the second undoes the first. All edges run downwards here:
//!
//! ```text
//!   a   b        a   b            a          a
//!    \ /         |   |            |          |
//!   merge        |   |          split        |
//!     |     =>   |   |           / \    =>   |
//!   split        |   |           \ /         |
//!    / \         |   |          merge        |
//!   c   d        c   d            |          |
//!                                 c          c
//! ```
//!
//! If the cut runs between the two, it must first be moved over one of them, which conjugates the
//! element by one caret. So elements with the same reduced diagram are conjugate, and Belk and Matucci
//! prove the converse. Following both cuts until they lie at the same place builds a conjugator.
//!
//! | file | holds |
//! |---|---|
//! | `wiring.rs` | which vertex is joined to which, and cancelling |
//! | `cut.rs` | what a cut stands for, and moving it |
//! | `twins.rs` | bringing two cuts to one place, and the conjugator that results |
#![allow(clippy::must_use_candidate, reason = "this is no public interface")]

mod cut;
mod growing;
mod rotation;
mod twins;
mod wiring;

pub use cut::{Cut, Piece, Pieces};
pub use growing::{GrowingTree, Node};
pub use rotation::least_rotation;
pub(super) use rotation::shortest_period;
pub use twins::{Moves, Twins, lead_of_rank, pair_between};
pub use wiring::{BATCH, Cancellation, Edge, LEFT, Port, RIGHT, STEM, Splice, Vertex, Wiring};
