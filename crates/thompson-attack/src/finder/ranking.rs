//! Which points a finder likes best.

use crate::Stop;
use crate::budget::Meter;
use crate::space::{Searchable, rank_by};
use thompson_nf::{GroupElement, NormalForm};

pub(super) enum Ranking<'a, G> {
    Length,
    Size,
    Own(&'a mut dyn FnMut(&G) -> f64),
}

impl<G: Searchable> Ranking<'_, G> {
    pub(super) fn rank(&mut self, point: &G, meter: &mut Meter<'_>) -> Result<u64, Stop> {
        match self {
            Self::Length => Ok(point.search_length()),
            Self::Size => Ok(point.search_size()),
            Self::Own(score) => rank_by(|| score(point), meter),
        }
    }
}

/// The default score of the beams in F: the letters of the normal form, plus the number of the last leaf
/// under a caret. It is [`GroupElement::search_size`].
#[must_use]
pub fn size(element: &NormalForm) -> u64 {
    element.search_size()
}
