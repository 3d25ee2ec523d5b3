//! The format of results: one line of JSON a trial.

use crate::Task;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;
use thompson_attack::kex::Parameters;
use thompson_attack::{Budget, Method, Outcome, ParameterError, Preset, Score};

const VERSION: u64 = 1;

/// How every line that is written starts.
pub(crate) const OPENING: &str = r#"{"version":"#;

/// The result of one trial. It prints as its line of JSON, and reads from it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Record {
    /// The method.
    pub method: Preset,
    /// The parameter s.
    pub s: u32,
    /// The parameter M.
    pub m: u32,
    /// The exchange's number, from 0.
    pub trial: u32,
    /// Whether the parties' key was found.
    pub solved: bool,
    /// The steps that the attack took.
    pub steps: u64,
    /// The time that it took, without making the exchange.
    pub seconds: f64,
    /// The [name](thompson_attack::Stop::name) of the reason, if it was not solved.
    pub stopped: Option<String>,
    /// The experiment's seed.
    pub seed: u64,
    /// The budget and the search.
    pub settings: Settings,
}

/// Keeps serde out of the public interface, where it would pass by the checks.
#[derive(Serialize, Deserialize)]
struct Line {
    version: u64,
    method: Named<Preset>,
    s: u32,
    m: u32,
    trial: u32,
    solved: bool,
    steps: u64,
    seconds: f64,
    stopped: Option<String>,
    seed: u64,
    settings: Fields,
}

/// All that decides a result, beside the method and the exchange.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Settings(pub(crate) Fields);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct Fields {
    max_steps: Option<u64>,
    timeout_ns: Option<u64>,
    max_memory: Option<u64>,
    score: Option<Named<Score>>,
    width: Option<u32>,
    lookahead: Option<u8>,
    restarts: Option<bool>,
}

/// Why a line is not a [`Record`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RecordError {
    /// It is not a result's JSON, for this reason in words for people.
    #[error("not a result: {0}")]
    Malformed(String),
    /// A version that this release does not know.
    #[error("the result has version {0}; this thompson reads version {VERSION}")]
    Version(u64),
    /// s or M is not valid.
    #[error(transparent)]
    Parameters(#[from] ParameterError),
}

impl Settings {
    pub(crate) fn new(method: Method, budget: Budget) -> Self {
        let search = if let Method::Search(search) = method { Some(search) } else { None };
        Self(Fields {
            max_steps: budget.max_steps(),
            timeout_ns: budget
                .max_time()
                .map(|time| time.as_nanos().try_into().unwrap_or(u64::MAX)),
            max_memory: budget.max_memory(),
            score: search.map(|search| Named(search.score())),
            width: search.map(|search| search.width().get()),
            lookahead: search.map(|search| search.lookahead()),
            restarts: search.map(|search| search.restarts()),
        })
    }

    /// The options of the `thompson` command that ask for these settings.
    #[must_use]
    pub fn flags(&self) -> Vec<String> {
        let Fields { max_steps, timeout_ns, max_memory, score, width, lookahead, restarts } =
            self.0;
        let flags = [
            max_steps.map(|steps| format!("--max-steps {steps}")),
            timeout_ns.map(|time| format!("--timeout {}", time as f64 / 1e9)),
            max_memory.map(|bytes| format!("--max-memory {bytes}")),
            score.map(|score| format!("--score {}", score.0.name())),
            width.map(|width| format!("--width {width}")),
            lookahead.map(|moves| format!("--lookahead {moves}")),
            (restarts == Some(false)).then(|| "--no-restarts".to_owned()),
        ];
        flags.into_iter().flatten().collect()
    }
}

impl Record {
    pub(crate) fn new(task: Task, seed: u64, settings: Settings, outcome: &Outcome) -> Self {
        let Task { method, s, m, trial } = task;
        let stopped = outcome.result.as_ref().err().map(|stop| stop.name().to_owned());
        let (steps, seconds) = (outcome.progress.steps, outcome.progress.elapsed.as_secs_f64());
        Self {
            method,
            s,
            m,
            trial,
            solved: stopped.is_none(),
            steps,
            seconds,
            stopped,
            seed,
            settings,
        }
    }

    /// What was tried.
    #[must_use]
    pub fn task(&self) -> Task {
        Task { method: self.method, s: self.s, m: self.m, trial: self.trial }
    }
}

impl fmt::Display for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { method, s, m, trial, solved, steps, seconds, stopped, seed, settings } =
            self.clone();
        let (version, method, settings) = (VERSION, Named(method), settings.0);
        let line =
            Line { version, method, s, m, trial, solved, steps, seconds, stopped, seed, settings };
        f.write_str(&serde_json::to_string(&line).or(Err(fmt::Error))?)
    }
}

impl FromStr for Record {
    type Err = RecordError;

    fn from_str(text: &str) -> Result<Self, RecordError> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u64,
        }
        if !text.trim_start().starts_with('{') {
            return Err(RecordError::Malformed("expected one JSON object on each line".into()));
        }
        let Line { version, method, s, m, trial, solved, steps, seconds, stopped, seed, settings } =
            serde_json::from_str(text).map_err(|error| match serde_json::from_str(text) {
                Ok(Versioned { version }) if version != VERSION => RecordError::Version(version),
                _ => {
                    let cause = error.to_string();
                    let cause = cause.split(" at line ").next().unwrap_or_default();
                    RecordError::Malformed(format!("{cause} at column {}", error.column()))
                }
            })?;
        if version != VERSION {
            return Err(RecordError::Version(version));
        }
        Parameters::check(s, m)?;
        if seconds < 0.0 {
            return Err(RecordError::Malformed("`seconds` is negative".into()));
        }
        let (method, settings) = (method.0, Settings(settings));
        Ok(Self { method, s, m, trial, solved, steps, seconds, stopped, seed, settings })
    }
}

/// A value that is stored as its name, and ordered as it is listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Named<T>(T);

trait Listed: Copy + Eq + 'static {
    const LIST: &[Self];
    const NAME: fn(Self) -> &'static str;
}

impl Listed for Preset {
    const LIST: &[Self] = Self::ALL;
    const NAME: fn(Self) -> &'static str = Self::name;
}

impl Listed for Score {
    const LIST: &[Self] = Self::ALL;
    const NAME: fn(Self) -> &'static str = Self::name;
}

impl<T: Listed> Serialize for Named<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(T::NAME(self.0))
    }
}

impl<'de, T: Listed> Deserialize<'de> for Named<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let name = String::deserialize(deserializer)?;
        let found = T::LIST.iter().copied().find(|&value| T::NAME(value) == name);
        found.map(Self).ok_or_else(|| de::Error::custom(format_args!("unknown name `{name}`")))
    }
}

impl<T: Listed> Ord for Named<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        let place = |named: &Self| T::LIST.iter().position(|value| *value == named.0);
        place(self).cmp(&place(other))
    }
}

impl<T: Listed> PartialOrd for Named<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
