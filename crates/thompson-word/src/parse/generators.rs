//! The names that a text gives to the generators.

use super::cursor::{Cursor, DIGITS, SUBSCRIPTS};
use crate::Letter;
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
///
/// `x0`, `x1`, … keep their meaning beside them, unless a name starts with `x` or `X`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Generators {
    given: Vec<String>,
    /// Longest first, so that `f12` is tried before `f1`.
    spellings: Vec<(String, Letter)>,
    hides_x: bool,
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
}

/// What a name has told of a letter.
pub(super) enum Named {
    Letter(Letter),
    /// An index follows.
    Family,
}

const MOST_NAMES: usize = 1000;

fn is_name(name: &str) -> bool {
    let rest = name.strip_prefix('\\').unwrap_or(name);
    (rest.starts_with(char::is_alphabetic) || name.starts_with("$."))
        && rest.chars().skip(1).all(|c| c.is_alphanumeric() || "_.'{}".contains(c))
}

impl Generators {
    pub(super) const STANDARD: Self =
        Self { given: Vec::new(), spellings: Vec::new(), hides_x: false };

    /// The generators with these names, in order.
    ///
    /// # Errors
    /// If a name is malformed, or some text could be read in two ways.
    pub fn new(names: impl IntoIterator<Item: AsRef<str>>) -> Result<Self, GeneratorsError> {
        let names = names.into_iter().take(MOST_NAMES + 1);
        let given: Vec<String> = names.map(|name| name.as_ref().trim().to_string()).collect();
        if !(1..=MOST_NAMES).contains(&given.len()) {
            return Err(GeneratorsError::Count(MOST_NAMES));
        }
        if let Some(name) = given.iter().find(|name| !is_name(name)) {
            return Err(GeneratorsError::Malformed(name.clone()));
        }
        let hides_x = given.iter().any(|name| name.starts_with(['x', 'X', '𝑥']));
        let mut spellings = Vec::new();
        match &given[..] {
            [family] if family == "x" => return Ok(Self::STANDARD),
            [family] if family.ends_with(char::is_numeric) => {
                return Err(GeneratorsError::Ambiguous(family.clone()));
            }
            [_] => return Ok(Self { given, spellings, hides_x }),
            _ => {}
        }
        let has_capitals = given.iter().all(|name| matches!(name.as_bytes(), [b'a'..=b'z']));
        for (name, index) in given.iter().zip(0..) {
            spellings.push((name.clone(), Letter::pack(index, false)));
            spellings
                .extend(has_capitals.then(|| (name.to_uppercase(), Letter::pack(index, true))));
        }
        spellings.sort_by_key(|(name, _)| core::cmp::Reverse(name.len()));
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
        self.given.is_empty()
    }

    /// Whether the names have numbers of their own, as `f1` and `f2` do.
    pub(super) fn are_numbered(&self) -> bool {
        self.given.iter().any(|name| name.ends_with(char::is_numeric))
    }

    /// Reads a name. Moves only if there is one.
    pub(super) fn eat(&self, cursor: &mut Cursor<'_>) -> Option<Named> {
        for (name, letter) in &self.spellings {
            let mut ahead = *cursor;
            // In `f11`, the last digit is not the identity.
            if ahead.eat_wrapped(name)
                && ahead.peek().is_none_or(|c| !DIGITS.contains(&c) && !SUBSCRIPTS.contains(&c))
            {
                *cursor = ahead;
                return Some(Named::Letter(*letter));
            }
        }
        let is_family = matches!(&self.given[..], [family] if cursor.eat_wrapped(family));
        (is_family || (!self.hides_x && cursor.eat_any(&["x", "𝑥"]))).then_some(Named::Family)
    }
}

impl FromStr for Generators {
    type Err = GeneratorsError;

    fn from_str(names: &str) -> Result<Self, GeneratorsError> {
        Self::new(names.split(','))
    }
}

impl fmt::Display for Generators {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&if self.is_standard() { "x".into() } else { self.given.join(",") })
    }
}
