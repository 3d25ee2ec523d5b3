//! Messages, colour and progress.

use crate::signals;
use anstream::{AutoStream, ColorChoice, stream::RawStream};
use anstyle::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use std::fmt::Display;
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};
use thompson_nf::Watch;

/// `style` on a terminal that wants colour, which NO_COLOR turns off.
fn style_for(stream: &impl RawStream, style: Style) -> Style {
    if stream.is_terminal() && AutoStream::choice(stream) != ColorChoice::Never {
        style
    } else {
        Style::new()
    }
}

/// Bold, if standard output takes it.
pub(crate) fn heading() -> Style {
    style_for(&io::stdout(), Style::new().bold())
}

fn tell(label: &str, colour: AnsiColor, message: impl Display) {
    let style = style_for(&io::stderr(), colour.on_default().bold());
    // A message may quote a file, whose escape codes must not reach the terminal.
    let message = message.to_string().replace(|c: char| c.is_control() && c != '\n', "\u{fffd}");
    // If standard error is gone, there is nobody left to tell.
    let _ = writeln!(AutoStream::always(io::stderr()), "{style}{label}:{style:#} {message}");
}

pub(crate) fn error(message: impl Display) {
    tell("error", AnsiColor::Red, message);
}

pub(crate) fn warn(message: impl Display) {
    tell("warning", AnsiColor::Yellow, message);
}

pub(crate) fn note(message: impl Display) {
    tell("note", AnsiColor::Cyan, message);
}

/// Shows a computation's progress on a terminal, once it has taken a second, and stops it on a signal
/// that is [caught](signals::catch). Drop it before printing.
pub(crate) fn watch() -> anyhow::Result<Watch<'static>> {
    watch_showing("{wide_bar} {percent}%, {eta} left", "{spinner} {elapsed}")
}

/// Like [`watch`], with these templates for a known total and for an unknown one.
pub(crate) fn watch_showing(
    known: &'static str,
    unknown: &'static str,
) -> anyhow::Result<Watch<'static>> {
    let mut start = None;
    let mut line = None;
    Ok(Watch::new(move |status| {
        if start.get_or_insert_with(Instant::now).elapsed() > Duration::from_secs(1) {
            let line = line.get_or_insert_with(|| {
                let template = if status.total.is_some() { known } else { unknown };
                let style = ProgressStyle::with_template(template).expect("the templates are ours");
                let line = ProgressBar::no_length().with_style(style).with_position(status.done);
                line.reset_eta();
                line.with_elapsed(Duration::from_secs(1)).with_finish(ProgressFinish::AndClear)
            });
            line.set_length(status.total.unwrap_or(u64::MAX));
            line.set_position(status.done);
        }
        if signals::has_caught() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }))
}

/// Prints one line of JSON.
pub(crate) fn json(out: &mut dyn Write, value: &impl serde::Serialize) -> anyhow::Result<()> {
    Ok(writeln!(out, "{}", serde_json::to_string(value)?)?)
}
