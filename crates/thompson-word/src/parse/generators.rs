//! The names that a text gives to the generators.

use super::cursor::{Cursor, DIGITS, SUBSCRIPTS};
use super::{Limits, ParseError, Parser};
use crate::{Family, Letter, VLetter, VWord, Word};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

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
/// always do. A word may have the generators of T and V, as in `A,B,C=c1`; only a [`VWord`] can use its name.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Generators {
    given: Vec<String>,
    /// Longest first, so that `f12` is tried before `f1`.
    spellings: Vec<(String, Meaning)>,
    hides_x: bool,
}

/// What a name stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Meaning {
    /// Those of its `VLetter`s.
    pub(super) codes: Word,
    pub(super) max_index: u32,
    pub(super) last_family: Family,
}

/// Why a list of names cannot stand for the generators.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GeneratorsError {
    /// This is no name.
    #[error("{0:?} is not a name: a name starts with a letter, and has no spaces or operators")]
    Malformed(String),
    /// This name stands for two things, or for the start of a product of other names.
    #[error("the name {0:?} could be read in two ways")]
    Ambiguous(String),
    /// There are no names, or more than this many.
    #[error("there must be from 1 to {0} names")]
    Count(usize),
    /// What this name is to stand for is no word, or the words have over 2^20 letters in all.
    #[error("the word for {0:?}: {1}")]
    Word(String, ParseError),
    /// This name has no word and follows one that has, so its place could be counted in two ways.
    #[error("the name {0:?} needs a word too, as in {0}=x1")]
    Undefined(String),
}

/// What a name has told.
pub(super) enum Named<'a> {
    Word(&'a Meaning),
    /// An index follows.
    Family(Family),
}

const MOST_NAMES: usize = 1000;
const MOST_LETTERS: usize = 1 << 20;

fn is_name(name: &str) -> bool {
    let rest = name.strip_prefix('\\').unwrap_or(name);
    (rest.starts_with(char::is_alphabetic) || name.starts_with("$."))
        && rest.chars().skip(1).all(|c| c.is_alphanumeric() || "_.'{}".contains(c))
}

/// The name, and its word if it has one.
fn split(entry: &str) -> (&str, Option<&str>) {
    entry.split_once('=').map_or((entry, None), |(name, word)| (name.trim_end(), Some(word)))
}

/// What each entry stands for, and with `has_capitals` what its capital does.
fn spellings(
    given: &[String],
    has_capitals: bool,
) -> Result<Vec<(String, Meaning)>, GeneratorsError> {
    // It knows the names so far, except those that are ours already.
    let mut parser = Parser::new().with_limits(Limits::new().with_max_letters(MOST_LETTERS));
    let (mut ours, mut is_defining) = (Vec::new(), false);
    for (entry, index) in given.iter().zip(0..) {
        let (name, word) = split(entry);
        let word: Word = match word.map(|word| parser.word_as::<VWord>(word)) {
            None if is_defining => return Err(GeneratorsError::Undefined(name.into())),
            None => Vec::from([Letter::pack(index, false)]).into(),
            Some(read) => {
                is_defining = true;
                let read = read.map_err(|error| GeneratorsError::Word(name.into(), error))?;
                read.word.letters().iter().map(|letter| letter.0).collect()
            }
        };
        parser.limits = parser.limits.with_max_letters(parser.limits.max_letters() - word.len());
        let letters = || word.letters().iter().copied().map(VLetter);
        let max_index = letters().map(VLetter::index).max().unwrap_or(0);
        let last_family = letters().map(VLetter::family).max().unwrap_or(Family::X);
        let capital = has_capitals.then(|| (name.to_uppercase(), word.inverse()));
        let is_ours = name.starts_with(['x', '𝑥']) && name.parse::<Word>().is_ok();
        let known = if is_ours { &mut ours } else { &mut parser.generators.spellings };
        for (name, codes) in [(name.into(), word)].into_iter().chain(capital) {
            let place = known.partition_point(|(other, _)| other.len() >= name.len());
            known.insert(place, (name, Meaning { codes, max_index, last_family }));
        }
    }
    ours.append(&mut parser.generators.spellings);
    ours.sort_by_key(|(name, _)| core::cmp::Reverse(name.len()));
    Ok(ours)
}

impl Generators {
    pub(super) const STANDARD: Self =
        Self { given: Vec::new(), spellings: Vec::new(), hides_x: false };

    /// The generators with these names, in order. Each is a name alone, or `name=word`.
    ///
    /// # Errors
    /// If a name or a word is malformed, or some text could be read in two ways.
    pub fn new(names: impl IntoIterator<Item: AsRef<str>>) -> Result<Self, GeneratorsError> {
        let names = names.into_iter().take(MOST_NAMES + 1);
        let given: Vec<String> = names.map(|name| name.as_ref().trim().to_string()).collect();
        if !(1..=MOST_NAMES).contains(&given.len()) {
            return Err(GeneratorsError::Count(MOST_NAMES));
        }
        let names = || given.iter().map(|entry| split(entry).0);
        if let Some(name) = names().find(|name| !is_name(name)) {
            return Err(GeneratorsError::Malformed(name.into()));
        }
        let hides_x = names().any(|name| name.starts_with(['x', 'X', '𝑥']));
        match &given[..] {
            [definition] if definition.contains('=') => {}
            [family] if family == "x" => return Ok(Self::STANDARD),
            [family] if family.ends_with(char::is_numeric) => {
                return Err(GeneratorsError::Ambiguous(family.clone()));
            }
            [_] => return Ok(Self { given, spellings: Vec::new(), hides_x }),
            _ => {}
        }
        let has_capitals = names().all(|name| matches!(name.as_bytes(), [b'a'..=b'z']));
        let spellings = spellings(&given, has_capitals)?;
        let may_follow = |rest: &str| {
            rest.is_empty() || spellings.iter().any(|(name, _)| rest.starts_with(name.as_str()))
        };
        for (place, (name, _)) in spellings.iter().enumerate() {
            let mut rests = spellings[place + 1..]
                .iter()
                .filter_map(|(start, _)| name.strip_prefix(start.as_str()));
            if rests.any(may_follow) {
                return Err(GeneratorsError::Ambiguous(name.clone()));
            }
        }
        Ok(Self { given, spellings, hides_x })
    }

    pub(super) fn is_standard(&self) -> bool {
        self.given.is_empty() && self.spellings.is_empty()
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

    pub(super) fn has_definitions(&self) -> bool {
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
        match is_family || (!self.hides_x && cursor.eat_any(&["x", "𝑥"])) {
            true => Some(Named::Family(Family::X)),
            false => other_family(cursor).map(Named::Family),
        }
    }
}

/// Reads the name of c_i or π_i, but only before an index: `c` alone is anybody's name.
fn other_family(cursor: &mut Cursor<'_>) -> Option<Family> {
    let mut ahead = *cursor;
    let family = if ahead.eat_any(&["c", "𝑐"]) {
        Family::C
    } else {
        (ahead.eat_wrapped("pi") || ahead.eat_any(&[r"\pi", "π", "𝜋"])).then_some(Family::Pi)?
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

impl FromStr for Generators {
    type Err = GeneratorsError;

    fn from_str(names: &str) -> Result<Self, GeneratorsError> {
        // A commutator has a comma of its own.
        let (mut depth, mut in_word) = (0_usize, false);
        Self::new(names.split(|c| {
            match c {
                '=' => in_word = true,
                '(' | '[' | '{' if in_word => depth += 1,
                ')' | ']' | '}' => depth = depth.saturating_sub(1),
                ',' if depth == 0 => in_word = false,
                _ => {}
            }
            c == ',' && depth == 0
        }))
    }
}

impl fmt::Display for Generators {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&if self.is_standard() { "x".into() } else { self.given.join(",") })
    }
}
