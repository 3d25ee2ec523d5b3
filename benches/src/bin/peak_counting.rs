//! Prints the most bytes that one job of counting holds on the heap.

use anyhow::{Result, bail};
use std::ops::ControlFlow;
use thompson_geom::{Sampler, Sphere, Watch, growth_watched};
use thompson_kex::SeededRng;

#[global_allocator]
static HEAP: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [job, size] = &arguments[..] else { bail!("usage: peak_counting JOB SIZE") };
    let size = size.parse()?;
    match job.as_str() {
        "growth" => {
            // Every thread has its tables before the first step, and they never grow.
            let mut first_step = Watch::new(|status| match status.done {
                0 => ControlFlow::Continue(()),
                _ => ControlFlow::Break(()),
            });
            drop(growth_watched(size, &mut first_step));
        }
        "sphere" => Sphere::of_radius(size)?.iter().for_each(drop),
        "random" => drop(Sampler::by_length(size)?.sample(&mut SeededRng::for_samples(0))),
        _ => bail!("the jobs are growth, sphere and random"),
    }
    println!("{}", HEAP.peak_usage());
    Ok(())
}
