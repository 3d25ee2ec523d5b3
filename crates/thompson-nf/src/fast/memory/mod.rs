//! Where the kernels keep their results and their working memory.

mod joined;
mod pile;
mod scratch;
mod views;

pub(super) use joined::INLINE;
pub(crate) use joined::Joined;
pub(super) use pile::{Pile, Workspace};
pub(super) use scratch::{Scratch, wipe, wipe_array};
pub(crate) use views::PartsRef;
pub(super) use views::{Lengths, PartsMut};
