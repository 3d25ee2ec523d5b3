use super::walk::{Graph, Terms};
use crate::{Out, terminal};
use anyhow::{Result, ensure};
use std::io::Write;

/// Count the elements of each word length, in x0 and x1 or in any generators
#[derive(clap::Args)]
#[command(after_help = "Examples:
  thompson growth --radius 22
  thompson growth --radius 8 --by \"x0, x1, x2\"")]
pub(crate) struct Args {
    /// The last length; the time grows with its fourth power, or under --by or in T and V with the elements
    #[arg(long, visible_alias = "length", value_name = "N", allow_negative_numbers = true)]
    radius: u32,
    #[command(flatten)]
    graph: Graph,
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<()> {
        if !self.graph.is_standard() {
            return self.graph.print(Terms::Spheres(self.radius), out);
        }
        ensure!(
            !self.graph.has_budget(),
            "--max-memory is for a walk, and needs --by or --group T or V"
        );
        let counts = thompson_geom::growth_watched(self.radius, &mut terminal::watch()?)?;
        for (length, count) in counts.iter().enumerate() {
            writeln!(out, "{length} {count}")?;
        }
        Ok(())
    }
}
