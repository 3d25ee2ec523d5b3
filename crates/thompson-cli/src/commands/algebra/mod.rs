//! The commands on conjugacy, roots, centralisers and subgroups.

mod centraliser;
mod classes;
mod conjugate;
mod list;
mod root;
mod subgroup;

use crate::{Answer, Out};

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Conjugate(conjugate::Args),
    Classes(classes::Args),
    Root(root::Args),
    #[command(visible_alias = "centralizer")]
    Centraliser(centraliser::Args),
    Subgroup(subgroup::Args),
}

impl Command {
    pub(super) fn run(self, out: &mut Out) -> anyhow::Result<Answer> {
        match self {
            Self::Conjugate(args) => args.run(out),
            Self::Classes(args) => args.run(out).map(|()| Answer::Yes),
            Self::Root(args) => args.run(out),
            Self::Centraliser(args) => args.run(out).map(|()| Answer::Yes),
            Self::Subgroup(args) => args.run(out).map(|()| Answer::Yes),
        }
    }
}
