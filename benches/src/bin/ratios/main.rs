//! Prints the table of ratios that ends `cargo xtask bench`: `ratios [--quick] [FILTER]`.
//!
//! A module with a function `rows` gives the rows on one subject. `docs/performance.md` explains the method.
//! The programs `thompson` and `peak` must have been built beside this one.

mod algebra;
mod command;
mod counting;
mod exchange;
mod family;
mod groups;
mod jobs;
mod programs;
mod research;
mod short;
mod table;
mod threads;
mod words;

use anyhow::Result;
use table::Table;

const MILLION: usize = 1_000_000;

fn main() -> Result<()> {
    let mut filter = String::new();
    let mut is_quick = false;
    for argument in std::env::args().skip(1) {
        if argument == "--quick" {
            is_quick = true;
        } else {
            filter = argument;
        }
    }
    let table = Table::start(filter, is_quick);
    for section in [
        words::rows,
        short::rows,
        threads::rows,
        exchange::rows,
        family::rows,
        research::rows,
        command::rows,
        algebra::rows,
        counting::rows,
        groups::rows,
    ] {
        section(&table)?;
    }
    Ok(())
}
