//! Answers words in their order.
//!
//! Lines that have already arrived are answered ahead, a batch on each thread. Whatever a thread does not
//! finish, a bad line above all, is done again in its turn, so the threads change nothing but the time.
//!
//! An *entry* is one line, or several that are wrapped. It holds one word, or under `--from list` any number.

use super::batch::{Ahead, Answer, Batch};
use super::elements::LONG;
use super::lines::{WordLines, Words};
use crate::{Out, OutError, files, threads};
use anyhow::Result;
use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;
use std::time::{Duration, Instant};
use thompson_geom::{Readable, in_order};
use thompson_word::files::Lines;
use thompson_word::{Continuation, Limits};

/// The bytes of a batch. A pipe holds little, and that has to be shared out.
const FROM_FILE: usize = 1 << 17;
const FROM_PIPE: usize = 1 << 13;

/// A longer line is not read ahead of, which bounds the memory. Its word can use all cores alone.
const LONG_LINE: usize = 8 * LONG;

/// How long a finished answer may wait in the buffer, where a Ctrl-C would lose it.
const LONGEST_WAIT: Duration = Duration::from_millis(50);

pub(super) struct Answers<'a, W> {
    /// It writes the separator first.
    answer: Answer<'a, W>,
    out: Trimmed<'a>,
    flushed: Instant,
}

/// Standard output, less the separator before the first answer.
struct Trimmed<'a> {
    out: &'a mut Out,
    to_skip: usize,
}

impl<'a, W: Readable> Answers<'a, W> {
    /// The first `separator_len` bytes of each answer only part it from the one before.
    pub(super) fn new(answer: Answer<'a, W>, separator_len: usize, out: &'a mut Out) -> Self {
        Self { answer, out: Trimmed { out, to_skip: separator_len }, flushed: Instant::now() }
    }

    /// `place` is named in an error that is about a word, and not about standard output.
    pub(super) fn words(&mut self, words: Vec<W>, place: impl Display) -> Result<()> {
        for word in words {
            self.flush_before(word.work())?;
            (self.answer)(word, &mut self.out).map_err(|error| {
                if OutError::is_cause_of(&error) { error } else { error.context(place.to_string()) }
            })?;
        }
        Ok(())
    }

    /// Gives out the finished answers if they have waited, or would wait for so much work.
    fn flush_before(&mut self, work: usize) -> io::Result<()> {
        if work > LONG || self.flushed.elapsed() > LONGEST_WAIT {
            self.out.flush()?;
            self.flushed = Instant::now();
        }
        Ok(())
    }

    pub(super) fn file(&mut self, path: &Path, file: &mut WordLines<'_>) -> Result<()> {
        let mut lines = files::lines(path)?;
        let never_waits = files::never_waits(path);
        while let Some(line) = file.naming_the_file(lines.next_line())? {
            let is_long = line.text.len() > LONG_LINE;
            self.entry(file.push(line.number, &line.text)?, file)?;
            if !is_long && !lines.is_drained() && threads::count() > 1 {
                let batches = Batches { lines: &mut lines, never_waits, made: 0, end: None };
                self.batches(batches, file)?;
            }
            // A person or a program on the other end waits for each answer.
            if lines.is_drained() {
                self.out.flush()?;
            }
        }
        self.entry(file.close()?, file)
    }

    fn entry(&mut self, entry: Option<Words<W>>, file: &WordLines<'_>) -> Result<()> {
        let Some((number, words)) = entry else { return Ok(()) };
        self.words(words, format_args!("{}: line {number}", file.name))
    }

    fn batches(&mut self, mut batches: Batches<'_>, file: &mut WordLines<'_>) -> Result<()> {
        // A line past this limit is left for its turn. Joined to the next, it would pass it too.
        let reader =
            file.reader.library().clone().with_limits(Limits::new().with_max_letters(LONG));
        let answer = self.answer;
        let work = |batch: Batch| (batch.answer_ahead(&reader, answer), batch);
        in_order(&mut batches, work, |(ahead, batch)| {
            // The thread took the batch's first line for the start of an entry, which may be wrong.
            let ahead = if file.entries.is_open() { Ahead::default() } else { ahead };
            file.entries.begun += ahead.entries;
            file.tell(&ahead.notes);
            self.out.write_all(&ahead.output)?;
            self.flush_before(0)?;
            let mut rest = batch.lines().skip(ahead.lines);
            rest.try_for_each(|(number, line)| self.entry(file.push(number, line)?, file))
        })?;
        file.naming_the_file(batches.end.unwrap_or(Ok(())))
    }
}

/// The lines that can be read without waiting, up to a long one.
struct Batches<'a> {
    lines: &'a mut Lines<'static>,
    never_waits: bool,
    made: usize,
    /// How the reading ended, once it has.
    end: Option<io::Result<()>>,
}

impl Batches<'_> {
    /// Says whether more may follow.
    fn fill(&mut self, batch: &mut Batch) -> io::Result<bool> {
        // They start small, so that a few slow lines are shared out too.
        let most_lines = 1024.min(16 + 4 * self.made);
        let most_bytes = if self.never_waits { FROM_FILE } else { FROM_PIPE };
        while self.never_waits || !self.lines.is_drained() {
            let Some(line) = self.lines.next_line()? else { break };
            batch.push(line.number, &line.text)?;
            let has_filled = |batches: usize| {
                batch.lines().len() >= batches * most_lines || batch.bytes() >= batches * most_bytes
            };
            if line.text.len() > LONG_LINE {
                break;
            }
            // A batch that starts inside an entry is answered for nothing, so this one may grow to end it.
            let ends_entry = || !Continuation::new().goes_on_after(&line.text);
            if has_filled(8) || (has_filled(1) && ends_entry()) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

impl Iterator for Batches<'_> {
    type Item = Batch;

    fn next(&mut self) -> Option<Batch> {
        if self.end.is_some() {
            return None;
        }
        let mut batch = Batch::default();
        match self.fill(&mut batch) {
            Ok(true) => threads::start(),
            last => self.end = Some(last.map(drop)),
        }
        self.made += 1;
        Some(batch)
    }
}

impl Write for Trimmed<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        let skipped = self.to_skip.min(bytes.len());
        self.to_skip -= skipped;
        self.out.write_all(&bytes[skipped..])
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
