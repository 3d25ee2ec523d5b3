//! Which value a name stands for.

use std::fmt;
use thompson_word::lexer::{self, is_blank};

/// A value that a transcript can give.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Field {
    /// Named `s`.
    S,
    /// Named `w`.
    W,
    /// Named `alice`, `public_A` or `u`.
    Alice,
    /// Named `bob`, `public_B` or `v`.
    Bob,
    /// Named `protocol`.
    Protocol,
    /// Named `a_generators`.
    AGenerators,
    /// Named `b_generators`.
    BGenerators,
}

pub(super) const FIELDS: usize = 7;

impl Field {
    pub(super) const ALL: [Self; FIELDS] = [
        Self::S,
        Self::W,
        Self::Alice,
        Self::Bob,
        Self::Protocol,
        Self::AGenerators,
        Self::BGenerators,
    ];

    /// Whether its value is a word or a list of words, which may run over several lines.
    pub(super) fn holds_words(self) -> bool {
        !matches!(self, Self::S | Self::Protocol)
    }
}

/// What a name is to a field.
pub(super) enum Name {
    Of(Field),
    /// Another value's, which only a mark tells from the field's: `w'`, `~w` or `|w|`.
    Near(Field),
}

impl Name {
    /// Marks may stand before a name, as `[+]` does, and around it, as quotes do.
    pub(super) fn read(text: &str) -> Option<Self> {
        let text = lexer::trim_end(lexer::skip(after_time(text)));
        let is_mark = |c: char| !c.is_alphanumeric() && c != '_';
        let (before, rest) = text.split_at(text.find(|c| !is_mark(c))?);
        let (bare, after) = rest.split_at(rest.trim_end_matches(is_mark).len());
        let field = match bare.to_lowercase().as_str() {
            "s" => Field::S,
            "w" => Field::W,
            "alice" | "public_a" | "u" => Field::Alice,
            "bob" | "public_b" | "v" => Field::Bob,
            "protocol" => Field::Protocol,
            "a_generators" => Field::AGenerators,
            "b_generators" => Field::BGenerators,
            _ => return None,
        };
        let mut openers = before.chars().rev().filter(|&c| !is_blank(c));
        let is_spaced = before.ends_with(is_blank);
        let mut closers = after.chars().filter(|&c| !is_blank(c));
        // The star of `* w*` is a bullet, and closes nothing.
        let is_lopsided = is_spaced && after.starts_with(|c| !is_blank(c));
        let is_whole = !is_lopsided
            && !before.ends_with(['~', '¬'])
            && closers.all(|closer| openers.next().and_then(closer_of) == Some(closer));
        Some(if is_whole { Self::Of(field) } else { Self::Near(field) })
    }
}

/// A log starts each line with a time, such as `[2026-01-02 12:00:01]`.
fn after_time(text: &str) -> &str {
    let is_time =
        |inside: &str| inside.chars().all(|c| c.is_ascii_digit() || ":-./, TZ".contains(c));
    match text.trim_start().strip_prefix('[').and_then(|rest| rest.split_once(']')) {
        Some((inside, after)) if inside.contains(':') && is_time(inside) => after,
        _ => text,
    }
}

fn closer_of(opener: char) -> Option<char> {
    let pairs = ["\"\"", "''", "``", "**", "$$", "()", "[]", "{}", "<>", "“”", "‘’"];
    pairs.into_iter().find(|pair| pair.starts_with(opener))?.chars().next_back()
}

/// Its first name.
impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = ["s", "w", "alice", "bob", "protocol", "a_generators", "b_generators"];
        f.pad(names[*self as usize])
    }
}
