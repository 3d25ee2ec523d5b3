use crate::{carets, common};
use rand_chacha::ChaCha20Rng;
use rand_core::{Rng, SeedableRng};
use std::collections::HashMap;
use std::ops::ControlFlow;
use thompson_geom::{NormalForm, SampleError, Sampler, Sphere, Watch, word_length};

/// The stream of `thompson random --seed`.
fn stream(seed: u64) -> ChaCha20Rng {
    let key = [seed, 0, 0, 3].map(u64::to_le_bytes);
    ChaCha20Rng::from_seed(key.as_flattened().try_into().unwrap())
}

/// Pearson's statistic for `each` draws an element, in standard deviations from its mean.
fn deviations(all: &[NormalForm], each: usize, mut draw: impl FnMut() -> NormalForm) -> f64 {
    let mut counts: HashMap<_, _> = all.iter().map(|g| (g, 0.0)).collect();
    for _ in 0..each * all.len() {
        *counts.get_mut(&draw()).expect("an element of the sphere") += 1.0;
    }
    let (expected, freedom) = (each as f64, all.len() as f64 - 1.0);
    let statistic: f64 = counts.values().map(|count| (count - expected).powi(2) / expected).sum();
    (statistic - freedom) / (2.0 * freedom).sqrt()
}

const MOST_DEVIATIONS: f64 = 4.0;

#[test]
fn draws_by_length_are_uniform_and_random_geodesics_are_not() {
    let (spheres, mut rng) = (common::spheres(7), stream(1));
    for (length, each) in [(2, 500), (5, 100), (7, 20)] {
        let sampler = Sampler::by_length(length).unwrap();
        let found = deviations(&spheres[length as usize], each, || sampler.sample(&mut rng));
        assert!(found.abs() < MOST_DEVIATIONS, "length {length}: {found}");
    }
    // This favours the 10 elements in 314 that have two shortest words.
    let generators = ["x0", "x1", "x0^-1", "x1^-1"].map(common::element);
    let biased = || loop {
        let letters = (0..5).map(|_| &generators[rng.next_u32() as usize % 4]);
        let g = letters.fold(NormalForm::identity(), |g, x| &g * x);
        if word_length(&g) == 5 {
            return g;
        }
    };
    assert!(deviations(&spheres[5], 100, biased) > 2.0 * MOST_DEVIATIONS);
}

#[test]
fn draws_by_carets_are_uniform_and_a_slight_bias_is_seen() {
    let mut rng = stream(2);
    for (n, each) in [(3, 500), (4, 200), (5, 40)] {
        let (all, sampler) =
            (Vec::from_iter(Sphere::of_carets(n).unwrap()), Sampler::by_carets(n).unwrap());
        let fair = deviations(&all, each, || sampler.sample(&mut rng));
        // Now and then, this swaps the trees so that the range has more letters.
        let biased = deviations(&all, each, || match sampler.sample(&mut rng) {
            g if g.positive().len() < g.negative().len() && rng.next_u32().is_multiple_of(4) => {
                g.inverse()
            }
            g => g,
        });
        assert!(
            fair.abs() < MOST_DEVIATIONS && biased > 2.0 * MOST_DEVIATIONS,
            "{n}: {fair}, {biased}"
        );
    }
}

/// From 12 carets on, the pairs are drawn larger and reduced. Those spheres are too large to cover,
/// so this compares the letters of the draws with those of elements of uniform rank.
#[test]
fn reduced_draws_have_the_letters_of_uniform_ranks() {
    let (sphere, sampler) = (Sphere::of_carets(13).unwrap(), Sampler::by_carets(13).unwrap());
    let (size, mut rng) = (u64::try_from(sphere.size()).unwrap(), stream(3));
    let mut counts: HashMap<_, [f64; 2]> = HashMap::new();
    for _ in 0..15_000 {
        let ranked = sphere.get(&(rng.next_u64() % size).into()).unwrap();
        for (side, g) in [sampler.sample(&mut rng), ranked].iter().enumerate() {
            counts.entry((g.positive().len(), g.negative().len())).or_default()[side] += 1.0;
        }
    }
    let statistic: f64 = counts.values().map(|[a, b]| (a - b).powi(2) / (a + b)).sum();
    let freedom = counts.len() as f64 - 1.0;
    assert!(statistic < freedom + MOST_DEVIATIONS * (2.0 * freedom).sqrt(), "{statistic}");
}

#[test]
fn draws_have_the_size_asked_for() {
    let mut rng = stream(4);
    for length in [0, 1, 60] {
        let sampler = Sampler::by_length(length).unwrap();
        assert!((0..50).all(|_| word_length(&sampler.sample(&mut rng)) == length.into()));
    }
    for n in (2..100).chain([0, 20_000]) {
        assert_eq!(carets(&Sampler::by_carets(n).unwrap().sample(&mut rng)), n);
    }
}

#[test]
fn limits_and_the_watch() {
    assert_eq!(Sampler::by_carets(1).unwrap_err(), SampleError::OneCaret);
    assert!(matches!(Sampler::by_carets(1_000_001), Err(SampleError::TooLarge(_))));
    assert!(Sampler::by_length(301).is_err());
    let mut stop = Watch::new(|_| ControlFlow::Break(()));
    assert!(Sampler::by_length_watched(200, &mut stop).is_err());
    assert!(
        Sampler::by_carets(1_000_000).unwrap().sample_watched(&mut stream(5), &mut stop).is_err()
    );
}

#[test]
fn seeds_give_the_frozen_samples_of_version_1() {
    let lines = include_str!("../data/counting/samples-v1.tsv").lines();
    let mut checked = 0;
    for line in lines.filter(|line| !line.starts_with('#')) {
        let [measure, size, seed, frozen @ ..] = &Vec::from_iter(line.split('\t'))[..] else {
            panic!("{line}")
        };
        let sampler = match *measure {
            "length" => Sampler::by_length(size.parse().unwrap()).unwrap(),
            _ => Sampler::by_carets(size.parse().unwrap()).unwrap(),
        };
        let mut rng = stream(seed.parse().unwrap());
        for element in frozen {
            assert_eq!(sampler.sample(&mut rng), common::element(element), "{measure} {size}");
            checked += 1;
        }
    }
    assert!(checked >= 30);
}
