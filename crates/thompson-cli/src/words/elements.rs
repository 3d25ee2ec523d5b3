//! From what was read to an element.

use crate::{terminal, threads};
use anyhow::{Result, anyhow};
use thompson_geom::Readable;
use thompson_nf::{Halt, NormalForm, Word};
use thompson_v::{ElementError, Member};

/// A shorter word does not repay starting threads.
pub(super) const LONG: usize = 1 << 17;

pub(crate) fn element_of<E: Member>(source: &E::Source) -> Result<E> {
    let found = if source.work() <= LONG {
        E::from_source(source).map_err(Halt::Failed)
    } else {
        threads::start();
        E::par_from_source_watched(source, &mut terminal::watch()?)
    };
    found.map_err(|halt| match halt {
        Halt::Failed(ElementError::NotInGroup(error)) => {
            anyhow!("{error}; use --group {}", error.smallest)
        }
        other => other.into(),
    })
}

pub(crate) fn normalise(word: &Word) -> Result<NormalForm> {
    element_of(word)
}
