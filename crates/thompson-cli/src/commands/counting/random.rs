use super::print_batches;
use crate::words::{GroupWriter, InGroup};
use crate::{Out, seeds, terminal};
use anyhow::{Context, Result};
use std::io::Write;
use thompson_geom::Sampler;
use thompson_kex::SeededRng;
use thompson_v::{Action, Element, Group, T, TOrV, V};

/// From this many carets on, a draw is slow enough to be shown as it comes.
const SLOW_CARETS: u32 = 10_000;

/// Draw elements of one word length, or of one number of carets, exactly uniformly
#[derive(clap::Args)]
#[command(after_help = "Examples:
  thompson random --length 100 --count 5 --seed 1
  thompson random --carets 100000
  thompson random --group V --carets 5")]
pub(crate) struct Args {
    #[command(flatten)]
    size: Size,
    #[command(flatten)]
    group: InGroup,
    /// How many to draw, independently and a line each
    #[arg(long, value_name = "K", default_value_t = 1, allow_negative_numbers = true)]
    count: u64,
    /// Gives the same elements on every machine and in every release [default: drawn, and told on standard error]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    seed: Option<u64>,
    #[command(flatten)]
    writer: GroupWriter,
}

#[derive(clap::Args)]
#[group(required = true, multiple = false)]
struct Size {
    /// The word length in x0 and x1; only in F
    #[arg(long, visible_alias = "radius", value_name = "N", allow_negative_numbers = true)]
    length: Option<u32>,
    /// The carets in each tree of the reduced pair
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    carets: Option<u32>,
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<()> {
        match self.group.group {
            Group::F => self.in_f(out),
            Group::T => self.in_group::<T>(out),
            Group::V => self.in_group::<V>(out),
        }
    }

    fn rng(&self) -> Result<SeededRng> {
        let seed = self.seed.map_or_else(seeds::announced, Ok)?;
        seeds::check(seed);
        Ok(SeededRng::for_samples(seed))
    }

    fn in_group<G: TOrV>(&self, out: &mut Out) -> Result<()> {
        let carets = self.size.carets.context("in T and V, elements are drawn by --carets")?;
        let (format, mut rng) = (self.writer.format::<Element<G>>()?, self.rng()?);
        for _ in 0..self.count {
            if carets >= SLOW_CARETS {
                out.flush()?;
            }
            let element = Element::<G>::random_watched(carets, &mut rng, &mut terminal::watch()?)?;
            writeln!(out, "{}", element.display(format, Action::Left))?;
        }
        Ok(())
    }

    fn in_f(&self, out: &mut Out) -> Result<()> {
        let writer = self.writer.in_f()?;
        let sampler = match (self.size.length, self.size.carets) {
            (Some(length), _) => Sampler::by_length_watched(length, &mut terminal::watch()?)?,
            (_, Some(carets)) => Sampler::by_carets(carets)?,
            (None, None) => unreachable!("clap requires one"),
        };
        if self.count == 0 {
            return Ok(());
        }
        let mut rng = self.rng()?;
        if self.size.carets < Some(SLOW_CARETS) {
            return print_batches(sampler.batches(&mut rng, self.count), &writer, out);
        }
        for _ in 0..self.count {
            out.flush()?;
            let element = sampler.sample_watched(&mut rng, &mut terminal::watch()?)?;
            writeln!(out, "{}", writer.show(element.letters()))?;
        }
        Ok(())
    }
}
