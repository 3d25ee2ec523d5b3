//! The public data of an exchange, as a challenge or a script prints it.

mod assignments;
mod error;
mod json;
mod lines;
mod names;
mod object;
mod paste;
mod read;
mod values;
mod wraps;

pub use error::TranscriptError;
pub use names::Field;
pub use values::Transcript;
