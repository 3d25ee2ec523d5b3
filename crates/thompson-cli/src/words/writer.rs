//! `--to`

use crate::choices;
use anyhow::{Context, Result};
use clap::builder::PossibleValue;
use std::fmt::Display;
use thompson_v::{Format, Group, Member, NormalForm};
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
    pub(crate) fn format<E: Member>(&self) -> Result<E::Format> {
        let Some(name) = &self.to else { return Ok(E::Format::default()) };
        E::format_named(name).with_context(|| match E::GROUP {
            Group::F => format!("--to {name} needs --group T or V"),
            Group::T | Group::V => format!("--to {name} writes only words of F"),
        })
    }

    /// For words of F that are not normal forms.
    pub(crate) fn in_f(&self) -> Result<Writer> {
        Ok(Writer { to: self.format::<NormalForm>()? })
    }
}
