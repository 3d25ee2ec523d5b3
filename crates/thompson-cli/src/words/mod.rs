//! Words as arguments, in files and in output.

mod answers;
mod batch;
mod elements;
mod entries;
mod group;
mod hints;
mod inputs;
mod lines;
mod reader;
mod writer;

pub(crate) use elements::{element_of, normalise};
pub(crate) use group::InGroup;
pub(crate) use inputs::{Inputs, ListFile};
pub(crate) use reader::{Reader, Room};
pub(crate) use writer::{GroupWriter, Writer};
