//! `--to`

use crate::choices;
use clap::builder::PossibleValue;
use std::fmt::Display;
use thompson_word::{Letter, Notation, Word};

fn describe(notation: Notation) -> PossibleValue {
    let example: Word = "x0^2 x3^-1".parse().unwrap_or_default();
    PossibleValue::new(notation.name()).help(example.display(notation).to_string())
}

#[derive(clap::Args)]
pub(crate) struct Writer {
    /// How to write words; a --json report, where there is one, always has the text form
    #[arg(long, value_name = "FORM", value_parser = choices::of(Notation::ALL, describe), default_value = "text")]
    to: Notation,
}

impl Writer {
    pub(crate) fn show(
        &self,
        letters: impl IntoIterator<Item = Letter, IntoIter: Clone>,
    ) -> impl Display {
        self.to.display(letters)
    }
}
