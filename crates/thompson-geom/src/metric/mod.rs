//! Lengths of elements, and counting, listing and drawing the elements of one length.
//!
//! The *word length* of an element is the fewest letters x0, x1 and their inverses that spell it, and
//! a *sphere* is all elements of one word length. [`word_length`] and [`geodesic()`] measure and spell one
//! element, [`growth()`] counts the spheres, [`Sphere`] lists one, and [`Sampler`] draws from one. For other
//! generators and other groups, [`Cayley`] walks the whole graph, and [`RandomWalk`] takes random steps.
//!
//! ```
//! use thompson_geom::metric::{geodesic, word_length};
//!
//! let x2 = "x2".parse()?;
//! assert_eq!(word_length(&x2), 3);
//! assert_eq!(geodesic(&x2)?.to_string(), "x0^-1 x1 x0");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # How it works
//!
//! Lengths, spheres and uniform samples rest on the *forest diagrams* of Belk and Brown. Take the letters x0
//! out of one part of a normal form. The rest is a forest on the leaves 1, 2, …, and the number taken out
//! says which of its trees, counted from 0, has the *pointer*. Multiplying by x0^±1 on the right moves the
//! domain's pointer, and x1^±1 splits or joins at it. This is x0 x1² x4⁻¹ x3⁻¹ x0⁻²:
//!
//! ```text
//!                         v           the pointer
//!   domain                .
//!                        / \
//!                       /   .
//!                      /   / \
//!   leaves    1   2   3   4   5
//!              \ /   /
//!               .   /
//!                \ /
//!   range         .       ^           the pointer
//! ```

mod cayley;
mod formula;
mod geodesic;
mod growth;
mod sample;
mod sphere;
mod threads;

pub use cayley::{Ball, Cayley, DEFAULT_WALK_MEMORY, Returns, SphereSizes, WalkError};
pub use cayley::{GroupElement, Packer, Unpacker};
pub(crate) use formula::Columns;
pub use formula::word_length;
pub use geodesic::{geodesic, geodesic_watched};
#[doc(hidden)]
pub use growth::plain_growth;
pub use growth::{growth, growth_watched};
#[doc(hidden)]
pub use sample::draws;
pub use sample::{Draws, RandomWalk, SampleError, Sampler, Steps};
pub use sphere::{Elements, NoSuchShard, Sphere};
pub use threads::in_order;
