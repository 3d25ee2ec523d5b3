//! Experiments and their summaries.

use crate::attack::{budget, preset, search};
use crate::convert::{Int, one_or_many, optional, result};
use crate::errors::{Watched, bad, interrupted, warn};
use crate::files::{bad_file, io_error};
use crate::long::{self, BRIEF};
use pyo3::prelude::*;
use pyo3::types::{PyMapping, PyTuple};
use std::fs::File;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use thompson_experiment::{Error, Journal, Plan, Record, Records, Shard, Summary, Watch};

fn file_error(path: &Path, error: Error) -> PyErr {
    match error {
        Error::Io(error) => io_error(path, error),
        other => bad_file(path, other),
    }
}

/// Says whether the file's end was torn.
fn read(path: &Path, watch: &mut Watch<'_>, mut visit: impl FnMut(Record)) -> PyResult<bool> {
    let file = File::open(path).map_err(Error::Io);
    let mut records = file.and_then(Records::new).map_err(|error| file_error(path, error))?;
    for found in &mut records {
        visit(found.map_err(|error| file_error(path, error))?.1);
        watch.work(1 << 8).map_err(interrupted)?;
    }
    Ok(records.is_torn())
}

/// Runs each method on seeded exchanges for each s and M, on all cores, as `thompson experiment` does.
///
/// Returns a dict for each trial, with the fields of the results format, in a fixed order. With out,
/// results are also appended to that file, and the same call resumes it. A search gets 40000 steps
/// unless max_steps or timeout is given. shard=(i, n) runs only share i of n, counted from 1.
/// progress(done, total) is called many times a second. The other keywords are those of attack.
///
/// >>> results = tg.experiment("paper", 3, [8, 32], trials=20, seed=1, max_steps=2000)
/// >>> sum(result["solved"] for result in results)
/// 25
#[pyfunction]
#[pyo3(signature = (
    method, s, m, *, trials, seed, out = None, jobs = None, shard = None, max_steps = None, timeout = None,
    max_memory = None, score = None, width = None, lookahead = None, restarts = None, progress = None
))]
#[expect(clippy::too_many_arguments, reason = "they are keywords")]
pub(crate) fn experiment<'py>(
    method: &Bound<'py, PyAny>,
    s: &Bound<'py, PyAny>,
    m: &Bound<'py, PyAny>,
    trials: Int,
    seed: Int,
    out: Option<PathBuf>,
    jobs: Option<Int>,
    shard: Option<(Int, Int)>,
    max_steps: Option<Int>,
    timeout: Option<f64>,
    max_memory: Option<Int>,
    score: Option<&str>,
    width: Option<Int>,
    lookahead: Option<Int>,
    restarts: Option<bool>,
    progress: Option<&Bound<'py, PyAny>>,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let (py, presets) =
        (method.py(), one_or_many(method, |name| preset(&name.extract::<String>()?))?);
    let numbers =
        |given, name| one_or_many(given, |number| number.extract::<Int>()?.to::<u32>(name));
    let plan = Plan::new(
        seed.to("seed")?,
        &presets,
        &numbers(s, "s")?,
        &numbers(m, "m")?,
        trials.to("trials")?,
    )
    .map_err(bad)?;
    let (number, count) = shard.unwrap_or((Int(1), Int(1)));
    let budget = budget(plan.budget(), max_steps, timeout, max_memory)?;
    let plan = plan
        .with_shard(
            Shard::new(number.to("the shard's number")?, count.to("the number of shards")?)
                .map_err(bad)?,
        )
        .with_budget(budget)
        .with_search(search(&presets, score, width, lookahead, restarts)?);
    let jobs = match optional::<u16>(jobs, "jobs")? {
        Some(0 | 1025..) => return Err(bad("jobs must be from 1 to 1024")),
        jobs => jobs.and_then(|jobs| NonZeroUsize::new(jobs.into())),
    };
    let (records, is_locked) = long::here(py, progress, move |watch| {
        let (mut records, mut is_locked) = (Vec::new(), true);
        if let Some(path) = out {
            let journal = Journal::open_watched(&path, &plan, watch)
                .or_raise(|error| file_error(&path, error))?;
            is_locked = journal.is_locked();
            journal.run_watched(jobs, watch).or_raise(|error| file_error(&path, error))?;
            read(&path, watch, |record| records.push(record))?;
        } else {
            let keep = |record: &Record| {
                records.push(record.clone());
                Ok(())
            };
            plan.run_watched(jobs, keep, watch).or_raise(bad)?;
        }
        records.sort_by_key(|record| (record.method, record.s, record.m, record.trial));
        Ok((records, is_locked))
    })?;
    if !is_locked {
        warn(
            py,
            "the file of results could not be locked; see that no other run writes to it".into(),
        )?;
    }
    let loads = py.import("json")?.getattr("loads")?;
    records.iter().map(|record| loads.call1((record.to_string(),))).collect()
}

/// Sums up results: the dicts of experiment, the paths of its files, or both. Returns a Report.
///
/// A trial counts once, seeds are pooled, and other settings get rows of their own.
///
/// >>> [row] = tg.report(tg.experiment("structural", 3, 8, trials=20, seed=1)).rows
/// >>> row.solved, round(row.interval[0], 3)
/// (20, 0.839)
#[pyfunction]
pub(crate) fn report<'py>(results: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    let (py, mut summary) = (results.py(), Summary::new());
    let dumps = py.import("json")?.getattr("dumps")?;
    let is_one = results.cast::<PyMapping>().is_ok();
    for item in
        if is_one { vec![results.clone()] } else { one_or_many(results, |item| Ok(item.clone()))? }
    {
        if item.cast::<PyMapping>().is_ok() {
            let fields = py.get_type::<pyo3::types::PyDict>().call1((item,))?;
            summary.add(&dumps.call1((fields,))?.extract::<String>()?.parse().map_err(bad)?);
            continue;
        }
        let path: PathBuf = item.extract()?;
        let is_torn;
        let name = path.display().to_string();
        (summary, is_torn) = long::sized(py, BRIEF, move |watch| {
            read(&path, watch, |record| summary.add(&record)).map(|is_torn| (summary, is_torn))
        })?;
        if is_torn {
            warn(py, format!("{name}: the last line is cut short, and is left out"))?;
        }
    }
    if let count @ 1.. = summary.disagreements() {
        warn(py, format!("{count} repeated trials ended differently; the first of each counts"))?;
    }
    let (rows, table, csv, svg) = long::sized(py, BRIEF, move |_| {
        let svg = summary.to_svg().ok_or_else(|| bad("there are no results"))?;
        Ok((summary.rows(), summary.to_string(), summary.to_csv(), svg))
    })?;
    let rows = rows.iter().map(|row| {
        result!(
            py,
            Row {
                method: row.method.name(),
                label: &row.label,
                s: row.s,
                m: row.m,
                trials: row.trials,
                solved: row.solved,
                rate: row.rate(),
                interval: row.interval(),
                median_steps: row.median_steps,
                median_seconds: row.median_seconds,
            }
        )
    });
    let rows = PyTuple::new(py, rows.collect::<PyResult<Vec<_>>>()?)?;
    result!(py, Report { rows: rows, table: table, csv: csv, svg: svg })
}

/// Wilson's score interval at 95% for a rate of success.
///
/// >>> [round(bound, 3) for bound in tg.wilson_interval(0, 200)]
/// [0.0, 0.019]
#[pyfunction]
pub(crate) fn wilson_interval(successes: Int, trials: Int) -> PyResult<(f64, f64)> {
    if successes.0 > trials.0 {
        return Err(bad("there are more successes than trials"));
    }
    Ok(thompson_experiment::wilson_interval(successes.to("successes")?, trials.to("trials")?))
}
