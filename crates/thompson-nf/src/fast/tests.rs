//! Each kernel against its plain twin, on every dispatch path.

use super::forests::{CountedTree, small_normal_form};
use super::merges::erase::{erase_bad_pairs, has_bad_pair};
use super::merges::graft::graft;
use super::normalise::FORESEEN;
use super::{Cpu, Forest, normal_form, product};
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
        for cpu in Cpu::all() {
            let mut forest = Forest::new(cpu, 0);
            forest.push_narrow(&word, 0);
            assert_eq!(
                forest.to_parts(&mut Watch::default()).unwrap(),
                by_the_paper(&word),
                "{cpu:?}"
            );
        }
    }
}

#[test]
fn the_counted_tree_is_the_papers_normal_form() {
    for generators in [1, 20, 500, 9000] {
        for word in words(2, &[generators]) {
            for cpu in Cpu::all() {
                let mut forest = Forest::new(cpu, 0);
                let range = (0, generators as usize - 1);
                assert!(
                    forest
                        .push_wide(&word, range, &mut CountedTree::default(), &mut Watch::default())
                        .unwrap()
                );
                assert_eq!(
                    forest.to_parts(&mut Watch::default()).unwrap(),
                    by_the_paper(&word),
                    "{cpu:?}"
                );
            }
        }
    }
}

#[test]
fn the_counted_tree_gives_up_on_crowded_letters() {
    let word = [Letter::positive(7).unwrap(); 5000];
    let mut forest = Forest::new(Cpu::detect(), 0);
    assert!(
        !forest
            .push_wide(&word, (0, 5000), &mut CountedTree::default(), &mut Watch::default())
            .unwrap()
    );
}

#[test]
fn single_letters_near_and_far_keep_the_length() {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    let (mut forest, mut expected) = (Forest::new(Cpu::Portable, 0), Parts::EMPTY);
    for _ in 0..3000 {
        let base = [0, 0, 2040, 3000, 900_000_000][rng.next_u32() as usize % 5];
        let letter = word(&mut rng, 1, 12, 4)[0].shifted(base).unwrap();
        forest.push(&[letter]).unwrap();
        expected = algorithm5::erase_bad_pairs(merge(&expected, &Parts::of_letter(letter)));
        assert_eq!(forest.len(), expected.len());
    }
    assert_eq!(forest.to_parts(&mut Watch::default()).unwrap(), expected);
}

#[test]
fn compaction_keeps_the_element() {
    let mut rng = ChaCha8Rng::seed_from_u64(4);
    for cpu in Cpu::all() {
        let (mut forest, mut kept) = (Forest::new(cpu, 0), Vec::new());
        for generators in [3, 40, 1_000_000_000, 11, 2] {
            let (step, detour) = (word(&mut rng, 200, generators, 4), word(&mut rng, 20_000, 9, 4));
            forest.push(&[&step[..], &detour, &inverse(&detour)].concat()).unwrap();
            kept.extend(step);
            assert_eq!(forest.to_parts(&mut Watch::default()).unwrap(), by_the_paper(&kept));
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
            for cpu in Cpu::all() {
                assert!(
                    graft(cpu, left, right).is_none_or(|product| product == expected),
                    "{cpu:?}"
                );
                assert_eq!(
                    product(cpu, left, right, &mut Watch::default()).unwrap(),
                    expected,
                    "{cpu:?}"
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
            for cpu in Cpu::all() {
                match small_normal_form(cpu, &word) {
                    Some(parts) => assert_eq!(parts, by_the_paper(&word), "{cpu:?}"),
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
        for cpu in Cpu::all() {
            match graft(cpu, &left, &right) {
                Some(product) => assert_eq!(product, expected, "{cpu:?}"),
                None => assert!(left.negative.len() + right.positive.len() > 24),
            }
        }
    }
}

#[test]
fn bulk_erasure_is_algorithm_5() {
    for word in words(6, &SPREADS) {
        let (front, back) = word.split_at(word.len() / 3);
        for word in [word.clone(), [&word[..], &inverse(back), front].concat()] {
            for cpu in Cpu::all() {
                let mut parts = seminormal_form(&word);
                erase_bad_pairs(cpu, &mut parts, &mut Watch::default()).unwrap();
                assert_eq!(parts, by_the_paper(&word), "{cpu:?}");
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
        let expected = by_the_paper(&word);
        for cpu in Cpu::all() {
            assert!(normal_form(cpu, &word, &mut Watch::default()).unwrap() == expected, "{cpu:?}");
            #[cfg(feature = "rayon")]
            for threads in [2, 5] {
                let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
                assert!(
                    pool.install(
                        || super::par_normal_form(cpu, &word, &mut Watch::default()).unwrap()
                    ) == expected,
                    "{cpu:?}"
                );
            }
        }
    }
}

#[test]
fn a_word_whose_size_is_foreseen_is_the_product_of_its_letters() {
    let (cpu, watch) = (Cpu::detect(), &mut Watch::default());
    let word = word(&mut ChaCha8Rng::seed_from_u64(11), 2 * FORESEEN, 3, 4);
    let mut forest = Forest::new(cpu, 0);
    forest.push(&word).unwrap();
    let expected = forest.to_parts(watch).unwrap();
    assert!(normal_form(cpu, &word, watch).unwrap() == expected);
    #[cfg(feature = "rayon")]
    {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
        let parallel = pool.install(|| super::par_normal_form(cpu, &word, &mut Watch::default()));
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
            assert_eq!(Cpu::all().map(|cpu| has_bad_pair(cpu, &parts)), [expected; 2], "{parts:?}");
        }
    }
}
