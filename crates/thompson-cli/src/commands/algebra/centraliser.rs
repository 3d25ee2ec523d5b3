use crate::words::{ListFile, Reader, Writer};
use crate::{Out, terminal};
use anyhow::{Context, Result};
use serde::Serialize;
use std::io::Write;
use thompson_geom::{Piece, centraliser_watched};

/// Find all that commutes with some elements
#[derive(clap::Args)]
#[command(after_help = "Examples:
  thompson centraliser x1^2
  thompson centraliser x1 x2 --json")]
pub(crate) struct Args {
    /// Words, a list such as "<x1, x2>", or @PATH for one of these in a file
    #[arg(required_unless_present = "file", value_name = "WORD")]
    words: Vec<String>,
    #[command(flatten)]
    file: ListFile,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reader: Reader,
    #[command(flatten)]
    writer: Writer,
}

#[derive(Serialize)]
struct Report {
    f_factors: usize,
    z_factors: usize,
    generators: Vec<String>,
    pieces: Vec<PieceReport>,
}

#[derive(Serialize)]
struct PieceReport {
    interval: [String; 2],
    factor: String,
}

impl PieceReport {
    fn of(Piece { interval, factor, .. }: &Piece) -> Self {
        let interval = [interval.start(), interval.end()].map(ToString::to_string);
        Self { interval, factor: factor.to_string() }
    }
}

impl Args {
    pub(super) fn run(mut self, out: &mut Out) -> Result<()> {
        self.reader.take_sets();
        let elements = self.file.after(&self.words, &self.reader)?;
        let found = centraliser_watched(&elements, &mut terminal::watch()?)
            .context("cannot find the centraliser")?;
        if self.json {
            let report = Report {
                f_factors: found.f_factors(),
                z_factors: found.z_factors(),
                generators: found.generators().map(ToString::to_string).collect(),
                pieces: found.pieces().iter().map(PieceReport::of).collect(),
            };
            return terminal::json(out, &report);
        }
        writeln!(out, "{found}")?;
        for Piece { interval, factor, .. } in found.pieces() {
            writeln!(out, "{factor} on [{}, {}]", interval.start(), interval.end())?;
            for generator in factor.generators() {
                writeln!(out, "  {}", self.writer.show(generator.letters()))?;
            }
        }
        Ok(())
    }
}
