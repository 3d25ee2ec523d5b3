use crate::Out;
use anyhow::Result;
use std::io::Write;

/// Count the elements of each word length in x0 and x1
#[derive(clap::Args)]
#[command(after_help = "Example:\n  thompson growth --radius 22")]
pub(crate) struct Args {
    /// The last length, up to 300; the time grows with its cube
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(..=300), allow_negative_numbers = true)]
    radius: u32,
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<()> {
        for (length, count) in thompson_geom::growth(self.radius)?.iter().enumerate() {
            writeln!(out, "{length} {count}")?;
        }
        Ok(())
    }
}
