//! Where the kernels keep their results and their working memory.

mod buffers;
mod joined;
mod scratch;

pub(crate) use buffers::Input;
pub(super) use buffers::{Lens, Output, Pile};
pub(super) use joined::INLINE;
pub(crate) use joined::Joined;
pub(super) use scratch::{Scratch, wipe, wipe_array};
