use crate::files::{Access, Overwrite, ensure_distinct};
use crate::{Out, choices, files, seeds, terminal};
use anyhow::Result;
use clap::builder::PossibleValue;
use std::path::PathBuf;
use thompson_kex::{AnySecret, Parameters, Party, SeededRng};

/// Draw one party's secret, and write it and the message for the other
#[derive(clap::Args)]
#[command(after_help = "Example:
  thompson keygen --params params.toml --role alice --secret alice.secret --public alice.public")]
pub(crate) struct Args {
    /// The file from `params`
    #[arg(long, value_name = "FILE")]
    params: PathBuf,
    /// Alice sends a w b, and Bob sends b w a
    #[arg(long, ignore_case = true, value_parser = choices::of(&[Party::Alice, Party::Bob], |party| PossibleValue::new(party.name())))]
    role: Party,
    /// Make the result repeatable
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// The secret to write, readable only by you
    #[arg(long, value_name = "FILE")]
    secret: PathBuf,
    /// The message to write
    #[arg(long, value_name = "FILE")]
    public: PathBuf,
    #[command(flatten)]
    overwrite: Overwrite,
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<()> {
        ensure_distinct(&self.secret, [&self.public])?;
        for output in [&self.secret, &self.public].into_iter().filter(|path| !files::is_dash(path))
        {
            ensure_distinct(output, [&self.params])?;
        }
        let parameters = files::read(&self.params, Parameters::from_key_file)?;
        let mut rng = seeds::stream(self.seed, |seed| SeededRng::for_party(seed, self.role))?;
        let secret =
            AnySecret::random_watched(self.role, &parameters, &mut rng, &mut terminal::watch()?)?;
        // An old secret is the last thing to go.
        let outputs = [
            (&*self.public, &*secret.message().to_key_file(), Access::Usual),
            (&*self.secret, &*secret.to_key_file(), Access::Owner),
        ];
        self.overwrite.write_all(&outputs, out)
    }
}
