//! The options that choose an attack and its budget, shared by `attack` and `experiment`.

use crate::choices;
use anyhow::{Result, ensure};
use clap::builder::{PossibleValue, TypedValueParser};
use std::num::NonZeroU32;
use std::time::Duration;
use thompson_attack::{Budget, Equations, Preset, Score, Search};
use thompson_experiment::Searches;

pub(crate) fn presets() -> impl TypedValueParser<Value = Preset> {
    choices::of(Preset::EVERY, |preset| PossibleValue::new(preset.name()).help(preset.summary()))
}

fn scores() -> impl TypedValueParser<Value = Score> {
    choices::of(Score::ALL, |score| PossibleValue::new(score.name()).help(score.summary()))
}

fn lookaheads() -> impl TypedValueParser<Value = u8> {
    clap::value_parser!(u8).range(..=i64::from(Search::MAX_LOOKAHEAD))
}

const UNUSED: &str =
    "--score, --width, --lookahead, --no-restarts and --equation need --method distance or beam";

#[derive(clap::Args)]
#[command(next_help_heading = "For distance and beam")]
pub(crate) struct SearchOptions {
    /// What the search minimises [default: distance for distance, quotient for beam]
    #[arg(long, value_parser = scores())]
    score: Option<Score>,
    /// Candidates kept at each move, each of which takes a step [default: 1 for distance, 2 for beam]
    #[arg(long, value_name = "N")]
    width: Option<NonZeroU32>,
    /// Further moves that a score looks at, up to 8; each multiplies the steps by about 2s [default: 0]
    #[arg(long, value_name = "N", value_parser = lookaheads())]
    lookahead: Option<u8>,
    /// One pass of 2|w| moves for each equation: with distance, the plain greedy attack
    #[arg(long)]
    no_restarts: bool,
    /// Work only on these of u, v, u-inverse and v-inverse, separated by commas [default: all]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    equation: Vec<Equations>,
}

impl SearchOptions {
    pub(crate) fn names_equations(&self) -> bool {
        !self.equation.is_empty()
    }

    /// Refuses options that none of the methods would use.
    pub(crate) fn of(&self, presets: &[Preset]) -> Result<thompson_attack::SearchOptions> {
        let mut options = thompson_attack::SearchOptions::default();
        options.score = self.score;
        options.width = self.width;
        options.lookahead = self.lookahead;
        options.restarts = self.no_restarts.then_some(false);
        options.equations = self.equation.iter().copied().reduce(Equations::union);
        ensure!(!options.are_unused_by(presets), UNUSED);
        Ok(options)
    }
}

/// [`SearchOptions`] for an experiment, which tries every combination.
#[derive(clap::Args)]
#[command(
    next_help_heading = "For distance and beam; each combination of the lists gets its own trials"
)]
pub(crate) struct SearchLists {
    /// What the search minimises [default: distance for distance, quotient for beam]
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = scores())]
    score: Vec<Score>,
    /// Candidates kept at each move, each of which takes a step [default: 1 for distance, 2 for beam]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    width: Vec<NonZeroU32>,
    /// Further moves that a score looks at, up to 8; each multiplies the steps by about 2s [default: 0]
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = lookaheads())]
    lookahead: Vec<u8>,
    /// One pass of 2|w| moves for each equation: with distance, the plain greedy attack
    #[arg(long)]
    no_restarts: bool,
    /// Work only on u, v, u-inverse or v-inverse, on several as in u+v, or on all; the results then tell
    /// which fell, and whether to the party's own factors
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    equation: Vec<Equations>,
}

impl SearchLists {
    /// Refuses options that none of the methods would use.
    pub(crate) fn of(&self, presets: &[Preset]) -> Result<Searches> {
        let mut searches = Searches::default();
        searches.scores.clone_from(&self.score);
        searches.widths.clone_from(&self.width);
        searches.lookaheads.clone_from(&self.lookahead);
        searches.restarts.extend(self.no_restarts.then_some(false));
        searches.equations.clone_from(&self.equation);
        ensure!(!searches.are_unused_by(presets), UNUSED);
        Ok(searches)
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
    pub(crate) fn budget(&self, default: Budget) -> Budget {
        default.overridden(self.max_steps, self.timeout, self.max_memory)
    }
}

fn duration(text: &str) -> Result<Duration> {
    Ok(match text.parse() {
        Ok(seconds) => Duration::try_from_secs_f64(seconds)?,
        Err(_) => humantime::parse_duration(text)?,
    })
}

pub(crate) fn size(text: &str) -> Result<u64, String> {
    parse_size::parse_size(text).map_err(|_| "expected a size such as 512MiB or 2GB".to_owned())
}
