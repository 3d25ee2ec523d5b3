//! The commands on conjugacy, roots, centralisers and subgroups.

mod conjugate;

use crate::{Answer, Out};

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Conjugate(conjugate::Args),
}

impl Command {
    pub(super) fn run(self, out: &mut Out) -> anyhow::Result<Answer> {
        match self {
            Self::Conjugate(args) => args.run(out),
        }
    }
}
