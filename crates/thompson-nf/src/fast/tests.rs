//! Each kernel against its plain twin, on every dispatch path.

use super::forests::{CountedTree, Cuts, IndexRange, WIDEST_SPREAD, small_normal_form};
use super::merges::erase::{erase_into_form, has_bad_pair};
use super::normalise::{self, BLOCK};
use super::short::SHORT;
use super::simd::{all_levels, best_level};
use super::{
    Forest, Joined, Level, PartsRef, normal_form, product, product_in_place, quick_product,
};
use crate::Watch;
use crate::paper::algorithm3_merge::merge;
use crate::paper::algorithm4_seminormal_form::seminormal_form;
use crate::paper::algorithm5_erase_bad_pairs as algorithm5;
use crate::parts::Parts;
use alloc::vec::Vec;
use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};
use thompson_word::Letter;

fn by_the_paper(word: &[Letter]) -> Parts {
    algorithm5::erase_bad_pairs(seminormal_form(word))
}

/// Held as it must be for `==` to see that it is the same.
fn joined(parts: &Parts) -> Joined {
    Joined::copied(PartsRef::of(parts))
}

fn form_of(forest: &Forest) -> Parts {
    forest.to_form(&mut Watch::default()).unwrap().parts().to_parts()
}

fn erased(level: Level, parts: Parts) -> Parts {
    let lengths = PartsRef::of(&parts).lengths();
    let all = [parts.positive, parts.negative].concat();
    let form = erase_into_form(level, all, lengths.positive, lengths, &mut Watch::default());
    form.unwrap().parts().to_parts()
}

fn quick(level: Level, left: &Parts, right: &Parts) -> Option<Joined> {
    quick_product(level, [&joined(left), &joined(right)], Some, || None)
}

/// A word in which `negatives` of every 8 letters are inverses.
fn word(rng: &mut ChaCha8Rng, len: usize, generators: u32, negatives: u32) -> Vec<Letter> {
    let letter = |_| {
        let letter = Letter::positive(rng.next_u32() % generators).unwrap();
        if rng.next_u32() % 8 < negatives { letter.inverse() } else { letter }
    };
    (0..len).map(letter).collect()
}

/// Words of many lengths, spreads and balances of sign.
fn words(seed: u64, generators: &[u32]) -> Vec<Vec<Letter>> {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let mut words = Vec::new();
    for &generators in generators {
        for len in [0, 1, 5, 17, 111, 112, 113, 700, 9000] {
            words.extend([0, 2, 4, 4, 6, 8].map(|n| word(&mut rng, len, generators, n)));
        }
    }
    words
}

fn inverse(word: &[Letter]) -> Vec<Letter> {
    word.iter().rev().map(|letter| letter.inverse()).collect()
}

const SPREADS: [u32; 8] = [1, 2, 15, 16, 60, 600, 6000, 1_000_000_000];

#[test]
fn the_window_is_the_papers_normal_form() {
    for word in words(1, &[1, 2, 7, 15]) {
        for level in all_levels() {
            let mut forest = Forest::new(level, 0);
            forest.push_narrow(&word, 0);
            assert_eq!(form_of(&forest), by_the_paper(&word), "{level:?}");
        }
    }
}

#[test]
fn the_counted_tree_is_the_papers_normal_form() {
    for generators in [1, 20, 500, 9000] {
        for word in words(2, &[generators]) {
            for level in all_levels() {
                let mut forest = Forest::new(level, 0);
                let range = IndexRange { base: 0, spread: generators as usize - 1 };
                assert!(
                    forest
                        .push_wide(&word, range, &mut CountedTree::default(), &mut Watch::default())
                        .unwrap()
                );
                assert_eq!(form_of(&forest), by_the_paper(&word), "{level:?}");
            }
        }
    }
}

/// Each number of layers, and the widest tree, where the slots run out. Words of one sign fill it, or drain it.
#[test]
fn the_counted_tree_is_right_at_the_limits_of_its_types() {
    let mut rng = ChaCha8Rng::seed_from_u64(15);
    for spread in [330, 340, 6650, 6670, 30_750, 33_000, WIDEST_SPREAD] {
        for negatives in [0, 4, 8] {
            let mut word = word(&mut rng, 40_000, spread as u32 + 1, negatives);
            let highest = Letter::negative(spread as u32).unwrap();
            word.iter_mut().step_by(500).for_each(|letter| *letter = highest);
            let expected = by_the_paper(&word);
            for level in all_levels() {
                let mut forest = Forest::new(level, 0);
                let range = IndexRange { base: 0, spread };
                let tree = &mut CountedTree::default();
                assert!(forest.push_wide(&word, range, tree, &mut Watch::default()).unwrap());
                assert!(form_of(&forest) == expected, "{level:?} {spread} {negatives}");
            }
        }
    }
}

#[test]
fn the_counted_tree_gives_up_on_crowded_letters() {
    let word = [Letter::positive(7).unwrap(); 5000];
    let mut forest = Forest::new(best_level(), 0);
    assert!(
        !forest
            .push_wide(
                &word,
                IndexRange { base: 0, spread: 5000 },
                &mut CountedTree::default(),
                &mut Watch::default()
            )
            .unwrap()
    );
}

#[test]
fn single_letters_near_and_far_keep_the_length() {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    let mut forest = Forest::new(Level::baseline(), 0);
    let mut expected = Parts::EMPTY;
    for _ in 0..3000 {
        let base = [0, 0, 2040, 3000, 900_000_000][rng.next_u32() as usize % 5];
        let letter = word(&mut rng, 1, 12, 4)[0].shifted(base).unwrap();
        forest.push(&[letter]).unwrap();
        expected = algorithm5::erase_bad_pairs(merge(&expected, &Parts::of_letter(letter)));
        assert_eq!(forest.len(), expected.len());
    }
    assert_eq!(form_of(&forest), expected);
}

#[test]
fn compaction_keeps_the_element() {
    let mut rng = ChaCha8Rng::seed_from_u64(4);
    for level in all_levels() {
        let mut forest = Forest::new(level, 0);
        let mut kept = Vec::new();
        for generators in [3, 40, 1_000_000_000, 11, 2] {
            let step = word(&mut rng, 200, generators, 4);
            let detour = word(&mut rng, 20_000, 9, 4);
            forest.push(&[&step[..], &detour, &inverse(&detour)].concat()).unwrap();
            kept.extend(step);
            assert_eq!(form_of(&forest), by_the_paper(&kept));
        }
    }
}

#[test]
fn products_are_algorithms_3_and_5() {
    let forms: Vec<Parts> = words(5, &SPREADS).iter().map(|word| by_the_paper(word)).collect();
    for (place, left) in forms.iter().enumerate() {
        let inverse = Parts { positive: left.negative.clone(), negative: left.positive.clone() };
        let other = &forms[place * 7 % forms.len()];
        let cancelling = algorithm5::erase_bad_pairs(merge(&inverse, other));
        for right in [left, other, &inverse, &cancelling, &forms[place ^ 1]] {
            let expected = algorithm5::erase_bad_pairs(merge(left, right));
            for level in all_levels() {
                assert!(
                    quick(level, left, right).is_none_or(|product| product == joined(&expected)),
                    "{level:?}"
                );
                assert_eq!(
                    product(level, PartsRef::of(left), PartsRef::of(right), &mut Watch::default())
                        .unwrap(),
                    joined(&expected),
                    "{level:?}"
                );
            }
        }
    }
}

#[test]
fn a_short_word_on_the_stack_is_the_papers_normal_form() {
    let mut rng = ChaCha8Rng::seed_from_u64(9);
    for len in 1..330 {
        for (generators, negatives) in [(1, 4), (2, 4), (11, 4), (15, 0), (15, 2), (15, 6), (15, 8)]
        {
            let base = [0, 1, 2_000_000_000][len % 3];
            let word = word(&mut rng, len, generators, negatives);
            let word: Vec<Letter> = word.iter().map(|x| x.shifted(base).unwrap()).collect();
            for level in all_levels() {
                match small_normal_form(level, &word, Some, || None) {
                    Some(form) => assert_eq!(form, joined(&by_the_paper(&word)), "{level:?}"),
                    None => assert!(len > if negatives == 4 { 260 } else { 119 }),
                }
            }
        }
    }
}

#[test]
fn grafting_is_algorithms_3_and_5() {
    let mut rng = ChaCha8Rng::seed_from_u64(10);
    for _ in 0..20_000 {
        let generators = [2, 2, 4, 11, 70][rng.next_u32() as usize % 5];
        let longest = if generators < 11 { 80 } else { 12 };
        let [mut left, shared, right] = [(); 3].map(|()| {
            let len = rng.next_u32() % [2, 6, longest][rng.next_u32() as usize % 3];
            word(&mut rng, len as usize, generators, 4)
        });
        left.extend(&shared);
        let [left, right] = [left, [inverse(&shared), right].concat()].map(|w| by_the_paper(&w));
        let expected = algorithm5::erase_bad_pairs(merge(&left, &right));
        for level in all_levels() {
            match quick(level, &left, &right) {
                Some(product) => assert_eq!(product, joined(&expected), "{level:?}"),
                None => assert!(left.negative.len() + right.positive.len() > 24),
            }
        }
    }
}

/// The forms wander across every size at which they are held or multiplied in another way.
#[test]
fn a_letter_on_either_side_or_in_place_is_algorithms_3_and_5() {
    let mut rng = ChaCha8Rng::seed_from_u64(12);
    for (generators, base) in [(1, 0), (2, 0), (5, 0), (40, 0), (3, (1 << 29) - 200)].repeat(8) {
        let out = word(&mut rng, 150, generators, 4);
        let mut form = Parts::EMPTY;
        for letter in [inverse(&out), out].concat() {
            let letter = Parts::of_letter(letter.shifted(base).unwrap());
            let [before, after] =
                [merge(&letter, &form), merge(&form, &letter)].map(algorithm5::erase_bad_pairs);
            for level in all_levels() {
                assert_eq!(quick(level, &letter, &form), Some(joined(&before)), "{level:?}");
                assert_eq!(quick(level, &form, &letter), Some(joined(&after)), "{level:?}");
                let mut own = joined(&form);
                let is_done = product_in_place(level, &mut own, &joined(&letter));
                assert_eq!(is_done, form.len().min(after.len()) > 15);
                assert_eq!(own, joined(if is_done { &after } else { &form }), "{level:?}");
            }
            form = after;
        }
    }
}

/// Parts of up to 17 letters, with indices on both sides of 64.
#[test]
fn products_at_the_limits_of_bytes_are_algorithms_3_and_5() {
    let mut rng = ChaCha8Rng::seed_from_u64(13);
    for _ in 0..20_000 {
        let (low, spread) =
            [(0, 3), (0, 20), (0, 66), (60, 4), (62, 3)][rng.next_u32() as usize % 5];
        let mut part = || {
            let len = [0, 1, 8, 14, 15, 15, 16, 17][rng.next_u32() as usize % 8];
            let mut indices = Vec::from_iter((0..len).map(|_| low + rng.next_u32() % spread));
            indices.sort_unstable();
            indices
        };
        let [left, right] = [(); 2]
            .map(|()| algorithm5::erase_bad_pairs(Parts { positive: part(), negative: part() }));
        let expected = joined(&algorithm5::erase_bad_pairs(merge(&left, &right)));
        for level in all_levels() {
            assert!(
                quick(level, &left, &right).is_none_or(|product| product == expected),
                "{left:?} {right:?}"
            );
        }
    }
}

#[test]
fn cut_words_side_by_side_are_the_whole() {
    let mut rng = ChaCha8Rng::seed_from_u64(14);
    let mut cut = 0;
    let mut dropped_gaps = 0;
    for round in 0..600 {
        let len = 64 + rng.next_u32() % 1000;
        let generators = [len * 3 / 4, len, 3 * len, 1_000_000_000][round % 4];
        let word = word(&mut rng, len as usize, generators, [4, 4, 0, 8, 6][round % 5]);
        let base = [0, 0, 1_100_000_000][round % 3];
        let word = Vec::from_iter(word.iter().map(|x| x.shifted(base).unwrap()));
        let expected = by_the_paper(&word);
        for level in all_levels() {
            assert_eq!(
                normal_form(level, &word, &mut Watch::default()).unwrap(),
                joined(&expected)
            );
            let Some(cuts) = Cuts::of(level, &word, &mut Watch::default()).unwrap() else {
                continue;
            };
            // From the right, no word moves the roots of another.
            let words = Vec::from_iter(cuts.words());
            let letters = words.iter().rev().flat_map(|&(word, root)| {
                word.iter().map(move |x| x.shifted(root.into()).unwrap())
            });
            assert_eq!(by_the_paper(&Vec::from_iter(letters)), expected, "{level:?}");
            cut += 1;
            dropped_gaps += usize::from(words.windows(2).any(|pair| pair[0].1 == pair[1].1));
        }
    }
    assert!(cut > 800 && dropped_gaps > 400, "{cut} {dropped_gaps}");
}

#[test]
fn short_words_are_algorithm_4_however_near_their_indices_lie() {
    let mut rng = ChaCha8Rng::seed_from_u64(31);
    let watch = &mut Watch::default();
    for (len, spread) in (0..=SHORT).flat_map(|len| [3, 60, 2000, 20_000].map(|n| (len, n))) {
        for lowest in [0, Letter::MAX_INDEX - spread - SHORT as u32].repeat(40) {
            let raised = |letter: Letter| letter.shifted(lowest.into()).unwrap();
            let word = Vec::from_iter(word(&mut rng, len, spread, 4).into_iter().map(raised));
            for level in all_levels() {
                let mut workspace = normalise::workspace_for(level, &word);
                let pile = normalise::seminormal_form(level, &word, &mut workspace, watch).unwrap();
                assert_eq!(pile.contents().to_parts(), seminormal_form(&word), "{level:?}");
            }
        }
    }
}

#[test]
fn sparse_bad_pairs_are_erased_as_by_algorithm_5() {
    let mut rng = ChaCha8Rng::seed_from_u64(32);
    for clusters in [1, 2, 3, 400].repeat(60) {
        let mut part = || {
            let index = |k: u32| 100_000 * (1 + k / 4) + rng.next_u32() % 6;
            let mut indices = Vec::from_iter((0..4 * clusters).map(index));
            indices.sort_unstable();
            indices
        };
        let parts = Parts { positive: part(), negative: part() };
        let word = Vec::from_iter(PartsRef::of(&parts).letters());
        let found = erased(best_level(), parts);
        assert_eq!(found, by_the_paper(&word));
    }
}

#[test]
fn bulk_erasure_is_algorithm_5() {
    for word in words(6, &SPREADS) {
        let (front, back) = word.split_at(word.len() / 3);
        for word in [word.clone(), [&word[..], &inverse(back), front].concat()] {
            for level in all_levels() {
                let parts = erased(level, seminormal_form(&word));
                assert_eq!(parts, by_the_paper(&word), "{level:?}");
            }
        }
    }
}

#[test]
fn every_choice_of_path_gives_the_papers_normal_form() {
    let mut rng = ChaCha8Rng::seed_from_u64(7);
    let mut all = words(8, &SPREADS);
    for generators in [2, 11, 300, 20_000, 1_000_000] {
        let random = word(&mut rng, 150_000, generators, 4);
        let mut sorted = random.clone();
        sorted.sort_unstable();
        let mut spiked = random.clone();
        spiked.iter_mut().step_by(777).for_each(|x| *x = x.shifted(900_000_000).unwrap());
        let raised = random.iter().map(|x| x.shifted(123_456_789).unwrap()).collect();
        all.extend([inverse(&sorted), sorted, spiked, raised]);
        all.extend([[&random[..], &inverse(&random[5..])].concat(), random]);
    }
    for word in all {
        let expected = joined(&by_the_paper(&word));
        for level in all_levels() {
            assert!(
                normal_form(level, &word, &mut Watch::default()).unwrap() == expected,
                "{level:?}"
            );
            #[cfg(feature = "rayon")]
            for threads in [2, 5] {
                let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
                assert!(
                    pool.install(
                        || super::par_normal_form(level, &word, &mut Watch::default()).unwrap()
                    ) == expected,
                    "{level:?}"
                );
            }
        }
    }
}

#[test]
fn a_word_of_many_blocks_is_the_product_of_its_letters() {
    let level = best_level();
    let watch = &mut Watch::default();
    let word = word(&mut ChaCha8Rng::seed_from_u64(11), 16 * BLOCK, 3, 4);
    let mut forest = Forest::new(level, 0);
    forest.push(&word).unwrap();
    let expected = forest.to_form(watch).unwrap();
    assert!(normal_form(level, &word, watch).unwrap() == expected);
    #[cfg(feature = "rayon")]
    {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
        let parallel = pool.install(|| super::par_normal_form(level, &word, &mut Watch::default()));
        assert!(parallel.unwrap() == expected);
    }
}

#[test]
fn a_bad_pair_is_seen_wherever_the_paper_finds_one() {
    let mut rng = ChaCha8Rng::seed_from_u64(21);
    // Around the ends of a mask and of a window of marks.
    for lowest in [0, 56, 60, 506, 1 << 30] {
        for _ in 0..2000 {
            let mut part = || {
                let mut indices = [0; 4].map(|_| lowest + rng.next_u32() % 8);
                indices.sort_unstable();
                indices[rng.next_u32() as usize % 5..].to_vec()
            };
            let parts = Parts { positive: part(), negative: part() };
            let expected = algorithm5::innermost_bad_pair(&parts).is_some();
            assert_eq!(
                all_levels().map(|level| has_bad_pair(level, PartsRef::of(&parts))),
                [expected; 3],
                "{parts:?}"
            );
        }
    }
}
