//! The format of results: one line of JSON a trial.

use crate::named::Named;
use crate::settings::Fields;
use crate::{Name, Settings, Task};
use serde::{Deserialize, Serialize, de};
use std::fmt;
use std::str::FromStr;
use thompson_attack::kex::Parameters;
use thompson_attack::{Budget, Equation, ParameterError, Preset};
use thompson_protocols::{ListsId, Protocol};

pub(crate) const WRONG_KEY: &str = "wrong_key";

/// A result is written in the earliest version that can hold it, so that older releases read all that they
/// would not misread.
const VERSION: u64 = 3;

/// How every line that is written starts.
pub(crate) const OPENING: &str = r#"{"version":"#;

/// The result of one trial. It prints as its line of JSON, and reads from it.
///
/// ```
/// use thompson_experiment::{Preset, Record};
///
/// let line = r#"{"version":1,"method":"paper","s":3,"m":8,"trial":0,"solved":false,"steps":50,
///     "seconds":0.001,"stopped":"steps","seed":1,"settings":{"max_steps":50}}"#;
/// let record: Record = line.parse()?;
/// assert_eq!((record.method, record.stopped.as_deref()), (Preset::Paper, Some("steps")));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
    /// user's attack or exchange.
    pub stopped: Option<String>,
    /// The experiment's seed.
    pub seed: u64,
    /// The budget and the search.
    pub settings: Settings,
    /// The protocol. It means nothing if there is an `exchange`.
    pub protocol: Protocol,
    /// Which lists stand in the place of s, if any do.
    pub lists: Option<ListsId>,
    /// The name of the attack, if the method is [`Preset::Own`].
    pub name: Option<Name>,
    /// The name of the user's exchange, if that was played in place of a protocol.
    pub exchange: Option<Name>,
    /// The equation that fell, if the settings name equations and one did.
    pub equation: Option<Equation>,
    /// Whether its factors are the party's own, and not only equivalent ones. It is unknown for a user's
    /// exchange.
    pub own_factors: Option<bool>,
}

/// Keeps serde out of the public interface, where it would pass by the checks.
#[derive(Serialize, Deserialize)]
struct Line<S = Fields> {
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
    settings: S,
}

/// What version 2 adds. In version 3 the protocol may be null.
#[derive(Serialize, Deserialize)]
struct Second<P> {
    protocol: P,
    lists: Option<String>,
    own: bool,
}

/// What version 3 adds.
#[derive(Default, Serialize, Deserialize)]
struct Third {
    exchange: Option<String>,
    equation: Option<Named<Equation>>,
    own_factors: Option<bool>,
}

/// What version 3 adds to the settings.
#[derive(Default, Serialize, Deserialize)]
struct ThirdSettings {
    equation: Option<String>,
    own_score: Option<String>,
}

/// The fields of both, in one object.
#[derive(Serialize)]
struct Both<A, B> {
    #[serde(flatten)]
    earlier: A,
    #[serde(flatten)]
    later: Option<B>,
}

/// Why a line is not a [`Record`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RecordError {
    /// It is not a result's JSON, for this reason in words for people.
    #[error("not a result: {0}")]
    Malformed(String),
    /// A version that this release does not know.
    #[error("the result has version {0}; this thompson reads versions 1 to {VERSION}")]
    Version(u64),
    /// s or M is not valid.
    #[error(transparent)]
    Parameters(#[from] ParameterError),
}

impl Record {
    /// The result of a task that was solved at no cost.
    pub(crate) fn new(task: Task, seed: u64, budget: Budget) -> Self {
        let Task { method, s, m, trial, protocol, lists, name, exchange, search, own_score } = task;
        Self {
            method,
            s,
            m,
            trial,
            solved: true,
            steps: 0,
            seconds: 0.0,
            stopped: None,
            seed,
            settings: Settings::new(method, search, own_score, budget),
            protocol,
            lists,
            name,
            exchange,
            equation: None,
            own_factors: None,
        }
    }

    /// The same, but not solved, for this reason.
    pub(crate) fn stopped_by(self, reason: &str) -> Self {
        Self { solved: false, stopped: Some(reason.into()), ..self }
    }

    /// What was tried.
    #[must_use]
    pub fn task(&self) -> Task {
        let Self { method, s, m, trial, protocol, lists, name, exchange, settings, .. } = *self;
        let search = settings.search();
        let own_score = settings.own_score;
        Task { method, s, m, trial, protocol, lists, name, exchange, search, own_score }
    }

    fn version(&self) -> u64 {
        let Settings { equations, own_score, .. } = self.settings;
        let is_papers = self.protocol == Protocol::default() && self.lists.is_none();
        if self.exchange.is_some() || equations.is_some() || own_score.is_some() {
            3
        } else if is_papers && Preset::ALL.contains(&self.method) {
            1
        } else {
            2
        }
    }
}

impl fmt::Display for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let version = self.version();
        let third_settings = (version >= 3).then(|| ThirdSettings {
            equation: self.settings.equations.map(|equations| equations.to_string()),
            own_score: self.settings.own_score.map(|name| name.to_string()),
        });
        let line = Line {
            version,
            method: self.task().method_name().into(),
            s: self.lists.is_none().then_some(self.s),
            m: self.m,
            trial: self.trial,
            solved: self.solved,
            steps: self.steps,
            seconds: self.seconds,
            stopped: self.stopped.clone(),
            seed: self.seed,
            settings: Both { earlier: self.settings.fields, later: third_settings },
        };
        let second = (version >= 2).then(|| Second {
            protocol: self.exchange.is_none().then_some(Named(self.protocol)),
            lists: self.lists.map(|id| id.to_string()),
            own: self.name.is_some(),
        });
        let third = (version >= 3).then(|| Third {
            exchange: self.exchange.map(|name| name.to_string()),
            equation: self.equation.map(Named),
            own_factors: self.own_factors,
        });
        let all = Both { earlier: Both { earlier: line, later: second }, later: third };
        f.write_str(&serde_json::to_string(&all).or(Err(fmt::Error))?)
    }
}

fn parsed<T: de::DeserializeOwned>(text: &str, context: &str) -> Result<T, RecordError> {
    serde_json::from_str(text).map_err(|error| {
        let cause = error.to_string();
        let cause = cause.split(" at line ").next().unwrap_or_default();
        RecordError::Malformed(format!("{cause} at column {}{context}", error.column()))
    })
}

fn malformed(cause: impl fmt::Display) -> RecordError {
    RecordError::Malformed(cause.to_string())
}

/// The fields that a line may have beyond those of version 1, or what their absence means.
struct Later {
    second: Second<Option<Named<Protocol>>>,
    third: Third,
    settings: ThirdSettings,
}

impl Later {
    fn of(text: &str, version: u64) -> Result<Self, RecordError> {
        #[derive(Deserialize)]
        struct WithSettings {
            settings: ThirdSettings,
        }
        let context = &format!(", in a line of version {version}");
        let Second { protocol, lists, own } = match version {
            1 => Second { protocol: Named(Protocol::default()), lists: None, own: false },
            2 => parsed(text, context)?,
            3 => {
                let WithSettings { settings } = parsed(text, context)?;
                let second = parsed(text, context)?;
                let third = parsed(text, context)?;
                return Ok(Self { second, third, settings });
            }
            _ => return Err(RecordError::Version(version)),
        };
        let second = Second { protocol: Some(protocol), lists, own };
        Ok(Self { second, third: Third::default(), settings: ThirdSettings::default() })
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
            return Err(malformed("expected one JSON object on each line"));
        }
        let line: Line = parsed(text, "").map_err(|error| match serde_json::from_str(text) {
            Ok(Versioned { version }) if !(1..=VERSION).contains(&version) => {
                RecordError::Version(version)
            }
            _ => error,
        })?;
        let Later { second, third, settings } = Later::of(text, line.version)?;

        let id = |hex: String| {
            ListsId::from_hex(&hex).ok_or_else(|| malformed("`lists` is not 16 hex digits"))
        };
        let lists = second.lists.map(id).transpose()?;
        if line.s.is_some() == lists.is_some() {
            return Err(malformed("expected either `s` or `lists`"));
        }
        if second.protocol.is_some() == third.exchange.is_some() {
            return Err(malformed("expected either `protocol` or `exchange`"));
        }
        Parameters::check(line.s.unwrap_or(2), line.m)?;
        if line.seconds < 0.0 {
            return Err(malformed("`seconds` is negative"));
        }
        let name =
            second.own.then(|| line.method.parse::<Name>()).transpose().map_err(malformed)?;
        let method = if second.own { Some(Preset::Own) } else { Preset::from_name(&line.method) };
        let own_score = settings.own_score.as_deref().map(Name::of_score).transpose();
        let equations = settings.equation.as_deref().map(str::parse).transpose();
        Ok(Self {
            method: method
                .ok_or_else(|| malformed(format_args!("unknown name `{}`", line.method)))?,
            s: line.s.unwrap_or(0),
            m: line.m,
            trial: line.trial,
            solved: line.solved,
            steps: line.steps,
            seconds: line.seconds,
            stopped: line.stopped,
            seed: line.seed,
            settings: Settings {
                fields: line.settings,
                own_score: own_score.map_err(malformed)?,
                equations: equations.map_err(malformed)?,
            },
            protocol: second.protocol.map_or_else(Protocol::default, |Named(protocol)| protocol),
            lists,
            name,
            exchange: third
                .exchange
                .as_deref()
                .map(Name::of_exchange)
                .transpose()
                .map_err(malformed)?,
            equation: third.equation.map(|Named(equation)| equation),
            own_factors: third.own_factors,
        })
    }
}
