//! Reading words.

mod atoms;
mod brackets;
mod continuation;
mod cursor;
mod definitions;
mod dialect;
mod error;
mod expansion;
mod frame;
mod generators;
mod grammar;
mod ints;
mod limits;
mod lists;
mod pairs;
mod parser;
mod plain;
mod shapes;
mod spelled;
mod tilde;

pub use continuation::Continuation;
pub use definitions::GeneratorsError;
pub use error::{ParseError, ParseErrorKind};
pub use generators::Generators;
pub use limits::Limits;
pub use parser::{AnyWord, Parser, Written};
pub use shapes::{Shapes, Spelled, Unspelled};

use crate::{Notation, VWord, Word};
use core::str::FromStr;

impl Word {
    /// Reads a word under the given limits, in time linear in the text and the result for each
    /// level of brackets.
    ///
    /// [`Notation::Ints`] reads a list of integers. Any other notation reads all the rest, in any
    /// mixture, as [`str::parse`] does:
    ///
    /// | | written as |
    /// |---|---|
    /// | generator | `x12`, `x_12`, `x_{12}`, `x₁₂` |
    /// | power | `^-2`, `^(-2)`, `^{-2}`, `**-2`, `⁻²` |
    /// | product | nothing, spaces, line breaks, `*`, `·`, `\cdot`, `\circ`, `\,` |
    /// | inverse | `~g`, `\bar{x}_0`, `\overline{g}`; `g/h` is gh⁻¹ |
    /// | identity | `1`, `e`, `<identity ...>`, `Id(F)`, `One(F)` |
    /// | brackets | `(g)`, `{g}`, `\left(g\right)`, `$g$` |
    /// | h⁻¹gh | `g^h` |
    /// | g⁻¹h⁻¹gh | `[g, h]`, `Comm(g, h)`, `(g, h)` |
    /// | comment | from `#` or `%` to the end of the line |
    /// | around the word | `w = g`, `gap> w := g;`, `\[ g. \]` |
    ///
    /// A [`Parser`] also reads other names for the generators, and lists.
    ///
    /// # Errors
    /// If the text is malformed, could mean two things, or passes a limit. Limits are checked
    /// before powers are expanded, so a refusal takes memory in proportion to the text alone.
    pub fn parse_with(text: &str, notation: Notation, limits: Limits) -> Result<Self, ParseError> {
        let parser = Parser::new().with_limits(limits);
        match notation {
            Notation::Ints => parser.ints(text),
            _ => Ok(parser.word(text)?.word),
        }
    }
}

impl FromStr for Word {
    type Err = ParseError;

    /// [`Word::parse_with`] for every notation but integer lists, under the default limits.
    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::parse_with(text, Notation::Text, Limits::new())
    }
}

impl FromStr for VWord {
    type Err = ParseError;

    /// As for a [`Word`], and with `c1`, `c2`, … and `pi0`, `\pi_1`, `π₂`, ….
    fn from_str(text: &str) -> Result<Self, ParseError> {
        Ok(Parser::new().word_as(text)?.word)
    }
}
