//! The options that choose an attack and its budget, shared by `attack` and `experiment`.

use anyhow::{Result, ensure};
use clap::ValueEnum;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::num::NonZeroU32;
use std::time::Duration;
use thompson_attack::{Budget, Method, Score, Search, Stop};

#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, ValueEnum, Serialize, Deserialize,
)]
#[serde(rename_all = "lowercase")]
pub(crate) enum MethodName {
    /// Reads a secret off the forests; always succeeds, in linear time
    Structural,
    /// Algorithm 1, the paper's length-based attack
    Paper,
    /// Greedy search by distance to the subgroup
    Distance,
    /// Beam search by length
    Beam,
}

#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, ValueEnum, Serialize, Deserialize,
)]
#[serde(rename_all = "lowercase")]
pub(crate) enum ScoreName {
    /// The length of g^-1 y, for a guess g in y = g w h
    Length,
    /// The distance from w^-1 g^-1 y to its subgroup
    Distance,
    /// The length of g^-1 y w^-1
    Quotient,
}

const SCORES: [(ScoreName, Score); 3] = [
    (ScoreName::Length, Score::Length),
    (ScoreName::Distance, Score::Distance),
    (ScoreName::Quotient, Score::Quotient),
];

impl ScoreName {
    pub(crate) fn of(score: Score) -> Option<Self> {
        SCORES.into_iter().find_map(|(name, named)| (named == score).then_some(name))
    }
}

fn write_name(value: &impl ValueEnum, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.pad(value.to_possible_value().ok_or(fmt::Error)?.get_name())
}

impl fmt::Display for MethodName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_name(self, f)
    }
}

impl fmt::Display for ScoreName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_name(self, f)
    }
}

#[derive(clap::Args, Default, PartialEq)]
#[command(next_help_heading = "For distance and beam")]
pub(crate) struct SearchOptions {
    /// What the search minimises [default: distance for distance, quotient for beam]
    #[arg(long, value_enum)]
    score: Option<ScoreName>,
    /// Candidates kept at each move [default: 1 for distance, 2 for beam]
    #[arg(long, value_name = "N")]
    width: Option<NonZeroU32>,
    /// Further moves that a score looks at, up to 8 [default: 0]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(..=i64::from(Search::MAX_LOOKAHEAD)))]
    lookahead: Option<u8>,
    /// One pass of 2|w| moves for each equation: with distance, the plain greedy attack
    #[arg(long)]
    no_restarts: bool,
}

impl SearchOptions {
    /// Refuses options that none of the methods would use.
    pub(crate) fn check(&self, names: &[MethodName]) -> Result<()> {
        ensure!(
            *self == Self::default()
                || names.iter().any(|&name| matches!(self.method(name), Method::Search(_))),
            "--score, --width, --lookahead and --no-restarts need --method distance or beam"
        );
        Ok(())
    }

    pub(crate) fn method(&self, name: MethodName) -> Method {
        let search = match name {
            MethodName::Structural => return Method::Structural,
            MethodName::Paper => return Method::Paper,
            MethodName::Distance => Search::distance(),
            MethodName::Beam => Search::beam(),
        };
        let score = SCORES
            .into_iter()
            .find_map(|(name, score)| (Some(name) == self.score).then_some(score));
        Method::Search(
            search
                .with_score(score.unwrap_or(search.score()))
                .with_width(self.width.unwrap_or(search.width()))
                .with_lookahead(self.lookahead.unwrap_or(search.lookahead()))
                .with_restarts(!self.no_restarts),
        )
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Budget of a search")]
pub(crate) struct BudgetOptions {
    /// The most elements to expand
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
    /// The longest time: seconds, or with a unit as in 500ms and 2min
    #[arg(long, value_name = "TIME", value_parser = duration)]
    timeout: Option<Duration>,
    /// The most memory: bytes, or with a unit as in 512MiB [default: 1GiB]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    max_memory: Option<u64>,
}

impl BudgetOptions {
    /// Giving steps or time replaces both defaults, so that the other does not end a run first.
    pub(crate) fn budget(&self, default: Budget) -> Budget {
        let budget = default.with_max_memory(self.max_memory.or(default.max_memory()));
        match (self.max_steps, self.timeout) {
            (None, None) => budget,
            (steps, time) => budget.with_max_steps(steps).with_max_time(time),
        }
    }
}

fn duration(text: &str) -> Result<Duration> {
    Ok(match text.parse() {
        Ok(seconds) => Duration::try_from_secs_f64(seconds)?,
        Err(_) => humantime::parse_duration(text)?,
    })
}

fn size(text: &str) -> Result<u64, String> {
    parse_size::parse_size(text).map_err(|_| "expected a size such as 512MiB or 2GB".to_owned())
}

/// The value of `stopped` in JSON.
pub(crate) fn stop_name(stop: Stop) -> &'static str {
    match stop {
        Stop::Steps => "steps",
        Stop::Time => "time",
        Stop::Memory => "memory",
        Stop::Interrupted => "interrupted",
        Stop::Exhausted => "exhausted",
        Stop::NoSolution { .. } => "no_solution",
        _ => "failed",
    }
}
