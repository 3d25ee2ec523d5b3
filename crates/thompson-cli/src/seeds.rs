//! The random streams behind `--seed`.

use crate::terminal;
use anyhow::{Context, Result};
use thompson_kex::SeededRng;

fn random_number() -> Result<u64> {
    getrandom::u64().context("the system gave no random numbers")
}

pub(crate) fn fresh() -> Result<u64> {
    random_number().map(SeededRng::short_seed)
}

/// A seed long enough that no two of many runs draw the same, and a note of it.
pub(crate) fn announced() -> Result<u64> {
    let seed = random_number()? & SeededRng::MAX_PORTABLE_SEED;
    terminal::note(format_args!("repeat with --seed {seed}"));
    Ok(seed)
}

/// Warns of a seed that would not come back from JSON.
pub(crate) fn check(seed: u64) {
    if seed > SeededRng::MAX_PORTABLE_SEED {
        terminal::warn(format_args!(
            "the seed {seed} is 2^53 or more; jq and JavaScript round such numbers to another seed"
        ));
    }
}

/// The stream that `of_seed` gives, or without a seed one that the system keys.
pub(crate) fn stream(
    seed: Option<u64>,
    of_seed: impl FnOnce(u64) -> SeededRng,
) -> Result<SeededRng> {
    Ok(match seed {
        Some(seed) => {
            check(seed);
            of_seed(seed)
        }
        None => SeededRng::from_entropy(random_number)?,
    })
}

/// s and M, each given or drawn.
#[derive(clap::Args)]
pub(crate) struct Sizes {
    /// The s of A_s and B_s, from 2 to 1024 [default: drawn from 3 to 8]
    #[arg(long, allow_negative_numbers = true)]
    pub(crate) s: Option<u32>,
    /// The length M of w and of each secret, even and up to 10^7 [default: drawn from 256 to 320]
    #[arg(long, allow_negative_numbers = true)]
    pub(crate) m: Option<u32>,
}

impl Sizes {
    /// The options that give the same draw again.
    pub(crate) fn flags(&self, seed: u64) -> String {
        let given = |name: &str, value: Option<u32>| {
            value.map(|value| format!("--{name} {value} ")).unwrap_or_default()
        };
        format!("{}{}--seed {seed}", given("s", self.s), given("m", self.m))
    }
}
