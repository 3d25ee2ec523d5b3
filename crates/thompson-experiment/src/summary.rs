//! Success rates and median costs.

use crate::labels::{Labels, Series};
use crate::record::WRONG_KEY;
use crate::{Name, Record, Settings, wilson_interval};
use std::collections::hash_map::Entry;
use std::collections::{BTreeMap, HashMap};
use thompson_attack::{Preset, Stop};
use thompson_protocols::{ListsId, Protocol};

/// Results, gathered by exchange or protocol, lists, method, settings, s and M. Seeds are pooled. It keeps a few
/// dozen bytes for each trial, and prints as a table.
///
/// ```
/// use thompson_experiment::{Plan, Preset, Summary, Watch};
///
/// let plan = Plan::new(1, &[Preset::Paper], &[3], &[256], 4)?;
/// let plan = plan.clone().with_budget(plan.budget().with_max_steps(10));
/// let mut summary = Summary::new();
/// plan.run_watched(None, |record| Ok(summary.add(record)), &mut Watch::default())?;
/// assert_eq!(summary.rows()[0].out_of_steps, 4);
/// println!("{summary}");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Summary {
    cells: BTreeMap<Key, Cell>,
    disagreements: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    series: Series,
    s: u32,
    m: u32,
}

#[derive(Clone, Debug, Default)]
struct Cell {
    /// By seed and trial.
    solved: HashMap<(u64, u32), bool>,
    /// How many trials ended for each reason.
    stopped: HashMap<String, u64>,
    own_factors: Option<u64>,
    steps: Vec<f64>,
    seconds: Vec<f64>,
}

/// The trials of one method with the same protocol, lists, settings, s and M.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// The method.
    pub method: Preset,
    /// The budget and the search.
    pub settings: Settings,
    /// The method's name, and each setting that is not its default or that differs among its rows. A budget
    /// that all rows share is left out. The exchange or protocol follows unless all are the paper's, and
    /// then any lists.
    pub label: String,
    /// The parameter s, or 0 if there are `lists`.
    pub s: u32,
    /// The parameter M.
    pub m: u32,
    /// The number of different trials.
    pub trials: u64,
    /// How many of them were solved.
    pub solved: u64,
    /// How many of the others ended with a key that is not the parties'.
    pub wrong_keys: u64,
    /// How many were refused because no secrets of the protocol give their messages.
    pub impossible: u64,
    /// The median over all trials, solved or not.
    pub median_steps: f64,
    /// The same for the time.
    pub median_seconds: f64,
    /// The protocol. It means nothing if there is an `exchange`.
    pub protocol: Protocol,
    /// Which lists stand in the place of s, if any do.
    pub lists: Option<ListsId>,
    /// The name of the attack, if the method is [`Preset::Own`].
    pub name: Option<Name>,
    /// The name of the user's exchange, if that was played in place of a protocol.
    pub exchange: Option<Name>,
    /// How many trials the budget of steps stopped.
    pub out_of_steps: u64,
    /// How many the budget of time stopped.
    pub out_of_time: u64,
    /// How many the budget of memory stopped.
    pub out_of_memory: u64,
    /// How many the method ended by itself, with budget to spare.
    pub gave_up: u64,
    /// How many were solved with the party's own factors, if the results tell.
    pub own_factors: Option<u64>,
}

impl Row {
    pub(crate) const BUDGETS: [&str; 3] = ["steps", "time", "memory"];

    /// How many trials any budget stopped. With a larger one, they might have been solved.
    #[must_use]
    pub fn out_of_budget(&self) -> u64 {
        self.out_of_steps + self.out_of_time + self.out_of_memory
    }

    /// The trials that each of the [`BUDGETS`](Self::BUDGETS) stopped.
    pub(crate) fn by_budget(&self) -> [u64; 3] {
        [self.out_of_steps, self.out_of_time, self.out_of_memory]
    }

    /// The name of the method or of the user's attack.
    #[must_use]
    pub fn method_name(&self) -> &str {
        self.name.as_ref().map_or(self.method.name(), Name::as_str)
    }

    /// The share that was solved.
    #[must_use]
    pub fn rate(&self) -> f64 {
        self.solved as f64 / self.trials as f64
    }

    /// Its [`wilson_interval`].
    #[must_use]
    pub fn interval(&self) -> (f64, f64) {
        wilson_interval(self.solved, self.trials)
    }
}

fn median(values: &[f64]) -> f64 {
    let mut values = values.to_vec();
    values.sort_unstable_by(f64::total_cmp);
    values[(values.len() - 1) / 2].midpoint(values[values.len() / 2])
}

impl Summary {
    /// No results yet.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Counts a result, unless its trial has been counted.
    pub fn add(&mut self, record: &Record) {
        let Record { exchange, protocol, lists, method, name, settings, s, m, .. } = *record;
        let series = Series { exchange, protocol, lists, method, name, settings };
        let cell = self.cells.entry(Key { series, s, m }).or_default();
        match cell.solved.entry((record.seed, record.trial)) {
            Entry::Occupied(first) => {
                if *first.get() != record.solved {
                    self.disagreements += 1;
                }
            }
            Entry::Vacant(new) => {
                new.insert(record.solved);
                if let Some(reason) = &record.stopped {
                    *cell.stopped.entry(reason.clone()).or_default() += 1;
                }
                if settings.equations.is_some() && exchange.is_none() {
                    let count = cell.own_factors.get_or_insert(0);
                    if record.own_factors == Some(true) {
                        *count += 1;
                    }
                }
                cell.steps.push(record.steps as f64);
                cell.seconds.push(record.seconds);
            }
        }
    }

    /// Whether there are no results.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    /// How many repeats of a trial ended otherwise than its first result, which is the one that counts.
    #[must_use]
    pub fn disagreements(&self) -> u64 {
        self.disagreements
    }

    /// The rows, by exchange or protocol, lists, method, settings, s and M.
    #[must_use]
    pub fn rows(&self) -> Vec<Row> {
        let labels = self.labels();
        let row = |(&Key { series, s, m }, cell): (&Key, &Cell)| {
            let Series { exchange, protocol, lists, method, name, settings } = series;
            let stopped_by = |reason: &str| cell.stopped.get(reason).copied().unwrap_or(0);
            Row {
                exchange,
                protocol,
                lists,
                name,
                method,
                settings,
                label: labels.of(&series),
                s,
                m,
                trials: cell.solved.len() as u64,
                solved: cell.solved.values().filter(|solved| **solved).count() as u64,
                wrong_keys: stopped_by(WRONG_KEY),
                impossible: stopped_by(Stop::Impossible.name()),
                out_of_steps: stopped_by(Stop::Steps.name()),
                out_of_time: stopped_by(Stop::Time.name()),
                out_of_memory: stopped_by(Stop::Memory.name()),
                gave_up: stopped_by(Stop::GaveUp.name()) + stopped_by(Stop::Exhausted.name()),
                own_factors: cell.own_factors,
                median_steps: median(&cell.steps),
                median_seconds: median(&cell.seconds),
            }
        };
        self.cells.iter().map(row).collect()
    }

    pub(crate) fn labels(&self) -> Labels {
        Labels::new(self.cells.keys().map(|key| key.series))
    }
}
