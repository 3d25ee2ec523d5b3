use crate::build::{Dice, all_up_to};
use std::collections::HashMap;
use thompson_v::{Element, T, TOrV, V};

fn is_uniform<G: TOrV>(carets: u32) {
    const EACH: usize = 60;
    let all = all_up_to::<G>(carets as usize + 1).into_iter();
    let all = all.filter(|g| g.leaf_count() > carets as usize);
    let (mut counts, mut dice) = (HashMap::<_, _>::from_iter(all.map(|g| (g, 0.0))), Dice::new(1));
    for _ in 0..EACH * counts.len() {
        *counts.get_mut(&Element::random(carets, &mut dice.0).unwrap()).unwrap() += 1.0;
    }
    let (each, freedom) = (EACH as f64, counts.len() as f64 - 1.0);
    let chi_squared: f64 = counts.values().map(|count| (count - each).powi(2) / each).sum();
    assert!(
        (chi_squared - freedom).abs() <= 4.0 * (2.0 * freedom).sqrt(),
        "{chi_squared} for {freedom}"
    );
}

#[test]
fn small_elements_come_equally_often() {
    (0..=5).for_each(is_uniform::<T>);
    (0..=3).for_each(is_uniform::<V>);
}

/// From 12 carets on, T draws larger pairs and reduces them. The mean place of the first leaf's image
/// is the middle, by reflecting the circle.
#[test]
fn larger_elements_of_t_have_their_size_and_no_favourite_turn() {
    let mut dice = Dice::new(2);
    for carets in [12, 13, 40, 101] {
        let (mut ahead, mut behind) = (0_i32, 0);
        for _ in 0..1000 {
            let g = Element::<T>::random(carets, &mut dice.0).unwrap();
            assert_eq!(g.leaf_count(), carets as usize + 1);
            let first = g.pair().images()[0];
            ahead += i32::from(first > 0 && 2 * first < carets + 1);
            behind += i32::from(2 * first > carets + 1);
        }
        assert!((ahead - behind).abs() < 130 && ahead > 350, "{ahead} and {behind}");
    }
}

#[test]
fn the_samples_of_version_1() {
    for line in include_str!("../data/samples-v1.tsv").lines() {
        let [group, carets, pair] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let (carets, rng) = (carets.parse().unwrap(), &mut Dice::new(7).0);
        let drawn = match group {
            "T" => Element::<T>::random(carets, rng).unwrap().into(),
            _ => Element::<V>::random(carets, rng).unwrap(),
        };
        assert_eq!(drawn.pair().to_string(), pair);
    }
}
