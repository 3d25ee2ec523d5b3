//! The commands that count, list and sample elements.

mod growth;

use crate::Out;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Growth(growth::Args),
}

impl Command {
    pub(super) fn run(self, out: &mut Out) -> anyhow::Result<()> {
        match self {
            Self::Growth(args) => args.run(out),
        }
    }
}
