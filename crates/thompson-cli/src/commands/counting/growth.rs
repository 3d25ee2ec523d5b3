use crate::{Out, terminal};
use anyhow::Result;
use std::io::Write;

/// Count the elements of each word length in x0 and x1, on all cores
#[derive(clap::Args)]
#[command(after_help = "Example:\n  thompson growth --radius 22")]
pub(crate) struct Args {
    /// The last length; the time grows with its fourth power
    #[arg(long, visible_alias = "length", value_name = "N", allow_negative_numbers = true)]
    radius: u32,
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<()> {
        let counts = thompson_geom::growth_watched(self.radius, &mut terminal::watch()?)?;
        for (length, count) in counts.iter().enumerate() {
            writeln!(out, "{length} {count}")?;
        }
        Ok(())
    }
}
