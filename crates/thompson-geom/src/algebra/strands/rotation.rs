//! Cyclic strings: a start that does not depend on where they were cut, and their symmetries.

use std::cmp::Ordering;
use thompson_nf::{Interrupted, Watch};

/// Where the least rotation of a list first starts, by fewer than 3k comparisons of its k items.
pub fn least_rotation<T: Ord>(items: &[T], watch: &mut Watch<'_>) -> Result<usize, Interrupted> {
    let mut rivals = [0, 1];
    let mut agreed = 0;
    while rivals[0].max(rivals[1]).max(agreed) < items.len() {
        watch.work(1)?;
        let [one, other] = rivals.map(|rival| &items[(rival + agreed) % items.len()]);
        let loser = match one.cmp(other) {
            Ordering::Equal => {
                agreed += 1;
                continue;
            }
            Ordering::Greater => 0,
            Ordering::Less => 1,
        };
        // No start within the loser's agreed stretch can win either.
        rivals[loser] += agreed + 1;
        agreed = 0;
        if rivals[0] == rivals[1] {
            rivals[loser] += 1;
        }
    }
    Ok(rivals[0].min(rivals[1]))
}

/// The fewest places by which a list can be rotated into itself. That divides its length, so the
/// prime factors of the length are tried one by one.
pub(crate) fn shortest_period<T: Eq>(items: &[T]) -> usize {
    let mut period = items.len();
    let mut untried = items.len();
    let mut prime = 2;
    while untried > 1 {
        while !untried.is_multiple_of(prime) {
            prime += 1;
        }
        untried /= prime;
        let shorter = period / prime;
        if items[shorter..period] == items[..period - shorter] {
            period = shorter;
        }
    }
    period
}
