//! The one place where bytes become text: UTF-8 or UTF-16, with any line ending.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use std::io::{self, BufRead, BufReader, ErrorKind, Read};

/// Room for 10^8 letters in any notation. It ends a stream that never does.
const MOST_BYTES: usize = 2_000_000_000;

/// Reads UTF-8 or UTF-16 a line at a time, with or without a byte-order mark and with any line ending.
/// Another encoding is refused, never guessed. A line may have 2·10^9 bytes.
///
/// ```
/// use thompson_word::files::Lines;
///
/// assert_eq!(Lines::new(&b"\xff\xfex\x000\0\r\0"[..])?.into_text()?, "x0\n");
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Lines<'a> {
    source: BufReader<Box<dyn Read + 'a>>,
    line: Vec<u8>,
    number: usize,
    /// Bytes of UTF-8 before the next line.
    offset: u64,
    /// The byte that ended the last line, if one did.
    ending: Option<u8>,
    is_utf16: bool,
    allows_zero_tail: bool,
}

/// A line of text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Line<'a> {
    /// Its number, from 1.
    pub number: usize,
    /// Its text, without the ending and with a plain space for each non-breaking one.
    pub text: Cow<'a, str>,
    /// Where it lies in a UTF-8 source, without the ending.
    pub bytes: core::ops::Range<u64>,
    /// Whether it has an ending. Only the last line can lack one.
    pub is_ended: bool,
}

/// By the byte-order mark, or else by the zero half of a first character that is ASCII.
fn utf16_of(start: &[u8]) -> Option<&'static Encoding> {
    match start {
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => Some(UTF_16BE),
        _ => None,
    }
}

fn invalid(message: String) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, message)
}

impl<'a> Lines<'a> {
    /// Reads the first two bytes, to find the encoding.
    ///
    /// # Errors
    /// If `source` fails.
    pub fn new(mut source: impl Read + 'a) -> io::Result<Self> {
        let mut start = Vec::new();
        source.by_ref().take(2).read_to_end(&mut start)?;
        let utf16 = utf16_of(&start);
        let whole = io::Cursor::new(start).chain(source);
        let source: Box<dyn Read> = match utf16 {
            Some(_) => Box::new(DecodeReaderBytesBuilder::new().encoding(utf16).build(whole)),
            None => Box::new(whole),
        };
        Ok(Self {
            source: BufReader::with_capacity(1 << 16, source),
            line: Vec::new(),
            number: 0,
            offset: 0,
            ending: None,
            is_utf16: utf16.is_some(),
            allows_zero_tail: false,
        })
    }

    /// Takes zero bytes that run to the end, as a crash can leave them, for the end of a last line.
    #[must_use]
    pub fn allowing_zero_tail(self) -> Self {
        Self { allows_zero_tail: true, ..self }
    }

    /// Whether the last line ended in such zero bytes.
    #[must_use]
    pub fn has_zero_tail(&self) -> bool {
        self.ending == Some(0)
    }

    /// Whether the source is UTF-16.
    #[must_use]
    pub fn is_utf16(&self) -> bool {
        self.is_utf16
    }

    /// Whether the next line has yet to arrive, so that reading it may wait.
    #[must_use]
    pub fn is_drained(&self) -> bool {
        let waiting = self.source.buffer().get(1..).unwrap_or_default();
        memchr::memrchr2(b'\n', b'\r', waiting).is_none()
    }

    /// The next line.
    ///
    /// # Errors
    /// If the source fails, is in another encoding, or has a line that is too long to hold.
    pub fn next_line(&mut self) -> io::Result<Option<Line<'_>>> {
        if self.has_zero_tail() {
            return Ok(None);
        }
        if self.ending.take() == Some(b'\r') && self.source.fill_buf()?.first() == Some(&b'\n') {
            self.source.consume(1);
            self.offset += 1;
        }
        self.line.clear();
        self.number += 1;
        while self.ending.is_none() {
            let buffer = match self.source.fill_buf() {
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                buffer => buffer?,
            };
            let end = memchr::memchr3(b'\n', b'\r', 0, buffer);
            let piece = &buffer[..end.unwrap_or(buffer.len())];
            if self.line.len() + piece.len() > MOST_BYTES
                || self.line.try_reserve(piece.len()).is_err()
            {
                return Err(invalid(format!("line {} is too long to hold", self.number)));
            }
            self.line.extend_from_slice(piece);
            self.ending = end.map(|end| buffer[end]);
            match piece.len() + usize::from(end.is_some()) {
                0 if self.line.is_empty() => return Ok(None),
                0 => break,
                used => self.source.consume(used),
            }
        }
        let has_zeros = self.has_zero_tail() && !(self.allows_zero_tail && self.skip_zeros()?);
        // The UTF-16 decoder marks what it cannot decode.
        let text = str::from_utf8(&self.line)
            .ok()
            .filter(|text| !(has_zeros || (self.is_utf16 && text.contains('\u{fffd}'))));
        let text = text.ok_or_else(|| {
            let cause = "the encoding is neither UTF-8 nor UTF-16; save the file as UTF-8";
            invalid(format!("line {}: {cause}", self.number))
        })?;
        let bytes = self.offset..self.offset + text.len() as u64;
        self.offset = bytes.end + 1;
        let is_ended = self.ending.is_some_and(|byte| byte != 0);
        Ok(Some(Line { number: self.number, text: with_plain_spaces(text), bytes, is_ended }))
    }

    /// Says whether the zeros ran to the end.
    fn skip_zeros(&mut self) -> io::Result<bool> {
        // Half a last zero of UTF-16 is decoded as a mark.
        let half = if self.is_utf16 { "\u{fffd}".as_bytes() } else { &[] };
        for _ in 0..MOST_BYTES >> 12 {
            let buffer = self.source.fill_buf()?;
            let len = buffer.len();
            let are_zeros = buffer.iter().all(|byte| *byte == 0 || half.contains(byte));
            if len == 0 || !are_zeros {
                return Ok(are_zeros);
            }
            self.source.consume(len);
        }
        Ok(false)
    }

    /// All the rest, with `\n` for each line ending.
    ///
    /// # Errors
    /// As for [`next_line`](Self::next_line), or if it has more than 2·10^9 bytes.
    pub fn into_text(mut self) -> io::Result<String> {
        let mut text = String::new();
        while let Some(line) = self.next_line()? {
            let len = line.text.len();
            if text.len() + len > MOST_BYTES || text.try_reserve(len + 1).is_err() {
                return Err(invalid("the file is too long to hold".into()));
            }
            text.push_str(&line.text);
            if line.is_ended {
                text.push('\n');
            }
        }
        Ok(text)
    }
}

fn with_plain_spaces(line: &str) -> Cow<'_, str> {
    if line.is_ascii() {
        return line.into();
    }
    line.trim_start_matches('\u{feff}').replace(['\u{a0}', '\u{202f}', '\u{2007}'], " ").into()
}

impl fmt::Debug for Lines<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lines").field("number", &self.number).finish_non_exhaustive()
    }
}
