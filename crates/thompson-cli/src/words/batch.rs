//! Consecutive lines, which another thread answers ahead of their turn.

use super::entries::Entries;
use anyhow::Result;
use std::io::{self, Write};
use std::ops::Range;
use thompson_geom::{Note, Readable, Reader};

/// Longer answers are not held, but written in their turn.
const MOST_OUTPUT: usize = 1 << 23;

/// Writes what a command says of one word. It has no other effect, as it may run twice or for nothing.
pub(super) type Answer<'a, W> = &'a (dyn Fn(W, &mut dyn Write) -> Result<()> + Sync);

#[derive(Default)]
pub(super) struct Batch {
    text: String,
    /// Each line's number, and its place in the text.
    lines: Vec<(usize, Range<usize>)>,
}

/// What the first lines of a batch give, provided that the first of them starts an entry.
#[derive(Default)]
pub(super) struct Ahead {
    pub(super) lines: usize,
    pub(super) entries: usize,
    pub(super) notes: Vec<Note>,
    pub(super) output: Vec<u8>,
}

impl Batch {
    pub(super) fn push(&mut self, number: usize, line: &str) -> io::Result<()> {
        let too_long = |_| io::Error::other(format!("line {number} is too long to hold"));
        self.text.try_reserve(line.len()).map_err(too_long)?;
        self.lines.push((number, self.text.len()..self.text.len() + line.len()));
        self.text.push_str(line);
        Ok(())
    }

    pub(super) fn bytes(&self) -> usize {
        self.text.len()
    }

    pub(super) fn lines(&self) -> impl ExactSizeIterator<Item = (usize, &str)> {
        self.lines.iter().map(|(number, place)| (*number, &self.text[place.clone()]))
    }

    /// Answers whole entries, and stops before the first that fails in any way.
    pub(super) fn answer_ahead<W: Readable>(
        &self,
        reader: &Reader,
        answer: Answer<'_, W>,
    ) -> Ahead {
        let mut ahead = Ahead::default();
        let mut entries = Entries::default();
        let mut held = Held(Vec::with_capacity(self.bytes()));
        let mut answered = 0;
        for ((number, line), count) in self.lines().zip(1..) {
            match entries.push(reader, number, line) {
                Ok(None) if entries.is_open() => continue,
                Ok(None) => {}
                Ok(Some((_, Ok(reading)))) => {
                    if reading.words.into_iter().any(|word| answer(word, &mut held).is_err()) {
                        break;
                    }
                    ahead.notes.extend(reading.notes);
                }
                _ => break,
            }
            ahead.lines = count;
            ahead.entries = entries.begun;
            answered = held.0.len();
        }
        held.0.truncate(answered);
        Ahead { output: held.0, ..ahead }
    }
}

struct Held(Vec<u8>);

impl Write for Held {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.len() + bytes.len() > MOST_OUTPUT {
            return Err(io::ErrorKind::OutOfMemory.into());
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
