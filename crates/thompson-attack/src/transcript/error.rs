//! Refusals.

use super::names::Field;
use thompson_kex::ParameterError;

/// Why a transcript gives no [`Instance`](crate::Instance).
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
