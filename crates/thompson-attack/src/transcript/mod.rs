//! The public data of an exchange, as a challenge or a script prints it.
//!
//! `paste` takes off what a terminal or Markdown has added. `read` then decides whether the values stand in
//! one `object`, which `json` rewrites as JSON, or in `lines` of `assignments`. `wraps` tells where a word
//! goes on in the next line, `names` which value a name stands for, and `values` holds the result.

mod assignments;
mod error;
mod json;
mod lines;
mod names;
mod object;
mod paste;
mod read;
mod strays;
mod values;
mod wraps;

pub use error::TranscriptError;
pub use names::Field;
pub use values::Transcript;
