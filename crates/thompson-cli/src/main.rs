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
    let result = command.run(&mut out);
    // Finished answers are given out even after an error.
    let flushed = out.flush();
    let status = match (result, flushed) {
        (Ok(answer), Ok(())) => ExitCode::from(answer as u8),
        (Ok(answer), Err(error)) => after_error(&error.into(), answer),
        (Err(error), _) => after_error(&error, Answer::Yes),
    };
    signals::resume_caught().unwrap_or(status)
}

/// A reader that has closed the pipe has heard enough, and the status is then that of the answer.
fn after_error(error: &anyhow::Error, answer: Answer) -> ExitCode {
    if OutError::is_closed_pipe(error) {
        return ExitCode::from(answer as u8);
    }
    terminal::error(format_args!("{error:#}"));
    ExitCode::from(BAD_INPUT)
}
