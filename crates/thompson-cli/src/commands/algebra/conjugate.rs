use crate::words::{Reader, Writer};
use crate::{Answer, Out, terminal};
use anyhow::{Context, Result};
use std::io::Write;
use thompson_geom::{are_conjugate, conjugator};

/// Find c with c^-1 G c = H; exit 1 if there is none
#[derive(clap::Args)]
#[command(after_help = "Example:\n  thompson conjugate \"x1^2 x2\" \"x3^2 x4\"")]
pub(crate) struct Args {
    /// A word, or @PATH
    g: String,
    /// Another
    h: String,
    #[command(flatten)]
    reader: Reader,
    #[command(flatten)]
    writer: Writer,
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<Answer> {
        let (g, h) = (self.reader.element(&self.g, "G")?, self.reader.element(&self.h, "H")?);
        let found = conjugator(&g, &h).with_context(|| match are_conjugate(&g, &h) {
            Ok(true) => "G and H are conjugate, but no conjugator can be shown",
            _ => "cannot compare G and H",
        })?;
        let Some(c) = found else {
            terminal::note("not conjugate");
            return Ok(Answer::No);
        };
        writeln!(out, "{}", self.writer.show(c.letters()))?;
        Ok(Answer::Yes)
    }
}
