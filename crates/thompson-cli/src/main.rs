#![doc = include_str!("../README.md")]

mod choices;
mod commands;
mod family;
mod files;
mod methods;
mod out;
mod seeds;
mod signals;
mod terminal;
mod threads;
mod words;

use out::{Out, OutError};
use std::io::Write;
use std::process::ExitCode;
use thompson_experiment::Shard;

/// How a command ended, if its input was good.
#[derive(Clone, Copy)]
enum Answer {
    Yes = 0,
    No = 1,
}

const BAD_INPUT: u8 = 2;

fn main() -> ExitCode {
    signals::start();
    let command = commands::Cli::read();
    let mut out = out::open();
    let (result, flushed) = (command.run(&mut out), out.flush());
    let answer = *result.as_ref().unwrap_or(&Answer::Yes);
    let status = match result.err().or(flushed.err().map(Into::into)) {
        Some(error) if !OutError::is_closed_pipe(&error) => {
            terminal::error(format_args!("{error:#}"));
            ExitCode::from(BAD_INPUT)
        }
        _ => ExitCode::from(answer as u8),
    };
    signals::resume_caught().unwrap_or(status)
}
