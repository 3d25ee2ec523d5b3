#![doc = include_str!("../README.md")]

mod algebra;
mod error;
mod group;
mod metric;
mod read;
mod shapes;

pub use algebra::*;
pub use error::{Limit, ShapeError, TooLarge};
pub use group::Group;
pub use metric::*;
pub use num_bigint::{BigInt, BigUint};
pub use num_rational::BigRational;
pub use rand_core;
pub use read::{Form, Hint, Note, ReadError, ReadErrorKind, Readable, Reader, Reading, VSource};
pub use shapes::*;
pub use thompson_nf::{Halt, NormalForm, Watch, Word};
pub use thompson_word::{Generators, GeneratorsError};

/// The crate behind [`NormalForm`], for the types that its methods use.
pub use thompson_nf as nf;
