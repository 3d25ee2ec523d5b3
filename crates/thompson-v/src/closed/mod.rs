//! The closed strand diagrams of Belk and Matucci (arXiv 0708.4250).
//!
//! The carets of the domain are *splits*, those of the range *merges*, and leaves are edges between
//! them. One more edge joins the roots, and crosses a *cut*. An edge's *weight* counts its crossings, so
//! it is the number of steps of the element that a point takes along it. Moving the cut over a vertex
//! conjugates the element by one caret, and lets vertices cancel.
//!
//! In a reduced diagram no merge comes before a split. So each directed cycle is made of splits, and is
//! a repelling orbit; or of merges, and is an attracting one; or of nothing, and is an open set of
//! periodic points. Its weight is the period.
//!
//! Two elements are conjugate in V exactly when their reduced diagrams are the same, once the cuts are
//! moved and free loops of one weight are joined. In T the diagram lies on a torus, and `torus.rs` says
//! what more counts there.
//!
//! F has diagrams of its own, in `thompson-geom`. Those lie in an annulus, where every period is 1 and
//! a component can only be turned, so it is matched as a cyclic string in linear time. Here weights
//! have any size and a component has no such shape, which takes heavier tools.

mod cut;
mod cycles;
mod diagram;
mod matching;
mod parts;
mod ports;
mod reduced;
mod refine;
mod rings;
mod sets;
mod torus;
mod walk;
mod weight;

pub(crate) use cycles::common_multiple;
pub(crate) use diagram::Diagram;
pub(crate) use matching::Matching;
pub(crate) use reduced::canonical_code;
pub(crate) use torus::rotation_number;
pub(crate) use weight::{Weight, Weights};
