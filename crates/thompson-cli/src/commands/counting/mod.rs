//! The commands that count, list and sample elements.

mod growth;
mod random;
mod returns;
mod sphere;
mod walk;

use crate::Out;
use crate::words::Writer;
use anyhow::Result;
use std::io::{self, Write};
use thompson_geom::{NormalForm, in_order};

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Growth(growth::Args),
    Returns(returns::Args),
    Sphere(sphere::Args),
    Random(random::Args),
}

impl Command {
    pub(super) fn run(self, out: &mut Out) -> Result<()> {
        match self {
            Self::Growth(args) => args.run(out),
            Self::Returns(args) => args.run(out),
            Self::Sphere(args) => args.run(out),
            Self::Random(args) => args.run(out),
        }
    }
}

/// Prints an element a line. All cores find and write them, a batch each.
fn print_batches(
    batches: impl Iterator<Item: Iterator<Item = NormalForm> + Send>,
    writer: &Writer,
    out: &mut Out,
) -> Result<()> {
    let printed = in_order(
        batches,
        |batch| -> io::Result<Vec<u8>> {
            let mut lines = Vec::new();
            for element in batch {
                writeln!(lines, "{}", writer.show(element.letters()))?;
            }
            Ok(lines)
        },
        |lines| out.write_all(&lines?),
    );
    Ok(printed?)
}
