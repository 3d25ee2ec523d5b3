//! Random walks in F, T and V, against the format's own words and products one by one.

use rand_chacha::ChaCha20Rng;
use rand_core::{Rng, SeedableRng};
use thompson_v::geom::Cayley;
use thompson_v::geom::metric::{RandomWalk, Steps};
use thompson_v::{Element, Member, NormalForm, T, V};

/// The next walk as the manual specifies it, with divisions.
fn specified<E: Member>(generators: &[E], steps: usize, rng: &mut ChaCha20Rng) -> E {
    let n = 2 * generators.len() as u128;
    let k = (1..).take_while(|&k| n.pow(k) <= 1 << 56).last().unwrap();
    let mut choices = Vec::new();
    while choices.len() < steps {
        let scaled = u128::from(rng.next_u64()) * n.pow(k);
        if scaled % (1 << 64) >= (1 << 64) % n.pow(k) {
            choices.extend((0..k).rev().map(|place| (scaled >> 64) / n.pow(place) % n));
        }
    }
    let step = |g: E, &choice: &u128| {
        let generator = &generators[choice as usize / 2];
        g.try_mul(&if choice % 2 == 1 { generator.inverse() } else { generator.clone() }).unwrap()
    };
    choices[..steps].iter().fold(E::identity(), step)
}

fn walks_follow_the_format<E: Member>() {
    let standard = E::generators();
    let mut others = vec![standard[0].try_mul(&standard[standard.len() - 1]).unwrap()];
    let mut rng = ChaCha20Rng::seed_from_u64(0);
    others.extend([E::identity(), specified(&standard, 300, &mut rng)]);
    for generators in [standard[..1].to_vec(), standard, others] {
        for steps in [0, 1, 21, 28, 29, 200] {
            let walk = RandomWalk::new(generators.clone(), steps).unwrap();
            let mut theirs = rng.clone();
            for drawn in walk.batches(&mut rng, 12).flatten() {
                let expected = specified(&generators, steps as usize, &mut theirs);
                assert_eq!(Steps::end(&drawn).unwrap(), expected);
            }
        }
    }
}

#[test]
fn walks_follow_the_format_in_all_three_groups() {
    walks_follow_the_format::<NormalForm>();
    walks_follow_the_format::<Element<T>>();
    walks_follow_the_format::<Element<V>>();
}

#[test]
fn a_walk_of_several_stretches_takes_every_step() {
    let steps = 2_000_001;
    let walk = RandomWalk::new(NormalForm::generators().drain(..1), steps).unwrap();
    let mut rng = ChaCha20Rng::seed_from_u64(1);
    let end = walk.sample(&mut rng.clone()).unwrap();
    let bits = std::iter::repeat_with(|| rng.next_u64())
        .flat_map(|word| (8..64).rev().map(move |place| word >> place & 1));
    let exponent: i64 = bits.take(steps as usize).map(|bit| 1 - 2 * bit.cast_signed()).sum();
    assert_eq!(end, NormalForm::generators()[0].pow(exponent));
}

#[test]
fn walks_come_back_as_often_as_the_exact_count_says() {
    let generators = Element::<V>::generators();
    let returns = Cayley::new(generators.clone()).returns(4).last().unwrap().unwrap();
    let expected = 20.0 * f64::from(u32::try_from(returns).unwrap());
    let walk = RandomWalk::new(generators, 4).unwrap();
    let mut rng = ChaCha20Rng::seed_from_u64(2);
    let ends = (0..20 * 8 * 8 * 8 * 8).map(|_| walk.sample(&mut rng).unwrap());
    let found = ends.filter(Element::is_identity).count() as f64;
    assert!((found - expected).abs() < 4.0 * expected.sqrt(), "{found} against {expected}");
}

#[test]
fn a_walk_that_would_not_fit_is_refused_before_it_starts() {
    let long: NormalForm = "x0^1000".parse().unwrap();
    assert!(RandomWalk::new([long], 100_001).is_err());
}
