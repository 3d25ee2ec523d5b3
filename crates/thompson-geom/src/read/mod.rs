//! Reading an element in any written form.
//!
//! A [`Reader`] takes words, lists, tree pairs and maps; its [`Form`] says which. Where people could mean
//! another thing by a text, the [`Reading`] has a [`Note`]. Where it does not read, the [`ReadError`] has a
//! [`Hint`] for each other way in which it would.

mod error;
mod factors;
mod form;
mod hint;
mod hints;
mod namings;
mod readable;
mod reader;
mod reading;
mod wraps;

pub use error::{ReadError, ReadErrorKind};
pub use factors::generators;
pub use form::Form;
pub use hint::Hint;
pub use readable::{Readable, VSource};
pub use reader::Reader;
pub use reading::{Note, Reading};
