#![doc = include_str!("../README.md")]

pub mod algebra;
pub mod metric;
pub mod read;
pub mod shapes;

mod error;
mod group;
mod short_paths;

pub use error::{Limit, ShapeError, TooLarge};
pub use group::Group;
pub use num_bigint::{BigInt, BigUint};
pub use num_rational::BigRational;
pub use rand_core;
#[doc(no_inline)]
pub use short_paths::*;
pub use thompson_nf::{Halt, NormalForm, Watch, Word};
pub use thompson_word::{Generators, GeneratorsError};

/// The crate behind [`NormalForm`], for the types that its methods use.
pub use thompson_nf as nf;
