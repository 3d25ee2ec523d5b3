use crate::files::atomic::{Access, Overwrite, ensure_distinct};
use crate::files::key_format::{read_parameters, write_message, write_secret};
use crate::{files, seeds};
use anyhow::Result;
use std::path::PathBuf;
use thompson_kex::{Alice, Bob, Role, Secret, SeededRng};

#[derive(Clone, Copy, clap::ValueEnum)]
enum RoleName {
    Alice,
    Bob,
}

/// Draw one party's secret, and write it and the message for the other
#[derive(clap::Args)]
#[command(after_help = "Example:
  thompson keygen --params params.toml --role alice --secret alice.secret --public alice.public")]
pub(crate) struct Args {
    /// The file from `params`
    #[arg(long, value_name = "FILE")]
    params: PathBuf,
    /// Alice sends a w b, and Bob sends b w a
    #[arg(long, value_enum, ignore_case = true)]
    role: RoleName,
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
    pub(super) fn run(self) -> Result<()> {
        ensure_distinct(&self.secret, [&self.public, &self.params])?;
        ensure_distinct(&self.public, [&self.params])?;
        match self.role {
            RoleName::Alice => self.write::<Alice>(),
            RoleName::Bob => self.write::<Bob>(),
        }
    }

    fn write<R: Role>(&self) -> Result<()> {
        let parameters = files::read(&self.params, read_parameters)?;
        let secret = Secret::<R>::random(
            &parameters,
            &mut seeds::stream(self.seed, |seed| SeededRng::for_party(seed, R::PARTY))?,
        );
        let (secret, message) = (write_secret(&secret), write_message(secret.message()));
        // Both are on disk before either takes its name, and an old secret is the last thing to go.
        let secret = self.overwrite.stage(&self.secret, &secret, Access::Owner)?;
        self.overwrite.write(&self.public, &message)?;
        secret.commit()
    }
}
