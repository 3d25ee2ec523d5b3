//! Words as arguments, in files and in output.

mod answers;
mod batch;
mod entries;
mod group;
mod inputs;
mod lines;
mod reader;
mod writer;

pub(crate) use group::{InGroup, Member};
pub(crate) use inputs::{Inputs, ListFile};
pub(crate) use reader::{Reader, Room};
pub(crate) use writer::{GroupWriter, Writer};

use crate::{terminal, threads};
use thompson_nf::{NormalForm, Word};

/// A shorter word does not repay starting threads.
const LONG: usize = 1 << 17;

pub(crate) fn normalise(word: &Word) -> anyhow::Result<NormalForm> {
    if word.len() <= LONG {
        return Ok(NormalForm::from_word(word)?);
    }
    threads::start();
    Ok(NormalForm::par_from_word_watched(word, &mut terminal::watch()?)?)
}
