//! The rows on a second thread.

use crate::table::{Figure, Table, Target, time};
use crate::{MILLION, normalise, words};
use anyhow::Result;
use rayon::ThreadPool;
use thompson_benches::inputs;
use thompson_nf::NormalForm;

pub(crate) fn rows(table: &Table) -> Result<()> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build()?;
    for generators in [11, 100_000] {
        let name = format!("nf: two threads' gain, 10^7 letters on {generators}");
        table.row([&name, "their gain on two sorts"], Target::AtLeast(0.8), || {
            let mut long = words(5, 10 * MILLION, generators);
            let (ours, control) = table.median_round(|| {
                let alone = normalise(&mut long);
                let shared = pool.install(|| time(1, || NormalForm::par_from_word(long.take())));
                Ok((alone / shared, control_gain(&pool)))
            })?;
            Ok(Figure { value: ours / control, detail: format!("{ours:.2} / {control:.2}") })
        })?;
    }
    Ok(())
}

/// Virtual cores may share one real core, and two independent sorts show how far they do.
fn control_gain(pool: &ThreadPool) -> f64 {
    let [mut a, mut b, mut c, mut d] = [0, 1, 2, 3].map(|seed| inputs::numbers(seed, 4 * MILLION));
    let in_turn = time(1, || (a.sort_unstable(), b.sort_unstable()));
    in_turn / pool.install(|| time(1, || rayon::join(|| c.sort_unstable(), || d.sort_unstable())))
}
