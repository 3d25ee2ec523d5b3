//! Success rates and median costs.

use crate::{Record, Settings, wilson_interval};
use std::collections::hash_map::Entry;
use std::collections::{BTreeMap, HashMap};
use thompson_attack::Preset;

/// Results, gathered by method, settings, s and M. Seeds are pooled. It keeps a few dozen bytes for each
/// trial, and prints as a table.
#[derive(Clone, Debug, Default)]
pub struct Summary {
    cells: BTreeMap<(Preset, Settings, u32, u32), Cell>,
    disagreements: u64,
}

#[derive(Clone, Debug, Default)]
struct Cell {
    /// By seed and trial.
    solved: HashMap<(u64, u32), bool>,
    steps: Vec<f64>,
    seconds: Vec<f64>,
}

/// The trials of one method with the same settings, s and M.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// The method.
    pub method: Preset,
    /// The budget and the search.
    pub settings: Settings,
    /// The method's name, and the options that tell these settings from its others in the summary.
    pub label: String,
    /// The parameter s.
    pub s: u32,
    /// The parameter M.
    pub m: u32,
    /// The number of different trials.
    pub trials: u64,
    /// How many of them were solved.
    pub solved: u64,
    /// The median over all trials, solved or not.
    pub median_steps: f64,
    /// The same for the time.
    pub median_seconds: f64,
}

impl Row {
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
        let cell =
            self.cells.entry((record.method, record.settings, record.s, record.m)).or_default();
        match cell.solved.entry((record.seed, record.trial)) {
            Entry::Occupied(first) => {
                self.disagreements += u64::from(*first.get() != record.solved);
            }
            Entry::Vacant(new) => {
                new.insert(record.solved);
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

    /// The rows, by method, settings, s and M.
    #[must_use]
    pub fn rows(&self) -> Vec<Row> {
        let mut all_flags: Vec<_> =
            self.cells.keys().map(|(method, settings, ..)| (*method, settings.flags())).collect();
        all_flags.dedup();
        let rows = self.cells.iter().map(|(&(method, settings, s, m), cell)| {
            let mut flags = settings.flags();
            flags.retain(|flag| {
                all_flags.iter().any(|(other, flags)| *other == method && !flags.contains(flag))
            });
            flags.insert(0, method.to_string());
            Row {
                method,
                settings,
                label: flags.join(" "),
                s,
                m,
                trials: cell.solved.len() as u64,
                solved: cell.solved.values().filter(|solved| **solved).count() as u64,
                median_steps: median(&cell.steps),
                median_seconds: median(&cell.seconds),
            }
        });
        rows.collect()
    }
}
