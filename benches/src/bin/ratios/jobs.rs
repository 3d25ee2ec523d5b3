//! Work whose size can be chosen, and the rows that F, T and V share.

use crate::table::{Table, Target, time};
use anyhow::Result;
use std::hint::black_box;
use thompson_benches::inputs::in_turn;
use thompson_geom::metric::Sampler;
use thompson_kex::SeededRng;
use thompson_nf::NormalForm;

/// Given a number of letters or leaves, makes inputs of that size and returns the work on the next of them.
pub(crate) type Job = fn(usize) -> Box<dyn FnMut()>;

/// Makes eight inputs. Each call then does `work` on the next, which must give an answer.
pub(crate) fn job<T: 'static, R>(
    input: impl FnMut(u64) -> T,
    work: impl Fn(&T) -> Option<R> + 'static,
) -> Box<dyn FnMut()> {
    let mut inputs = in_turn(8, input);
    Box::new(move || drop(black_box(work(inputs.take())).expect("there is an answer")))
}

/// The row that compares finding one element's class with deciding conjugacy for a pair.
pub(crate) fn class_against_pair(table: &Table, name: &str, class: Job, pair: Job) -> Result<()> {
    let names = [&format!("{name}, 10^4 leaves"), "deciding conjugacy at that size"];
    table.row(names, Target::AtMost(1.0), || {
        let [mut class, mut pair] = [class, pair].map(|job| job(10_000));
        table.ratio(|| Ok((time(40, &mut class), time(40, &mut pair))))
    })
}

/// The row that shows how the time of a job grows with ten times the leaves.
pub(crate) fn scaling_row(table: &Table, name: &str, job: Job, target: Target) -> Result<()> {
    table.row([&format!("{name}, 10^5 leaves"), "10^4 leaves"], target, || {
        let [mut large, mut small] = [100_000, 10_000].map(job);
        table.ratio(|| Ok((time(8, &mut large), time(80, &mut small))))
    })
}

/// Uniform elements of F with so many leaves.
pub(crate) fn random_in_f<const N: usize>(seed: u64, leaves: usize) -> [NormalForm; N] {
    let sampler = Sampler::by_carets(leaves as u32 - 1).expect("within the limit");
    let mut rng = SeededRng::for_samples(seed);
    std::array::from_fn(|_| sampler.sample(&mut rng))
}
