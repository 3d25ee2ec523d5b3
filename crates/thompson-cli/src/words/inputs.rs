//! Any number of words, from arguments and from a file that has one a line.

use super::answers::Answers;
use super::lines::{self, WordLines, Words};
use super::reader::Room;
use super::{Reader, element_of};
use crate::{Out, files};
use anyhow::{Context, Result};
use std::io::Write;
use std::path::{Path, PathBuf};
use thompson_geom::Readable;
use thompson_nf::NormalForm;
use thompson_v::Member;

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

impl Inputs {
    /// Writes an answer for each word, in order. `answer` runs on any thread, and must do nothing else.
    pub(crate) fn for_each<W: Readable>(
        &self,
        out: &mut Out,
        answer: impl Fn(W, &mut dyn Write) -> Result<()> + Sync,
    ) -> Result<()> {
        self.answer(&mut Answers::new(&answer, 0, out))
    }

    /// Like [`for_each`](Self::for_each), with a blank line between two answers.
    pub(crate) fn for_each_apart<W: Readable>(
        &self,
        out: &mut Out,
        answer: impl Fn(W, &mut dyn Write) -> Result<()> + Sync,
    ) -> Result<()> {
        let apart = |word, out: &mut dyn Write| {
            writeln!(out)?;
            answer(word, out)
        };
        self.answer(&mut Answers::new(&apart, 1, out))
    }

    fn answer<W: Readable>(&self, answers: &mut Answers<'_, W>) -> Result<()> {
        self.reader.expect(&self.words);
        for (argument, number) in self.words.iter().zip(1..) {
            let name = format!("word {number}");
            answers.words(self.reader.words(argument, &name, Room::File)?, &name)?;
        }
        let path = match &self.file {
            None if !self.words.is_empty() => return Ok(()),
            path => path.as_deref().unwrap_or(Path::new("-")),
        };
        let mut file = WordLines::new(&self.reader, path);
        answers.file(path, &mut file)?;
        // A filter that is given nothing has nothing to say.
        if self.file.is_some() || self.reader.reads_lists() {
            file.note_if_empty();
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
    pub(crate) fn lines<E: Member>(&self, reader: &Reader) -> Result<Option<Vec<Vec<E>>>> {
        let Some(path) = &self.file else { return Ok(None) };
        let mut lines = files::lines(path)?;
        let mut file = WordLines::new(reader, path);
        let mut all = Vec::new();
        let mut keep = |entry: Option<Words<E::Source>>, name: &str| -> Result<()> {
            if let Some((number, words)) = entry.filter(|(_, words)| !words.is_empty()) {
                let elements: Result<Vec<_>> = words.iter().map(element_of::<E>).collect();
                all.push(elements.with_context(|| format!("{name}: line {number}"))?);
            }
            Ok(())
        };
        while let Some(line) = file.naming_the_file(lines.next_line())? {
            keep(file.push(line.number, &line.text)?, &file.name)?;
        }
        keep(file.close()?, &file.name)?;
        file.note_if_empty();
        Ok(Some(all))
    }

    /// Every element of every argument, and then of the file.
    pub(crate) fn after(&self, arguments: &[String], reader: &Reader) -> Result<Vec<NormalForm>> {
        let mut elements = reader.elements_with(arguments, Room::File)?;
        elements.extend(self.lines::<NormalForm>(reader)?.into_iter().flatten().flatten());
        Ok(elements)
    }
}
