//! Success rates and median costs.

use crate::record::WRONG_KEY;
use crate::{Name, Record, Settings, wilson_interval};
use std::collections::hash_map::Entry;
use std::collections::{BTreeMap, HashMap};
use thompson_attack::Preset;
use thompson_protocols::{ListsId, Protocol};

/// Results, gathered by protocol, lists, method, settings, s and M. Seeds are pooled. It keeps a few
/// dozen bytes for each trial, and prints as a table.
#[derive(Clone, Debug, Default)]
pub struct Summary {
    cells: BTreeMap<(Series, Settings, u32, u32), Cell>,
    disagreements: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Series {
    protocol: Protocol,
    lists: Option<ListsId>,
    method: Preset,
    name: Option<Name>,
}

#[derive(Clone, Debug, Default)]
struct Cell {
    /// By seed and trial.
    solved: HashMap<(u64, u32), bool>,
    wrong_keys: u64,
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
    /// The method's name, and the options that tell these settings from its others in the summary. The
    /// protocol follows unless all are the paper's, and then any lists.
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
    /// The median over all trials, solved or not.
    pub median_steps: f64,
    /// The same for the time.
    pub median_seconds: f64,
    /// The protocol.
    pub protocol: Protocol,
    /// Which lists stand in the place of s, if any do.
    pub lists: Option<ListsId>,
    /// The name of the attack, if the method is [`Preset::Own`].
    pub name: Option<Name>,
}

impl Row {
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
        let Record { protocol, lists, method, name, .. } = *record;
        let series = Series { protocol, lists, method, name };
        let cell = self.cells.entry((series, record.settings, record.s, record.m)).or_default();
        match cell.solved.entry((record.seed, record.trial)) {
            Entry::Occupied(first) => {
                self.disagreements += u64::from(*first.get() != record.solved);
            }
            Entry::Vacant(new) => {
                new.insert(record.solved);
                cell.wrong_keys += u64::from(record.stopped.as_deref() == Some(WRONG_KEY));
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

    /// The rows, by protocol, lists, method, settings, s and M.
    #[must_use]
    pub fn rows(&self) -> Vec<Row> {
        let flags_of = |(series, settings, ..): &(Series, Settings, _, _)| {
            ((series.method, series.name), settings.flags())
        };
        let mut all_flags: Vec<_> = self.cells.keys().map(flags_of).collect();
        all_flags.dedup();
        let names_protocols = self.cells.keys().any(|key| key.0.protocol != Protocol::default());
        let rows = self.cells.iter().map(|(&(series, settings, s, m), cell)| {
            let (Series { protocol, lists, method, name }, mut flags) = (series, settings.flags());
            flags.retain(|flag| {
                all_flags
                    .iter()
                    .any(|(other, flags)| *other == (method, name) && !flags.contains(flag))
            });
            flags.insert(0, name.map_or(method.to_string(), |name| name.to_string()));
            flags.extend(names_protocols.then(|| format!("on {protocol}")));
            flags.extend(lists.map(|id| format!("with lists {id}")));
            Row {
                protocol,
                lists,
                name,
                method,
                settings,
                label: flags.join(" "),
                s,
                m,
                trials: cell.solved.len() as u64,
                solved: cell.solved.values().filter(|solved| **solved).count() as u64,
                wrong_keys: cell.wrong_keys,
                median_steps: median(&cell.steps),
                median_seconds: median(&cell.seconds),
            }
        });
        rows.collect()
    }
}
