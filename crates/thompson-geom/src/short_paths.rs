//! The names that also stand at the crate's root, where programs rely on them. The list is closed: a
//! new name lives in its chapter alone.

pub use crate::algebra::{
    Centraliser, Core, Factor, Obstruction, Piece, Subgroup, are_conjugate, are_conjugate_watched,
    centraliser, centraliser_watched, conjugator, conjugator_watched, decomposition,
    decomposition_watched, highest_root, highest_root_watched, root, root_watched, side_by_side,
    simultaneous_conjugator, simultaneous_conjugator_watched,
};
pub use crate::metric::{
    Ball, Cayley, DEFAULT_WALK_MEMORY, Draws, Elements, GroupElement, NoSuchShard, Packer, Returns,
    SampleError, Sampler, Sphere, SphereSizes, Unpacker, WalkError, geodesic, geodesic_watched,
    growth, growth_watched, in_order, word_length,
};
#[doc(hidden)]
pub use crate::metric::{draws, plain_growth};
pub use crate::read::{
    Form, Hint, Note, ReadError, ReadErrorKind, Readable, Reader, Reading, VSource,
};
pub use crate::shapes::{
    Action, Address, Dyadic, LabelledPair, Link, Map, Picture, Rules, Tree, TreePair,
    end_slopes_log2, parse_point,
};
