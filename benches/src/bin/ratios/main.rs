//! The table of ratios that ends `cargo xtask bench`. It expects `thompson` and `peak` beside itself.

mod algebra;
mod command;
mod counting;
mod family;
mod groups;
mod research;
mod short;
mod table;
mod threads;

use anyhow::{Context, Result, ensure};
use std::env::consts::EXE_SUFFIX;
use std::process::Command;
use table::{Figure, Table, Target, time};
use thompson_attack::{Method, Search};
use thompson_benches::inputs::{self, AWKWARD, InTurn, PAPER, in_turn};
use thompson_benches::plain_beam::plain_beam;
use thompson_benches::{baselines, work};
use thompson_nf::{NormalForm, Word};

const MILLION: usize = 1_000_000;

fn main() -> Result<()> {
    let (flags, mut filters): (Vec<_>, Vec<_>) =
        std::env::args().skip(1).partition(|argument| argument == "--quick");
    let table = Table::start(filters.pop().unwrap_or_default(), !flags.is_empty());
    for section in [
        random_words,
        short::rows,
        long_words,
        threads::rows,
        awkward_words,
        protocol,
        algorithm_1,
        beam,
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

fn words(count: u64, len: usize, generators: u32) -> InTurn<Word> {
    in_turn(count, |seed| inputs::word(seed, len, generators))
}

fn normalise(words: &mut InTurn<Word>) -> f64 {
    time(1, || NormalForm::from_word(words.take()))
}

fn sibling(name: &str) -> Result<Command> {
    Ok(Command::new(std::env::current_exe()?.with_file_name(format!("{name}{EXE_SUFFIX}"))))
}

/// The worst of several runs of `peak`.
fn peak(runs: &[String]) -> Result<Figure> {
    let mut value: f64 = 0.0;
    for run in runs {
        let output = sibling("peak")?.args(run.split_whitespace()).output();
        let printed = output.context("cannot run peak")?.stdout;
        value = value.max(String::from_utf8(printed)?.trim().parse()?);
    }
    Ok(Figure { value, detail: "peak heap".into() })
}

fn random_words(table: &Table) -> Result<()> {
    let mut seeds = 0..;
    let targets = [
        (2, Some(0.6)),
        (11, Some(0.5)),
        (1000, Some(4.0)),
        (100_000, Some(2.5)),
        (1_000_000_000, None),
    ];
    for (generators, most) in targets {
        let name = format!("nf: 10^6 letters on {generators} generators");
        table.row([&name, "`sort_unstable`"], most.map_or(Target::None, Target::AtMost), || {
            let mut words = words(16, MILLION, generators);
            table.ratio(|| {
                let mut numbers = inputs::numbers(seeds.next().unwrap_or_default(), MILLION);
                Ok((normalise(&mut words), time(1, || numbers.sort_unstable())))
            })
        })?;
    }
    for generators in [11, 100_000] {
        let name = format!("nf: the 128-bit path, 10^6 letters on {generators}");
        table.row([&name, "the path of this processor"], Target::AtMost(1.15), || {
            let mut words = words(16, MILLION, generators);
            table.ratio(|| {
                let portable = time(1, || NormalForm::from_word_portable(words.take().letters()));
                Ok((portable, normalise(&mut words)))
            })
        })?;
    }
    Ok(())
}

fn long_words(table: &Table) -> Result<()> {
    for generators in [11, 100_000] {
        let name = format!("nf: 10^7 letters on {generators}");
        table.row([&name, "10^6 letters"], Target::AtMost(13.0), || {
            let (mut long, mut short) =
                (words(4, 10 * MILLION, generators), words(10, MILLION, generators));
            table.ratio(|| {
                Ok((normalise(&mut long), time(10, || NormalForm::from_word(short.take()))))
            })
        })?;
    }
    for (name, len) in [("10^6", MILLION), ("10^7", 10 * MILLION)] {
        table.row(
            [&format!("nf: bytes a letter at {name}, worst of 2 to 10^9 generators"), ""],
            Target::AtMost(24.0),
            || {
                peak(
                    &[2, 11, 1000, len / 16, len / 10, len / 9, len / 8, len, 1_000_000_000]
                        .map(|generators| format!("nf {len} {generators}")),
                )
            },
        )?;
    }
    Ok(())
}

fn awkward_words(table: &Table) -> Result<()> {
    for (name, shape) in AWKWARD {
        table.row(
            [&format!("nf: awkward, {name}"), "random on 100000"],
            Target::AtMost(2.0),
            || {
                let (mut awkward, mut random) =
                    (in_turn(8, |seed| shape(seed, MILLION)), words(8, MILLION, 100_000));
                table.ratio(|| Ok((normalise(&mut awkward), normalise(&mut random))))
            },
        )?;
    }
    Ok(())
}

fn protocol(table: &Table) -> Result<()> {
    let mut rng = inputs::rng(0);
    table.row(
        ["nf: product of two forms of 256 letters", "2048-bit modular product"],
        Target::Below(1.0),
        || {
            let mut pairs = in_turn(1024, |seed| {
                [2 * seed, 2 * seed + 1].map(|seed| inputs::parameters(seed, PAPER[0]).w().clone())
            });
            let mut residues = in_turn(64, baselines::residues);
            table.ratio(|| {
                let ours = time(4096, || pairs.take().split_first().map(|(g, rest)| g * &rest[0]));
                Ok((
                    ours,
                    time(4096, || residues.take().split_first().map(|(a, rest)| a.mul(&rest[0]))),
                ))
            })
        },
    )?;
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
                let (instance, mut vertices) = (trials.take().instance(), [0; 2]);
                let plain = time(1, || vertices[0] = baselines::plain_algorithm_1(instance, STEPS));
                let ours = time(1, || {
                    vertices[1] = work::attack(Method::Paper, instance, STEPS).progress.vertices;
                });
                ensure!(vertices[0] == vertices[1], "the two searches differ");
                Ok((plain / vertices[0] as f64, ours / vertices[1] as f64))
            })
        },
    )?;
    table.row(
        ["attack: bytes a vertex of Algorithm 1, worst of 10^4 to 10^6 steps", ""],
        Target::AtMost(100.0),
        || peak(&[1, 3, 10, 30, 100].map(|times| format!("paper {}", times * STEPS))),
    )
}

fn beam(table: &Table) -> Result<()> {
    const STEPS: u64 = 4000;
    for sizes in PAPER {
        let name = format!("attack: a step of a plain beam at {sizes:?}");
        table.row([&name, "a step of ours"], Target::AtLeast(4.0), || {
            let mut trials = in_turn(16, |seed| inputs::trial(seed, sizes));
            table.ratio(|| {
                let (instance, mut counts) = (trials.take().instance(), [(0, 0); 2]);
                let plain = time(1, || counts[0] = plain_beam(instance, STEPS));
                let ours = time(1, || {
                    let done =
                        work::attack(Method::Search(Search::beam()), instance, STEPS).progress;
                    counts[1] = (done.steps, done.vertices);
                });
                ensure!(counts[0] == counts[1], "the two searches differ");
                let steps = counts[0].0 as f64;
                Ok((plain / steps, ours / steps))
            })
        })?;
    }
    Ok(())
}
