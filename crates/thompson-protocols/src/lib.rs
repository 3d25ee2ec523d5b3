#![doc = include_str!("../README.md")]

mod attack;
mod error;
mod exchange;
mod family;
mod instance;
mod lists;
mod measure;
mod parameters;
mod protocol;
mod sampler;
mod secret;
mod setup;
#[cfg(feature = "transcripts")]
mod transcript;

pub use attack::{Attack, Cause, Failure, Outcome, Solution, Unsuited};
pub use error::Error;
pub use exchange::{Exchange, Side};
pub use instance::Instance;
pub use lists::{Lists, ListsId};
pub use measure::Measure;
pub use parameters::{Choice, Parameters};
pub use protocol::{Formulas, Protocol};
pub use secret::{Message, Secret};
pub use setup::Setup;
pub use thompson_attack::{Budget, Preset, Progress, SearchOptions, Stop};
pub use thompson_kex::{Halt, Key, NormalForm, Party, SharedSecret, Watch};

/// The crate behind [`Preset`] and [`Stop`], with the searches.
pub use thompson_attack as attacks;

/// The crate behind [`Party`] and [`Key`], with the roles and the seeded streams.
pub use thompson_kex as kex;
