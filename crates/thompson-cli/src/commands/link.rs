use crate::words::{Inputs, normalise};
use crate::{Out, terminal};
use anyhow::Result;
use serde::Serialize;
use thompson_geom::Link;

/// Print the PD code of Jones's knot or link, for SnapPy and Sage, one a line
#[derive(clap::Args)]
#[command(after_help = "Examples:
  thompson link \"x1 x2^-1 x0^-2\"
  thompson draw \"x1 x2^-1 x0^-2\" --as link --out trefoil.svg

The identity is a circle without crossings, so it prints with one twist: [[1, 2, 2, 1]].")]
pub(crate) struct Args {
    #[command(flatten)]
    inputs: Inputs,
    /// Print JSON, an object a line: also the components, and whether the code has Jones's orientation
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Report<'a> {
    pd: &'a [[u32; 4]],
    components: usize,
    oriented: bool,
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<()> {
        self.inputs.for_each(out, |word, out| {
            let link = Link::from_element(&self.inputs.reader.action.as_left(&normalise(&word)?))?;
            if !self.json {
                return Ok(writeln!(out, "{link}")?);
            }
            let components = link.components();
            let oriented = link.is_oriented();
            terminal::json(out, &Report { pd: link.pd_code(), components, oriented })
        })
    }
}
