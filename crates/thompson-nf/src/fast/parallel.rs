//! Algorithm 4 with its top levels on several threads.

use super::cpu::Cpu;
use super::memory::Input;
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
) -> Result<Parts, Interrupted> {
    if rayon::current_num_threads() == 1 {
        return normal_form(cpu, word, watch);
    }
    let Parts { mut positive, mut negative } =
        split(cpu, word, rayon::current_num_threads(), watch)?;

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
    rayon::join(
        || close_up(cpu, &mut positive, &erased, |run| run.positive),
        || close_up(cpu, &mut negative, &erased, |run| run.negative),
    );
    Ok(Parts { positive, negative })
}

fn split(
    cpu: Cpu,
    word: &[Letter],
    threads: usize,
    watch: &mut Watch<'_>,
) -> Result<Parts, Interrupted> {
    if threads < 2 || word.len() <= UNSPLIT {
        return seminormal_form(cpu, word, word.len(), watch);
    }
    let (left, right) = word.split_at(word.len() / threads * (threads / 2));
    let (left, right) = join(
        watch,
        |watch| split(cpu, left, threads / 2, watch),
        |watch| split(cpu, right, threads.div_ceil(2), watch),
    )?;

    let inverse = Input { positive: &right.negative, negative: &right.positive };
    let (positive, negative) = join(
        watch,
        |watch| merge_positive_part(cpu, Input::of(&left), &right.positive, watch),
        |watch| merge_positive_part(cpu, inverse, &left.negative, watch),
    )?;
    // Giving the pages back takes as long as the merge.
    rayon::join(|| drop(left), || drop(right));
    Ok(Parts { positive, negative })
}
