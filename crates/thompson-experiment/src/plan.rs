//! The trials of an experiment.

use crate::own::Own;
use crate::record::WRONG_KEY;
use crate::{Error, Name, NameError, OwnAttack, Record, Settings, Shard, Task};
use std::collections::{BTreeMap, BTreeSet};
use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use thompson_attack::kex::{Parameters, SeededRng};
use thompson_attack::{
    Budget, Halt, ParameterError, Party, Preset, SearchOptions, Stop, Stopwatch, Watch,
};
use thompson_protocols::{Attack, Choice, Exchange, Failure, Lists, ListsId, Protocol};

/// Every method on a number of seeded exchanges for every protocol, s and M.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    seed: u64,
    methods: BTreeSet<Preset>,
    own: BTreeMap<Name, Own>,
    protocols: BTreeSet<Protocol>,
    s: BTreeSet<u32>,
    /// What stands in the place of all s.
    lists: Option<(Choice, ListsId)>,
    m: BTreeSet<u32>,
    trials: u64,
    shard: Shard,
    budget: Budget,
    search: SearchOptions,
}

fn failed(halt: Halt<thompson_protocols::Error>) -> Halt<Error> {
    match halt {
        Halt::Interrupted => Halt::Interrupted,
        Halt::Failed(error) => Halt::Failed(error.into()),
    }
}

impl Plan {
    /// The whole of a plan. Its [budget](Self::budget) is 40,000 steps and 1 GiB, and has no limit of
    /// time, which would make results depend on the machine.
    ///
    /// `methods` are built-in ones. [`with_attack`](Self::with_attack) adds yours, and [`Preset::Own`] nothing.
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
        for (&s, &m) in s.iter().flat_map(|s| m.iter().map(move |m| (s, m))) {
            Parameters::check(s, m)?;
        }
        Ok(Self {
            seed,
            methods: methods.iter().copied().filter(|&method| method != Preset::Own).collect(),
            own: BTreeMap::new(),
            protocols: [Protocol::default()].into(),
            s: s.iter().copied().collect(),
            lists: None,
            m: m.iter().copied().collect(),
            trials: trials.into(),
            shard: Shard::default(),
            budget: Budget::default().with_max_steps(40_000).with_max_time(None),
            search: SearchOptions::default(),
        })
    }

    /// Replaces the protocols, at first only the paper's. `lists` replace all values of s.
    ///
    /// # Errors
    /// If the lists or a method do not suit one of them.
    pub fn with_protocols(
        self,
        protocols: &[Protocol],
        lists: Option<Lists>,
    ) -> Result<Self, Error> {
        Watch::without(|watch| self.with_protocols_watched(protocols, lists, watch))
    }

    /// [`with_protocols`](Self::with_protocols) under a [`Watch`].
    ///
    /// # Errors
    /// If the lists or a method do not suit one of them, or the watch stops it.
    pub fn with_protocols_watched(
        self,
        protocols: &[Protocol],
        lists: Option<Lists>,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<Error>> {
        for &m in &self.m {
            Parameters::check(2, m).map_err(|error| Error::Protocol(error.into()))?;
        }
        let (choice, rng) =
            (lists.clone().map_or(Choice::S(2), Choice::Lists), &mut SeededRng::new([0; 4]));
        for &protocol in protocols {
            let sample = thompson_protocols::Parameters::random_watched(
                protocol,
                &choice,
                Some(2),
                rng,
                watch,
            );
            let sample = sample.map_err(failed)?;
            for &method in &self.methods {
                Attack::new(method).check(sample.setup()).map_err(Error::from)?;
            }
        }
        let (protocols, lists) =
            (protocols.iter().copied().collect(), lists.map(|lists| (choice, lists.id())));
        Ok(Self { protocols, lists, ..self })
    }

    /// Adds an attack of your own. Only its name tells it from another, so a changed attack needs a new
    /// name or a new file.
    ///
    /// # Errors
    /// If `name` is not a [`Name`], or is taken.
    pub fn with_attack(
        mut self,
        name: &str,
        attack: impl OwnAttack + 'static,
    ) -> Result<Self, NameError> {
        match self.own.insert(name.parse()?, Own(AssertUnwindSafe(Arc::new(attack)))) {
            None => Ok(self),
            Some(_) => Err(NameError::Repeated(name.into())),
        }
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
        let trials =
            |cell: Task| self.trials.saturating_sub(cell.trial.into()).div_ceil(self.stride());
        self.first_tasks().map(trials).sum()
    }

    /// The tasks, round by round over all cells, so that the time left can be estimated early.
    pub fn tasks(&self) -> impl Iterator<Item = Task> + Send {
        (0..self.trials.div_ceil(self.stride())).flat_map(move |round| {
            self.first_tasks().filter_map(move |first| {
                let trial = round * self.stride() + u64::from(first.trial);
                (trial < self.trials).then_some(Task { trial: trial as u32, ..first })
            })
        })
    }

    /// The first trial of the shard in each cell.
    fn first_tasks(&self) -> impl Iterator<Item = Task> + Send {
        let sizes = self.protocols.iter().flat_map(move |&protocol| {
            self.lists_for(protocol)
                .into_iter()
                .flat_map(move |(s, lists)| self.m.iter().map(move |&m| (protocol, s, lists, m)))
        });
        sizes.flat_map(move |(protocol, s, lists, m)| {
            let own = self.own.keys().map(|&name| (Preset::Own, Some(name)));
            let methods = self.methods.iter().map(|&method| (method, None)).chain(own);
            let trial = self.first_trial(s, m) as u32;
            methods.map(move |(method, name)| Task { method, s, m, trial, protocol, lists, name })
        })
    }

    /// The values of [`Task::s`] and [`Task::lists`].
    fn lists_for(&self, protocol: Protocol) -> Vec<(u32, Option<ListsId>)> {
        match &self.lists {
            Some((choice, id)) => vec![choice.s(protocol).map_or((0, Some(*id)), |s| (s, None))],
            None => self.s.iter().map(|&s| (s, None)).collect(),
        }
    }

    pub(crate) fn has_pinned_tasks(&self) -> bool {
        self.own.values().any(|own| !own.0.runs_on_any_thread())
    }

    /// Whether a task has to run on the caller's thread.
    pub(crate) fn is_pinned(&self, task: &Task) -> bool {
        task.name.is_some_and(|name| !self.own[&name].0.runs_on_any_thread())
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
        let Task { method, s, m, trial, protocol, lists, name } = record.task();
        if record.seed != self.seed || record.settings != self.settings(method) {
            return Err(Error::OtherSettings(line, record.seed, Box::new(record.settings)));
        }
        let is_planned = name
            .map_or(self.methods.contains(&method), |name| self.own.contains_key(&name))
            && self.protocols.contains(&protocol)
            && self.lists_for(protocol).contains(&(s, lists))
            && self.m.contains(&m)
            && u64::from(trial) < self.trials
            && u64::from(trial) % self.stride() == self.first_trial(s, m);
        if is_planned { Ok(()) } else { Err(Error::OtherTask(line, record.task())) }
    }

    /// A trial that is interrupted has no result.
    pub(crate) fn attempt(&self, task: Task, watch: &mut Watch<'_>) -> Result<Record, Halt<Error>> {
        let drawn = Choice::S(task.s);
        let choice = self.lists.as_ref().map_or(&drawn, |(choice, _)| choice);
        let exchange = Exchange::trial_watched(
            self.seed,
            task.protocol,
            choice,
            task.m,
            task.trial.into(),
            watch,
        );
        // The secrets go before an attack starts.
        let (instance, shared) = exchange
            .map(|played| (played.instance().clone(), played.side(Party::Alice).shared.clone()))
            .map_err(failed)?;
        let record = |stopped, steps, time| {
            Ok(Record::new(task, self.seed, self.settings(task.method), stopped, steps, time))
        };
        if let Some(name) = task.name {
            let stopwatch = Stopwatch::start();
            let answer =
                self.own[&name].run(&instance).map_err(|error| Error::OwnAttack(task, error))?;
            let time = stopwatch.elapsed();
            let stopped = match answer {
                _ if self.budget.max_time().is_some_and(|most| time > most) => {
                    Some(Stop::Time.name())
                }
                None => Some(Stop::GaveUp.name()),
                Some(element) => (element != *shared.element()).then_some(WRONG_KEY),
            };
            return record(stopped, 0, time);
        }
        let attack = Attack::new(task.method).with_options(self.search).with_budget(self.budget);
        let outcome = attack.run_watched(&instance, watch);
        match outcome
            .result
            .map(|found| found.shared_secret().map(|found| found.key() == shared.key()))
        {
            Err(Failure::Stopped(Stop::Interrupted)) => Err(Halt::Interrupted),
            Ok(None | Some(false)) => Err(Error::WrongKey(task).into()),
            result => record(
                result.err().map(Failure::name),
                outcome.progress.steps,
                outcome.progress.elapsed,
            ),
        }
    }
}
