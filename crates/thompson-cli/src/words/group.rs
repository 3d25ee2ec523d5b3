//! `--group`

use crate::choices;
use clap::builder::PossibleValue;
use thompson_geom::Group;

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
