#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod element;
mod fast;
mod group;
mod many;
mod normal;
mod paper;
mod parts;
mod power;
mod radix;
mod running;
mod seminormal;
mod text;
mod watch;

pub use element::{GroupElement, Packer, Unpacker};
pub use normal::NormalForm;
pub use parts::FormError;
pub use power::PowerError;
pub use running::RunningProduct;
pub use seminormal::SeminormalForm;
pub use thompson_word::{Letter, Limits, Notation, Overflow, Word};
pub use thompson_word::{ParseError, ParseErrorKind, Rule, ShiftError, Step};
pub use watch::{Halt, Interrupted, Status, Watch};
#[cfg(feature = "zeroize")]
pub use zeroize;
#[doc(hidden)]
pub use {element::Balanced, radix::Radix};
