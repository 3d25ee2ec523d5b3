//! Algorithm 4 with its top levels on several threads.

use super::cpu::Cpu;
use super::memory::{Input, Joined};
use super::merges::erase::{cascades, close_up, suspects};
use super::merges::merge::merge_positive_part;
use super::normalise::{BLOCK, normal_form, seminormal_form};
use super::threads::join;
use crate::parts::Parts;
use crate::{Interrupted, Watch};
use thompson_word::Letter;

/// The longest word that does not repay a second thread.
pub(crate) const UNSPLIT: usize = 2 * BLOCK;

pub(crate) fn par_normal_form(
    cpu: Cpu,
    word: &[Letter],
    watch: &mut Watch<'_>,
) -> Result<Joined, Interrupted> {
    if rayon::current_num_threads() == 1 {
        return normal_form(cpu, word, watch);
    }
    let Parts { mut positive, mut negative } =
        split(cpu, word, rayon::current_num_threads(), watch)?.0;

    // Cutting both parts at one index can add a suspect, but hides none.
    let cut = positive.get(positive.len() / 2).copied().unwrap_or(0);
    let [p, n] =
        [&positive, &negative].map(|part| part.split_at(part.partition_point(|&i| i < cut)));
    let (low, high) = join(
        watch,
        |watch| suspects(cpu, p.0, n.0, watch),
        |watch| suspects(cpu, p.1, n.1, watch),
    )?;
    let erased = cascades(&positive, &negative, low.iter().chain(&*high).rev().copied());
    let lens = rayon::join(
        || close_up(cpu, &mut positive, 0, &erased, |run| run.positive),
        || close_up(cpu, &mut negative, 0, &erased, |run| run.negative),
    );
    positive.truncate(lens.0);
    negative.truncate(lens.1);
    Ok(Parts { positive, negative }.into())
}

/// A seminormal form, and memory whose pages the system has already handed out.
fn split(
    cpu: Cpu,
    word: &[Letter],
    threads: usize,
    watch: &mut Watch<'_>,
) -> Result<(Parts, Parts), Interrupted> {
    if threads < 2 || word.len() <= UNSPLIT {
        return seminormal_form(cpu, word, 2, watch);
    }
    let (left, right) = word.split_at(word.len() / threads * (threads / 2));
    let ((left, left_spare), (right, right_spare)) = join(
        watch,
        |watch| split(cpu, left, threads / 2, watch),
        |watch| split(cpu, right, threads.div_ceil(2), watch),
    )?;

    let inverse = Input { positive: &right.negative, negative: &right.positive };
    let (positive, negative) = join(
        watch,
        |watch| {
            merge_positive_part(cpu, Input::of(&left), &right.positive, left_spare.positive, watch)
        },
        |watch| merge_positive_part(cpu, inverse, &left.negative, right_spare.negative, watch),
    )?;
    // Giving the pages back takes as long as the merge.
    rayon::join(|| drop((left, left_spare.negative)), || drop((right, right_spare.positive)));
    Ok((Parts { positive, negative }, Parts::EMPTY))
}
