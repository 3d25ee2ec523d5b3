//! Products of forms that are held as sorted indices, and the erasure of their bad pairs.

#[cfg(target_arch = "x86_64")]
mod bytes;
pub(super) mod erase;
pub(super) mod graft;
pub(super) mod lanes;
pub(super) mod letter;
pub(super) mod merge;
mod runs;
