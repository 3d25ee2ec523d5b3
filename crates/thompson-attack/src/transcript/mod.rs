//! The public data of an exchange, as a challenge or a script prints it.

mod lines;
mod names;
mod object;

pub use names::Field;

use crate::names::PROTOCOLS;
use crate::{Instance, protocol_named};
use names::{FIELDS, Name};
use thompson_kex::{Base, ParameterError};
use thompson_nf::NormalForm;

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
    /// s or w is not there, though this name looks like it.
    #[error("the transcript does not give {0}: `{1}` is another name; add a line `{0} = ...`")]
    OtherName(Field, String),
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
    /// The transcript names another exchange of the family, which `thompson-protocols` reads.
    #[error("the transcript is of the protocol {0}, not of shpilrain-ushakov")]
    OtherProtocol(&'static str),
}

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
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Transcript {
    values: [Option<String>; FIELDS],
    /// For each field, a name that was skipped though it looks like the field's.
    near_names: [Option<String>; FIELDS],
}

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
    }

    /// The members of a value that is an array of quoted strings, or of arrays.
    #[must_use]
    pub fn items(&self, field: Field) -> Option<Vec<String>> {
        object::items(self.get(field)?)
    }

    /// The [name](protocol_named) of the protocol, if the transcript gives one of the family.
    #[must_use]
    pub fn protocol(&self) -> Option<&'static str> {
        protocol_named(self.get(Field::Protocol)?)
    }

    /// A warning if the transcript calls something its protocol that is none of the family.
    #[must_use]
    pub fn doubt(&self) -> Option<String> {
        let name = self.get(Field::Protocol).filter(|_| self.protocol().is_none())?;
        let name: String = name.chars().take(60).collect();
        Some(format!(
            "there is no protocol {name:?}, so the transcript is read as {}",
            PROTOCOLS[0]
        ))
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
        let text = self.needed(Field::S)?.trim();
        let whole = text.split_once('.').filter(|cut| cut.1.bytes().all(|digit| digit == b'0'));
        whole.map_or(text, |cut| cut.0).parse().map_err(|_| TranscriptError::S)
    }

    fn field_named(&mut self, name: &str) -> Option<Field> {
        match Name::read(name)? {
            Name::Of(field) => return Some(field),
            Name::Near(field) => self.near_names[field as usize] = Some(name.trim().to_owned()),
        }
        None
    }

    fn add(&mut self, field: Field, text: String) -> Result<(), TranscriptError> {
        // Prose may use the word too.
        if field == Field::Protocol {
            match (self.protocol(), protocol_named(&text)) {
                (None, _) => self.set(field, text),
                (Some(known), Some(new)) if known != new => {
                    return Err(TranscriptError::Repeated(field));
                }
                _ => {}
            }
            return Ok(());
        }
        match self.values[field as usize].get_or_insert_with(|| text.clone()) {
            known if *known == text => Ok(()),
            _ => Err(TranscriptError::Repeated(field)),
        }
    }
}

impl std::str::FromStr for Transcript {
    type Err = TranscriptError;

    fn from_str(text: &str) -> Result<Self, TranscriptError> {
        let is_fence = |line: &str| {
            let language = line.trim().strip_prefix("```").or(line.trim().strip_prefix("~~~"));
            language.is_some_and(|name| name.chars().all(|c| c.is_alphanumeric() || c == '`'))
        };
        let unfenced = |line| if is_fence(line) { "\n" } else { line };
        let text: String =
            text.trim_start_matches('\u{feff}').split_inclusive('\n').map(unfenced).collect();
        if text.trim_start().starts_with('{') {
            return object::read(&text);
        }
        // After a comment or `name =` there may be one object, or only the first of many lines.
        let code = object::after_comments(&text);
        let is_in_name = |c: char| c.is_alphanumeric() || " _=".contains(c);
        let rest = code.trim_start_matches(is_in_name);
        if !rest.starts_with('{') {
            return lines::read(&text);
        }
        let skipped = text[..text.len() - rest.len()].matches('\n');
        let whole = object::read(&skipped.chain([rest]).collect::<String>());
        whole.or_else(|error| match lines::read(&text) {
            Ok(found)
                if found
                    .get(Field::Alice)
                    .or(found.get(Field::Bob))
                    .or(found.get(Field::W))
                    .is_none() =>
            {
                Err(error)
            }
            found => found,
        })
    }
}
