//! Which parts of a paste hold the exchange: one object, lines of `name = value`, or both.

use super::error::TranscriptError;
use super::lines;
use super::object::{self, Object};
use super::paste::Paste;
use super::values::Transcript;
use super::wraps::Margin;
use std::str::FromStr;

impl FromStr for Transcript {
    type Err = TranscriptError;

    fn from_str(text: &str) -> Result<Self, TranscriptError> {
        let paste = Paste::new(text);
        Ok(read(&paste)?.with_paste(paste))
    }
}

fn read(paste: &Paste) -> Result<Transcript, TranscriptError> {
    let margin = Margin::of(paste.text());
    // A banner may give s.
    let with_the_lines = |object: Object| {
        let mut transcript = object.values?;
        transcript.merge(lines::read(paste, margin, object.bytes)?)?;
        Ok(transcript)
    };
    let (with_elements, others): (Vec<_>, Vec<_>) = object::all(paste, margin)
        .partition(|object| object.values.as_ref().is_ok_and(Transcript::has_element));
    let mut with_elements = with_elements.into_iter();
    if let Some(object) = with_elements.next() {
        if let Some(second) = with_elements.next() {
            let (line, _) = paste.place(second.bytes.start);
            return Err(TranscriptError::Json(format!("trailing characters at line {line}")));
        }
        return with_the_lines(object);
    }

    // An object that is malformed, or has only parameters, counts if the lines have nothing better. A
    // line of a malformed one may read alone, so that is refused if the paste starts with it.
    let Some(object) = others.into_iter().next() else { return lines::read(paste, margin, 0..0) };
    let starts_paste = paste.text()[..object.bytes.start].trim().is_empty();
    if starts_paste {
        return with_the_lines(object);
    }
    let in_lines = lines::read(paste, margin, 0..0)?;
    if in_lines.has_element() || (object.values.is_ok() && in_lines != Transcript::default()) {
        Ok(in_lines)
    } else {
        object.values
    }
}
