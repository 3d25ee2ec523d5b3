//! Writing a pair of trees as a word in the generators of V.
//!
//! A *vine* is a tree in which every left child is a leaf. An element is p π q⁻¹, where p and q are
//! positive elements of F that take a vine to its two trees, and π permutes the leaves of that vine.

use crate::{LabelledPair, TreePair};
use thompson_nf::{Interrupted, Watch};
use thompson_word::{Family, VLetter, VWord};

fn letter(family: Family, index: u32) -> VLetter {
    VLetter::new(family, index).expect("an index below the leaves")
}

impl LabelledPair {
    /// For `thompson-v`: a word of fewer than 7n letters for n leaves.
    #[doc(hidden)]
    pub fn to_word_watched(&self, watch: &mut Watch<'_>) -> Result<VWord, Interrupted> {
        watch.work(self.images().len())?;
        letters(self, watch).map(VWord::from)
    }
}

fn letters(pair: &LabelledPair, watch: &mut Watch<'_>) -> Result<Vec<VLetter>, Interrupted> {
    let expanded;
    let pair = match pair.images() {
        // The swap of the halves would be c0, so it gets a third leaf.
        [1, 0] => {
            expanded = LabelledPair::from_parts([vec![2, 0, 0], vec![1, 1, 0], vec![1, 2, 0]]);
            &expanded
        }
        _ => pair,
    };
    let leaves = pair.images().len();
    let spine = (0..leaves).map(|leaf| u32::from(leaf + 1 < leaves)).collect::<Vec<_>>();
    let vine = LabelledPair::from_parts([spine.clone(), spine, (0..leaves as u32).collect()]);
    let [p, q] = [pair.range(), pair.domain()].map(|tree| {
        TreePair::new(vine.domain(), tree).expect("a pair within the limit").to_element()
    });
    let mut word = Vec::from_iter(p.positive().iter().map(|&index| letter(Family::X, index)));
    permute(pair.images(), &mut word, watch)?;
    word.extend(q.positive().iter().rev().map(|&index| letter(Family::X, index).inverse()));
    Ok(word)
}

/// Appends the permutation of a vine. On the right, a letter rearranges the list of images.
fn permute(
    images: &[u32],
    word: &mut Vec<VLetter>,
    watch: &mut Watch<'_>,
) -> Result<(), Interrupted> {
    // Only c moves the last leaf, so it comes first.
    let leaves = images.len();
    let last = leaves - 1;
    let turns = last - images[last] as usize;
    if turns > 0 {
        let c = letter(Family::C, leaves as u32 - 2);
        if 2 * turns <= leaves {
            word.extend(std::iter::repeat_n(c, turns));
        } else {
            word.extend(std::iter::repeat_n(c.inverse(), leaves - turns));
        }
    }
    // The places at which the wanted images now stand.
    let wanted =
        Vec::from_iter(images[..last].iter().map(|&image| (image as usize + turns) % leaves));
    let unsorted = wanted.windows(2).rposition(|pair| pair[0] > pair[1]).map_or(0, |at| at + 1);
    if let Some(swaps) = neighbour_swaps(wanted.clone(), 4 * unsorted) {
        word.extend(swaps.into_iter().rev().map(|place| letter(Family::Pi, place)));
        return Ok(());
    }
    // c_k² π_0 c_k⁻¹ brings place k to the front, past the k others. So a place has moved on by one for
    // each that has come there from further right.
    let mut moved = Counts::zero(leaves);
    for &place in wanted[..unsorted].iter().rev() {
        watch.work(4)?;
        let from_right = leaves - place;
        let now = place as u32 + moved.up_to(from_right);
        moved.add(from_right);
        if now > 0 {
            let c = letter(Family::C, now);
            word.extend([c, c, letter(Family::Pi, 0), c.inverse()]);
        }
    }
    Ok(())
}

/// A Fenwick tree: a set of numbers from 1, which counts those up to any bound in O(log n).
struct Counts {
    /// Each counts the numbers up to its own, as many as the value of its lowest binary digit.
    cells: Vec<u32>,
}

impl Counts {
    fn zero(most: usize) -> Self {
        Self { cells: vec![0; most + 1] }
    }

    fn add(&mut self, number: usize) {
        let mut cell = number;
        while cell < self.cells.len() {
            self.cells[cell] += 1;
            cell += 1 << cell.trailing_zeros();
        }
    }

    fn up_to(&self, bound: usize) -> u32 {
        let mut count = 0;
        let mut cell = bound;
        while cell > 0 {
            count += self.cells[cell];
            cell -= 1 << cell.trailing_zeros();
        }
        count
    }
}

/// The swaps of neighbours that sort a list, if there are at most `most`.
fn neighbour_swaps(mut list: Vec<usize>, most: usize) -> Option<Vec<u32>> {
    let mut swaps = Vec::new();
    for mut place in 1..list.len() {
        while place > 0 && list[place - 1] > list[place] {
            list.swap(place - 1, place);
            place -= 1;
            swaps.push(place as u32);
        }
        if swaps.len() > most {
            return None;
        }
    }
    Some(swaps)
}
