//! The product of two reduced pairs.
//!
//! In g h, the range of h meets the domain of g. Where one of them has a leaf and the other a whole
//! subtree, that subtree is grafted on the leaf's partner in the outer tree. Random trees differ near
//! the root, so a product is mostly a few long copies.

use super::{Pair, reduced, subtree_end};
use std::ops::Range;

/// In a table of leaves, marks the number of a graft.
const GRAFT: u32 = 1 << 31;

/// A subtree of one of the inner trees.
struct Graft {
    leaves: Range<usize>,
    /// The openings of its first leaf that lie inside it.
    carets: u32,
}

impl Graft {
    /// Appends it in place of a leaf that has `above` openings.
    fn append(&self, above: u32, inner: &[u32], outer: &mut Vec<u32>) {
        outer.push(above + self.carets);
        outer.extend_from_slice(&inner[self.leaves.start + 1..self.leaves.end]);
    }
}

/// glibc hands freed memory back to the system once it passes twice the largest block that it has
/// seen, and the next product then spends most of its time on page faults. So a large table reserves,
/// without touching it, as much as the whole product takes.
fn zeroed_tables(len: usize) -> Vec<u32> {
    let spare = if (1 << 14..1 << 21).contains(&len) { 3 * len } else { 0 };
    let mut tables = Vec::with_capacity(len + spare);
    tables.resize(len, 0);
    tables
}

/// The reduced pair of g h, in O(n). Both must be reduced.
pub(crate) fn product(g: &Pair, h: &Pair) -> Pair {
    let [g_domain, g_range, g_images] = g.parts();
    let [h_domain, h_range, h_images] = h.parts();
    let mut tables = zeroed_tables(g_range.len() + 1 + h_range.len());
    let (starts, targets) = tables.split_at_mut(g_range.len() + 1);

    // Marks the grafts: in `starts` those on g's range, in `targets` those on h's domain.
    let mut grafts = Vec::new();
    let mut shared = 0;
    let mut leaves = 0;
    let (mut of_g, mut of_h) = (0, 0);
    while of_g < g_domain.len() {
        let (g_carets, h_carets) = (g_domain[of_g], h_range[of_h]);
        let (mut g_end, mut h_end) = (of_g + 1, of_h + 1);
        let mark = GRAFT | grafts.len() as u32;
        let carets = g_carets.abs_diff(h_carets);
        targets[of_h] = g_images[of_g];
        if g_carets > h_carets {
            g_end = subtree_end(g_domain, of_g, carets);
            targets[of_h] = mark;
            grafts.push(Graft { leaves: of_g..g_end, carets });
        } else if h_carets > g_carets {
            h_end = subtree_end(h_range, of_h, carets);
            starts[g_images[of_g] as usize] = mark;
            grafts.push(Graft { leaves: of_h..h_end, carets });
        } else {
            shared += 1;
        }
        leaves += (g_end - of_g).max(h_end - of_h);
        (of_g, of_h) = (g_end, h_end);
    }

    // Each leaf of g's range learns where it starts in the new range.
    let mut range = Vec::with_capacity(leaves);
    for (start, &above) in starts.iter_mut().zip(g_range) {
        match std::mem::replace(start, range.len() as u32) {
            0 => range.push(above),
            mark => grafts[(mark - GRAFT) as usize].append(above, h_range, &mut range),
        }
    }
    starts[g_range.len()] = leaves as u32;

    // Each unmarked leaf of h's range learns where it goes there.
    let mut done = 0;
    while let Some(&image) = targets.get(done) {
        if image >= GRAFT {
            done += 1;
            continue;
        }
        let new = starts[image as usize]..starts[image as usize + 1];
        let run = &mut targets[done..done + new.len()];
        done += new.len();
        run.iter_mut().zip(new).for_each(|(target, leaf)| *target = leaf);
    }

    let mut domain = Vec::with_capacity(leaves);
    let mut images = Vec::with_capacity(leaves);
    for (&above, &image) in h_domain.iter().zip(h_images) {
        let target = targets[image as usize];
        if target < GRAFT {
            domain.push(above);
            images.push(target);
        } else {
            let graft = &grafts[(target - GRAFT) as usize];
            graft.append(above, g_domain, &mut domain);
            images.extend(g_images[graft.leaves.clone()].iter().map(|&old| starts[old as usize]));
        }
    }

    // A caret that cancels has two leaves that both inner trees have: any other would cancel in g or h.
    let parts = [domain, range, images];
    if shared < 2 { Pair::from_parts(parts) } else { reduced(parts) }
}
