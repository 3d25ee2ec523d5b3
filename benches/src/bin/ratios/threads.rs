//! The rows on a second thread.

use crate::MILLION;
use crate::command::many_lines;
use crate::programs::{sibling, time_command};
use crate::table::{Figure, Table, Target, time};
use crate::words::{normalise, words};
use anyhow::Result;
use rayon::ThreadPool;
use thompson_benches::{inputs, work};
use thompson_geom::Cayley;
use thompson_nf::NormalForm;

pub(crate) fn rows(table: &Table) -> Result<()> {
    let [one, two] = [1, 2].map(work::pool);
    let row = |name: &str, measure: &dyn Fn() -> Result<Figure>| {
        table.row([name, "their gain on two sorts"], Target::AtLeast(0.8), measure)
    };
    for generators in [11, 100_000] {
        row(&format!("nf: two threads' gain, 10^7 letters on {generators}"), &|| {
            let mut long = words(5, 10 * MILLION, generators);
            against_control(table, &two, || {
                let alone = normalise(&mut long);
                Ok(alone / two.install(|| time(1, || NormalForm::par_from_word(long.take()))))
            })
        })?;
    }
    row("geom: two threads' gain, the walk to radius 15", &|| {
        let walk = || time(1, || Cayley::default().sphere_sizes(15).last());
        against_control(table, &two, || Ok(one.install(walk) / two.install(walk)))
    })?;

    let of_command = |arguments: &[&str]| {
        let on_threads =
            |jobs| time_command(sibling("thompson")?.args(arguments).args(["--jobs", jobs]));
        against_control(table, &two, || Ok(on_threads("1")? / on_threads("2")?))
    };
    for command in ["nf", "length"] {
        row(&format!("cli: two threads' gain, `{command} --file`, 300,000 lines"), &|| {
            of_command(&[command, "--file", &many_lines()?.to_string_lossy()])
        })?;
    }
    for command in ["sphere --radius 14", "random --length 50 --count 100000 --seed 1"] {
        row(&format!("cli: two threads' gain, `{command}`"), &|| {
            of_command(&Vec::from_iter(command.split(' ')))
        })?;
    }
    Ok(())
}

/// Our gain from a second thread, as a share of the [`control_gain`] in the same round.
fn against_control(
    table: &Table,
    pool: &ThreadPool,
    mut gain: impl FnMut() -> Result<f64>,
) -> Result<Figure> {
    let (ours, control) = table.median_round(|| Ok((gain()?, control_gain(pool))))?;
    Ok(Figure { value: ours / control, detail: format!("{ours:.2} / {control:.2}") })
}

/// Virtual cores may share one real core, and two independent sorts show how far they do.
fn control_gain(pool: &ThreadPool) -> f64 {
    let [mut a, mut b, mut c, mut d] = [0, 1, 2, 3].map(|seed| inputs::numbers(seed, 4 * MILLION));
    let in_turn = time(1, || {
        a.sort_unstable();
        b.sort_unstable();
    });
    in_turn / pool.install(|| time(1, || rayon::join(|| c.sort_unstable(), || d.sort_unstable())))
}
