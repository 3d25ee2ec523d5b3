//! What all searches share. A search explores a graph whose vertices are elements, here called points,
//! and whose edges are moves: products with a generator or its inverse.
//!
//! | file | has |
//! |---|---|
//! | `point.rs` | what a search asks of a point, and the moves of a graph |
//! | `element.rs` | an element of any group as a point |
//! | `pair.rs`, `bits.rs` | an element of F as two bits a letter, which is several times faster |
//! | `labelled.rs` | a long element of F as a tree, where a move takes the same time at any length |
//! | `rank.rs` | the caller's score as an integer |
//! | `selection.rs` | the best candidates for a beam's next move, and their bytes |

mod bits;
mod element;
mod labelled;
mod pair;
mod point;
mod rank;
mod selection;

pub(crate) use element::{Product, Searchable, product};
pub(crate) use labelled::{Labelled, Place, Side, Tree, exponents};
pub(crate) use pair::{GeneratorMove, Pair};
pub(crate) use point::{Moves, Point, Shelf, Shelved};
pub(crate) use rank::rank_by;
pub(crate) use selection::{Candidate, Cost, Fingerprints, Selection};
