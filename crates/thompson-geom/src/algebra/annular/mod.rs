//! The annular strand diagrams of Belk and Matucci.
//!
//! Gluing the roots of a tree pair gives a diagram in an annulus, and two elements are conjugate
//! exactly when theirs reduce to the same one. The gluing leaves a cut across the annulus. Moving the
//! cut over a vertex conjugates by one letter, so bringing both cuts to one place finds a conjugator.
//!
//! The diagram of r^n covers that of r n times. So an element has an n-th root exactly when each
//! component of its diagram looks the same after an n-th of a turn, and that turn is the root.
//!
//! T and V have diagrams of their own, in `thompson-v`, whose edges carry periods of any size and whose
//! components may have any shape. In an annulus every period is 1 and a component is a cyclic string.
//! That is what gives roots, and conjugacy without a quadratic worst case.

mod cut;
mod diagram;
mod matching;
mod rings;
mod vertex;

pub(super) use matching::{Matching, Symmetry};
pub(super) use rings::canonical_code;
