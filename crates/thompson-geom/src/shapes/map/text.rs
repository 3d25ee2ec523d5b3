//! A map as the text of its breakpoints.

use super::Map;
use crate::{Dyadic, ShapeError, TooLarge};
use std::fmt;
use std::str::FromStr;

impl fmt::Display for Map {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (number, (x, y)) in self.breakpoints.iter().enumerate() {
            write!(f, "{}({x}, {y})", if number == 0 { "" } else { " " })?;
        }
        Ok(())
    }
}

/// Reads the coordinates in order. Brackets, commas, semicolons and quotes only separate them, so a
/// JSON or Python list reads too.
impl FromStr for Map {
    type Err = ShapeError;

    fn from_str(text: &str) -> Result<Self, ShapeError> {
        let tokens = text.split(|c: char| c.is_whitespace() || "()[]{},;\"'".contains(c));
        let (mut numbers, mut digits) = (Vec::new(), 0);
        for token in tokens.filter(|token| !token.is_empty()) {
            let number = Dyadic::read(text, token)?;
            digits += number.exponent();
            TooLarge::DIGITS.check(digits)?;
            numbers.push(number);
        }
        if numbers.len() % 2 == 1 {
            return Err(ShapeError::syntax(
                text,
                &text[text.len()..],
                "a second coordinate for the last point",
            ));
        }
        let mut numbers = numbers.into_iter();
        Self::from_breakpoints(std::iter::from_fn(|| numbers.next().zip(numbers.next())))
    }
}
