//! The options that choose a protocol and its lists, shared by `demo`, `attack` and `experiment`.

use crate::choices;
use crate::words::Reader;
use anyhow::Result;
use clap::builder::{PossibleValue, TypedValueParser};
use thompson_protocols::{Choice, Party, Protocol};

pub(crate) fn protocols() -> impl TypedValueParser<Value = Protocol> {
    choices::of(Protocol::ALL, |protocol| {
        let [u, v] = [Party::Alice, Party::Bob].map(|party| protocol.formulas(party).message);
        let value =
            PossibleValue::new(protocol.name()).help(format!("Alice sends {u}, and Bob {v}"));
        if protocol == Protocol::Commutator { value.alias("aag") } else { value }
    })
}

#[derive(clap::Args)]
pub(crate) struct ListOptions {
    /// The list A, as in "x0 x1^-1, x0 x2^-1" or @PATH; with --b-generators it replaces --s
    #[arg(long, value_name = "LIST", conflicts_with = "s")]
    pub(crate) a_generators: Option<String>,
    /// The list B
    #[arg(long, value_name = "LIST", conflicts_with = "s")]
    pub(crate) b_generators: Option<String>,
}

impl ListOptions {
    pub(crate) fn choice(&self, s: Option<u32>, reader: &Reader) -> Result<Choice> {
        let read = |list: &Option<String>, name| {
            list.as_ref().map(|list| reader.list(list, name)).transpose()
        };
        let a = read(&self.a_generators, "--a-generators")?;
        Ok(Choice::from_options(s, a, read(&self.b_generators, "--b-generators")?)?)
    }
}
