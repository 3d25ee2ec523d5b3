#![doc = include_str!("../README.md")]

mod commands;
mod files;
mod methods;
mod results;
mod seeds;
mod terminal;
mod words;

use clap::Parser;
use results::plan::Shard;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

/// Where results go.
type Out = BufWriter<io::StdoutLock<'static>>;

/// How a command ended, if its input was good.
#[derive(Clone, Copy)]
enum Answer {
    Yes = 0,
    No = 1,
}

const BAD_INPUT: u8 = 2;

fn main() -> ExitCode {
    let command = commands::Cli::parse().command;
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let (result, flushed) = (command.run(&mut out), out.flush());
    let answer = *result.as_ref().unwrap_or(&Answer::Yes);
    let Some(error) = result.err().or(flushed.err().map(Into::into)) else {
        return ExitCode::from(answer as u8);
    };
    match error.downcast_ref::<io::Error>() {
        Some(cause) if cause.kind() == io::ErrorKind::BrokenPipe => {
            return ExitCode::from(answer as u8);
        }
        // An error about a file names it, so a bare one is about standard output.
        Some(cause) if error.chain().count() == 1 => {
            terminal::error(format_args!("cannot write to standard output: {cause}"));
        }
        _ => terminal::error(format_args!("{error:#}")),
    }
    ExitCode::from(BAD_INPUT)
}
