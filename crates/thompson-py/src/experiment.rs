//! Experiments and their summaries.

use crate::attack::{self, budget};
use crate::convert::{self, Int, one_or_many, result};
use crate::errors::{Watched, bad, interrupted, warn};
use crate::family::{self, Given, refusal};
use crate::files::{bad_file, io_error};
use crate::long::{self, BRIEF};
use crate::own::{Choices, Function};
use crate::score::Score;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyMapping, PyTuple};
use std::fs::File;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use thompson_experiment::{
    Error, Journal, Plan, Record, Records, Row, Searches, Shard, Summary, Watch,
};
use thompson_protocols::Choice;

fn file_error(path: &Path, error: Error) -> PyErr {
    match error {
        Error::Io(error) => io_error(path, error),
        Error::OwnAttack(..) | Error::OwnExchange(..) | Error::Protocol(_) => raised(error),
        other => bad_file(path, other),
    }
}

/// What a user's function raised comes back as it is, with its traceback.
fn raised(error: Error) -> PyErr {
    let (place, cause) = match error {
        Error::OwnAttack(task, cause) => (task.to_string(), cause),
        Error::OwnExchange(task, seed, cause) => (format!("{task}, with the seed {seed}"), cause),
        Error::Protocol(error) => return refusal(error),
        other => return bad(other),
    };
    match cause.downcast::<PyErr>() {
        Ok(cause) => Python::attach(|py| {
            // Python 3.10 has no notes.
            let _ = cause.value(py).call_method1("add_note", (format!("in {place}"),));
            *cause
        }),
        Err(cause) => bad(format_args!("{place}: {cause}")),
    }
}

/// The values of a keyword that takes one or several.
fn each<'py, T>(
    given: Given<'_, 'py>,
    value: impl Fn(&Bound<'py, PyAny>) -> PyResult<T>,
) -> PyResult<Vec<T>> {
    given.map_or(Ok(Vec::new()), |given| one_or_many(given, value))
}

fn with_scores(given: Given<'_, '_>) -> PyResult<Searches> {
    let mut searches = Searches::default();
    let Some(given) = given else { return Ok(searches) };
    let Choices { names, functions } = Choices::of(given, "a score")?;
    searches.scores = names.iter().map(|name| attack::score(name)).collect::<PyResult<_>>()?;
    for (name, function) in functions {
        searches = searches.with_own_score(&name, Score::of(&function)?).map_err(bad)?;
    }
    Ok(searches)
}

fn exchange_functions<'py>(given: Given<'_, 'py>) -> PyResult<Vec<(String, Bound<'py, PyAny>)>> {
    let Some(given) = given else { return Ok(Vec::new()) };
    let Choices { names, functions } = Choices::of(given, "an exchange")?;
    match names.first() {
        Some(name) => Err(PyTypeError::new_err(format!(
            "exchanges takes functions; for a built-in one, give protocol={name:?}"
        ))),
        None => Ok(functions),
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
/// exchanges are your own functions, named in the same way. Each takes s, M and a seed, and returns the
/// public data and the shared value. Every method applies to an Instance. Any other object goes to your own
/// attacks alone, and == judges their answers. With exchanges, a protocol is played only if it is named.
///
/// score, width, lookahead, restarts and equation may be lists, and each combination gets its own trials.
/// A score may be your own function too. With equation, a result tells which one fell, and whether to the
/// party's own factors.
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
    max_memory = None, score = None, width = None, lookahead = None, restarts = None, progress = None,
    equation = None, exchanges = None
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
    score: Given<'_, 'py>,
    width: Given<'_, 'py>,
    lookahead: Given<'_, 'py>,
    restarts: Given<'_, 'py>,
    progress: Given<'_, 'py>,
    equation: Given<'_, 'py>,
    exchanges: Given<'_, 'py>,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let methods = Choices::of(method, "a method")?;
    let presets = methods.names.iter().map(|name| attack::preset(name));
    let presets = presets.collect::<PyResult<Vec<_>>>()?;
    let exchanges = exchange_functions(exchanges)?;
    let numbers =
        |given, name| one_or_many(given, |number| number.extract::<Int>()?.to::<u32>(name));
    let (s, lists) = match (s, family::choice(None, [a_generators, b_generators])?) {
        (None, Choice::Lists(lists)) => (Vec::new(), Some(lists)),
        (Some(s), Choice::Drawn) => (numbers(s, "s")?, None),
        _ => return Err(bad("give either s, or a_generators and b_generators")),
    };
    if lists.is_some() && !exchanges.is_empty() {
        return Err(bad("your own exchanges need s, and choose their lists themselves"));
    }
    let m = numbers(family::needed_m(m)?, "m")?;
    let mut plan =
        Plan::new(seed.to("seed")?, &presets, &s, &m, trials.to("trials")?).map_err(bad)?;
    if protocol.is_some() || exchanges.is_empty() {
        let protocols = match protocol {
            Some(_) => each(protocol, |name| family::protocol(&name.extract::<String>()?))?,
            None => vec![Default::default()],
        };
        plan = long::here(method.py(), None, |watch| {
            plan.with_protocols_watched(&protocols, lists, watch).or_raise(raised)
        })?;
    }
    for (name, function) in methods.functions {
        plan = plan.with_attack(&name, Function(function.unbind())).map_err(bad)?;
    }
    for (name, function) in exchanges {
        plan = plan.with_exchange(&name, Function(function.unbind())).map_err(bad)?;
    }

    let mut searches = with_scores(score)?;
    searches.widths = each(width, |width| attack::positive_width(width.extract()?))?;
    searches.lookaheads = each(lookahead, |moves| attack::lookahead(moves.extract()?))?;
    searches.restarts = each(restarts, |restarts| restarts.extract())?;
    searches.equations = equation.map(attack::equations).transpose()?.unwrap_or_default();
    if searches.are_unused_by(&presets) {
        return Err(attack::unused_options());
    }
    let (number, count) = shard.unwrap_or((Int(1), Int(1)));
    let shard = Shard::new(number.to("the shard's number")?, count.to("the number of shards")?);
    let budget = budget(plan.budget(), max_steps, timeout, max_memory)?;
    let plan = plan.with_shard(shard.map_err(bad)?).with_budget(budget).with_searches(searches);
    carry_out(method.py(), &plan, out.as_deref(), convert::jobs(jobs)?, progress)
}

fn carry_out<'py>(
    py: Python<'py>,
    plan: &Plan,
    out: Option<&Path>,
    jobs: Option<NonZeroUsize>,
    progress: Given<'_, 'py>,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let mut records = Vec::new();
    let mut is_locked = true;
    let ran = long::here(py, progress, |watch| {
        let Some(path) = out else {
            let keep = |record: &Record| {
                records.push(record.clone());
                Ok(())
            };
            return plan.run_watched(jobs, keep, watch).or_raise(raised);
        };
        let journal =
            Journal::open_watched(path, plan, watch).or_raise(|error| file_error(path, error))?;
        is_locked = journal.is_locked();
        journal.run_watched(jobs, watch).or_raise(|error| file_error(path, error))?;
        read(path, watch, |record| records.push(record)).map(drop)
    });
    records.sort_by_key(|record| {
        let series =
            (record.exchange, record.protocol, record.method, record.name, record.settings);
        (series, record.s, record.m, record.trial)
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
/// A trial counts once, seeds are pooled, and other exchanges, protocols, lists and settings get rows of
/// their own.
///
/// >>> [row] = tg.report(tg.experiment("structural", 3, 8, trials=20, seed=1)).rows
/// >>> row.solved, round(row.interval[0], 3)
/// (20, 0.839)
#[pyfunction]
pub(crate) fn report<'py>(results: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    let py = results.py();
    let mut summary = Summary::new();
    let dumps = py.import("json")?.getattr("dumps")?;
    let is_one = results.cast::<PyMapping>().is_ok();
    let items =
        if is_one { vec![results.clone()] } else { one_or_many(results, |item| Ok(item.clone()))? };
    for item in items {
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
    let (summary, svg) = long::sized(py, BRIEF, move |_| {
        let svg = summary.to_svg().ok_or_else(|| bad("there are no results"))?;
        Ok((summary, svg))
    })?;
    let rows = py.detach(|| summary.rows());
    let rows = rows.iter().map(|row| describe(py, row)).collect::<PyResult<Vec<_>>>()?;
    result!(
        py,
        Report {
            rows: PyTuple::new(py, rows)?,
            table: py.detach(|| summary.to_string()),
            csv: py.detach(|| summary.to_csv()),
            svg: svg,
            outcomes_csv: py.detach(|| summary.to_csv_with_outcomes()),
        }
    )
}

fn describe<'py>(py: Python<'py>, row: &Row) -> PyResult<Bound<'py, PyAny>> {
    let search = row.settings.search();
    let own_score = row.settings.own_score().map(|name| name.to_string());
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
            protocol: row.exchange.is_none().then_some(row.protocol.name()),
            lists: row.lists.map(|id| id.to_string()),
            wrong_keys: row.wrong_keys,
            out_of_budget: row.out_of_budget(),
            out_of_steps: row.out_of_steps,
            out_of_time: row.out_of_time,
            out_of_memory: row.out_of_memory,
            own_factors: row.own_factors,
            exchange: row.exchange.map(|name| name.to_string()),
            score: own_score.or(search.score.map(|score| score.name().into())),
            width: search.width,
            lookahead: search.lookahead,
            restarts: search.restarts,
            equation: search.equations.map(|equations| equations.to_string()),
        }
    )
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
