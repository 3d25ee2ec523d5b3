//! The public data of an exchange, as a challenge or a script prints it.

use crate::Instance;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::Value;
use std::collections::BTreeSet;
use std::fmt;
use thompson_kex::{Base, ParameterError};
use thompson_nf::NormalForm;
use thompson_word::Continuation;

/// A value that a transcript can give.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Field {
    /// Named `s`.
    S,
    /// Named `w`.
    W,
    /// Named `alice`, `public_A` or `u`.
    Alice,
    /// Named `bob`, `public_B` or `v`.
    Bob,
}

impl Field {
    fn named(name: &str) -> Option<Self> {
        // Challenges put marks such as `[+]` before a name.
        match name.trim_matches(|c: char| !c.is_alphanumeric() && c != '_').to_lowercase().as_str()
        {
            "s" => Some(Self::S),
            "w" => Some(Self::W),
            "alice" | "public_a" | "u" => Some(Self::Alice),
            "bob" | "public_b" | "v" => Some(Self::Bob),
            _ => None,
        }
    }
}

/// `s`, `w`, `alice` or `bob`.
impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["s", "w", "alice", "bob"][*self as usize])
    }
}

/// Why a transcript gives no [`Instance`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TranscriptError {
    /// The text starts as JSON, and is not one object.
    #[error("not one JSON object: {0}")]
    Json(String),
    /// s or w is not there.
    #[error("the transcript does not give {0}; add a line `{0} = ...`, or that key in JSON")]
    Missing(Field),
    /// Neither message is there.
    #[error("the transcript has no message: expected alice, public_A or u, or bob, public_B or v")]
    NoMessage,
    /// There are two different values.
    #[error("the transcript gives {0} twice, with different values; keep one exchange")]
    Repeated(Field),
    /// This line has no name, and may belong to the value before it.
    #[error(
        "line {1} may be the rest of {0}. If it is, join the two lines; if it is not, delete it"
    )]
    Wrapped(Field, usize),
    /// s is not a number.
    #[error("s is not a whole number")]
    S,
    /// s is out of range.
    #[error(transparent)]
    Parameters(#[from] ParameterError),
}

/// s, w and the messages, still as text.
///
/// It is read from `name = value` or `name: value` lines, or from one JSON object. The names are those
/// of [`Field`], in any case, and others are skipped.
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
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Transcript([Option<String>; 4]);

impl Transcript {
    /// The text of a value.
    #[must_use]
    pub fn get(&self, field: Field) -> Option<&str> {
        self.0[field as usize].as_deref()
    }

    /// Adds or replaces a value, as a challenge may have s only in its source.
    pub fn set(&mut self, field: Field, text: impl Into<String>) {
        self.0[field as usize] = Some(text.into());
    }

    /// The instance, with each word read by `read`.
    ///
    /// # Errors
    /// If s, w or both messages are missing, s is not valid, or `read` fails.
    pub fn instance<E: From<TranscriptError>>(
        &self,
        mut read: impl FnMut(Field, &str) -> Result<NormalForm, E>,
    ) -> Result<Instance, E> {
        let needed = |field| self.get(field).ok_or(TranscriptError::Missing(field));
        let s = needed(Field::S)?.trim().parse().map_err(|_| TranscriptError::S)?;
        let base =
            Base::new(s, read(Field::W, needed(Field::W)?)?).map_err(TranscriptError::from)?;
        let mut message = |field| self.get(field).map(|text| read(field, text)).transpose();
        let instance = Instance::from_messages(base, message(Field::Alice)?, message(Field::Bob)?);
        Ok(instance.ok_or(TranscriptError::NoMessage)?)
    }

    fn add(&mut self, field: Field, text: String) -> Result<(), TranscriptError> {
        match self.0[field as usize].get_or_insert_with(|| text.clone()) {
            known if *known == text => Ok(()),
            _ => Err(TranscriptError::Repeated(field)),
        }
    }

    fn from_json(text: &str) -> Result<Self, TranscriptError> {
        let mut source = serde_json::Deserializer::from_str(text);
        let members =
            source.deserialize_map(Members).and_then(|found| source.end().map(|()| found));
        let mut transcript = Self::default();
        for (field, value) in members.map_err(|error| TranscriptError::Json(error.to_string()))? {
            match value {
                Value::Null => {}
                Value::String(text) => transcript.add(field, text)?,
                other => transcript.add(field, other.to_string())?,
            }
        }
        Ok(transcript)
    }

    fn from_lines(text: &str) -> Result<Self, TranscriptError> {
        let (mut transcript, mut lines) = (Self::default(), text.lines().zip(1..).peekable());
        while let Some((line, _)) = lines.next() {
            let named = split(line).filter(|_| !Continuation::is_blank(line));
            let Some((field, first)) =
                named.and_then(|(name, value)| Some((Field::named(name)?, value)))
            else {
                continue;
            };
            let (mut value, mut state) = (first.to_owned(), Continuation::new());
            let mut goes_on = state.goes_on_after(first) || Continuation::is_blank(first);
            while let Some((more, _)) = lines.next_if(|(more, _)| goes_on && split(more).is_none())
            {
                value.extend(["\n", more]);
                goes_on = state.goes_on_after(more);
            }
            // Dropping the rest of a word would give a wrong key.
            if let Some((_, number)) =
                lines.next_if(|(next, _)| field != Field::S && may_be_a_word(next))
            {
                return Err(TranscriptError::Wrapped(field, number));
            }
            let value = if field == Field::S {
                value.split(['#', ',', ';']).next().unwrap_or_default()
            } else {
                &value
            };
            let value = value.trim().trim_end_matches([',', ';']).trim_matches(['"', '\'']);
            transcript.add(field, value.to_owned())?;
        }
        Ok(transcript)
    }
}

fn split(line: &str) -> Option<(&str, &str)> {
    line.split_once(['=', ':']).map(|(name, value)| (name, value.trim_start_matches('=')))
}

/// Whether a line has no name and, unlike prose or a ciphertext, at most two different letters
/// before any LaTeX.
fn may_be_a_word(line: &str) -> bool {
    let start = line.split(['\\', '#']).next().unwrap_or_default().to_lowercase();
    let letters: BTreeSet<char> = start.chars().filter(|c| c.is_alphabetic()).collect();
    split(line).is_none()
        && !Continuation::is_blank(line)
        && line.contains(char::is_alphanumeric)
        && letters.len() <= 2
}

/// Keeps a repeated name, which a map would drop.
struct Members;

impl<'de> Visitor<'de> for Members {
    type Value = Vec<(Field, Value)>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut members = Vec::new();
        while let Some((name, value)) = map.next_entry::<String, Value>()? {
            members.extend(Field::named(&name).map(|field| (field, value)));
        }
        Ok(members)
    }
}

impl std::str::FromStr for Transcript {
    type Err = TranscriptError;

    fn from_str(text: &str) -> Result<Self, TranscriptError> {
        let text = text.trim_start_matches('\u{feff}');
        if text.trim_start().starts_with('{') {
            Self::from_json(text)
        } else {
            Self::from_lines(text)
        }
    }
}
