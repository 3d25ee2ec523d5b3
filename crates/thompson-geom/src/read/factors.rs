//! Maps as the factors of a word, and as the meanings of names.

use super::wraps::{self, Refusal};
use crate::shapes::text::{cycles, factors};
use crate::{Action, LabelledPair, ShapeError};
use thompson_nf::{Limits, ParseErrorKind, Watch};
use thompson_word::{Generators, GeneratorsError, Shapes, Spelled, Unspelled};

/// Reads names for the generators as [`str::parse`] does, and also names that stand for rules in brackets,
/// a pair of trees or a cycle. A [`Reader`](super::Reader) reads those under its own action.
///
/// ```
/// use thompson_geom::read::{Reader, generators};
///
/// let reader = Reader::new().with_generators(generators("a=(0->00, 10->01, 11->1),b=x1")?);
/// assert_eq!(reader.element("b^a")?.to_string(), "x2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If a name or its meaning is malformed, or some text could be read in two ways.
pub fn generators(names: &str) -> Result<Generators, GeneratorsError> {
    Generators::with_shapes(names, &Factors(Action::Left))
}

/// The same names, with their maps read under `action`.
pub(super) fn under(action: Action, names: Generators) -> Generators {
    if !names.has_shapes() {
        return names;
    }
    let read = Generators::with_shapes(&names.to_string(), &Factors(action));
    read.expect("the action changes only the order and the signs of the letters")
}

/// Spells the maps in a word, which are meant under this action.
pub(super) struct Factors(pub(super) Action);

impl Shapes for Factors {
    fn starts(&self, text: &str) -> bool {
        factors::starts(text)
    }

    fn spell(&self, text: &str) -> Result<Spelled, Unspelled> {
        let Some(factor) = factors::first(text) else {
            let kind = ParseErrorKind::Expected("a closing bracket or quote for this map");
            return Err(Unspelled { offset: 0, kind });
        };
        let read = if cycles::starts(factor) { cycles::read } else { str::parse::<LabelledPair> };
        let pair = wraps::read(factor, read).map_err(unspelled)?;
        let word = pair.to_word_watched(&mut Watch::default()).expect("nobody is watching");
        let word = match self.0 {
            Action::Left => word,
            Action::Right => {
                Vec::from_iter(word.letters().iter().rev().map(|letter| letter.inverse())).into()
            }
        };
        Ok(Spelled { length: factor.len(), word })
    }
}

fn unspelled(refusal: Refusal) -> Unspelled {
    let kind = match refusal.error {
        ShapeError::Syntax { expected, .. } => ParseErrorKind::Expected(expected),
        ShapeError::TooLarge(_) => ParseErrorKind::LetterLimit(Limits::new().max_letters()),
        _ => ParseErrorKind::Expected("two trees with equally many leaves"),
    };
    Unspelled { offset: refusal.offset.unwrap_or(0), kind }
}
