//! Prints the most megabytes on the heap while x1000000 is conjugated to x1000001.
//!
//! It is a program of its own because counting allocations would slow the timed benchmarks.

use anyhow::{Context, Result};

#[global_allocator]
static HEAP: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

fn main() -> Result<()> {
    thompson_geom::conjugator(&"x1000000".parse()?, &"x1000001".parse()?)?
        .context("they are conjugate")?;
    println!("{}", HEAP.peak_usage() as f64 / 1e6);
    Ok(())
}
