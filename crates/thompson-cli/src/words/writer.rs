//! `--to`

use crate::choices;
use anyhow::{Context, Result};
use clap::builder::PossibleValue;
use std::fmt::Display;
use thompson_v::Format;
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

fn forms() -> Vec<PossibleValue> {
    let words = Notation::ALL.iter().copied().map(describe);
    let shapes = [
        PossibleValue::new(Format::Rules.name()).help("In T and V: 0->11, 10->0, 11->10"),
        PossibleValue::new(Format::Trees.name())
            .help("In T and V, short at any depth: {10100,10100,2 3 1}"),
    ];
    words.chain(shapes).collect()
}

/// `--to` beside `--group`.
#[derive(clap::Args)]
pub(crate) struct GroupWriter {
    /// How to write elements; it does not change a --json report [default: text, or in T and V rules]
    #[arg(long, value_name = "FORM", value_parser = forms())]
    to: Option<String>,
}

impl GroupWriter {
    pub(crate) fn in_f(&self) -> Result<Writer> {
        let name = self.to.as_deref().unwrap_or(Notation::default().name());
        let to = Notation::from_name(name)
            .with_context(|| format!("--to {name} needs --group T or V"))?;
        Ok(Writer { to })
    }

    pub(crate) fn in_t_or_v(&self) -> Result<Format> {
        let name = self.to.as_deref().unwrap_or(Format::default().name());
        Format::from_name(name).with_context(|| format!("--to {name} writes only words of F"))
    }
}
