//! The reader's advice, in the command's options.

use anyhow::anyhow;
use thompson_geom::{Hint, ReadError};

/// The refusal, with a line for each way out.
pub(super) fn advised(error: ReadError) -> anyhow::Error {
    let hints = error.hints().iter().map(Hint::to_string).collect();
    advised_with(error, hints)
}

/// The same, with these lines for its hints.
pub(super) fn advised_with(error: ReadError, hints: Vec<String>) -> anyhow::Error {
    let mut lines = vec![error.clone().without_hints().to_string()];
    if let Some(group) = error.group() {
        lines.push(format!(
            "To compute in {group}, give --group {group} to a command that takes it"
        ));
    }
    lines.extend(hints);
    anyhow!(lines.join("\n"))
}
