//! The elements of a command that needs all of them at once.

use crate::words::{ListFile, Reader, Room};
use anyhow::Result;
use thompson_v::Member;

/// Those of every argument, and then of the file.
pub(super) fn elements<E: Member>(
    words: &[String],
    file: &ListFile,
    reader: &Reader,
) -> Result<Vec<E>> {
    let mut elements = reader.elements_with(words, Room::File)?;
    elements.extend(file.lines::<E>(reader)?.into_iter().flatten().flatten());
    Ok(elements)
}
