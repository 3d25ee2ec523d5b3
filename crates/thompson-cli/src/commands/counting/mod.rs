//! The commands that count, list and sample elements.

mod growth;
mod random;
mod sphere;

use crate::Out;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Growth(growth::Args),
    Sphere(sphere::Args),
    Random(random::Args),
}

impl Command {
    pub(super) fn run(self, out: &mut Out) -> anyhow::Result<()> {
        match self {
            Self::Growth(args) => args.run(out),
            Self::Sphere(args) => args.run(out),
            Self::Random(args) => args.run(out),
        }
    }
}
