use crate::Out;
use crate::words::{Inputs, Writer, normalise};
use anyhow::Result;
use thompson_geom::{geodesic, word_length};

/// Print word lengths in x0 and x1, one a line
#[derive(clap::Args)]
#[command(after_help = "Example:\n  thompson length \"x1^2 x2\" --geodesic")]
pub(crate) struct Args {
    #[command(flatten)]
    inputs: Inputs,
    /// Print a shortest word instead
    #[arg(long)]
    geodesic: bool,
    #[command(flatten)]
    writer: Writer,
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<()> {
        self.inputs.for_each(out, |word, out| {
            let element = normalise(&word)?;
            if self.geodesic {
                writeln!(out, "{}", self.writer.show(&geodesic(&element)?))?;
            } else {
                writeln!(out, "{}", word_length(&element))?;
            }
            Ok(())
        })
    }
}
