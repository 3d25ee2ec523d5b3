//! From a list of names, each perhaps with a word, to [`Generators`].

use super::error::ParseError;
use super::generators::{Generators, Habits, Meaning, split};
use super::limits::Limits;
use super::parser::Parser;
use super::shapes::Shapes;
use crate::{Family, Letter, VLetter, Word, lexer};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::str::FromStr;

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

const MOST_NAMES: usize = 1000;
const MOST_LETTERS: usize = 1 << 20;

fn is_name(name: &str) -> bool {
    let rest = name.strip_prefix('\\').unwrap_or(name);
    (rest.starts_with(char::is_alphabetic) || name.starts_with("$."))
        && rest.chars().skip(1).all(|c| c.is_alphanumeric() || "_.'{}".contains(c))
}

impl Meaning {
    fn new(codes: Word, habits: Habits) -> Self {
        let letters = || codes.letters().iter().copied().map(VLetter);
        let max_index = letters().map(VLetter::index).max().unwrap_or(0);
        let last_family = letters().map(VLetter::family).max().unwrap_or(Family::X);
        let is_plain = last_family == Family::X && habits == Habits::default();
        let plain_letter = match codes.letters() {
            [letter] if is_plain => Some(*letter),
            _ => None,
        };
        Self { codes, max_index, last_family, habits, plain_letter }
    }
}

/// What each entry stands for, and with `has_capitals` what its capital does.
fn spellings(
    given: &[String],
    has_capitals: bool,
    shapes: Option<&dyn Shapes>,
) -> Result<Vec<(String, Meaning)>, GeneratorsError> {
    // It knows the names so far, except those that are ours already.
    let mut parser = Parser::new().with_limits(Limits::new().with_max_letters(MOST_LETTERS));
    let mut ours = Vec::new();
    let mut is_defining = false;
    for (entry, index) in given.iter().zip(0..) {
        let (name, word) = split(entry);
        let meaning = match word {
            None if is_defining => return Err(GeneratorsError::Undefined(name.into())),
            None => Meaning::new(Vec::from([Letter::pack(index, false)]).into(), Habits::default()),
            Some(word) => {
                is_defining = true;
                let read = parser.codes(word, true, shapes);
                let (codes, item) =
                    read.map_err(|error| GeneratorsError::Word(name.into(), error))?;
                Meaning::new(codes.into(), item.habits)
            }
        };
        let room = parser.limits.max_letters() - meaning.codes.len();
        parser.limits = parser.limits.with_max_letters(room);
        let inverse = || Meaning::new(meaning.codes.inverse(), meaning.habits.clone());
        let capital = has_capitals.then(|| (name.to_uppercase(), inverse()));
        let is_ours = name.starts_with(['x', '𝑥']) && name.parse::<Word>().is_ok();
        let known = if is_ours { &mut ours } else { &mut parser.generators.spellings };
        for (name, meaning) in [(name.into(), meaning)].into_iter().chain(capital) {
            let place = known.partition_point(|(other, _)| other.len() >= name.len());
            known.insert(place, (name, meaning));
        }
    }
    ours.append(&mut parser.generators.spellings);
    ours.sort_by_key(|(name, _)| core::cmp::Reverse(name.len()));
    Ok(ours)
}

fn skips(spellings: &[(String, Meaning)]) -> Vec<u16> {
    let mut skips = alloc::vec![spellings.len() as u16; 256];
    for (place, (name, _)) in spellings.iter().enumerate().rev() {
        skips[usize::from(name.as_bytes()[0])] = place as u16;
    }
    skips
}

impl Generators {
    /// The generators with these names, in order. Each is a name alone, or `name=word`.
    ///
    /// # Errors
    /// If a name or a word is malformed, or some text could be read in two ways.
    pub fn new(names: impl IntoIterator<Item: AsRef<str>>) -> Result<Self, GeneratorsError> {
        Self::of_entries(names, None)
    }

    /// Like [`str::parse`], where a word may have maps as factors.
    ///
    /// # Errors
    /// As for [`new`](Self::new).
    #[doc(hidden)]
    pub fn with_shapes(names: &str, shapes: &dyn Shapes) -> Result<Self, GeneratorsError> {
        Self::of_entries(entries(names), Some(shapes))
    }

    /// Whether the word of some name has a map as a factor.
    #[doc(hidden)]
    #[must_use]
    pub fn has_shapes(&self) -> bool {
        self.spellings.iter().any(|(_, meaning)| !meaning.habits.shapes.is_empty())
    }

    fn of_entries(
        names: impl IntoIterator<Item: AsRef<str>>,
        shapes: Option<&dyn Shapes>,
    ) -> Result<Self, GeneratorsError> {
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
            [_] => return Ok(Self { given, hides_x, ..Self::STANDARD }),
            _ => {}
        }
        let has_capitals = names().all(|name| matches!(name.as_bytes(), [b'a'..=b'z']));
        let spellings = spellings(&given, has_capitals, shapes)?;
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
        Ok(Self { given, skips: skips(&spellings), spellings, hides_x })
    }
}

/// Cuts at the commas, except those of a commutator or of rules.
fn entries(names: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0_usize;
    let mut in_word = false;
    names.split(move |c| {
        if in_word {
            depth = depth.saturating_add_signed(lexer::bracket_step(c));
        }
        let ends_entry = c == ',' && depth == 0;
        in_word = (in_word || c == '=') && !ends_entry;
        ends_entry
    })
}

impl FromStr for Generators {
    type Err = GeneratorsError;

    fn from_str(names: &str) -> Result<Self, GeneratorsError> {
        Self::new(entries(names))
    }
}
