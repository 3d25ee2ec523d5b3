//! The trials of an experiment.

use crate::{Error, Record, Settings, Shard};
use std::collections::BTreeSet;
use std::fmt;
use thompson_attack::kex::Parameters;
use thompson_attack::{
    Attack, Budget, Halt, ParameterError, Preset, SearchOptions, Stop, Trial, Watch,
};

/// One method on one exchange.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Task {
    /// The method.
    pub method: Preset,
    /// The parameter s.
    pub s: u32,
    /// The parameter M.
    pub m: u32,
    /// The exchange's number, from 0.
    pub trial: u32,
}

impl fmt::Display for Task {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "trial {} of {} at s = {}, M = {}", self.trial, self.method, self.s, self.m)
    }
}

/// Every method on a number of seeded exchanges for every s and M.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    seed: u64,
    cells: BTreeSet<(u32, u32, Preset)>,
    trials: u64,
    shard: Shard,
    budget: Budget,
    search: SearchOptions,
}

impl Plan {
    /// The whole of a plan. Its [budget](Self::budget) is 40,000 steps and 1 GiB, and has no limit of
    /// time, which would make results depend on the machine.
    ///
    /// # Errors
    /// If an s or an M is not valid.
    pub fn new(
        seed: u64,
        methods: &[Preset],
        s: &[u32],
        m: &[u32],
        trials: u32,
    ) -> Result<Self, ParameterError> {
        let mut cells = BTreeSet::new();
        for (&s, &m) in s.iter().flat_map(|s| m.iter().map(move |m| (s, m))) {
            Parameters::check(s, m)?;
            cells.extend(methods.iter().map(|&method| (s, m, method)));
        }
        let budget = Budget::default().with_max_steps(40_000).with_max_time(None);
        let (shard, search) = Default::default();
        Ok(Self { seed, cells, trials: trials.into(), shard, budget, search })
    }

    /// Keeps only one share. A trial's shard does not depend on the rest of the plan, so a longer plan
    /// keeps it.
    #[must_use]
    pub fn with_shard(self, shard: Shard) -> Self {
        Self { shard, ..self }
    }

    /// Sets the budget of each trial.
    #[must_use]
    pub fn with_budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// Sets the options of the searches.
    #[must_use]
    pub fn with_search(self, search: SearchOptions) -> Self {
        Self { search, ..self }
    }

    /// The budget of each trial.
    #[must_use]
    pub fn budget(&self) -> Budget {
        self.budget
    }

    /// The number of tasks.
    #[must_use]
    pub fn task_count(&self) -> u64 {
        let trials = |&(s, m, _): &(u32, u32, _)| {
            self.trials.saturating_sub(self.first_trial(s, m)).div_ceil(self.stride())
        };
        self.cells.iter().map(trials).sum()
    }

    /// The tasks, round by round over all cells, so that the time left can be estimated early.
    pub fn tasks(&self) -> impl Iterator<Item = Task> + Send {
        (0..self.trials.div_ceil(self.stride())).flat_map(move |round| {
            self.cells.iter().filter_map(move |&(s, m, method)| {
                let trial = round * self.stride() + self.first_trial(s, m);
                (trial < self.trials).then_some(Task { method, s, m, trial: trial as u32 })
            })
        })
    }

    fn stride(&self) -> u64 {
        self.shard.count().into()
    }

    fn first_trial(&self, s: u32, m: u32) -> u64 {
        (u64::from(self.shard.number() - 1) + u64::from(s) + u64::from(m / 2)) % self.stride()
    }

    fn settings(&self, method: Preset) -> Settings {
        Settings::new(method.method(self.search), self.budget)
    }

    /// Refuses a result, from this line, that the plan would not make.
    pub(crate) fn check(&self, line: usize, record: &Record) -> Result<(), Error> {
        let Task { method, s, m, trial } = record.task();
        if record.seed != self.seed || record.settings != self.settings(method) {
            return Err(Error::OtherSettings(line, record.seed, Box::new(record.settings)));
        }
        let is_planned = self.cells.contains(&(s, m, method))
            && u64::from(trial) < self.trials
            && u64::from(trial) % self.stride() == self.first_trial(s, m);
        if is_planned { Ok(()) } else { Err(Error::OtherTask(line, record.task())) }
    }

    /// A trial that is interrupted has no result.
    pub(crate) fn attempt(&self, task: Task, watch: &mut Watch<'_>) -> Result<Record, Halt<Error>> {
        let trial = match Trial::new_watched(self.seed, task.s, task.m, task.trial.into(), watch) {
            Ok(trial) => trial,
            Err(Halt::Interrupted) => return Err(Halt::Interrupted),
            Err(Halt::Failed(error)) => unreachable!("a plan's sizes are checked: {error}"),
        };
        let attack = Attack::new(task.method.method(self.search)).with_budget(self.budget);
        let outcome = attack.run_watched(trial.instance(), watch);
        match &outcome.result {
            Err(Stop::Interrupted) => Err(Halt::Interrupted),
            Ok(found) if found.shared_secret().map(|shared| shared.key()) != Some(trial.key()) => {
                Err(Error::WrongKey(task).into())
            }
            _ => Ok(Record::new(task, self.seed, self.settings(task.method), &outcome)),
        }
    }
}
