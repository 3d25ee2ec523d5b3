use super::print_batches;
use super::walk::Generated;
use crate::words::GroupWriter;
use crate::{Out, seeds, terminal};
use anyhow::{Context, Result, ensure};
use std::io::Write;
use thompson_geom::metric::{RandomWalk, Sampler, Steps, in_order};
use thompson_kex::SeededRng;
use thompson_v::{Action, Element, Group, Member, NormalForm, T, TOrV, V};

/// From this many carets on, a draw is slow enough to be shown as it comes.
const SLOW_CARETS: u32 = 10_000;
/// From this many letters on, a walk is taken alone, so that it can be stopped and its memory is one walk's.
const SLOW_WALK: u64 = 1 << 22;

/// Draw random elements: uniform ones of one size, or the ends of walks
#[derive(clap::Args)]
#[command(after_help = "Examples:
  thompson random --length 100 --count 5 --seed 1
  thompson random --carets 100000
  thompson random --group V --carets 5
  thompson random --steps 10000 --count 1000 | thompson length
  thompson random --steps 20 --by \"x0 x1, x1 x2, x2 x3\"")]
pub(crate) struct Args {
    #[command(flatten)]
    size: Size,
    #[command(flatten)]
    generated: Generated,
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
    /// The steps of a simple random walk; each is one of the generators or of their inverses
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    steps: Option<u32>,
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<()> {
        let is_walk = self.size.steps.is_some();
        ensure!(is_walk || !self.generated.has_own_list(), "--by is for a walk, and needs --steps");
        match (self.generated.group.group, self.size.steps) {
            (Group::F, Some(steps)) => self.walks::<NormalForm>(steps, out),
            (Group::T, Some(steps)) => self.walks::<Element<T>>(steps, out),
            (Group::V, Some(steps)) => self.walks::<Element<V>>(steps, out),
            (Group::F, None) => self.in_f(out),
            (Group::T, None) => self.in_group::<T>(out),
            (Group::V, None) => self.in_group::<V>(out),
        }
    }

    fn walks<E: Member>(&self, steps: u32, out: &mut Out) -> Result<()> {
        let format = self.writer.format::<E>()?;
        let walk = RandomWalk::new(self.generated.generators::<E>()?, steps)?;
        let mut rng = self.rng()?;
        if walk.work() >= SLOW_WALK {
            for _ in 0..self.count {
                out.flush()?;
                let end = walk.steps(&mut rng).end_watched(&mut terminal::watch()?)?;
                writeln!(out, "{}", end.written(format, Action::Left))?;
            }
            return Ok(());
        }
        let lines = |batch: Vec<Steps<'_, E>>| -> Result<Vec<u8>> {
            let mut lines = Vec::new();
            for steps in batch {
                writeln!(lines, "{}", steps.end()?.written(format, Action::Left))?;
            }
            Ok(lines)
        };
        in_order(walk.batches(&mut rng, self.count), lines, |lines| Ok(out.write_all(&lines?)?))
    }

    fn rng(&self) -> Result<SeededRng> {
        let seed = self.seed.map_or_else(seeds::announced, Ok)?;
        seeds::check(seed);
        Ok(SeededRng::for_samples(seed))
    }

    fn in_group<G: TOrV>(&self, out: &mut Out) -> Result<()> {
        let carets =
            self.size.carets.context("in T and V, elements are drawn by --carets or --steps")?;
        let format = self.writer.format::<Element<G>>()?;
        let mut rng = self.rng()?;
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
