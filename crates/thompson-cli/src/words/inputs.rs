//! Any number of words, from arguments and from a file that has one a line.

use super::lines::{self, WordLines};
use super::reader::Room;
use super::{Reader, normalise};
use crate::{Out, OutError};
use anyhow::{Context, Result};
use std::fmt::Display;
use std::io::Write;
use std::path::{Path, PathBuf};
use thompson_nf::{NormalForm, Word};

#[derive(clap::Args)]
pub(crate) struct Inputs {
    /// A word, or @PATH for one word in a file; with no WORD and no --file, standard input is read
    #[arg(value_name = "WORD")]
    words: Vec<String>,
    #[arg(long, value_name = "PATH", help = lines::HELP)]
    file: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) reader: Reader,
}

/// Places an error that is about a word, and not about standard output.
fn at(place: impl Display, error: anyhow::Error) -> anyhow::Error {
    if OutError::is_cause_of(&error) { error } else { error.context(place.to_string()) }
}

impl Inputs {
    pub(crate) fn for_each(
        &self,
        out: &mut Out,
        mut answer: impl FnMut(Word, &mut Out) -> Result<()>,
    ) -> Result<()> {
        self.reader.expect(&self.words);
        for (argument, number) in self.words.iter().zip(1..) {
            let name = format!("word {number}");
            for word in self.reader.words(argument, &name, Room::File)? {
                answer(word, out).map_err(|error| at(&name, error))?;
            }
        }
        let path = match &self.file {
            None if !self.words.is_empty() => return Ok(()),
            path => path.as_deref().unwrap_or(Path::new("-")),
        };
        let mut lines = WordLines::open(&self.reader, path)?;
        while let Some((number, words)) = lines.next_line()? {
            for word in words {
                answer(word, out)
                    .map_err(|error| at(format_args!("{}: line {number}", lines.name), error))?;
            }
            // A person or a program on the other end waits for each answer.
            if lines.is_drained() {
                out.flush()?;
            }
        }
        // A filter that is given nothing has nothing to say.
        if self.file.is_some() || self.reader.reads_lists() {
            lines.note_if_empty();
        }
        Ok(())
    }
}

/// `--file`, for a command that needs all its elements at once.
#[derive(clap::Args)]
pub(crate) struct ListFile {
    #[arg(long, value_name = "PATH", help = lines::HELP)]
    file: Option<PathBuf>,
}

impl ListFile {
    /// The elements of each line that has any, if a file is named.
    pub(crate) fn lines(&self, reader: &Reader) -> Result<Option<Vec<Vec<NormalForm>>>> {
        let Some(path) = &self.file else { return Ok(None) };
        let (mut lines, mut all) = (WordLines::open(reader, path)?, Vec::new());
        while let Some((number, words)) = lines.next_line()? {
            let elements: Result<Vec<_>> = words.iter().map(normalise).collect();
            let elements = elements.with_context(|| format!("{}: line {number}", lines.name))?;
            all.extend(Some(elements).filter(|elements| !elements.is_empty()));
        }
        lines.note_if_empty();
        Ok(Some(all))
    }

    /// Every element of every argument, and then of the file.
    pub(crate) fn after(&self, arguments: &[String], reader: &Reader) -> Result<Vec<NormalForm>> {
        let mut elements = reader.elements_with(arguments, Room::File)?;
        elements.extend(self.lines(reader)?.into_iter().flatten().flatten());
        Ok(elements)
    }
}
