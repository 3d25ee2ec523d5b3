use crate::files::Overwrite;
use crate::seeds::{self, Sizes};
use crate::{Out, terminal};
use anyhow::Result;
use std::path::PathBuf;
use thompson_kex::{Parameters, SeededRng};

/// Draw the public parameters of a (broken) key exchange
#[derive(clap::Args)]
#[command(after_help = "Example:\n  thompson params --s 3 --m 256 --out params.toml")]
pub(crate) struct Args {
    #[command(flatten)]
    sizes: Sizes,
    /// Make the result repeatable
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// The file to write
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    #[command(flatten)]
    overwrite: Overwrite,
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<()> {
        let Sizes { s, m } = self.sizes;
        let mut rng = seeds::stream(self.seed, SeededRng::for_parameters)?;
        let parameters = Parameters::random_with_watched(s, m, &mut rng, &mut terminal::watch()?)?;
        self.overwrite.write(&self.out, &parameters.to_key_file(), out)
    }
}
