//! One trial of an experiment.

use crate::Name;
use std::collections::{HashMap, HashSet};
use std::fmt;
use thompson_attack::kex::SeededRng;
use thompson_attack::rand_core::Rng;
use thompson_attack::{Preset, SearchOptions};
use thompson_protocols::{ListsId, Protocol};

/// One method on one exchange.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Task {
    /// The method.
    pub method: Preset,
    /// The parameter s, or 0 if there are `lists`.
    pub s: u32,
    /// The parameter M.
    pub m: u32,
    /// The exchange's number, from 0.
    pub trial: u32,
    /// The protocol. It means nothing if there is an `exchange`.
    pub protocol: Protocol,
    /// Which lists stand in the place of s, if any do.
    pub lists: Option<ListsId>,
    /// The name of the attack, if the method is [`Preset::Own`].
    pub name: Option<Name>,
    /// The name of the user's exchange, if that is played in place of a protocol.
    pub exchange: Option<Name>,
    /// The options of `distance` and `beam`. For other methods none is set.
    pub search: SearchOptions,
    /// The name of the user's score, if that takes the place of the method's own.
    pub own_score: Option<Name>,
}

impl Task {
    /// The name of the method or of the user's attack.
    #[must_use]
    pub fn method_name(&self) -> &str {
        self.name.as_ref().map_or(self.method.name(), Name::as_str)
    }

    /// What a user's exchange is given in this trial of an experiment with this seed.
    #[must_use]
    pub fn exchange_seed(&self, seed: u64) -> u64 {
        let mut stream = SeededRng::for_trial(seed, self.s, self.m, self.trial.into());
        stream.next_u64() & SeededRng::MAX_PORTABLE_SEED
    }
}

impl fmt::Display for Task {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "trial {} of {}", self.trial, self.method_name())?;
        if let Some(exchange) = self.exchange {
            write!(f, " on {exchange}")?;
        } else if self.protocol != Protocol::default() {
            write!(f, " on {}", self.protocol)?;
        }
        match self.lists {
            Some(lists) => write!(f, " with the lists {lists}, M = {}", self.m),
            None => write!(f, " at s = {}, M = {}", self.s, self.m),
        }
    }
}

/// A set of tasks, in a few bytes for each.
#[derive(Debug, Default)]
pub(crate) struct Tasks {
    /// The numbers of the trials, under the task with the number 0.
    trials: HashMap<Task, HashSet<u32>>,
}

impl Tasks {
    pub(crate) fn insert(&mut self, task: Task) {
        self.trials.entry(Task { trial: 0, ..task }).or_default().insert(task.trial);
    }

    pub(crate) fn contains(&self, task: &Task) -> bool {
        self.trials.get(&Task { trial: 0, ..*task }).is_some_and(|all| all.contains(&task.trial))
    }

    pub(crate) fn count(&self) -> u64 {
        self.trials.values().map(|trials| trials.len() as u64).sum()
    }
}
