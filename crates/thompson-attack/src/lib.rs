#![doc = include_str!("../README.md")]

mod algorithm1;
mod attack;
mod budget;
mod equation;
mod exchange;
mod finder;
mod instance;
mod names;
mod oriented;
mod outcome;
mod search;
mod solution;
mod space;
mod structural;
#[cfg(feature = "transcripts")]
mod transcript;
mod trial;

pub use attack::{Attack, Method};
pub use budget::{Budget, Progress, Stopwatch};
pub use equation::{Equation, Equations, UnknownEquation};
pub use exchange::{Exchange, Side};
pub use finder::{Factors, Finder, Problem, Strategy, size};
pub use instance::Instance;
pub use names::{Preset, SearchOptions, protocol_named};
pub use outcome::{Cause, Outcome, Stop};
pub use search::{Peeled, Peeling, Score, Search, distance_to};
pub use solution::Solution;
pub use structural::is_determined;
pub use thompson_kex::{Base, Key, ParameterError, Party, SharedSecret, Subgroup, rand_core};
pub use thompson_nf::{Halt, NormalForm, Overflow, Watch, Word};
#[cfg(feature = "transcripts")]
pub use transcript::{Field, Transcript, TranscriptError};
pub use trial::{Trial, seeded_rng};

/// The crate behind [`NormalForm`], for the types that its methods use.
pub use thompson_nf as nf;

/// The crate behind [`Base`] and [`Key`], for the types that their methods use.
pub use thompson_kex as kex;
