mod in_f;
mod in_t_or_v;

use crate::Out;
use crate::files::Overwrite;
use crate::words::{InGroup, ListFile, Reader};
use anyhow::Result;
use std::path::PathBuf;
use thompson_geom::algebra::Subgroup;
use thompson_v::{Group, T, V};

/// Find a subgroup's index and members; in T and V, decide whether it is finite
#[derive(clap::Args)]
#[command(after_help = "Examples:
  thompson subgroup \"x0 x1\" \"x1 x2\" \"x2 x3\" --contains \"x0 x1^2 x2\"
  thompson subgroup x0 x1 --dot core.dot
  thompson subgroup --group V pi0 c1")]
pub(crate) struct Args {
    /// The generators: words, a list such as "<x0, x1>", or @PATH for one of these in a file
    #[arg(required_unless_present = "file", value_name = "WORD")]
    words: Vec<String>,
    #[command(flatten)]
    file: ListFile,
    #[command(flatten)]
    group: InGroup,
    /// Say whether this word is in the subgroup, where that is decided, and as which product; only in F
    #[arg(long, value_name = "WORD")]
    contains: Option<String>,
    /// The steps of the search for that product, up to 10000000
    #[arg(long, value_name = "N", requires = "contains", default_value_t = Subgroup::DEFAULT_STEPS)]
    max_steps: u64,
    /// Write the core to this file, for Graphviz; with -, print it in place of the report; only in F
    #[arg(long, value_name = "FILE")]
    dot: Option<PathBuf>,
    #[command(flatten)]
    overwrite: Overwrite,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reader: Reader,
}

impl Args {
    pub(super) fn run(mut self, out: &mut Out) -> Result<()> {
        self.reader.take_sets();
        match self.group.group {
            Group::F => self.in_f(out),
            Group::T => self.in_t_or_v::<T>(out),
            Group::V => self.in_t_or_v::<V>(out),
        }
    }
}

fn yes_or_no(answer: bool) -> &'static str {
    if answer { "yes" } else { "no" }
}
