use crate::Out;
use anyhow::Result;
use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{Arg, Command, CommandFactory};
use std::io::Write;

/// Print a shell's completion script
#[derive(clap::Args)]
#[command(after_help = "Example:\n  thompson completions bash > thompson.bash")]
pub(crate) struct Args {
    /// The shell
    shell: clap_complete::Shell,
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<()> {
        // The generator panics if its writer fails.
        let mut script = Vec::new();
        clap_complete::generate(
            self.shell,
            &mut with_plain_values(super::Cli::command()),
            "thompson",
            &mut script,
        );
        Ok(out.write_all(&script)?)
    }
}

/// The generator writes the help of a value into the script, where fish and zsh would act on its
/// quotes and brackets.
fn with_plain_values(command: Command) -> Command {
    let plain = |value: PossibleValue| match value.get_help().map(ToString::to_string) {
        Some(help) => {
            let end = help.find(|c: char| "\"'`$\\()[]{}*;".contains(c)).unwrap_or(help.len());
            value.help(help[..end].trim_end_matches([' ', ':', ',']).to_owned())
        }
        None => value,
    };
    let mend = |arg: Arg| match arg.get_possible_values() {
        values if values.is_empty() || !arg.get_action().takes_values() => arg,
        values => arg.value_parser(PossibleValuesParser::new(values.into_iter().map(plain))),
    };
    command.mut_args(mend).mut_subcommands(with_plain_values)
}
