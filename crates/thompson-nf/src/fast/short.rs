//! Seminormal forms of words that are too short for a forest or a cut.

use super::memory::{Lengths, PartsMut};
use super::simd::{Level, vectorized};
use thompson_word::Letter;

/// The longest such word.
pub(super) const SHORT: usize = 32;

/// Each part of `out` has room for all letters.
pub(super) fn seminormal_form(level: Level, word: &[Letter], mut out: PartsMut<'_>) -> Lengths {
    let counted = vectorized!(level, |_| count_each(word, &mut out));
    counted.unwrap_or_else(|| insert_each(word, out))
}

/// R without a branch, if the indices lie too far apart to change their order. A letter then rises by 1
/// for each lower one that it crosses: the inverses before it, and the generators after it.
#[inline(always)]
fn count_each(word: &[Letter], out: &mut PartsMut<'_>) -> Option<Lengths> {
    let (mut indices, mut inverses) = ([i32::MAX; SHORT], [0; SHORT]);
    for (k, letter) in word.iter().enumerate() {
        (indices[k], inverses[k]) = (letter.index() as i32, -i32::from(letter.is_negative()));
    }
    let ([mut rises, mut places, mut near], reach) = ([[0; SHORT]; 3], word.len() as i32);
    for other in 0..word.len() {
        let (index, inverse) = (indices[other], inverses[other]);
        for k in 0..SHORT {
            let is_above = -i32::from(indices[k] > index);
            rises[k] -= is_above & (-i32::from((k as i32) < other as i32) ^ inverse);
            places[k] -= is_above & !(inverses[k] ^ inverse);
            near[k] += i32::from((indices[k] - index) as u32 <= reach as u32);
        }
    }
    // Each letter is near itself.
    if near.iter().fold(0, |bits, count| bits | count) > 1 {
        return None;
    }
    let parts = [&mut *out.positive, &mut *out.negative];
    for k in 0..word.len() {
        parts[inverses[k] as usize & 1][places[k] as usize] = indices[k] as u32 + rises[k] as u32;
    }
    let negative = -inverses.iter().sum::<i32>() as usize;
    Some(Lengths { positive: word.len() - negative, negative })
}

/// R on a short word: each letter moves left to its place.
fn insert_each(word: &[Letter], out: PartsMut<'_>) -> Lengths {
    let mut lengths = Lengths::default();
    for letter in word {
        let (mut place, mut index) = (0, letter.index());
        while place < lengths.negative && out.negative[place] < index {
            (place, index) = (place + 1, index + 1);
        }
        if letter.is_negative() {
            out.negative.copy_within(place..lengths.negative, place + 1);
            out.negative[place] = index;
            lengths.negative += 1;
        } else if place < lengths.negative && out.negative[place] == index {
            out.negative.copy_within(place + 1..lengths.negative, place);
            lengths.negative -= 1;
        } else {
            out.negative[place..lengths.negative].iter_mut().for_each(|j| *j += 1);
            let mut place = lengths.positive;
            while place > 0 && out.positive[place - 1] > index {
                out.positive[place] = out.positive[place - 1] + 1;
                place -= 1;
            }
            out.positive[place] = index;
            lengths.positive += 1;
        }
    }
    lengths
}
