//! The options that choose an attack and its budget, shared by `attack` and `experiment`.

use crate::choices;
use anyhow::{Result, ensure};
use clap::builder::{PossibleValue, TypedValueParser};
use std::num::NonZeroU32;
use std::time::Duration;
use thompson_attack::{Budget, Preset, Score, Search};

pub(crate) fn presets() -> impl TypedValueParser<Value = Preset> {
    choices::of(Preset::EVERY, |preset| PossibleValue::new(preset.name()).help(preset.summary()))
}

fn scores() -> impl TypedValueParser<Value = Score> {
    choices::of(Score::ALL, |score| PossibleValue::new(score.name()).help(score.summary()))
}

#[derive(clap::Args)]
#[command(next_help_heading = "For distance and beam")]
pub(crate) struct SearchOptions {
    /// What the search minimises [default: distance for distance, quotient for beam]
    #[arg(long, value_parser = scores())]
    score: Option<Score>,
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
    pub(crate) fn of(&self, presets: &[Preset]) -> Result<thompson_attack::SearchOptions> {
        let mut options = thompson_attack::SearchOptions::default();
        (options.score, options.width, options.lookahead) =
            (self.score, self.width, self.lookahead);
        options.restarts = self.no_restarts.then_some(false);
        ensure!(
            !options.are_unused_by(presets),
            "--score, --width, --lookahead and --no-restarts need --method distance or beam"
        );
        Ok(options)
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
