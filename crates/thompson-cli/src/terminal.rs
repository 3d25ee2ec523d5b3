//! Messages, colour and progress.

use anstream::{AutoStream, ColorChoice, stream::RawStream};
use anstyle::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use std::fmt::Display;
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::time::Duration;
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

/// A progress line on standard error, drawn only on a terminal and cleared when dropped.
pub(crate) fn progress(template: &str, total: u64) -> anyhow::Result<ProgressBar> {
    let style = ProgressStyle::with_template(template)?;
    Ok(ProgressBar::new(total).with_style(style).with_finish(ProgressFinish::AndClear))
}

/// Shows a computation's progress on a terminal, once it has taken a second. Drop it before printing.
pub(crate) fn watch() -> anyhow::Result<Watch<'static>> {
    let (line, bar) = (progress("{spinner} {elapsed}", 0)?, "{wide_bar} {percent}%, {eta} left");
    let mut bar = Some(ProgressStyle::with_template(bar)?);
    Ok(Watch::new(move |status| {
        if line.elapsed() > Duration::from_secs(1) {
            if let Some(total) = status.total {
                line.set_length(total);
                bar.take().into_iter().for_each(|bar| line.set_style(bar));
            }
            line.set_position(status.done);
        }
        ControlFlow::Continue(())
    }))
}

/// Prints one line of JSON.
pub(crate) fn json(out: &mut impl Write, value: &impl serde::Serialize) -> anyhow::Result<()> {
    Ok(writeln!(out, "{}", serde_json::to_string(value)?)?)
}
