//! The reader's advice, in the command's options.

use anyhow::anyhow;
use thompson_geom::{Hint, ReadError};

/// The refusal, with a line for each way out.
pub(super) fn advised(error: ReadError) -> anyhow::Error {
    advised_with(error, Hint::to_string)
}

/// The same, with each hint worded by `word`.
pub(super) fn advised_with(error: ReadError, word: impl Fn(&Hint) -> String) -> anyhow::Error {
    let mut lines = vec![error.clone().without_hints().to_string()];
    if let Some(group) = error.group() {
        lines.push(format!(
            "To compute in {group}, give --group {group} to a command that takes it"
        ));
    }
    lines.extend(error.hints().iter().map(word));
    anyhow!(lines.join("\n"))
}
