//! What can go wrong in an experiment.

use crate::{RecordError, Settings, Task};
use std::io;
use thompson_attack::Halt;

/// Why results cannot be made, read or kept. Lines count from 1.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file cannot be read or written, or is not text.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// This line is not a result.
    #[error("line {0}: {1}")]
    Record(usize, RecordError),
    /// The result on this line has this seed and these settings, which are not the plan's.
    #[error("line {0}: made with other settings (seed={1}, {2}); use those, or another file")]
    OtherSettings(usize, u64, Box<Settings>),
    /// The result on this line is of a task outside the plan.
    #[error(
        "line {0}: made with other settings: this experiment does not run {1}; use another file"
    )]
    OtherTask(usize, Task),
    /// Another run has the file.
    #[error("another experiment is writing to this file; each shard needs its own")]
    Busy,
    /// An attack's key was not the parties', which is a bug.
    #[error("{0} gave a wrong key; this is a bug")]
    WrongKey(Task),
    /// The lists or M do not suit a protocol.
    #[error(transparent)]
    Protocol(#[from] thompson_protocols::Error),
    /// A method does not suit a protocol.
    #[error(transparent)]
    Unsuited(#[from] thompson_protocols::Unsuited),
    /// A user's attack or score failed or panicked.
    #[error("{0} failed: {1}")]
    OwnAttack(Task, Box<dyn std::error::Error + Send + Sync>),
    /// A user's exchange, which was given this seed, failed, panicked or gave what the method cannot take.
    #[error("{0}, with the seed {1}: {2}")]
    OwnExchange(Task, u64, Box<dyn std::error::Error + Send + Sync>),
}

impl From<Error> for Halt<Error> {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

pub(crate) fn of_protocol(halt: Halt<thompson_protocols::Error>) -> Halt<Error> {
    match halt {
        Halt::Interrupted => Halt::Interrupted,
        Halt::Failed(error) => Halt::Failed(error.into()),
    }
}
