//! A canonical start for a cyclic string.

use std::cmp::Ordering;
use thompson_nf::Interrupted;

/// For `thompson-v` too: where the least rotation of a list starts, by fewer than 3k comparisons of
/// its k items.
#[doc(hidden)]
pub fn least_rotation<T>(
    items: &[T],
    mut compare: impl FnMut([&T; 2]) -> Result<Ordering, Interrupted>,
) -> Result<usize, Interrupted> {
    let mut rivals = [0, 1];
    let mut agreed = 0;
    while rivals[0].max(rivals[1]).max(agreed) < items.len() {
        let loser = match compare(rivals.map(|rival| &items[(rival + agreed) % items.len()]))? {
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
