//! `~` is the inverse in Python and Sage, and a space in LaTeX.

use super::cursor::Cursor;
use crate::lexer::{self, is_blank};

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
    let code = lexer::lines(cursor.text()).map(|line| lexer::code(line.text));
    let signs = code.flat_map(|line| lexer::unwrapped(line).unwrap_or(line).chars());
    let mut before = ' ';
    for c in signs.filter(|&c| !is_blank(c)) {
        let follows_factor = before.is_alphanumeric() || ")]".contains(before);
        if "\\${".contains(c) || (c == '~' && follows_factor) {
            return true;
        }
        before = c;
    }
    false
}
