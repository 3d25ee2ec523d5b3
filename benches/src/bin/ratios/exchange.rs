//! The rows on the paper's key exchange, and on the attacks that come with it.

use crate::programs::peak_heap;
use crate::table::{Table, Target, time, timed};
use anyhow::{Result, ensure};
use thompson_attack::{Method, Search};
use thompson_benches::inputs::{self, PAPER, in_turn};
use thompson_benches::plain_beam::plain_beam;
use thompson_benches::{baselines, work};

pub(crate) fn rows(table: &Table) -> Result<()> {
    product(table)?;
    exchanges(table)?;
    algorithm_1(table)?;
    beam(table)
}

fn product(table: &Table) -> Result<()> {
    let names = ["nf: product of two forms of 256 letters", "2048-bit modular product"];
    table.row(names, Target::Below(1.0), || {
        let mut pairs = in_turn(1024, |seed| {
            [2 * seed, 2 * seed + 1].map(|seed| inputs::parameters(seed, PAPER[0]).w().clone())
        });
        let mut residues = in_turn(64, baselines::residues);
        table.ratio(|| {
            let ours = time(4096, || {
                let [g, h] = pairs.take();
                g * h
            });
            let modular = time(4096, || {
                let [a, b] = residues.take();
                a.mul(b)
            });
            Ok((ours, modular))
        })
    })
}

fn exchanges(table: &Table) -> Result<()> {
    let mut rng = inputs::rng(0);
    for sizes in PAPER {
        let mut parameters = in_turn(256, |seed| inputs::parameters(seed, sizes));
        let mut exchange = |rng: &mut _| time(256, || work::exchange(parameters.take(), rng));
        table.row(
            [&format!("kex: exchange at {sizes:?}"), "X25519, both sides"],
            Target::AtMost(0.42),
            || table.ratio(|| Ok((exchange(&mut rng), time(256, || baselines::x25519(&mut rng))))),
        )?;
        table.row(
            [&format!("attack: structural at {sizes:?}"), "that exchange"],
            Target::AtMost(1.0),
            || {
                let mut trials = in_turn(1024, |seed| inputs::trial(seed, sizes));
                let mut attack =
                    || time(256, || work::attack(Method::Structural, trials.take().instance(), 0));
                table.ratio(|| Ok((attack(), exchange(&mut rng))))
            },
        )?;
    }
    Ok(())
}

fn algorithm_1(table: &Table) -> Result<()> {
    const STEPS: u64 = 10_000;
    table.row(
        ["attack: a vertex of plain Algorithm 1 at (3, 256)", "a vertex of ours"],
        Target::AtLeast(10.0),
        || {
            let mut trials = in_turn(16, |seed| inputs::trial(seed, PAPER[0]));
            table.ratio(|| {
                let instance = trials.take().instance();
                let (vertices, plain) = timed(|| baselines::plain_algorithm_1(instance, STEPS));
                let (done, ours) = timed(|| work::attack(Method::Paper, instance, STEPS).progress);
                ensure!(vertices == done.vertices, "the two searches differ");
                Ok((plain / vertices as f64, ours / vertices as f64))
            })
        },
    )?;
    table.row(
        ["attack: bytes a vertex of Algorithm 1, worst of 10^4 to 10^6 steps", ""],
        Target::AtMost(100.0),
        || peak_heap(&[1, 3, 10, 30, 100].map(|times| format!("paper {}", times * STEPS))),
    )
}

fn beam(table: &Table) -> Result<()> {
    const STEPS: u64 = 4000;
    for sizes in PAPER {
        let name = format!("attack: a step of a plain beam at {sizes:?}");
        table.row([&name, "a step of ours"], Target::AtLeast(4.0), || {
            let mut trials = in_turn(16, |seed| inputs::trial(seed, sizes));
            table.ratio(|| {
                let instance = trials.take().instance();
                let (counts, plain) = timed(|| plain_beam(instance, STEPS));
                let beam = Method::Search(Search::beam());
                let (done, ours) = timed(|| work::attack(beam, instance, STEPS).progress);
                let are_equal = counts.steps == done.steps && counts.vertices == done.vertices;
                ensure!(are_equal, "the two searches differ");
                Ok((plain / done.steps as f64, ours / done.steps as f64))
            })
        })?;
    }
    Ok(())
}
