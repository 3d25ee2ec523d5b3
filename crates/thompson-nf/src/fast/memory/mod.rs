//! Where the kernels keep their results and their working memory.

mod buffers;
mod scratch;

pub(super) use buffers::{Input, Lens, Output, Pile};
pub(crate) use scratch::wipe;
pub(super) use scratch::{Scratch, wipe_array};
