#![doc = include_str!("../README.md")]

mod claim;
mod error;
mod journal;
mod labels;
mod name;
mod named;
mod own;
mod plan;
#[cfg(feature = "plot")]
mod plot;
mod record;
mod records;
mod run;
mod searches;
mod settings;
mod shard;
#[cfg(feature = "csv")]
mod spreadsheet;
mod summary;
mod table;
mod task;
mod threads;
mod trial;
mod wilson;

pub use error::Error;
pub use journal::Journal;
pub use name::{Name, NameError};
pub use own::{OwnAttack, OwnExchange, OwnScore, Played, attack_on};
pub use plan::Plan;
pub use record::{Record, RecordError};
pub use records::Records;
pub use searches::Searches;
pub use settings::{Setting, Settings};
pub use shard::{Shard, ShardError};
pub use summary::{Row, Summary};
pub use task::Task;
pub use thompson_attack::{Budget, Halt, Preset, SearchOptions, Watch};
pub use thompson_protocols::{Instance, Lists, ListsId, Protocol};
pub use threads::threads_that_fit;
pub use wilson::wilson_interval;

/// The crate behind [`Preset`] and [`Budget`], for the types that their methods use.
pub use thompson_attack as attack;

/// The crate behind [`Protocol`] and [`Instance`], for the types that their methods use.
pub use thompson_protocols as protocols;
