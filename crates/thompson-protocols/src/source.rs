//! The groups that a secret factor is drawn from.

use crate::{Halt, Lists, NormalForm, Watch};
use thompson_geom::{TooLarge, centraliser_watched};
use thompson_kex::Subgroup;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    /// What a list generates.
    Listed(Subgroup),
    /// All that commutes with a list.
    CentraliserOf(Subgroup),
}

pub(crate) const A: Source = Source::Listed(Subgroup::A);
pub(crate) const B: Source = Source::Listed(Subgroup::B);

impl Source {
    pub(crate) fn generators(
        self,
        lists: &Lists,
        watch: &mut Watch<'_>,
    ) -> Result<Vec<NormalForm>, Halt<TooLarge>> {
        Ok(match self {
            Self::Listed(which) => lists.get(which).to_vec(),
            Self::CentraliserOf(which) => {
                centraliser_watched(lists.get(which), watch)?.generators().cloned().collect()
            }
        })
    }
}
