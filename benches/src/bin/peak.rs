//! Prints the most that one job holds on the heap: bytes for each letter, vertex or element, or else megabytes.
//!
//! It is a program of its own because counting allocations would slow the timed benchmarks.

use anyhow::{Context, Result, bail};
use std::ops::ControlFlow;
use thompson_attack::Method;
use thompson_benches::{inputs, work};
use thompson_geom::{Cayley, Sampler, Sphere, Watch, conjugator, growth_watched};
use thompson_kex::SeededRng;
use thompson_nf::NormalForm;

#[global_allocator]
static HEAP: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

const USAGE: &str = "usage: peak nf LETTERS GENERATORS | paper STEPS | ball RADIUS | conjugator G H \
                     | growth RADIUS | sphere RADIUS | random LENGTH";

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let divisor = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["nf", len, generators] => {
            // The word counts too.
            let word = inputs::word(0, len.parse()?, generators.parse()?);
            NormalForm::from_word(&word)?;
            word.len() as f64
        }
        ["paper", steps] => {
            let trial = inputs::trial(0, inputs::PAPER[0]);
            work::attack(Method::Paper, trial.instance(), steps.parse()?).progress.vertices as f64
        }
        ["ball", radius] => {
            let mut ball = Cayley::default().ball(radius.parse()?);
            let one = work::pool(1);
            one.install(|| ball.try_fold(0.0, |count, found| found.map(|_| count + 1.0)))?
        }
        ref job => {
            run_for_megabytes(job)?;
            1e6
        }
    };
    println!("{}", HEAP.peak_usage() as f64 / divisor);
    Ok(())
}

/// The jobs that are measured in megabytes.
fn run_for_megabytes(job: &[&str]) -> Result<()> {
    match job {
        ["conjugator", g, h] => {
            conjugator(&g.parse()?, &h.parse()?)?.context("they are not conjugate")?;
        }
        ["growth", radius] => {
            // Every thread has its tables before the first step, and they never grow.
            let mut first_step = Watch::new(|status| match status.done {
                0 => ControlFlow::Continue(()),
                _ => ControlFlow::Break(()),
            });
            drop(growth_watched(radius.parse()?, &mut first_step));
        }
        ["sphere", radius] => Sphere::of_radius(radius.parse()?)?.iter().for_each(drop),
        ["random", length] => {
            drop(Sampler::by_length(length.parse()?)?.sample(&mut SeededRng::for_samples(0)));
        }
        _ => bail!(USAGE),
    }
    Ok(())
}
