//! The budget and the search of a trial.

use crate::Name;
use crate::named::Named;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::num::NonZeroU32;
use thompson_attack::{Budget, Equations, Method, Preset, Score, SearchOptions};

/// All that decides a result, beside the method and the exchange. It prints as its
/// [`values`](Self::values).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Settings {
    pub(crate) own_score: Option<Name>,
    pub(crate) fields: Fields,
    pub(crate) equations: Option<Equations>,
}

/// Those that every version of the results has.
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

/// One of the [`Settings`], for a front end to put in its own words.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Setting {
    /// `max_steps`, `timeout`, `max_memory`, `score`, `width`, `lookahead`, `restarts` or `equation`.
    pub name: &'static str,
    /// A number, a name, or `false` for `restarts`. The timeout is in seconds.
    pub value: String,
}

impl Setting {
    /// The value with its unit, if this is a part of the budget.
    pub(crate) fn amount(&self) -> Option<String> {
        let unit = match self.name {
            "max_steps" => "steps",
            "timeout" => "s",
            "max_memory" => "bytes",
            _ => return None,
        };
        Some(format!("{} {unit}", self.value))
    }

    /// As the label of a row has it. Labels are stored in CSV files and plots, so their form is frozen.
    pub(crate) fn label(&self) -> String {
        match self.name {
            "restarts" => "--no-restarts".into(),
            name => format!("--{} {}", name.replace('_', "-"), self.value),
        }
    }
}

/// The budget of a plan that is given no other. It has no limit of time, which would make results depend on
/// the machine.
pub(crate) fn default_budget() -> Budget {
    Budget::default().with_max_steps(40_000).with_max_time(None)
}

impl Settings {
    /// Keeps only what the method uses.
    pub(crate) fn new(
        method: Preset,
        options: SearchOptions,
        own_score: Option<Name>,
        budget: Budget,
    ) -> Self {
        let budget = match method {
            Preset::Own => Budget::unlimited().with_max_time(budget.max_time()),
            _ => budget,
        };
        let search = match method.method(options) {
            Method::Search(search) => Some(search),
            _ => None,
        };
        let fields = Fields {
            max_steps: budget.max_steps(),
            timeout_ns: budget
                .max_time()
                .map(|time| time.as_nanos().try_into().unwrap_or(u64::MAX)),
            max_memory: budget.max_memory(),
            score: search.map(|search| Named(search.score())),
            width: search.map(|search| search.width().get()),
            lookahead: search.map(|search| search.lookahead()),
            restarts: search.map(|search| search.restarts()),
        };
        Self { fields, own_score: search.and(own_score), equations: search.and(options.equations) }
    }

    /// Those that a method has if it is given none.
    pub(crate) fn default_of(method: Preset) -> Self {
        Self::new(method, SearchOptions::default(), None, default_budget())
    }

    /// The options of `distance` and `beam`. For other methods none is set.
    #[must_use]
    pub fn search(&self) -> SearchOptions {
        let mut options = SearchOptions::default();
        options.score = self.fields.score.map(|Named(score)| score);
        options.width = self.fields.width.and_then(NonZeroU32::new);
        options.lookahead = self.fields.lookahead;
        options.restarts = self.fields.restarts;
        options.equations = self.equations;
        options
    }

    /// The name of the user's score, if that took the place of the method's own.
    #[must_use]
    pub fn own_score(&self) -> Option<Name> {
        self.own_score
    }

    /// What has to be asked for to get these settings.
    #[must_use]
    pub fn values(&self) -> Vec<Setting> {
        let Fields { max_steps, timeout_ns, max_memory, score, width, lookahead, restarts } =
            self.fields;
        let own_score = self.own_score.as_ref().map(Name::as_str);
        let values = [
            ("max_steps", max_steps.map(|steps| steps.to_string())),
            ("timeout", timeout_ns.map(|time| (time as f64 / 1e9).to_string())),
            ("max_memory", max_memory.map(|bytes| bytes.to_string())),
            ("score", own_score.or(score.map(|Named(score)| score.name())).map(String::from)),
            ("width", width.map(|width| width.to_string())),
            ("lookahead", lookahead.map(|moves| moves.to_string())),
            ("restarts", (restarts == Some(false)).then(|| false.to_string())),
            ("equation", self.equations.map(|equations| equations.to_string())),
        ];
        values
            .into_iter()
            .filter_map(|(name, value)| Some(Setting { name, value: value? }))
            .collect()
    }

    /// The [`values`](Self::values) as the label of a [`Row`](crate::Row) writes them, which is also how
    /// the `thompson` command takes them.
    #[must_use]
    pub fn flags(&self) -> Vec<String> {
        self.values().iter().map(Setting::label).collect()
    }
}

impl fmt::Display for Settings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = |Setting { name, value }| format!("{name}={value}");
        let all: Vec<_> = self.values().into_iter().map(shown).collect();
        f.write_str(&if all.is_empty() { "no budget".into() } else { all.join(", ") })
    }
}
