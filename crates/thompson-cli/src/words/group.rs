//! `--group`, and the elements of each group.

use super::normalise;
use crate::{choices, terminal};
use anyhow::{Result, anyhow};
use clap::builder::PossibleValue;
use thompson_geom::{Group, Halt, Readable, VSource};
use thompson_nf::{NormalForm, Word};
use thompson_v::{Element, ElementError, TOrV};

fn describe(group: Group) -> PossibleValue {
    PossibleValue::new(group.name()).help(match group {
        Group::F => "Maps of [0, 1]: words in x0, x1, ...",
        Group::T => "Maps of the circle: also c1, c2, ..., and rules such as 0->11, 10->0, 11->10",
        Group::V => "Maps of the Cantor set: also pi0, pi1, ...",
    })
}

#[derive(clap::Args)]
pub(crate) struct InGroup {
    /// Which of Thompson's groups to compute in
    #[arg(long, value_name = "GROUP", default_value = "F", ignore_case = true, value_parser = choices::of(&Group::ALL, describe))]
    pub(crate) group: Group,
}

/// An element of F, T or V.
pub(crate) trait Member: Clone + PartialEq {
    type Source: Readable;

    fn of(source: &Self::Source) -> Result<Self>;
}

impl Member for NormalForm {
    type Source = Word;

    fn of(word: &Word) -> Result<Self> {
        normalise(word)
    }
}

impl<G: TOrV> Member for Element<G> {
    type Source = VSource;

    fn of(source: &VSource) -> Result<Self> {
        let found = Self::from_source_watched(source, &mut terminal::watch()?);
        found.map_err(|halt| match halt {
            Halt::Failed(ElementError::NotInGroup(error)) => {
                anyhow!("{error}; use --group {}", error.smallest)
            }
            other => other.into(),
        })
    }
}
