//! Reading results as a stream.

use crate::record::OPENING;
use crate::{Error, Record};
use std::io::Read;
use thompson_word::Continuation;
use thompson_word::files::Lines;

/// The records of a file, each with its line's number, in the memory of one line.
///
/// Blank lines and comments are skipped. So is a torn end: the half line that a killed run leaves, or
/// the zero bytes that a crashed machine does.
#[derive(Debug)]
pub struct Records<'a> {
    lines: Lines<'a>,
    /// The bytes before a torn end.
    pub(crate) whole_len: Option<u64>,
    /// Whether what is whole ends inside a line.
    pub(crate) lacks_ending: bool,
    has_failed: bool,
}

pub(crate) fn lines_of<'a>(source: impl Read + 'a) -> std::io::Result<Lines<'a>> {
    Ok(Lines::new(source)?.allowing_zero_tail())
}

/// Whether a line without an ending is the start of a record.
pub(crate) fn is_torn(last: &str) -> bool {
    (last.starts_with(OPENING) || OPENING.starts_with(last))
        && serde_json::from_str::<serde::de::IgnoredAny>(last).is_err()
}

impl<'a> Records<'a> {
    /// Starts to read UTF-8 or UTF-16.
    ///
    /// # Errors
    /// If `source` fails.
    pub fn new(source: impl Read + 'a) -> Result<Self, Error> {
        Ok(Self {
            lines: lines_of(source)?,
            whole_len: None,
            lacks_ending: false,
            has_failed: false,
        })
    }

    /// Whether the end has been reached, and was torn.
    #[must_use]
    pub fn is_torn(&self) -> bool {
        self.whole_len.is_some()
    }

    pub(crate) fn is_utf16(&self) -> bool {
        self.lines.is_utf16()
    }

    fn read(&mut self) -> Result<Option<(usize, Record)>, Error> {
        while let Some(line) = self.lines.next_line()? {
            if !line.is_ended && is_torn(&line.text) {
                self.whole_len = Some(line.bytes.start);
                break;
            }
            self.lacks_ending = !line.is_ended;
            let is_comment =
                Continuation::is_blank(&line.text) || line.text.trim_start().starts_with("//");
            let number = line.number;
            let end = line.bytes.end;
            let record = (!is_comment).then(|| line.text.parse()).transpose();
            self.whole_len = self.lines.has_zero_tail().then_some(end);
            if let Some(record) = record.map_err(|error| Error::Record(number, error))? {
                return Ok(Some((number, record)));
            }
        }
        Ok(None)
    }
}

/// Ends after the first error.
impl Iterator for Records<'_> {
    type Item = Result<(usize, Record), Error>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.has_failed {
            return None;
        }
        self.read().inspect_err(|_| self.has_failed = true).transpose()
    }
}
