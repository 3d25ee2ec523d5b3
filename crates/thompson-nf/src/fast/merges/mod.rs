//! Products of forms that are held as sorted indices, and the erasure of their bad pairs.

mod bytes;
pub(super) mod erase;
pub(super) mod graft;
mod lanes;
pub(super) mod letter;
pub(super) mod merge;
mod runs;
