//! Any number of words, from arguments and from a file that has one a line.

use super::Reader;
use crate::{Out, OutError, files};
use anyhow::{Context, Result, anyhow};
use std::fmt::Display;
use std::io::Write;
use std::path::{Path, PathBuf};
use thompson_geom::{Form, ReadError, Reading};
use thompson_word::files::Lines;
use thompson_word::{Continuation, Word};

/// A larger file is not read again to find a hint.
const MOST_BYTES_FOR_A_HINT: u64 = 1 << 22;

#[derive(clap::Args)]
pub(crate) struct Inputs {
    /// A word, or @PATH for one word in a file; with no WORD and no --file, standard input is read
    #[arg(value_name = "WORD")]
    words: Vec<String>,
    /// A word a line, or - for standard input; wrapped lines are joined, blank lines and # comments are
    /// skipped, and the first bad line ends the run
    #[arg(long, value_name = "PATH")]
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
            for word in self.reader.words(argument, &name)? {
                answer(word, out).map_err(|error| at(&name, error))?;
            }
        }
        let path = match &self.file {
            None if !self.words.is_empty() => return Ok(()),
            path => path.as_deref().unwrap_or(Path::new("-")),
        };
        let (mut lines, name) = (files::lines(path)?, files::name_of(path));
        let mut has_answered = false;
        while let Some((number, entry)) =
            self.next_entry(&mut lines).with_context(|| name.clone())?
        {
            let reading = entry.map_err(|error| {
                let error = error.starting_at_line(number);
                // Another form would not read the lines before.
                match has_answered && error.hints().iter().any(|hint| hint.form().is_some()) {
                    true => error.without_hints().into(),
                    false => self.explained(error, path),
                }
            });
            for word in self.reader.accept(reading.with_context(|| name.clone())?, &name) {
                answer(word, out)
                    .map_err(|error| at(format_args!("{name}: line {number}"), error))?;
                has_answered = true;
            }
            // A person or a program on the other end waits for each answer.
            if lines.is_drained() {
                out.flush()?;
            }
        }
        Ok(())
    }

    /// Reads the next line, with those that continue it. A line that reads alone is never continued.
    fn next_entry(
        &self,
        lines: &mut Lines<'_>,
    ) -> Result<Option<(usize, Result<Reading, ReadError>)>> {
        let Some(first) = lines.next_line()? else { return Ok(None) };
        let (number, mut state) = (first.number, Continuation::new());
        if Continuation::is_blank(&first.text) {
            return Ok(Some((number, Ok(Reading::default()))));
        }
        let mut text = match self.reader.library().read(&first.text) {
            Err(_) if state.goes_on_after(&first.text) => first.text.into_owned(),
            alone => return Ok(Some((number, alone))),
        };
        while let Some(more) = lines.next_line()? {
            text.try_reserve(more.text.len() + 1)
                .with_context(|| format!("line {number} does not end"))?;
            text.extend(["\n", &more.text]);
            if !state.goes_on_after(&more.text) {
                break;
            }
        }
        Ok(Some((number, self.reader.library().read(&text))))
    }

    /// Rules and points may stand one a line, and then the whole file is one element.
    fn explained(&self, error: ReadError, path: &Path) -> anyhow::Error {
        let is_small =
            path.metadata().is_ok_and(|file| file.is_file() && file.len() <= MOST_BYTES_FOR_A_HINT);
        let is_one_shape = |form| {
            let reader = self.reader.library().clone().with_form(form);
            files::read(path, |text| reader.read(text)).is_ok()
        };
        let shapes = [Form::Trees, Form::Breakpoints].into_iter();
        match shapes.filter(|_| is_small && !files::is_dash(path)).find(|&form| is_one_shape(form))
        {
            Some(form) => anyhow!(
                "{}\nIf the whole file is one element, use --from {} @{}",
                error.without_hints(),
                form.name(),
                path.display()
            ),
            None => error.into(),
        }
    }
}
