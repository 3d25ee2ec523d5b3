//! The names of a user's attacks, exchanges and scores.

use std::collections::BTreeSet;
use std::fmt;
use std::str::FromStr;
use std::sync::{Mutex, PoisonError};
use thompson_attack::{Preset, Score};
use thompson_protocols::Protocol;

/// What the results of an [attack](crate::OwnAttack), an [exchange](crate::OwnExchange) or a
/// [score](crate::OwnScore) are filed under: up to 63 bytes of visible text, which cannot be taken for the
/// name of a built-in method.
///
/// A [`Task`](crate::Task) is `Copy`, has three names, and is hashed for every trial. So a name is only a
/// reference: each different text is kept once, until the process ends.
///
/// ```
/// use thompson_experiment::Name;
///
/// assert_eq!("short keys".parse::<Name>()?.as_str(), "short keys");
/// assert!("Beam 2".parse::<Name>().is_err());
/// # Ok::<(), thompson_experiment::NameError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name(&'static str);

/// The text of every name so far.
static TEXTS: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());

/// Why a text is not a [`Name`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NameError {
    /// It is empty or too long.
    #[error("a name must have from 1 to {} bytes", Name::MOST_BYTES)]
    Length,
    /// It has a character that does not show, or a space at an end.
    #[error("the name {0:?} has a character that does not show, or a space at an end")]
    Invisible(String),
    /// Its first word looks like this method's name.
    #[error("the name {0:?} could be taken for the built-in method {1}; choose another")]
    BuiltIn(String, Preset),
    /// Two attacks, two exchanges or two scores of one plan have it.
    #[error("the name {0:?} is given twice")]
    Repeated(String),
    /// It is an exchange's or a score's, and its first word looks like this built-in protocol or score.
    #[error("the name {0:?} could be taken for the built-in {1}; choose another")]
    Reserved(String, &'static str),
}

impl Name {
    const MOST_BYTES: usize = 63;

    /// The text.
    #[must_use]
    pub fn as_str(&self) -> &str {
        self.0
    }

    /// A name that cannot be taken for any of these either.
    fn other_than(
        text: &str,
        reserved: impl IntoIterator<Item = &'static str>,
    ) -> Result<Self, NameError> {
        match reserved.into_iter().find(|name| starts_like(text, name)) {
            Some(name) => Err(NameError::Reserved(text.into(), name)),
            None => text.parse(),
        }
    }

    pub(crate) fn of_exchange(text: &str) -> Result<Self, NameError> {
        Self::other_than(text, Protocol::ALL.iter().map(|protocol| protocol.name()))
    }

    pub(crate) fn of_score(text: &str) -> Result<Self, NameError> {
        Self::other_than(text, Score::ALL.iter().map(|score| score.name()))
    }
}

fn starts_like(text: &str, name: &str) -> bool {
    text.split_whitespace().map(looks).find(|word| !word.is_empty()) == Some(looks(name))
}

/// What two words have in common if they look alike, whatever their script, case and marks.
fn looks(word: &str) -> String {
    let shape = |text: &str| unicode_security::skeleton(text).collect::<String>();
    let letters = shape(&shape(word).to_lowercase());
    // A capital I has the shape of l.
    letters.replace('i', "l").replace(|c: char| !c.is_alphanumeric(), "")
}

impl FromStr for Name {
    type Err = NameError;

    fn from_str(text: &str) -> Result<Self, NameError> {
        if !(1..=Self::MOST_BYTES).contains(&text.len()) {
            return Err(NameError::Length);
        }
        let shown = text.replace('\\', "/").escape_debug().to_string();
        if text.trim() != text || text.contains(char::is_control) || shown.contains("\\u{") {
            return Err(NameError::Invisible(text.into()));
        }
        if let Some(&preset) = Preset::EVERY.iter().find(|preset| starts_like(text, preset.name()))
        {
            return Err(NameError::BuiltIn(text.into(), preset));
        }
        let mut texts = TEXTS.lock().unwrap_or_else(PoisonError::into_inner);
        let kept = texts.get(text).copied().unwrap_or_else(|| Box::leak(text.into()));
        texts.insert(kept);
        Ok(Self(kept))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.as_str(), f)
    }
}
