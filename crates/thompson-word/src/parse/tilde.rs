//! `~` is the inverse in Python and Sage, and a space in LaTeX.

use super::cursor::{Cursor, is_blank};

pub(super) const EITHER: &str =
    "~ may be an inverse or a LaTeX space; write ^-1 for the one, or a plain space for the other";

/// Whether the spacing between two factors ends as the `~` of `x1 ~x0` does: apart from the first
/// factor, and close to the second.
pub(super) fn clings_to_next(spacing: &str) -> bool {
    spacing.ends_with('~') && spacing.trim_end_matches('~').ends_with(is_blank)
}

/// Whether a text has anything that only LaTeX would: a command, a brace, a dollar, or a `~` after a
/// factor. A `~` before a factor may then be a space too.
pub(super) fn shows_latex(cursor: Cursor<'_>) -> bool {
    let code = cursor.text().split(['\n', '\r']).filter_map(|line| line.split('#').next());
    let mut last = ' ';
    code.flat_map(|line| line.strip_suffix('\\').unwrap_or(line).chars())
        .filter(|&c| !is_blank(c))
        .any(|c| {
            let before = core::mem::replace(&mut last, c);
            "\\${".contains(c) || (c == '~' && (before.is_alphanumeric() || ")]".contains(before)))
        })
}
