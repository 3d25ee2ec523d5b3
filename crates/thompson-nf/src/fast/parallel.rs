//! Algorithm 4 with the top of its recursion on several threads.
//!
//! The halves of a word go to different threads. So do the two parts of their product, since each part
//! can be merged without the other, and so does the search for bad pairs among low and high indices.

use super::memory::{Joined, Lengths, PartsMut, PartsRef};
use super::merges::erase::{close_up, find_nests, suspects};
use super::merges::merge::merge_positive_part;
use super::normalise::{BLOCK, normal_form, seminormal_form, workspace_for};
use super::simd::Level;
use super::threads::join;
use crate::{Interrupted, Watch};
use alloc::vec::Vec;
use thompson_word::Letter;

/// The longest word that does not repay a second thread.
pub(crate) const UNSPLIT: usize = 2 * BLOCK;

pub(crate) fn par_normal_form(
    level: Level,
    word: &[Letter],
    watch: &mut Watch<'_>,
) -> Result<Joined, Interrupted> {
    if rayon::current_num_threads() == 1 {
        return normal_form(level, word, watch);
    }
    let Draft { mut all, middle, lengths } =
        shared_out(level, word, rayon::current_num_threads(), watch)?;
    let PartsMut { positive, negative } = PartsMut::around(&mut all, middle, lengths);

    // Cutting both parts at one index can add a suspect, but hides none.
    let cut = positive.get(positive.len() / 2).copied().unwrap_or(0);
    let [(low_positive, high_positive), (low_negative, high_negative)] =
        [&*positive, &*negative].map(|part| part.split_at(part.partition_point(|&i| i < cut)));
    let (low, high) = join(
        watch,
        |watch| suspects(level, low_positive, low_negative, watch),
        |watch| suspects(level, high_positive, high_negative, watch),
    )?;
    let nests = find_nests(positive, negative, low.iter().chain(&*high).rev().copied());
    let (positives, negatives) = rayon::join(
        || close_up(level, positive, 0, &nests, |nest| nest.positive),
        || close_up(level, negative, 0, &nests, |nest| nest.negative),
    );
    all.copy_within(middle..middle + negatives, positives);
    all.truncate(positives + negatives);
    Ok(Joined::from_all(all, positives).shrunk())
}

/// A seminormal form in one allocation, whose negative part starts at `middle`.
struct Draft {
    all: Vec<u32>,
    middle: usize,
    lengths: Lengths,
}

impl Draft {
    fn parts(&self) -> PartsRef<'_> {
        PartsRef {
            positive: &self.all[..self.lengths.positive],
            negative: &self.all[self.middle..][..self.lengths.negative],
        }
    }
}

/// A seminormal form of `word`, made by so many threads.
fn shared_out(
    level: Level,
    word: &[Letter],
    threads: usize,
    watch: &mut Watch<'_>,
) -> Result<Draft, Interrupted> {
    if threads < 2 || word.len() <= UNSPLIT {
        let mut workspace = workspace_for(level, word);
        let lengths = seminormal_form(level, word, &mut workspace, watch)?.top();
        let (all, middle) = workspace.into_first_pile();
        return Ok(Draft { all, middle, lengths });
    }
    let (left, right) = word.split_at(word.len() / threads * (threads / 2));
    let (left, right) = join(
        watch,
        |watch| shared_out(level, left, threads / 2, watch),
        |watch| shared_out(level, right, threads.div_ceil(2), watch),
    )?;
    let product = merge_on_two_threads(level, left.parts(), right.parts(), watch)?;
    // Giving the pages back takes as long as the merge.
    rayon::join(|| drop(left), || drop(right));
    Ok(product)
}

fn merge_on_two_threads(
    level: Level,
    left: PartsRef<'_>,
    right: PartsRef<'_>,
    watch: &mut Watch<'_>,
) -> Result<Draft, Interrupted> {
    let room = left.lengths().plus(right.lengths());
    let mut all = alloc::vec![0; room.sum()];
    let out = PartsMut::around(&mut all, room.positive, room);
    // The negative part of a product is the positive part of its inverse.
    let (positive, negative) = join(
        watch,
        |watch| merge_positive_part(level, left, right, out.positive, watch),
        |watch| merge_positive_part(level, right.inverse(), left.inverse(), out.negative, watch),
    )?;
    Ok(Draft { all, middle: room.positive, lengths: Lengths { positive, negative } })
}
