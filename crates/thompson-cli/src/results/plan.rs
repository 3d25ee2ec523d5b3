//! The trials of an experiment, and their division into shards.

use crate::methods::MethodName;
use anyhow::{Context, Result};
use std::collections::BTreeSet;
use std::fmt;
use std::str::FromStr;
use thompson_kex::Parameters;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Task {
    pub(crate) method: MethodName,
    pub(crate) s: u32,
    pub(crate) m: u32,
    pub(crate) trial: u32,
}

impl fmt::Display for Task {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "trial {} of {} at s = {}, M = {}", self.trial, self.method, self.s, self.m)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Shard {
    index: u64,
    count: u64,
}

impl FromStr for Shard {
    type Err = anyhow::Error;

    fn from_str(text: &str) -> Result<Self> {
        let numbers = text
            .split_once('/')
            .and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()));
        let valid = numbers.filter(|(index, count): &(u32, u32)| (1..=*count).contains(index));
        let (index, count) = valid.context("expected I/N with I from 1 to N, such as 1/4")?;
        Ok(Self { index: u64::from(index) - 1, count: count.into() })
    }
}

impl Shard {
    /// The I of I/N, from 1.
    pub(crate) fn number(self) -> u32 {
        self.index as u32 + 1
    }

    /// The N of I/N.
    pub(crate) fn count(self) -> u32 {
        self.count as u32
    }

    /// This shard's first trial at s and M; it has every `count`th after that. A trial's shard does
    /// not depend on the rest of the plan, so a longer plan keeps it.
    fn first_trial(self, s: u32, m: u32) -> u64 {
        (self.index + u64::from(s) + u64::from(m / 2)) % self.count
    }
}

pub(crate) struct Plan {
    cells: BTreeSet<(u32, u32, MethodName)>,
    trials: u64,
    shard: Shard,
}

impl Plan {
    pub(crate) fn new(
        methods: &[MethodName],
        s: &[u32],
        m: &[u32],
        trials: u32,
        shard: Shard,
    ) -> Result<Self> {
        let mut cells = BTreeSet::new();
        for (&s, &m) in s.iter().flat_map(|s| m.iter().map(move |m| (s, m))) {
            Parameters::check(s, m)?;
            cells.extend(methods.iter().map(|&method| (s, m, method)));
        }
        Ok(Self { cells, trials: trials.into(), shard })
    }

    pub(crate) fn len(&self) -> u64 {
        let trials = |&(s, m, _): &(u32, u32, _)| {
            self.trials.saturating_sub(self.shard.first_trial(s, m)).div_ceil(self.shard.count)
        };
        self.cells.iter().map(trials).sum()
    }

    pub(crate) fn contains(&self, Task { method, s, m, trial }: Task) -> bool {
        let trial = u64::from(trial);
        self.cells.contains(&(s, m, method))
            && trial < self.trials
            && trial % self.shard.count == self.shard.first_trial(s, m)
    }

    /// Round by round over all cells, so that the time left can be estimated early.
    pub(crate) fn tasks(&self) -> impl Iterator<Item = Task> + Send {
        (0..self.trials.div_ceil(self.shard.count)).flat_map(move |round| {
            self.cells.iter().filter_map(move |&(s, m, method)| {
                let trial = round * self.shard.count + self.shard.first_trial(s, m);
                (trial < self.trials).then_some(Task { method, s, m, trial: trial as u32 })
            })
        })
    }
}
