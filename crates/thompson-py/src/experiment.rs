//! Experiments and their summaries.

use crate::attack::{budget, search_options};
use crate::convert::{Int, one_or_many, optional, result};
use crate::errors::{Watched, bad, interrupted, warn};
use crate::family::{self, Given, refusal};
use crate::files::{bad_file, io_error};
use crate::long::{self, BRIEF};
use crate::own::Methods;
use pyo3::prelude::*;
use pyo3::types::{PyMapping, PyTuple};
use std::fs::File;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use thompson_experiment::{Error, Journal, Plan, Record, Records, Shard, Summary, Watch};
use thompson_protocols::Choice;

fn file_error(path: &Path, error: Error) -> PyErr {
    match error {
        Error::Io(error) => io_error(path, error),
        Error::OwnAttack(..) | Error::Protocol(_) => raised(error),
        other => bad_file(path, other),
    }
}

/// What a user's function raised comes back as it is, with its traceback.
fn raised(error: Error) -> PyErr {
    match error {
        Error::OwnAttack(task, cause) => match cause.downcast::<PyErr>() {
            Ok(cause) => Python::attach(|py| {
                // Python 3.10 has no notes.
                let _ = cause.value(py).call_method1("add_note", (format!("in {task}"),));
                *cause
            }),
            Err(cause) => bad(Error::OwnAttack(task, cause)),
        },
        Error::Protocol(error) => refusal(error),
        other => bad(other),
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
/// A method is a name or your own function, which takes an Instance and returns the shared element or
/// None. Its results go under its name, or under its key in a dict. Only timeout applies to it: a later
/// answer counts as none. protocol may be several. a_generators and b_generators replace s.
///
/// Returns a dict for each trial, with the fields of the results format, in a fixed order. With out,
/// results are also appended to that file, and the same call resumes it. A search gets 40000 steps
/// unless max_steps or timeout is given. shard=(i, n) runs only share i of n, counted from 1.
/// progress(done, total) is called many times a second. The other keywords are those of attack. An
/// exception that ends a run without out has the finished trials as its `results`.
///
/// >>> results = tg.experiment("paper", 3, [8, 32], trials=20, seed=1, max_steps=2000)
/// >>> sum(result["solved"] for result in results)
/// 25
#[pyfunction]
#[pyo3(signature = (
    method, s = None, m = None, *, trials, seed, protocol = None, a_generators = None, b_generators = None,
    out = None, jobs = None, shard = None, max_steps = None, timeout = None,
    max_memory = None, score = None, width = None, lookahead = None, restarts = None, progress = None
))]
#[expect(clippy::too_many_arguments, reason = "they are keywords")]
pub(crate) fn experiment<'py>(
    method: &Bound<'py, PyAny>,
    s: Given<'_, 'py>,
    m: Given<'_, 'py>,
    trials: Int,
    seed: Int,
    protocol: Given<'_, 'py>,
    a_generators: Given<'_, 'py>,
    b_generators: Given<'_, 'py>,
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
    let (py, Methods { presets, own }) = (method.py(), Methods::of(method)?);
    let numbers =
        |given, name| one_or_many(given, |number| number.extract::<Int>()?.to::<u32>(name));
    let (s, lists) = match (s, family::choice(None, [a_generators, b_generators])?) {
        (None, Choice::Lists(lists)) => (Vec::new(), Some(lists)),
        (Some(s), Choice::Drawn) => (numbers(s, "s")?, None),
        _ => return Err(bad("give either s, or a_generators and b_generators")),
    };
    let named = |given| one_or_many(given, |name| family::protocol(&name.extract::<String>()?));
    let protocols = protocol.map_or(Ok(vec![Default::default()]), named)?;
    let m = family::needed_m(m)?;
    let plan = Plan::new(seed.to("seed")?, &presets, &s, &numbers(m, "m")?, trials.to("trials")?)
        .map_err(bad)?;
    let plan = long::here(py, None, |watch| {
        plan.with_protocols_watched(&protocols, lists, watch).or_raise(raised)
    })?;
    let plan = own
        .into_iter()
        .try_fold(plan, |plan, (name, own)| plan.with_attack(&name, own))
        .map_err(bad)?;
    let (number, count) = shard.unwrap_or((Int(1), Int(1)));
    let budget = budget(plan.budget(), max_steps, timeout, max_memory)?;
    let plan = plan
        .with_shard(
            Shard::new(number.to("the shard's number")?, count.to("the number of shards")?)
                .map_err(bad)?,
        )
        .with_budget(budget)
        .with_search(search_options(&presets, score, width, lookahead, restarts)?);
    let jobs = match optional::<u16>(jobs, "jobs")? {
        Some(0 | 1025..) => return Err(bad("jobs must be from 1 to 1024")),
        jobs => jobs.and_then(|jobs| NonZeroUsize::new(jobs.into())),
    };
    let (mut records, mut is_locked) = (Vec::new(), true);
    let ran = long::here(py, progress, |watch| {
        let Some(path) = &out else {
            let keep = |record: &Record| {
                records.push(record.clone());
                Ok(())
            };
            return plan.run_watched(jobs, keep, watch).or_raise(raised);
        };
        let journal =
            Journal::open_watched(path, &plan, watch).or_raise(|error| file_error(path, error))?;
        is_locked = journal.is_locked();
        journal.run_watched(jobs, watch).or_raise(|error| file_error(path, error))?;
        read(path, watch, |record| records.push(record)).map(drop)
    });
    records.sort_by_key(|record| {
        (record.protocol, record.method, record.name, record.s, record.m, record.trial)
    });
    let loads = py.import("json")?.getattr("loads")?;
    let results = || {
        records
            .iter()
            .map(|record| loads.call1((record.to_string(),)))
            .collect::<PyResult<Vec<_>>>()
    };
    if let Err(error) = ran {
        if out.is_none() {
            // An exception that takes no attributes must still be the one that is raised.
            let _ = error.value(py).setattr("results", results()?);
        }
        return Err(error);
    }
    if !is_locked {
        warn(
            py,
            "the file of results could not be locked; see that no other run writes to it".into(),
        )?;
    }
    results()
}

/// Sums up results: the dicts of experiment, the paths of its files, or both. Returns a Report.
///
/// A trial counts once, seeds are pooled, and other protocols, lists and settings get rows of their own.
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
                method: row.method_name(),
                label: &row.label,
                s: row.lists.is_none().then_some(row.s),
                m: row.m,
                trials: row.trials,
                solved: row.solved,
                rate: row.rate(),
                interval: row.interval(),
                median_steps: row.median_steps,
                median_seconds: row.median_seconds,
                protocol: row.protocol.name(),
                lists: row.lists.map(|id| id.to_string()),
                wrong_keys: row.wrong_keys,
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
