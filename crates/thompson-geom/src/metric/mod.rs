//! The word metric for x0 and x1, on the forest diagrams of Belk and Brown (arXiv math/0305412).
//!
//! Take the letters x0 out of a part of a normal form. The rest is a forest on the leaves 1, 2, …,
//! and the number taken out says which of its trees, counted from 0, has the pointer. Multiplying by
//! x0^±1 on the right moves the domain's pointer, and x1^±1 splits or joins at it.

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
pub use sample::{Draws, SampleError, Sampler};
pub use sphere::{Elements, NoSuchShard, Sphere};
pub use threads::in_order;
