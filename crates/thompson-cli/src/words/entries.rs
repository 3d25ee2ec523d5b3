//! Joins wrapped lines into entries, and reads those.

use anyhow::{Context, Result};
use thompson_geom::{ReadError, Readable, Reader, Reading};
use thompson_word::Continuation;

/// The number of an entry's first line, and what it holds.
pub(super) type Entry<W> = (usize, Result<Reading<W>, ReadError>);

#[derive(Default)]
pub(super) struct Entries {
    /// The entry that the next line continues.
    open: Option<Unfinished>,
    /// How many entries have been started.
    pub(super) begun: usize,
}

struct Unfinished {
    first_line: usize,
    text: String,
    state: Continuation,
}

impl Entries {
    pub(super) fn is_open(&self) -> bool {
        self.open.is_some()
    }

    /// Takes a line, and gives the entry that it ends. A line that reads alone is never continued.
    #[inline]
    pub(super) fn push<W: Readable>(
        &mut self,
        reader: &Reader,
        number: usize,
        line: &str,
    ) -> Result<Option<Entry<W>>> {
        if let Some(Unfinished { first_line, text, state }) = &mut self.open {
            text.try_reserve(line.len() + 1)
                .with_context(|| format!("line {first_line} does not end"))?;
            text.extend(["\n", line]);
            return Ok(if state.goes_on_after(line) { None } else { self.close(reader) });
        }
        if Continuation::is_blank(line) {
            return Ok(None);
        }
        self.begun += 1;
        let alone = reader.read_as(line);
        let mut state = Continuation::new();
        if alone.is_ok() || !state.goes_on_after(line) {
            return Ok(Some((number, alone)));
        }
        self.open = Some(Unfinished { first_line: number, text: line.to_owned(), state });
        Ok(None)
    }

    /// Ends the open entry, if there is one.
    pub(super) fn close<W: Readable>(&mut self, reader: &Reader) -> Option<Entry<W>> {
        let entry = self.open.take()?;
        Some((entry.first_line, reader.read_as(&entry.text)))
    }
}
