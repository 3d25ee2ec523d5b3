//! Where elements do what, by folding their trees.
//!
//! A *cone* is the set of all points whose digits start with one address. Take the trees of some
//! elements, identify each leaf with its image, and fold downwards: addresses that are one have children
//! that are one. The classes are the *states* of an automaton that reads addresses. Two addresses have the
//! same state when a product of the elements takes one cone to the other, linearly at every step.
//!
//! - A *cycle* of states is a cone that some product takes into a proper part of itself, so that product
//!   has infinite order. The states on and below a cycle are *endless*: they have infinitely many addresses.
//! - A state without children is no caret of any tree. So every element is linear on its cones, and
//!   permutes them. Without a cycle, these cones are the leaves of one finite tree, and the group is finite.
//! - For one element, the cones of a state without children are one orbit. If the state is not endless,
//!   their points are periodic, and the period is the number of paths to it. No other cone is periodic.
//!
//! The automaton is no larger than the trees, though the tree that it unfolds to can be exponential.

mod fold;
mod periodic;
mod revealing;
mod set;

pub(crate) use fold::Fold;
pub use periodic::{FixedSet, PeriodicCones};
pub use revealing::RevealingPair;
pub use set::Cones;
