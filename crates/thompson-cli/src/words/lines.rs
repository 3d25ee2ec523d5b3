//! A file that has a word a line.

use super::Reader;
use super::reader::Room;
use crate::files;
use anyhow::{Context, Result, anyhow};
use std::path::Path;
use thompson_geom::{Form, Note, ReadError, Reading};
use thompson_word::files::Lines;
use thompson_word::{Continuation, Word};

/// A larger file is not read again to find a hint.
const MOST_BYTES_FOR_A_HINT: u64 = 1 << 22;

pub(super) const HELP: &str = "A word a line, or - for standard input; wrapped lines are joined, blank \
    lines and # comments are skipped, and the first bad line ends the run";

pub(super) struct WordLines<'a> {
    reader: &'a Reader,
    path: &'a Path,
    pub(super) name: String,
    lines: Lines<'static>,
    has_entries: bool,
}

impl<'a> WordLines<'a> {
    pub(super) fn open(reader: &'a Reader, path: &'a Path) -> Result<Self> {
        let (name, lines) = (files::name_of(path), files::lines(path)?);
        Ok(Self { reader, path, name, lines, has_entries: false })
    }

    /// The number of the next line and its words: none if it is blank, and any number for a list.
    pub(super) fn next_line(&mut self) -> Result<Option<(usize, Vec<Word>)>> {
        let had_entries = self.has_entries;
        let Some((number, entry)) = self.next_entry().with_context(|| self.name.clone())? else {
            return Ok(None);
        };
        let reading = entry.map_err(|error| {
            let error = error.starting_at_line(number);
            // Another form would not read the lines before.
            match had_entries && error.hints().iter().any(|hint| hint.form().is_some()) {
                true => error.without_hints().into(),
                false => self.explained(error),
            }
        });
        let reading = reading.with_context(|| self.name.clone())?;
        Ok(Some((number, self.reader.accept(reading, &self.name, Room::File))))
    }

    /// Whether reading the next line may wait.
    pub(super) fn is_drained(&self) -> bool {
        self.lines.is_drained()
    }

    pub(super) fn note_if_empty(&self) {
        if !self.has_entries {
            self.reader.tell(&[Note::Empty], &self.name, Room::File);
        }
    }

    /// Reads the next line, with those that continue it. A line that reads alone is never continued.
    fn next_entry(&mut self) -> Result<Option<(usize, Result<Reading, ReadError>)>> {
        let Some(first) = self.lines.next_line()? else { return Ok(None) };
        let (number, mut state) = (first.number, Continuation::new());
        if Continuation::is_blank(&first.text) {
            return Ok(Some((number, Ok(Reading::default()))));
        }
        self.has_entries = true;
        let mut text = match self.reader.library().read(&first.text) {
            Err(_) if state.goes_on_after(&first.text) => first.text.into_owned(),
            alone => return Ok(Some((number, alone))),
        };
        while let Some(more) = self.lines.next_line()? {
            text.try_reserve(more.text.len() + 1)
                .with_context(|| format!("line {number} does not end"))?;
            text.extend(["\n", &more.text]);
            if !state.goes_on_after(&more.text) {
                break;
            }
        }
        Ok(Some((number, self.reader.library().read(&text))))
    }

    /// Rules, points and cases may stand one a line, and then the whole file is one element.
    fn explained(&self, error: ReadError) -> anyhow::Error {
        let is_small =
            |file: std::fs::Metadata| file.is_file() && file.len() <= MOST_BYTES_FOR_A_HINT;
        if files::is_dash(self.path) || !self.path.metadata().is_ok_and(is_small) {
            return error.into();
        }
        // No shape is a word, so the hints of this refusal name the one that the file holds.
        let as_word = self.reader.library().clone().with_form(Form::Text);
        let refusal = files::read(self.path, |text| anyhow::Ok(as_word.read_one(text).err()));
        let mut hints = refusal.iter().flatten().flat_map(ReadError::hints);
        match hints.find_map(|hint| Some((hint, hint.form().filter(|form| form.is_shape())?))) {
            Some((hint, form)) => anyhow!(
                "{}\nIf the whole file is one element, {}, use --from {} @{}",
                error.without_hints(),
                hint.condition(),
                form.name(),
                self.path.display()
            ),
            None => error.into(),
        }
    }
}
