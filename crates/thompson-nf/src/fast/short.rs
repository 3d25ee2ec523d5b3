//! Seminormal forms of words that are too short for a forest or a cut.
//!
//! The rules R sort the letters by sign and index, and raise a letter by 1 each time that it crosses a
//! lower one. If the indices lie further apart than the word is long, those rises cannot change their
//! order. Each letter's final index and place can then be counted directly, without a branch. Otherwise
//! the letters are inserted one by one.

use super::memory::{Lengths, PartsMut};
use super::simd::{Level, vectorized};
use thompson_word::Letter;

/// The longest such word.
pub(super) const SHORT: usize = 32;

/// Each part of `out` has room for all letters.
pub(super) fn seminormal_form(level: Level, word: &[Letter], mut out: PartsMut<'_>) -> Lengths {
    let counted = vectorized!(level, |_| by_counting(word, &mut out));
    counted.unwrap_or_else(|| by_insertion(word, out))
}

/// Writes the form, unless two indices lie too near. The lower letters that a letter crosses are the
/// inverses before it, and the generators after it.
///
/// The inner loop compiles to vector instructions, so a truth value there is -1 or 0.
#[inline(always)]
fn by_counting(word: &[Letter], out: &mut PartsMut<'_>) -> Option<Lengths> {
    let mut indices = [i32::MAX; SHORT];
    let mut is_inverse = [0; SHORT];
    for (k, letter) in word.iter().enumerate() {
        indices[k] = letter.index() as i32;
        is_inverse[k] = -i32::from(letter.is_negative());
    }
    let mut rises = [0; SHORT];
    let mut places = [0; SHORT];
    let mut near_letters = [0; SHORT];
    for other in 0..word.len() {
        for k in 0..SHORT {
            let is_above = -i32::from(indices[k] > indices[other]);
            let comes_first = -i32::from((k as i32) < other as i32);
            let has_same_sign = !(is_inverse[k] ^ is_inverse[other]);
            rises[k] -= is_above & (comes_first ^ is_inverse[other]);
            places[k] -= is_above & has_same_sign;
            near_letters[k] += i32::from((indices[k] - indices[other]) as u32 <= word.len() as u32);
        }
    }
    // Each letter is near itself.
    if near_letters.iter().fold(0, |bits, count| bits | count) > 1 {
        return None;
    }
    let parts = [&mut *out.positive, &mut *out.negative];
    for k in 0..word.len() {
        parts[is_inverse[k] as usize & 1][places[k] as usize] = indices[k] as u32 + rises[k] as u32;
    }
    let negative = -is_inverse.iter().sum::<i32>() as usize;
    Some(Lengths { positive: word.len() - negative, negative })
}

/// Moves each letter left to its place: first past the lower inverses, which raise it.
fn by_insertion(word: &[Letter], out: PartsMut<'_>) -> Lengths {
    let mut lengths = Lengths::default();
    for letter in word {
        let mut index = letter.index();
        let mut place = 0;
        while place < lengths.negative && out.negative[place] < index {
            place += 1;
            index += 1;
        }
        if letter.is_negative() {
            out.negative.copy_within(place..lengths.negative, place + 1);
            out.negative[place] = index;
            lengths.negative += 1;
        } else if place < lengths.negative && out.negative[place] == index {
            out.negative.copy_within(place + 1..lengths.negative, place);
            lengths.negative -= 1;
        } else {
            // It passes the higher letters of both parts, and raises them.
            for higher in &mut out.negative[place..lengths.negative] {
                *higher += 1;
            }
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
