//! The values that a transcript gave, and the instance that they make.

use super::error::TranscriptError;
use super::json;
use super::names::{FIELDS, Field, Name};
use super::paste::Paste;
use super::strays::Strays;
use crate::names::PROTOCOLS;
use crate::{Instance, protocol_named};
use thompson_kex::Base;
use thompson_nf::NormalForm;
use thompson_word::lexer;

/// s, w and the messages, still as text.
///
/// It is read from `name = value` or `name: value` lines, or from one JSON object or Python dict. The
/// names are those of [`Field`], whole and in any case, and others are skipped.
///
/// ```
/// use thompson_attack::{Attack, Transcript};
///
/// let text = "s = 2\nw = x2^-1x0^-1\nnonce = 00ff\npublic_A = x0x6x7x3^-1x1^-1x0^-1";
/// let instance = text.parse::<Transcript>()?.instance(|_, word| {
///     word.parse().map_err(Box::<dyn std::error::Error>::from)
/// })?;
/// assert_eq!(Attack::default().run(&instance).result?.b().to_string(), "x3 x4");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Transcript {
    values: [Option<String>; FIELDS],
    /// For each field, a name that was skipped though it looks like the field's.
    near_names: [Option<String>; FIELDS],
    paste: Paste,
    /// Where each value starts in the paste.
    starts: [Option<usize>; FIELDS],
    pub(super) strays: Strays,
}

/// By the values, wherever they stood.
impl PartialEq for Transcript {
    fn eq(&self, other: &Self) -> bool {
        self.values == other.values && self.near_names == other.near_names
    }
}

impl Eq for Transcript {}

impl Transcript {
    /// The text of a value.
    #[must_use]
    pub fn get(&self, field: Field) -> Option<&str> {
        self.values[field as usize].as_deref()
    }

    /// Adds or replaces a value, as a challenge may have s only in its source. s and the lists stand for
    /// each other, so either replaces the other too.
    pub fn set(&mut self, field: Field, text: impl Into<String>) {
        let replaced: &[Field] = match field {
            Field::S => &[Field::AGenerators, Field::BGenerators],
            Field::AGenerators | Field::BGenerators => &[Field::S],
            _ => &[],
        };
        replaced.iter().for_each(|&other| self.values[other as usize] = None);
        self.values[field as usize] = Some(text.into());
        self.starts[field as usize] = None;
    }

    /// The line and the column in the transcript's own text of a place in `part`, which is the text of a
    /// value or one of its [`items`](Self::items). All count from 1. A value that was [`set`](Self::set)
    /// has none.
    ///
    /// ```
    /// use thompson_attack::{Field, Transcript};
    ///
    /// let transcript: Transcript = "s = 2\nw = x0 y1".parse()?;
    /// assert_eq!(transcript.place(Field::W, "x0 y1", (1, 4)), Some((2, 8)));
    /// # Ok::<(), thompson_attack::TranscriptError>(())
    /// ```
    #[must_use]
    pub fn place(&self, field: Field, part: &str, place: (usize, usize)) -> Option<(usize, usize)> {
        let start = self.starts[field as usize]?;
        let value = self.get(field)?;
        let within = value.find(part).map_or(0, |offset| offset + lexer::offset_of(part, place));
        Some(self.paste.place(self.paste.find(start, value, within)))
    }

    /// The members of a value that is an array of quoted strings, or of arrays.
    #[must_use]
    pub fn items(&self, field: Field) -> Option<Vec<String>> {
        json::items(self.get(field)?)
    }

    /// The [name](protocol_named) of the protocol, if the transcript gives one of the family.
    #[must_use]
    pub fn protocol(&self) -> Option<&'static str> {
        protocol_named(self.get(Field::Protocol)?)
    }

    /// A warning if the transcript calls something its protocol that is none of the family, or if a line that
    /// was skipped may hold a message or the rest of one.
    #[must_use]
    pub fn doubt(&self) -> Option<String> {
        let mut doubts = Vec::new();
        if let (Some(name), None) = (self.get(Field::Protocol), self.protocol()) {
            let name: String = name.chars().take(60).collect();
            let usual = PROTOCOLS[0];
            doubts.push(format!(
                "there is no protocol {name:?}, so the transcript is read as {usual}"
            ));
        }
        if let Some(line) = self.strays.unnamed {
            doubts.push(format!(
                "line {line} has generators and was skipped; if they are the rest of a word, join them to it"
            ));
        }
        let missing =
            [Field::Alice, Field::Bob].into_iter().find(|&field| self.get(field).is_none());
        if let (Some(line), Some(field)) = (self.strays.misnamed, missing) {
            doubts.push(format!(
                "the word on line {line} has an unknown name and was skipped; if it is a message, call it {field}"
            ));
        }
        if doubts.is_empty() { None } else { Some(doubts.join("; ")) }
    }

    /// The instance, with each word read by `read`.
    ///
    /// # Errors
    /// If s, w or both messages are missing, s is not valid, the protocol is another, or `read` fails.
    pub fn instance<E: From<TranscriptError>>(
        &self,
        mut read: impl FnMut(Field, &str) -> Result<NormalForm, E>,
    ) -> Result<Instance, E> {
        if let Some(other) = self.protocol().filter(|&name| name != PROTOCOLS[0]) {
            return Err(TranscriptError::OtherProtocol(other).into());
        }
        let base = Base::new(self.s()?, read(Field::W, self.needed(Field::W)?)?);
        let base = base.map_err(TranscriptError::from)?;
        let mut message = |field| self.get(field).map(|text| read(field, text)).transpose();
        let instance = Instance::from_messages(base, message(Field::Alice)?, message(Field::Bob)?);
        Ok(instance.ok_or(TranscriptError::NoMessage)?)
    }

    /// The text of a value that must be there.
    ///
    /// # Errors
    /// If it is not.
    pub fn needed(&self, field: Field) -> Result<&str, TranscriptError> {
        self.get(field).ok_or_else(|| match &self.near_names[field as usize] {
            Some(name) => TranscriptError::OtherName(field, name.clone()),
            None => TranscriptError::Missing(field),
        })
    }

    /// The number s.
    ///
    /// # Errors
    /// If it is missing, or not a whole number.
    pub fn s(&self) -> Result<u32, TranscriptError> {
        let text = lexer::trim_end(lexer::skip(self.needed(Field::S)?));
        let whole = text.split_once('.').filter(|cut| cut.1.bytes().all(|digit| digit == b'0'));
        whole.map_or(text, |cut| cut.0).parse().map_err(|_| TranscriptError::S)
    }

    pub(super) fn with_paste(self, paste: Paste) -> Self {
        Self { paste, ..self }
    }

    /// Whether it has more than parameters.
    pub(super) fn has_element(&self) -> bool {
        [Field::W, Field::Alice, Field::Bob].iter().any(|&field| self.get(field).is_some())
    }

    /// Adds the values of another reading of the same paste.
    pub(super) fn merge(&mut self, mut other: Self) -> Result<(), TranscriptError> {
        for field in Field::ALL {
            let index = field as usize;
            if let Some((text, start)) = other.values[index].take().zip(other.starts[index]) {
                self.add(field, text, start)?;
            }
            if let Some(name) = other.near_names[index].take() {
                self.near_names[index] = Some(name);
            }
        }
        Ok(())
    }

    pub(super) fn field_named(&mut self, name: &str) -> Option<Field> {
        match Name::read(name)? {
            Name::Of(field) => return Some(field),
            Name::Near(field) => self.near_names[field as usize] = Some(name.trim().to_owned()),
        }
        None
    }

    /// Adds a value that starts at this byte of the paste.
    pub(super) fn add(
        &mut self,
        field: Field,
        text: String,
        start: usize,
    ) -> Result<(), TranscriptError> {
        let known = match field {
            // Prose may use the word too.
            Field::Protocol => self.protocol(),
            _ => self.get(field),
        };
        let Some(known) = known else {
            self.values[field as usize] = Some(text);
            self.starts[field as usize] = Some(start);
            return Ok(());
        };
        let differs = match field {
            Field::Protocol => protocol_named(&text).is_some_and(|new| new != known),
            _ => text != known,
        };
        if differs { Err(TranscriptError::Repeated(field)) } else { Ok(()) }
    }
}
