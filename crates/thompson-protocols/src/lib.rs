#![doc = include_str!("../README.md")]

mod attack;
mod error;
mod exchange;
mod failure;
mod family;
mod instance;
mod lists;
mod measure;
mod parameters;
mod protocol;
mod room;
mod sampler;
mod secret;
mod setup;
mod source;
mod spelling;
#[cfg(feature = "transcripts")]
mod transcript;

pub use attack::{Attack, Note, Outcome, Solution};
pub use error::Error;
pub use exchange::{Exchange, Side};
pub use failure::{Cause, Failure, Unsuited};
pub use instance::Instance;
pub use lists::{Lists, ListsId};
pub use measure::Measure;
pub use parameters::{Choice, Parameters};
pub use protocol::{Formulas, Protocol};
pub use secret::{Message, Secret};
pub use setup::Setup;
pub use spelling::{spell, spell_watched};
pub use thompson_attack::{Budget, Equation, Equations, Preset, Progress, SearchOptions, Stop};
pub use thompson_kex::{Halt, Key, NormalForm, Party, SharedSecret, Watch};

/// The crate behind [`Preset`] and [`Stop`], with the searches.
pub use thompson_attack as attacks;

/// The crate behind [`Party`] and [`Key`], with the roles and the seeded streams.
pub use thompson_kex as kex;
