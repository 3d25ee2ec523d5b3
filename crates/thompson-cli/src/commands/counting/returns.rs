use super::walk::{Graph, Terms};
use crate::Out;
use anyhow::Result;

/// Count the words of each length that equal 1: the cogrowth series
#[derive(clap::Args)]
#[command(after_help = "Examples:
  thompson returns --steps 24
  thompson returns --steps 12 --by \"x0, x1, x2\"")]
pub(crate) struct Args {
    /// The last length; in x0 and x1, two more take nearly three times the time and the memory
    #[arg(long, visible_alias = "length", value_name = "N", allow_negative_numbers = true)]
    steps: u32,
    #[command(flatten)]
    graph: Graph,
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<()> {
        self.graph.print(Terms::Returns(self.steps), out)
    }
}
