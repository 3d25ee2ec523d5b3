//! A file that has a word a line.

use super::Reader;
use super::entries::{Entries, Entry};
use super::hints::advised;
use super::reader::Room;
use crate::files;
use anyhow::{Context, Result, anyhow};
use std::io;
use std::path::Path;
use thompson_geom::{Form, Note, ReadError, Readable, VSource};

/// A larger file is not read again to find a hint.
const MOST_BYTES_FOR_A_HINT: u64 = 1 << 22;

pub(super) const HELP: &str = "A word a line, or - for standard input; wrapped lines are joined, blank \
    lines and # comments are skipped, and the first bad line ends the run";

/// Turns the lines of a file into words. It tells the notes, and explains the errors.
pub(super) struct WordLines<'a> {
    pub(super) reader: &'a Reader,
    path: &'a Path,
    pub(super) name: String,
    pub(super) entries: Entries,
}

/// The words of an entry, any number for a list, and the number of its first line.
pub(super) type Words<W> = (usize, Vec<W>);

impl<'a> WordLines<'a> {
    pub(super) fn new(reader: &'a Reader, path: &'a Path) -> Self {
        Self { reader, path, name: files::name_of(path), entries: Entries::default() }
    }

    /// Takes a line, and gives the words of the entry that it ends.
    pub(super) fn push<W: Readable>(
        &mut self,
        number: usize,
        line: &str,
    ) -> Result<Option<Words<W>>> {
        let entry = self.entries.push(self.reader.library(), number, line);
        entry.with_context(|| self.name.clone())?.map(|entry| self.words(entry)).transpose()
    }

    /// Gives the words of an entry that the end of the file has cut short.
    pub(super) fn close<W: Readable>(&mut self) -> Result<Option<Words<W>>> {
        self.entries.close(self.reader.library()).map(|entry| self.words(entry)).transpose()
    }

    /// Names the file if its next line could not be read.
    pub(super) fn naming_the_file<T>(&self, line: io::Result<T>) -> Result<T> {
        line.with_context(|| self.name.clone())
    }

    pub(super) fn tell(&self, notes: &[Note]) {
        self.reader.tell(notes, &self.name, Room::File);
    }

    pub(super) fn note_if_empty(&self) {
        if self.entries.begun == 0 {
            self.tell(&[Note::Empty]);
        }
    }

    fn words<W>(&self, (number, entry): Entry<W>) -> Result<Words<W>> {
        let reading = entry.map_err(|error| {
            let error = error.starting_at_line(number);
            // Another form would not read the lines before.
            if self.entries.begun > 1 && error.hints().iter().any(|hint| hint.form().is_some()) {
                error.without_hints().into()
            } else {
                self.explained(error)
            }
        });
        let reading = reading.with_context(|| self.name.clone())?;
        self.tell(&reading.notes);
        Ok((number, reading.words))
    }

    fn explained(&self, error: ReadError) -> anyhow::Error {
        match self.advice_on_the_whole_file() {
            Some(advice) => anyhow!("{}\n{advice} @{}", error.without_hints(), self.path.display()),
            None => advised(error),
        }
    }

    /// Rules, points and cases may stand one a line, and then the whole file is one element.
    fn advice_on_the_whole_file(&self) -> Option<String> {
        const START: &str = "If the whole file is one element";
        let found = self.path.metadata().ok()?;
        if files::is_dash(self.path) || !found.is_file() || found.len() > MOST_BYTES_FOR_A_HINT {
            return None;
        }
        let text = files::lines(self.path).ok()?.into_text().ok()?;
        // No shape is a word of F, so this refusal names the one that the file holds, and its group.
        let as_word = self.reader.library().clone().with_form(Form::Text);
        let refusal = as_word.read_one(&text).err()?;
        if let Some(group) = refusal.group()
            && let Ok((VSource::Pair(_), _)) = as_word.read_one_as(&text)
        {
            return Some(format!("{START}, use --group {group}"));
        }
        let hint = refusal.hints().iter().find(|hint| hint.form().is_some_and(Form::is_shape))?;
        Some(format!("{START}, {}, use --from {}", hint.condition(), hint.form()?.name()))
    }
}
