//! The TOML files of an exchange: parameters, secrets and messages.

use crate::encoding::limits_for_text;
use crate::{AnyMessage, AnySecret, ExchangeError, Fingerprint, ParameterError, Parameters, Party};
use alloc::format;
use alloc::string::{String, ToString};
use core::fmt::Display;
use thompson_nf::{Limits, NormalForm, Notation, Overflow, ParseErrorKind, Word};

const VERSION: i64 = 1;
const PARAMETERS: &str = "thompson-parameters";
const SECRET: &str = "thompson-secret";
const MESSAGE: &str = "thompson-message";

/// A text that is not the key file asked for. No error quotes the file, which may be secret.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum KeyFileError {
    /// The text is not TOML.
    #[error("line {line}: {} ({cause})", if *is_cut_short { "the file is cut short" } else { "this is not TOML" })]
    #[non_exhaustive]
    Syntax {
        /// The line, from 1.
        line: usize,
        /// Whether the fault is at the very end.
        is_cut_short: bool,
        /// The fault, in words for people.
        cause: String,
    },
    /// The file is of another kind.
    #[error("expected a {expected} file, and this is {}", found.map_or("of an unknown kind".into(), |kind| format!("a {kind} file")))]
    #[non_exhaustive]
    Kind {
        /// The `kind` that was asked for.
        expected: &'static str,
        /// The file's, if it is one of the three.
        found: Option<&'static str>,
    },
    /// A version that this release does not know.
    #[error("the file has the {} version {}; this thompson reads version {VERSION}", if *.0 > VERSION { "newer" } else { "unknown" }, .0)]
    Version(i64),
    /// This field is missing.
    #[error("`{0}` is missing; the file may be cut short, or no key file")]
    Missing(&'static str),
    /// A field has a value of the wrong sort.
    #[error("`{field}` must be {expected}")]
    #[non_exhaustive]
    Value {
        /// Its name.
        field: &'static str,
        /// What it has to be, in words for people.
        expected: &'static str,
    },
    /// A field is not a word, or passes a limit.
    #[error("`{field}`, column {column} of its word: {cause}")]
    #[non_exhaustive]
    Word {
        /// Its name.
        field: &'static str,
        /// The place in its value, from 1.
        column: usize,
        /// The fault.
        cause: ParseErrorKind,
    },
    /// The message is not for the parameters that have this fingerprint.
    #[error("the message is for other parameters; these are {0}")]
    OtherParameters(Fingerprint),
    /// An element is too large.
    #[error(transparent)]
    Overflow(#[from] Overflow),
    /// The parameters are not valid.
    #[error(transparent)]
    Parameters(#[from] ParameterError),
    /// The secret or the message is not valid.
    #[error(transparent)]
    Exchange(#[from] ExchangeError),
}

type Read<T> = Result<T, KeyFileError>;

/// Every value is a number, a fixed name or a word in the text form, so none needs escaping. The last
/// is a string, so a file that is cut anywhere before its end no longer reads.
fn file(kind: &str, fields: impl Display) -> String {
    format!(
        "# The Shpilrain-Ushakov key exchange is broken. Never protect real data with it.\n\
         kind = \"{kind}\"\nversion = {VERSION}\n{fields}"
    )
}

fn parameter_fields(parameters: &Parameters) -> String {
    format!("s = {}\nm = {}\nw = \"{}\"\n", parameters.s(), parameters.m(), parameters.w())
}

impl Parameters {
    /// The text of a parameter file.
    #[must_use]
    pub fn to_key_file(&self) -> String {
        file(PARAMETERS, parameter_fields(self))
    }

    /// Reads a parameter file.
    ///
    /// # Errors
    /// If it is not a valid one. Limits are checked before a power is expanded.
    pub fn from_key_file(text: &str) -> Result<Self, KeyFileError> {
        Fields::read(text, PARAMETERS)?.parameters()
    }
}

impl AnySecret {
    /// The text of a secret file. It is not wiped.
    #[must_use]
    pub fn to_key_file(&self) -> String {
        let role = self.party().name();
        let parameters = parameter_fields(self.parameters());
        let (a, b) = (self.a(), self.b());
        file(SECRET, format_args!("role = \"{role}\"\n{parameters}a = \"{a}\"\nb = \"{b}\"\n"))
    }

    /// Reads a secret file.
    ///
    /// # Errors
    /// If it is not a valid one. Limits are checked before a power is expanded.
    pub fn from_key_file(text: &str) -> Result<Self, KeyFileError> {
        let fields = Fields::read(text, SECRET)?;
        let party = fields.role()?;
        let parameters = fields.parameters()?;
        Ok(Self::new(party, &parameters, fields.w_or_secret("a")?, fields.w_or_secret("b")?)?)
    }
}

impl AnyMessage {
    /// The text of a message file.
    #[must_use]
    pub fn to_key_file(&self) -> String {
        let role = self.party().name();
        let fingerprint = self.fingerprint();
        let element = self.element();
        file(
            MESSAGE,
            format_args!(
                "role = \"{role}\"\nparameters = \"{fingerprint}\"\nmessage = \"{element}\"\n"
            ),
        )
    }

    /// Reads a message file, which must be for `parameters`.
    ///
    /// # Errors
    /// If it is not a valid one. Limits are checked before a power is expanded.
    pub fn from_key_file(text: &str, parameters: &Parameters) -> Result<Self, KeyFileError> {
        let fields = Fields::read(text, MESSAGE)?;
        let party = fields.role()?;
        let fingerprint = fields.string("parameters")?;
        fields.string("message")?;
        if fingerprint.trim().parse() != Ok(parameters.fingerprint()) {
            return Err(KeyFileError::OtherParameters(parameters.fingerprint()));
        }
        Ok(Self::new(party, parameters, fields.element("message", Limits::new())?)?)
    }
}

struct Fields(toml::Table);

impl Fields {
    fn read(text: &str, expected: &'static str) -> Read<Self> {
        // The library's own message would quote the line, which may be secret or very long.
        let fields = Self(text.parse().map_err(|error: toml::de::Error| {
            let place = text.floor_char_boundary(error.span().map_or(0, |span| span.end));
            KeyFileError::Syntax {
                line: text[..place].trim_end().matches('\n').count() + 1,
                is_cut_short: text[place..].trim().is_empty(),
                cause: error.message().to_string(),
            }
        })?);
        let kind = fields.string("kind")?;
        if kind != expected {
            let found = [PARAMETERS, SECRET, MESSAGE].into_iter().find(|known| *known == kind);
            return Err(KeyFileError::Kind { expected, found });
        }
        match fields.number("version")? {
            VERSION => Ok(fields),
            other => Err(KeyFileError::Version(other)),
        }
    }

    fn field(&self, field: &'static str) -> Read<&toml::Value> {
        self.0.get(field).ok_or(KeyFileError::Missing(field))
    }

    fn string(&self, field: &'static str) -> Read<&str> {
        self.field(field)?
            .as_str()
            .ok_or(KeyFileError::Value { field, expected: "a string in quotes" })
    }

    fn number<T: TryFrom<i64>>(&self, field: &'static str) -> Read<T> {
        let number = self.field(field)?.as_integer().and_then(|number| number.try_into().ok());
        number.ok_or(KeyFileError::Value { field, expected: "an integer in range" })
    }

    fn role(&self) -> Read<Party> {
        Party::from_name(self.string("role")?)
            .ok_or(KeyFileError::Value { field: "role", expected: "\"alice\" or \"bob\"" })
    }

    fn element(&self, field: &'static str, limits: Limits) -> Read<NormalForm> {
        let word =
            Word::parse_with(self.string(field)?, Notation::Text, limits).map_err(|error| {
                KeyFileError::Word { field, column: error.column(), cause: error.kind() }
            })?;
        Ok(NormalForm::from_word(word)?)
    }

    fn w_or_secret(&self, field: &'static str) -> Read<NormalForm> {
        self.element(field, limits_for_text(self.string(field)?))
    }

    fn parameters(&self) -> Read<Parameters> {
        let (s, m) = (self.number("s")?, self.number("m")?);
        // A file cut inside M must read as cut short, and bad sizes are refused before w is expanded.
        self.field("w")?;
        Parameters::check(s, m)?;
        Ok(Parameters::new(s, m, self.w_or_secret("w")?)?)
    }
}
