//! The format of results: one line of JSON a trial.

use crate::{Name, Task};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;
use std::time::Duration;
use thompson_attack::kex::Parameters;
use thompson_attack::{Budget, Method, ParameterError, Preset, Score};
use thompson_protocols::{ListsId, Protocol};

pub(crate) const WRONG_KEY: &str = "wrong_key";

/// A result that version 1 can hold is written in that, so that older releases read it.
const VERSION: u64 = 2;

/// How every line that is written starts.
pub(crate) const OPENING: &str = r#"{"version":"#;

/// The result of one trial. It prints as its line of JSON, and reads from it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Record {
    /// The method.
    pub method: Preset,
    /// The parameter s, or 0 if there are `lists`.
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
    /// The [name](thompson_attack::Stop::name) of the reason, if it was not solved, or `wrong_key` for a
    /// user's attack.
    pub stopped: Option<String>,
    /// The experiment's seed.
    pub seed: u64,
    /// The budget and the search.
    pub settings: Settings,
    /// The protocol.
    pub protocol: Protocol,
    /// Which lists stand in the place of s, if any do.
    pub lists: Option<ListsId>,
    /// The name of the attack, if the method is [`Preset::Own`].
    pub name: Option<Name>,
}

/// Keeps serde out of the public interface, where it would pass by the checks.
#[derive(Serialize, Deserialize)]
struct Line {
    version: u64,
    method: String,
    s: Option<u32>,
    m: u32,
    trial: u32,
    solved: bool,
    steps: u64,
    seconds: f64,
    stopped: Option<String>,
    seed: u64,
    settings: Fields,
}

#[derive(Serialize)]
struct Written {
    #[serde(flatten)]
    line: Line,
    #[serde(flatten)]
    later: Option<Later>,
}

/// What version 2 adds.
#[derive(Serialize, Deserialize)]
struct Later {
    protocol: Named<Protocol>,
    lists: Option<String>,
    own: bool,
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
    #[error("the result has version {0}; this thompson reads versions 1 and {VERSION}")]
    Version(u64),
    /// s or M is not valid.
    #[error(transparent)]
    Parameters(#[from] ParameterError),
}

impl Settings {
    pub(crate) fn new(method: Method, budget: Budget) -> Self {
        let budget = match method {
            Method::Own => Budget::unlimited().with_max_time(budget.max_time()),
            _ => budget,
        };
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
    pub(crate) fn new(
        task: Task,
        seed: u64,
        settings: Settings,
        stopped: Option<&str>,
        steps: u64,
        time: Duration,
    ) -> Self {
        let Task { method, s, m, trial, protocol, lists, name } = task;
        let (solved, stopped, seconds) =
            (stopped.is_none(), stopped.map(String::from), time.as_secs_f64());
        Self {
            method,
            s,
            m,
            trial,
            solved,
            steps,
            seconds,
            stopped,
            seed,
            settings,
            protocol,
            lists,
            name,
        }
    }

    /// What was tried.
    #[must_use]
    pub fn task(&self) -> Task {
        let Self { method, s, m, trial, protocol, lists, name, .. } = *self;
        Task { method, s, m, trial, protocol, lists, name }
    }
}

impl fmt::Display for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { m, trial, solved, steps, seconds, seed, protocol, lists, .. } = *self;
        let is_early = protocol == Protocol::default()
            && lists.is_none()
            && Preset::ALL.contains(&self.method);
        let later = (!is_early).then(|| Later {
            protocol: Named(protocol),
            lists: lists.map(|id| id.to_string()),
            own: self.name.is_some(),
        });
        let (version, method) =
            (if is_early { 1 } else { VERSION }, self.task().method_name().into());
        let (s, stopped, settings) =
            (lists.is_none().then_some(self.s), self.stopped.clone(), self.settings.0);
        let line =
            Line { version, method, s, m, trial, solved, steps, seconds, stopped, seed, settings };
        f.write_str(&serde_json::to_string(&Written { line, later }).or(Err(fmt::Error))?)
    }
}

fn parsed<T: de::DeserializeOwned>(text: &str, context: &str) -> Result<T, RecordError> {
    serde_json::from_str(text).map_err(|error| {
        let cause = error.to_string();
        let cause = cause.split(" at line ").next().unwrap_or_default();
        RecordError::Malformed(format!("{cause} at column {}{context}", error.column()))
    })
}

impl FromStr for Record {
    type Err = RecordError;

    fn from_str(text: &str) -> Result<Self, RecordError> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u64,
        }
        let malformed = |cause: &dyn fmt::Display| RecordError::Malformed(cause.to_string());
        if !text.trim_start().starts_with('{') {
            return Err(malformed(&"expected one JSON object on each line"));
        }
        let Line { version, method, s, m, trial, solved, steps, seconds, stopped, seed, settings } =
            parsed(text, "").map_err(|error| match serde_json::from_str(text) {
                Ok(Versioned { version: version @ (0 | 3..) }) => RecordError::Version(version),
                _ => error,
            })?;
        let Later { protocol: Named(protocol), lists, own } = match version {
            1 => Later { protocol: Named(Protocol::default()), lists: None, own: false },
            VERSION => parsed(text, ", in a line of version 2")?,
            _ => return Err(RecordError::Version(version)),
        };
        let id = |hex: String| {
            ListsId::from_hex(&hex).ok_or_else(|| malformed(&"`lists` is not 16 hex digits"))
        };
        let lists = lists.map(id).transpose()?;
        if s.is_some() == lists.is_some() {
            return Err(malformed(&"expected either `s` or `lists`"));
        }
        Parameters::check(s.unwrap_or(2), m)?;
        if seconds < 0.0 {
            return Err(malformed(&"`seconds` is negative"));
        }
        let name =
            own.then(|| method.parse::<Name>()).transpose().map_err(|error| malformed(&error))?;
        let preset = if own { Some(Preset::Own) } else { Preset::from_name(&method) };
        let method = preset.ok_or_else(|| malformed(&format_args!("unknown name `{method}`")))?;
        let (s, settings) = (s.unwrap_or(0), Settings(settings));
        Ok(Self {
            method,
            s,
            m,
            trial,
            solved,
            steps,
            seconds,
            stopped,
            seed,
            settings,
            protocol,
            lists,
            name,
        })
    }
}

/// A value that is stored as its name, and ordered as it is listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Named<T>(T);

trait Listed: Copy + Eq + 'static {
    const LIST: &[Self];
    const NAME: fn(Self) -> &'static str;
}

impl Listed for Protocol {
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
