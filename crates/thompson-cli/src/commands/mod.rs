//! The commands. Each has a module with its arguments and a `run`.

mod algebra;
mod attack;
mod completions;
mod counting;
mod demo;
mod derive;
mod draw;
mod eq;
mod experiment;
mod info;
mod keygen;
mod length;
mod link;
mod man;
mod nf;
mod params;
mod report;
mod search;

use crate::{Answer, Out, threads};
use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{CommandFactory, Parser};

/// Computes in Thompson's groups F, T and V, and breaks the Shpilrain-Ushakov key exchange and its kin.
///
/// Those protocols are broken. Never protect real data with one.
#[derive(Parser)]
#[command(
    name = "thompson",
    version,
    max_term_width = 100,
    after_help = "Examples:
  thompson demo
  thompson nf \"x1 x0 x2^-1\"

Any WORD may be @PATH, to read it from a file, or @- for standard input.
Exit status: 0 done or yes, 1 no or not solved, 2 bad input."
)]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Threads, for the work that can be shared out [default: one for each core]
    #[arg(long, global = true, value_name = "N", display_order = 900, value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
}

impl Cli {
    /// Reads the arguments, or else prints help or an error and exits.
    pub(crate) fn read() -> Self {
        Self::try_parse().unwrap_or_else(|mut error| {
            if let Some(tip) = Self::owners_of_unknown_option(&error) {
                error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
            }
            error.exit()
        })
    }

    /// Clap would suggest passing another command's option as a word.
    fn owners_of_unknown_option(error: &clap::Error) -> Option<String> {
        let option = error.get(ContextKind::InvalidArg)?.to_string();
        let long =
            option.strip_prefix("--").filter(|_| error.kind() == ErrorKind::UnknownArgument)?;
        let all = Self::command();
        let owners = all
            .get_subcommands()
            .filter(|command| command.get_arguments().any(|arg| arg.get_long() == Some(long)));
        let names = Vec::from_iter(owners.map(clap::Command::get_name));
        let cause = if long == "group" { "this command works only in F; " } else { "" };
        (!names.is_empty())
            .then(|| format!("{cause}'{option}' is an option of: {}", names.join(", ")))
    }

    pub(crate) fn run(self, out: &mut Out) -> anyhow::Result<Answer> {
        threads::choose(self.jobs);
        self.command.run(out)
    }
}

#[derive(clap::Subcommand)]
enum Command {
    Nf(nf::Args),
    Eq(eq::Args),
    Info(info::Args),
    Length(length::Args),
    #[command(flatten)]
    Algebra(algebra::Command),
    #[command(flatten)]
    Counting(counting::Command),
    Draw(draw::Args),
    Link(link::Args),
    Demo(demo::Args),
    Params(params::Args),
    Keygen(keygen::Args),
    Derive(derive::Args),
    Attack(attack::Args),
    Search(search::Args),
    Experiment(experiment::Args),
    Report(report::Args),
    Completions(completions::Args),
    Man(man::Args),
}

impl Command {
    fn run(self, out: &mut Out) -> anyhow::Result<Answer> {
        match self {
            Self::Eq(args) => return args.run(out),
            Self::Algebra(command) => return command.run(out),
            Self::Attack(args) => return args.run(out),
            Self::Search(args) => return args.run(out),
            Self::Nf(args) => args.run(out),
            Self::Info(args) => args.run(out),
            Self::Length(args) => args.run(out),
            Self::Counting(command) => {
                threads::start();
                command.run(out)
            }
            Self::Draw(args) => args.run(out),
            Self::Link(args) => args.run(out),
            Self::Demo(args) => args.run(out),
            Self::Params(args) => args.run(out),
            Self::Keygen(args) => args.run(out),
            Self::Derive(args) => args.run(out),
            Self::Experiment(args) => args.run(out),
            Self::Report(args) => args.run(out),
            Self::Completions(args) => args.run(out),
            Self::Man(args) => args.run(out),
        }
        .map(|()| Answer::Yes)
    }
}
