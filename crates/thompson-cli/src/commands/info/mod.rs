mod in_f;
mod in_t_or_v;
mod places;

use crate::Out;
use crate::words::{GroupWriter, InGroup, Inputs, element_of};
use anyhow::Result;
use std::io::Write;
use thompson_geom::{BigRational, Group, parse_point};
use thompson_v::{Element, Member, T, TOrV, V};

/// Describe an element: lengths, trees, map, fixed points; in T and V, order, orbits
#[derive(clap::Args)]
#[command(after_help = "Examples:
  thompson info \"x0 x1^2 x4^-1 x3^-1 x0^-2\" --at 1/5
  thompson info --from trees \"(.(..)) -> ((..).)\"
  thompson info --group T \"c2 x0\"")]
pub(crate) struct Args {
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    group: InGroup,
    /// Also evaluate the map at this point of [0, 1], such as 1/3; may be repeated
    #[arg(long, value_name = "T", value_parser = parse_point)]
    at: Vec<BigRational>,
    /// Print JSON, an object a line
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    writer: GroupWriter,
}

type Pairs = Vec<[String; 2]>;

fn pair(first: &impl ToString, second: &impl ToString) -> [String; 2] {
    [first.to_string(), second.to_string()]
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<()> {
        match self.group.group {
            Group::F => {
                let writer = self.writer.in_f()?;
                self.for_each(out, |element, out| self.describe(element, &writer, out))
            }
            Group::T => self.run_in::<T>(out),
            Group::V => self.run_in::<V>(out),
        }
    }

    fn run_in<G: TOrV>(&self, out: &mut Out) -> Result<()> {
        let format = self.writer.format::<Element<G>>()?;
        self.for_each(out, |element, out| self.describe_in::<G>(element, format, out))
    }

    fn for_each<E: Member>(
        &self,
        out: &mut Out,
        describe: impl Fn(&E, &mut dyn Write) -> Result<()> + Sync,
    ) -> Result<()> {
        let describe = |source, out: &mut dyn Write| describe(&element_of(&source)?, out);
        if self.json {
            self.inputs.for_each(out, describe)
        } else {
            self.inputs.for_each_apart(out, describe)
        }
    }
}
