//! The trials of an experiment.

use crate::error::of_protocol;
use crate::own::Own;
use crate::settings::default_budget;
use crate::{Error, Name, NameError, OwnAttack, OwnExchange, Record, Searches, Shard, Task};
use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::sync::Arc;
use thompson_attack::kex::{Parameters, SeededRng};
use thompson_attack::{Budget, Halt, ParameterError, Preset, SearchOptions, Watch};
use thompson_protocols::{Attack, Choice, Lists, ListsId, Protocol};

/// Every method, with each of its settings, on a number of seeded exchanges for every protocol, s and M.
///
/// ```
/// use thompson_experiment::{Plan, Preset, Protocol};
///
/// // Seed 1, two methods, s = 3, three values of M, and 50 trials of each.
/// let plan = Plan::new(1, &[Preset::Paper, Preset::Beam], &[3], &[8, 16, 32], 50)?;
/// let plan = plan.with_protocols(&[Protocol::Decomposition, Protocol::KoLee], None)?;
/// assert_eq!(plan.task_count(), 2 * 3 * 50 * 2);
/// assert_eq!(plan.with_shard("1/2".parse()?).task_count(), 300);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    pub(crate) seed: u64,
    methods: BTreeSet<Preset>,
    pub(crate) attacks: BTreeMap<Name, Own<dyn OwnAttack>>,
    /// `None` until some are chosen.
    protocols: Option<BTreeSet<Protocol>>,
    pub(crate) exchanges: BTreeMap<Name, Own<dyn OwnExchange>>,
    s: BTreeSet<u32>,
    /// What stands in the place of all s.
    pub(crate) lists: Option<(Choice, ListsId)>,
    m: BTreeSet<u32>,
    trials: u64,
    shard: Shard,
    budget: Budget,
    pub(crate) searches: Searches,
}

/// What is played in a trial, but for M and the trial's number. The fields are those of a [`Task`].
struct Arena {
    protocol: Protocol,
    exchange: Option<Name>,
    s: u32,
    lists: Option<ListsId>,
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
            attacks: BTreeMap::new(),
            protocols: None,
            exchanges: BTreeMap::new(),
            s: s.iter().copied().collect(),
            lists: None,
            m: m.iter().copied().collect(),
            trials: trials.into(),
            shard: Shard::default(),
            budget: default_budget(),
            searches: Searches::default(),
        })
    }

    /// Replaces the protocols, at first only the paper's. `lists` replace all values of s for them.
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
        // The smallest exchange of each protocol shows whether the lists and the methods suit it.
        let choice = lists.clone().map_or(Choice::S(2), Choice::Lists);
        let rng = &mut SeededRng::new([0; 4]);
        for &protocol in protocols {
            let sample = thompson_protocols::Parameters::random_watched(
                protocol,
                &choice,
                Some(2),
                rng,
                watch,
            );
            let sample = sample.map_err(of_protocol)?;
            for &method in &self.methods {
                Attack::new(method).check(sample.setup()).map_err(Error::from)?;
            }
        }
        let protocols = Some(protocols.iter().copied().collect());
        let lists = lists.map(|lists| (choice, lists.id()));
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
        match self.attacks.insert(name.parse()?, Own::new(Arc::new(attack))) {
            None => Ok(self),
            Some(_) => Err(NameError::Repeated(name.into())),
        }
    }

    /// Adds an exchange of your own, which is played for every s and M. Only its name tells it from another.
    ///
    /// With it, the paper's protocol is played only if [`with_protocols`](Self::with_protocols) asks for
    /// that.
    ///
    /// # Errors
    /// If `name` is not a [`Name`], looks like a protocol's, or is taken.
    pub fn with_exchange(
        mut self,
        name: &str,
        exchange: impl OwnExchange + 'static,
    ) -> Result<Self, NameError> {
        match self.exchanges.insert(Name::of_exchange(name)?, Own::new(Arc::new(exchange))) {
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
        self.with_searches(search.into())
    }

    /// Sets lists of those options. Each combination gets trials of its own.
    #[must_use]
    pub fn with_searches(self, searches: Searches) -> Self {
        Self { searches, ..self }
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
        self.first_tasks().into_iter().map(trials).sum()
    }

    /// The tasks, round by round over all cells, so that the time left can be estimated early.
    pub fn tasks(&self) -> impl Iterator<Item = Task> + Send {
        self.tasks_from(self.first_tasks())
    }

    /// The tasks of the cells that start with these.
    pub(crate) fn tasks_from(&self, firsts: Vec<Task>) -> impl Iterator<Item = Task> + Send {
        let cells = firsts.len() as u64;
        (0..self.trials.div_ceil(self.stride()) * cells).filter_map(move |place| {
            let first = firsts[(place % cells) as usize];
            let trial = place / cells * self.stride() + u64::from(first.trial);
            (trial < self.trials).then_some(Task { trial: trial as u32, ..first })
        })
    }

    /// The first trial of the shard in each cell. A cell is the tasks that differ only in their number.
    pub(crate) fn first_tasks(&self) -> Vec<Task> {
        let built_in = self.methods.iter().map(|&method| (method, None));
        let methods = built_in.chain(self.attacks.keys().map(|&name| (Preset::Own, Some(name))));
        let mut tasks = Vec::new();
        for Arena { protocol, exchange, s, lists } in self.arenas() {
            for &m in &self.m {
                let trial = self.first_trial(s, m) as u32;
                for (method, name) in methods.clone() {
                    for settings in self.searches.settings_of(method, self.budget) {
                        tasks.push(Task {
                            method,
                            s,
                            m,
                            trial,
                            protocol,
                            lists,
                            name,
                            exchange,
                            search: settings.search(),
                            own_score: settings.own_score,
                        });
                    }
                }
            }
        }
        tasks
    }

    fn arenas(&self) -> Vec<Arena> {
        let protocols = match &self.protocols {
            Some(chosen) => chosen.iter().copied().collect(),
            None if self.exchanges.is_empty() => vec![Protocol::default()],
            None => Vec::new(),
        };
        let mut arenas = Vec::new();
        for protocol in protocols {
            let with_s = |s| Arena { protocol, exchange: None, s, lists: None };
            match &self.lists {
                None => arenas.extend(self.s.iter().copied().map(with_s)),
                Some((choice, id)) => arenas.push(match choice.s(protocol) {
                    Some(s) => with_s(s),
                    None => Arena { lists: Some(*id), ..with_s(0) },
                }),
            }
        }
        for &name in self.exchanges.keys() {
            let exchange = Some(name);
            let with_s = |&s| Arena { protocol: Protocol::default(), exchange, s, lists: None };
            arenas.extend(self.s.iter().map(with_s));
        }
        arenas
    }

    /// Whether a task has to run on the caller's thread.
    pub(crate) fn is_pinned(&self, task: &Task) -> bool {
        let scores = &self.searches.own_scores;
        task.name.is_some_and(|name| !self.attacks[&name].runs_on_any_thread())
            || task.exchange.is_some_and(|name| !self.exchanges[&name].runs_on_any_thread())
            || task.own_score.is_some_and(|name| !scores[&name].runs_on_any_thread())
    }

    fn stride(&self) -> u64 {
        self.shard.count().into()
    }

    /// Shards take a cell's trials in turn. Who starts depends on s and M, so that the trials left over do not
    /// all fall to the first shards.
    fn first_trial(&self, s: u32, m: u32) -> u64 {
        (u64::from(self.shard.number() - 1) + u64::from(s) + u64::from(m / 2)) % self.stride()
    }

    /// A test that refuses a result, from a line of this number, which the plan would not make.
    pub(crate) fn checker(&self) -> impl Fn(usize, &Record) -> Result<(), Error> {
        let firsts: HashSet<Task> = self.first_tasks().into_iter().collect();
        let of_method = |&method| (method, self.searches.settings_of(method, self.budget));
        let settings: BTreeMap<_, _> =
            Preset::EVERY.iter().chain([&Preset::Own]).map(of_method).collect();
        move |line, record| {
            if record.seed != self.seed || !settings[&record.method].contains(&record.settings) {
                return Err(Error::OtherSettings(line, record.seed, Box::new(record.settings)));
            }
            let task = record.task();
            let first = Task { trial: task.trial % self.shard.count(), ..task };
            let is_planned = firsts.contains(&first) && u64::from(task.trial) < self.trials;
            if is_planned { Ok(()) } else { Err(Error::OtherTask(line, task)) }
        }
    }
}
