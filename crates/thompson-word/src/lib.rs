#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;
#[cfg(feature = "files")]
extern crate std;

#[cfg(feature = "files")]
pub mod files;
mod letter;
#[doc(hidden)]
pub mod lexer;
mod notation;
mod parse;
mod rewrite;
#[cfg(feature = "serde")]
mod serde_text;
mod v_word;
mod word;

pub use letter::{Letter, Overflow, ShiftError};
pub use notation::Notation;
pub use parse::{
    AnyWord, Continuation, Generators, GeneratorsError, Limits, ParseError, ParseErrorKind, Parser,
    Written,
};
#[doc(hidden)]
pub use parse::{Shapes, Spelled, Unspelled};
pub use rewrite::{Rule, Step};
pub use v_word::{Family, VLetter, VWord};
pub use word::Word;
