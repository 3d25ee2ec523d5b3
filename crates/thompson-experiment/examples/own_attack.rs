//! Sets a search with a score of our own against `beam`, and prints the table. With the feature `plot`
//! and a path, it also writes the plot there.
//!
//! `cargo run --release -p thompson-experiment --features plot --example own_attack -- mine.svg`

use std::error::Error;
use thompson_experiment::attack::{Finder, NormalForm, Party, Problem};
use thompson_experiment::{Budget, Instance, Plan, Preset, Summary, Watch};

/// Lower is better: few letters, and small indices.
fn score(g: &NormalForm) -> f64 {
    g.len() as f64 + f64::from(g.max_index().unwrap_or(0)) / 2.0
}

/// Solves u = l w r, and puts l and r around Bob's message.
fn mine(instance: &Instance) -> Option<NormalForm> {
    let setup = instance.setup();
    let lists = instance.setup().lists();
    let (u, v) = (instance.element(Party::Alice)?, instance.element(Party::Bob)?);
    let problem = Problem::new(lists.a(), setup.w().clone(), lists.b(), u.clone());
    let budget = Budget::default().with_max_steps(1000);
    let found =
        Finder::default().with_budget(budget).with_score(score).run(&problem).result.ok()?;
    Some(found.l() * v * found.r())
}

fn compare() -> Result<Summary, Box<dyn Error>> {
    let plan = Plan::new(1, &[Preset::Beam], &[3], &[8, 16, 32], 20)?.with_attack("mine", mine)?;
    let plan = plan.with_budget(Budget::unlimited().with_max_steps(1000));
    let mut summary = Summary::new();
    let keep = |record: &_| {
        summary.add(record);
        Ok(())
    };
    plan.run_watched(None, keep, &mut Watch::default())?;
    Ok(summary)
}

fn main() -> Result<(), Box<dyn Error>> {
    let summary = compare()?;
    print!("{summary}");
    #[cfg(feature = "plot")]
    if let Some((path, svg)) = std::env::args().nth(1).zip(summary.to_svg()) {
        std::fs::write(path, svg)?;
    }
    Ok(())
}

#[test]
fn both_break_the_shortest_keys() {
    let rows = compare().unwrap().rows();
    let shortest: Vec<_> = rows.iter().filter(|row| row.m == 8 && row.solved > 10).collect();
    assert_eq!(shortest.iter().map(|row| &row.label).collect::<Vec<_>>(), ["beam", "mine"]);
}
