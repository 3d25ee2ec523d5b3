//! The names that a text gives to the generators.

use super::cursor::Cursor;
use crate::lexer::{DIGITS, SUBSCRIPTS};
use crate::{Family, Letter, Word};
use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

/// Names for x0, x1, …, written with commas between them. The default has only `x0`, `x1`, ….
///
/// | names | read |
/// |---|---|
/// | `A,B` or `F.1,F.2` | the first as x0, the second as x1, and so on |
/// | `a,b` | the same, and a capital as the inverse, as all are single lower-case letters |
/// | `X` | an indexed family: `X2`, `X_2` and `X_{2}` are x2 |
/// | `a=x0^-1,b=x1` or `a,b,c=[a, b]` | each name as its word, which may use the names before it |
///
/// `x0`, `x1`, … keep their meaning beside them, unless a name starts with `x` or `X`. After a `=` they
/// always do. A word may have the generators of T and V, as in `A,B,C=c1`; only a
/// [`VWord`](crate::VWord) can use its name.
/// For a name that stands for rules or a cycle, use `thompson_geom::read::generators`.
///
/// ```
/// use thompson_word::{Generators, Parser};
///
/// let names: Generators = "a=x0^-1,b=x1".parse()?;
/// assert_eq!(Parser::new().with_generators(names).word("abA")?.word.to_string(), "x0^-1 x1 x0");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Generators {
    pub(super) given: Vec<String>,
    /// Longest first, so that `f12` is tried before `f1`.
    pub(super) spellings: Vec<(String, Meaning)>,
    /// For each byte, how many spellings come before the first that starts with it. It may be empty.
    pub(super) skips: Vec<u16>,
    pub(super) hides_x: bool,
}

/// What a name stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Meaning {
    /// Those of its `VLetter`s.
    pub(super) codes: Word,
    pub(super) max_index: u32,
    pub(super) last_family: Family,
    pub(super) habits: Habits,
    /// The whole meaning, if that is one x_i or its inverse, written without any habit.
    pub(super) plain_letter: Option<Letter>,
}

/// The ways of writing that a word used, of those that another author may mean otherwise.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Habits {
    pub(super) has_barred_generator: bool,
    /// The text of each factor that is a map.
    pub(super) shapes: BTreeSet<String>,
}

impl Habits {
    pub(super) fn include(&mut self, other: &Self) {
        self.has_barred_generator |= other.has_barred_generator;
        if !other.shapes.is_subset(&self.shapes) {
            self.shapes.extend(other.shapes.iter().cloned());
        }
    }
}

/// What a name has told.
pub(super) enum Named<'a> {
    Word(&'a Meaning),
    /// An index follows.
    Family(Family),
}

/// The name, and its word if it has one.
pub(super) fn split(entry: &str) -> (&str, Option<&str>) {
    entry.split_once('=').map_or((entry, None), |(name, word)| (name.trim_end(), Some(word)))
}

impl Generators {
    pub(super) const STANDARD: Self =
        Self { given: Vec::new(), spellings: Vec::new(), skips: Vec::new(), hides_x: false };

    pub(super) fn is_standard(&self) -> bool {
        self.given.is_empty() && self.spellings.is_empty()
    }

    /// The name before every index, unless the generators have names of their own.
    pub(super) fn family(&self) -> Option<&str> {
        self.spellings.is_empty().then(|| self.given.first().map_or("x", String::as_str))
    }

    /// The spellings, without those at the front that do not start with this byte.
    #[inline(always)]
    pub(super) fn spellings_from(&self, first: u8) -> &[(String, Meaning)] {
        let skipped = self.skips.get(usize::from(first)).copied().unwrap_or(0);
        &self.spellings[usize::from(skipped)..]
    }

    /// Whether the names have numbers of their own, as `f1` and `f2` do.
    pub(super) fn are_numbered(&self) -> bool {
        self.given.iter().any(|entry| split(entry).0.ends_with(char::is_numeric))
    }

    /// The name that stands for x2 by its place alone. In presentations of T and V the third is c1.
    #[must_use]
    pub fn third_name(&self) -> Option<&str> {
        self.given.get(2).map(String::as_str).filter(|entry| !entry.contains('='))
    }

    /// Whether some name is given a word, so that it need not stand for the x_i of its place.
    #[must_use]
    pub fn has_definitions(&self) -> bool {
        self.given.last().is_some_and(|entry| entry.contains('='))
    }

    /// Reads a name. Moves only if there is one.
    pub(super) fn eat(&self, cursor: &mut Cursor<'_>) -> Option<Named<'_>> {
        for (name, meaning) in &self.spellings {
            let mut ahead = *cursor;
            // In `f11`, the last digit is not the identity.
            if ahead.eat_wrapped(name)
                && ahead.peek().is_none_or(|c| !DIGITS.contains(&c) && !SUBSCRIPTS.contains(&c))
            {
                *cursor = ahead;
                return Some(Named::Word(meaning));
            }
        }
        let is_family = self.spellings.is_empty()
            && matches!(&self.given[..], [family] if cursor.eat_wrapped(family));
        if is_family || (!self.hides_x && cursor.eat_any(&["x", "𝑥"])) {
            Some(Named::Family(Family::X))
        } else {
            other_family(cursor).map(Named::Family)
        }
    }
}

/// Reads the name of c_i or π_i, but only before an index: `c` alone is anybody's name.
fn other_family(cursor: &mut Cursor<'_>) -> Option<Family> {
    let mut ahead = *cursor;
    let family = if ahead.eat_any(&["c", "𝑐"]) {
        Family::C
    } else if ahead.eat_wrapped("pi") || ahead.eat_any(&[r"\pi", "π", "𝜋"]) {
        Family::Pi
    } else {
        return None;
    };
    let mut index = ahead;
    // A bar may end first, and LaTeX lets the superscript come first.
    index.eat_any(&["}", "\u{304}", "\u{305}"]);
    if index.eat("^") {
        index.eat("{");
        index.integer();
        index.eat("}");
    }
    index.peek().filter(|c| *c == '_' || DIGITS.contains(c) || SUBSCRIPTS.contains(c))?;
    *cursor = ahead;
    Some(family)
}

impl fmt::Display for Generators {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&if self.is_standard() { "x".into() } else { self.given.join(",") })
    }
}
