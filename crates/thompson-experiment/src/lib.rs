#![doc = include_str!("../README.md")]

mod claim;
mod error;
mod journal;
mod plan;
#[cfg(feature = "plot")]
mod plot;
mod record;
mod records;
mod run;
mod shard;
mod summary;
mod table;
mod threads;
mod wilson;

pub use error::Error;
pub use journal::Journal;
pub use plan::{Plan, Task};
pub use record::{Record, RecordError, Settings};
pub use records::Records;
pub use shard::{Shard, ShardError};
pub use summary::{Row, Summary};
pub use thompson_attack::{Budget, Halt, Preset, SearchOptions, Watch};
pub use threads::threads_that_fit;
pub use wilson::wilson_interval;

/// The crate behind [`Preset`] and [`Budget`], for the types that their methods use.
pub use thompson_attack as attack;
