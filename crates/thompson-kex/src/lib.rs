#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod any;
mod encoding;
mod fingerprint;
mod key;
#[cfg(feature = "key-files")]
mod key_files;
mod message;
mod parameters;
mod protocol;
mod role;
mod sampler;
#[cfg(feature = "seeds")]
mod seeds;
#[cfg(feature = "serde")]
mod serde_forms;
mod subgroups;

pub use any::{AgreeError, AnyMessage, AnySecret};
pub use encoding::{DecodeError, DecodeLimits};
pub use fingerprint::{Fingerprint, FingerprintError};
pub use key::{Key, SharedSecret};
#[cfg(feature = "key-files")]
pub use key_files::KeyFileError;
pub use message::Message;
pub use parameters::{Base, ParameterError, Parameters};
pub use protocol::{ExchangeError, Secret};
pub use role::{Alice, Bob, Party, Role};
#[cfg(feature = "seeds")]
pub use seeds::SeededRng;
pub use subgroups::{Subgroup, Subgroups};
pub use thompson_nf::{FormError, Halt, Interrupted, Letter, Limits, NormalForm, Overflow, Watch};
pub use {rand_core, subtle, zeroize};

/// The crate behind [`NormalForm`], for the types that its methods use.
pub use thompson_nf as nf;
